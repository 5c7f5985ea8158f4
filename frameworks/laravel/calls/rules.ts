// Rules are listed by the class that has the method, and then by the methods' names:
//
//     on('Cache/Repository', { 'remember flexible': (call) => call.resultOf(2) })
import type { ClosureContext, PassedClosure, Type } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { illuminate } from '../names.js';
import type { Call } from './call.js';

export type ResultRule = (call: Call) => Type | undefined;

/** A list is the closure's parameters. */
export type ClosureRule = (call: Call, closure: PassedClosure) => ClosureContext | readonly Type[] | undefined;

export interface Entry<Rule> {
  readonly name: string;
  /** Empty for a function. */
  readonly classes: readonly string[];
  readonly rule: Rule;
}

/** The classes, interfaces or traits are paths below `Illuminate`, with spaces between. */
export function on<Rule>(classes: string, rules: Readonly<Record<string, NoInfer<Rule>>>): Entry<Rule>[] {
  const names = classes === '' ? [] : classes.split(/\s+/).map(illuminate);
  return [...byWords(rules)].map(([name, rule]) => ({ name, classes: names, rule }));
}

export const results = on<ResultRule>;
export const closures = on<ClosureRule>;

/** In place of a class, for `value()`, `tap()` and the other global functions. */
export const HELPERS = '';

export class RuleTable<Rule> {
  readonly #byName = new Map<string, Entry<Rule>[]>();

  constructor(entries: readonly Entry<Rule>[]) {
    for (const entry of entries) this.#byName.set(entry.name, [...(this.#byName.get(entry.name) ?? []), entry]);
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** The first answer of the rules for the call, in the order in which they are listed. */
  answer<Answer>({ name, method }: Call, ask: (rule: Rule) => Answer | undefined): Answer | undefined {
    for (const { classes, rule } of this.#byName.get(name) ?? []) {
      const applies = method ? classes.some((owner) => method.member.host.isA(owner)) : classes.length === 0;
      const answer = applies ? ask(rule) : undefined;
      if (answer) return answer;
    }
    return undefined;
  }
}

// Follows code step by step without running it, to learn what a migration or a route file asks of Laravel.
//
//     foreach (['a', 'b'] as $name) $this->addFlag($table, $name);
//
// Literals, variables, loops, closures and the project's own methods are worked out. Laravel's objects are played by
// stand-ins, and anything else is unknown. Where a condition is unknown, both branches are followed.
import type { Reflector, Syntax } from '../../../daemon/api/index.js';
import { evaluate } from './expressions.js';
import type { Ending, Run, Surroundings } from './run.js';
import { execute, executeAll } from './statements.js';
import {
  type Argument,
  type ClosureValue,
  commonValue,
  type Frame,
  givenFor,
  isKind,
  listFrom,
  truthOf,
  usual,
  type Value,
} from './values.js';

/** For one migration or provider. A file of 1,000 routes takes about 20,000. */
const MAX_STEPS = 200_000;
/** Once all files together have taken this many, about a second's worth, each further one gets only a few. */
const MAX_STEPS_IN_ALL = 2_000_000;
const FEW_STEPS = 2_000;
/** Expressions, statements and calls inside each other. It protects the stack. */
const MAX_NESTING = 400;

type Table = Map<string, Value>;
/** By table and name. */
type Writes = Map<Table, Map<string, Value>>;

export class DryRun implements Run {
  readonly staticProperties: Table = new Map();
  /** Every file that has been included. */
  readonly included = new Set<string>();
  readonly #including = new Set<string>();
  #steps = 0;
  #limit = MAX_STEPS;
  #nesting = 0;
  /** What the current way of an `either` has overwritten. */
  #overwritten: Writes | undefined;

  constructor(
    readonly reflector: Reflector,
    readonly surroundings: Surroundings,
  ) {}

  /** So that an endless loop in one file does not cost the others their turn. */
  renewBudget(): void {
    this.#limit = this.#steps + (this.#steps < MAX_STEPS_IN_ALL ? MAX_STEPS : FEW_STEPS);
  }

  spend(steps: number): boolean {
    this.#steps += steps;
    const isWithinBudget = this.#steps < this.#limit && this.#nesting < MAX_NESTING;
    if (isWithinBudget) return true;
    // Endless recursion would otherwise go on from each level.
    this.#limit = 0;
    this.surroundings.missed('code that takes too long to follow');
    return false;
  }

  evaluate(node: Syntax.Node | undefined, frame: Frame): Value {
    if (!node || !this.spend(1)) return undefined;
    this.#nesting++;
    const value = evaluate(this, node, frame);
    this.#nesting--;
    return value;
  }

  execute(node: Syntax.Statement, frame: Frame): Ending {
    if (!this.spend(1)) return 'throw';
    this.#nesting++;
    const ending = execute(this, node, frame);
    this.#nesting--;
    return ending;
  }

  include(path: string | undefined, outer: Partial<Frame> = {}): Value {
    if (path !== undefined && this.#including.has(path)) return undefined;
    const file = path === undefined ? undefined : this.reflector.declaringFile(path)?.file;
    if (!file || file.errors.length > 0) this.surroundings.missed(path ?? 'a file whose path is computed');
    if (!file || path === undefined) return undefined;
    const frame: Frame = { variables: new Map(), ...outer, path, results: [] };
    this.included.add(path);
    this.#including.add(path);
    executeAll(this, file.statements, frame);
    this.#including.delete(path);
    return commonValue(frame.results);
  }

  invoke(callable: Value, given: readonly Argument[], bound?: Value): Value {
    const closure = usual(callable);
    if (!isKind(closure, 'closure')) return undefined;
    const { node, outer } = closure;
    const frame: Frame = { ...outer, this: bound ?? outer.this, variables: new Map(closure.captured), results: [] };
    const shared = variablesByReference(closure);
    for (const name of shared) frame.variables.set(name, outer.variables.get(name));
    this.#bindParameters(node.parameters, given, frame);

    if (node.body?.kind !== 'Block') return this.evaluate(node.body, frame);
    if (this.execute(node.body, frame) === 'next') frame.results.push(null);
    for (const name of shared) this.write(outer.variables, name, frame.variables.get(name));
    return node.isGenerator ? undefined : commonValue(frame.results);
  }

  #bindParameters(parameters: readonly Syntax.Parameter[], given: readonly Argument[], frame: Frame): void {
    for (const [position, parameter] of parameters.entries()) {
      const { name } = parameter.variable;
      const argument = parameter.variadic
        ? { value: listFrom(given.slice(position).map(({ value }) => value)) }
        : (givenFor({ arguments: given }, position, name) ?? { value: this.evaluate(parameter.default, frame) });
      // The container fills in such a parameter as `Router $router`.
      const isInjected = argument.value === undefined && parameter.type?.kind === 'Name';
      const value = isInjected ? this.surroundings.service(parameter.type.resolved) : argument.value;
      frame.variables.set(name, value);
      if (parameter.modifiers.length > 0 && isKind(frame.this, 'object')) frame.this.properties.set(name, value);
    }
  }

  decide(condition: Value): boolean | undefined {
    return isKind(condition, 'configured') && !this.surroundings.trustsConfig ? undefined : truthOf(condition);
  }

  write(table: Table, name: string, value: Value): void {
    const overwritten = this.#overwritten && namesIn(this.#overwritten, table);
    if (overwritten && !overwritten.has(name)) overwritten.set(name, table.get(name));
    table.set(name, value);
  }

  either(ways: readonly (() => Ending)[]): Ending {
    const outcomes = ways.map((way) => this.#followAndUndo(way));
    const goingOn = outcomes.filter(({ ending }) => ending === 'next');
    // A way that returns has still set its properties, and one that breaks its variables.
    const counted = outcomes.filter(({ ending }) => ending !== 'throw');
    const merged: Writes = new Map();
    for (const [table, names] of counted.flatMap(({ writes }) => [...writes])) {
      for (const name of names.keys()) {
        const valueAfter = (writes: Writes): Value =>
          (writes.get(table)?.has(name) ? writes.get(table) : table)?.get(name);
        namesIn(merged, table).set(name, commonValue(counted.map(({ writes }) => valueAfter(writes))));
      }
    }
    for (const [table, names] of merged) for (const [name, value] of names) this.write(table, name, value);
    if (goingOn.length > 0) return 'next';
    const endings = outcomes.map(({ ending }) => ending);
    return (['continue', 'break', 'return'] as const).find((ending) => endings.includes(ending)) ?? 'throw';
  }

  #followAndUndo(way: () => Ending): { readonly ending: Ending; readonly writes: Writes } {
    const outer = this.#overwritten;
    const writes: Writes = (this.#overwritten = new Map<Table, Table>());
    const ending = way();
    this.#overwritten = outer;
    for (const [table, names] of writes) {
      for (const [name, before] of names) {
        names.set(name, table.get(name));
        table.set(name, before);
      }
    }
    return { ending, writes };
  }
}

function namesIn(writes: Writes, table: Table): Table {
  const names = writes.get(table) ?? new Map<string, Value>();
  writes.set(table, names);
  return names;
}

function variablesByReference({ node }: ClosureValue): string[] {
  return node.kind === 'Closure' ? node.uses.filter(({ byRef }) => byRef).map(({ variable }) => variable.name) : [];
}

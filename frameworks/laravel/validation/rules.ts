// Reads the validation rules of one field, from the type of `'required|max:20'` or `['required', Rule::in([…])]`.
import type { Type } from '../../../daemon/api/index.js';
import { alternatives, lowerAscii, shortName } from '../../../daemon/api/index.js';
import { snake } from '../names.js';

export interface Rule {
  readonly name: string;
  readonly args: readonly string[];
  /** What a rule object was given. */
  readonly given?: Type;
}

function parsed(text: string): Rule {
  const [name = '', ...rest] = text.trim().split(':');
  const written = rest.join(':');
  const listed = written === '' ? [] : written.split(',').map((arg) => arg.replace(/^"(.*)"$/, '$1'));
  return { name: lowerAscii(name), args: /regex|date_format/.test(name) ? [written] : listed };
}

/** What cannot be resolved is skipped, as is a rule that holds only on some paths. */
export function rulesIn(type: Type, isWhole = true): Rule[] {
  const [first = [], ...others] = alternatives(type).map((written): Rule[] => {
    if (written.kind === 'shape')
      return written.items.flatMap((item) => (item.optional ? [] : rulesIn(item.type, false)));
    if (written.kind === 'class')
      return written.name.startsWith('Illuminate\\')
        ? [{ name: snake(shortName(written.name)), args: [], given: written.args[0] }]
        : [];
    const text = written.kind === 'string' ? written.value : undefined;
    return text === undefined ? [] : (isWhole ? text.split('|') : [text]).map(parsed);
  });
  return first.filter((rule) =>
    others.every((rules) => rules.some(({ name, args }) => name === rule.name && String(args) === String(rule.args))),
  );
}

export function ruleNamed(rules: readonly Rule[], ...names: string[]): Rule | undefined {
  return rules.find(({ name }) => names.includes(name));
}

/** `a.b` nests, and `a\.b` does not. */
export function stepsOf(key: string): string[] {
  return key.split(/(?<!\\)\./).map((step) => step.replaceAll('\\.', '.'));
}

// What the rules for collections share.
import type { Type } from '../../../daemon/api/index.js';
import { arrayOf, entriesOf, mapAlternatives, MIXED, widenLiterals } from '../../../daemon/api/index.js';
import { Contents } from '../collections.js';
import { illuminate } from '../names.js';
import type { Call } from './call.js';
import { type Entry, type ResultRule, results } from './rules.js';
import { keyType } from './values.js';

type Rule = (contents: Contents, call: Call) => Type | undefined;

export const ENUMERABLES = 'Support/Enumerable';
export const PAGINATOR_CLASSES = 'Pagination/AbstractPaginator Pagination/AbstractCursorPaginator';

export const ARRAYABLE = illuminate('Contracts/Support/Arrayable');

export function withContents(classes: string, rules: Readonly<Record<string, Rule>>): Entry<ResultRule>[] {
  const adapted = Object.entries(rules).map(([names, rule]): [string, ResultRule] => [
    names,
    (call) => call.object && rule(new Contents(call.reflector, call.object), call),
  ]);
  return results(classes, Object.fromEntries(adapted));
}

export function entriesIn(
  { reflector }: Pick<Call, 'reflector'>,
  iterable: Type | undefined,
): { key: Type; item: Type } {
  const asArray = (type: Type): Type => {
    const [key, item] = (type.kind === 'class' && reflector.asAncestor(type, ARRAYABLE)?.args) || [];
    return key && item && item.kind !== 'mixed' ? arrayOf(key, item) : type;
  };
  const { key, value } = entriesOf(mapAlternatives(iterable ?? MIXED, asArray), reflector);
  return { key: keyType(reflector, key), item: widenLiterals(value) };
}

// What the methods of a collection give their closures: in `$posts->each(fn ($post, $key) => …)`, an item and its key.
import type { Type } from '../../../daemon/api/index.js';
import { entriesOf, INT, MIXED, widenLiterals } from '../../../daemon/api/index.js';
import { Contents } from '../collections.js';
import type { Call } from './call.js';
import { ENUMERABLES, PAGINATOR_CLASSES } from './collection-rules.js';
import { type ClosureRule, closures } from './rules.js';

/** A closure in the place of a default value gets nothing, so only the one at `position` is meant. */
function given(parameters: (contents: Contents, call: Call) => Type[], position = 0): ClosureRule {
  return (call, closure) =>
    call.object && (closure.position === position || closure.argument.label === 'callback')
      ? parameters(new Contents(call.reflector, call.object), call)
      : undefined;
}

const itemAndKey = given(({ item, key }) => [item, key]);

/** An empty array or a null is only where the result starts. */
function carried(initial: Type | undefined): Type {
  return initial && initial.kind !== 'null' && initial.kind !== 'shape' ? widenLiterals(initial) : MIXED;
}

export const COLLECTION_CLOSURES = [
  ...closures(ENUMERABLES, {
    [`each tapEach map filter reject first last firstOrFail firstWhere sole contains containsStrict doesntContain some every
      hasSole hasMany containsOneItem flatMap mapWithKeys mapToGroups mapToDictionary transform keyBy groupBy countBy
      unique uniqueStrict duplicates duplicatesStrict partition percentage sum avg average min max search before after
      takeWhile takeUntil skipWhile skipUntil implode chunkBy where`]: itemAndKey,
    'sortBy sortByDesc': (call, closure) =>
      (closure.keys.length > 0 ? given(({ item }) => [item, item]) : itemAndKey)(call, closure),
    pluck: (call) => call.object && [new Contents(call.reflector, call.object).item],
    sort: given(({ item }) => [item, item]),
    sortKeysUsing: given(({ key }) => [key, key]),
    'diffUsing intersectUsing': given(({ item }) => [item, item], 1),
    chunkWhile: given(({ item, key, self }) => [item, key, self]),
    'reduce reduceWithKeys': given(({ item, key }, call) => [carried(call.argument(1)), item, key]),
    'eachSpread mapSpread': given(({ item, key, reflector }) => {
      if (item.kind === 'shape') return [...item.items.map(({ type }) => type), key];
      const { value } = entriesOf(item, reflector);
      return [value, value];
    }),
    'pipe tap whenEmpty whenNotEmpty unlessEmpty unlessNotEmpty': (call) => [call.self],
    times: () => [INT],
  }),
  ...closures(PAGINATOR_CLASSES, { through: itemAndKey }),
];

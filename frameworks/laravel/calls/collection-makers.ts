// What a new collection or paginator holds: `collect(['a' => 1])` is a `Collection<string, int>`.
import type { Type } from '../../../daemon/api/index.js';
import {
  ARRAY_KEY,
  arrayOf,
  INT,
  mapAlternatives,
  MIXED,
  widenLiterals,
  withoutNull,
} from '../../../daemon/api/index.js';
import { collectionOf } from '../collections.js';
import type { Call } from './call.js';
import { entriesIn, ENUMERABLES, PAGINATOR_CLASSES, withContents } from './collection-rules.js';
import { HELPERS, results } from './rules.js';

const MADE = withContents(ENUMERABLES, {
  make: (contents, call) => contents.like(...collected(call)),
  wrap: (contents, call) => contents.like(ARRAY_KEY, collected(call)[1]),
  times: (contents, call) => contents.like(INT, call.lacks(1) ? INT : widenLiterals(call.resultOf(1))),
  range: (contents, call) => (call.argument(0)?.kind === 'int' ? contents.like(INT, INT) : undefined),
  unwrap: (_, call) => {
    const { key, item } = entriesIn(call, call.argument(0));
    return item.kind === 'mixed' ? undefined : arrayOf(key, item);
  },
});

/** The keys and items that the first argument becomes. A scalar is wrapped, and a closure is a generator of them. */
function collected(call: Call): [Type, Type] {
  const source = withoutNull(call.valueOf(0));
  const isSingle = (type: Type): boolean =>
    ['int', 'float', 'string', 'bool'].includes(type.kind) ||
    (call.name === 'wrap' && type.kind === 'class' && !call.reflector.asAncestor(type, 'Traversable'));
  const { key, item } = entriesIn(
    call,
    mapAlternatives(source, (type) => (isSingle(type) ? arrayOf(INT, type) : type)),
  );
  return item.kind === 'never' ? [ARRAY_KEY, MIXED] : [key, item];
}

export const COLLECTION_MAKERS = [
  ...MADE,
  ...withContents(`${ENUMERABLES} ${PAGINATOR_CLASSES}`, {
    // A class that has templates, or that says what it holds, needs no help.
    __construct: (contents, call) => {
      const [key, item] = collected(call);
      return contents.item.kind === 'mixed' && item.kind !== 'mixed' ? contents.like(key, item) : undefined;
    },
  }),
  ...results(HELPERS, { collect: (call) => collectionOf(...collected(call)) }),
];

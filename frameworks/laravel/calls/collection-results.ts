// What the methods of a collection give, by its keys, its items and their arguments:
// on a `Collection<int, Post>`, `pluck('title', 'slug')` is a `Collection<string, string>`.
import type { Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  classType,
  FLOAT,
  INT,
  intValue,
  isArrayType,
  isSubtype,
  joinTypes,
  MIXED,
  NULL,
  nullable,
  NUMBER,
  scalarValue,
  shapeOf,
  STRING,
  union,
  unionOf,
  widenLiterals,
  withoutNull,
} from '../../../daemon/api/index.js';
import { byWords, namedInstance } from '../../classes.js';
import { collectionOf, type Contents, pageOf } from '../collections.js';
import { COLLECTION, LAZY_COLLECTION } from '../names.js';
import type { Call } from './call.js';
import { foundBy } from './eloquent-results.js';
import { entriesIn, ENUMERABLES, PAGINATOR_CLASSES, withContents } from './collection-rules.js';
import { flattened, keyType, valueAt } from './values.js';

function sumOf(value: Type): Type {
  const kinds = new Set(alternatives(withoutNull(value)).map(({ kind }) => kind));
  if (kinds.size > 1) return NUMBER;
  return kinds.has('int') || kinds.has('bool') ? INT : kinds.has('float') ? FLOAT : NUMBER;
}

/** These take one value from each item: by a closure, by a key, or by a higher-order message. */
export const BY_SELECTED_VALUE = byWords<(contents: Contents, value: Type) => Type>({
  map: (contents, value) => contents.holding(contents.key, value),
  flatMap: (contents, value) => {
    const { key, item } = entriesIn(contents, value);
    return collectionLike(contents, key, item);
  },
  // A text that looks like a number becomes an integer key.
  keyBy: (contents) => contents.like(ARRAY_KEY, contents.item),
  groupBy: (contents) => contents.like(ARRAY_KEY, contents.like(INT, contents.item)),
  countBy: (contents) => contents.holding(ARRAY_KEY, INT),
  sum: (_, value) => sumOf(value),
  'min max': (_, value) => nullable(value),
  'avg average median': () => nullable(NUMBER),
});

/** What a closure or a key at that position takes from an item. Without one, the item itself. */
function selected({ item, key: itemKey, reflector }: Contents, call: Call, position = 0): Type {
  if (call.lacks(position)) return item;
  const key = call.text(position) ?? intValue(call.argument(position))?.toString();
  const isKey = key !== undefined && !/map$/.test(call.name);
  return widenLiterals(isKey ? valueAt(reflector, item, key) : call.resultOf(position, [item, itemKey]));
}

/** With the items, and perhaps the keys, of the first argument. */
function merged(contents: Contents, call: Call, keys?: Type): Type {
  const other = entriesIn(call, call.argument(0));
  const item = joinTypes([contents.item, other.item], call.reflector);
  return contents.like(other.item.kind === 'never' ? contents.key : union(contents.key, keys ?? other.key), item);
}

/** After an item is added. Undefined where the collection already had room for it. */
function widenedBy(contents: Contents, key: Type, item: Type): Type | undefined {
  const { reflector } = contents;
  if (item.kind === 'mixed' || isSubtype(item, contents.item, reflector)) return undefined;
  return contents.like(
    union(contents.key, keyType(reflector, key)),
    joinTypes([contents.item, widenLiterals(item)], reflector),
  );
}

/** An enum may stand for its name or its value. */
function keyFrom(contents: Contents, call: Call): Type {
  const value = selected(contents, call);
  return value.kind === 'class' ? ARRAY_KEY : keyType(call.reflector, value);
}

const RESHAPED = withContents(ENUMERABLES, {
  // In a macro, `$this` must stay the collection that it is called on.
  'values multiply shuffle': (contents) =>
    contents.self.late && contents.item.kind === 'mixed' ? undefined : contents.like(INT, contents.item),
  keys: (contents) => contents.holding(INT, contents.key),
  flip: (contents) => contents.holding(keyType(contents.reflector, contents.item), contents.key),
  'toBase collect': ({ key, item }) => collectionOf(key, item),
  lazy: ({ key, item }) => classType(LAZY_COLLECTION, [key, item]),
  'chunk chunkWhile chunkBy split splitIn sliding': (contents, call) => {
    const losesKeys = call.name === 'chunk' && scalarValue(call.argument(1) ?? MIXED) === false;
    return contents.like(INT, losesKeys ? contents.like(INT, contents.item) : contents.self);
  },
  partition: (contents) => contents.holding(INT, contents.self),
  keyBy: (contents, call) =>
    call.argument(0)?.kind === 'callable' ? contents.like(keyFrom(contents, call), contents.item) : undefined,
  groupBy: (contents, call) => {
    if (isArrayType(call.argument(0) ?? MIXED)) return contents.like(ARRAY_KEY, contents.like(ARRAY_KEY, MIXED));
    return scalarValue(call.argument(1) ?? MIXED) === true ? contents.like(ARRAY_KEY, contents.self) : undefined;
  },
  'push add unshift': (contents, call) =>
    widenedBy(contents, contents.key, unionOf(call.site.arguments.map(({ type }) => type))),
  put: (contents, call) => widenedBy(contents, call.argument(0) ?? INT, call.argument(1) ?? MIXED),
  prepend: (contents, call) => widenedBy(contents, call.argument(1) ?? contents.key, call.argument(0) ?? MIXED),
  pluck: (contents, call) =>
    contents.holding(
      call.lacks(1) ? INT : keyType(call.reflector, selected(contents, call, 1)),
      selected(contents, call),
    ),
  mapInto: (contents, call) => contents.holding(contents.key, namedInstance(call.argument(0)) ?? MIXED),
  mapSpread: (contents, call) => contents.holding(contents.key, widenLiterals(call.resultOf(0))),
  transform: (contents, call) => contents.like(contents.key, widenLiterals(call.resultOf(0))),
  'mapWithKeys mapToDictionary mapToGroups': (contents, call) => {
    const { key, item } = entriesIn(call, call.resultOf(0));
    if (call.name === 'mapwithkeys') return contents.holding(key, item);
    if (call.name === 'maptodictionary') return contents.like(key, arrayOf(INT, item));
    return contents.holding(key, contents.like(INT, item));
  },
  'collapse collapseWithKeys': (contents, call) => {
    const { key, item } = entriesIn(call, contents.item);
    return contents.holding(item.kind === 'mixed' && call.name === 'collapse' ? INT : key, item);
  },
  flatten: (contents, call) => {
    const depth = intValue(call.argument(0));
    const item = depth === undefined && !call.lacks(0) ? MIXED : flattened(call.reflector, contents.item, depth);
    return collectionLike(contents, INT, item);
  },
  'merge union replace': (contents, call) => merged(contents, call),
  concat: (contents, call) => merged(contents, call, INT),
  combine: (contents, call) =>
    contents.holding(keyType(call.reflector, contents.item), entriesIn(call, call.argument(0)).item),
  pad: (contents, call) =>
    collectionLike(contents, INT, union(contents.item, widenLiterals(call.argument(1) ?? MIXED))),
  'zip crossJoin': (contents, call) => {
    const item = union(contents.item, ...call.site.arguments.map(({ type }) => entriesIn(call, type).item));
    if (call.name === 'crossjoin') return contents.like(INT, arrayOf(INT, item));
    return contents.holding(INT, collectionLike(contents, INT, item));
  },
  select: (contents, call) => {
    const items = call
      .texts()
      ?.map((key) => ({ key, type: valueAt(call.reflector, contents.item, key), optional: false }));
    return contents.holding(contents.key, items ? shapeOf(items) : ARRAY);
  },
  dot: (contents) => contents.holding(STRING, flattened(contents.reflector, contents.item)),
  undot: (contents) => contents.holding(ARRAY_KEY, MIXED),
});

/** A collection of models hands these methods to a plain collection, whatever comes of them. */
function collectionLike(contents: Contents, key: Type, item: Type): Type {
  return contents.holding(key, MIXED).name === COLLECTION ? collectionOf(key, item) : contents.like(key, item);
}

const OF_MODELS = withContents('Database/Eloquent/Collection', {
  'find findOrFail': (contents, call) => {
    const single = call.name === 'find' ? union(contents.item, call.argument(1) ?? NULL) : contents.item;
    return foundBy(call, single, contents.self);
  },
  modelKeys: ({ item, reflector }, { project }) => {
    const model = project.models.in(reflector, item);
    return arrayOf(INT, keyType(reflector, model?.attributes.get(model.keyName)?.type()));
  },
  getDictionary: ({ item }) => arrayOf(ARRAY_KEY, item),
  toQuery: ({ item, reflector }, { project }) => project.models.in(reflector, item)?.builder(item),
  pluck: (contents, call) =>
    collectionOf(call.lacks(1) ? INT : keyType(call.reflector, selected(contents, call, 1)), selected(contents, call)),
});

const OF_PAGINATORS = withContents(PAGINATOR_CLASSES, {
  items: ({ key, item }) => arrayOf(key, item),
  getCollection: ({ self, reflector }, { project }) => pageOf(project.models, self, reflector),
  through: (contents, call) => contents.like(contents.key, widenLiterals(call.resultOf(0))),
  setCollection: (contents, call) => {
    const { key, item } = entriesIn(call, call.argument(0));
    return contents.like(key, item);
  },
});

export const COLLECTION_RESULTS = [
  ...OF_MODELS,
  ...OF_PAGINATORS,
  ...RESHAPED,
  ...withContents(ENUMERABLES, {
    [[...BY_SELECTED_VALUE.keys()].join(' ')]: (contents, call) =>
      BY_SELECTED_VALUE.get(call.name)?.(contents, selected(contents, call)),
  }),
];

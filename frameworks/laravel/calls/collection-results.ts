// What the methods of a collection give, by its keys, its items and their arguments:
// on a `Collection<int, Post>`, `pluck('title', 'slug')` is a `Collection<string, string>`.
import type { Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  classType,
  entriesOf,
  FALSE,
  FLOAT,
  INT,
  intersect,
  intValue,
  isArrayType,
  joinTypes,
  mapAlternatives,
  MIXED,
  NULL,
  nullable,
  NUMBER,
  scalarValue,
  shapeOf,
  STRING,
  truthyPart,
  union,
  unionOf,
  widenLiterals,
  withoutNull,
} from '../../../daemon/api/index.js';
import { byWords, namedInstance } from '../../classes.js';
import { collectionOf, Contents, pageOf } from '../collections.js';
import { COLLECTION, illuminate, LAZY_COLLECTION } from '../names.js';
import type { Call } from './call.js';
import { type Entry, HELPERS, type ResultRule, results } from './rules.js';
import { flattened, keyType, valueAt } from './values.js';

type Rule = (contents: Contents, call: Call) => Type | undefined;

export const ENUMERABLES = 'Support/Enumerable';
export const PAGINATOR_CLASSES = 'Pagination/AbstractPaginator Pagination/AbstractCursorPaginator';

function withContents(classes: string, rules: Readonly<Record<string, Rule>>): Entry<ResultRule>[] {
  const adapted = Object.entries(rules).map(([names, rule]): [string, ResultRule] => [
    names,
    (call) => call.object && rule(new Contents(call.reflector, call.object), call),
  ]);
  return results(classes, Object.fromEntries(adapted));
}

function entriesIn({ reflector }: Pick<Call, 'reflector'>, iterable: Type | undefined): { key: Type; item: Type } {
  const { key, value } = entriesOf(iterable ?? MIXED, reflector);
  return { key: keyType(reflector, key), item: widenLiterals(value) };
}

function sumOf(value: Type): Type {
  const kinds = new Set(alternatives(withoutNull(value)).map(({ kind }) => kind));
  // An empty collection sums to the integer 0.
  return kinds.size === 1 && (kinds.has('int') || kinds.has('bool')) ? INT : NUMBER;
}

/** These take one value from each item: by a closure, by a key, or by a higher-order message. */
export const BY_SELECTED_VALUE = byWords<(contents: Contents, value: Type) => Type>({
  map: (contents, value) => contents.holding(contents.key, value),
  flatMap: (contents, value) => {
    const { key, item } = entriesIn(contents, value);
    return contents.holding(key, item);
  },
  keyBy: (contents, value) => contents.like(keyType(contents.reflector, value), contents.item),
  groupBy: (contents, value) => {
    const key = keyType(contents.reflector, flattened(contents.reflector, value, 1));
    return contents.holding(key, contents.like(INT, contents.item));
  },
  countBy: (contents, value) => contents.holding(keyType(contents.reflector, value), INT),
  sum: (_, value) => sumOf(value),
  'min max': (_, value) => nullable(value),
  'avg average median': () => nullable(NUMBER),
});

/** What a closure or a key at that position takes from an item. Without one, the item itself. */
function selected({ item, reflector }: Contents, call: Call, position = 0): Type {
  if (call.lacks(position)) return item;
  const key = call.text(position) ?? intValue(call.argument(position))?.toString();
  const isKey = key !== undefined && !/map$/.test(call.name);
  return widenLiterals(isKey ? valueAt(reflector, item, key) : call.resultOf(position));
}

/** The items for which the first argument, a closure, has that outcome. */
function passing({ item }: Contents, call: Call, outcome: boolean): Type {
  const predicate = call.given(0);
  const passed = predicate?.type.kind === 'callable' ? call.site.itemsWhere(predicate.value, outcome, item) : item;
  return passed.kind === 'never' ? item : passed;
}

/** Keeps `static` and the class's own arguments where nothing has changed. */
function narrowedTo(contents: Contents, item: Type): Type | undefined {
  return item === contents.item ? undefined : contents.like(contents.key, item);
}

function withoutNullAt(item: Type, wanted: string | undefined): Type {
  if (item.kind !== 'shape') return item;
  return shapeOf(
    item.items.map((own) => (own.key === wanted ? { ...own, type: withoutNull(own.type) } : own)),
    item.rest,
  );
}

const SCALAR_NAMES = byWords<Type>({ string: STRING, int: INT, float: FLOAT, array: ARRAY, null: NULL });

function ofNamedTypes(contents: Contents, call: Call): Type | undefined {
  const given = call.argument(0) ?? MIXED;
  const names = alternatives(isArrayType(given) ? entriesOf(given, call.reflector).value : given);
  const types = names.map((name) => namedInstance(name) ?? SCALAR_NAMES.get(String(scalarValue(name))));
  if (!types.every((type) => type !== undefined)) return undefined;
  const shared = intersect(contents.item, unionOf(types), call.reflector);
  return contents.like(contents.key, shared.kind === 'never' ? unionOf(types) : shared);
}

/** With the items, and perhaps the keys, of the first argument. */
function merged(contents: Contents, call: Call, keys?: Type): Type {
  const other = entriesIn(call, call.argument(0));
  const item = joinTypes([contents.item, other.item], call.reflector);
  return contents.like(other.item.kind === 'never' ? contents.key : union(contents.key, keys ?? other.key), item);
}

function oneOrSeveral(contents: Contents, call: Call, single: Type): Type {
  const isSingle = call.lacks(0) || (call.name !== 'random' && intValue(call.argument(0)) === 1);
  return isSingle ? single : contents.like(INT, contents.item);
}

function asArray({ reflector }: Contents, item: Type): Type {
  return mapAlternatives(item, (type) => {
    if (type.kind !== 'class') return type.kind === 'template' || type.kind === 'object' ? MIXED : type;
    return reflector.findClass(type.name)?.isA(illuminate('Contracts/Support/Arrayable')) ? ARRAY : type;
  });
}

const OF_ITEMS = withContents(ENUMERABLES, {
  'first last': (contents, call) => union(passing(contents, call, true), call.valueOf(1)),
  'get pull': ({ item }, call) => union(item, call.valueOf(1)),
  getOrPut: ({ item }, call) => union(item, widenLiterals(call.valueOf(1))),
  'firstWhere before after': ({ item }) => nullable(item),
  'firstOrFail sole': (contents, call) => passing(contents, call, true),
  'pop shift': (contents, call) => oneOrSeveral(contents, call, nullable(contents.item)),
  random: (contents, call) => oneOrSeveral(contents, call, contents.item),
  value: ({ item, reflector }, call) => union(valueAt(reflector, item, call.text(0)), call.valueOf(1)),
  search: ({ key }) => union(key, FALSE),
  all: ({ key, item }) => arrayOf(key, item),
  toArray: (contents) => arrayOf(contents.key, asArray(contents, contents.item)),
  'reduce reduceWithKeys': (_, call) => widenLiterals(union(call.resultOf(0), call.argument(1) ?? NULL)),
  pipe: (_, call) => call.resultOf(0),
  pipeInto: (_, call) => namedInstance(call.argument(0)),
  join: ({ item }, call) => (call.count < 2 || item.kind === 'mixed' ? STRING : undefined),
});

const NARROWED = withContents(ENUMERABLES, {
  filter: (contents, call) =>
    narrowedTo(contents, call.lacks(0) ? truthyPart(contents.item) : passing(contents, call, true)),
  reject: (contents, call) => narrowedTo(contents, passing(contents, call, false)),
  whereNotNull: (contents, call) =>
    narrowedTo(contents, call.lacks(0) ? withoutNull(contents.item) : withoutNullAt(contents.item, call.text(0))),
  'whereInstanceOf ensure': ofNamedTypes,
});

const RESHAPED = withContents(ENUMERABLES, {
  values: (contents) => contents.like(INT, contents.item),
  keys: (contents) => contents.holding(INT, contents.key),
  flip: (contents) => contents.holding(keyType(contents.reflector, contents.item), contents.key),
  'toBase collect': ({ key, item }) => collectionOf(key, item),
  lazy: ({ key, item }) => classType(LAZY_COLLECTION, [key, item]),
  'chunk chunkWhile chunkBy split splitIn sliding partition': (contents) =>
    contents.holding(INT, contents.like(contents.key, contents.item)),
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
    return contents.holding(key, call.name === 'maptogroups' ? contents.holding(INT, item) : arrayOf(INT, item));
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
    return contents.holding(INT, call.name === 'zip' ? collectionLike(contents, INT, item) : arrayOf(INT, item));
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

const MADE = withContents(ENUMERABLES, {
  make: (contents, call) => contents.like(...collected(call)),
  wrap: (contents, call) => contents.like(...collected(call)),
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

const OF_MODELS = withContents('Database/Eloquent/Collection', {
  'find findOrFail': (contents, call) => {
    if (alternatives(call.argument(0) ?? MIXED).every(isArrayType)) return contents.self;
    return call.name === 'find' ? union(contents.item, call.argument(1) ?? NULL) : contents.item;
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
  ...OF_ITEMS,
  ...NARROWED,
  ...RESHAPED,
  ...MADE,
  ...withContents(ENUMERABLES, {
    [[...BY_SELECTED_VALUE.keys()].join(' ')]: (contents, call) => {
      const isSeveralKeys = isArrayType(call.argument(0) ?? MIXED) && call.name === 'groupby';
      if (isSeveralKeys) return contents.holding(ARRAY_KEY, collectionOf(ARRAY_KEY, MIXED));
      return BY_SELECTED_VALUE.get(call.name)?.(contents, selected(contents, call));
    },
  }),
  ...results(HELPERS, { collect: (call) => collectionOf(...collected(call)) }),
];

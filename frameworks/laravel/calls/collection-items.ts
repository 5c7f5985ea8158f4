// The methods of a collection that give one of its items, or keep some of them:
// on a `Collection<int, Post|null>`, `filter()` is a `Collection<int, Post>`, and `first(default: false)` may be false.
import type { ShapeItem, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  arrayOf,
  entriesOf,
  FALSE,
  falsyPart,
  FLOAT,
  INT,
  intersect,
  intValue,
  isArrayType,
  mapAlternatives,
  MIXED,
  NULL,
  nullable,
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
import type { Contents } from '../collections.js';
import type { Call } from './call.js';
import { ARRAYABLE, ENUMERABLES, withContents } from './collection-rules.js';
import { valueAt } from './values.js';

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
  const narrowed = (own: ShapeItem): ShapeItem => (own.key === wanted ? { ...own, type: withoutNull(own.type) } : own);
  if (item.kind === 'object' && item.properties) return { ...item, properties: item.properties.map(narrowed) };
  return item.kind === 'shape' ? shapeOf(item.items.map(narrowed), item.rest) : item;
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

function oneOrSeveral(contents: Contents, call: Call, single: Type): Type {
  const [count, several] = [call.argument(0), contents.like(INT, contents.item)];
  if (call.lacks(0)) return single;
  if (call.name === 'random') return several;
  if (intValue(count) === undefined) return union(single, several);
  return intValue(count) === 1 ? single : several;
}

function asArray({ reflector }: Contents, item: Type): Type {
  return mapAlternatives(item, (type) => {
    if (type.kind !== 'class') return type.kind === 'template' || type.kind === 'object' ? MIXED : type;
    return reflector.findClass(type.name)?.isA(ARRAYABLE) ? ARRAY : type;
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
  reject: (contents, call) =>
    narrowedTo(contents, call.count === 0 ? falsyPart(contents.item) : passing(contents, call, false)),
  whereNotNull: (contents, call) =>
    narrowedTo(
      contents,
      call.lacks(0) ? withoutNull(contents.item) : withoutNullAt(withoutNull(contents.item), call.text(0)),
    ),
  'whereInstanceOf ensure': ofNamedTypes,
});

export const COLLECTION_ITEMS = [...OF_ITEMS, ...NARROWED];

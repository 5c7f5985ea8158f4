// What the methods of `Arr` give: `Arr::pluck($posts, 'title')` is a list of strings.
import type { Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  arrayOf,
  entriesOf,
  intValue,
  isArrayType,
  listOf,
  mapAlternatives,
  MIXED,
  shapeOf,
  STRING,
  tupleOf,
  union,
  widenLiterals,
  withoutNull,
} from '../../../daemon/api/index.js';
import type { Call } from './call.js';
import { closures, type ResultRule, results } from './rules.js';
import { flattened, keyType, valueAt } from './values.js';

const ARR = 'Support/Arr';

interface Given {
  readonly array: Type;
  readonly key: Type;
  readonly item: Type;
}

function givenTo(call: Call): Given {
  const array = call.argument(0) ?? MIXED;
  const { key, value } = entriesOf(array, call.reflector);
  return { array, key: widenLiterals(key), item: widenLiterals(value) };
}

function ofArray(rule: (given: Given, call: Call) => Type | undefined): ResultRule {
  return (call) => rule(givenTo(call), call);
}

function selected({ item }: Given, call: Call, position: number): Type {
  const key = call.text(position);
  return widenLiterals(key === undefined ? call.resultOf(position) : valueAt(call.reflector, item, key));
}

function passing({ item }: Given, call: Call, outcome: boolean): Type {
  const predicate = call.given(1);
  return predicate?.type.kind === 'callable' ? call.site.itemsWhere(predicate.value, outcome, item) : item;
}

function withKeys({ array, key, item }: Given, call: Call): Type | undefined {
  const keys = call.texts(1);
  if (!keys || keys.some((name) => name.includes('.'))) return call.name === 'only' ? arrayOf(key, item) : undefined;
  if (!alternatives(array).every((type) => type.kind === 'shape' && !type.rest)) return arrayOf(key, item);
  const isKept = (name: string | number): boolean => keys.includes(String(name)) === (call.name === 'only');
  return mapAlternatives(array, (type) =>
    type.kind === 'shape' ? shapeOf(type.items.filter(({ key }) => isKept(key))) : type,
  );
}

function wrapped(value: Type): Type | undefined {
  if (value.kind === 'mixed') return undefined;
  return mapAlternatives(value, (type) => {
    if (isArrayType(type)) return type;
    return tupleOf(type.kind === 'null' ? [] : [type]);
  });
}

export const ARRAY_RESULTS = results(ARR, {
  'get pull': ofArray(({ array, item }, call) => {
    if (call.lacks(1)) return array;
    const path = call.text(1) ?? intValue(call.argument(1))?.toString();
    const isPlainKey =
      path === undefined && (call.argument(1)?.kind === 'int' || flattened(call.reflector, item, 1) === item);
    return isPlainKey ? union(item, call.valueOf(2)) : valueAt(call.reflector, array, path, call.valueOf(2));
  }),
  'first last': ofArray((given, call) => union(passing(given, call, true), call.valueOf(2))),
  sole: ofArray((given, call) => passing(given, call, true)),
  random: ofArray(({ key, item }, call) => (call.lacks(1) ? item : arrayOf(key, item))),
  'only except': ofArray(withKeys),
  'where reject': ofArray((given, call) => arrayOf(given.key, passing(given, call, call.name === 'where'))),
  whereNotNull: ofArray(({ key, item }) => arrayOf(key, withoutNull(item))),
  'sort sortDesc take onlyValues exceptValues': ofArray(({ key, item }) => arrayOf(key, item)),
  shuffle: ofArray(({ item }) => listOf(item)),
  prependKeysWith: ofArray(({ item }) => arrayOf(STRING, item)),
  prepend: ofArray(({ key, item }, call) =>
    call.count === 2 && key.kind === 'int'
      ? listOf(union(item, widenLiterals(call.argument(1) ?? MIXED)), true)
      : undefined,
  ),
  partition: ofArray(({ key, item }) => tupleOf([arrayOf(key, item), arrayOf(key, item)])),
  divide: ofArray(({ key, item }) => tupleOf([listOf(key), listOf(item)])),
  wrap: ofArray(({ array }) => wrapped(array)),
  map: ofArray(({ key }, call) => arrayOf(key, widenLiterals(call.resultOf(1)))),
  mapWithKeys: (call) => {
    const { key, value } = entriesOf(call.resultOf(1), call.reflector);
    return arrayOf(keyType(call.reflector, key), widenLiterals(value));
  },
  keyBy: ofArray((given, call) => arrayOf(keyType(call.reflector, selected(given, call, 1)), given.item)),
  pluck: ofArray((given, call) => {
    const value = selected(given, call, 1);
    return call.lacks(2) ? listOf(value) : arrayOf(keyType(call.reflector, selected(given, call, 2)), value);
  }),
  flatten: ofArray(({ item }, call) => {
    const depth = intValue(call.argument(1));
    return depth === undefined && !call.lacks(1) ? undefined : listOf(flattened(call.reflector, item, depth));
  }),
  collapse: ofArray(({ item }, { reflector }) => {
    const { key, value } = entriesOf(item, reflector);
    return arrayOf(keyType(reflector, key), value);
  }),
});

export const ARRAY_CLOSURES = closures(ARR, {
  'first last sole where reject partition map mapWithKeys keyBy pluck sort sortDesc every some': (
    call,
    { position, keys },
  ) => {
    const { key, item } = givenTo(call);
    return position === 1 ? [item, keys.length > 0 ? item : key] : undefined;
  },
});

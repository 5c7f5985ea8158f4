// Functions whose result is what their callback returns or lets through.
import type { Expression } from '../../syntax/ast.js';
import { countOf, mapValues } from '../../types/arrays.js';
import { entriesOf } from '../../types/iteration.js';
import { intersect } from '../../types/narrow.js';
import { widenLiterals } from '../../types/transform.js';
import { truthOf, truthyPart } from '../../types/truthiness.js';
import {
  arrayOf,
  intValue,
  listOf,
  MIXED,
  NEVER,
  NULL,
  shapeOf,
  tupleOf,
  type AnyArrayType,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, isNonEmpty, nullable, union, unionOf, withoutNull } from '../../types/union.js';
import { callableResult } from '../arguments.js';
import type { Flow } from '../flow.js';
import { singleArray } from './array-forms.js';
import { ARRAY_FILTER_USE_BOTH, ARRAY_FILTER_USE_KEY } from './callbacks.js';
import { parameterWhere } from './predicates.js';
import { eachArray, isLeftOutOrNull, type BuiltinCall, type Rules } from './rule.js';

function resultFor(flow: Flow, callback: Type, value: Expression, types: readonly Type[], spread = false): Type {
  const result = callableResult(
    flow,
    callback,
    types.map((type) => ({ value, type, label: undefined, spread })),
  );
  return result.kind === 'void' ? NULL : result.kind === 'never' ? MIXED : result;
}

/** One array keeps its keys. Several are walked side by side into a list, and the shorter ones are filled with null. */
function map({ flow, args: [callback, ...sources], nodes: [node], spreadAt }: BuiltinCall): Type | undefined {
  if (!callback || !node || spreadAt === 0) return undefined;
  const overOne = (given: Type): Type =>
    given.kind === 'null'
      ? eachArray(sources[0], (array) => array)
      : eachArray(sources[0], (array) => mapValues(array, (value) => resultFor(flow, given, node, [value])));
  const overSeveral = (given: Type): Type => {
    const arrays = sources.map((source) => singleArray(flow, source));
    const lengths = new Set(arrays.map((array) => intValue(countOf(array))));
    const areEquallyLong = lengths.size === 1 && !lengths.has(undefined);
    const values = arrays.map((array) => entriesOfArray(array).value);
    const row = areEquallyLong ? values : values.map(nullable);
    const nonEmpty = spreadAt === undefined && arrays.some(isNonEmpty);
    if (given.kind !== 'null') return listOf(resultFor(flow, given, node, values), nonEmpty);
    return listOf(spreadAt === undefined ? tupleOf(row) : listOf(nullable(unionOf(values)), true), nonEmpty);
  };
  const over = (given: Type): Type => {
    if (spreadAt === undefined) return sources.length === 1 ? overOne(given) : overSeveral(given);
    return spreadAt > 2 ? overSeveral(given) : union(overOne(given), overSeveral(given));
  };
  const callable = withoutNull(callback);
  return union(callable.kind === 'never' ? NEVER : over(callable), callable === callback ? NEVER : over(NULL));
}

function filter({ flow, args: [source, callback, mode], nodes: [, node] }: BuiltinCall): Type {
  const isPlain = isLeftOutOrNull(callback);
  const flag = mode ? intValue(mode) : 0;
  const acceptedValue = flag === 0 || flag === ARRAY_FILTER_USE_BOTH ? parameterWhere(flow, node, 0) : MIXED;
  const keyPosition = flag === ARRAY_FILTER_USE_KEY ? 0 : 1;
  const seesKeys = flag === ARRAY_FILTER_USE_KEY || flag === ARRAY_FILTER_USE_BOTH;
  const acceptedKey = seesKeys ? parameterWhere(flow, node, keyPosition) : MIXED;
  const keep = (value: Type): Type => (isPlain ? truthyPart(value) : intersect(value, acceptedValue, flow.reflector));
  return eachArray(source, (array): AnyArrayType => {
    if (array.kind === 'array' || array.rest) {
      const { key, value } = entriesOfArray(array);
      return arrayOf(intersect(key, acceptedKey, flow.reflector), keep(value));
    }
    const items = array.items.map((item) => ({
      ...item,
      type: keep(item.type),
      optional: item.optional || !isPlain || truthOf(item.type) !== true,
    }));
    return shapeOf(items.filter((item) => item.type.kind !== 'never'));
  });
}

export const CALLBACK_FUNCTIONS: Rules = {
  array_map: map,
  array_filter: filter,
  array_find: ({ flow, args: [array = MIXED], nodes }) =>
    union(intersect(entriesOf(array, flow.reflector).value, parameterWhere(flow, nodes[1], 0), flow.reflector), NULL),
  array_reduce: ({ flow, args: [array = MIXED, callback, initial = NULL], nodes: [, node] }) => {
    const result =
      callback && node && resultFor(flow, callback, node, [initial, entriesOf(array, flow.reflector).value]);
    return result && (truthOf(array) ? widenLiterals(result) : flow.join(widenLiterals(result), initial));
  },
  call_user_func: ({ flow, args: [callback, ...rest], nodes: [node] }) =>
    callback &&
    node &&
    resultFor(
      flow,
      callback,
      node,
      rest.map((type) => type ?? MIXED),
    ),
  call_user_func_array: ({ flow, args: [callback, rest = MIXED], nodes: [node] }) =>
    callback && node && resultFor(flow, callback, node, [rest], true),
};

// Functions that make a new array out of keys, values or other arrays: `array_fill_keys(['a'], 0)` is `array{a: 0}`.
import { asKeyType, concatenated, literalKey, mapValues, valueAt, valuesOf, withOffset } from '../../types/arrays.js';
import { intersect } from '../../types/narrow.js';
import { isSubtype } from '../../types/subtype.js';
import { upperBound } from '../../types/transform.js';
import {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  EMPTY_ARRAY,
  FLOAT,
  INT,
  intOf,
  intRange,
  intValue,
  isArrayType,
  listOf,
  MIXED,
  NON_EMPTY_STRING,
  NUMBER,
  POSITIVE_INT,
  scalarValue,
  shapeOf,
  STRING,
  stringValue,
  tupleOf,
  typeOfKey,
  type AnyArrayType,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, generalArray, isList, isNonEmpty, mapAlternatives, union } from '../../types/union.js';
import type { Flow } from '../flow.js';
import { knownType } from '../scope.js';
import { isExact, keysOf, mayBeEmpty, singleArray } from './array-forms.js';
import { eachArray, intBounds, literalStrings, type BuiltinCall, type Rule, type Rules } from './rule.js';
import { convertedTo } from './variables.js';

/** A longer `range()` or `array_fill()` is a list, which is cheaper to carry around than a shape. */
const MAX_LISTED_ITEMS = 50;

function combining(combine: (base: AnyArrayType, next: AnyArrayType) => AnyArrayType): Rule {
  return ({ flow, args, spreadAt = Infinity }) =>
    args
      .map((type) => singleArray(flow, type))
      .map((array, position) => (position >= spreadAt ? mayBeEmpty(array) : array))
      .reduce(combine, EMPTY_ARRAY);
}

function replaced(base: AnyArrayType, over: AnyArrayType): AnyArrayType {
  if (isExact(over)) return over.items.reduce((array, item) => withOffset(array, typeOfKey(item.key), item.type), base);
  const { key, value } = entriesOfArray(generalArray(base, over));
  const nonEmpty = isNonEmpty(base) || isNonEmpty(over);
  return isList(base) && isList(over) ? listOf(value, nonEmpty) : arrayOf(key, value, nonEmpty);
}

/** Nested arrays are combined as well, so nothing is known of what is in them. */
function replacedRecursively(base: AnyArrayType, over: AnyArrayType): AnyArrayType {
  const blurred = (type: Type): Type => mapAlternatives(type, (part) => (isArrayType(part) ? ARRAY : part));
  return replaced(base, mapValues(over, blurred));
}

/** Two values under one string key are gathered in an array. */
function mergeRecursively(call: BuiltinCall): Type {
  return eachArray(combining(concatenated)(call), (merged) =>
    isList(merged) ? merged : mapValues(merged, (value) => union(value, ARRAY)),
  );
}

/** `array_combine()` and `array_fill_keys()` turn a key into a string first, so `false` is '' and 1.5 is '1.5'. */
function asTextKey(type: Type): Type {
  return mapAlternatives(type, (part) => {
    if (part.kind === 'int' || part.kind === 'string' || part.kind === 'template') return asKeyType(part);
    return scalarValue(part) === undefined ? ARRAY_KEY : asKeyType(convertedTo('string', part));
  });
}

/** The array whose keys are the values of `keys`, each with the value at its position in `values`. */
function zipped(keys: AnyArrayType, values: AnyArrayType): AnyArrayType {
  const list = valuesOf(values);
  if (!isExact(keys) || keys.items.some((item) => literalKey(item.type) === undefined))
    return arrayOf(entriesOfArray(keys).value, entriesOfArray(values).value, isNonEmpty(keys));
  return keys.items.reduce<AnyArrayType>((array, item, position) => {
    const value = valueAt(list, intOf(position));
    return withOffset(array, item.type, value.kind === 'never' ? MIXED : value);
  }, EMPTY_ARRAY);
}

/** `array_flip()` and `array_count_values()` skip a value that is neither an integer nor a string. */
function keyedByValues(flow: Flow, array: AnyArrayType, values: AnyArrayType): AnyArrayType {
  const { value } = entriesOfArray(array);
  if (isSubtype(value, ARRAY_KEY, flow.reflector)) return zipped(mapValues(array, asKeyType), values);
  return arrayOf(asKeyType(intersect(value, ARRAY_KEY, flow.reflector)), entriesOfArray(values).value);
}

function arrayFill({ args: [start, count, value = MIXED] }: BuiltinCall): Type {
  const nonEmpty = (intBounds(count)?.min ?? 0) > 0;
  if (intValue(count) === 0) return EMPTY_ARRAY;
  return intValue(start) === 0 ? listOf(value, nonEmpty) : arrayOf(INT, value, nonEmpty);
}

function range({ args: [start = MIXED, end = MIXED, step = intOf(1)] }: BuiltinCall): Type {
  const [from, to, stride] = [intValue(start), intValue(end), intValue(step)];
  if (from === undefined || to === undefined || !stride) return listOf(rangeElement(start, end, step), true);
  const length = Math.floor(Math.abs((to - from) / stride)) + 1;
  if (length > MAX_LISTED_ITEMS) return listOf(rangeElement(start, end, step), true);
  const signedStride = Math.abs(stride) * Math.sign(to - from);
  return tupleOf(Array.from({ length }, (_, index) => intOf(from + index * signedStride)));
}

function rangeElement(start: Type, end: Type, step: Type): Type {
  const [from, to, stride] = [start, end, step].map(intBounds);
  if (from && to && stride) return intRange(Math.min(from.min, to.min), Math.max(from.max, to.max));
  // A whole float as the step gives floats before PHP 8.3, and integers since.
  const isFractionalStep = step.kind === 'float' && step.value !== undefined && !Number.isInteger(step.value);
  if (start.kind === 'float' || end.kind === 'float' || isFractionalStep) return FLOAT;
  const isLetter = (type: Type): boolean => literalStrings(type)?.every((text) => /^[a-z]/i.test(text)) ?? false;
  if (stride && isLetter(start) && isLetter(end)) return NON_EMPTY_STRING;
  const mayBeText = (type: Type): boolean =>
    alternatives(upperBound(type)).some(({ kind }) => kind === 'string' || kind === 'mixed');
  return mayBeText(start) && mayBeText(end) ? union(NUMBER, STRING) : NUMBER;
}

function compact({ flow, args }: BuiltinCall): Type | undefined {
  const names = args
    .flatMap((type) => (type?.kind === 'shape' && isExact(type) ? type.items.map((item) => item.type) : [type]))
    .map(stringValue);
  if (!names.every((name) => name !== undefined)) return undefined;
  return shapeOf(
    [...new Set(names)].map((key) => ({
      key,
      type: knownType(flow.scope, `$${key}`) ?? MIXED,
      optional: flow.scope.variables.get(`$${key}`)?.isUncertain ?? false,
    })),
  );
}

export const ARRAY_BUILDING: Rules = {
  range,
  compact,
  array_fill: arrayFill,
  array_merge: combining(concatenated),
  array_merge_recursive: mergeRecursively,
  array_replace: combining(replaced),
  array_replace_recursive: combining(replacedRecursively),
  array_flip: ({ flow, args }) => eachArray(args[0], (array) => keyedByValues(flow, array, keysOf(array))),
  array_count_values: ({ flow, args }) =>
    eachArray(args[0], (array) => keyedByValues(flow, array, listOf(POSITIVE_INT))),
  array_fill_keys: ({ args: [keys, value = MIXED] }) =>
    eachArray(keys, (array) => zipped(mapValues(array, asTextKey), listOf(value))),
  array_combine: ({ flow, args: [keys, values] }) =>
    eachArray(keys, (array) => zipped(mapValues(array, asTextKey), singleArray(flow, values))),
};

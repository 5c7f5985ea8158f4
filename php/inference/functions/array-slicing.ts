// Functions that give a part of an array, or the whole in another order: `array_slice([1, 2, 3], 1)` is `array{2, 3}`.
import { concatenated, hasOffset } from '../../types/arrays.js';
import { intersect } from '../../types/narrow.js';
import {
  arrayOf,
  EMPTY_ARRAY,
  intValue,
  listOf,
  MIXED,
  shapeOf,
  stringOf,
  typeOfKey,
  type AnyArrayType,
  type ArrayKey,
  type ShapeItem,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, generalArray, isList, isNonEmpty, union } from '../../types/union.js';
import type { Flow } from '../flow.js';
import { inAnyOrder, isExact, mayBeEmpty, renumbered, singleArray, subsetOf } from './array-forms.js';
import { eachArray, eachTruth, intBounds, isLeftOutOrNull, type BuiltinCall, type Rule, type Rules } from './rule.js';

interface Cut {
  readonly before: readonly ShapeItem[];
  readonly inside: readonly ShapeItem[];
  readonly after: readonly ShapeItem[];
}

/** Splits an array at an offset and a length, either of which may count from the end. All three must be known. */
export function cutOf(array: AnyArrayType, offset: Type | undefined, length: Type | undefined): Cut | undefined {
  const start = intValue(offset);
  const size = isLeftOutOrNull(length) ? Infinity : intValue(length);
  if (!isExact(array) || start === undefined || size === undefined) return undefined;
  const rest = array.items.slice(start);
  return { before: array.items.slice(0, start), inside: rest.slice(0, size), after: rest.slice(size) };
}

function slice(array: AnyArrayType, offset: Type | undefined, length: Type | undefined, keepsKeys: boolean): Type {
  const cut = cutOf(array, offset, length);
  if (cut) return keepsKeys ? shapeOf(cut.inside) : renumbered(shapeOf(cut.inside));
  const isFromStart = intValue(offset) === 0;
  const takesSome = isLeftOutOrNull(length) || (intBounds(length)?.min ?? 0) > 0;
  const part = isFromStart && takesSome ? generalArray(array) : mayBeEmpty(array);
  if (!keepsKeys) return renumbered(part);
  return isFromStart ? part : subsetOf(part);
}

function reverse(array: AnyArrayType, keepsKeys: boolean): Type {
  const reversed = isExact(array) ? shapeOf(array.items.toReversed()) : inAnyOrder(array);
  return keepsKeys ? reversed : renumbered(reversed);
}

function chunk(array: AnyArrayType, keepsKeys: boolean): Type {
  const { key, value } = entriesOfArray(array);
  if (value.kind === 'never') return EMPTY_ARRAY;
  return listOf(keepsKeys ? arrayOf(key, value, true) : listOf(value, true), isNonEmpty(array));
}

/** An array that is long enough comes back as it is, with its integer keys too. */
function pad({ args: [source, length, value = MIXED] }: BuiltinCall): Type {
  const size = intBounds(length);
  const nonEmpty = size !== undefined && (size.min > 0 || size.max < 0);
  return eachArray(source, (array) => {
    const padded = concatenated(generalArray(array), listOf(value, nonEmpty));
    return isList(array) ? padded : generalArray(padded, array);
  });
}

/** Whether an array has a key; undefined if it may. */
function hasKey(flow: Flow, array: AnyArrayType, key: ArrayKey): boolean | undefined {
  // A key that is declared a string may be '1', which PHP stores as an integer.
  const keys = entriesOfArray(array).key;
  const spellings = union(typeOfKey(key), stringOf(String(key)));
  return intersect(spellings, keys, flow.reflector).kind === 'never' ? false : hasOffset(array, typeOfKey(key));
}

/** Keeps the entries of the first array whose keys the others have, or those whose keys the others lack. */
function comparingKeys(keepsShared: boolean): Rule {
  return ({ flow, args: [first, ...others] }) => {
    const compare = (kept: AnyArrayType, other: AnyArrayType): AnyArrayType => {
      if (kept.kind === 'array') {
        const key = keepsShared ? intersect(kept.key, entriesOfArray(other).key, flow.reflector) : kept.key;
        return arrayOf(key, kept.value);
      }
      const items = kept.items.flatMap((item) => {
        const isShared = hasKey(flow, other, item.key);
        if (isShared === undefined) return { ...item, optional: true };
        return isShared === keepsShared ? item : [];
      });
      return shapeOf(items, kept.rest);
    };
    return eachArray(first, (array) => others.map((type) => singleArray(flow, type)).reduce(compare, array));
  };
}

const subset: Rule = ({ args }) => eachArray(args[0], subsetOf);

export const ARRAY_SLICING: Rules = {
  array_slice: ({ args: [source, offset, length, preserveKeys] }) =>
    eachArray(source, (array) => eachTruth(preserveKeys, (keepsKeys) => slice(array, offset, length, keepsKeys))),
  array_splice: ({ args: [source, offset, length] }) =>
    eachArray(source, (array) => slice(array, offset, length, false)),
  array_reverse: ({ args: [source, preserveKeys] }) =>
    eachArray(source, (array) => eachTruth(preserveKeys, (keepsKeys) => reverse(array, keepsKeys))),
  array_chunk: ({ args: [source, , preserveKeys] }) =>
    eachArray(source, (array) => eachTruth(preserveKeys, (keepsKeys) => chunk(array, keepsKeys))),
  array_pad: pad,
  array_unique: ({ args }) => eachArray(args[0], inAnyOrder),
  array_intersect_key: comparingKeys(true),
  array_diff_key: comparingKeys(false),
  array_diff: subset,
  array_diff_assoc: subset,
  array_intersect: subset,
  array_intersect_assoc: subset,
};

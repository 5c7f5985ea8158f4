// What the array rules share: ways to forget the order, the keys or the size of an array.
import { concatenated } from '../../types/arrays.js';
import {
  arrayOf,
  EMPTY_ARRAY,
  listOf,
  tupleOf,
  typeOfKey,
  type AnyArrayType,
  type ShapeType,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, generalArray, isNonEmpty } from '../../types/union.js';
import { spreadArray } from '../array-literals.js';
import type { Flow } from '../flow.js';
import { eachArray } from './rule.js';

/** A shape whose keys are all certainly there. */
export function isExact(array: AnyArrayType): array is ShapeType & { readonly rest: undefined } {
  return array.kind === 'shape' && !array.rest && array.items.every((item) => !item.optional);
}

export function mayBeEmpty(array: AnyArrayType): AnyArrayType {
  const general = generalArray(array);
  return general.kind === 'array' ? { ...general, nonEmpty: false } : general;
}

/** Some of the entries, under their keys. */
export function subsetOf(array: AnyArrayType): AnyArrayType {
  const { key, value } = entriesOfArray(array);
  return arrayOf(key, value);
}

/** All of the entries, under their keys, in any order. */
export function inAnyOrder(array: AnyArrayType): AnyArrayType {
  const { key, value } = entriesOfArray(array);
  return arrayOf(key, value, isNonEmpty(array));
}

/** Integer keys count from 0 again, and string keys stay. */
export function renumbered(array: AnyArrayType): AnyArrayType {
  return concatenated(EMPTY_ARRAY, array);
}

export function keysOf(array: AnyArrayType): AnyArrayType {
  if (isExact(array)) return tupleOf(array.items.map((item) => typeOfKey(item.key)));
  return listOf(entriesOfArray(array).key, isNonEmpty(array));
}

/** One array type for all that an argument can be. */
export function singleArray(flow: Flow, type: Type | undefined): AnyArrayType {
  const arrays = eachArray(type, (array) => array);
  return spreadArray(flow, arrays);
}

// Reads the filter, flags and options that the filter functions are given, in any of the ways to write them:
// `FILTER_NULL_ON_FAILURE`, or `['flags' => FILTER_NULL_ON_FAILURE, 'options' => ['default' => 1]]`.
import { hasOffset, valueAt } from '../../types/arrays.js';
import { upperBound } from '../../types/transform.js';
import {
  alternatives,
  ARRAY,
  EMPTY_ARRAY,
  intOf,
  isArrayType,
  NEVER,
  stringOf,
  type AnyArrayType,
  type Type,
} from '../../types/type.js';
import { mapAlternatives, union } from '../../types/union.js';
import type { Flow } from '../flow.js';
import { singleArray } from './array-forms.js';
import { literalInts } from './rule.js';

export const FILTER_FLAG_EMPTY_STRING_NULL = 1 << 8;
export const FILTER_REQUIRE_ARRAY = 1 << 24;
export const FILTER_REQUIRE_SCALAR = 1 << 25;
export const FILTER_FORCE_ARRAY = 1 << 26;
export const FILTER_NULL_ON_FAILURE = 1 << 27;

/** Flags that are not known are tried in each combination that gives another type. */
const ANY_FLAGS = [0, FILTER_FORCE_ARRAY, FILTER_REQUIRE_ARRAY].flatMap((arrayFlag) => [
  arrayFlag,
  arrayFlag | FILTER_NULL_ON_FAILURE | FILTER_FLAG_EMPTY_STRING_NULL,
]);

export interface FilterSettings {
  /** Undefined if it is not known. */
  readonly filter: number | undefined;
  readonly flags: number;
  /** What is under the key 'options'. */
  readonly options: AnyArrayType;
}

/** The value under a key, or `whenAbsent`, or either. */
export function optionOf(array: AnyArrayType, name: string, whenAbsent: Type): Type {
  const key = stringOf(name);
  return union(valueAt(array, key), hasOffset(array, key) ? NEVER : whenAbsent);
}

/** Every combination of settings that the arguments allow. */
export function possibleSettings(flow: Flow, filter: Type, flagsOrArray: Type): FilterSettings[] {
  return alternatives(upperBound(flagsOrArray)).flatMap((given) => {
    const array = given.kind === 'mixed' ? ARRAY : given;
    if (!isArrayType(array)) return combinations(filter, given, EMPTY_ARRAY);
    const options = mapAlternatives(optionOf(array, 'options', EMPTY_ARRAY), (type) => {
      if (type.kind === 'mixed') return ARRAY;
      return isArrayType(type) ? type : EMPTY_ARRAY;
    });
    return combinations(
      optionOf(array, 'filter', filter),
      optionOf(array, 'flags', intOf(0)),
      singleArray(flow, options),
    );
  });
}

function combinations(filters: Type, allFlags: Type, options: AnyArrayType): FilterSettings[] {
  return (literalInts(filters) ?? [undefined]).flatMap((filter) =>
    (literalInts(allFlags) ?? ANY_FLAGS).map((flags) => ({ filter, flags, options })),
  );
}

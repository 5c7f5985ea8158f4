import type { Expression } from '../../syntax/ast.js';
import { upperBound } from '../../types/transform.js';
import { truthOf } from '../../types/truthiness.js';
import {
  alternatives,
  ARRAY,
  intValue,
  isArrayType,
  NEVER,
  stringValue,
  type AnyArrayType,
  type IntType,
  type Type,
} from '../../types/type.js';
import { mapAlternatives, union } from '../../types/union.js';
import type { Flow } from '../flow.js';

/** A call of one of PHP's own functions. */
export interface BuiltinCall {
  readonly flow: Flow;
  /** In the order of the parameters, with a gap for one that is left out. */
  readonly args: readonly (Type | undefined)[];
  readonly nodes: readonly (Expression | undefined)[];
  /** Where an array of unknown length is unpacked. Each argument from here on stands for any number of them. */
  readonly spreadAt: number | undefined;
}

/** Says more than a docblock can. Undefined leaves it to the signature. */
export type Rule = (call: BuiltinCall) => Type | undefined;
export type Rules = Readonly<Record<string, Rule>>;

/** What the by-reference argument at `position` holds after the call. */
export type OutputRule = (call: BuiltinCall, position: number) => Type | undefined;
export type OutputRules = Readonly<Record<string, OutputRule>>;

/** The result of a call that certainly throws. Any other `never` from a rule means that it knows nothing. */
export const THROWS: Type = { kind: 'never' };

/** Comparing each alternative with each other one stops at this many pairs, and the result is wider. */
export const MAX_PAIRS = 64;

/** Applies an operation to each array that an argument can be. What is unknown is any array. */
export function eachArray(type: Type | undefined, operation: (array: AnyArrayType) => Type): Type {
  const bound = upperBound(type ?? ARRAY);
  if (!alternatives(bound).some(isArrayType)) return operation(ARRAY);
  return mapAlternatives(bound, (alternative) => (isArrayType(alternative) ? operation(alternative) : NEVER));
}

/** For a boolean argument that is false when left out. One that may be either gives both results. */
export function eachTruth(flag: Type | undefined, operation: (isOn: boolean) => Type): Type {
  const truth = flag ? truthOf(flag) : false;
  return truth === undefined ? union(operation(true), operation(false)) : operation(truth);
}

/** The values that an argument can have, if it is a literal integer or a union of them. */
export function literalInts(type: Type): number[] | undefined {
  const values = alternatives(type).map(intValue);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/** Likewise for strings. */
export function literalStrings(type: Type | undefined): string[] | undefined {
  const values = alternatives(type ?? NEVER).map(stringValue);
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/** The smallest range that holds an argument, if it is certainly an integer. */
export function intBounds(type: Type | undefined): IntType | undefined {
  const ints = alternatives(upperBound(type ?? NEVER));
  if (ints.length === 0 || !ints.every((int) => int.kind === 'int')) return undefined;
  return {
    kind: 'int',
    min: Math.min(...ints.map((int) => int.min)),
    max: Math.max(...ints.map((int) => int.max)),
  };
}

export function isLeftOutOrNull(type: Type | undefined): boolean {
  return !type || type.kind === 'null';
}

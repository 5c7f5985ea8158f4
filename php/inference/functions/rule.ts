import type { Expression } from '../../syntax/ast.js';
import { upperBound } from '../../types/transform.js';
import { alternatives, ARRAY, isArrayType, NEVER, type AnyArrayType, type Type } from '../../types/type.js';
import { mapAlternatives } from '../../types/union.js';
import type { Flow } from '../flow.js';

/** A call of one of PHP's own functions. */
export interface BuiltinCall {
  readonly flow: Flow;
  /** In the order of the parameters, with a gap for one that is left out. */
  readonly args: readonly (Type | undefined)[];
  readonly nodes: readonly (Expression | undefined)[];
  /** Whether an array of unknown length was unpacked into it. */
  readonly isSpread: boolean;
}

/** Says more than a docblock can. Undefined leaves it to the signature. */
export type Rule = (call: BuiltinCall) => Type | undefined;
export type Rules = Readonly<Record<string, Rule>>;

/** Applies an operation to each array that an argument can be. What is unknown is any array. */
export function eachArray(type: Type | undefined, operation: (array: AnyArrayType) => Type): Type {
  const bound = upperBound(type ?? ARRAY);
  if (!alternatives(bound).some(isArrayType)) return operation(ARRAY);
  return mapAlternatives(bound, (alternative) => (isArrayType(alternative) ? operation(alternative) : NEVER));
}

// BCMath gives a numeric string unless an operand is out of range, as in `bcdiv($a, '0')`.
// Then PHP 8 throws, and PHP 7.4 returns null or false.
import { alternatives, FALSE, MIXED, NULL, NUMERIC_STRING, scalarValue, type Type } from '../../types/type.js';
import { union } from '../../types/union.js';
import type { Flow } from '../flow.js';
import { THROWS, type Rule, type Rules } from './rule.js';

/** Whether an operand passes a test of its value; undefined if it may. */
function operandIs(operand: Type | undefined, test: (value: number) => boolean): boolean | undefined {
  const outcomes = alternatives(operand ?? MIXED).flatMap((type) => {
    if (type.kind === 'int') return [type.min, type.max, Math.min(Math.max(0, type.min), type.max)].map(test);
    const text = String(scalarValue(type));
    // A longer number may be too near to zero for a double.
    return /^[+-]?\d+(\.\d{1,300})?$/.test(text) ? [test(Number(text))] : [true, false];
  });
  return new Set(outcomes).size === 1 ? outcomes[0] : undefined;
}

const isZero = (value: number): boolean => value === 0;
const isNegative = (value: number): boolean => value < 0;

/** `faults` holds, for each way in which the call can fail, whether it does. */
function resultUnless(flow: Flow, faults: readonly (boolean | undefined)[], failure: Type): Type {
  const isPhp8 = flow.reflector.findFunction('fdiv')?.extension !== undefined;
  if (faults.includes(true)) return isPhp8 ? THROWS : failure;
  return isPhp8 || !faults.includes(undefined) ? NUMERIC_STRING : union(NUMERIC_STRING, failure);
}

const division: Rule = ({ flow, args: [, divisor] }) => resultUnless(flow, [operandIs(divisor, isZero)], NULL);

export const BCMATH_FUNCTIONS: Rules = {
  bcdiv: division,
  bcmod: division,
  bcsqrt: ({ flow, args: [number] }) => resultUnless(flow, [operandIs(number, isNegative)], NULL),
  bcpowmod: ({ flow, args: [, exponent, modulus] }) =>
    resultUnless(flow, [operandIs(exponent, isNegative), operandIs(modulus, isZero)], FALSE),
};

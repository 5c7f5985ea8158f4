// Functions of numbers, which keep literals and ranges: `max($count, 1)` is `int<1, max>`.
import { upperBound, widenLiterals } from '../../types/transform.js';
import {
  alternatives,
  FLOAT,
  floatOf,
  INT,
  intOf,
  intRange,
  intValue,
  isArrayType,
  isNumericText,
  MIXED,
  NEVER,
  NON_NEGATIVE_INT,
  NUMBER,
  stringValue,
  type AnyArrayType,
  type IntType,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, isNonEmpty, mapAlternatives, union, unionOf } from '../../types/union.js';
import { toNumber } from '../casts.js';
import type { Flow } from '../flow.js';
import { binaryResult } from '../operators.js';
import { isExact } from './array-forms.js';
import { eachArray, intBounds, MAX_PAIRS, THROWS, type BuiltinCall, type Rule, type Rules } from './rule.js';

type Extreme = 'min' | 'max';

/** The least and greatest value of a number, or of a word, which PHP compares byte by byte. */
function limitsOf(type: Type): readonly [number, number] | readonly [string, string] | undefined {
  if (type.kind === 'int') return [type.min, type.max];
  if (type.kind === 'float' && type.value !== undefined) return [type.value, type.value];
  const text = stringValue(type);
  if (text === undefined) return undefined;
  return isNumericText(text) ? undefined : [text, text];
}

function isAlwaysLess(a: Type, b: Type): boolean {
  const [greatest, least] = [limitsOf(a)?.[1], limitsOf(b)?.[0]];
  return greatest !== undefined && least !== undefined && typeof greatest === typeof least && greatest < least;
}

function extremeOfPair(extreme: Extreme, a: Type, b: Type): Type {
  if (a.kind === 'int' && b.kind === 'int') return intRange(Math[extreme](a.min, b.min), Math[extreme](a.max, b.max));
  if (isAlwaysLess(a, b)) return extreme === 'min' ? a : b;
  if (isAlwaysLess(b, a)) return extreme === 'min' ? b : a;
  return union(a, b);
}

function extremeOf(flow: Flow, extreme: Extreme, [first = NEVER, ...others]: readonly Type[]): Type {
  return others.reduce((best, next) => {
    if (alternatives(best).length * alternatives(next).length > MAX_PAIRS) return flow.join(best, next);
    return flow.join(...alternatives(best).flatMap((a) => alternatives(next).map((b) => extremeOfPair(extreme, a, b))));
  }, first);
}

/** `min()` and `max()` compare their arguments, or the values of their only argument. */
function extremeRule(extreme: Extreme): Rule {
  return ({ flow, args, spreadAt }) => {
    const types = args.map((type) => type ?? MIXED);
    const [first = MIXED] = types;
    const ofValues = (array: AnyArrayType): Type => {
      if (!isExact(array)) return entriesOfArray(array).value;
      const values = array.items.map((item) => item.type);
      return extremeOf(flow, extreme, values);
    };
    if (spreadAt === undefined) return types.length > 1 ? extremeOf(flow, extreme, types) : eachArray(first, ofValues);
    const mayStandAlone = spreadAt < 2 && alternatives(first).some(isArrayType);
    return flow.join(...types, mayStandAlone ? eachArray(first, ofValues) : NEVER);
  };
}

/** An integer power is a float when the exponent is negative, or the result too large for an integer. */
function powerOfInts(base: IntType, exponent: IntType): Type {
  if (exponent.max < 0) return FLOAT;
  if (intValue(exponent) === 0) return intOf(1);
  if (intValue(exponent) === 1) return base;
  if (exponent.min < 0) return NUMBER;
  const largest = Math.max(Math.abs(base.min), Math.abs(base.max), 1) ** exponent.max;
  const [knownBase, knownExponent] = [intValue(base), intValue(exponent)];
  const isKnown = knownBase !== undefined && knownExponent !== undefined;
  if (!Number.isSafeInteger(Math.round(largest))) {
    if (!isKnown || (largest > 2 ** 62 && largest < 2 ** 64)) return NUMBER;
    return largest <= 2 ** 62 ? INT : FLOAT;
  }
  const exactPower = (number: number, times: number): number => Number(BigInt(number) ** BigInt(times));
  if (isKnown) return intOf(exactPower(knownBase, knownExponent));
  const limit = exactPower(Math.max(Math.abs(base.min), Math.abs(base.max), 1), exponent.max);
  return intRange(base.min >= 0 ? exactPower(base.min, base.min === 0 ? exponent.max : exponent.min) : -limit, limit);
}

function pow({ args: [base, exponent] }: BuiltinCall): Type | undefined {
  if (!base || !exponent) return undefined;
  const [bases = [], exponents = []] = [base, exponent].map((type) => alternatives(upperBound(type)));
  if (bases.length * exponents.length > MAX_PAIRS) return undefined;
  const power = (a: Type, b: Type): Type => {
    // GMP and BcMath\Number overload the operator, and give an object of their own class.
    const object = [a, b].find((type) => type.kind === 'class' && ['GMP', 'BcMath\\Number'].includes(type.name));
    if (object) return object;
    return mapAlternatives(toNumber(a), (x) =>
      mapAlternatives(toNumber(b), (y) => (x.kind === 'int' && y.kind === 'int' ? powerOfInts(x, y) : FLOAT)),
    );
  };
  return unionOf(bases.flatMap((a) => exponents.map((b) => power(a, b))));
}

function abs({ args: [number = MIXED] }: BuiltinCall): Type {
  return mapAlternatives(toNumber(number), (type) => {
    if (type.kind === 'int') return intRange(Math.max(0, type.min, -type.max), Math.max(-type.min, type.max));
    return type.kind === 'float' && type.value !== undefined ? floatOf(Math.abs(type.value)) : FLOAT;
  });
}

function intdiv({ args }: BuiltinCall): Type | undefined {
  const [dividend, divisor] = args.map(intBounds);
  if (intValue(divisor) === 0) return THROWS;
  if (!dividend || !divisor || divisor.min <= 0) return undefined;
  const least = dividend.min / (dividend.min < 0 ? divisor.min : divisor.max);
  const greatest = dividend.max / (dividend.max > 0 ? divisor.min : divisor.max);
  return intRange(Math.trunc(least), Math.trunc(greatest));
}

function randomBetween({ args }: BuiltinCall): Type | undefined {
  if (args.length === 0) return NON_NEGATIVE_INT;
  const [low, high] = args.map(intBounds);
  return low && high ? intRange(low.min, high.max) : undefined;
}

/** Unlike the others, `rand()` takes its bounds in either order. */
function rand({ args }: BuiltinCall): Type | undefined {
  if (args.length === 0) return NON_NEGATIVE_INT;
  return args.length === 2 ? intBounds(unionOf(args.map((type) => type ?? MIXED))) : undefined;
}

function total(operator: '+' | '*'): Rule {
  const identity = intOf(operator === '+' ? 0 : 1);
  return ({ args }) =>
    eachArray(args[0], (array) => {
      if (isExact(array))
        return array.items.reduce((result, item) => binaryResult(operator, result, toNumber(item.type)), identity);
      const numbers = widenLiterals(toNumber(entriesOfArray(array).value));
      return union(numbers, isNonEmpty(array) ? NEVER : identity);
    });
}

export const MATH_FUNCTIONS: Rules = {
  min: extremeRule('min'),
  max: extremeRule('max'),
  pow,
  abs,
  intdiv,
  rand,
  mt_rand: randomBetween,
  random_int: randomBetween,
  array_sum: total('+'),
  array_product: total('*'),
};

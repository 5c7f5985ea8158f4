// The results of arithmetic, bitwise and string operators.
import type { BinaryOperator, Unary } from '../syntax/ast.js';
import { added } from '../types/arrays.js';
import { upperBound } from '../types/transform.js';
import {
  alternatives,
  ARRAY,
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
  NUMBER,
  NUMERIC_STRING,
  scalarValue,
  STRING,
  type IntType,
  type Type,
} from '../types/type.js';
import { isNonEmpty, mapAlternatives, union, unionOf } from '../types/union.js';
import { castType, concatenate, toNumber } from './casts.js';

/** With more pairs of operands than this, literals are taken as their ranges. */
const MAX_PAIRS = 32;
const ARITHMETIC: Partial<Record<BinaryOperator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
};
const INTEGER: Partial<Record<BinaryOperator, (a: bigint, b: bigint) => bigint | undefined>> = {
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b >= 0n && b < 64n ? a << b : undefined),
  '>>': (a, b) => (b >= 0n ? a >> b : undefined),
};

export function binaryResult(operator: BinaryOperator, left: Type, right: Type): Type {
  if (operator === '.') return concatenate(left, right);
  if (operator === '<=>') return intRange(-1, 1);
  const [a, b] = [upperBound(left), upperBound(right)];
  if (operator === '+' && [a, b].some((type) => type.kind === 'mixed' || alternatives(type).some(isArrayType)))
    return eachPair(a, b, plus);
  const fold = ARITHMETIC[operator];
  if (fold) return eachPair(toNumber(a), toNumber(b), (x, y) => arithmetic(operator, fold, x, y));
  const isBitwise = operator === '&' || operator === '|' || operator === '^';
  if (isBitwise && [a, b].every((type) => alternatives(type).every((part) => part.kind === 'string'))) return STRING;
  if (isBitwise && a.kind === 'mixed' && b.kind === 'mixed') return union(INT, STRING);
  return eachPair(castType('int', a), castType('int', b), (x, y) =>
    x.kind === 'int' && y.kind === 'int' ? integer(operator, x, y) : INT,
  );
}

function eachPair(left: Type, right: Type, combine: (a: Type, b: Type) => Type): Type {
  const isCrowded = alternatives(left).length * alternatives(right).length > MAX_PAIRS;
  const [as = [], bs = []] = [left, right].map((type) => alternatives(isCrowded ? withIntsJoined(type) : type));
  const result = unionOf(as.flatMap((a) => bs.map((b) => combine(a, b))));
  return result.kind === 'never' ? MIXED : result;
}

function withIntsJoined(type: Type): Type {
  const ints = alternatives(type).filter((part) => part.kind === 'int');
  const hull = intRange(Math.min(...ints.map((int) => int.min)), Math.max(...ints.map((int) => int.max)));
  return mapAlternatives(type, (part) => (part.kind === 'int' ? hull : part.kind === 'float' ? FLOAT : part));
}

function plus(a: Type, b: Type): Type {
  if (isArrayType(a) && isArrayType(b)) return added(a, b);
  if (a.kind === 'mixed' && b.kind === 'mixed') return union(ARRAY, NUMBER);
  const array = [a, b].find(isArrayType);
  if (!array) return binaryResult('+', toNumber(a), toNumber(b));
  return a.kind === 'mixed' || b.kind === 'mixed' ? { ...ARRAY, nonEmpty: isNonEmpty(array) } : NEVER;
}

function arithmetic(operator: BinaryOperator, fold: (a: number, b: number) => number, a: Type, b: Type): Type {
  const [x, y] = [scalarValue(a), scalarValue(b)];
  if (operator === '/' && y === 0) return NEVER;
  if (typeof x === 'number' && typeof y === 'number') {
    const result = fold(x, y);
    return a.kind === 'int' && b.kind === 'int' && Number.isInteger(result) && Math.abs(result) < 2 ** 63
      ? intOf(result)
      : floatOf(result);
  }
  if (a.kind !== 'int' || b.kind !== 'int') return FLOAT;
  if (operator === '/' || operator === '**') return y === 1 ? a : NUMBER;
  const corners = [fold(a.min, b.min), fold(a.min, b.max), fold(a.max, b.min), fold(a.max, b.max)].filter(
    (corner) => !Number.isNaN(corner),
  );
  return corners.length > 0 ? intRange(Math.min(...corners), Math.max(...corners)) : intOf(0);
}

function integer(operator: BinaryOperator, a: IntType, b: IntType): Type {
  const [x, y] = [intValue(a), intValue(b)];
  const exact = x === undefined || y === undefined ? undefined : INTEGER[operator]?.(BigInt(x), BigInt(y));
  if (exact !== undefined) return intOf(Number(exact));
  if (operator === '%' && b.min > 0) return intRange(a.min >= 0 ? 0 : 1 - b.max, b.max - 1);
  const mask = operator === '&' ? (y ?? x) : undefined;
  return mask !== undefined && mask >= 0 ? intRange(0, mask) : INT;
}

export function unaryResult(operator: Exclude<Unary['operator'], '!' | '@'>, operand: Type): Type {
  if (operator !== '~') return binaryResult('*', operand, intOf(operator === '-' ? -1 : 1));
  return mapAlternatives(operand, (type) =>
    type.kind === 'string' ? STRING : binaryResult('-', intOf(-1), castType('int', type)),
  );
}

/** After `++` or `--`. */
export function updateResult(operator: '++' | '--', operand: Type): Type {
  return mapAlternatives(upperBound(operand), (type) => {
    if (type.kind === 'null') return operator === '++' ? intOf(1) : type;
    if (
      type.kind === 'string' &&
      !(type.value !== undefined && isNumericText(type.value)) &&
      type.traits !== NUMERIC_STRING.traits
    ) {
      return type.value === undefined ? union(NUMBER, STRING) : STRING;
    }
    const isNumeric = type.kind === 'int' || type.kind === 'float' || type.kind === 'string';
    return isNumeric ? binaryResult(operator === '++' ? '+' : '-', type, intOf(1)) : type;
  });
}

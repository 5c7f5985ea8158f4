import type { Cast } from '../syntax/ast.js';
import { upperBound } from '../types/transform.js';
import { truthOf } from '../types/truthiness.js';
import {
  alternatives,
  ARRAY,
  boolOf,
  classType,
  EMPTY_ARRAY,
  FLOAT,
  floatOf,
  INT,
  intOf,
  intRange,
  isArrayType,
  isNumericText,
  NULL,
  NUMBER,
  NUMERIC_STRING,
  OBJECT,
  scalarValue,
  shapeOf,
  STRING,
  stringOf,
  StringTrait,
  stringWith,
  tupleOf,
  VOID,
  type StringType,
  type Type,
} from '../types/type.js';
import { mapAlternatives, union, unionOf } from '../types/union.js';

export function castType(to: Cast['to'], type: Type): Type {
  switch (to) {
    case 'bool':
      return boolOf(truthOf(type));
    case 'int':
      return mapAlternatives(upperBound(type), toInt);
    case 'float':
      return mapAlternatives(toNumber(type), (number) => floatOf(Number(scalarValue(number))));
    case 'string':
      return toStringType(type);
    case 'array':
      return mapAlternatives(type, toArray);
    case 'object':
      return mapAlternatives(type, toObject);
    case 'unset':
      return NULL;
    case 'void':
      return VOID;
  }
}

function toInt(type: Type): Type {
  if (type.kind === 'int') return type;
  if (type.kind === 'bool' || isArrayType(type))
    return truthOf(type) === undefined ? intRange(0, 1) : intOf(Number(truthOf(type)));
  const value = scalarValue(type);
  return value === undefined
    ? INT
    : intOf(Math.trunc(typeof value === 'string' ? parseFloat(value) || 0 : Number(value)));
}

/** As an operand of arithmetic. */
export function toNumber(type: Type): Type {
  return mapAlternatives(upperBound(type), (alternative) => {
    if (alternative.kind === 'float') return alternative;
    if (alternative.kind === 'int' || alternative.kind === 'bool' || alternative.kind === 'null')
      return toInt(alternative);
    if (alternative.kind !== 'string' || alternative.value === undefined || !isNumericText(alternative.value))
      return NUMBER;
    const number = Number(alternative.value);
    return /[.eE]/.test(alternative.value)
      ? floatOf(number)
      : Number.isSafeInteger(number)
        ? intOf(number)
        : union(INT, FLOAT);
  });
}

function toStringType(type: Type): Type {
  return mapAlternatives(upperBound(type), (alternative) => {
    if (alternative.kind === 'string') return alternative;
    const value = scalarValue(alternative);
    if (value !== undefined)
      return stringOf(value === true ? '1' : value === false || value === null ? '' : String(value));
    if (alternative.kind === 'bool') return union(stringOf(''), stringOf('1'));
    return alternative.kind === 'int' || alternative.kind === 'float' ? NUMERIC_STRING : STRING;
  });
}

/** More possible results than this are described and not listed. */
const MAX_COMBINATIONS = 16;
const MAX_LITERAL_LENGTH = 500;

export function concatenate(left: Type, right: Type): Type {
  const [heads = [], tails = []] = [left, right].map((type) =>
    alternatives(toStringType(type)).filter((part) => part.kind === 'string'),
  );
  const isShortLiteral = ({ value }: StringType): boolean => value !== undefined && value.length < MAX_LITERAL_LENGTH;
  if (heads.length * tails.length <= MAX_COMBINATIONS && [...heads, ...tails].every(isShortLiteral)) {
    return unionOf(heads.flatMap((head) => tails.map((tail) => stringOf(`${head.value}${tail.value}`))));
  }
  const [first = 0, second = 0] = [heads, tails].map((parts) =>
    parts.reduce((traits, part) => traits & part.traits, -1),
  );
  const bothNonEmpty = first & second & StringTrait.nonEmpty ? StringTrait.nonFalsy : 0;
  return stringWith(
    ((first | second) & StringTrait.nonFalsy) |
      bothNonEmpty |
      (first & second & (StringTrait.literal | StringTrait.lowercase)),
  );
}

function toArray(type: Type): Type {
  const bound = upperBound(type);
  if (isArrayType(bound)) return type;
  if (type.kind === 'null') return EMPTY_ARRAY;
  if (type.kind === 'object' && type.properties) return shapeOf(type.properties);
  return ['bool', 'int', 'float', 'string', 'resource'].includes(bound.kind) ? tupleOf([type]) : ARRAY;
}

function toObject(type: Type): Type {
  const plain = classType('stdClass');
  if (type.kind === 'shape' && type.items.length > 0)
    return { kind: 'intersection', types: [{ kind: 'object', properties: type.items }, plain] };
  if (type.kind === 'mixed' || type.kind === 'iterable') return OBJECT;
  return ['class', 'object', 'intersection', 'template', 'callable'].includes(type.kind) ? type : plain;
}

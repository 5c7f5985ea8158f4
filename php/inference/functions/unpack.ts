// `unpack()` with a literal format that names its fields: 'nport/a4tag' gives `array{port: int<0, 65535>, tag: string}`.
import { withItem } from '../../types/arrays.js';
import {
  EMPTY_ARRAY,
  FALSE,
  FLOAT,
  INT,
  intRange,
  STRING,
  stringValue,
  type AnyArrayType,
  type ShapeItem,
  type Type,
} from '../../types/type.js';
import { union } from '../../types/union.js';
import type { BuiltinCall, Rules } from './rule.js';

/** A code, an optional length or count, and a name. */
const FIELD = /^([a-zA-Z])(\d+|\*)?([a-zA-Z_]\w{0,99})$/;
const TEXT_CODES = 'aAZhH';
const NUMBER_CODES: readonly (readonly [codes: string, type: Type])[] = [
  ['c', intRange(-128, 127)],
  ['C', intRange(0, 255)],
  ['Snv', intRange(0, 65535)],
  ['siIlLNVqQJP', INT],
  ['fgGdeE', FLOAT],
];

function fieldOf(text: string): ShapeItem | undefined {
  const [, code, count, key] = FIELD.exec(text) ?? [];
  if (code === undefined || key === undefined) return undefined;
  if (TEXT_CODES.includes(code)) return { key, type: STRING, optional: false };
  const type = NUMBER_CODES.find(([codes]) => codes.includes(code))?.[1];
  // A number with a count makes several keys, each with a number after the name.
  return type && count === undefined ? { key, type, optional: false } : undefined;
}

function unpack({ args: [format] }: BuiltinCall): Type | undefined {
  const fields = stringValue(format)?.split('/').map(fieldOf);
  if (!fields?.every((field) => field !== undefined)) return undefined;
  return union(fields.reduce<AnyArrayType>(withItem, EMPTY_ARRAY), FALSE);
}

export const UNPACK_FUNCTIONS: Rules = { unpack };

// What a format of one letter gives: `date('Y')` is a numeric string, and `idate('m')` is `int<1, 12>`.
import { intRange, NUMERIC_STRING, stringValue, type Type } from '../../types/type.js';
import { literalStrings, type Rule, type Rules } from './rule.js';

const NUMERIC_FORMAT = /^[djNwzWmntLoYyBgGhHisuvIZU]$/;
const IDATE_RANGES = new Map<string, Type>([
  ['B', intRange(0, 999)],
  ['d', intRange(1, 31)],
  ['h', intRange(1, 12)],
  ['H', intRange(0, 23)],
  ['i', intRange(0, 59)],
  ['I', intRange(0, 1)],
  ['L', intRange(0, 1)],
  ['m', intRange(1, 12)],
  ['s', intRange(0, 59)],
  ['t', intRange(28, 31)],
  ['w', intRange(0, 6)],
  ['W', intRange(1, 53)],
  ['z', intRange(0, 365)],
]);

const date: Rule = ({ args: [format] }) =>
  literalStrings(format)?.every((text) => NUMERIC_FORMAT.test(text)) ? NUMERIC_STRING : undefined;

export const DATE_FUNCTIONS: Rules = {
  date,
  gmdate: date,
  idate: ({ args: [format] }) => IDATE_RANGES.get(stringValue(format) ?? ''),
};

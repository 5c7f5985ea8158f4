// Date functions with a literal format or time: `date('Y')` is a numeric string, and `strtotime('+1 day')` cannot fail.
import { classType, INT, intRange, NUMERIC_STRING, stringOf, stringValue, type Type } from '../../types/type.js';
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

/** The times that every version of PHP can read. For any other, the result may be false. */
const PLAIN_TIME =
  /^(now|today|tomorrow|yesterday|midnight|noon|[+-]?\d{1,4} (second|minute|hour|day|week|month|year)s?( ago)?)$/;

function unlessUnreadable(result: Type): Rule {
  return ({ args: [time = stringOf('now')] }) =>
    literalStrings(time)?.every((text) => PLAIN_TIME.test(text)) ? result : undefined;
}

const date: Rule = ({ args: [format] }) =>
  literalStrings(format)?.every((text) => NUMERIC_FORMAT.test(text)) ? NUMERIC_STRING : undefined;

export const DATE_FUNCTIONS: Rules = {
  date,
  gmdate: date,
  strtotime: unlessUnreadable(INT),
  date_create: unlessUnreadable(classType('DateTime')),
  date_create_immutable: unlessUnreadable(classType('DateTimeImmutable')),
  idate: ({ args: [format] }) => IDATE_RANGES.get(stringValue(format) ?? ''),
};

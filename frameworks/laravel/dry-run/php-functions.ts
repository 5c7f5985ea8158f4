// The functions of PHP and of `Str` with which migrations and route files put names and lists together.
import { basename, dirname } from 'node:path';
import { lowerAscii } from '../../../daemon/api/index.js';
import { byWords, lowerFirst } from '../../classes.js';
import { inflector, plural, snake } from '../names.js';
import { joinedText } from './operators.js';
import {
  ArrayBuilder,
  arrayFrom,
  arrayIn,
  entriesIn,
  isKind,
  itemAt,
  keyOf,
  listFrom,
  madeFrom,
  type PlainValue,
  printed,
  scalarOf,
  textsOf,
  truthOf,
  usual,
  type Value,
  valuesIn,
} from './values.js';

type OnTexts = (...texts: string[]) => Value;
type OnValues = (...values: PlainValue[]) => Value;

const MAX_RANGE = 1000;
const SPACE = ' \t\n\r';

const upperAscii = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const upperFirst = (text: string): string => upperAscii(text.slice(0, 1)) + text.slice(1);
const studly = (text: string): string => text.split(/[-_ ]/).map(upperFirst).join('');

function trimStart(text: string, characters = SPACE): string {
  let start = 0;
  while (start < text.length && characters.includes(text.charAt(start))) start++;
  return text.slice(start);
}

function trimEnd(text: string, characters = SPACE): string {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Those of `Str` start with `str::`. */
const ON_TEXTS = byWords<OnTexts>({
  'strtolower mb_strtolower str::lower': lowerAscii,
  'strtoupper str::upper': upperAscii,
  'ucfirst str::ucfirst': upperFirst,
  lcfirst: lowerFirst,
  trim: (text, characters) => trimEnd(trimStart(text, characters), characters),
  ltrim: trimStart,
  rtrim: trimEnd,
  str_replace: (search, by, text = '') => (search ? joinedText([text.split(search).join(by)]) : text),
  explode: (separator, text = '', limit) => (limit === undefined ? listFrom(text.split(separator)) : undefined),
  'str_contains str::contains': (text, part = '') => text.includes(part),
  'str_starts_with str::startsWith': (text, part = '') => text.startsWith(part),
  'str_ends_with str::endsWith': (text, part = '') => text.endsWith(part),
  sprintf: (format, ...values) =>
    /%[^sd]/.test(format) ? undefined : joinedText([format.replace(/%[sd]/g, () => values.shift() ?? '')]),
  basename: (path, ending) => basename(path, ending),
  dirname: (path, levels = '1') =>
    Array.from({ length: Math.min(Number(levels), MAX_RANGE) }).reduce<string>((folder) => dirname(folder), path),
  'realpath strval': (text) => text,
  class_basename: (name) => name.slice(name.lastIndexOf('\\') + 1),
  'str::snake': (text, separator = '_') => snake(text).replaceAll('_', separator),
  'str::kebab': (text) => lowerAscii(text.replace(/(?<=.)(?=[A-Z])/g, '-')),
  'str::studly': studly,
  'str::camel': (text) => lowerFirst(studly(text)),
  'str::plural': (text) => plural(text),
  'str::singular': (text) => inflector().singular(text),
});

const isAllKnown = (array: Value): boolean =>
  arrayIn(array)?.isWhole === true && valuesIn(array).every((item) => scalarOf(item) !== undefined);
const sameWholeness = (array: Value, items: Value[]): Value => listFrom(items, arrayIn(array)?.isWhole ?? false);

const ON_VALUES = byWords<OnValues>({
  get_class: (value) => (isKind(value, 'object') ? value.class.name : undefined),
  is_null: (value) => value === null,
  is_string: (value) => typeof value === 'string',
  'is_int is_integer': (value) => Number.isInteger(value),
  is_array: (value) => isKind(value, 'array'),
  count: (array) => (arrayIn(array)?.isWhole ? arrayIn(array)?.items.size : undefined),
  array_keys: (array) =>
    sameWholeness(
      array,
      entriesIn(array).map(([key]) => key),
    ),
  array_values: (array) => sameWholeness(array, valuesIn(array)),
  'array_key_exists key_exists': (key, array) =>
    arrayIn(array)?.items.has(keyOf(key) ?? '') || (arrayIn(array)?.isWhole ? false : undefined),
  in_array: (item, array) =>
    valuesIn(array).some((listed) => scalarOf(listed) === item) || (isAllKnown(array) ? false : undefined),
  'implode join': (separator, array) =>
    isAllKnown(array)
      ? joinedText(
          valuesIn(array)
            .flatMap((item) => [separator, item])
            .slice(1),
        )
      : undefined,
  array_diff: (array, others) =>
    isAllKnown(array) && isAllKnown(others)
      ? arrayFrom(entriesIn(array).filter(([, item]) => !textsOf(others).includes(printed(item) ?? '')))
      : undefined,
  // An item whose truth is unknown stays, as it is unknown anyway.
  array_filter: (array, test) =>
    arrayIn(array)?.isWhole && test === undefined
      ? arrayFrom(entriesIn(array).filter(([, item]) => truthOf(item) !== false))
      : undefined,
  // The cases of a backed enum stand for their values already.
  array_column: (array, key) =>
    sameWholeness(
      array,
      valuesIn(array).map((row) => (key === 'value' && !arrayIn(row) ? row : itemAt(row, key))),
    ),
  range: (first, last, step) =>
    typeof first === 'number' &&
    typeof last === 'number' &&
    step === undefined &&
    last >= first &&
    last - first < MAX_RANGE
      ? listFrom(Array.from({ length: last - first + 1 }, (_, index) => first + index))
      : undefined,
});

/** Undefined if the function is not one of these. */
export function callPhpFunction(name: string, values: readonly Value[]): { readonly result: Value } | undefined {
  const [onTexts, onValues] = [ON_TEXTS.get(name), ON_VALUES.get(name)];
  if (name === 'array_merge')
    return { result: values.reduce((merged, array) => merged.unpack(array), new ArrayBuilder()).build() };
  if (!onTexts && !onValues) return undefined;
  const texts = values.flatMap((value) => printed(value) ?? []);
  if (values.length === 0 || values.includes(undefined) || (onTexts && texts.length < values.length))
    return { result: undefined };
  return { result: madeFrom(values, onTexts ? onTexts(...texts) : onValues?.(...values.map(usual))) };
}

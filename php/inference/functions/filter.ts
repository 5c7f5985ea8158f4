// The filter extension. `filter_var($text, FILTER_VALIDATE_INT)` is `int|false`; flags and options change what stands
// for failure, which integers pass, and whether arrays are filtered element by element.
import { lowerAscii } from '../../text/bytes.js';
import { countOf, hasOffset, mapValues, valueAt } from '../../types/arrays.js';
import { intersect, subtract } from '../../types/narrow.js';
import { isSubtype } from '../../types/subtype.js';
import { upperBound } from '../../types/transform.js';
import { truthOf } from '../../types/truthiness.js';
import {
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  FALSE,
  FLOAT,
  INT,
  intOf,
  intRange,
  intValue,
  isArrayType,
  MIXED,
  NEVER,
  NULL,
  SCALAR,
  scalarValue,
  shapeOf,
  STRING,
  stringOf,
  StringTrait,
  stringValue,
  stringWith,
  TRUE,
  tupleOf,
  typeOfKey,
  type AnyArrayType,
  type IntType,
  type ShapeItem,
  type Type,
} from '../../types/type.js';
import { mapAlternatives, union, unionOf } from '../../types/union.js';
import type { Flow } from '../flow.js';
import {
  FILTER_FLAG_EMPTY_STRING_NULL,
  FILTER_FORCE_ARRAY,
  FILTER_NULL_ON_FAILURE,
  FILTER_REQUIRE_ARRAY,
  FILTER_REQUIRE_SCALAR,
  optionOf,
  possibleSettings,
  type FilterSettings,
} from './filter-settings.js';
import { eachArray, intBounds, type BuiltinCall, type Rules } from './rule.js';
import { convertedTo } from './variables.js';

const FILTER_VALIDATE_INT = 257;
const FILTER_VALIDATE_BOOL = 258;
const FILTER_VALIDATE_FLOAT = 259;
const FILTER_SANITIZE_STRING = 513;
const FILTER_DEFAULT = 516;
const SANITIZERS = new Set([FILTER_SANITIZE_STRING, 514, 515, FILTER_DEFAULT, 517, 518, 519, 520, 521, 522, 523]);
const NON_FALSY_STRING = stringWith(StringTrait.nonFalsy);
const TEXT_VALIDATORS = new Map<number, Type>([
  [272, STRING], // REGEXP
  [273, NON_FALSY_STRING], // URL
  [274, NON_FALSY_STRING], // EMAIL
  [275, NON_FALSY_STRING], // IP
  [276, NON_FALSY_STRING], // MAC
  [277, STRING], // DOMAIN
]);

/** What a request holds under one name. */
const REQUEST_VALUE = union(STRING, ARRAY);

/** What a filter makes of one value. */
interface Verdict {
  /** `never` if the value cannot pass. */
  readonly passed: Type;
  readonly mayFail: boolean;
}

function validateInt(flow: Flow, input: Type, { options }: FilterSettings): Verdict {
  const limit = (name: string, whenAbsent: Type): IntType => intBounds(optionOf(options, name, whenAbsent)) ?? INT;
  const [least, greatest] = [limit('min_range', INT), limit('max_range', INT)];
  const allowed = intRange(least.min, greatest.max);
  // Every filter reads its input as text, so `true` and 1.0 pass as 1, and 1.5 fails.
  const text = scalarValue(input) === undefined ? undefined : stringValue(convertedTo('string', input));
  if (text !== undefined && !/^[^.]*\d[^.]*$/.test(text)) return { passed: NEVER, mayFail: true };
  const number = text !== undefined && /^(0|[+-]?[1-9]\d{0,14})$/.test(text) ? intOf(Number(text)) : input;
  if (number.kind !== 'int') return { passed: allowed, mayFail: true };
  const mayBeTooSmall = hasOffset(options, stringOf('min_range')) !== false && number.min < least.max;
  const mayBeTooLarge = hasOffset(options, stringOf('max_range')) !== false && number.max > greatest.min;
  return { passed: intersect(number, allowed, flow.reflector), mayFail: mayBeTooSmall || mayBeTooLarge };
}

function validateFloat(input: Type, { options }: FilterSettings): Verdict {
  if (input.kind === 'null' || scalarValue(input) === false) return { passed: NEVER, mayFail: true };
  // A float that is not a literal may be INF or NAN, which fail.
  const isFinite = input.kind === 'int' || typeof scalarValue(input) === 'number';
  return { passed: FLOAT, mayFail: !isFinite || intValue(countOf(options)) !== 0 };
}

function validateBool(input: Type): Verdict {
  if (input.kind === 'bool') return { passed: input, mayFail: false };
  const value = scalarValue(input);
  if (value === undefined || input.kind === 'float') return { passed: BOOL, mayFail: true };
  const word = lowerAscii(String(value ?? '')).replace(/^[ \t\r\v\n]+|[ \t\r\v\n]+$/g, '');
  if (['1', 'true', 'on', 'yes'].includes(word)) return { passed: TRUE, mayFail: false };
  if (['0', 'false', 'off', 'no', ''].includes(word)) return { passed: FALSE, mayFail: false };
  return { passed: NEVER, mayFail: true };
}

function sanitize(flow: Flow, input: Type, { filter, flags }: FilterSettings): Verdict {
  // Only an object that has no `__toString()` fails.
  const mayFail = !isSubtype(input, union(SCALAR, NULL), flow.reflector);
  const changesNothing = filter === FILTER_DEFAULT && flags % FILTER_REQUIRE_ARRAY === 0;
  const text = changesNothing && !mayFail ? convertedTo('string', input) : STRING;
  return { passed: flags & FILTER_FLAG_EMPTY_STRING_NULL ? union(text, NULL) : text, mayFail };
}

function verdictOn(flow: Flow, input: Type, settings: FilterSettings): Verdict {
  const { filter = 0 } = settings;
  if (filter === FILTER_VALIDATE_INT) return validateInt(flow, input, settings);
  if (filter === FILTER_VALIDATE_FLOAT) return validateFloat(input, settings);
  if (filter === FILTER_VALIDATE_BOOL) return validateBool(input);
  if (SANITIZERS.has(filter)) return sanitize(flow, input, settings);
  return { passed: TEXT_VALIDATORS.get(filter) ?? MIXED, mayFail: true };
}

function failureOf(flow: Flow, { flags }: FilterSettings): Type {
  // Before PHP 8.5 brought this flag, its bit had another meaning.
  const throwFlag = flow.reflector.findConstant('FILTER_THROW_ON_FAILURE');
  if (throwFlag && flags & (intValue(flow.reflector.constantType(throwFlag)) ?? 0)) return NEVER;
  return flags & FILTER_NULL_ON_FAILURE ? NULL : FALSE;
}

/** The default replaces whatever looks like failure, so also the `false` that 'off' validates to. */
function filterScalar(flow: Flow, input: Type, settings: FilterSettings): Type {
  const { passed, mayFail } = verdictOn(flow, input, settings);
  const failure = failureOf(flow, settings);
  const result = union(passed, mayFail ? failure : NEVER);
  const takesDefault =
    hasOffset(settings.options, stringOf('default')) !== false &&
    intersect(result, failure, flow.reflector).kind !== 'never';
  if (!takesDefault) return result;
  return union(subtract(result, failure, flow.reflector), optionOf(settings.options, 'default', failure));
}

/** An array inside the array stays an array, and is filtered in its turn. */
function filterElements(flow: Flow, array: AnyArrayType, settings: FilterSettings): Type {
  return mapValues(array, (element) =>
    mapAlternatives(upperBound(element), (type) => {
      if (isArrayType(type)) return filterElements(flow, type, settings);
      return union(filterScalar(flow, type, settings), mayBeUnknownArray(type) ? ARRAY : NEVER);
    }),
  );
}

function mayBeUnknownArray({ kind }: Type): boolean {
  return kind === 'mixed' || kind === 'iterable' || kind === 'callable';
}

/** A scalar where an array is required, or the reverse, fails without taking the default. */
function filterValue(flow: Flow, input: Type, settings: FilterSettings): Type {
  const { filter = 0, flags } = settings;
  const isKnown = (filter >= FILTER_VALIDATE_INT && filter <= FILTER_VALIDATE_FLOAT) || SANITIZERS.has(filter);
  if (!isKnown && !TEXT_VALIDATORS.has(filter)) return MIXED;
  const takesArrays = flags & (FILTER_REQUIRE_ARRAY | FILTER_FORCE_ARRAY) && !(flags & FILTER_REQUIRE_SCALAR);
  const ofArray = (array: AnyArrayType): Type =>
    takesArrays ? filterElements(flow, array, settings) : failureOf(flow, settings);
  const ofScalar = (scalar: Type): Type => {
    if (flags & FILTER_REQUIRE_ARRAY) return failureOf(flow, settings);
    const result = filterScalar(flow, scalar, settings);
    return flags & FILTER_FORCE_ARRAY ? tupleOf([result]) : result;
  };
  return mapAlternatives(upperBound(input), (type) => {
    if (isArrayType(type)) return ofArray(type);
    return union(ofScalar(type), mayBeUnknownArray(type) ? ofArray(ARRAY) : NEVER);
  });
}

function filterWith(flow: Flow, input: Type, filter: Type = intOf(FILTER_DEFAULT), options: Type = intOf(0)): Type {
  return unionOf(possibleSettings(flow, filter, options).map((settings) => filterValue(flow, input, settings)));
}

/** A name that the request lacks gives the default, or else whichever of null and false does not mean failure. */
function filterInput({ flow, args: [, , filter = intOf(FILTER_DEFAULT), options = intOf(0)] }: BuiltinCall): Type {
  const whenAbsent = possibleSettings(flow, filter, options).map((settings) =>
    optionOf(settings.options, 'default', settings.flags & FILTER_NULL_ON_FAILURE ? FALSE : NULL),
  );
  return union(filterWith(flow, REQUEST_VALUE, filter, options), ...whenAbsent);
}

/** One key of a definition such as `['age' => FILTER_VALIDATE_INT, 'tags' => ['flags' => FILTER_FORCE_ARRAY]]`. */
function filterField(flow: Flow, input: AnyArrayType, field: ShapeItem, addsEmpty: boolean | undefined): ShapeItem {
  const key = typeOfKey(field.key);
  const value = valueAt(input, key);
  const filtered = mapAlternatives(field.type, (definition) =>
    isArrayType(definition) ? filterWith(flow, value, undefined, definition) : filterWith(flow, value, definition),
  );
  if (hasOffset(input, key)) return { ...field, type: filtered };
  const type = union(filtered, addsEmpty === false ? NEVER : NULL);
  return { ...field, type, optional: field.optional || addsEmpty !== true };
}

function filterArray(
  flow: Flow,
  input: AnyArrayType,
  definitions = intOf(FILTER_DEFAULT),
  addEmpty: Type = TRUE,
): Type {
  return mapAlternatives(definitions, (definition) => {
    if (definition.kind === 'shape' && !definition.rest) {
      const fields = definition.items.map((field) => filterField(flow, input, field, truthOf(addEmpty)));
      return shapeOf(fields.filter((field) => field.type.kind !== 'never'));
    }
    if (isArrayType(definition)) return ARRAY;
    const filtered = filterWith(flow, input, definition, intOf(FILTER_REQUIRE_ARRAY));
    return filtered.kind === 'mixed' ? union(ARRAY, FALSE) : filtered;
  });
}

export const FILTER_FUNCTIONS: Rules = {
  filter_var: ({ flow, args: [input = MIXED, filter, options] }) => filterWith(flow, input, filter, options),
  filter_input: filterInput,
  filter_var_array: ({ flow, args: [input, definitions, addEmpty] }) =>
    eachArray(input, (array) => filterArray(flow, array, definitions, addEmpty)),
  filter_input_array: ({ flow, args: [, definitions, addEmpty] }) =>
    union(filterArray(flow, arrayOf(ARRAY_KEY, REQUEST_VALUE), definitions, addEmpty), FALSE, NULL),
};

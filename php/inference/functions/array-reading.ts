// Functions that take keys, values or a count out of an array: `array_key_first(['a' => 1])` is 'a'.
import { asKeyType, countOf, hasOffset, valueAt, valuesOf } from '../../types/arrays.js';
import { entriesOf } from '../../types/iteration.js';
import { isSubtype } from '../../types/subtype.js';
import { upperBound } from '../../types/transform.js';
import {
  alternatives,
  arrayOf,
  boolOf,
  FALSE,
  INT,
  intRange,
  intValue,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  NULL,
  SCALAR,
  stringValue,
  TRUE,
  typeOfKey,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, isNonEmpty, mapAlternatives, nullable, union, withoutNull } from '../../types/union.js';
import { propertyValue } from '../fetches.js';
import type { Flow } from '../flow.js';
import { keysOf, mayBeEmpty } from './array-forms.js';
import { eachArray, eachTruth, intBounds, type BuiltinCall, type Rule, type Rules } from './rule.js';

/** The first or last key or value, or `whenEmpty`. */
function endOf(end: 0 | -1, part: 'key' | 'value', whenEmpty: Type): Rule {
  return ({ args }) =>
    eachArray(args[0], (array) => {
      const item = array.kind === 'shape' && !array.rest ? array.items.at(end) : undefined;
      if (item && !item.optional) return part === 'key' ? typeOfKey(item.key) : item.type;
      return union(entriesOfArray(array)[part], isNonEmpty(array) ? NEVER : whenEmpty);
    });
}

/** The array's internal pointer is not followed, so it may be past the end even of a full array. */
function atPointer(part: 'key' | 'value', pastTheEnd: Type): Rule {
  return ({ args }) => eachArray(args[0], (array) => union(entriesOfArray(array)[part], pastTheEnd));
}

/** The pointer functions take objects too, whose properties can be anything. */
function forArraysOnly(rule: Rule): Rule {
  return (call) => (mayBeObject(call.args[0] ?? MIXED) ? undefined : rule(call));
}

function mayBeObject(type: Type): boolean {
  return alternatives(upperBound(type)).some(({ kind }) => ['class', 'object', 'intersection'].includes(kind));
}

function count({ flow, args: [counted, mode] }: BuiltinCall): Type | undefined {
  if (!counted || !alternatives(counted).every(isArrayType)) return undefined;
  const countsNested = mode !== undefined && intValue(mode) !== 0;
  return eachArray(counted, (array) => {
    const isFlat = isSubtype(entriesOfArray(array).value, nullable(SCALAR), flow.reflector);
    return countsNested && !isFlat ? intRange(intBounds(countOf(array))?.min ?? 0, Infinity) : countOf(array);
  });
}

function keyExists({ args: [key, array] }: BuiltinCall): Type | undefined {
  return key && array && isArrayType(array) ? boolOf(hasOffset(array, key)) : undefined;
}

/** One column of one row, which is an array or an object. A null column is the whole row. */
function cellOf(flow: Flow, row: Type, column: Type): Type {
  return mapAlternatives(column, (name) =>
    mapAlternatives(row, (type) => {
      if (name.kind === 'null') return type;
      if (name.kind === 'mixed') return MIXED;
      if (isArrayType(type)) return valueAt(type, name);
      const property = stringValue(name);
      return property === undefined ? MIXED : propertyValue(flow, type, [property]);
    }),
  );
}

function isInEveryRow(row: Type, column: Type): boolean {
  return alternatives(row).every((type) => isArrayType(type) && hasOffset(type, column) === true);
}

function arrayColumn({ flow, args: [rows, column = MIXED, index = NULL] }: BuiltinCall): Type {
  return eachArray(rows, (array) => {
    const row = entriesOfArray(array).value;
    const value = cellOf(flow, row, column);
    const nonEmpty = isNonEmpty(array) && (column.kind === 'null' || isInEveryRow(row, column));
    if (index.kind === 'null') return listOf(value, nonEmpty);
    const key = asKeyType(cellOf(flow, row, withoutNull(index)));
    // A row that lacks the index column is appended, under an integer key. A declared property counts as there.
    const isKeyed = (type: Type): boolean => type.kind === 'class' || isInEveryRow(type, index);
    const mayAppend = key.kind === 'never' || withoutNull(index) !== index || !alternatives(row).every(isKeyed);
    return arrayOf(mayAppend ? union(INT, key) : key, value, nonEmpty);
  });
}

function iteratorToArray({ flow, args: [iterator = MIXED, preserveKeys = TRUE] }: BuiltinCall): Type {
  const { key, value } = entriesOf(iterator, flow.reflector);
  return eachTruth(preserveKeys, (keepsKeys) => (keepsKeys ? arrayOf(asKeyType(key), value) : listOf(value)));
}

export const ARRAY_READING: Rules = {
  count,
  sizeof: count,
  array_key_exists: keyExists,
  key_exists: keyExists,
  array_column: arrayColumn,
  iterator_to_array: iteratorToArray,
  array_pop: endOf(-1, 'value', NULL),
  array_shift: endOf(0, 'value', NULL),
  array_first: endOf(0, 'value', NULL),
  array_last: endOf(-1, 'value', NULL),
  array_key_first: endOf(0, 'key', NULL),
  array_key_last: endOf(-1, 'key', NULL),
  end: forArraysOnly(endOf(-1, 'value', FALSE)),
  reset: forArraysOnly(endOf(0, 'value', FALSE)),
  current: forArraysOnly(atPointer('value', FALSE)),
  pos: forArraysOnly(atPointer('value', FALSE)),
  next: forArraysOnly(atPointer('value', FALSE)),
  prev: forArraysOnly(atPointer('value', FALSE)),
  key: forArraysOnly(atPointer('key', NULL)),
  array_values: ({ args }) => eachArray(args[0], valuesOf),
  array_keys: ({ args: [source, searched] }) =>
    eachArray(source, (array) => (searched ? mayBeEmpty(keysOf(array)) : keysOf(array))),
  array_search: ({ args }) => eachArray(args[1], (array) => union(entriesOfArray(array).key, FALSE)),
};

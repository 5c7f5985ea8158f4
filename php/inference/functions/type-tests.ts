import {
  ARRAY,
  BOOL,
  CALLABLE,
  classType,
  FLOAT,
  INT,
  ITERABLE,
  listOf,
  MIXED,
  NULL,
  NUMERIC,
  OBJECT,
  RESOURCE,
  SCALAR,
  STRING,
  type Type,
} from '../../types/type.js';
import { union } from '../../types/union.js';

/** The functions that are true exactly for the values of one type. */
export const TYPE_TESTS: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    is_null: NULL,
    is_bool: BOOL,
    is_int: INT,
    is_integer: INT,
    is_long: INT,
    is_float: FLOAT,
    is_double: FLOAT,
    is_string: STRING,
    is_array: ARRAY,
    is_object: OBJECT,
    is_resource: RESOURCE,
    is_scalar: SCALAR,
    is_numeric: NUMERIC,
    is_iterable: ITERABLE,
    is_callable: CALLABLE,
    is_countable: union(ARRAY, classType('Countable')),
    array_is_list: listOf(MIXED),
  }),
);

/** What `gettype` says for each type. */
export const TYPE_NAMES: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    boolean: BOOL,
    integer: INT,
    double: FLOAT,
    string: STRING,
    array: ARRAY,
    object: OBJECT,
    resource: RESOURCE,
    'resource (closed)': RESOURCE,
    NULL,
  }),
);

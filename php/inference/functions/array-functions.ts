// Array functions that keep what is known of keys, order and emptiness.
import {
  asKeyType,
  concatenated,
  countOf,
  hasOffset,
  literalKey,
  mapValues,
  valueAt,
  valuesOf,
  withAppended,
  withOffset,
} from '../../types/arrays.js';
import { entriesOf } from '../../types/iteration.js';
import { intersect } from '../../types/narrow.js';
import { truthOf } from '../../types/truthiness.js';
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  boolOf,
  EMPTY_ARRAY,
  FALSE,
  FLOAT,
  INT,
  intOf,
  intValue,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  NON_NEGATIVE_INT,
  NULL,
  NUMBER,
  scalarValue,
  shapeOf,
  STRING,
  stringValue,
  tupleOf,
  typeOfKey,
  type AnyArrayType,
  type ShapeType,
  type Type,
} from '../../types/type.js';
import {
  entriesOfArray,
  generalArray,
  isList,
  isNonEmpty,
  mapAlternatives,
  union,
  unionOf,
} from '../../types/union.js';
import { spreadArray } from '../array-literals.js';
import { toNumber } from '../casts.js';
import { propertyValue } from '../fetches.js';
import { binaryResult } from '../operators.js';
import { knownType } from '../scope.js';
import { eachArray, type BuiltinCall, type Rule, type Rules } from './rule.js';

const MAX_RANGE_ITEMS = 50;

/** A shape whose keys are all certainly there. */
function isExact(array: AnyArrayType): array is ShapeType {
  return array.kind === 'shape' && !array.rest && array.items.every((item) => !item.optional);
}

function mayBeEmpty(array: AnyArrayType): AnyArrayType {
  const general = generalArray(array);
  return general.kind === 'array' ? { ...general, nonEmpty: false } : general;
}

/** Some of the entries, under their keys. */
function subsetOf(array: AnyArrayType): AnyArrayType {
  const { key, value } = entriesOfArray(array);
  return arrayOf(key, value);
}

function renumbered(array: AnyArrayType): AnyArrayType {
  return concatenated(EMPTY_ARRAY, array);
}

/** The first or last key or value, or `whenEmpty`. */
function endOf(end: 0 | -1, part: 'key' | 'value', whenEmpty: Type): Rule {
  return ({ args }) =>
    eachArray(args[0], (array) => {
      const item = array.kind === 'shape' && !array.rest ? array.items.at(end) : undefined;
      if (item && !item.optional) return part === 'key' ? typeOfKey(item.key) : item.type;
      return union(entriesOfArray(array)[part], isNonEmpty(array) ? NEVER : whenEmpty);
    });
}

const currentValue: Rule = ({ args }) =>
  eachArray(args[0], (array) => union(entriesOfArray(array).value, isNonEmpty(array) ? NEVER : FALSE));
const movedValue: Rule = ({ args }) => eachArray(args[0], (array) => union(entriesOfArray(array).value, FALSE));
const subset: Rule = ({ args }) => eachArray(args[0], subsetOf);
const count: Rule = ({ args: [array, mode] }) =>
  array && !mode && alternatives(array).every(isArrayType) ? eachArray(array, countOf) : undefined;

function combined(combine: (a: AnyArrayType, b: AnyArrayType) => AnyArrayType): Rule {
  return ({ flow, args, isSpread }) => {
    const arrays = args.map((type) =>
      spreadArray(
        flow,
        eachArray(type, (array) => array),
      ),
    );
    return arrays.map((array) => (isSpread ? mayBeEmpty(array) : array)).reduce(combine, EMPTY_ARRAY);
  };
}

function replaced(base: AnyArrayType, over: AnyArrayType): AnyArrayType {
  if (isExact(over)) return over.items.reduce((array, item) => withOffset(array, typeOfKey(item.key), item.type), base);
  const { key, value } = entriesOfArray(generalArray(base, over));
  return arrayOf(key, value, isNonEmpty(base) || isNonEmpty(over));
}

function fromEntries(keys: AnyArrayType, valueAtIndex: (index: number | undefined) => Type): AnyArrayType {
  if (isExact(keys) && keys.items.every((item) => literalKey(item.type) !== undefined)) {
    return keys.items.reduce<AnyArrayType>(
      (array, item, index) => withOffset(array, item.type, valueAtIndex(index)),
      EMPTY_ARRAY,
    );
  }
  return arrayOf(asKeyType(entriesOfArray(keys).value), valueAtIndex(undefined), isNonEmpty(keys));
}

function keysOf(array: AnyArrayType): AnyArrayType {
  return isExact(array)
    ? tupleOf(array.items.map((item) => typeOfKey(item.key)))
    : listOf(entriesOfArray(array).key, isNonEmpty(array));
}

function column({ flow, args: [rows, name, index] }: BuiltinCall): Type {
  const cell = (row: Type, key: Type): Type =>
    mapAlternatives(row, (type) => {
      if (key.kind === 'null') return type;
      if (isArrayType(type)) return valueAt(type, key);
      const property = stringValue(key);
      return property === undefined ? MIXED : propertyValue(flow, type, [property]);
    });
  return eachArray(rows, (array) => {
    const row = entriesOfArray(array).value;
    const value = cell(row, name ?? MIXED);
    if (!index || index.kind === 'null') return listOf(value);
    const key = cell(row, index);
    return arrayOf(key.kind === 'never' ? INT : asKeyType(key), value);
  });
}

function slice({ args: [source, offset, length, preserve] }: BuiltinCall): Type {
  const keepsKeys = preserve !== undefined && truthOf(preserve) !== false;
  const [from, size] = [intValue(offset), !length || length.kind === 'null' ? Infinity : intValue(length)];
  return eachArray(source, (array) => {
    if (!isExact(array) || from === undefined || size === undefined)
      return keepsKeys ? subsetOf(array) : renumbered(mayBeEmpty(array));
    const rest = array.items.slice(from);
    const part = shapeOf(rest.slice(0, size));
    return keepsKeys ? part : renumbered(part);
  });
}

function range({ args: [start = MIXED, end = MIXED, step] }: BuiltinCall): Type {
  const [from, to, stride] = [intValue(start), intValue(end), step ? intValue(step) : 1];
  if (from !== undefined && to !== undefined && stride && Math.abs((to - from) / stride) < MAX_RANGE_ITEMS) {
    const length = Math.floor(Math.abs((to - from) / stride)) + 1;
    return tupleOf(Array.from({ length }, (_, index) => intOf(from + index * Math.abs(stride) * Math.sign(to - from))));
  }
  const kinds = new Set([start, end, step ?? INT].flatMap(alternatives).map((type) => type.kind));
  if (start.kind === 'string' && end.kind === 'string')
    return listOf(scalarValue(start) === undefined ? union(NUMBER, STRING) : STRING, true);
  return listOf(
    kinds.size === 1 && kinds.has('int')
      ? INT
      : [start, end, step].some((type) => type?.kind === 'float')
        ? FLOAT
        : NUMBER,
    true,
  );
}

function total(operator: '+' | '*'): Rule {
  const identity = intOf(operator === '+' ? 0 : 1);
  return ({ args }) =>
    eachArray(args[0], (array) => {
      if (isExact(array))
        return array.items.reduce((sum, item) => binaryResult(operator, sum, toNumber(item.type)), identity);
      const numbers = mapAlternatives(toNumber(entriesOfArray(array).value), (type) =>
        type.kind === 'int' ? INT : FLOAT,
      );
      return union(numbers, isNonEmpty(array) ? NEVER : identity);
    });
}

function intersectKeys({ flow, args: [first, ...others] }: BuiltinCall): Type {
  return eachArray(first, (array) =>
    others.reduce<AnyArrayType>((kept, type) => {
      const other = spreadArray(flow, type ?? MIXED);
      if (kept.kind === 'array')
        return arrayOf(intersect(kept.key, entriesOfArray(other).key, flow.reflector), kept.value);
      return shapeOf(
        kept.items.flatMap((item) => {
          const isThere =
            intersect(typeOfKey(item.key), entriesOfArray(other).key, flow.reflector).kind !== 'never' &&
            hasOffset(other, typeOfKey(item.key));
          return isThere === false ? [] : { ...item, optional: item.optional || !isThere };
        }),
        kept.rest,
      );
    }, array),
  );
}

function compact({ flow, args }: BuiltinCall): Type | undefined {
  const names = args
    .flatMap((type) => (type?.kind === 'shape' ? type.items.map((item) => item.type) : [type]))
    .map(stringValue);
  if (!names.every((name) => name !== undefined)) return undefined;
  return shapeOf(
    names.map((key) => ({
      key,
      type: knownType(flow.scope, `$${key}`) ?? MIXED,
      optional: flow.scope.variables.get(`$${key}`)?.isUncertain ?? false,
    })),
  );
}

const keyExists: Rule = ({ args: [key, array] }) =>
  key && array && isArrayType(array) ? boolOf(hasOffset(array, key)) : undefined;

export const ARRAY_FUNCTIONS: Rules = {
  count,
  sizeof: count,
  range,
  compact,
  array_column: column,
  array_slice: slice,
  array_intersect_key: intersectKeys,
  array_key_exists: keyExists,
  key_exists: keyExists,
  array_sum: total('+'),
  array_product: total('*'),
  array_merge: combined(concatenated),
  array_replace: combined(replaced),
  array_pop: endOf(-1, 'value', NULL),
  array_shift: endOf(0, 'value', NULL),
  array_first: endOf(0, 'value', NULL),
  array_last: endOf(-1, 'value', NULL),
  end: endOf(-1, 'value', FALSE),
  reset: endOf(0, 'value', FALSE),
  array_key_first: endOf(0, 'key', NULL),
  array_key_last: endOf(-1, 'key', NULL),
  current: currentValue,
  pos: currentValue,
  next: movedValue,
  prev: movedValue,
  key: ({ args }) => eachArray(args[0], (array) => union(entriesOfArray(array).key, isNonEmpty(array) ? NEVER : NULL)),
  array_diff: subset,
  array_diff_key: subset,
  array_diff_assoc: subset,
  array_intersect: subset,
  array_intersect_assoc: subset,
  array_values: ({ args }) => eachArray(args[0], valuesOf),
  array_keys: ({ args }) =>
    eachArray(args[0], (array) => (args.length > 1 ? mayBeEmpty(keysOf(array)) : keysOf(array))),
  array_unique: ({ args }) =>
    eachArray(args[0], (array) => arrayOf(entriesOfArray(array).key, entriesOfArray(array).value, isNonEmpty(array))),
  array_search: ({ args }) => eachArray(args[1], (array) => union(entriesOfArray(array).key, FALSE)),
  array_flip: ({ args }) =>
    eachArray(args[0], (array) =>
      fromEntries(array, (index) => valueAt(keysOf(array), index === undefined ? INT : intOf(index))),
    ),
  array_fill_keys: ({ args: [keys, value = MIXED] }) => eachArray(keys, (array) => fromEntries(array, () => value)),
  array_combine: ({ flow, args: [keys, values = MIXED] }) =>
    eachArray(keys, (array) =>
      fromEntries(array, (index) => {
        const list = valuesOf(spreadArray(flow, values));
        const value = valueAt(list, index === undefined ? INT : intOf(index));
        return value.kind === 'never' ? MIXED : value;
      }),
    ),
  array_fill: ({ args: [start, size, value = MIXED] }) =>
    intValue(start) === 0 ? listOf(value, size?.kind === 'int' && size.min > 0) : arrayOf(INT, value),
  array_reverse: ({ args: [source, preserve] }) =>
    eachArray(source, (array) => {
      const reversed = isExact(array)
        ? shapeOf(array.items.toReversed())
        : arrayOf(entriesOfArray(array).key, entriesOfArray(array).value, isNonEmpty(array));
      return preserve && truthOf(preserve) !== false ? reversed : renumbered(reversed);
    }),
  array_chunk: ({ args: [source, , preserve] }) =>
    eachArray(source, (array) => {
      const { key, value } = entriesOfArray(array);
      return listOf(
        preserve && truthOf(preserve) !== false ? arrayOf(key, value, true) : listOf(value, true),
        isNonEmpty(array),
      );
    }),
  array_splice: ({ args }) => eachArray(args[0], (array) => renumbered(mayBeEmpty(array))),
  array_pad: ({ args: [source, , value = MIXED] }) =>
    eachArray(source, (array) => concatenated(generalArray(array), listOf(value))),
  iterator_to_array: ({ flow, args: [iterator = MIXED, preserve] }) => {
    const { key, value } = entriesOf(iterator, flow.reflector);
    return preserve && truthOf(preserve) === false
      ? listOf(value)
      : arrayOf(key.kind === 'mixed' ? ARRAY_KEY : asKeyType(key), value);
  },
};

const sorted: Rule = ({ args }) =>
  eachArray(args[0], (array) => listOf(entriesOfArray(array).value, isNonEmpty(array)));
const reordered: Rule = ({ args }) =>
  eachArray(args[0], (array) =>
    isList(array) ? arrayOf(NON_NEGATIVE_INT, entriesOfArray(array).value, isNonEmpty(array)) : array,
  );
const unchanged: Rule = ({ args }) => args[0];

/** What the first argument holds afterwards. */
export const ARRAY_MUTATIONS: Rules = {
  sort: sorted,
  rsort: sorted,
  usort: sorted,
  shuffle: sorted,
  asort: reordered,
  arsort: reordered,
  uasort: reordered,
  ksort: unchanged,
  krsort: reordered,
  uksort: reordered,
  natsort: reordered,
  natcasesort: reordered,
  end: unchanged,
  reset: unchanged,
  next: unchanged,
  prev: unchanged,
  extract: unchanged,
  array_multisort: unchanged,
  array_pop: ({ args }) =>
    eachArray(args[0], (array) => (isExact(array) ? shapeOf(array.items.slice(0, -1)) : mayBeEmpty(array))),
  array_shift: ({ args }) =>
    eachArray(args[0], (array) => renumbered(isExact(array) ? shapeOf(array.items.slice(1)) : mayBeEmpty(array))),
  array_push: ({ args: [target, ...values], isSpread }) =>
    eachArray(target, (array) =>
      isSpread
        ? concatenated(array, listOf(unionOf(values.map((type) => type ?? MIXED))))
        : values.reduce<AnyArrayType>((grown, value) => withAppended(grown, value ?? MIXED), array),
    ),
  array_unshift: ({ args: [target, ...values], isSpread }) => {
    const added = tupleOf(values.map((type) => type ?? MIXED));
    return eachArray(target, (array) => concatenated(isSpread ? mayBeEmpty(added) : added, array));
  },
  array_splice: ({ args: [target, , , replacement] }) => {
    const added = mapAlternatives(replacement ?? NEVER, (type) =>
      isArrayType(type) ? entriesOfArray(type).value : type,
    );
    return eachArray(target, (array) => concatenated(mayBeEmpty(array), listOf(added)));
  },
  array_walk: ({ flow, args: [target, callback = MIXED] }) => {
    const writes = flow.reflector.signatureOfCallable(callback)?.parameters[0]?.byRef !== false;
    return writes ? eachArray(target, (array) => mapValues(array, () => MIXED)) : target;
  },
};

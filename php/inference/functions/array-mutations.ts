// What an array holds after a function has changed it in place: `sort($map)` leaves a list.
import { concatenated, mapValues, valuesOf, withAppended } from '../../types/arrays.js';
import { upperBound } from '../../types/transform.js';
import {
  EMPTY_ARRAY,
  intValue,
  isArrayType,
  isNumericText,
  listOf,
  MIXED,
  NULL,
  shapeOf,
  tupleOf,
  type AnyArrayType,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, generalArray, isList, isNonEmpty, mapAlternatives, unionOf } from '../../types/union.js';
import { castType } from '../casts.js';
import { inAnyOrder, isExact, mayBeEmpty, renumbered, singleArray } from './array-forms.js';
import { cutOf } from './array-slicing.js';
import { eachArray, type BuiltinCall, type OutputRule, type OutputRules } from './rule.js';

/** A rule for each array that the first argument can be. */
function changing(change: (array: AnyArrayType, call: BuiltinCall) => Type): OutputRule {
  return (call) => eachArray(call.args[0], (array) => change(array, call));
}

const sorted = changing((array) => listOf(entriesOfArray(array).value, isNonEmpty(array)));
const unchanged: OutputRule = ({ args }) => args[0];

/** A shape has its keys in order, so one that is sorted in an unknown order is a shape no longer. */
function reorder(array: AnyArrayType): AnyArrayType {
  return array.kind === 'shape' && !array.rest && array.items.length < 2 ? array : inAnyOrder(array);
}

/** PHP's versions agree on the order of integers, and of words, but not of the two together. */
function sortedByKey(array: AnyArrayType, flags: Type | undefined, direction: 1 | -1): AnyArrayType {
  if (flags) return reorder(array);
  if (isList(array) && direction === 1) return array;
  if (array.kind !== 'shape' || array.rest) return reorder(array);
  const keys = array.items.map((item) => item.key);
  const areAlike =
    keys.every((key) => typeof key === 'number') || keys.every((key) => typeof key === 'string' && !isNumericText(key));
  return areAlike ? shapeOf(array.items.toSorted((a, b) => (a.key < b.key ? -direction : direction))) : reorder(array);
}

/** Each array among the arguments is sorted, and loses its integer keys. */
const multisorted: OutputRule = ({ args }, position) =>
  mapAlternatives(args[position] ?? MIXED, (type) => (isArrayType(type) ? renumbered(inAnyOrder(type)) : type));

/** The values that `array_push()` and `array_unshift()` add. */
function addedValues({ args, spreadAt }: BuiltinCall): AnyArrayType {
  const values = args.slice(1).map((type) => type ?? MIXED);
  return spreadAt === undefined ? tupleOf(values) : listOf(unionOf(values), spreadAt > 1);
}

function pushed(array: AnyArrayType, call: BuiltinCall): Type {
  const values = addedValues(call);
  if (values.kind === 'shape') return values.items.reduce((grown, item) => withAppended(grown, item.type), array);
  const grown = withAppended(generalArray(array), values.value);
  return values.nonEmpty ? generalArray(grown) : generalArray(grown, array);
}

function spliced(array: AnyArrayType, { flow, args: [, offset, length, replacement = NULL] }: BuiltinCall): Type {
  const inserted = valuesOf(singleArray(flow, castType('array', replacement)));
  const cut = cutOf(array, offset, length);
  if (cut) return [shapeOf(cut.before), inserted, shapeOf(cut.after)].reduce(concatenated, EMPTY_ARRAY);
  const kept = intValue(length) === 0 ? generalArray(array) : mayBeEmpty(array);
  return concatenated(renumbered(kept), generalArray(inserted));
}

/** A callback that takes its value by reference may put anything there. */
function walked({ flow, args: [target = MIXED, callback = MIXED] }: BuiltinCall): Type {
  const onlyReads = flow.reflector.signatureOfCallable(callback)?.parameters[0]?.byRef === false;
  if (onlyReads) return target;
  return mapAlternatives(upperBound(target), (type) => (isArrayType(type) ? mapValues(type, () => MIXED) : type));
}

export const ARRAY_MUTATIONS: OutputRules = {
  sort: sorted,
  rsort: sorted,
  usort: sorted,
  shuffle: sorted,
  asort: changing(reorder),
  arsort: changing(reorder),
  uasort: changing(reorder),
  uksort: changing(reorder),
  natsort: changing(reorder),
  natcasesort: changing(reorder),
  ksort: changing((array, { args }) => sortedByKey(array, args[1], 1)),
  krsort: changing((array, { args }) => sortedByKey(array, args[1], -1)),
  array_multisort: multisorted,
  end: unchanged,
  reset: unchanged,
  next: unchanged,
  prev: unchanged,
  extract: unchanged,
  array_pop: changing((array) => (isExact(array) ? shapeOf(array.items.slice(0, -1)) : mayBeEmpty(array))),
  array_shift: changing((array) => renumbered(isExact(array) ? shapeOf(array.items.slice(1)) : mayBeEmpty(array))),
  array_push: changing(pushed),
  array_unshift: changing((array, call) => concatenated(addedValues(call), array)),
  array_splice: changing(spliced),
  array_walk: walked,
  array_walk_recursive: walked,
};

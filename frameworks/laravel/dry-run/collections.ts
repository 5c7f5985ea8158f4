// `collect(['a', 'b'])->each(fn ($name) => …)` is a loop like any other.
import { asClosure, skipCall } from './calls.js';
import { callPhpFunction } from './php-functions.js';
import { perhaps, type Run } from './run.js';
import {
  arrayFrom,
  arrayIn,
  type Call,
  entriesIn,
  type Key,
  listFrom,
  standIn,
  type Value,
  valueFor,
} from './values.js';

export function collectionOf(run: Run, items: Value): Value {
  const array = arrayIn(items) ?? listFrom([], false);
  const kept = (call: Call, wanted: boolean): Value => {
    const verdicts = arrayIn(mapped(run, array, valueFor(call, 0)))?.items;
    const isKept = ([key]: [Key, Value]): boolean => run.decide(verdicts?.get(key)?.value) !== !wanted;
    return collectionOf(run, arrayFrom(entriesIn(array).filter(isKept), array.isWhole));
  };
  const answer = (call: Call): Value => {
    switch (call.name) {
      case 'all':
      case 'toarray':
        return array;
      case 'each':
        mapped(run, array, valueFor(call, 0));
        return collection;
      case 'map':
        return collectionOf(run, mapped(run, array, valueFor(call, 0)));
      case 'filter':
      case 'reject':
        return kept(call, call.name === 'filter');
      case 'keys':
      case 'values':
      case 'merge':
        return collectionOf(run, callPhpFunction(`array_${call.name}`, [array, valueFor(call, 0)])?.result);
      case 'pluck':
        return collectionOf(run, callPhpFunction('array_column', [array, valueFor(call, 0)])?.result);
      default:
        return skipCall(run, call);
    }
  };
  const collection = standIn(answer, { array });
  return collection;
}

/** The callback is given each item and its key. */
export function mapped(run: Run, items: Value, callback: Value): Value {
  const closure = asClosure(run, callback);
  const resultFor = (value: Value, key: Value): Value => run.invoke(closure, [{ value }, { value: key }]);
  const results = entriesIn(items).map(([key, value]) => [key, resultFor(value, key)] as const);
  const isWhole = arrayIn(items)?.isWhole ?? false;
  if (!isWhole) perhaps(run, () => resultFor(undefined, undefined));
  return arrayFrom(results, isWhole);
}

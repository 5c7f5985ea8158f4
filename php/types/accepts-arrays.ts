// `accepts` for arrays. A `list<string>` is refused for a `list<int>`, although both may be empty:
// code that only works with no items is at fault.
import { itemAt } from './arrays.js';
import {
  ARRAY_KEY,
  typeOfKey,
  type AnyArrayType,
  type ArrayType,
  type Entries,
  type IterableType,
  type ShapeType,
  type Type,
} from './type.js';
import { isList, isNonEmpty } from './union.js';
import { forAll, inside, noIf, type AcceptContext, type Accepts, type Verdict } from './verdict.js';

type Judge = (target: Type, value: Type) => Verdict;

export function acceptsArray(
  target: AnyArrayType | IterableType,
  value: AnyArrayType,
  context: AcceptContext,
  accepts: Accepts,
): Verdict {
  const inner = inside(context);
  const judge: Judge = (wanted, given) => accepts(wanted, given, inner);
  if (target.kind === 'shape')
    return value.kind === 'shape' ? shapeForShape(target, value, judge) : arrayForShape(target, value, judge);
  const form = target.kind === 'array' ? acceptsForm(target, value) : 'yes';
  return forAll([form, acceptsEntries(target, value, judge)], (verdict) => verdict);
}

/** Whether it is a list, and has items, where it has to. */
function acceptsForm(target: ArrayType, value: AnyArrayType): Verdict {
  if (target.nonEmpty && !isNonEmpty(value)) return noIf(value.kind === 'shape' && !value.rest && !value.items[0]);
  if (!target.isList || isList(value)) return 'yes';
  const lacksFirst = value.kind === 'shape' && !value.rest && isNonEmpty(value) && !itemAt(value, 0);
  return noIf(lacksFirst);
}

function acceptsEntries(target: Entries, value: AnyArrayType, judge: Judge): Verdict {
  const acceptsEntry = (entry: Entries): Verdict =>
    forAll([target.key === ARRAY_KEY ? 'yes' : judge(target.key, entry.key), judge(target.value, entry.value)], same);
  if (value.kind === 'array') return acceptsEntry(value);
  const ofItems = value.items.map(({ key, type, optional }) =>
    softened(acceptsEntry({ key: typeOfKey(key), value: type }), optional),
  );
  return forAll([...ofItems, value.rest ? softened(acceptsEntry(value.rest), true) : 'yes'], same);
}

/** Keys that the target does not name are no fault: the code that takes the array does not read them. */
function shapeForShape(target: ShapeType, value: ShapeType, judge: Judge): Verdict {
  const ofWanted = target.items.map((wanted): Verdict => {
    const given = itemAt(value, wanted.key);
    if (!given) return wanted.optional && !value.rest ? 'yes' : noIf(!value.rest);
    const verdict = softened(judge(wanted.type, given.type), given.optional && wanted.optional);
    return verdict === 'yes' && given.optional && !wanted.optional ? 'maybe' : verdict;
  });
  const others: ShapeType = { ...value, items: value.items.filter(({ key }) => !itemAt(target, key)) };
  if (target.rest) return forAll([...ofWanted, acceptsEntries(target.rest, others, judge)], same);
  return forAll([...ofWanted, others.rest || others.items.length > 0 ? 'maybe' : 'yes'], same);
}

function arrayForShape(target: ShapeType, value: ArrayType, judge: Judge): Verdict {
  const cannotHold = target.items.some(
    ({ key, type, optional }) =>
      !optional && (judge(value.key, typeOfKey(key)) === 'no' || judge(type, value.value) === 'no'),
  );
  return noIf(cannotHold);
}

/** An item that may be absent cannot rule an array out. */
function softened(verdict: Verdict, mayBeAbsent: boolean): Verdict {
  return mayBeAbsent && verdict === 'no' ? 'maybe' : verdict;
}

function same(verdict: Verdict): Verdict {
  return verdict;
}

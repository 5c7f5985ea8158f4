// Whether a value of one type may be given where another is declared. `isSubtype` proves a "yes"; this file looks for
// the proof of a "no", and answers "maybe" when there is neither. For `function f(int $id)`:
//
//     f(7);            // yes
//     f($intOrNull);   // maybe
//     f([]);           // no
import { isQualifiedWord } from '../text/identifiers.js';
import { acceptsCallable } from './accepts-callables.js';
import { acceptsObject, isUnknownClass } from './accepts-objects.js';
import { acceptsArray } from './accepts-arrays.js';
import { acceptsCoerced } from './coercion.js';
import { entriesOf } from './iteration.js';
import { asClassType, isStrictSubtype } from './subtype.js';
import {
  alternatives,
  classType,
  hasTrait,
  isArrayType,
  NULL,
  StringTrait,
  type IterableType,
  type StringType,
  type Type,
} from './type.js';
import { forAll, forAny, forEach, inside, noIf, type AcceptContext, type Verdict } from './verdict.js';

export type { AcceptContext, Verdict };

/** Traits that the text of a literal cannot disprove. */
const UNSEEN_TRAITS = (StringTrait.callable & ~StringTrait.nonFalsy) | StringTrait.base64;

export function accepts(target: Type, value: Type, context: AcceptContext): Verdict {
  if (isStrictSubtype(value, target, context.reflector)) return 'yes';
  return forEach(alternatives(value), (given) => acceptsAlternative(target, given, context));
}

function acceptsAlternative(target: Type, value: Type, context: AcceptContext): Verdict {
  if (isStrictSubtype(value, target, context.reflector)) return 'yes';
  if (value.kind === 'void') return accepts(target, NULL, context);
  if (value.kind === 'template') return accepts(target, value.bound, context);
  if (value.kind === 'mixed' || value.kind === 'derived' || target.kind === 'never') return 'maybe';
  const uncoerced = forAny(alternatives(target), (wanted) => acceptsPair(wanted, value, context));
  if (uncoerced === 'yes' || !context.coercion) return uncoerced;
  return forAny([uncoerced, acceptsCoerced(target, value, context)], (verdict) => verdict);
}

/** Neither is a union, and the value is no subtype of the target. */
function acceptsPair(target: Type, value: Type, context: AcceptContext): Verdict {
  if (target.kind === 'derived') return 'maybe';
  // A name that nothing declares may be a type alias, or a slip in a docblock.
  if (isUnknownClass(target, context) || isUnknownClass(value, context)) return 'maybe';
  if (target.kind === 'template') return noIf(accepts(target.bound, value, context) === 'no');
  if (target.kind === 'intersection') return forAll(target.types, (part) => accepts(part, value, context));
  if (value.kind === 'intersection') return acceptsIntersection(target, value.types, context);
  switch (target.kind) {
    case 'void':
      return value.kind === 'null' ? 'yes' : 'no';
    case 'bool':
    case 'float':
      return noIf(value.kind !== target.kind || value.value !== undefined);
    case 'int':
      return noIf(value.kind !== 'int' || value.max < target.min || value.min > target.max);
    case 'string':
      if (value.kind === 'string') return acceptsString(target, value, context);
      return noIf(value.kind !== 'callable' || value.isClosure);
    case 'array':
    case 'shape':
      if (isArrayType(value)) return acceptsArray(target, value, context, accepts);
      return noIf(value.kind !== 'iterable' && (value.kind !== 'callable' || value.isClosure));
    case 'iterable':
      return acceptsIterable(target, value, context);
    case 'callable':
      return acceptsCallable(target, value, context, accepts);
    case 'class':
    case 'object':
      return acceptsObject(target, value, context, accepts);
    case 'resource':
      // PHP 8 turned many resources into objects, and code that runs on both still says `resource`.
      return noIf(value.kind !== 'class' && value.kind !== 'object');
    default:
      return 'no';
  }
}

function acceptsIntersection(target: Type, parts: readonly Type[], context: AcceptContext): Verdict {
  // A mock is of a class that no file declares.
  const verdicts = parts.map((part) => accepts(target, part, { ...context, hasSubtype: undefined, isExact: false }));
  return verdicts.includes('yes') ? 'yes' : noIf(verdicts.includes('no'));
}

function acceptsString(target: StringType, value: StringType, context: AcceptContext): Verdict {
  if (target.value !== undefined) {
    const lacksTrait = !hasTrait(target, value.traits & ~UNSEEN_TRAITS);
    return noIf(value.value !== undefined || lacksTrait);
  }
  if (target.classOf) return acceptsClassName(target.classOf, value, context);
  return noIf(value.value !== undefined && !hasTrait(value, target.traits & ~UNSEEN_TRAITS));
}

function acceptsClassName(wanted: Type, { value: text, classOf }: StringType, context: AcceptContext): Verdict {
  if (!classOf && text !== undefined && !isQualifiedWord(text)) return 'no';
  const named = classOf ?? (text === undefined ? undefined : classType(text.replace(/^\\/, '')));
  if (!named) return 'maybe';
  return noIf(accepts(wanted, named, { ...inside(context), isExact: text !== undefined }) === 'no');
}

function acceptsIterable(target: IterableType, value: Type, context: AcceptContext): Verdict {
  if (isArrayType(value)) return acceptsArray(target, value, context, accepts);
  if (value.kind === 'object' || (value.kind === 'callable' && !value.isClosure)) return 'maybe';
  if (value.kind !== 'iterable') {
    const own = asClassType(value);
    const traversable = own ? accepts(classType('Traversable'), own, context) : 'no';
    if (traversable !== 'yes') return traversable;
  }
  const entries = entriesOf(value, context.reflector);
  return forAll(['key', 'value'] as const, (part) => accepts(target[part], entries[part], inside(context)));
}

// What PHP converts when a value meets a scalar type: `f('12')` gives `f(int $n)` the number 12,
// unless the calling file declares `strict_types`.
import { mayBeSubtypeWhere } from './accepts-objects.js';
import { alternatives, hasTrait, isNumericText, StringTrait, type ClassType, type Type } from './type.js';
import { forAny, noIf, type AcceptContext, type Verdict } from './verdict.js';

const INT_LIMIT = 2 ** 63;

export function acceptsCoerced(target: Type, value: Type, context: AcceptContext): Verdict {
  const wanted = alternatives(target);
  // PHP converts nothing that is already of a declared kind, so 0 stays a wrong `positive-int|string`.
  if (value.kind !== 'bool' && value.kind !== 'class' && wanted.some(({ kind }) => kind === value.kind)) return 'no';
  return forAny(wanted, (scalar) => {
    const verdict = convertsTo(scalar, value, context);
    return verdict === 'yes' && isRefined(scalar) ? 'maybe' : verdict;
  });
}

function convertsTo(target: Type, value: Type, context: AcceptContext): Verdict {
  if (target.kind === 'float' && value.kind === 'int')
    return target.value !== undefined && (target.value < value.min || target.value > value.max) ? 'no' : 'yes';
  if (context.coercion !== 'weak') return 'no';
  const isScalar = ['bool', 'int', 'float', 'string'].includes(value.kind);
  switch (target.kind) {
    case 'bool':
      return isScalar && target.value === undefined ? 'yes' : 'no';
    case 'string':
      if (target.classOf) return 'no';
      return isScalar ? 'yes' : convertsToString(value, context);
    case 'int':
    case 'float':
      return isScalar ? convertsToNumber(target.kind, value) : 'no';
    default:
      return 'no';
  }
}

function convertsToString(value: Type, context: AcceptContext): Verdict {
  const isStringable = (type: ClassType): boolean => context.reflector.asAncestor(type, 'Stringable') !== undefined;
  if (value.kind === 'intersection') return forAny(value.types, (part) => convertsToString(part, context));
  if (value.kind !== 'class') return noIf(!['object', 'iterable', 'template'].includes(value.kind));
  return isStringable(value) ? 'yes' : noIf(!mayBeSubtypeWhere(value, context, isStringable));
}

function convertsToNumber(kind: 'int' | 'float', value: Type): Verdict {
  if (value.kind !== 'string' && value.kind !== 'float') return 'yes';
  if (value.value === undefined)
    return kind === 'float' && value.kind === 'string' && hasTrait(value, StringTrait.numeric) ? 'yes' : 'maybe';
  if (typeof value.value === 'string' && !isNumericText(value.value)) return 'no';
  if (kind === 'float') return 'yes';
  const number = Number(value.value);
  if (Math.abs(number) > INT_LIMIT) return 'no';
  // Losing a fraction is deprecated, but works.
  return Number.isSafeInteger(number) ? 'yes' : 'maybe';
}

function isRefined(type: Type): boolean {
  if (type.kind === 'int') return type.min > -Infinity || type.max < Infinity;
  if (type.kind === 'string') return type.traits !== 0 || type.value !== undefined;
  return type.kind === 'float' && type.value !== undefined;
}

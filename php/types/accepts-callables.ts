// `accepts` for callables. Where `callable(int): string` is declared, the value must take an int, need nothing more,
// and give a string.
import { itemAt } from './arrays.js';
import { mayBeSubtypeWhere } from './accepts-objects.js';
import { asClassType, parameterAt } from './subtype.js';
import { alternatives, type CallableType, type ShapeType, type Signature, type Type } from './type.js';
import { forAll, inside, noIf, type AcceptContext, type Accepts, type Verdict } from './verdict.js';

export function acceptsCallable(target: CallableType, value: Type, context: AcceptContext, accepts: Accepts): Verdict {
  const isClosure = asClassType(value)?.name === 'Closure';
  if (target.isClosure && !isClosure) return noIf(value.kind !== 'object' && value.kind !== 'callable');
  const signature = context.reflector.signatureOfCallable(value);
  if (!signature) return noIf(!isClosure && !mayBeCallable(value, context));
  return target.signature ? acceptsSignature(target.signature, signature, context, accepts) : 'yes';
}

/** For a value that names no code that is known. */
function mayBeCallable(value: Type, context: AcceptContext): boolean {
  switch (value.kind) {
    case 'class':
      return mayBeSubtypeWhere(value, context, (subtype) => !!context.reflector.signatureOfCallable(subtype));
    case 'shape':
      return mayBeCallableArray(value);
    case 'string':
      return value.value !== '';
    default:
      return ['array', 'callable', 'iterable', 'object'].includes(value.kind);
  }
}

function mayBeCallableArray(shape: ShapeType): boolean {
  if (shape.items.some(({ key, optional }) => !optional && key !== 0 && key !== 1)) return false;
  if (shape.rest) return true;
  const [receiver, method] = [itemAt(shape, 0), itemAt(shape, 1)];
  const mayName = (type: Type): boolean =>
    alternatives(type).some(({ kind }) => !['int', 'float', 'bool', 'null', 'array', 'shape'].includes(kind));
  return receiver !== undefined && method !== undefined && mayName(receiver.type) && mayName(method.type);
}

function acceptsSignature(target: Signature, value: Signature, context: AcceptContext, accepts: Accepts): Verdict {
  const needsMore = value.parameters.some(({ optional }, index) => !optional && !parameterAt(target, index));
  if (needsMore) return 'no';
  // The caller's file decides how the arguments are converted, and PHP's own functions always convert them.
  const passing: AcceptContext = { ...inside(context), coercion: context.coercion && 'weak' };
  const ofParameters = target.parameters.map((passed, index): Verdict => {
    const taken = parameterAt(value, index);
    if (!taken) return 'yes';
    const verdict = accepts(taken.type, passed.type, passing);
    return verdict === 'yes' && passed.optional && !taken.optional ? 'maybe' : verdict;
  });
  return forAll(
    [...ofParameters, acceptsResult(target.returns, value.returns, context, accepts)],
    (verdict) => verdict,
  );
}

function acceptsResult(target: Type, value: Type, context: AcceptContext, accepts: Accepts): Verdict {
  if (target.kind === 'void') return 'yes';
  const verdict = accepts(target, value, inside(context));
  // The result of a `callable(): bool` is tested for truth, which any value has.
  return verdict === 'no' && target.kind === 'bool' && value.kind !== 'void' ? 'maybe' : verdict;
}

// `accepts` for objects. A `Boat` may be a `Ferry` that extends it, and may be `Countable` through a subclass.
// It is never a `Tram`, since a class has one parent.
import { equalsIgnoringCase } from '../text/bytes.js';
import { asClassType } from './subtype.js';
import type { ClassType, ObjectType, Type } from './type.js';
import { forAll, inside, noIf, type AcceptContext, type Accepts, type Verdict } from './verdict.js';

export function isUnknownClass(type: Type, { reflector }: AcceptContext): boolean {
  return type.kind === 'class' && !reflector.factsOf(type.name);
}

/** Whether the value may be of a class that passes a test which the class of its type fails. */
export function mayBeSubtypeWhere(
  value: ClassType,
  context: AcceptContext,
  test: (subtype: ClassType) => boolean,
): boolean {
  const facts = context.reflector.factsOf(value.name);
  if (!facts?.isFullyKnown || facts.isTrait) return true;
  if (facts.isFinal || context.isExact) return false;
  return context.hasSubtype?.(value.name, test) ?? true;
}

export function acceptsObject(
  target: ClassType | ObjectType,
  value: Type,
  context: AcceptContext,
  accepts: Accepts,
): Verdict {
  const own = asClassType(value);
  if (target.kind === 'object' && target.properties && value.kind === 'object' && value.properties) {
    const { properties } = value;
    const clashes = target.properties.some(({ key, type }) =>
      properties.some((given) => given.key === key && accepts(type, given.type, inside(context)) === 'no'),
    );
    return noIf(clashes);
  }
  if (!own) return noIf(!['object', 'iterable', 'callable', 'resource'].includes(value.kind));
  return target.kind === 'object' ? 'maybe' : acceptsClass(target, own, context, accepts);
}

function acceptsClass(target: ClassType, value: ClassType, context: AcceptContext, accepts: Accepts): Verdict {
  const { reflector } = context;
  const seen = reflector.asAncestor(value, target.name);
  if (!seen) return noIf(!mayBeInstance(target, value, context));
  if (target.enumCase) return noIf(value.enumCase !== undefined && equalsIgnoringCase(value.name, target.name));
  const templates = reflector.factsOf(target.name)?.templates ?? [];
  const ofArguments = forAll([...target.args.entries()], ([index, wanted]) => {
    const given = seen.args[index];
    const template = templates[index];
    if (!given || !template) return 'maybe';
    const inner = inside(context);
    if (template.variance === 'contravariant') return accepts(given, wanted, inner);
    const verdict = accepts(wanted, given, inner);
    if (template.variance === 'covariant' || verdict !== 'yes') return verdict;
    // A `Box<Dog>` is harmless as a `Box<Animal>` until a cat is put in.
    return accepts(given, wanted, inner) === 'yes' ? 'yes' : 'maybe';
  });
  return target.late && ofArguments === 'yes' ? 'maybe' : ofArguments;
}

function mayBeInstance(target: ClassType, value: ClassType, context: AcceptContext): boolean {
  const { reflector } = context;
  const wanted = reflector.factsOf(target.name);
  const given = reflector.factsOf(value.name);
  if (!wanted || !given?.isFullyKnown || wanted.isTrait || given.isTrait) return true;
  if (given.isFinal || context.isExact) return false;
  if (!wanted.isFullyKnown || reflector.asAncestor(target, value.name)) return true;
  if (wanted.isFinal || (!wanted.isInterface && !given.isInterface)) return false;
  return mayBeSubtypeWhere(value, context, (subtype) => reflector.asAncestor(subtype, target.name) !== undefined);
}

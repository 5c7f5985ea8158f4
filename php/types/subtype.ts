import { equalsIgnoringCase } from '../text/bytes.js';
import { itemAt } from './arrays.js';
import { sameTemplate, sameType } from './equality.js';
import type { ClassFacts, Hierarchy } from './hierarchy.js';
import { entriesOf } from './iteration.js';
import {
  alternatives,
  classType,
  FALSE,
  hasTrait,
  isArrayType,
  StringTrait,
  TRUE,
  typeOfKey,
  type ClassType,
  type Entries,
  type ShapeType,
  type Signature,
  type SignatureParameter,
  type StringType,
  type Type,
  type UnionType,
} from './type.js';
import { entriesOfArray, isList, isNonEmpty } from './union.js';
import { isWideUnion, membersLike, membersOverlapping } from './wide-unions.js';

/** A closure's type as the class that has its members. */
export function asClassType(type: Type): ClassType | undefined {
  return type.kind === 'class' ? type : type.kind === 'callable' && type.isClosure ? classType('Closure') : undefined;
}

const enumCases = new WeakMap<ClassFacts, readonly Type[]>();

/** The values that a `bool` or an enum can be, each as a type. */
export function enumerate(type: Type, hierarchy: Hierarchy): readonly Type[] | undefined {
  if (type.kind === 'bool' && type.value === undefined) return [TRUE, FALSE];
  if (type.kind !== 'class' || type.enumCase) return undefined;
  const facts = hierarchy.factsOf(type.name);
  if (!facts) return undefined;
  let cases = enumCases.get(facts);
  if (!cases && facts.caseNames?.length) {
    cases = facts.caseNames.map((enumCase) => ({ ...classType(facts.name), enumCase }));
    enumCases.set(facts, cases);
  }
  return cases;
}

interface Rules {
  readonly hierarchy: Hierarchy;
  /** Whether the variance of templates and the parameters of callables count. */
  readonly isStrict: boolean;
}

/**
 * Whether every value of `type` is certainly one of `target`, as inference needs it: type arguments count as covariant,
 * and a callable's parameters not at all, since no test at run time can tell them apart.
 */
export function isSubtype(type: Type, target: Type, hierarchy: Hierarchy): boolean {
  return type === target || target.kind === 'mixed' || isWithin(type, target, { hierarchy, isStrict: false });
}

/** Whether it is safe to use a `type` as a `target`. This is the "yes" of `accepts`. */
export function isStrictSubtype(type: Type, target: Type, hierarchy: Hierarchy): boolean {
  return isWithin(type, target, { hierarchy, isStrict: true });
}

function isSubtypeOfMember(type: Type, target: UnionType, rules: Rules): boolean {
  if (!isWideUnion(target)) return isSubtypeOfAny(type, target.types, rules);
  return (
    isSubtypeOfAny(type, membersLike(target, type), rules) ||
    isSubtypeOfAny(type, membersOverlapping(target, type, rules.hierarchy) ?? target.types, rules)
  );
}

function isSubtypeOfAny(type: Type, targets: readonly Type[], rules: Rules): boolean {
  for (const target of targets) if (isWithin(type, target, rules)) return true;
  return false;
}

function isWithin(type: Type, target: Type, rules: Rules): boolean {
  if (type === target || target.kind === 'mixed' || type.kind === 'never') return true;
  if (type.kind === 'union') return type.types.every((member) => isWithin(member, target, rules));
  if (target.kind === 'intersection') return target.types.every((member) => isWithin(type, member, rules));
  if (target.kind === 'union' && isSubtypeOfMember(type, target, rules)) return true;
  if (type.kind === 'intersection') return type.types.some((member) => isWithin(member, target, rules));
  if (type.kind === 'template') {
    return isWithin(
      type.bound,
      target.kind === 'template' && sameTemplate(type, target) ? target.bound : target,
      rules,
    );
  }
  switch (target.kind) {
    case 'union':
      return enumerate(type, rules.hierarchy)?.every((value) => isWithin(value, target, rules)) ?? false;
    case 'bool':
    case 'float':
      return type.kind === target.kind && (target.value === undefined || target.value === type.value);
    case 'int':
      return type.kind === 'int' && type.min >= target.min && type.max <= target.max;
    case 'string':
      return type.kind === 'string' && isSubstring(type, target, rules);
    case 'array':
      if (!isArrayType(type) || (target.isList && !isList(type)) || (target.nonEmpty && !isNonEmpty(type)))
        return false;
      return areSubentries(entriesOfArray(type), target, rules);
    case 'shape':
      return type.kind === 'shape' && isSubshape(type, target, rules);
    case 'iterable': {
      const isIterable =
        isArrayType(type) ||
        type.kind === 'iterable' ||
        (type.kind === 'class' && rules.hierarchy.asAncestor(type, 'Traversable'));
      return Boolean(isIterable) && areSubentries(entriesOf(type, rules.hierarchy), target, rules);
    }
    case 'object':
      return target.properties ? sameType(type, target) : type.kind === 'object' || asClassType(type) !== undefined;
    case 'class': {
      const own = asClassType(type);
      return own !== undefined && isSubclass(own, target, rules);
    }
    case 'callable': {
      if (target.isClosure && asClassType(type)?.name !== 'Closure') return false;
      const signature = rules.hierarchy.signatureOfCallable(type);
      if (target.signature) return signature !== undefined && isSubsignature(signature, target.signature, rules);
      return (
        signature !== undefined ||
        type.kind === 'callable' ||
        (type.kind === 'string' && hasTrait(type, StringTrait.callable))
      );
    }
    default:
      return sameType(type, target);
  }
}

function isSubstring(type: StringType, target: StringType, rules: Rules): boolean {
  if (target.value !== undefined) return type.value === target.value;
  if (!target.classOf) return hasTrait(type, target.traits);
  const named = type.classOf ?? (type.value && rules.hierarchy.factsOf(type.value) ? classType(type.value) : undefined);
  return named !== undefined && isWithin(named, target.classOf, rules);
}

function areSubentries(entries: Entries, target: Entries, rules: Rules): boolean {
  // A template used as a key is a key, whatever its bound says.
  const keysFit = alternatives(entries.key).every(
    (key) => (key.kind === 'template' && target.key.kind === 'union') || isWithin(key, target.key, rules),
  );
  return keysFit && isWithin(entries.value, target.value, rules);
}

function isSubshape(shape: ShapeType, target: ShapeType, rules: Rules): boolean {
  if (shape.rest && !(target.rest && areSubentries(shape.rest, target.rest, rules))) return false;
  if (target.items.some((wanted) => !wanted.optional && itemAt(shape, wanted.key)?.optional !== false)) return false;
  return shape.items.every((item) => {
    const wanted = itemAt(target, item.key);
    if (wanted) return isWithin(item.type, wanted.type, rules);
    return (
      target.rest !== undefined && areSubentries({ key: typeOfKey(item.key), value: item.type }, target.rest, rules)
    );
  });
}

function isSubclass(type: ClassType, target: ClassType, rules: Rules): boolean {
  if (target.enumCase) return type.enumCase === target.enumCase && equalsIgnoringCase(type.name, target.name);
  if (target.late && target.late !== 'self' && type.late !== target.late && type.late !== 'this') return false;
  const seen = rules.hierarchy.asAncestor(type, target.name);
  return (
    seen !== undefined &&
    target.args.every((wanted, index) => {
      const given = seen.args[index];
      if (!given) return wanted.kind === 'mixed';
      if (!rules.isStrict) return isWithin(given, wanted, rules);
      const variance = rules.hierarchy.factsOf(target.name)?.templates[index]?.variance;
      return (
        (variance === 'contravariant' || isWithin(given, wanted, rules)) &&
        (variance === 'covariant' || isWithin(wanted, given, rules))
      );
    })
  );
}

/** The parameter that gets the argument at a position. */
export function parameterAt({ parameters }: Signature, index: number): SignatureParameter | undefined {
  return parameters[index] ?? parameters.find(({ variadic }) => variadic);
}

function isSubsignature(signature: Signature, target: Signature, rules: Rules): boolean {
  if (target.returns.kind !== 'void' && !isWithin(signature.returns, target.returns, rules)) return false;
  if (!rules.isStrict) return true;
  const count = Math.max(signature.parameters.length, target.parameters.length);
  return Array.from({ length: count }).every((_, index) => {
    const [taken, passed] = [parameterAt(signature, index), parameterAt(target, index)];
    if (!taken || !passed) return !taken || taken.optional;
    return (taken.optional || !passed.optional) && isWithin(passed.type, taken.type, rules);
  });
}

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

function isSubtypeOfMember(type: Type, target: UnionType, hierarchy: Hierarchy): boolean {
  if (!isWideUnion(target)) return isSubtypeOfAny(type, target.types, hierarchy);
  return (
    isSubtypeOfAny(type, membersLike(target, type), hierarchy) ||
    isSubtypeOfAny(type, membersOverlapping(target, type, hierarchy) ?? target.types, hierarchy)
  );
}

function isSubtypeOfAny(type: Type, targets: readonly Type[], hierarchy: Hierarchy): boolean {
  for (const target of targets) if (isSubtype(type, target, hierarchy)) return true;
  return false;
}

/** Whether every value of `type` is certainly one of `target`. Type arguments count as covariant. */
export function isSubtype(type: Type, target: Type, hierarchy: Hierarchy): boolean {
  if (type === target || target.kind === 'mixed' || type.kind === 'never') return true;
  if (type.kind === 'union') return type.types.every((member) => isSubtype(member, target, hierarchy));
  if (target.kind === 'intersection') return target.types.every((member) => isSubtype(type, member, hierarchy));
  if (target.kind === 'union' && isSubtypeOfMember(type, target, hierarchy)) return true;
  if (type.kind === 'intersection') return type.types.some((member) => isSubtype(member, target, hierarchy));
  if (type.kind === 'template') {
    return isSubtype(
      type.bound,
      target.kind === 'template' && sameTemplate(type, target) ? target.bound : target,
      hierarchy,
    );
  }
  switch (target.kind) {
    case 'union':
      return enumerate(type, hierarchy)?.every((value) => isSubtype(value, target, hierarchy)) ?? false;
    case 'bool':
    case 'float':
      return type.kind === target.kind && (target.value === undefined || target.value === type.value);
    case 'int':
      return type.kind === 'int' && type.min >= target.min && type.max <= target.max;
    case 'string':
      return type.kind === 'string' && isSubstring(type, target, hierarchy);
    case 'array':
      if (!isArrayType(type) || (target.isList && !isList(type)) || (target.nonEmpty && !isNonEmpty(type)))
        return false;
      return areSubentries(entriesOfArray(type), target, hierarchy);
    case 'shape':
      return type.kind === 'shape' && isSubshape(type, target, hierarchy);
    case 'iterable': {
      const isIterable =
        isArrayType(type) ||
        type.kind === 'iterable' ||
        (type.kind === 'class' && hierarchy.asAncestor(type, 'Traversable'));
      return Boolean(isIterable) && areSubentries(entriesOf(type, hierarchy), target, hierarchy);
    }
    case 'object':
      return target.properties ? sameType(type, target) : type.kind === 'object' || asClassType(type) !== undefined;
    case 'class': {
      const own = asClassType(type);
      return own !== undefined && isSubclass(own, target, hierarchy);
    }
    case 'callable': {
      if (target.isClosure && asClassType(type)?.name !== 'Closure') return false;
      const signature = hierarchy.signatureOfCallable(type);
      if (target.signature)
        return (
          signature !== undefined &&
          (target.signature.returns.kind === 'void' ||
            isSubtype(signature.returns, target.signature.returns, hierarchy))
        );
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

function isSubstring(type: StringType, target: StringType, hierarchy: Hierarchy): boolean {
  if (target.value !== undefined) return type.value === target.value;
  if (!target.classOf) return hasTrait(type, target.traits);
  const named = type.classOf ?? (type.value && hierarchy.factsOf(type.value) ? classType(type.value) : undefined);
  return named !== undefined && isSubtype(named, target.classOf, hierarchy);
}

function areSubentries(entries: Entries, target: Entries, hierarchy: Hierarchy): boolean {
  // A template used as a key is a key, whatever its bound says.
  const keysFit = alternatives(entries.key).every(
    (key) => (key.kind === 'template' && target.key.kind === 'union') || isSubtype(key, target.key, hierarchy),
  );
  return keysFit && isSubtype(entries.value, target.value, hierarchy);
}

function isSubshape(shape: ShapeType, target: ShapeType, hierarchy: Hierarchy): boolean {
  if (shape.rest && !(target.rest && areSubentries(shape.rest, target.rest, hierarchy))) return false;
  if (target.items.some((wanted) => !wanted.optional && itemAt(shape, wanted.key)?.optional !== false)) return false;
  return shape.items.every((item) => {
    const wanted = itemAt(target, item.key);
    if (wanted) return isSubtype(item.type, wanted.type, hierarchy);
    return (
      target.rest !== undefined && areSubentries({ key: typeOfKey(item.key), value: item.type }, target.rest, hierarchy)
    );
  });
}

function isSubclass(type: ClassType, target: ClassType, hierarchy: Hierarchy): boolean {
  if (target.enumCase) return type.enumCase === target.enumCase && equalsIgnoringCase(type.name, target.name);
  if (target.late && target.late !== 'self' && type.late !== target.late && type.late !== 'this') return false;
  const seen = hierarchy.asAncestor(type, target.name);
  return (
    seen !== undefined &&
    target.args.every((wanted, index) => {
      const given = seen.args[index];
      return given ? isSubtype(given, wanted, hierarchy) : wanted.kind === 'mixed';
    })
  );
}

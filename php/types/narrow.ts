// The set operations that need the class hierarchy: what two types share, what is left of one, and their join.
import { equalsIgnoringCase } from '../text/bytes.js';
import { asNonEmpty, itemAt, valuesOf } from './arrays.js';
import type { Hierarchy } from './hierarchy.js';
import { TemplateInference } from './infer-templates.js';
import { entriesOf } from './iteration.js';
import { asClassType, enumerate, isSubtype } from './subtype.js';
import { containsType, intersectionOf, MAX_TYPE_SIZE } from './transform.js';
import { withBound } from './truthiness.js';
import {
  alternatives,
  ARRAY,
  arrayOf,
  classString,
  classType,
  EMPTY_ARRAY,
  hasTrait,
  intRange,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  shapeOf,
  StringTrait,
  stringWith,
  typeOfKey,
  type AnyArrayType,
  type ArrayType,
  type ClassType,
  type IterableType,
  type ShapeItem,
  type ShapeType,
  type StringType,
  type Type,
  type UnionType,
} from './type.js';
import { filterAlternatives, isList, isNonEmpty, mapAlternatives, union, unionOf } from './union.js';
import { isWideUnion, MAX_NARROW_UNION, membersOverlapping, withoutMember } from './wide-unions.js';

/** The values that are of both types. */
export function intersect(type: Type, other: Type, hierarchy: Hierarchy): Type {
  if (other.kind === 'mixed') return type;
  if (type.kind === 'mixed') return other.kind === 'object' && type.likely ? { ...other, likely: type.likely } : other;
  return mapAlternatives(partOverlapping(type, other, hierarchy), (a) => {
    if (isSubtype(a, other, hierarchy)) return a;
    return mapAlternatives(partOverlapping(other, a, hierarchy), (b) => intersectPair(a, b, hierarchy));
  });
}

/** Of a wide union, the few members that `other` may touch. Any other type is left whole. */
function partOverlapping(type: Type, other: Type, hierarchy: Hierarchy): Type {
  const members = isWideUnion(type) ? membersOverlapping(type, other, hierarchy) : undefined;
  return members ? unionOf(members) : type;
}

function intersectPair(a: Type, b: Type, hierarchy: Hierarchy): Type {
  if (a.kind === 'class' && b.kind === 'class') return intersectClasses(a, b, hierarchy);
  if (isSubtype(a, b, hierarchy)) return a;
  if (isSubtype(b, a, hierarchy)) return b;
  if (a.kind === 'template' || b.kind === 'template') {
    const [template, limit] = a.kind === 'template' ? [a, b] : [b, a];
    if (template.kind !== 'template' || limit.kind === 'template') return intersectionOf([a, b]);
    const bound = intersect(template.bound, limit, hierarchy);
    return limit.kind === 'null' && bound.kind !== 'never' ? limit : withBound(template, bound);
  }
  if (a.kind === 'intersection' || b.kind === 'intersection') return intersectMembers([a, b], hierarchy);
  if (a.kind === 'int' && b.kind === 'int') return intRange(Math.max(a.min, b.min), Math.min(a.max, b.max));
  if (a.kind === 'string' && b.kind === 'string') return intersectStrings(a, b, hierarchy);
  if (isArrayType(a) && isArrayType(b)) return intersectArrays(a, b, hierarchy);
  if (a.kind === 'iterable') return intersectIterable(a, b, hierarchy);
  if (b.kind === 'iterable') return intersectIterable(b, a, hierarchy);
  if (a.kind === 'callable' && !a.isClosure) return intersectCallable(a, b, hierarchy);
  if (b.kind === 'callable' && !b.isClosure) return intersectCallable(b, a, hierarchy);
  if (a.kind === 'callable' && b.kind === 'callable') return a;
  const areObjects = [a, b].every((type) => type.kind === 'object' || type.kind === 'class');
  return areObjects ? intersectionOf([a, b]) : NEVER;
}

function intersectMembers(types: readonly Type[], hierarchy: Hierarchy): Type {
  const members: Type[] = [];
  for (const type of types.flatMap((member) => (member.kind === 'intersection' ? member.types : member))) {
    const shared = members.map((member) => intersectPair(member, type, hierarchy));
    if (shared.some((result) => result.kind === 'never')) return NEVER;
    const absorbedAt = shared.findIndex((result) => result.kind !== 'intersection');
    if (absorbedAt < 0) members.push(type);
    else members[absorbedAt] = shared[absorbedAt] ?? type;
  }
  return intersectionOf(members);
}

function intersectClasses(a: ClassType, b: ClassType, hierarchy: Hierarchy): Type {
  if (a.enumCase && b.enumCase && a.enumCase !== b.enumCase) return NEVER;
  if (equalsIgnoringCase(a.name, b.name)) {
    return {
      ...a,
      args: a.args.length > 0 && !isSubtype(b, a, hierarchy) ? a.args : b.args.length > 0 ? b.args : a.args,
      late: a.late ?? b.late,
      enumCase: a.enumCase ?? b.enumCase,
    };
  }
  if (hierarchy.asAncestor(a, b.name)) return withArgumentsFrom(a, b, hierarchy);
  if (hierarchy.asAncestor(b, a.name)) {
    const narrowed = withArgumentsFrom(b, a, hierarchy);
    // `$this instanceof Child` must keep the private members of the class that it is written in.
    return a.late === 'this' ? intersectionOf([a, narrowed]) : narrowed;
  }
  const [first, second] = [hierarchy.factsOf(a.name), hierarchy.factsOf(b.name)];
  if (!first?.isFullyKnown || !second?.isFullyKnown) return intersectionOf([a, b]);
  const canShareASubclass = (first.isInterface || second.isInterface) && !first.isFinal && !second.isFinal;
  return canShareASubclass ? intersectionOf([a, b]) : NEVER;
}

/** A `Collection<User>` that turns out to be an `ArrayCollection` still holds users. */
function withArgumentsFrom(child: ClassType, ancestor: ClassType, hierarchy: Hierarchy): ClassType {
  const templates = hierarchy.factsOf(child.name)?.templates ?? [];
  if (child.args.length > 0 || ancestor.args.length === 0 || templates.length === 0) return child;
  const inference = new TemplateInference(templates, hierarchy);
  inference.match(hierarchy.asAncestor(classType(child.name, templates), ancestor.name) ?? MIXED, ancestor);
  const args = templates.map((template) => inference.result(template));
  return args.some(Boolean)
    ? { ...child, args: templates.map((template, index) => args[index] ?? template.bound) }
    : child;
}

function intersectStrings(a: StringType, b: StringType, hierarchy: Hierarchy): Type {
  if (a.value !== undefined || b.value !== undefined) return NEVER;
  if (!a.classOf || !b.classOf) return a.classOf ? a : b.classOf ? b : stringWith(a.traits | b.traits);
  const shared = intersect(a.classOf, b.classOf, hierarchy);
  return shared.kind === 'never' ? NEVER : classString(shared);
}

function intersectArrays(a: AnyArrayType, b: AnyArrayType, hierarchy: Hierarchy): Type {
  if (a.kind === 'shape') return b.kind === 'shape' ? intersectShapes(a, b, hierarchy) : restrictShape(a, b, hierarchy);
  if (b.kind === 'shape') return restrictShape(b, a, hierarchy);
  const [key, value] = [intersect(a.key, b.key, hierarchy), intersect(a.value, b.value, hierarchy)];
  const nonEmpty = a.nonEmpty || b.nonEmpty;
  if (key.kind === 'never' || value.kind === 'never') return nonEmpty ? NEVER : EMPTY_ARRAY;
  return a.isList || b.isList ? listOf(value, nonEmpty) : arrayOf(key, value, nonEmpty);
}

/** The shape of these items, less the optional ones that can have no value; `never` if a required one can have none. */
function viableShape(items: readonly ShapeItem[], rest: ShapeType['rest']): Type {
  const viable = items.filter((item) => item.type.kind !== 'never' || !item.optional);
  return viable.some((item) => item.type.kind === 'never') ? NEVER : shapeOf(viable, rest);
}

function restrictShape(shape: ShapeType, array: ArrayType, hierarchy: Hierarchy): Type {
  const items = shape.items.map((item) => {
    const fits = intersect(typeOfKey(item.key), array.key, hierarchy).kind !== 'never';
    return { ...item, type: fits ? intersect(item.type, array.value, hierarchy) : NEVER };
  });
  const restricted = viableShape(items, shape.rest);
  if (restricted.kind !== 'shape') return restricted;
  if (array.isList && !isList(restricted) && !restricted.rest && restricted.items.every((item) => !item.optional))
    return NEVER;
  const result = array.isList && restricted.rest ? valuesOf(restricted) : restricted;
  return array.nonEmpty ? asNonEmpty(result) : result;
}

function intersectShapes(a: ShapeType, b: ShapeType, hierarchy: Hierarchy): Type {
  const items = a.items.map((item): ShapeItem => {
    const other = itemAt(b, item.key);
    return other
      ? { ...item, type: intersect(item.type, other.type, hierarchy), optional: item.optional && other.optional }
      : item;
  });
  const extras = b.items.filter((item) => !itemAt(a, item.key));
  if ((b.items.length === 0 && !b.rest && isNonEmpty(a)) || (a.items.length === 0 && !a.rest && isNonEmpty(b)))
    return NEVER;
  return viableShape([...items, ...extras], a.rest && b.rest);
}

function intersectIterable(iterable: IterableType, other: Type, hierarchy: Hierarchy): Type {
  if (isArrayType(other)) return intersectArrays(other, arrayOf(iterable.key, iterable.value), hierarchy);
  if (other.kind === 'iterable') {
    return {
      kind: 'iterable',
      key: intersect(iterable.key, other.key, hierarchy),
      value: intersect(iterable.value, other.value, hierarchy),
    };
  }
  const traversable = classType(
    'Traversable',
    iterable.value.kind === 'mixed' && iterable.key.kind === 'mixed' ? [] : [iterable.key, iterable.value],
  );
  if (other.kind === 'object') return traversable;
  if (other.kind !== 'class') return NEVER;
  const shared = intersectClasses(other, traversable, hierarchy);
  const ownItems = entriesOf(shared, hierarchy).value;
  const isInformative =
    shared.kind === 'class' &&
    !isSubtype(ownItems, iterable.value, hierarchy) &&
    isSubtype(iterable.value, ownItems, hierarchy);
  return isInformative ? intersectionOf([shared, iterable]) : shared;
}

function intersectCallable(callable: Type & { kind: 'callable' }, other: Type, hierarchy: Hierarchy): Type {
  if (other.kind === 'string')
    return other.value === undefined ? stringWith(other.traits | StringTrait.callable) : other;
  if (other.kind === 'callable') return other;
  if (asClassType(other)?.name === 'Closure') return callable.signature ? { ...callable, isClosure: true } : other;
  if (other.kind === 'class' && hierarchy.factsOf(other.name)?.isFinal) return NEVER;
  if (other.kind === 'class' || other.kind === 'object') return { kind: 'intersection', types: [other, callable] };
  return isArrayType(other) ? asNonEmpty(other) : NEVER;
}

/** The values of `type` that are not of `removed`, as far as a type can say so. */
export function subtract(type: Type, removed: Type, hierarchy: Hierarchy): Type {
  const shortened = isWideUnion(type) ? subtractFromWide(type, removed, hierarchy) : undefined;
  return shortened ?? subtractFromEach(type, removed, hierarchy);
}

/** Undefined unless the index shows that whole members go, and nothing else changes. */
function subtractFromWide(type: UnionType, removed: Type, hierarchy: Hierarchy): Type | undefined {
  // Each result is a copy of nearly all members, and one of this size would be cut short when it is read.
  if (type.types.length >= MAX_TYPE_SIZE) return type;
  const touched = membersOverlapping(type, removed, hierarchy);
  if (!touched) return undefined;
  let rest: Type = type;
  for (const member of touched) {
    const left = subtractFromEach(member, removed, hierarchy);
    if (left === member) continue;
    if (left.kind !== 'never' || rest.kind !== 'union') return undefined;
    rest = withoutMember(rest, member);
  }
  return rest;
}

function subtractFromEach(type: Type, removed: Type, hierarchy: Hierarchy): Type {
  return mapAlternatives(type, (alternative) => {
    if (isSubtype(alternative, removed, hierarchy)) return NEVER;
    return alternatives(removed).reduce(
      (left, part) => mapAlternatives(left, (a) => subtractPair(a, part, hierarchy)),
      alternative,
    );
  });
}

function subtractPair(a: Type, b: Type, hierarchy: Hierarchy): Type {
  if (isSubtype(a, b, hierarchy)) return NEVER;
  if (a.kind === 'template') return withBound(a, subtract(a.bound, b, hierarchy));
  if (a.kind === 'int' && b.kind === 'int') {
    const below = b.min === -Infinity ? NEVER : intRange(a.min, Math.min(a.max, b.min - 1));
    return union(below, b.max === Infinity ? NEVER : intRange(Math.max(a.min, b.max + 1), a.max));
  }
  if (a.kind === 'string' && b.kind === 'string' && a.value === undefined) {
    if (b.value === '') return { ...a, traits: a.traits | StringTrait.nonEmpty };
    return b.value === '0' && hasTrait(a, StringTrait.nonEmpty) ? { ...a, traits: a.traits | StringTrait.nonFalsy } : a;
  }
  if (isArrayType(a) && isArrayType(b)) {
    if (isSubtype(b, EMPTY_ARRAY, hierarchy)) return asNonEmpty(a);
    return isSubtype(asNonEmpty(a), b, hierarchy) ? EMPTY_ARRAY : a;
  }
  if (a.kind === 'iterable') {
    if (isSubtype(ARRAY, b, hierarchy)) return intersectIterable(a, classType('Traversable'), hierarchy);
    return isSubtype(classType('Traversable'), b, hierarchy) ? arrayOf(a.key, a.value) : a;
  }
  const values = a.kind === b.kind ? enumerate(a, hierarchy) : undefined;
  const allCases = values && values.length > MAX_NARROW_UNION ? unionOfCases(values) : undefined;
  if (allCases) {
    const rest = subtract(allCases, b, hierarchy);
    return rest === allCases ? a : rest;
  }
  const left = values?.filter((value) => !isSubtype(value, b, hierarchy));
  return left && left.length !== values?.length ? unionOf(left) : a;
}

const unionsOfCases = new WeakMap<readonly Type[], Type>();

/** The same union for the same enum, so that its index is made once. */
function unionOfCases(cases: readonly Type[]): Type {
  let all = unionsOfCases.get(cases);
  if (!all) unionsOfCases.set(cases, (all = unionOf(cases)));
  return all;
}

/** More alternatives than this are not compared with each other. */
const MAX_COMPARED = 24;

/** The union, less the members that another one covers. */
export function join(types: readonly Type[], hierarchy: Hierarchy): Type {
  const joined = unionOf(types);
  if (joined.kind !== 'union') return joined;
  if (joined.types.length > MAX_COMPARED) return withWholeEnums(joined, hierarchy);
  const covering = joined.types.filter(mayCoverOthers);
  if (covering.length === 0) return joined;
  const dropped = new Set<Type>();
  const reduced = filterAlternatives(joined, (type) => {
    const isCovered =
      type.kind !== 'template' &&
      covering.some((other) => other !== type && !dropped.has(other) && isSubtype(type, other, hierarchy));
    if (isCovered) dropped.add(type);
    return !isCovered;
  });
  return withWholeEnums(reduced, hierarchy);
}

function mayCoverOthers({ kind }: Type): boolean {
  return kind === 'class' || kind === 'iterable' || kind === 'callable' || kind === 'object' || kind === 'intersection';
}

/** All the cases of an enum become the enum. A union has no repeats, so counting them is enough. */
function withWholeEnums(type: Type, hierarchy: Hierarchy): Type {
  const cases = alternatives(type).filter(
    (member): member is ClassType => member.kind === 'class' && !!member.enumCase,
  );
  if (cases.length < 2) return type;
  const counts = new Map<string, number>();
  for (const { name } of cases) counts.set(name, (counts.get(name) ?? 0) + 1);
  const wholes = new Map<string, Type>();
  for (const [name, count] of counts) {
    const whole = classType(name);
    if (count === enumerate(whole, hierarchy)?.length) wholes.set(name, whole);
  }
  if (wholes.size === 0) return type;
  return mapAlternatives(type, (member) => (member.kind === 'class' ? (wholes.get(member.name) ?? member) : member));
}

/** What a value is, given both its native type and what a docblock or its context says. The native one wins a dispute. */
export function refineDeclared(native: Type | undefined, documented: Type | undefined, hierarchy: Hierarchy): Type {
  if (!native || !documented) return documented ?? native ?? MIXED;
  if (native.kind === 'mixed' || documented.kind === 'never') return documented;
  if (containsType(documented, (part) => part.kind === 'derived')) return documented;
  const refined = mapAlternatives(documented, (alternative) => {
    if (alternative.kind === 'template' || isSubtype(alternative, native, hierarchy)) return alternative;
    const shared = intersect(alternative, native, hierarchy);
    // A misspelt or unimported class in a docblock must not hide the native type.
    const isUnknownClass = alternative.kind === 'class' && !hierarchy.factsOf(alternative.name);
    return isUnknownClass ? NEVER : shared;
  });
  return refined.kind === 'never' ? native : refined;
}

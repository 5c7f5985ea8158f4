// Makes unions, flat and free of repeats: `1|int|'a'|'a'` becomes `int|'a'`. Each new member is merged with those before
// it. Many members are first sorted into groups that cannot merge with each other, so that few pairs are compared.
import { equalsIgnoringCase, lowerAscii } from '../text/bytes.js';
import { isDocumented } from './documented.js';
import { sameHiddenArguments, sameTemplate, sameType } from './equality.js';
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  classString,
  DECLARED_MIXED,
  FLOAT,
  hasTrait,
  isArrayType,
  isListShape,
  isUnknown,
  listOf,
  MIXED,
  NEVER,
  NULL,
  OBJECT,
  shapeOf,
  StringTrait,
  stringWith,
  typeOfKey,
  type AnyArrayType,
  type ClassType,
  type Entries,
  type IntType,
  type ShapeItem,
  type ShapeType,
  type StringType,
  type Type,
} from './type.js';
import { lookupKey, MAX_NARROW_UNION, removalBehind } from './wide-unions.js';

/** More literals than this are widened to their base types, which keeps unions cheap to compare. */
const MAX_LITERALS = 64;
/** More shapes than this are folded into one with optional keys. */
const MAX_SHAPES = 8;
/** More callables than this lose their signatures, and more instances of one generic class their type arguments. */
const MAX_VARIANTS = 64;
/** A `mixed` or `object` remembers only the first so many classes that it may be. */
const MAX_LIKELY = 64;
/** A shape with more keys than this becomes a plain array. */
export const MAX_SHAPE_ITEMS = 256;

export function union(...types: Type[]): Type {
  return unionOf(types);
}

export function nullable(type: Type): Type {
  return union(type, NULL);
}

/** The union, as far as it can be simplified without knowing the class hierarchy. */
export function unionOf(types: readonly Type[]): Type {
  const first = types[0] ?? NEVER;
  if (types.length < 2 || types.every((type) => type === first)) return first;
  const second = types[1] ?? NEVER;
  const restored = types.length === 2 ? (withMemberBack(first, second) ?? withMemberBack(second, first)) : undefined;
  if (restored) return restored;
  const flat = flattened(types);
  if (flat.length < 2) return flat[0] ?? NEVER;
  if (flat.some((type) => type.kind === 'mixed'))
    return withLikely(flat.some(isUnknown) ? MIXED : DECLARED_MIXED, flat);
  let members = flat.length > MAX_NARROW_UNION ? mergeInGroups(flat) : mergeInTurn(flat);
  if (members.length > MAX_SHAPES && members.filter((member) => member.kind === 'shape').length > MAX_SHAPES)
    members = foldShapes(members);
  const nullAt = members.findIndex((member) => member.kind === 'null');
  if (nullAt >= 0 && nullAt < members.length - 1) members.push(...members.splice(nullAt, 1));
  return ofMembers(members);
}

/** For members that are known not to merge. */
function ofMembers(members: readonly Type[]): Type {
  return members.length > 1 ? { kind: 'union', types: members } : (members[0] ?? NEVER);
}

function flattened(types: readonly Type[]): Type[] {
  const flat: Type[] = [];
  for (const type of types) {
    if (type.kind === 'union') for (const member of type.types) flat.push(member);
    else if (type.kind !== 'never') flat.push(type);
  }
  return flat;
}

/** The two branches of a test on a wide union meet again in that very union. */
function withMemberBack(rest: Type, member: Type): Type | undefined {
  const removal = removalBehind(rest);
  return removal && sameType(removal.removed, member) ? removal.source : undefined;
}

function mergeInTurn(types: readonly Type[]): Type[] {
  const members: Type[] = [];
  for (const type of types) absorb(members, type);
  return members;
}

function mergeInGroups(written: readonly Type[]): Type[] {
  const types = withObjectsFolded(written.length > MAX_LITERALS ? widenManyLiterals(written) : written);
  const groupOf = groupNamer(types);
  const groups = new Map<string, Type[]>();
  for (const type of types) {
    const name = groupOf(type);
    const group = groups.get(name);
    if (group) group.push(type);
    else groups.set(name, [type]);
  }
  const members: Type[] = [];
  for (const group of groups.values()) members.push(...(group.length > 1 ? mergeGroup(group) : group));
  return members;
}

/** Gives two of these types the same name if they may merge. */
function groupNamer(types: readonly Type[]): (type: Type) => string {
  const hasGeneralString = types.some((type) => type.kind === 'string' && type.value === undefined);
  const wholeClasses = new Set<string>();
  if (types.some((type) => type.kind === 'class' && type.enumCase)) {
    for (const type of types) if (type.kind === 'class' && !type.enumCase) wholeClasses.add(lowerAscii(type.name));
  }
  return (type) => {
    if (type.kind === 'class' && wholeClasses.size > 0 && wholeClasses.has(lowerAscii(type.name)))
      return lowerAscii(type.name);
    const mergesOnlyWithItsLike =
      type.kind === 'class' || type.kind === 'intersection' || (type.kind === 'string' && !hasGeneralString);
    // The space keeps these apart from the names of classes.
    return mergesOnlyWithItsLike ? lookupKey(type) : isArrayType(type) ? ' array' : ` ${type.kind}`;
  };
}

function mergeGroup(group: readonly Type[]): Type[] {
  const members: Type[] = [];
  for (const type of group) {
    absorb(members, type);
    const widened = members.length > MAX_VARIANTS ? widenVariants(type, group) : undefined;
    if (widened) return widened;
  }
  return members;
}

/** Few types for a group in which too many, such as `sample`, have stayed apart. */
function widenVariants(sample: Type, group: readonly Type[]): Type[] | undefined {
  if (sample.kind === 'shape') return mergeInTurn(foldShapes(group));
  if (sample.kind === 'class' && sample.args.length > 0) return [{ kind: 'class', name: sample.name, args: [] }];
  if (sample.kind !== 'callable') return undefined;
  return [{ kind: 'callable', isClosure: group.every((type) => type.kind === 'callable' && type.isClosure) }];
}

/** A plain `object` swallows all classes at once. */
function withObjectsFolded(types: readonly Type[]): readonly Type[] {
  if (!types.some((type) => type.kind === 'object' && !type.properties)) return types;
  const isObject = (type: Type): boolean => type.kind === 'object' || isInstance(type);
  return [withLikely(OBJECT, types.filter(isObject)), ...types.filter((type) => !isObject(type))];
}

function isInstance(type: Type): boolean {
  return type.kind === 'class' || (type.kind === 'callable' && type.isClosure);
}

/** The union of `transform` over each alternative. */
export function mapAlternatives(type: Type, transform: (alternative: Type) => Type): Type {
  if (type.kind !== 'union') return type.kind === 'never' ? type : transform(type);
  const mapped: Type[] = [];
  let hasNewMember = false;
  for (const member of type.types) {
    const result = transform(member);
    if (result.kind === 'never') continue;
    mapped.push(result);
    if (result !== member) hasNewMember = true;
  }
  if (hasNewMember) return unionOf(mapped);
  return mapped.length === type.types.length ? type : ofMembers(mapped);
}

export function filterAlternatives(type: Type, keep: (alternative: Type) => boolean): Type {
  return mapAlternatives(type, (alternative) => (keep(alternative) ? alternative : NEVER));
}

export function withoutNull(type: Type): Type {
  return filterAlternatives(type, (alternative) => alternative.kind !== 'null');
}

/** `mixed`, noting that the value is probably of this type. */
export function probably(type: Type): Type {
  return withLikely(MIXED, alternatives(type));
}

function withLikely(base: typeof MIXED | typeof OBJECT, types: readonly Type[]): Type {
  const guesses: Type[] = [];
  for (const type of types) {
    if (type.kind === 'mixed' || type.kind === 'object') {
      if (type.likely) guesses.push(type.likely);
    } else if (mayLeadToClass(type)) guesses.push(type);
  }
  if (guesses.length === 0) return base;
  const likely = unionOf(guesses);
  const isTooMany = likely.kind === 'union' && likely.types.length > MAX_LIKELY;
  return { ...base, likely: isTooMany ? ofMembers(likely.types.slice(0, MAX_LIKELY)) : likely };
}

function mayLeadToClass(type: Type): boolean {
  if (type.kind === 'array' || type.kind === 'iterable') return alternatives(type.value).some(mayLeadToClass);
  return type.kind === 'class' || type.kind === 'intersection' || (type.kind === 'shape' && type.items.length > 0);
}

/** Integer ranges count as literals here, or each `$n !== 10` in a row would add one more. */
function widenManyLiterals(types: readonly Type[]): readonly Type[] {
  const values = { int: new Set<unknown>(), float: new Set<unknown>(), string: new Set<unknown>() };
  for (const type of types) {
    if (type.kind === 'int') values.int.add(type.min);
    else if (type.kind === 'float' || type.kind === 'string') values[type.kind].add(type.value);
  }
  const crowded = (['int', 'float', 'string'] as const).filter((kind) => values[kind].size > MAX_LITERALS);
  if (crowded.length === 0) return types;
  let hull: IntType | undefined;
  const widened = types.flatMap((type): Type | [] => {
    if (!crowded.some((kind) => kind === type.kind)) return type;
    if (type.kind === 'string')
      return type.classOf ? classString(OBJECT) : stringWith(type.traits & StringTrait.nonFalsy);
    if (type.kind !== 'int') return FLOAT;
    hull = {
      kind: 'int',
      min: Math.min(type.min, hull?.min ?? Infinity),
      max: Math.max(type.max, hull?.max ?? -Infinity),
    };
    return [];
  });
  return hull ? [hull, ...widened] : widened;
}

function absorb(members: Type[], type: Type): void {
  let place = members.length;
  let current = type;
  for (let index = 0; index < members.length; index++) {
    const member = members[index] as Type;
    const merged = mergePair(member, current);
    if (!merged) continue;
    if (merged === member && current === type) return;
    // What has grown may now cover members that were passed over.
    members.splice(index, 1);
    place = Math.min(place, index);
    current = merged;
    index = -1;
  }
  if (place >= members.length) members.push(current);
  else members.splice(place, 0, current);
}

/** One type for two, where there is one that loses nothing worth keeping. */
function mergePair(a: Type, b: Type): Type | undefined {
  if (isArrayType(a) && isArrayType(b)) return sameType(a, b) ? a : mergeArrays(a, b);
  if (a.kind !== b.kind) {
    const general = a.kind === 'object' ? a : b;
    const other = general === a ? b : a;
    const swallows = general.kind === 'object' && !general.properties && isInstance(other);
    return swallows ? withLikely(OBJECT, [general, other]) : undefined;
  }
  if (sameType(a, b)) return a;
  if (a.kind === 'bool') return BOOL;
  if (a.kind === 'int' && b.kind === 'int') return mergeInts(a, b);
  if (a.kind === 'float' && b.kind === 'float')
    return a.value === undefined || b.value === undefined ? FLOAT : undefined;
  if (a.kind === 'string' && b.kind === 'string') return mergeStrings(a, b);
  if (a.kind === 'class' && b.kind === 'class') return mergeClasses(a, b);
  if (a.kind === 'object' && b.kind === 'object')
    return a.properties && b.properties ? undefined : withLikely(OBJECT, [a, b]);
  if (a.kind === 'iterable' && b.kind === 'iterable') return { kind: 'iterable', ...mergeEntries(a, b) };
  if (a.kind === 'template' && b.kind === 'template' && sameTemplate(a, b))
    return { ...a, bound: union(a.bound, b.bound) };
  return undefined;
}

function mergeInts(a: IntType, b: IntType): Type | undefined {
  const bothLiterals = a.min === a.max && b.min === b.max;
  if (bothLiterals || a.min > b.max + 1 || b.min > a.max + 1) return undefined;
  return a.min <= b.min && a.max >= b.max
    ? a
    : { kind: 'int', min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

function mergeStrings(a: StringType, b: StringType): Type | undefined {
  if (a.value !== undefined && b.value !== undefined) return a.value === b.value ? (a.classOf ? a : b) : undefined;
  const [general, other] = a.value === undefined && (!a.classOf || b.value !== undefined) ? [a, b] : [b, a];
  if (general.classOf) return other.classOf && classString(union(general.classOf, other.classOf));
  if (hasTrait(other, general.traits)) return general;
  if (other.value === undefined) return stringWith(general.traits & other.traits);
  const fillsTheGap = other.value === (hasTrait(general, StringTrait.nonFalsy) ? '0' : '');
  return fillsTheGap && !hasTrait(general, StringTrait.numeric) ? stringWith(general.traits & other.traits) : undefined;
}

function mergeClasses(a: ClassType, b: ClassType): Type | undefined {
  if (!equalsIgnoringCase(a.name, b.name) || (a.enumCase && b.enumCase)) return undefined;
  if (a.enumCase || b.enumCase) return a.enumCase ? b : a;
  if (a.late !== b.late) return !a.late || (a.late === 'static' && b.late) ? a : b;
  if (!sameHiddenArguments(a, b) && a.args.length + b.args.length === 0)
    return a.hiddenArgs && b.hiddenArgs ? { ...a, hiddenArgs: undefined } : a.hiddenArgs ? a : b;
  // One written without arguments says nothing about them.
  return a.args.length === 0 ? b : b.args.length === 0 ? a : undefined;
}

function mergeEntries(a: Entries, b: Entries): Entries {
  return { key: union(a.key, b.key), value: union(a.value, b.value) };
}

const shapeEntries = new WeakMap<ShapeType, Entries>();

export function entriesOfArray(array: AnyArrayType): Entries {
  if (array.kind === 'array') return array;
  let entries = shapeEntries.get(array);
  if (!entries) {
    entries = {
      key: unionOf([...array.items.map((item) => typeOfKey(item.key)), array.rest?.key ?? NEVER]),
      value: unionOf([...array.items.map((item) => item.type), array.rest?.value ?? NEVER]),
    };
    shapeEntries.set(array, entries);
  }
  return entries;
}

export function isList(array: AnyArrayType): boolean {
  return array.kind === 'array' ? array.isList : isListShape(array);
}

export function isNonEmpty(array: AnyArrayType): boolean {
  return array.kind === 'array' ? array.nonEmpty : array.items.some((item) => !item.optional);
}

/** One array type that covers all of these, without their shapes. */
export function generalArray(...arrays: AnyArrayType[]): AnyArrayType {
  return generalArrayOf(arrays);
}

function generalArrayOf(arrays: readonly AnyArrayType[]): AnyArrayType {
  const entries = arrays.map(entriesOfArray).filter(({ key }) => key.kind !== 'never');
  const value = unionOf(entries.map((entry) => entry.value));
  const nonEmpty = arrays.every(isNonEmpty);
  return arrays.every(isList)
    ? listOf(value, nonEmpty)
    : arrayOf(unionOf(entries.map((entry) => entry.key)), value, nonEmpty);
}

function mergeArrays(a: AnyArrayType, b: AnyArrayType): Type | undefined {
  if (a.kind === 'shape' && b.kind === 'shape') return areVariantsOfOneShape(a, b) ? mergeShapes(a, b) : undefined;
  const isRecord = (array: AnyArrayType): boolean =>
    array.kind === 'shape' && array.origin !== undefined && !isList(array);
  const isSequence = (array: AnyArrayType): boolean =>
    array.kind === 'array' && (array.key.kind === 'int' || array.key === ARRAY_KEY);
  return (isRecord(a) && isSequence(b)) || (isRecord(b) && isSequence(a)) ? undefined : generalArray(a, b);
}

/** Shapes that differ in more than one way stay apart, so that testing one key can tell them apart. */
function areVariantsOfOneShape(a: ShapeType, b: ShapeType): boolean {
  if (a.origin && a.origin === b.origin) return true;
  const areWrittenApart = a.origin ?? b.origin ?? (isDocumented(a) && isDocumented(b));
  if (areWrittenApart && a.items.length !== b.items.length) return false;
  const [small, large] = a.items.length <= b.items.length ? [a, b] : [b, a];
  const others = new Map(large.items.map((item) => [item.key, item]));
  let differences = 0;
  for (const item of small.items) {
    const other = others.get(item.key);
    if (!other) return false;
    if (!sameType(item.type, other.type)) differences++;
    others.delete(item.key);
  }
  for (const extra of others.values()) if (!extra.optional) differences++;
  return differences <= 1;
}

/** One shape for two; a key that only one has becomes optional. */
export function mergeShapes(a: ShapeType, b: ShapeType): ShapeType {
  const others = new Map(b.items.map((item) => [item.key, item]));
  const items = a.items.map((item): ShapeItem => {
    const other = others.get(item.key);
    others.delete(item.key);
    return {
      ...item,
      type: other ? union(item.type, other.type) : item.type,
      optional: item.optional || (other?.optional ?? true),
    };
  });
  for (const extra of others.values()) items.push({ ...extra, optional: true });
  return shapeOf(items, a.rest && b.rest ? mergeEntries(a.rest, b.rest) : (a.rest ?? b.rest), a.origin);
}

function foldShapes(members: readonly Type[]): Type[] {
  const shapes = members.filter((member) => member.kind === 'shape');
  const keys = new Set(shapes.flatMap(({ items }) => items.map(({ key }) => key)));
  const folded = keys.size > MAX_SHAPE_ITEMS ? generalArrayOf(shapes) : shapes.reduce(mergeShapes);
  return [folded, ...members.filter((member) => member.kind !== 'shape')];
}

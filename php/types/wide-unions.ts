// Finds members of a union of hundreds without comparing each. A `match` over a large enum, or a ladder of `instanceof`
// tests, takes one member out at each step, and all that is left of one union shares that union's index.
import { lowerAscii } from '../text/bytes.js';
import type { ClassFacts, Hierarchy } from './hierarchy.js';
import { NEVER, type ClassType, type Type, type UnionType } from './type.js';

/** Up to this many members, comparing each is quicker than making an index. */
export const MAX_NARROW_UNION = 32;

/** Narrows only when true, since a union may well be narrow. */
export function isWideUnion(type: Type): type is UnionType & { readonly isWide?: never } {
  return type.kind === 'union' && type.types.length > MAX_NARROW_UNION;
}

/** The same for types that are the same, and seldom for others. */
export function lookupKey(type: Type): string {
  switch (type.kind) {
    case 'class':
      return type.enumCase === undefined ? lowerAscii(type.name) : `${lowerAscii(type.name)}::${type.enumCase}`;
    case 'string':
      return type.value === undefined ? 'string' : `'${type.value}`;
    case 'int':
      return String(type.min);
    case 'intersection':
      return type.types.map(lookupKey).sort().join('&');
    default:
      return type.kind;
  }
}

function addTo<Key>(groups: Map<Key, Type[]>, key: Key, type: Type): void {
  const group = groups.get(key);
  if (group) group.push(type);
  else groups.set(key, [type]);
}

const membersByKey = new WeakMap<Type, Map<string, Type[]>>();

/** The members that may be the same as the type. */
export function membersLike(union: UnionType, type: Type): readonly Type[] {
  let members = membersByKey.get(union);
  if (!members) {
    membersByKey.set(union, (members = new Map<string, Type[]>()));
    for (const member of union.types) addTo(members, lookupKey(member), member);
  }
  return members.get(lookupKey(type)) ?? [];
}

/** A union's members, by how they stand to a class. */
interface ClassIndex {
  readonly hierarchy: Hierarchy;
  readonly union: UnionType;
  readonly positions: Map<Type, number>;
  readonly byClass: Map<ClassFacts, Type[]>;
  /** Each member is also under its own class. */
  readonly byAncestor: Map<ClassFacts, Type[]>;
  /** Interfaces, unknown classes and other types, which the index cannot rule out. */
  readonly others: Type[];
}

const classIndexes = new WeakMap<Type, ClassIndex>();

/** Two such classes have an object in common only if one extends the other. */
function knownClassOf(type: Type, hierarchy: Hierarchy): ClassFacts | undefined {
  const facts = type.kind === 'class' ? hierarchy.factsOf(type.name) : undefined;
  return facts && !facts.isInterface && facts.isFullyKnown ? facts : undefined;
}

function classIndexOf(union: UnionType, hierarchy: Hierarchy): ClassIndex {
  const known = classIndexes.get(union);
  if (known?.hierarchy === hierarchy) return known;
  const positions = new Map<Type, number>();
  const index: ClassIndex = { hierarchy, union, positions, byClass: new Map(), byAncestor: new Map(), others: [] };
  for (const member of union.types) {
    positions.set(member, positions.size);
    const facts = knownClassOf(member, hierarchy);
    if (!facts) index.others.push(member);
    else if (member.kind !== 'class' || member.enumCase === undefined) addTo(index.byClass, facts, member);
    for (const ancestor of facts?.lineage ?? []) addTo(index.byAncestor, ancestor, member);
  }
  classIndexes.set(union, index);
  return index;
}

function membersRelatedTo(index: ClassIndex, type: ClassType, facts: ClassFacts): Type[] {
  const descendants = type.enumCase === undefined ? index.byAncestor.get(facts) : membersLike(index.union, type);
  const ancestors = [...facts.lineage].flatMap((ancestor) => index.byClass.get(ancestor) ?? []);
  return [...new Set([...(descendants ?? []), ...ancestors, ...index.others])];
}

/** The members that may have a value in common with the type, in their order. Undefined where any member may. */
export function membersOverlapping(union: UnionType, type: Type, hierarchy: Hierarchy): Type[] | undefined {
  const facts = knownClassOf(type, hierarchy);
  if (!facts || type.kind !== 'class') return undefined;
  const index = classIndexOf(union, hierarchy);
  const related = membersRelatedTo(index, type, facts);
  if (related.length > MAX_NARROW_UNION) return undefined;
  const positionOf = (member: Type): number => index.positions.get(member) ?? 0;
  return related
    .filter((member) => union === index.union || union.types.includes(member))
    .sort((a, b) => positionOf(a) - positionOf(b));
}

/** How a union came about: `source` lost the member `removed`. */
export interface Removal {
  readonly source: UnionType;
  readonly removed: Type;
}

const removals = new WeakMap<Type, Removal>();

export function removalBehind(type: Type): Removal | undefined {
  return isWideUnion(type) ? removals.get(type) : undefined;
}

/** The union without one of its own members. */
export function withoutMember(source: UnionType, removed: Type): Type {
  const types = source.types.toSpliced(source.types.indexOf(removed), 1);
  if (types.length < 2) return types[0] ?? NEVER;
  const rest: UnionType = { kind: 'union', types };
  const index = classIndexes.get(source);
  if (index) classIndexes.set(rest, index);
  removals.set(rest, { source, removed });
  return rest;
}

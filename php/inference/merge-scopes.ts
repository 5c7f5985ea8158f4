import { itemAt } from '../types/arrays.js';
import { sameType } from '../types/equality.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { intersect } from '../types/narrow.js';
import { joinPaths } from '../types/plain-objects.js';
import { isSubtype } from '../types/subtype.js';
import { limitSize, widenLiterals } from '../types/transform.js';
import {
  alternatives,
  arrayOf,
  intRange,
  isArrayType,
  listOf,
  NEVER,
  shapeOf,
  type AnyArrayType,
  type Type,
} from '../types/type.js';
import { entriesOfArray, generalArray, mergeShapes, unionOf } from '../types/union.js';
import {
  EMPTY_SCOPE,
  withUncertainVariables,
  type Binding,
  type Implication,
  type Reach,
  type Scope,
} from './scope.js';

const REACHES: readonly Reach[] = ['live', 'impossible', 'exited'];
/** Only the newest implications are kept. */
export const MAX_IMPLICATIONS = 24;

/** The scope where paths meet. Those that cannot get here add nothing, unless none can. */
export function mergeScopes(scopes: readonly Scope[], hierarchy: Hierarchy): Scope {
  const reach = REACHES.find((candidate) => scopes.some((scope) => scope.reach === candidate));
  const [first, ...others] = scopes.filter((scope) => scope.reach === reach);
  if (!first) return { ...EMPTY_SCOPE, reach: 'exited' };
  const merged = others.reduce((a, b) => mergePair(a, b, hierarchy, others.length === 1), first);
  if (reach !== 'live') return merged;
  // Types can be wrong, so what an impossible path defines may still exist.
  return scopes.reduce(
    (all, scope) =>
      scope.reach === 'impossible' && scope.variables !== all.variables
        ? withUncertainVariables(all, scope.variables)
        : all,
    merged,
  );
}

function mergePair(a: Scope, b: Scope, hierarchy: Hierarchy, findImplications: boolean): Scope {
  if (a === b) return a;
  const differing: string[] = [];
  const mergeBindings = (left: Scope['facts'], right: Scope['facts'], keepOneSided: boolean): Scope['facts'] => {
    if (left === right) return left;
    const merged = new Map<string, Binding>();
    for (const [key, binding] of left) {
      const other = right.get(key);
      if (other && binding.type !== other.type) differing.push(key);
      if (other === binding) merged.set(key, binding);
      else if (other)
        merged.set(key, {
          type: limitSize(joinPaths(binding.type, other.type, hierarchy)),
          isUncertain: binding.isUncertain || other.isUncertain,
          isLasting: binding.isLasting && other.isLasting,
        });
      else if (keepOneSided) merged.set(key, binding.isUncertain ? binding : { type: binding.type, isUncertain: true });
      else differing.push(key);
    }
    for (const [key, { type }] of right) {
      if (left.has(key)) continue;
      if (keepOneSided) merged.set(key, { type, isUncertain: true });
      else differing.push(key);
    }
    return merged;
  };
  const variables = mergeBindings(a.variables, b.variables, true);
  const facts = mergeBindings(a.facts, b.facts, false);
  const shared =
    a.implications === b.implications
      ? a.implications
      : a.implications.filter((implication) => b.implications.includes(implication));
  const worthLooking = findImplications && differing.length > 1 && differing.length <= MAX_IMPLICATIONS / 2;
  const found = worthLooking
    ? [...implicationsOf(a, b, differing, hierarchy), ...implicationsOf(b, a, differing, hierarchy)]
    : [];
  return {
    variables,
    facts,
    implications: found.length > 0 ? [...shared, ...found].slice(-MAX_IMPLICATIONS) : shared,
    references: a.references === b.references ? a.references : [...new Set([...a.references, ...b.references])],
    reach: a.reach,
    isOpen: a.isOpen || b.isOpen,
  };
}

/** A value that only the path `taken` can have tells that this path was taken. */
function implicationsOf(taken: Scope, other: Scope, differing: readonly string[], hierarchy: Hierarchy): Implication[] {
  const typeIn = (scope: Scope, key: string): Type | undefined =>
    (scope.variables.get(key) ?? scope.facts.get(key))?.type;
  return differing.flatMap((guard) => {
    const [own, others] = [typeIn(taken, guard), typeIn(other, guard)];
    if (!own || !others || own.kind === 'mixed') return [];
    const guardType = unionOf(
      alternatives(own).filter((alternative) => intersect(alternative, others, hierarchy).kind === 'never'),
    );
    if (guardType.kind === 'never') return [];
    return differing.flatMap((key) => {
      const type = typeIn(taken, key);
      return key === guard || !type || type.kind === 'mixed' ? [] : { guard, guardType, key, type };
    });
  });
}

/** The next guess at a loop's first scope, or undefined if `head` already covers what comes round. */
export function widenScope(head: Scope, back: Scope, isFirstPass: boolean, hierarchy: Hierarchy): Scope | undefined {
  if (back.reach !== head.reach && back.reach !== 'live') return undefined;
  const merged = mergePair(head, back, hierarchy, false);
  let hasGrown = merged.facts.size !== head.facts.size || merged.implications.length !== head.implications.length;
  const widenAll = (bindings: Scope['facts'], earlier: Scope['facts']): Scope['facts'] =>
    new Map(
      [...bindings].map(([key, binding]) => {
        const before = earlier.get(key)?.type;
        if (
          before &&
          (sameType(before, binding.type) || (before.kind !== 'mixed' && isSubtype(binding.type, before, hierarchy)))
        )
          return [key, { ...binding, type: before }];
        hasGrown = true;
        return [key, before ? { ...binding, type: widen(before, binding.type, isFirstPass) } : binding];
      }),
    );
  const widened = {
    ...merged,
    variables: widenAll(merged.variables, head.variables),
    facts: widenAll(merged.facts, head.facts),
  };
  return hasGrown ? widened : undefined;
}

/** Jumps ahead of a type that is growing from pass to pass. */
function widen(before: Type, after: Type, isFirstPass: boolean): Type {
  if (sameType(before, after)) return after;
  const ofKind = (type: Type, test: (alternative: Type) => boolean): Type[] => alternatives(type).filter(test);
  const isInt = (type: Type): boolean => type.kind === 'int';
  const others = ofKind(after, (type) => !isInt(type) && !isArrayType(type));
  const mayGrow = (type: Type): boolean =>
    !isFirstPass &&
    (type.kind === 'string' || type.kind === 'float') &&
    !alternatives(before).some((old) => sameType(old, type));
  return unionOf([
    ...others.map((type) => (mayGrow(type) ? widenLiterals(type) : type)),
    widenInts(ofKind(before, isInt), ofKind(after, isInt)),
    widenArrays(alternatives(before).filter(isArrayType), alternatives(after).filter(isArrayType), isFirstPass),
  ]);
}

function widenInts(before: readonly Type[], after: readonly Type[]): Type {
  const bounds = (types: readonly Type[]): number[] =>
    types.flatMap((type) => (type.kind === 'int' ? [type.min, type.max] : []));
  if (before.length === 0 || sameType(unionOf(before), unionOf(after))) return unionOf(after);
  const [min, max] = [Math.min(...bounds(before)), Math.max(...bounds(before))];
  return intRange(
    Math.min(...bounds(after)) < min ? -Infinity : min,
    Math.max(...bounds(after)) > max ? Infinity : max,
  );
}

function widenArrays(before: readonly AnyArrayType[], after: readonly AnyArrayType[], isFirstPass: boolean): Type {
  if (before.length === 0 || after.length === 0) return unionOf(after);
  const fold = (arrays: readonly AnyArrayType[]): AnyArrayType =>
    arrays.every((array) => array.kind === 'shape') ? arrays.reduce(mergeShapes) : generalArray(...arrays);
  const [old, grown] = [fold(before), fold(after)];
  if (sameType(old, grown)) return unionOf(after);
  if (
    old.kind === 'shape' &&
    grown.kind === 'shape' &&
    grown.items.every(({ key }) => typeof key === 'string' || itemAt(old, key))
  ) {
    return shapeOf(
      grown.items.map((item) => ({
        ...item,
        type: widen(itemAt(old, item.key)?.type ?? NEVER, item.type, isFirstPass),
      })),
      grown.rest,
    );
  }
  const general = generalArray(grown);
  if (general.kind !== 'array') return general;
  const earlier = entriesOfArray(old);
  const value = widen(earlier.value, general.value, isFirstPass);
  return general.isList
    ? listOf(value, general.nonEmpty)
    : arrayOf(widen(earlier.key, general.key, isFirstPass), value, general.nonEmpty);
}

// What is known where paths meet. After `if ($c) { $a = 1; $b = 2; } else { $a = 'x'; }`, `$a` is `1|'x'` and `$b`
// may be set. Only the bindings that differ are looked at. A loop's paths are widened too, so that its passes end.
import { itemAt } from '../types/arrays.js';
import { sameType } from '../types/equality.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { intersect } from '../types/narrow.js';
import { joinPaths, shapePropertiesOf } from '../types/plain-objects.js';
import { isSubtype } from '../types/subtype.js';
import { limitSize, widenLiterals } from '../types/transform.js';
import {
  alternatives,
  arrayOf,
  intRange,
  isArrayType,
  isUnknown,
  listOf,
  NEVER,
  shapeOf,
  type AnyArrayType,
  type Type,
} from '../types/type.js';
import { entriesOfArray, generalArray, mergeShapes, unionOf } from '../types/union.js';
import { isWideUnion } from '../types/wide-unions.js';
import { PersistentMap } from './persistent-map.js';
import {
  EMPTY_SCOPE,
  knownType,
  referencesOfBoth,
  variablesOnlyIn,
  withUncertainVariables,
  type Binding,
  type Implication,
  type Scope,
} from './scope.js';

/** More scopes than this are merged half by half. One by one, each would be compared with the sum of all before it. */
const MAX_MERGED_IN_TURN = 8;
/** Only the newest implications are kept. */
export const MAX_IMPLICATIONS = 24;

/** The scope where paths meet. Those that cannot get here add nothing, unless none can. */
export function mergeScopes(scopes: readonly Scope[], hierarchy: Hierarchy): Scope {
  const live = scopes.filter((scope) => scope.reach === 'live');
  if (live.length === scopes.length) return mergeAll(live, hierarchy);
  const impossible = scopes.filter((scope) => scope.reach === 'impossible');
  if (live.length === 0) return mergeAll(impossible.length > 0 ? impossible : scopes, hierarchy);
  // Types can be wrong, so what an impossible path defines may still exist.
  const merged = mergeAll(live, hierarchy);
  const unlikely = impossible.length > MAX_MERGED_IN_TURN ? [mergeAll(impossible, hierarchy)] : impossible;
  return unlikely.reduce((all, scope) => withUncertainVariables(all, variablesOnlyIn(scope, all)), merged);
}

function mergeAll(scopes: readonly Scope[], hierarchy: Hierarchy): Scope {
  if (scopes.length === 0) return { ...EMPTY_SCOPE, reach: 'exited' };
  if (scopes.length <= MAX_MERGED_IN_TURN)
    return scopes.reduce((a, b) => mergePair(a, b, hierarchy, scopes.length === 2));
  const half = scopes.length >> 1;
  return mergePair(
    mergeAll(scopes.slice(0, half), hierarchy),
    mergeAll(scopes.slice(half), hierarchy),
    hierarchy,
    false,
  );
}

function mergeBindings(a: Binding, b: Binding, hierarchy: Hierarchy): Binding {
  return {
    type: limitSize(joinPaths(a.type, b.type, hierarchy)),
    isUncertain: a.isUncertain || b.isUncertain,
    isLasting: a.isLasting && b.isLasting,
  };
}

function asUncertain(binding: Binding): Binding {
  return binding.isUncertain ? binding : { type: binding.type, isUncertain: true };
}

function mergePair(a: Scope, b: Scope, hierarchy: Hierarchy, findImplications: boolean): Scope {
  if (a === b) return a;
  const differing: string[] = [];
  // A variable that only one path has may be set.
  let variables = PersistentMap.from(a.variables);
  variables.forEachDifference(b.variables, (key, left, right) => {
    if (left && right && left.type !== right.type) differing.push(key);
    const merged = left && right ? mergeBindings(left, right, hierarchy) : asUncertain((left ?? right) as Binding);
    variables = variables.with(key, merged);
  });
  // A fact that only one path has is lost.
  let facts = PersistentMap.from(a.facts);
  facts.forEachDifference(b.facts, (key, left, right) => {
    if (left?.type !== right?.type) differing.push(key);
    facts = left && right ? facts.with(key, mergeBindings(left, right, hierarchy)) : facts.without(key);
  });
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
    references: referencesOfBoth(a, b),
    reach: a.reach,
    isOpen: a.isOpen || b.isOpen,
  };
}

/** A value that only the path `taken` can have tells that this path was taken. */
function implicationsOf(taken: Scope, other: Scope, differing: readonly string[], hierarchy: Hierarchy): Implication[] {
  return differing.flatMap((guard) => {
    const [own, others] = [knownType(taken, guard), knownType(other, guard)];
    if (!own || !others || own.kind === 'mixed' || isWideUnion(own)) return [];
    const guardType = unionOf(
      alternatives(own).filter((alternative) => intersect(alternative, others, hierarchy).kind === 'never'),
    );
    if (guardType.kind === 'never') return [];
    return differing.flatMap((key) => {
      const type = knownType(taken, key);
      return key === guard || !type || type.kind === 'mixed' ? [] : { guard, guardType, key, type };
    });
  });
}

/** The next guess at a loop's first scope, or undefined if `head` already covers what comes round. */
export function widenScope(head: Scope, back: Scope, isFirstPass: boolean, hierarchy: Hierarchy): Scope | undefined {
  if (back.reach !== head.reach && back.reach !== 'live') return undefined;
  const merged = mergePair(head, back, hierarchy, false);
  let hasGrown = merged.facts.size !== head.facts.size || merged.implications.length !== head.implications.length;
  const widenAll = (bindings: Scope['facts'], earlier: Scope['facts']): Scope['facts'] => {
    let result = PersistentMap.from(bindings);
    result.forEachDifference(earlier, (key, binding, before) => {
      if (!binding) return;
      const isCovered = before !== undefined && covers(before.type, binding.type, hierarchy);
      if (!isCovered) hasGrown = true;
      if (!before) return;
      const type = isCovered ? before.type : widen(before.type, binding.type, isFirstPass);
      result = result.with(key, { ...binding, type });
    });
    return result;
  };
  const widened = {
    ...merged,
    variables: widenAll(merged.variables, head.variables),
    facts: widenAll(merged.facts, head.facts),
  };
  return hasGrown ? widened : undefined;
}

/** A `mixed` does not cover another with other guesses, and a declared one does not cover what is unknown. */
function covers(before: Type, after: Type, hierarchy: Hierarchy): boolean {
  if (before.kind === 'mixed') return sameType(before, after) && (isUnknown(before) || !isUnknown(after));
  if (sameType(before, after)) return true;
  // A `stdClass` that gains a property is still a `stdClass`, but the loop has told us more about it.
  const hasNewProperties = shapePropertiesOf(after).length > shapePropertiesOf(before).length;
  return !hasNewProperties && isSubtype(after, before, hierarchy);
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

// What code gives, held to what its declaration says.
import { itemAt } from './arrays.js';
import { isDocumented } from './documented.js';
import type { Hierarchy } from './hierarchy.js';
import { isSubtype } from './subtype.js';
import { upperBound } from './transform.js';
import {
  alternatives,
  ARRAY_KEY,
  floatOf,
  isArrayType,
  isListShape,
  NEVER,
  scalarValue,
  type AnyArrayType,
  type ClassType,
  type Entries,
  type ShapeItem,
  type ShapeType,
  type Type,
} from './type.js';
import { entriesOfArray, unionOf } from './union.js';

/** Starts the name of a class that no code declares. One of these may stand wherever an object may. */
export const SYNTHETIC_PREFIX = '(';

/** `found`, with whatever only the declaration knows. Undefined if it does not fit inside `declared`. */
export function fitted(found: Type, declared: Type, hierarchy: Hierarchy): Type | undefined {
  const wanted = alternatives(upperBound(declared));
  if (wanted.some(({ kind }) => kind === 'mixed')) return found;
  const parts: Type[] = [];
  for (const alternative of alternatives(found)) {
    let part: Type | undefined;
    for (const target of wanted) part ??= fittedPair(alternative, target, hierarchy);
    if (alternative.kind === 'int' && wanted.some(({ kind }) => kind === 'float'))
      part ??= floatOf(Number(scalarValue(alternative)));
    // The declaration rules out the `null` or `false` that stands for failure.
    if (found.kind === 'union' && (alternative.kind === 'null' || scalarValue(alternative) === false)) part ??= NEVER;
    if (!part) return undefined;
    parts.push(part);
  }
  return unionOf(parts);
}

/** A declared `array<…>` or `T[]`: it says what the values are, but not under which keys. */
export function isDescribedArray(type: Type): boolean {
  if (type.kind === 'iterable') return type.value.kind !== 'mixed';
  return type.kind === 'array' && (type.key !== ARRAY_KEY || type.value.kind !== 'mixed');
}

function fittedPair(found: Type, target: Type, hierarchy: Hierarchy): Type | undefined {
  if (found.kind === 'class' && found.name.startsWith(SYNTHETIC_PREFIX))
    return target.kind === 'class' || target.kind === 'object' ? found : undefined;
  if (found.kind === 'class' && target.kind === 'class') return fittedClass(found, target, hierarchy);
  if (found.kind === 'shape' && target.kind === 'shape') return fittedShape(found, target, hierarchy);
  if (isArrayType(found) && (target.kind === 'array' || target.kind === 'iterable'))
    return fittedArray(found, target, hierarchy);
  if (found.kind === 'callable' && target.kind === 'callable') return found;
  if (!isSubtype(found, target, hierarchy)) return undefined;
  return isDocumented(target) && (scalarValue(found) === undefined || scalarValue(target) !== undefined)
    ? target
    : found;
}

function fittedClass(found: ClassType, target: ClassType, hierarchy: Hierarchy): Type | undefined {
  const seen = hierarchy.asAncestor(found, target.name);
  if (!seen) return undefined;
  const args = target.args.map((wanted, index) => {
    const given = seen.args[index];
    return given && fitted(given, wanted, hierarchy);
  });
  if (args.every((arg) => arg !== undefined))
    return found.name === target.name && args.length > 0 ? { ...found, args } : found;
  return target;
}

function fittedItems(
  shape: ShapeType,
  wantedFor: (item: ShapeItem) => Pick<ShapeItem, 'type' | 'description'> | undefined,
  hierarchy: Hierarchy,
): Type | undefined {
  const items: ShapeItem[] = [];
  for (const item of shape.items) {
    const wanted = wantedFor(item);
    const type = wanted && fitted(item.type, wanted.type, hierarchy);
    if (!type) return undefined;
    items.push(
      type === item.type && !wanted.description
        ? item
        : { ...item, type, description: item.description ?? wanted.description },
    );
  }
  return items.every((item, index) => item === shape.items[index]) ? shape : { ...shape, items };
}

function fittedShape(found: ShapeType, target: ShapeType, hierarchy: Hierarchy): Type | undefined {
  const lacksKey = target.items.some(({ key, optional }) => !optional && itemAt(found, key)?.optional !== false);
  if (lacksKey || found.rest) return undefined;
  const fit = fittedItems(
    found,
    ({ key }) => itemAt(target, key) ?? (target.rest && { type: target.rest.value }),
    hierarchy,
  );
  // Only the declaration can say that a list is a tuple.
  return fit && isListShape(target) ? target : fit;
}

function fittedArray(found: AnyArrayType, target: Type & Entries, hierarchy: Hierarchy): Type | undefined {
  const { key, value } = entriesOfArray(found);
  if (key.kind === 'never') return isDescribedArray(target) ? target : found;
  const hasOtherKeys =
    key === ARRAY_KEY
      ? target.key !== ARRAY_KEY && target.kind === 'array'
      : !isSubtype(key, upperBound(target.key), hierarchy);
  if (hasOtherKeys) return undefined;
  if (found.kind === 'shape') return fittedItems(found, () => ({ type: target.value }), hierarchy);
  const fit = fitted(value, target.value, hierarchy);
  return fit && { ...found, value: fit };
}

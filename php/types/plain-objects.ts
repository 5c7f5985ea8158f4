// A `stdClass` with known properties has the type `object{title: string}&stdClass`.
import type { Hierarchy } from './hierarchy.js';
import { join } from './narrow.js';
import { alternatives, classType, type ShapeItem, type Type } from './type.js';

const STD_CLASS = classType('stdClass');

export function plainObjectOf(properties: readonly ShapeItem[]): Type {
  if (properties.length === 0) return STD_CLASS;
  return { kind: 'intersection', types: [{ kind: 'object', properties }, STD_CLASS] };
}

/** Whether it is a `stdClass`, with or without known properties. */
export function isPlainObject(type: Type): boolean {
  if (type.kind !== 'intersection') return isStdClass(type);
  return type.types.some(isStdClass) && type.types.every((part) => isStdClass(part) || part.kind === 'object');
}

function isStdClass(type: Type): boolean {
  return type.kind === 'class' && type.name === STD_CLASS.name;
}

/** The properties that the `object{…}` shapes in a type name. Alternatives may repeat a name. */
export function shapePropertiesOf(type: Type): readonly ShapeItem[] {
  if (type.kind === 'union' || type.kind === 'intersection') return type.types.flatMap(shapePropertiesOf);
  if (type.kind === 'template') return shapePropertiesOf(type.bound);
  if (type.kind === 'object' && type.properties) return type.properties;
  return (type.kind === 'object' || type.kind === 'mixed') && type.likely ? shapePropertiesOf(type.likely) : [];
}

/** Joins what two paths left in one variable. Its plain objects become one, where what only one path set is optional. */
export function joinPaths(a: Type, b: Type, hierarchy: Hierarchy): Type {
  if (!hasIntersection(a) && !hasIntersection(b)) return join([a, b], hierarchy);
  const all = [...alternatives(a), ...alternatives(b)];
  const objects = all.filter(isPlainObject);
  if (objects.length < 2) return join([a, b], hierarchy);
  const properties = objects.map(shapePropertiesOf).reduce((left, right) => joinProperties(left, right, hierarchy));
  return join([plainObjectOf(properties), ...all.filter((type) => !isPlainObject(type))], hierarchy);
}

function hasIntersection(type: Type): boolean {
  return type.kind === 'intersection' || (type.kind === 'union' && type.types.some(hasIntersection));
}

function joinProperties(left: readonly ShapeItem[], right: readonly ShapeItem[], hierarchy: Hierarchy): ShapeItem[] {
  const unmatched = new Map(right.map((property) => [property.key, property]));
  const joined = left.map((property) => {
    const other = unmatched.get(property.key);
    unmatched.delete(property.key);
    if (other === property) return property;
    if (!other) return { ...property, optional: true };
    const type = joinPaths(property.type, other.type, hierarchy);
    return { ...property, type, optional: property.optional || other.optional };
  });
  return [...joined, ...[...unmatched.values()].map((property) => ({ ...property, optional: true }))];
}

import type { Assignment, ClassLike, CompoundAssignment, Expression, Method } from '../syntax/ast.js';
import { walk } from '../syntax/walk.js';

export interface PropertyWrite {
  readonly method: Method;
  readonly assignment: Assignment | CompoundAssignment;
}

const writesByClass = new WeakMap<ClassLike, Map<string, PropertyWrite[]>>();

/** The key for writes such as `$this->name[] = …`. */
export function elementsOf(property: string): string {
  return `${property}[]`;
}

/** A class's assignments to its own properties, by their names. */
export function propertyWritesIn(node: ClassLike): ReadonlyMap<string, readonly PropertyWrite[]> {
  const known = writesByClass.get(node);
  if (known) return known;
  const writes = new Map<string, PropertyWrite[]>();
  for (const method of node.members) {
    if (method.kind !== 'Method' || !method.body) continue;
    walk(method.body, (inner) => {
      if (inner.kind !== 'Assignment' && inner.kind !== 'CompoundAssignment') return inner.kind !== 'ClassLike';
      const { target } = inner;
      const name = ownPropertyName(target.kind === 'OffsetAccess' ? target.target : target);
      const key = name !== undefined && target.kind === 'OffsetAccess' ? elementsOf(name) : name;
      if (key !== undefined) writes.set(key, [...(writes.get(key) ?? []), { method, assignment: inner }]);
      return true;
    });
  }
  writesByClass.set(node, writes);
  return writes;
}

function ownPropertyName(target: Expression): string | undefined {
  const isOwn =
    (target.kind === 'PropertyFetch' && target.object.kind === 'Variable' && target.object.name === 'this') ||
    (target.kind === 'StaticPropertyFetch' &&
      target.class.kind === 'Name' &&
      (target.class.resolved === 'self' || target.class.resolved === 'static'));
  return isOwn && target.name.kind === 'Identifier' ? target.name.name : undefined;
}

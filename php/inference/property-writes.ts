// Where a class's methods put something into its own properties.
import type { Assignment, CompoundAssignment, Expression, Method, Node } from '../syntax/ast.js';
import { calledFunction } from '../syntax/lookup.js';
import { forEachChild, walk } from '../syntax/walk.js';

/** `whole` is `$this->items = …`, `element` is `$this->items[…] = …`, and `unknown` a change that is not followed. */
export type WriteKind = 'whole' | 'element' | 'unknown';

export interface PropertyWrite {
  readonly property: string;
  readonly kind: WriteKind;
  /** Undefined for an unknown write. */
  readonly assignment?: Assignment | CompoundAssignment;
  /** It fills the property on first use: by `??=`, or under an `if` that tests the property. */
  readonly isLazy: boolean;
}

/** PHP's functions that put new values into the array that they are given first. */
const ARRAY_FILLERS = new Set(['array_push', 'array_unshift', 'array_splice', 'array_walk', 'array_walk_recursive']);

export function propertyWritesIn(method: Method): PropertyWrite[] {
  const writes: PropertyWrite[] = [];
  const conditions: Expression[] = [];
  const noteUnknown = (target: Expression | undefined): void => {
    const property = target && ownPropertyName(withoutOffsets(target));
    if (property !== undefined) writes.push({ property, kind: 'unknown', isLazy: false });
    if (target?.kind === 'ArrayLiteral') for (const { value } of target.items) noteUnknown(value);
  };
  const noteAssignment = (assignment: Assignment | CompoundAssignment): void => {
    const { target } = assignment;
    const property = ownPropertyName(target.kind === 'OffsetAccess' ? target.target : target);
    if (assignment.kind === 'Assignment' && assignment.byRef) noteUnknown(assignment.value);
    if (property === undefined) return noteUnknown(target);
    const isLazy =
      (assignment.kind === 'CompoundAssignment' && assignment.operator === '??') ||
      conditions.some((condition) => readsProperty(condition, property));
    writes.push({ property, kind: target.kind === 'OffsetAccess' ? 'element' : 'whole', assignment, isLazy });
  };
  const visit = (node: Node): void => {
    if (node.kind === 'ClassLike') return;
    if (node.kind === 'Assignment' || node.kind === 'CompoundAssignment') noteAssignment(node);
    if (node.kind === 'Foreach') noteUnknown(node.byRef ? node.subject : node.value);
    if (node.kind === 'FunctionCall' && ARRAY_FILLERS.has(calledFunction(node) ?? ''))
      noteUnknown(node.arguments.items[0]?.value);
    // A test stays on the list after its `if`, since `if ($this->x) return $this->x;` guards what follows.
    if (node.kind === 'If') conditions.push(...node.branches.map(({ condition }) => condition));
    if (node.kind === 'Binary' && node.operator === '??') conditions.push(node.left);
    if (node.kind === 'Ternary') conditions.push(node.condition);
    conditions.splice(0, conditions.length - MAX_GUARDS);
    forEachChild(node, visit);
  };
  if (method.body) visit(method.body);
  return writes;
}

/** Only the latest tests can make a write lazy, which keeps a long method quick to read. */
const MAX_GUARDS = 4;

function readsProperty(condition: Expression, property: string): boolean {
  let isRead = false;
  walk(condition, (node) => {
    isRead ||= ownPropertyName(node) === property;
    return !isRead;
  });
  return isRead;
}

function withoutOffsets(target: Expression): Expression {
  let inner = target;
  while (inner.kind === 'OffsetAccess') inner = inner.target;
  return inner;
}

function ownPropertyName(node: Node): string | undefined {
  if (node.kind !== 'PropertyFetch' && node.kind !== 'StaticPropertyFetch') return undefined;
  const isOwn =
    node.kind === 'PropertyFetch'
      ? node.object.kind === 'Variable' && node.object.name === 'this'
      : node.class.kind === 'Name' && (node.class.resolved === 'self' || node.class.resolved === 'static');
  return isOwn && node.name.kind === 'Identifier' ? node.name.name : undefined;
}

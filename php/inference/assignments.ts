// Writes to variables, properties and offsets. `$a['x']['y'] = 1` works outwards: it makes the new `$a['x']`, writes
// that into `$a`, and forgets the facts that the write may have made untrue.
import type {
  ArrayLiteral,
  Assignment,
  Expression,
  OffsetAccess,
  PropertyFetch,
  StaticPropertyFetch,
} from '../syntax/ast.js';
import { hasOffset, valueAt, withAppended, withOffset, withoutOffset } from '../types/arrays.js';
import { intersect } from '../types/narrow.js';
import { limitSize, upperBound } from '../types/transform.js';
import {
  alternatives,
  BOOL,
  EMPTY_ARRAY,
  FALSE,
  intOf,
  isArrayType,
  MIXED,
  NEVER,
  NULL,
  STRING,
  TRUE,
  type Type,
} from '../types/type.js';
import { mapAlternatives, union } from '../types/union.js';
import { expressionKey, isLiteralOffsetOf, mentions, withoutParentheses } from './expression-key.js';
import { declaredPropertyType, evaluateReceiverAndName, offsetValue } from './fetches.js';
import type { ExpressionHints, Flow } from './flow.js';
import { noteAssignedProperty, noteUnsetProperty } from './plain-object-properties.js';
import { forgetting, withBinding, withoutVariable, withReference, withValue, type Scope } from './scope.js';

const LOGICAL_OPERATORS = new Set(['&&', '||', 'and', 'or', '===', '!==', '==', '!=', '<', '<=', '>', '>=']);

const WRITTEN: ExpressionHints = { isWritten: true };

function isTest(node: Expression): boolean {
  if (node.kind === 'Binary') return LOGICAL_OPERATORS.has(node.operator);
  return (
    ['Instanceof', 'Isset', 'Empty', 'FunctionCall'].includes(node.kind) ||
    (node.kind === 'Unary' && node.operator === '!')
  );
}

export function evaluateAssignment(flow: Flow, { target, value, byRef }: Assignment): Type {
  const { annotations } = flow.frame;
  if (target.kind === 'Variable' && isTest(withoutParentheses(value)) && !annotations)
    return assignTest(flow, target, value);
  const isUndefined = byRef && value.kind === 'Variable' && !flow.scope.variables.has(`$${value.name}`);
  const type = flow.expression(value);
  flow.frame.annotations = annotations;
  if (isUndefined) assignTo(flow, value, flow.scope.isOpen ? MIXED : NULL);
  // `$leaf = &$tree['branch']` creates the item, and the array if need be. Anything may then be written to it.
  if (byRef && value.kind === 'OffsetAccess' && isUnsetArray(flow, value)) assignTo(flow, value, MIXED);
  if (byRef && target.kind === 'Variable') flow.scope = withoutVariable(flow.scope, `$${target.name}`);
  assignTo(flow, target, type.kind === 'void' ? NULL : type);
  if (byRef && target.kind === 'Variable' && value.kind === 'Variable') {
    flow.scope = withReference(flow.scope, `$${target.name}`, `$${value.name}`);
  }
  return target.kind === 'Variable' ? flow.typeOf(target) : type;
}

function isUnsetArray(flow: Flow, node: Expression): boolean {
  if (node.kind === 'OffsetAccess') return isUnsetArray(flow, node.target);
  return node.kind === 'Variable' && !flow.scope.isOpen && !flow.scope.variables.has(`$${node.name}`);
}

/** Assigns on each outcome apart, so that merging them ties the variable to what the test proves. */
function assignTest(flow: Flow, target: Expression, value: Expression): Type {
  const { whenTrue, whenFalse } = flow.condition(value);
  const type = flow.typeOf(value);
  const assignedIn = (scope: Scope, outcome: Type): Scope => {
    flow.scope = scope;
    assignTo(flow, target, outcome);
    return flow.scope;
  };
  if (type === BOOL) flow.scope = flow.merge([assignedIn(whenTrue, TRUE), assignedIn(whenFalse, FALSE)]);
  else
    assignedIn(
      value.kind === 'FunctionCall' ? flow.scope : flow.merge([whenTrue, whenFalse]),
      type.kind === 'void' ? NULL : type,
    );
  flow.findings.types.set(target, type);
  return type;
}

/** Evaluates what the target is made of, and writes to it. */
export function assignTo(flow: Flow, target: Expression, type: Type): void {
  if (target.kind === 'ArrayLiteral') return destructure(flow, target, type);
  flow.findings.scopes.set(target, flow.scope);
  if (target.kind === 'PropertyFetch' || target.kind === 'StaticPropertyFetch') evaluateReceiverAndName(flow, target);
  else if (target.kind !== 'Variable') flow.expression(target, WRITTEN);
  const key = flow.frame.annotations && expressionKey(target);
  const written = (key && flow.frame.annotations?.get(key)) || type;
  writeTo(flow, target, written);
  flow.findings.types.set(target, written);
}

/** Picks the facts that a write leaves true, although they mention what is written. */
type FactTest = (fact: string) => boolean;

/** Writes to a target that has been evaluated. */
export function writeTo(flow: Flow, target: Expression, type: Type, stillHolds?: FactTest): void {
  switch (target.kind) {
    case 'Variable':
      flow.scope = withValue(flow.scope, `$${target.name}`, type, stillHolds);
      return;
    case 'VariableVariable':
      flow.scope = { ...flow.scope, isOpen: true };
      return;
    case 'OffsetAccess':
      return writeOffset(flow, target, type, stillHolds);
    case 'PropertyFetch':
    case 'StaticPropertyFetch': {
      const key = expressionKey(target);
      if (key !== undefined) flow.scope = withValue(flow.scope, key, storedInProperty(flow, target, type), stillHolds);
      if (target.kind === 'PropertyFetch') noteAssignedProperty(flow, target, type);
    }
  }
}

function storedInProperty(flow: Flow, target: PropertyFetch | StaticPropertyFetch, type: Type): Type {
  const declared = declaredPropertyType(flow, target);
  if (!declared) return type;
  if (declared.isComputed || type.kind === 'mixed') return declared.readType();
  // `new Collection()` says nothing about its elements, and the property does.
  const vague = mapAlternatives(type, (own) =>
    own.kind === 'class' && own.args.some((arg) => arg.kind === 'mixed') ? { ...own, args: [] } : own,
  );
  const stored = intersect(vague, declared.writtenType, flow.reflector);
  return stored.kind === 'never' ? declared.readType() : stored;
}

function destructure(flow: Flow, pattern: ArrayLiteral, type: Type): void {
  flow.findings.types.set(pattern, type);
  pattern.items.forEach(({ key, value }, index) => {
    const offset = key ? flow.expression(key) : intOf(index);
    const element = mapAlternatives(type, (source) =>
      source.kind === 'null' || source.kind === 'bool' ? NULL : offsetValue(flow, source, offset),
    );
    if (value) assignTo(flow, value, element.kind === 'never' ? MIXED : element);
  });
}

/** What is written into. PHP makes an array where there was nothing. */
function containerType(flow: Flow, node: Expression): Type {
  if (node.kind === 'Variable') {
    const binding = flow.scope.variables.get(`$${node.name}`);
    return binding?.type ?? (node.name.startsWith('_') || node.name === 'GLOBALS' ? flow.typeOf(node) : EMPTY_ARRAY);
  }
  if (node.kind !== 'OffsetAccess') return flow.typeOf(node);
  if (!node.offset) return EMPTY_ARRAY;
  const known = flow.scope.facts.get(expressionKey(node) ?? '');
  if (known) return known.type;
  const offset = flow.typeOf(node.offset);
  return mapAlternatives(containerType(flow, node.target), (outer) => {
    if (outer.kind === 'null') return EMPTY_ARRAY;
    if (outer.kind !== 'shape') return offsetValue(flow, outer, offset);
    return union(valueAt(outer, offset), hasOffset(outer, offset) === false ? EMPTY_ARRAY : NEVER);
  });
}

function writeOffset(flow: Flow, node: OffsetAccess, value: Type, stillHolds: FactTest | undefined): void {
  const offset = node.offset && flow.typeOf(node.offset);
  const key = expressionKey(node);
  const exists = key !== undefined && flow.scope.facts.has(key);
  const container = upperBound(containerType(flow, node.target));
  const updated = mapAlternatives(container, (type) => {
    const array = type.kind === 'null' || (type.kind === 'bool' && type.value === false) ? EMPTY_ARRAY : type;
    if (isArrayType(array)) return offset ? withOffset(array, offset, value, exists) : withAppended(array, value);
    return type.kind === 'string' ? STRING : type;
  });
  if (alternatives(container).some((type) => type.kind !== 'class'))
    replaceContainer(flow, node, limitSize(updated), stillHolds);
  // An object decides for itself what it gives back.
  if (key !== undefined && alternatives(updated).every((type) => type.kind === 'array' || type.kind === 'mixed')) {
    flow.scope = withBinding(flow.scope, key, { type: value });
  }
}

/** Writes the changed array back, keeping what is known of its other literal offsets. */
function replaceContainer(flow: Flow, node: OffsetAccess, updated: Type, stillHolds?: FactTest): void {
  const isUntouched = untouchedOffsetTest(node);
  writeTo(flow, node.target, updated, (fact) => isUntouched(fact) || stillHolds?.(fact) === true);
}

/** A write to `$a['x']` or `$a[]` leaves `$a['y']` as it is. One to `$a[$key]` may change any offset. */
function untouchedOffsetTest(node: OffsetAccess): FactTest {
  const containerKey = expressionKey(node.target);
  if (containerKey === undefined) return () => false;
  const isLiteralOffset: FactTest = (key) => isLiteralOffsetOf(key, containerKey);
  if (!node.offset) return isLiteralOffset;
  const ownKey = expressionKey(node);
  if (ownKey === undefined || !isLiteralOffset(ownKey)) return () => false;
  return (key) => isLiteralOffset(key) && !key.startsWith(ownKey);
}

export function unset(flow: Flow, node: Expression): void {
  flow.expression(node);
  const key = expressionKey(node);
  if (node.kind === 'Variable') flow.scope = withoutVariable(flow.scope, `$${node.name}`);
  else if (key !== undefined) flow.scope = forgetting(flow.scope, (other) => mentions(other, key));
  if (node.kind === 'PropertyFetch') noteUnsetProperty(flow, node);
  if (node.kind !== 'OffsetAccess' || !node.offset) return;
  const offset = flow.typeOf(node.offset);
  const container = flow.typeOf(node.target);
  if (!alternatives(container).some(isArrayType)) return;
  replaceContainer(
    flow,
    node,
    mapAlternatives(container, (type) => (isArrayType(type) ? withoutOffset(type, offset) : type)),
  );
}

// Narrowing one expression, and what that tells about its parts.
import type { Binary, ClassConstantFetch, Expression, MethodCall, OffsetAccess, PropertyFetch } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { asNonEmpty, hasOffset, itemAt, literalKey } from '../types/arrays.js';
import { intersect } from '../types/narrow.js';
import { isSubtype } from '../types/subtype.js';
import { truthOf } from '../types/truthiness.js';
import { alternatives, MIXED, NEVER, NULL, shapeOf, type Type } from '../types/type.js';
import { filterAlternatives, mapAlternatives, withoutNull } from '../types/union.js';
import { narrowByCallResult, narrowByClassName } from './call-narrowing.js';
import { expressionKey, mentions } from './expression-key.js';
import { memberNames, propertyValue } from './fetches.js';
import type { Flow } from './flow.js';
import { issetBranches, mayBeNull } from './isset.js';
import { isVariableKey, knownType, withBinding, withReach, type Scope } from './scope.js';

const CALLS = new Set<Expression['kind']>(['FunctionCall', 'MethodCall', 'StaticCall']);

export function refine(flow: Flow, entry: Scope, node: Expression, narrow: (type: Type) => Type): Scope {
  if (node.kind === 'Parenthesized') return flow.refine(entry, node.expression, narrow);
  if (node.kind === 'Unary' && node.operator === '@') return flow.refine(entry, node.operand, narrow);
  if (node.kind === 'CompoundAssignment') return flow.refine(entry, node.target, narrow);
  if (node.kind === 'Assignment') {
    const [target, value] = [expressionKey(node.target), expressionKey(node.value)];
    const assigned = target === undefined ? entry : flow.refine(entry, node.target, narrow);
    // In `$a = $a->next`, the right side now means something else; and a call's result is not kept for the next call.
    const isStale =
      target !== undefined &&
      (value === undefined
        ? entry.variables.has(target) && textMentions(flow, node.value, target)
        : mentions(value, target));
    if (isStale || node.target.kind === 'ArrayLiteral') return assigned;
    return CALLS.has(node.value.kind)
      ? narrowParts(flow, assigned, node.value, narrow(flow.typeOf(node.value)))
      : flow.refine(assigned, node.value, narrow);
  }
  const key = expressionKey(node);
  const current = (key === undefined ? undefined : knownType(entry, key)) ?? flow.typeOf(node);
  let narrowed = narrow(current);
  let scope = entry;
  if (narrowed.kind === 'never') {
    // The types say that this cannot be, but the code is here, and whoever edits it wants the type that it tests for.
    scope = withReach(scope, 'impossible');
    const assumed = narrow(MIXED);
    if (assumed.kind === 'mixed' || assumed.kind === 'never') return scope;
    narrowed = assumed;
  }
  // For an offset, a fact also says that it exists.
  const isNews =
    node.kind === 'OffsetAccess'
      ? narrow(NULL).kind === 'never' || (narrowed !== current && !mayBeMissing(flow, node))
      : narrowed !== current;
  if (key !== undefined && isNews && isRepeatable(flow, node, current)) scope = remember(flow, scope, key, narrowed);
  return narrowParts(flow, scope, node, narrowed, narrow);
}

function textMentions(flow: Flow, node: Expression, key: string): boolean {
  return mentions(flow.source.file.source.slice(node.start, node.end), key);
}

function mayBeMissing(flow: Flow, node: OffsetAccess): boolean {
  const offset = node.offset ? flow.typeOf(node.offset) : NEVER;
  return alternatives(flow.typeOf(node.target)).some((type) => type.kind === 'shape' && !hasOffset(type, offset));
}

/** Whether reading it again gives the same. */
function isRepeatable(flow: Flow, node: Expression, current: Type): boolean {
  if (node.kind === 'IntLiteral' || node.kind === 'StringLiteral') return false;
  if (!CALLS.has(node.kind)) return true;
  // A second `$reader->read()` is a new question.
  return (
    current.kind !== 'bool' &&
    !flow.findings.calls.get(node)?.some(({ callee }) => callee.signature.purity === 'impure')
  );
}

/** Records a narrower type, and applies the implications that it sets off. */
function remember(flow: Flow, scope: Scope, key: string, type: Type): Scope {
  const earlier = scope.variables.get(key) ?? scope.facts.get(key);
  let next = withBinding(scope, key, {
    ...earlier,
    type,
    isUncertain: earlier ? earlier.isUncertain : isVariableKey(key),
  });
  for (const implication of scope.implications) {
    if (implication.guard !== key || !isSubtype(type, implication.guardType, flow.reflector)) continue;
    const known = next.variables.get(implication.key) ?? next.facts.get(implication.key);
    const implied = known ? intersect(known.type, implication.type, flow.reflector) : implication.type;
    if (implied.kind !== 'never') next = withBinding(next, implication.key, { ...known, type: implied });
  }
  return next;
}

function narrowParts(flow: Flow, scope: Scope, node: Expression, type: Type, narrow?: (type: Type) => Type): Scope {
  switch (node.kind) {
    case 'Variable':
      return scope;
    case 'OffsetAccess':
      return narrowContainer(flow, scope, node, type, narrow?.(NULL).kind === 'never');
    case 'PropertyFetch':
      return narrowOwner(flow, narrowNullsafe(flow, scope, node, type), node, type);
    case 'MethodCall':
      return narrowByCallResult(flow, narrowNullsafe(flow, scope, node, type), node, type);
    case 'FunctionCall':
    case 'StaticCall':
      return narrowByCallResult(flow, scope, node, type);
    case 'ClassConstantFetch':
      return narrowClassOwner(flow, scope, node, type);
    case 'Binary':
      if (node.operator === '??') return narrowCoalesce(flow, scope, node, type);
  }
  const truth = flow.typeOf(node).kind === 'bool' && isTest(node) ? truthOf(type) : undefined;
  return truth === undefined ? scope : flow.outcomes(scope, node)[truth ? 'whenTrue' : 'whenFalse'];
}

/** Whether `outcomes` has a rule of its own for the node, and so will not come back here with it. */
function isTest(node: Expression): boolean {
  if (node.kind === 'Binary') return node.operator !== 'xor' && node.operator !== '|>';
  return ['Instanceof', 'Isset', 'Empty', 'Cast', 'Unary', 'Ternary'].includes(node.kind);
}

/** A chain that gave a value was not ended by any `?->` in it. */
function narrowNullsafe(flow: Flow, scope: Scope, node: PropertyFetch | MethodCall, type: Type): Scope {
  const isChained = node.nullsafe || node.object.kind === 'PropertyFetch' || node.object.kind === 'MethodCall';
  return isChained && !mayBeNull(type) && mayBeNull(flow.typeOf(node.object))
    ? flow.refine(scope, node.object, withoutNull)
    : scope;
}

/** Of several classes or cases, only those whose property can have this value are left. */
function narrowOwner(flow: Flow, scope: Scope, node: PropertyFetch, type: Type): Scope {
  if (alternatives(withoutNull(flow.typeOf(node.object))).length < 2) return scope;
  const names = memberNames(flow, node.name);
  return flow.refine(scope, node.object, (object) =>
    filterAlternatives(object, (alternative) => {
      const value = propertyValue(flow, alternative, names);
      return value.kind === 'never' || intersect(value, type, flow.reflector).kind !== 'never';
    }),
  );
}

/** A missing key reads as null, so only a test that null fails shows that the key is present. */
function narrowContainer(flow: Flow, scope: Scope, node: OffsetAccess, type: Type, isPresent: boolean): Scope {
  const key = node.offset && literalKey(flow.typeOf(node.offset));
  if (
    !alternatives(flow.typeOf(node.target)).some(({ kind }) => kind === 'shape' || kind === 'null' || kind === 'array')
  )
    return scope;
  return flow.refine(scope, node.target, (container) =>
    mapAlternatives(container, (array) => {
      if (array.kind === 'null') return isPresent ? NEVER : array;
      if (array.kind === 'array') return isPresent ? asNonEmpty(array) : array;
      if (array.kind !== 'shape' || key === undefined) return array;
      const item = itemAt(array, key);
      if (!item) return isPresent && !array.rest ? NEVER : array;
      const value = intersect(item.type, type, flow.reflector);
      if (value.kind === 'never')
        return item.optional && !isPresent
          ? shapeOf(
              array.items.filter((own) => own !== item),
              array.rest,
            )
          : NEVER;
      if (value === item.type && (!item.optional || !isPresent)) return array;
      return shapeOf(
        array.items.map((own) =>
          own === item ? { ...item, type: value, optional: item.optional && !isPresent } : own,
        ),
        array.rest,
      );
    }),
  );
}

function narrowClassOwner(flow: Flow, scope: Scope, node: ClassConstantFetch, type: Type): Scope {
  const isClassName = node.name.kind === 'Identifier' && lowerAscii(node.name.name) === 'class';
  return isClassName && node.class.kind !== 'Name' ? narrowByClassName(flow, scope, node.class, type) : scope;
}

/** A result that the fallback cannot give came from the left. */
function narrowCoalesce(flow: Flow, scope: Scope, node: Binary, type: Type): Scope {
  if (intersect(flow.typeOf(node.right), type, flow.reflector).kind !== 'never') return scope;
  return flow.refine(issetBranches(flow, scope, node.left).whenTrue, node.left, (left) =>
    intersect(left, type, flow.reflector),
  );
}

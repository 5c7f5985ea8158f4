import type { Expression, OffsetAccess } from '../syntax/ast.js';
import { hasOffset, itemAt, literalKey, withoutOffset } from '../types/arrays.js';
import { upperBound } from '../types/transform.js';
import { alternatives, isArrayType, NEVER, NULL, type Type } from '../types/type.js';
import { mapAlternatives, withoutNull } from '../types/union.js';
import { expressionKey, withoutParentheses } from './expression-key.js';
import { SUPERGLOBALS } from './fetches.js';
import type { Branches, Flow } from './flow.js';
import { withBinding, type Scope } from './scope.js';

export function mayBeNull(type: Type): boolean {
  return alternatives(upperBound(type)).some(({ kind }) => kind === 'null' || kind === 'mixed' || kind === 'void');
}

/** Whether an evaluated expression exists, null or not; undefined if it may. */
function exists(flow: Flow, scope: Scope, node: Expression): boolean | undefined {
  switch (node.kind) {
    case 'Variable': {
      const binding = scope.variables.get(`$${node.name}`);
      return SUPERGLOBALS.has(node.name) || (binding && !binding.isUncertain) ? true : undefined;
    }
    case 'OffsetAccess': {
      if (scope.facts.has(expressionKey(node) ?? '')) return true;
      const offset = node.offset ? flow.typeOf(node.offset) : NEVER;
      const answers = new Set(
        alternatives(flow.typeOf(node.target)).map((type) =>
          isArrayType(type) ? hasOffset(type, offset) : type.kind === 'null' ? false : undefined,
        ),
      );
      const [answer] = answers.size === 1 ? answers : [];
      return answer && (exists(flow, scope, node.target) ? true : undefined);
    }
    // A typed property may be uninitialised, and docblocks often leave out its null.
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
      return scope.facts.has(expressionKey(node) ?? '') ? true : undefined;
    case 'VariableVariable':
      return undefined;
    default:
      return true;
  }
}

export function isSetResult(flow: Flow, operand: Expression): boolean | undefined {
  const node = withoutParentheses(operand);
  const type = flow.typeOf(node);
  if (type.kind === 'null') return false;
  const found = exists(flow, flow.scope, node);
  return found && mayBeNull(type) ? undefined : found;
}

export function issetBranches(flow: Flow, scope: Scope, operand: Expression): Branches {
  const node = withoutParentheses(operand);
  return { whenTrue: assumeSet(flow, scope, node), whenFalse: assumeNotSet(flow, scope, node) };
}

function assumeSet(flow: Flow, scope: Scope, node: Expression): Scope {
  if (node.kind === 'Variable') {
    const narrowed = flow.refine(scope, node, withoutNull);
    const binding = narrowed.variables.get(`$${node.name}`);
    return binding && !binding.isUncertain
      ? narrowed
      : withBinding(narrowed, `$${node.name}`, { type: binding?.type ?? flow.typeOf(node) });
  }
  if (node.kind === 'PropertyFetch') return flow.refine(assumeSet(flow, scope, node.object), node, withoutNull);
  if (node.kind !== 'OffsetAccess') return flow.refine(scope, node, withoutNull);
  const narrowed = flow.refine(assumeSet(flow, scope, node.target), node, withoutNull);
  return flow.refine(narrowed, node.target, (type) =>
    mapAlternatives(type, (part) => (part.kind === 'bool' ? NEVER : part)),
  );
}

function assumeNotSet(flow: Flow, scope: Scope, node: Expression): Scope {
  if (node.kind === 'OffsetAccess' && !scope.facts.has(expressionKey(node) ?? ''))
    return assumeNoOffset(flow, scope, node);
  const isNullableProperty =
    (node.kind === 'PropertyFetch' || node.kind === 'StaticPropertyFetch') &&
    mayBeNull(flow.typeOf(node)) &&
    flow.typeOf(node).kind !== 'mixed';
  if (!isNullableProperty && !exists(flow, scope, node)) return scope;
  return flow.refine(scope, node, (type) => (mayBeNull(type) ? NULL : NEVER));
}

function assumeNoOffset(flow: Flow, scope: Scope, node: OffsetAccess): Scope {
  const offset = node.offset ? flow.typeOf(node.offset) : NEVER;
  const key = literalKey(offset);
  if (key === undefined || !exists(flow, scope, node.target)) return scope;
  return flow.refine(scope, node.target, (container) =>
    mapAlternatives(container, (type) => {
      const item = type.kind === 'shape' ? itemAt(type, key) : undefined;
      if (type.kind !== 'shape' || !item) return type;
      if (!mayBeNull(item.type)) return item.optional ? withoutOffset(type, offset) : NEVER;
      return { ...type, items: type.items.map((own) => (own === item ? { ...item, type: NULL } : own)) };
    }),
  );
}

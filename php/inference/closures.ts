import { declareCallable } from '../reflection/collect-declarations.js';
import type { CallableDeclaration } from '../reflection/declarations.js';
import { classTypesOf } from '../reflection/member-lookup.js';
import { declareSignature } from '../reflection/signatures.js';
import type { ArrowFunction, Closure } from '../syntax/ast.js';
import { sameType } from '../types/equality.js';
import { refineDeclared } from '../types/narrow.js';
import { isSubtype } from '../types/subtype.js';
import { widenLiterals } from '../types/transform.js';
import { alternatives, closureOf, MIXED, type Signature, type Type } from '../types/type.js';
import { docContextAt } from './annotations.js';
import { mentions } from './expression-key.js';
import { newFrame, type ExpressionHints, type Flow } from './flow.js';
import { bindParameters, evaluateFunctionBody } from './function-bodies.js';
import { widenScope } from './merge-scopes.js';
import { EMPTY_SCOPE, knownType, withoutVariable, withValue, type Binding, type Scope } from './scope.js';

const declarations = new WeakMap<Closure | ArrowFunction, CallableDeclaration>();

export function evaluateClosure(flow: Flow, node: Closure | ArrowFunction, hints: ExpressionHints | undefined): Type {
  const { reflector } = flow;
  let declaration = declarations.get(node);
  if (!declaration) declarations.set(node, (declaration = declareCallable(flow.source.file, node)));
  const { signature: declared, context } = declareSignature(
    declaration,
    `closure@${node.start}()`,
    docContextAt(flow, node.start),
    reflector,
  );
  const expected = alternatives(hints?.expected ?? MIXED)
    .map((type) => (type.kind === 'callable' ? type.signature : undefined))
    .find(Boolean);
  const signature = expected ? withContext(flow, declared, expected) : declared;
  const boundClass = hints?.closureThis && reflector.findClass(classTypesOf(hints.closureThis)[0]?.name ?? '');

  const run = (entry: Scope): { returns: Type; end: Scope } => {
    const frame = newFrame(
      boundClass ?? flow.frame.class,
      context,
      declared.isReturnUndeclared ? expected?.returns : declared.returns,
    );
    if (!boundClass) frame.called = flow.frame.called;
    const inner = flow.enter(node, frame, hints?.closureThis ? withValue(entry, '$this', hints.closureThis) : entry);
    bindParameters(inner, node, signature);
    const returns = evaluateFunctionBody(inner, node);
    return { returns, end: flow.merge([inner.scope, ...[...frame.returns.values()].map(({ scope }) => scope)]) };
  };

  const shared =
    node.kind === 'Closure' ? node.uses.filter((use) => use.byRef).map((use) => `$${use.variable.name}`) : [];
  for (const key of shared) if (!flow.scope.variables.has(key)) flow.scope = withValue(flow.scope, key, MIXED);
  let outcome = run(capturedScope(flow, node));
  // It may run any number of times, now or later, so both sides see whatever either puts in a shared variable.
  if (shareVariables(flow, shared, outcome.end) && !flow.budget.isLow) {
    outcome = run(capturedScope(flow, node));
    shareVariables(flow, shared, outcome.end);
  }
  return closureOf({ ...signature, returns: returnType(flow, declared, outcome.returns), isReturnUndeclared: false });
}

function withContext(flow: Flow, declared: Signature, expected: Signature): Signature {
  const variadic = expected.parameters.find((parameter) => parameter.variadic);
  const parameters = declared.parameters.map((parameter, index) => {
    const given = parameter.variadic
      ? flow.join(...expected.parameters.slice(index).map(({ type }) => type))
      : (expected.parameters[index] ?? variadic)?.type;
    if (!given || given.kind === 'never') return parameter;
    return { ...parameter, type: refineDeclared(parameter.type, given, flow.reflector) };
  });
  return { ...declared, parameters };
}

function returnType(flow: Flow, declared: Signature, inferred: Type): Type {
  if (declared.isReturnUndeclared) return inferred;
  if (declared.returns !== declared.nativeReturns || inferred.kind === 'never' || declared.returns.kind === 'void')
    return declared.returns;
  return isSubtype(inferred, declared.returns, flow.reflector) ? inferred : declared.returns;
}

function capturedScope(flow: Flow, node: Closure | ArrowFunction): Scope {
  const outer = flow.scope;
  if (node.kind === 'ArrowFunction') {
    const scope: Scope = { ...outer, references: [], reach: 'live' };
    return node.isStatic ? withoutVariable(scope, '$this') : scope;
  }
  const variables = new Map<string, Binding>();
  for (const { variable } of node.uses) variables.set(`$${variable.name}`, { type: flow.expression(variable) });
  const self = node.isStatic ? undefined : outer.variables.get('$this');
  if (self) variables.set('$this', self);
  // An array is copied, so what is known of its offsets stays true; an object can change before the closure runs.
  const facts = [...outer.facts].filter(
    ([key, { isLasting }]) =>
      (isLasting || !key.includes('->')) &&
      [...variables.keys()].some((name) => key.startsWith(name) && mentions(key, name)),
  );
  return { ...EMPTY_SCOPE, variables, facts: new Map(facts) };
}

/** Whether the outer scope changed. */
function shareVariables(flow: Flow, shared: readonly string[], end: Scope): boolean {
  let hasChanged = false;
  for (const key of shared) {
    const [before = MIXED, after = MIXED] = [knownType(flow.scope, key), knownType(end, key)];
    const only = (type: Type): Scope => ({ ...EMPTY_SCOPE, variables: new Map([[key, { type }]]) });
    const wider = sameType(before, after) ? undefined : widenScope(only(before), only(after), false, flow.reflector);
    if (!wider) continue;
    const type = knownType(wider, key) ?? MIXED;
    flow.scope = withValue(flow.scope, key, type.kind === 'string' ? widenLiterals(type) : type);
    hasChanged = true;
  }
  return hasChanged;
}

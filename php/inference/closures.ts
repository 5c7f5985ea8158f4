// Evaluates a closure where it is written, with the variables that it captures. Its context types its parameters:
// in `array_map(fn ($user) => $user->id, $users)`, `$user` is an element of `$users`.
import { declareCallable } from '../reflection/collect-declarations.js';
import type { CallableDeclaration } from '../reflection/declarations.js';
import { classTypesOf } from '../reflection/member-lookup.js';
import { declareSignature } from '../reflection/signatures.js';
import type { ArrowFunction, Closure } from '../syntax/ast.js';
import { sameType } from '../types/equality.js';
import type { DocContext } from '../types/from-doc.js';
import { refineDeclared } from '../types/narrow.js';
import { isSubtype } from '../types/subtype.js';
import { widenLiterals } from '../types/transform.js';
import { alternatives, closureOf, MIXED, type Signature, type Type } from '../types/type.js';
import { docContextAt } from './annotations.js';
import { mentions } from './expression-key.js';
import { newFrame, type ClosureBinding, type ExpressionHints, type Flow, type Frame } from './flow.js';
import { bindParameters, evaluateFunctionBody } from './function-bodies.js';
import { widenScope } from './merge-scopes.js';
import { EMPTY_SCOPE, forgetting, knownType, withoutVariable, withValue, type Binding, type Scope } from './scope.js';

const declarations = new WeakMap<Closure | ArrowFunction, CallableDeclaration>();

export function evaluateClosure(
  flow: Flow,
  node: Closure | ArrowFunction,
  hints: ExpressionHints | undefined,
  binding = hints?.closureThis && bindingTo(flow, hints.closureThis),
): Type {
  let declaration = declarations.get(node);
  if (!declaration) declarations.set(node, (declaration = declareCallable(flow.source.file, node)));
  const written = docContextAt(flow, node.start);
  const boundContext = binding?.class?.docContext;
  const { signature: declared, context } = declareSignature(
    declaration,
    `closure@${node.start}()`,
    boundContext ? { ...written, self: boundContext.self, parent: boundContext.parent } : written,
    flow.reflector,
  );
  const expected = alternatives(hints?.expected ?? MIXED)
    .map((type) => (type.kind === 'callable' ? type.signature : undefined))
    .find(Boolean);
  const signature = expected ? withContext(flow, declared, expected) : declared;

  const run = (entry: Scope): { returns: Type; end: Scope } => {
    const frame = closureFrame(
      flow,
      binding,
      context,
      declared.isReturnUndeclared ? expected?.returns : declared.returns,
    );
    const inner = flow.enter(node, frame, binding ? boundScope(entry, node, binding) : entry);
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

/** A tag names only the object. Its class is taken to be the closure's too. */
function bindingTo(flow: Flow, object: Type): ClosureBinding {
  const named = flow.reflector.findClass(classTypesOf(object)[0]?.name ?? '');
  return { object, class: named ?? flow.frame.class, isClassInexact: false };
}

function closureFrame(
  { frame: outer }: Flow,
  binding: ClosureBinding | undefined,
  context: DocContext,
  declaredReturn: Type | undefined,
): Frame {
  const frame = newFrame((binding ?? outer).class, context, declaredReturn);
  frame.isClassInexact = (binding ?? outer).isClassInexact;
  frame.called = !binding ? outer.called : binding.object?.kind === 'class' ? binding.object : undefined;
  return frame;
}

function boundScope(captured: Scope, node: Closure | ArrowFunction, { object }: ClosureBinding): Scope {
  const scope = forgetting(captured, (key) => mentions(key, 'self') || mentions(key, 'static'));
  return object && !node.isStatic ? withValue(scope, '$this', object) : withoutVariable(scope, '$this');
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

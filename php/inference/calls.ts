// Evaluates a call: finds what it may run, matches the arguments, works out the result, and applies its effects.
// `$found->save()` on a `User|Team` has two callees, and gives the union of their results.
import type { FunctionDeclaration } from '../reflection/declarations.js';
import type { BoundMember, ReflectedMethod } from '../reflection/member.js';
import type { Binary, FunctionCall, MethodCall, StaticCall } from '../syntax/ast.js';
import { alternatives, classType, closureOf, MIXED, NULL, type Signature, type Type } from '../types/type.js';
import { nullable, unionOf, withoutNull } from '../types/union.js';
import { callableResult, type ClosureHints, evaluateArguments, resolveCall, returnTypeOf } from './arguments.js';
import { bindingResult } from './bound-closures.js';
import { applyCallEffects } from './call-effects.js';
import { guardedResult } from './call-narrowing.js';
import { isClosureLiteral } from './expression-key.js';
import {
  evaluateClassReference,
  evaluateMemberName,
  mayShortCircuit,
  memberNames,
  membersFrom,
  rememberedType,
  weighed,
  withServiceGuess,
} from './fetches.js';
import type { CallArgument, Callee, CallSite, ExpressionHints, Flow, ResolvedCall } from './flow.js';
import { callbackTaking } from './functions/callbacks.js';
import { builtinResult } from './functions/builtin-calls.js';
import { hookedPropertyOf, hookSignature } from './parent-hooks.js';
import { forgetPassedObjects } from './passed-objects.js';
import { CallInFlow, providedHints, providedResult } from './provided-calls.js';

type NamedCall = FunctionCall | MethodCall | StaticCall;

interface Target extends Pick<CallSite, 'name' | 'receiver'> {
  readonly callees: readonly Callee[];
  /** Set where they had to be evaluated first. */
  readonly args?: readonly CallArgument[];
}

export function evaluateFunctionCall(flow: Flow, node: FunctionCall, hints: ExpressionHints | undefined): Type {
  const { reflector } = flow;
  if (node.callee.kind === 'Name') {
    const declaration = reflector.functionNamed(node.callee);
    const signature =
      declaration &&
      (hints?.isUnused || flow.tracer?.follows(declaration.path)
        ? reflector.declaredSignature(declaration).signature
        : reflector.fullSignature(declaration));
    const callees = signature ? [{ signature: improved(flow, declaration, signature), function: declaration }] : [];
    return evaluateCall(
      flow,
      node,
      { name: declaration?.name ?? node.callee.resolved, receiver: undefined, callees },
      hints,
    );
  }
  const args = isClosureLiteral(node.callee) ? evaluateArguments(flow, node.arguments, undefined) : undefined;
  const callable = flow.expression(
    node.callee,
    args && { expected: callbackTaking(args.map((argument) => argument.type)) },
  );
  const signatures = alternatives(withoutNull(callable)).map((type) => reflector.signatureOfCallable(type));
  const callees = signatures.every((signature) => signature !== undefined)
    ? signatures.map((signature) => ({ signature }))
    : [];
  return evaluateCall(flow, node, { name: undefined, receiver: undefined, callees, args }, hints);
}

function improved(flow: Flow, declaration: FunctionDeclaration, declared: Signature): Signature {
  for (const provider of flow.callTypeProviders) {
    const signature = provider.functionSignature?.(declaration, declared);
    if (signature) return signature;
  }
  return declared;
}

export function evaluatePipe(flow: Flow, { left, right }: Binary): Type {
  const type = flow.expression(left);
  const callable = flow.expression(right, { expected: callbackTaking([type]) });
  const args = [{ value: left, label: undefined, spread: false, type }];
  const result = callableResult(flow, callable, args);
  // In `$slot |> fill(...)`, the callee is known.
  forgetPassedObjects(flow, flow.findings.calls.get(right) ?? [], args, result);
  return result;
}

export function evaluateMethodCall(flow: Flow, node: MethodCall, hints: ExpressionHints | undefined): Type {
  const receiver = flow.expression(node.object);
  const mayBeSkipped = mayShortCircuit(flow, node);
  const before = flow.scope;
  if (mayBeSkipped && node.nullsafe) flow.scope = flow.refine(before, node.object, withoutNull);
  const type = evaluateCall(flow, node, methodTarget(flow, node, receiver, hints), hints);
  if (!mayBeSkipped) return type;
  flow.scope = flow.merge([flow.scope, before]);
  return rememberedType(flow, node) ?? (receiver.kind === 'null' || type.kind === 'void' ? NULL : nullable(type));
}

export function evaluateStaticCall(flow: Flow, node: StaticCall, hints: ExpressionHints | undefined): Type {
  const receiver = evaluateClassReference(flow, node.class);
  const hook = node.class.kind === 'StaticPropertyFetch' ? parentHookTarget(flow, node) : undefined;
  return evaluateCall(flow, node, hook ?? methodTarget(flow, node, receiver, hints), hints);
}

function parentHookTarget(flow: Flow, node: StaticCall): Target | undefined {
  const property = hookedPropertyOf(node, (fetch) =>
    membersFrom(flow, flow.typeOf(fetch.class), 'property', memberNames(flow, fetch.name)),
  );
  const signature = property && hookSignature(node, flow.typeOf(property));
  return signature && { name: undefined, receiver: undefined, callees: [{ signature }] };
}

/** `parent::m()` and `self::m()` forward the class that `static` means. */
function forwardedReceiver(flow: Flow, node: MethodCall | StaticCall): Type | undefined {
  const own = flow.frame.class;
  const isForwarding =
    node.kind === 'StaticCall' &&
    node.class.kind === 'Name' &&
    (node.class.resolved === 'self' || node.class.resolved === 'parent');
  return own && isForwarding
    ? { ...(flow.frame.called ?? own.ownType), late: flow.scope.variables.has('$this') ? 'this' : 'static' }
    : undefined;
}

function methodTarget(
  flow: Flow,
  node: MethodCall | StaticCall,
  receiver: Type,
  hints: ExpressionHints | undefined,
): Target {
  const { memberTypes } = flow.reflector;
  const names = evaluateMemberName(flow, node.name);
  const forwarded = forwardedReceiver(flow, node);
  const calleeOf = (found: BoundMember<ReflectedMethod>): Callee => {
    // A mixin's fluent method, called statically, goes on with the mixin: `User::where()` gives a builder.
    const staysWithMixin = found.viaMixin && node.kind === 'StaticCall' && !found.member.isStatic;
    const method = forwarded || staysWithMixin ? { ...found, receiver: forwarded ?? found.through } : found;
    return {
      signature:
        hints?.isUnused || flow.tracer?.follows(method.member.path)
          ? memberTypes.signature(method)
          : memberTypes.fullSignature(method),
      method,
    };
  };
  let callees = membersFrom(flow, receiver, 'method', names).map(calleeOf);
  if (callees.length === 0) {
    const magic = flow.reflector.findMembers(
      receiver,
      'method',
      node.kind === 'MethodCall' ? '__call' : '__callStatic',
    );
    callees = magic
      .map((method) => ({ signature: anyArguments(memberTypes.signature(method)) }))
      .filter(({ signature }) => signature.returns.kind !== 'mixed');
  }
  return { name: names.length === 1 ? names[0] : undefined, receiver, callees };
}

function anyArguments({ returns, templates }: Signature): Signature {
  return { templates, parameters: [], returns };
}

function evaluateCall(
  flow: Flow,
  node: NamedCall,
  { name, receiver, callees, args: evaluated }: Target,
  hints: ExpressionHints | undefined,
): Type {
  if (node.arguments.isCallableCreation) {
    flow.findings.calls.set(
      node,
      callees.map((callee) => resolveCall(flow, callee, [])),
    );
    return callees.length > 0
      ? flow.join(...callees.map(({ signature }) => closureOf(signature)))
      : classType('Closure');
  }
  const site = { node, name, receiver };
  const closureHints: ClosureHints = (known, position) =>
    providedHints(flow, new CallInFlow(flow, site, callees[0], known, unknownResult), position);
  const args = evaluated ?? evaluateArguments(flow, node.arguments, callees[0], closureHints);
  const calls = callees.map((callee) => resolveCall(flow, callee, args));
  flow.findings.calls.set(node, calls);
  // A docblock's `Parent|Child` is left as it is: it is there to offer the child's members.
  const found =
    calls.length > 0
      ? unionOf(calls.map((call) => resultOf(flow, site, call, args)))
      : providedResult(flow, new CallInFlow(flow, site, undefined, args, unknownResult));
  const result = withServiceGuess(found ?? MIXED, args[0]?.type);
  const remembered = rememberedType(flow, node);
  applyCallEffects(flow, node, calls, args, result, hints?.isUnused ?? false);
  return remembered ?? result;
}

function unknownResult(): Type {
  return MIXED;
}

function resultOf(
  flow: Flow,
  site: Pick<CallSite, 'node' | 'name' | 'receiver'>,
  call: ResolvedCall,
  args: readonly CallArgument[],
): Type {
  const { callee } = call;
  const usualType = (): Type =>
    builtinResult(flow, call, args) ??
    bindingResult(flow, site.node, call) ??
    guardedResult(flow, call, args) ??
    returnTypeOf(flow, call);
  const type = providedResult(flow, new CallInFlow(flow, site, callee, args, usualType)) ?? usualType();
  return callee.method ? weighed(type, callee.method) : type;
}

// What a call does to the caller's scope: it may change objects, write to references, prove assertions, or not return.
import type { Call, Expression } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { intersect } from '../types/narrow.js';
import { isSubtype } from '../types/subtype.js';
import { widenLiterals } from '../types/transform.js';
import { MIXED, type SignatureParameter, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { spreadArray } from './array-literals.js';
import { writeTo } from './assignments.js';
import { applyAssertions } from './call-narrowing.js';
import { expressionKey } from './expression-key.js';
import { weighed } from './fetches.js';
import type { CallArgument, Callee, Flow, ResolvedCall } from './flow.js';
import { byReferenceResult } from './functions/builtin-calls.js';
import { forgetPassedObjects, isAssertionHelper } from './passed-objects.js';
import { withBinding, withObjectChanged, withReach, withValue } from './scope.js';

export function noteThrowPoint(flow: Flow): void {
  const points = flow.frame.throwPoints;
  if (points && points.at(-1) !== flow.scope) points.push(flow.scope);
}

export function applyCallEffects(
  flow: Flow,
  node: Call,
  calls: readonly ResolvedCall[],
  args: readonly CallArgument[],
  result: Type,
  isUnused: boolean,
): void {
  // In Twig, even reading `loop.index` is written as a call, and no call can change a variable.
  if (flow.source.file.template?.hasOwnSyntax) return;
  noteThrowPoint(flow);
  forgetPassedObjects(flow, calls, args, result);
  const [call] = calls;
  if (!call) return applyUnknownCall(flow, node, args);
  const { callee } = call;
  const isResultIgnored = isUnused || result.kind === 'void' || node.kind === 'New';
  if (mayChangeReceiver(callee, isResultIgnored)) forgetReceiver(flow, node);
  for (const [parameter, given] of call.arguments) {
    if (parameter.byRef) given.forEach((argument) => writeReference(flow, call, parameter, argument, args));
  }
  if (node.kind === 'MethodCall' && calls.some(hasSelfOut)) retypeReceiver(flow, node.object, calls);
  if (calls.length === 1) flow.scope = applyAssertions(flow, flow.scope, node, call, 'always');
  if (callee.function?.extension !== undefined) applyBuiltinEffects(flow, lowerAscii(callee.function.name), args);
  if (result.kind === 'never' && calls.every(declaresNever)) flow.scope = withReach(flow.scope, 'exited');
}

/** A call whose result nothing uses is made for what it does. */
function mayChangeReceiver(callee: Callee, isResultIgnored: boolean): boolean {
  const { purity, assertions } = callee.signature;
  if (purity) return purity === 'impure';
  if (!isResultIgnored) return false;
  // `assertLoaded()` may well load what it asserts of its own object.
  return !isAssertionHelper(callee) || (assertions?.some(({ subject }) => subject === 'this') ?? false);
}

function hasSelfOut({ callee }: ResolvedCall): boolean {
  return callee.signature.selfOut !== undefined;
}

/** Applies `@phpstan-self-out`: after `$box->put(new Bolt())`, `$box` is a `Box<Bolt>`. */
function retypeReceiver(flow: Flow, object: Expression, calls: readonly ResolvedCall[]): void {
  const key = expressionKey(object);
  if (key === undefined) return;
  const types = calls.map((call) => {
    const { signature, method } = call.callee;
    const before = method?.receiver ?? MIXED;
    if (!signature.selfOut || method?.viaMixin) return before;
    const after = mapAlternatives(call.instantiate(signature.selfOut), (type) => asOwnClass(flow, before, type));
    return method ? weighed(after, method) : after;
  });
  flow.scope = withValue(flow.scope, key, flow.join(...types));
}

/** The tag's `self` is the class that declares the method, but the object stays of the subclass that it was. */
function asOwnClass(flow: Flow, before: Type, after: Type): Type {
  if (before.kind !== 'class' || after.kind !== 'class' || !flow.reflector.asAncestor(before, after.name)) return after;
  const retyped = intersect({ ...before, args: [] }, after, flow.reflector);
  return retyped.kind === 'class' && retyped.args.length > 0 ? retyped : before;
}

/** A template can come out as `never` too, from an empty array, and that ends nothing. */
function declaresNever({ callee: { signature } }: ResolvedCall): boolean {
  return signature.returns.kind === 'never' || signature.returns.kind === 'derived';
}

function forgetReceiver(flow: Flow, node: Call): void {
  const isOnThis =
    node.kind === 'StaticCall' &&
    node.class.kind === 'Name' &&
    ['self', 'static', 'parent'].includes(node.class.resolved);
  const key = isOnThis ? '$this' : node.kind === 'MethodCall' ? expressionKey(node.object) : undefined;
  if (key !== undefined) flow.scope = withObjectChanged(flow.scope, key);
  if (isOnThis) flow.scope = withObjectChanged(withObjectChanged(flow.scope, 'self'), 'static');
}

/** It may take references. An undefined variable must be one; for a method, so may one that holds nothing yet. */
function applyUnknownCall(flow: Flow, node: Call, args: readonly CallArgument[]): void {
  forgetReceiver(flow, node);
  for (const { value, type } of args) {
    if (value.kind !== 'Variable') continue;
    const isUndefined = type.kind === 'mixed' && !flow.scope.variables.has(`$${value.name}`);
    const holdsNothing = type.kind === 'null' || (type.kind === 'shape' && type.items.length === 0);
    if (isUndefined || (holdsNothing && node.kind !== 'FunctionCall'))
      flow.scope = withValue(flow.scope, `$${value.name}`, MIXED);
  }
}

function writeReference(
  flow: Flow,
  call: ResolvedCall,
  parameter: SignatureParameter,
  argument: CallArgument,
  args: readonly CallArgument[],
): void {
  if (argument.spread) return;
  const declared = call.instantiate(parameter.out ?? parameter.type);
  // An object is rarely swapped for another, so its own class says more than the parameter's type.
  const keepsItsType =
    !parameter.out && argument.type.kind === 'class' && isSubtype(argument.type, declared, flow.reflector);
  const type =
    byReferenceResult(flow, call, args, argument) ??
    (keepsItsType ? argument.type : parameter.out ? declared : widenLiterals(declared));
  const wasDefined = argument.value.kind !== 'Variable' || flow.scope.variables.has(`$${argument.value.name}`);
  writeTo(flow, argument.value, type);
  if (!wasDefined) flow.findings.types.set(argument.value, type);
}

function applyBuiltinEffects(flow: Flow, name: string, [first]: readonly CallArgument[]): void {
  if (!first) return;
  if (name === 'assert') flow.scope = flow.outcomes(flow.scope, first.value).whenTrue;
  if (name !== 'extract') return;
  const array = spreadArray(flow, first.type);
  if (array.kind !== 'shape' || array.rest) flow.scope = { ...flow.scope, isOpen: true };
  for (const { key, type, optional } of array.kind === 'shape' ? array.items : []) {
    const earlier = optional ? flow.scope.variables.get(`$${key}`) : undefined;
    flow.scope = withBinding(withValue(flow.scope, `$${key}`, type), `$${key}`, {
      type: earlier ? flow.join(earlier.type, type) : type,
      isUncertain: optional && !earlier,
    });
  }
}

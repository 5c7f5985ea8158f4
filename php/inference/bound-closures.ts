// `call()`, `bindTo()` and `Closure::bind()` give a closure another `$this` and class. The closure has been evaluated
// by then, so it is evaluated again with those, and the later findings replace the earlier:
// in `$peek = fn () => $this->revs; $peek->call($engine);`, `$this` is the engine.
import { classTypesOf } from '../reflection/member-lookup.js';
import type { ArrowFunction, Closure, Node } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { sameType } from '../types/equality.js';
import { instanceNamedBy } from '../types/substitute.js';
import { alternatives, NULL, stringValue, type Type } from '../types/type.js';
import { mapAlternatives, nullable, withoutNull } from '../types/union.js';
import { argumentsFor, callableResult } from './arguments.js';
import { evaluateClosure } from './closures.js';
import { withoutParentheses } from './expression-key.js';
import type { CallArgument, ClosureBinding, ExpressionHints, Flow, ResolvedCall } from './flow.js';
import { callbackTaking } from './functions/callbacks.js';

type ClosureNode = Closure | ArrowFunction;
type BoundClass = Omit<ClosureBinding, 'object'>;

const BINDING_CALL = /(?:->|::)\s*(?:call|bind|bindTo)\s*\(/i;

/** Whether this source text may bind a closure. It takes no analysis. */
export function mayBindClosure(code: string): boolean {
  return BINDING_CALL.test(code);
}

/** The result of a call that binds a closure; undefined for any other call. */
export function bindingResult(flow: Flow, site: Node, call: ResolvedCall): Type | undefined {
  const { method } = call.callee;
  if (method?.member.host.name !== 'Closure') return undefined;
  const [object] = argumentsFor(call, 'newThis');
  if (!object) return undefined;
  const name = lowerAscii(method.member.name);
  if (name === 'call') {
    const args = argumentsFor(call, 'args');
    const isPositional = args.every(({ label, spread }) => label === undefined && !spread);
    const hints = isPositional ? { expected: callbackTaking(args.map(({ type }) => type)) } : undefined;
    const binding = { object: thisType(object), ...classNamedBy(flow, object) };
    return callableResult(flow, rebound(flow, site, method.receiver, binding, hints), args);
  }
  const closure = name === 'bind' ? argumentsFor(call, 'closure')[0]?.type : method.receiver;
  if (!closure || !alternatives(closure).some(({ kind }) => kind === 'callable')) return undefined;
  const binding = { object: thisType(object), ...newClassOf(flow, argumentsFor(call, 'newScope')[0]) };
  return nullable(rebound(flow, site, closure, binding, undefined));
}

function thisType({ type }: CallArgument): Type | undefined {
  return type.kind === 'null' ? undefined : withoutNull(type);
}

/** Without a scope, or with `'static'`, the closure keeps the class that it has. */
function newClassOf(flow: Flow, scope: CallArgument | undefined): BoundClass {
  if (scope && stringValue(scope.type) !== 'static') return classNamedBy(flow, scope);
  return { class: flow.frame.class, isClassInexact: flow.frame.isClassInexact ?? false };
}

/** The class of an object, or the one that a string names. */
function classNamedBy(flow: Flow, { value, type }: CallArgument): BoundClass {
  const [first, ...others] = classTypesOf(
    mapAlternatives(type, (given) => (given.kind === 'string' ? instanceNamedBy(given) : given)),
  );
  const named = first && flow.reflector.findClass(first.name);
  const isSpeltOut = stringValue(type) !== undefined || (withoutParentheses(value).kind === 'New' && !first?.late);
  return { class: named, isClassInexact: others.length > 0 || !(isSpeltOut || named?.isFinal) };
}

/** The closures' types under the binding. One that is not written in this function keeps its type. */
function rebound(
  flow: Flow,
  site: Node,
  closures: Type,
  binding: ClosureBinding,
  hints: ExpressionHints | undefined,
): Type {
  return mapAlternatives(closures, (closure) => {
    const node = closureWrittenAs(flow, closure);
    const bindsItself = node !== undefined && node.start <= site.start && site.end <= node.end;
    return !node || bindsItself || flow.budget.isLow ? closure : evaluateBound(flow, node, binding, hints);
  });
}

/** Each evaluation of a closure makes a signature of its own, which variables then carry along. */
function closureWrittenAs({ findings }: Flow, closure: Type): ClosureNode | undefined {
  if (closure.kind !== 'callable' || !closure.signature) return undefined;
  for (const node of findings.frames.keys()) {
    if (node.kind !== 'Closure' && node.kind !== 'ArrowFunction') continue;
    const type = findings.types.get(node);
    if (type?.kind === 'callable' && type.signature === closure.signature) return node;
  }
  return undefined;
}

function evaluateBound(
  flow: Flow,
  node: ClosureNode,
  binding: ClosureBinding,
  hints: ExpressionHints | undefined,
): Type {
  const { scope, findings } = flow;
  const evaluateWith = (used: ClosureBinding, usedHints?: ExpressionHints): Type => {
    flow.scope = findings.scopes.get(node) ?? scope;
    const type = evaluateClosure(flow, node, usedHints, used);
    flow.scope = scope;
    const frame = findings.frames.get(node);
    if (frame) frame.binding = used;
    return type;
  };
  const earlier = findings.frames.get(node)?.binding;
  const type = evaluateWith(binding, hints);
  // The code in a closure that is bound twice is about both objects.
  if (earlier && !sameBinding(earlier, binding)) evaluateWith(eitherBinding(flow, earlier, binding));
  return type;
}

function sameBinding(a: ClosureBinding, b: ClosureBinding): boolean {
  return a.class === b.class && sameType(a.object ?? NULL, b.object ?? NULL);
}

function eitherBinding(flow: Flow, a: ClosureBinding, b: ClosureBinding): ClosureBinding {
  return {
    object: a.object && b.object ? flow.join(a.object, b.object) : (a.object ?? b.object),
    class: a.class ?? b.class,
    isClassInexact: a.isClassInexact || b.isClassInexact || a.class !== b.class,
  };
}

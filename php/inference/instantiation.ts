import type { ReflectedClass } from '../reflection/reflected-class.js';
import type { New } from '../syntax/ast.js';
import { classType, OBJECT, type ClassType, type Type } from '../types/type.js';
import { type ClosureHints, evaluateArguments, resolveCall } from './arguments.js';
import { applyCallEffects } from './call-effects.js';
import { evaluateClassReference } from './fetches.js';
import type { Callee, Flow } from './flow.js';
import { CallInFlow, providedHints, providedResult } from './provided-calls.js';

export function evaluateNew(flow: Flow, node: New): Type {
  const { reflector } = flow;
  const anonymous = node.class.kind === 'ClassLike' ? reflector.classOfNode(node.class, flow.source) : undefined;
  const created =
    node.class.kind === 'ClassLike'
      ? anonymous
        ? classType(anonymous.name)
        : OBJECT
      : evaluateClassReference(flow, node.class);
  const reflected = created.kind === 'class' ? reflector.findClass(created.name) : undefined;
  const callee = reflected && created.kind === 'class' ? constructorOf(flow, reflected, created) : undefined;
  const site = { node, name: '__construct', receiver: created };
  const hints: ClosureHints = (known, position) =>
    providedHints(flow, new CallInFlow(flow, site, callee, known, () => created), position);
  const written = node.class.kind === 'ClassLike' ? node.class.arguments : node.arguments;
  const args = evaluateArguments(flow, written, callee, hints);
  const calls = callee ? [resolveCall(flow, callee, args)] : [];
  flow.findings.calls.set(node, calls);
  const usualType = calls[0]?.instantiate(calls[0].callee.signature.returns) ?? created;
  const type =
    (callee?.method && providedResult(flow, new CallInFlow(flow, site, callee, args, () => usualType))) ?? usualType;
  applyCallEffects(flow, node, calls, args, type, false);
  if (type.kind === 'mixed') return type.likely ? { ...OBJECT, likely: type.likely } : OBJECT;
  // `new static` and `new $name` keep the arguments that they have, where the constructor tells no others.
  const learntNothing = type.kind === 'class' && type.args.every((arg) => arg.kind === 'mixed');
  return learntNothing && created.kind === 'class' && created.late ? created : type;
}

/** The constructor as a generic function whose templates are the class's, and which returns the new object. */
function constructorOf(flow: Flow, reflected: ReflectedClass, created: ClassType): Callee {
  const returns: ClassType = {
    ...created,
    args: reflected.templates,
    late: created.late === 'this' ? 'static' : created.late,
  };
  const [method] = flow.reflector.findMembers(returns, 'method', '__construct');
  const signature = method && flow.reflector.memberTypes.signature(method);
  return {
    method,
    signature: {
      ...signature,
      parameters: signature?.parameters ?? [],
      templates: [...reflected.templates, ...(signature?.templates ?? [])],
      returns,
      nativeReturns: undefined,
    },
  };
}

// Asks the frameworks' providers about a call: what it gives, and what its closures get.
// In `$users->load(['posts' => fn ($query) => …])`, only Laravel knows what `$query` is.
import type { BoundMember, ReflectedMethod } from '../reflection/member.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import type { DeclaringFile } from '../reflection/reflector.js';
import type { Call, Expression, Node } from '../syntax/ast.js';
import { intersect } from '../types/narrow.js';
import { shapeOf, type ShapeItem, type Type } from '../types/type.js';
import { callableResult, resolveCall, returnTypeOf } from './arguments.js';
import { holdsClosure } from './expression-key.js';
import { offsetValue, propertyValue } from './fetches.js';
import type { AnalysedCall, CallArgument, Callee, CallSite, ExpressionHints, Flow, PassedClosure } from './flow.js';
import { callbackTaking } from './functions/callbacks.js';
import { parameterWhere } from './functions/predicates.js';

export class CallInFlow implements AnalysedCall {
  readonly node: Call;
  readonly name: string | undefined;
  readonly receiver: Type | undefined;
  readonly arguments: readonly CallArgument[];
  readonly #flow: Flow;

  constructor(
    flow: Flow,
    { node, name, receiver }: Pick<CallSite, 'node' | 'name' | 'receiver'>,
    readonly callee: Callee | undefined,
    args: readonly CallArgument[],
    readonly usualType: () => Type,
  ) {
    this.#flow = flow;
    this.node = node;
    this.name = name;
    this.receiver = receiver;
    this.arguments = args;
  }

  get source(): DeclaringFile {
    return this.#flow.source;
  }

  get within(): ReflectedClass | undefined {
    return this.#flow.frame.class;
  }

  typeOf(node: Node): Type {
    return this.#flow.typeOf(node);
  }

  resultOfMethod(method: BoundMember<ReflectedMethod>, args: readonly CallArgument[]): Type {
    const flow = this.#flow;
    const callee = { method, signature: flow.reflector.memberTypes.fullSignature(method) };
    const usualType = (): Type => returnTypeOf(flow, resolveCall(flow, callee, args));
    const site = { node: this.node, name: method.member.name, receiver: method.receiver };
    return providedResult(flow, new CallInFlow(flow, site, callee, args, usualType)) ?? usualType();
  }

  typeOfProperty(object: Type, name: string): Type {
    return propertyValue(this.#flow, object, [name]);
  }

  typeOfOffset(container: Type, offset: Type): Type {
    return offsetValue(this.#flow, container, offset);
  }

  resultOf({ type, value }: CallArgument, parameters: readonly Type[]): Type {
    const args = parameters.map((parameter) => ({ type: parameter, value, label: undefined, spread: false }));
    return callableResult(this.#flow, type, args);
  }

  itemsWhere(predicate: Expression, outcome: boolean, items: Type): Type {
    const narrowed = parameterWhere(this.#flow, predicate, 0, outcome);
    return narrowed.kind === 'mixed' ? items : intersect(items, narrowed, this.#flow.reflector);
  }
}

export function providedResult({ callTypeProviders, reflector }: Flow, call: AnalysedCall): Type | undefined {
  for (const provider of callTypeProviders) {
    if (call.node.kind === 'New' && !provider.isAskedAboutNew) continue;
    const type = provider.returnType(call, reflector);
    if (type) return type;
  }
  return undefined;
}

/** For the argument at that position of the call, which holds a closure. */
export function providedHints(flow: Flow, call: AnalysedCall, position: number): ExpressionHints | undefined {
  const argument = call.arguments[position];
  return argument && hintsFor(flow, call, argument.value, { argument, position, keys: [] });
}

function hintsFor(
  flow: Flow,
  call: AnalysedCall,
  value: Expression,
  place: PassedClosure,
): ExpressionHints | undefined {
  if (value.kind !== 'ArrayLiteral') return closureHints(flow, call, place);
  let nextIndex = 0;
  const items = value.items.flatMap((item): ShapeItem | [] => {
    const key = !item.key ? nextIndex++ : item.key.kind === 'StringLiteral' ? item.key.value : undefined;
    if (key === undefined || !item.value || !holdsClosure(item.value)) return [];
    const type = hintsFor(flow, call, item.value, { ...place, keys: [...place.keys, key] })?.expected;
    return type ? { key, type, optional: false } : [];
  });
  return items.length > 0 ? { expected: shapeOf(items) } : undefined;
}

function closureHints(flow: Flow, call: AnalysedCall, closure: PassedClosure): ExpressionHints | undefined {
  for (const provider of flow.callTypeProviders) {
    const context = provider.closureContext?.(call, closure, flow.reflector);
    if (context)
      return { expected: context.parameters && callbackTaking(context.parameters), closureThis: context.boundTo };
  }
  return undefined;
}

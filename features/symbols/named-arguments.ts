// Finds the function whose parameter a named argument is for. That need not be the one that the call names:
//
//     static function make(...$args) { return new static(...$args); }     Tag::make(size: 1) is for the constructor
//     $draw = indent(...);                                                $draw(depth: 3) is for indent()
import type { FileTypes } from '../../php/inference/file-types.js';
import type { Callee } from '../../php/inference/flow.js';
import { withoutParentheses } from '../../php/inference/expression-key.js';
import type { BoundMember, ReflectedMethod } from '../../php/reflection/member.js';
import type { Call, Expression, Node } from '../../php/syntax/ast.js';
import { pathAt } from '../../php/syntax/walk.js';
import { alternatives, stringOf, stringValue, type Type } from '../../php/types/type.js';
import { flowsOf, isCall } from './value-flow.js';
import { variableOccurrences } from './variable-occurrences.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { calledFunction } from '../../php/syntax/lookup.js';
import { equalsIgnoringCase } from '../../php/text/bytes.js';
import { instanceNamedBy } from '../../php/types/substitute.js';
import { withoutNull } from '../../php/types/union.js';
import type { LabelCallee } from './mention.js';

/** Variables that hold one another's callable, or functions that pass arguments on, are followed this deep. */
const MAX_DEPTH = 4;

/** Undefined if some callee cannot be told. */
type Callees = readonly LabelCallee[] | undefined;

export function calleesOfLabel(types: FileTypes, call: Call, label: string, depth = 0): Callees {
  const direct =
    call.kind === 'FunctionCall' && call.callee.kind !== 'Name'
      ? calledBy(types, call.callee, 0)
      : declaredCallees(types, call);
  return allOf(direct?.map((callee) => finalCallees(types, call, callee, label, depth)));
}

/** What a callable value runs. */
export function calledBy(types: FileTypes, value: Expression, depth = 0): Callees {
  const node = withoutParentheses(value);
  const type = types.typeOf(node);
  if (node.kind === 'Closure' || node.kind === 'ArrowFunction') {
    const signature = types.reflector.signatureOfCallable(type);
    return signature && [{ signature, closure: { path: types.document.path, offset: node.start } }];
  }
  if (isCall(node) && node.arguments?.isCallableCreation) return declaredCallees(types, node);
  const source = depth < MAX_DEPTH ? (onlyValueOf(types, node) ?? wrappedCallable(node)) : undefined;
  const ofSource = source && calledBy(types, source, depth + 1);
  return ofSource ?? allOf(alternatives(withoutNull(type)).map((part) => calleesOfType(types, part)));
}

function allOf(lists: readonly Callees[] | undefined): Callees {
  return lists?.length && lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** A call that goes to `__call` has a signature, but no callee. */
function declaredCallees(types: FileTypes, call: Call): Callees {
  const callees = types.callsOf(call).map(({ callee }) => callee);
  return callees.length > 0 && callees.every((callee) => callee.method ?? callee.function) ? callees : undefined;
}

/** Of a local variable that is assigned once. */
function onlyValueOf({ document: { file } }: FileTypes, node: Expression): Expression | undefined {
  if (node.kind !== 'Variable') return undefined;
  const { occurrences } = variableOccurrences(file, node.name, node.end);
  const [write, another] = occurrences.filter(
    ({ form }) => form !== 'read' && form !== 'closure-use' && form !== 'docblock',
  );
  const assignment = write && !another ? pathAt(file, write.start).at(-2) : undefined;
  return assignment?.kind === 'Assignment' ? assignment.value : undefined;
}

function wrappedCallable(node: Expression): Expression | undefined {
  const isWrapper =
    node.kind === 'StaticCall' && node.name.kind === 'Identifier' && equalsIgnoringCase(node.name.name, 'fromCallable');
  return isWrapper ? node.arguments.items[0]?.value : undefined;
}

/** An object with `__invoke`, a function's name, or a pair of an object and a method's name. */
function calleesOfType({ reflector }: FileTypes, type: Type): Callees {
  const methods = (holder: Type, name: string): Callees => {
    const object = holder.kind === 'string' ? instanceNamedBy(holder) : holder;
    const found = reflector.findMembers(object, 'method', name).filter(({ member }) => member.owner.name !== 'Closure');
    return found.length > 0 ? found.map((method) => calleeOfMethod(reflector, method)) : undefined;
  };
  if (type.kind === 'shape') {
    const [holder, name] = type.items.map((item) => item.type);
    const method = name && stringValue(name);
    return holder && method !== undefined ? methods(holder, method) : undefined;
  }
  if (type.kind !== 'string') return methods(type, '__invoke');
  const [head = '', method] = type.value?.split('::') ?? [];
  if (method !== undefined) return methods(stringOf(head), method);
  const declaration = reflector.findFunction(head.replace(/^\\/, ''));
  return declaration && [{ function: declaration, signature: reflector.declaredSignature(declaration).signature }];
}

export function calleeOfMethod(reflector: Reflector, method: BoundMember<ReflectedMethod>): Callee {
  return { method, signature: reflector.memberTypes.signature(method) };
}

/** The callee itself, unless its variadic parameter takes the argument. */
function finalCallees(types: FileTypes, call: Call, callee: LabelCallee, label: string, depth: number): Callees {
  const { parameters } = callee.signature;
  const rest = parameters.find(({ variadic }) => variadic);
  if (!rest || parameters.some(({ name, variadic }) => name === label && !variadic)) return [callee];
  if (depth === MAX_DEPTH) return undefined;
  const first = call.arguments?.items[0]?.value;
  if (first && /^(?:call_user_func|forward_static_call)$/.test(calledFunction(call) ?? ''))
    return calledBy(types, first);
  const place = callee.closure ?? callee.function ?? callee.method?.member;
  const inner = place && types.inFile(place.path);
  const spreads = inner && place && callsThatSpread(inner, place.offset, rest.name);
  if (!inner || !spreads) return undefined;
  if (spreads.length === 0) return [callee];
  return allOf(
    spreads.map((spread) => lateConstructors(types, spread, callee) ?? calleesOfLabel(inner, spread, label, depth + 1)),
  );
}

/** The calls in a function that have `...$name`. Undefined if the function hands the array on in some other way. */
function callsThatSpread(types: FileTypes, offset: number, name: string): Call[] | undefined {
  const { file } = types.document;
  const node = pathAt(file, offset + 1).findLast((outer) => 'parameters' in outer);
  const parameter = node?.body && node.parameters.find(({ variable }) => variable.name === name);
  if (!parameter) return undefined;
  const calls: Call[] = [];
  for (const { form, start } of variableOccurrences(file, name, parameter.variable.end).occurrences) {
    for (const { path } of form === 'read' ? flowsOf(types, pathAt(file, start)).sinks : []) {
      const [argument, call]: (Node | undefined)[] = [path.at(-2), path.at(-4)];
      const isOwnSpread = argument?.kind === 'Argument' && argument.spread && path[0] === file;
      if (!isOwnSpread || !isCall(call)) return undefined;
      calls.push(call);
    }
  }
  return calls;
}

/** `new static` makes the class that the factory was called on. */
function lateConstructors({ reflector }: FileTypes, call: Call, factory: Callee): Callees {
  const isLate = call.kind === 'New' && call.class.kind === 'Name' && call.class.resolved === 'static';
  if (!isLate || !factory.method) return undefined;
  return reflector
    .findMembers(factory.method.receiver, 'method', '__construct')
    .map((method) => calleeOfMethod(reflector, method));
}

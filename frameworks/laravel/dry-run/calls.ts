// The calls of a dry run. Each goes to a stand-in, is followed into its body, or is skipped and gives what is unknown.
import { calledName, lowerAscii, pathAt, type ReflectedClass, type Syntax } from '../../../daemon/api/index.js';
import { isFrameworks } from '../names.js';
import { assign } from './assignments.js';
import { boundMethod, casesOf, classNamedBy, memberNamedBy, ownerOfMethod } from './classes.js';
import { perhaps, type Run } from './run.js';
import {
  type Argument,
  arrayIn,
  type Call,
  type ClosureValue,
  type Frame,
  isKind,
  type ObjectValue,
  textOf,
  usual,
  type Value,
  valuesIn,
} from './values.js';

/** They keep their closure for a later request or command. Any other method may well call it at once. */
const KEEPS_CLOSURE =
  /^(?:(?:bind|singleton|scoped)(?:if)?|macro|listen|command|composer|define|directive|extend|for|channel|withexceptions|withschedule)$/;
const CHANGES_ARGUMENT = /^array_(?:push|pop|shift|unshift|splice|walk)$/;
const NOWHERE = { path: '', offset: 0 };

export function evaluateCall(run: Run, node: Syntax.Call, frame: Frame): Value {
  switch (node.kind) {
    case 'FunctionCall':
      return callFunction(run, node, frame);
    case 'StaticCall':
      return callStatic(run, node, frame);
    case 'New':
      return evaluateNew(run, node, frame);
    case 'MethodCall': {
      const receiver = usual(run.evaluate(node.object, frame));
      const call = callOf(run, node, memberNamedBy(run, node.name, frame), frame);
      if (node.arguments.isCallableCreation) return callableMethod(run, receiver, call.name);
      return callMethod(run, receiver, call);
    }
  }
}

/** A call that Laravel itself makes, such as a migration's `up()`. */
export function callOwnMethod(run: Run, object: Value, name: string): Value {
  return run.invoke(callableMethod(run, object, name), []);
}

/** A closure, or `[$this, 'method']` as one. */
export function asClosure(run: Run, value: Value): ClosureValue | undefined {
  const [plain, [object, name]] = [usual(value), valuesIn(value)];
  return isKind(plain, 'closure') ? plain : callableMethod(run, object, textOf(name) ?? '');
}

/** Undefined for a class that is not followed. */
export function instantiate(run: Run, reflected: ReflectedClass, call?: Call, caller?: Frame): ObjectValue | undefined {
  if (!run.surroundings.follows(reflected, caller)) return undefined;
  const object: ObjectValue = { kind: 'object', class: reflected, properties: new Map() };
  run.invoke(callableMethod(run, object, '__construct'), call?.arguments ?? []);
  return object;
}

export function skipCall(run: Run, call: Call, missingClass?: string): undefined {
  run.surroundings.skipped(call, missingClass);
  if (KEEPS_CLOSURE.test(call.name)) return;
  for (const { value } of call.arguments) {
    if (!isKind(value, 'closure')) continue;
    const unknowns = value.node.parameters.map(() => ({ value: undefined }));
    perhaps(run, () => run.invoke(value, unknowns));
  }
}

function callableMethod(run: Run, object: Value, name: string): ClosureValue | undefined {
  if (!isKind(object, 'object')) return undefined;
  const owner = ownerOfMethod(object.class, name);
  return owner && !isFrameworks(owner) ? boundMethod(run, owner, name, object.class, object) : undefined;
}

function callMethod(run: Run, receiver: Value, call: Call): Value {
  if (isKind(receiver, 'stand-in')) return receiver.call(call);
  if (!isKind(receiver, 'object')) return skipCall(run, call);
  const method = callableMethod(run, receiver, call.name);
  return method ? run.invoke(method, call.arguments) : callInherited(run, receiver, call);
}

function callInherited(run: Run, object: ObjectValue, call: Call): Value {
  const answer = run.surroundings.callInherited(object, call);
  return answer ? answer.result : skipCall(run, call);
}

function callStatic(run: Run, node: Syntax.StaticCall, frame: Frame): Value {
  const { name, class: reflected, isModel } = classNamedBy(run, node.class, frame);
  const call = callOf(run, node, memberNamedBy(run, node.name, frame), frame);
  const isOwn = node.class.kind === 'Name' && /^(?:self|static|parent)$/.test(node.class.resolved);
  const service = name === undefined || isOwn ? undefined : run.surroundings.service(name);
  if (service) return service.call(call);
  if (name && !reflected) return skipCall(run, call, isModel ? undefined : name);
  if (reflected?.caseNames && call.name === 'cases') return casesOf(run, reflected);

  const owner = reflected && ownerOfMethod(reflected, call.name);
  const isFollowed = owner && ((isOwn && !isFrameworks(owner)) || run.surroundings.follows(owner, frame));
  const calledClass = (isOwn ? frame.calledClass : undefined) ?? reflected;
  const object = isOwn ? frame.this : undefined;
  const method = isFollowed && calledClass && boundMethod(run, owner, call.name, calledClass, object);
  if (method) return node.arguments.isCallableCreation ? method : run.invoke(method, call.arguments);
  return isKind(object, 'object') ? callInherited(run, object, call) : skipCall(run, call);
}

function evaluateNew(run: Run, node: Syntax.New, frame: Frame): Value {
  const { reflector } = run;
  if (node.class.kind === 'ClassLike') {
    const file = reflector.declaringFile(frame.path);
    const anonymous = file && reflector.classOfNode(node.class, file);
    return anonymous && instantiate(run, anonymous, callOf(run, node.class, '__construct', frame), frame);
  }
  const { name, class: reflected } = classNamedBy(run, node.class, frame);
  const call = callOf(run, node, '__construct', frame);
  const service = name === undefined ? undefined : run.surroundings.service(name);
  if (service) return service.call(call) ?? service;
  return (reflected && instantiate(run, reflected, call, frame)) ?? skipCall(run, call);
}

function callFunction(run: Run, node: Syntax.FunctionCall, frame: Frame): Value {
  const { callee } = node;
  const closure = callee.kind === 'Name' ? undefined : asClosure(run, run.evaluate(callee, frame));
  const call = callOf(run, node, calledName(node), frame);
  const answer = callee.kind === 'Name' ? run.surroundings.callFunction(call) : undefined;
  if (answer) return answer.result;
  const followed = callee.kind === 'Name' ? projectFunction(run, callee) : closure;
  if (followed) return node.arguments.isCallableCreation ? followed : run.invoke(followed, call.arguments);
  const changed = CHANGES_ARGUMENT.test(call.name) ? node.arguments.items[0] : undefined;
  if (changed) assign(run, changed.value, { value: undefined }, frame);
  return skipCall(run, call);
}

function projectFunction({ reflector, surroundings }: Run, name: Syntax.Name): ClosureValue | undefined {
  const declaration = reflector.functionNamed(name);
  if (!declaration || declaration.extension !== undefined || surroundings.isInPackage(declaration.path))
    return undefined;
  const { path, offset } = declaration;
  const file = reflector.declaringFile(path)?.file;
  const node = file && pathAt(file, offset + 1).findLast((around) => around.kind === 'Function');
  return node && { kind: 'closure', node, outer: { path, variables: new Map() }, captured: new Map() };
}

function callOf(run: Run, node: Syntax.Call | Syntax.ClassLike, name: string | undefined, frame: Frame): Call {
  const { path } = frame;
  const given = (node.arguments?.items ?? []).flatMap(({ label, value: written, spread }): Argument[] => {
    const value = run.evaluate(written, frame);
    if (!spread) return [{ value, label: label?.name, source: { path, node: written } }];
    return [...(arrayIn(value)?.items.values() ?? []), ...(arrayIn(value)?.isWhole ? [] : [{ value: undefined }])];
  });
  const named = node.kind === 'MethodCall' || node.kind === 'StaticCall' ? node.name : node;
  return { name: lowerAscii(name ?? ''), arguments: given, location: { path, offset: named.start } };
}

/** For a call that stands for another, as `Auth::routes()` does for `Route::auth()`. */
export function callWith(name: string, values: readonly Value[], location = NOWHERE): Call {
  return { name, arguments: values.map((value) => ({ value })), location };
}

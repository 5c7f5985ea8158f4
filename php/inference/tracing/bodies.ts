// The code that a call runs, and one analysis of it with that call's arguments.
import type { ReflectedMethod } from '../../reflection/member.js';
import type { ReflectedClass } from '../../reflection/reflected-class.js';
import type { DeclaringFile, Reflector } from '../../reflection/reflector.js';
import type { DeclaredSignature } from '../../reflection/signatures.js';
import type { FunctionLike } from '../../syntax/ast.js';
import { pathAt } from '../../syntax/walk.js';
import { fitted } from '../../types/fit.js';
import { NULL, VOID, type ClassType, type Type } from '../../types/type.js';
import { FlowAnalysis } from '../flow-analysis.js';
import { newFindings, newFrame, type Environment } from '../flow.js';
import { bindParameters, evaluateFunctionBody } from '../function-bodies.js';
import { EMPTY_SCOPE, knownType, withValue } from '../scope.js';
import { ownSignature } from '../units.js';

export interface Body extends DeclaredSignature {
  readonly source: DeclaringFile;
  readonly node: FunctionLike;
  /** For a trait's method, the class that uses the trait. */
  readonly class: ReflectedClass | undefined;
}

/** What a body is entered with. A parameter that has no argument here has its declared type. */
export interface Entry {
  readonly receiver?: ClassType;
  readonly args: readonly (Type | undefined)[];
}

/** The function whose name starts at the offset, or the closure that does. */
export function bodyAt(reflector: Reflector, path: string, offset: number, method?: ReflectedMethod): Body | undefined {
  const source = reflector.declaringFile(path);
  const node =
    source &&
    pathAt(source.file, offset + 1).findLast(
      (outer): outer is FunctionLike =>
        'parameters' in outer && ('name' in outer ? outer.name : outer).start === offset,
    );
  if (!source || !node?.body) return undefined;
  const declared = method?.declaration
    ? reflector.memberTypes.declaredSignature(method)
    : ownSignature({ reflector }, source, node, undefined);
  return { ...declared, source, node, class: method?.host };
}

/** Of a method that is written out, or that was added as a closure. */
export function bodyOfMethod(reflector: Reflector, method: ReflectedMethod): Body | undefined {
  if (method.declaration)
    return method.owner.declaration.extension === undefined
      ? bodyAt(reflector, method.path, method.offset, method)
      : undefined;
  const location = method.provided?.location;
  const body = location && bodyAt(reflector, location.path, location.offset, method);
  return body && !('name' in body.node) ? body : undefined;
}

/**
 * What each way out gives; `void` where that is no value, and for a constructor its `$this`.
 * With `isThorough`, also the ways that types rule out.
 */
export function analyseBody(
  environment: Environment,
  body: Body,
  { receiver, args }: Entry,
  isThorough: boolean,
): Type[] {
  const { node, signature } = body;
  const isStatic = node.kind === 'Method' && node.modifiers.some(({ name }) => name === 'static');
  const frame = newFrame(body.class, body.context, signature.returns);
  frame.called = receiver;
  const scope = receiver && !isStatic ? withValue(EMPTY_SCOPE, '$this', { ...receiver, late: 'this' }) : EMPTY_SCOPE;
  const flow = new FlowAnalysis(environment, body.source, newFindings(), frame, scope);
  const parameters = signature.parameters.map((parameter, index) => {
    const given = args[index];
    return given
      ? { ...parameter, type: fitted(given, parameter.type, environment.reflector) ?? parameter.type }
      : parameter;
  });
  bindParameters(flow, node, { ...signature, parameters });
  const result = evaluateFunctionBody(flow, node);
  if (node.isGenerator || node.body?.kind !== 'Block') return [result];
  if (node.kind === 'Method' && node.name.name === '__construct') return [knownType(flow.scope, '$this') ?? VOID];
  const exits = [...frame.returns.values(), { type: undefined, scope: flow.scope }];
  const taken = exits.filter(({ scope: { reach } }) => reach === 'live' || (isThorough && reach === 'impossible'));
  return taken.map(({ type }) => (type?.kind === 'void' ? NULL : (type ?? VOID)));
}

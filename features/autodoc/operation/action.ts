// Finding a route's code, and reading it.
import { bodyAt, bodyOfMethod, type Body } from '../../../php/inference/tracing/bodies.js';
import type { Docblock } from '../../../php/phpdoc/ast.js';
import { parseDocblock } from '../../../php/phpdoc/docblock.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { UserError } from '../../../php/text/user-error.js';
import { fitted, isDescribedArray } from '../../../php/types/fit.js';
import { resolveDerived } from '../../../php/types/substitute.js';
import { alternatives, classType, MIXED, type Type } from '../../../php/types/type.js';
import { responseParts } from '../carriers.js';
import type { ActionParameter, RouteAction } from '../extension.js';
import type { Reading } from '../reading.js';
import { readable } from '../schema/schema.js';

export interface Action {
  readonly body: Body;
  readonly controller: ReflectedClass | undefined;
  readonly docblock: Docblock;
  readonly parameters: readonly ActionParameter[];
  /** With the controller's type arguments put in. */
  readonly returns: Type;
}

export function findAction(reflector: Reflector, target: Exclude<RouteAction, { response: Type }> | undefined): Action {
  if (!target) throw new UserError('Its action is computed. Supply the route by autodoc.routes');
  const controller = 'class' in target ? reflector.findClass(target.class) : undefined;
  if ('class' in target && !controller) throw new UserError(readable(`There is no class ${target.class}`));
  const [method] =
    controller && 'method' in target ? reflector.findMembers(classType(controller.name), 'method', target.method) : [];
  const body =
    'closure' in target
      ? bodyAt(reflector, target.closure.path, target.closure.offset)
      : method && bodyOfMethod(reflector, method.member);
  if (!body)
    throw new UserError(
      'class' in target
        ? readable(`There is no code for ${target.class}::${target.method}()`)
        : 'Its closure cannot be found',
    );
  const { node, source } = body;
  const signature = method ? reflector.memberTypes.signature(method) : body.signature;
  return {
    body,
    controller,
    docblock: parseDocblock(node.doc ? textOf(source.file, node.doc) : '/** */', node.doc?.start),
    returns: resolveDerived(signature.returns, reflector),
    parameters: node.parameters.map((parameter, index) => ({
      name: parameter.variable.name,
      type: signature.parameters[index]?.type ?? MIXED,
      isOptional: parameter.default !== undefined,
      node: parameter,
    })),
  };
}

/** Reads its code, which also notes what it asks for and throws. Gives what it may return; nothing if that is no value. */
export function readAction(reading: Reading, { body, controller, returns }: Action): Type[] {
  const { reflector, follower, context } = reading;
  const trace = follower.trace(body, { receiver: controller && classType(controller.name), args: [] });
  follower.note(...(trace?.effects ?? []));
  if (returns.kind === 'void' || returns.kind === 'never') return [];
  const isDeclaredEnough =
    alternatives(returns).some(isDescribedArray) && !context.settings['arrays.deep_shape_inference'];
  const exits = trace?.exits.filter(({ kind }) => kind !== 'void' && kind !== 'never') ?? [];
  if (exits.length === 0) return returns.kind === 'mixed' ? [] : [returns];
  const responses = exits.flatMap(alternatives).filter((type) => responseParts(type));
  const values = exits.filter((type) => !alternatives(type).every((one) => responseParts(one)));
  const fits = values.map((type) => (isDeclaredEnough ? undefined : fitted(type, returns, reflector)));
  return [...responses, ...(fits.every((type) => type !== undefined) ? fits : [returns])];
}

import type { Answer, Call, Scope, Thrown, Type } from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  arrayOf,
  listOf,
  NEVER,
  objectOf,
  responseOf,
  responseParts,
  STRING,
  unionOf,
  VOID,
} from '../../../daemon/api/autodoc.js';
import { argumentType, extendsClass, namedInstance } from '../../classes.js';
import { HTTP_EXCEPTION, JSON_TYPE, statusOfException } from '../../http/responses.js';
import { isFrameworks } from '../names.js';

export const NOT_FOUND = 'Illuminate\\Database\\Eloquent\\ModelNotFoundException';
export const FORBIDDEN = 'Illuminate\\Auth\\Access\\AuthorizationException';
export const INVALID = 'Illuminate\\Validation\\ValidationException';
export const CARRIES_RESPONSE = 'Illuminate\\Http\\Exceptions\\HttpResponseException';

const STATUSES = new Map([
  [NOT_FOUND, 404],
  ['Illuminate\\Database\\RecordsNotFoundException', 404],
  [FORBIDDEN, 403],
  ['Illuminate\\Auth\\AuthenticationException', 401],
  ['Illuminate\\Session\\TokenMismatchException', 419],
]);

export const MESSAGES = arrayOf(STRING, listOf(STRING));
export const VALIDATION_FAILURE = responseOf(objectOf({ message: STRING, errors: MESSAGES }), 422, JSON_TYPE);

export function errorResponse(status: number | Type): Type {
  return responseOf(objectOf({ message: STRING }), status, JSON_TYPE);
}

/** What the framework's handler makes of an exception. */
export function responseToException(thrown: Thrown, scope: Scope): Answer {
  const { type, class: reflected } = thrown;
  const render = scope.reflector.members.find(reflected, 'method', 'render');
  const rendered = render && !isFrameworks(render.owner) ? scope.follow(type, 'render') : undefined;
  const responses = alternatives(rendered ?? NEVER).filter((one) => responseParts(one));
  if (responses.length > 0) return unionOf(responses);
  if (reflected.name === CARRIES_RESPONSE) return type.args[0];
  if (extendsClass(reflected, INVALID)) return VALIDATION_FAILURE;
  const status = statusOfException(thrown, scope) ?? [...STATUSES].find(([name]) => extendsClass(reflected, name))?.[1];
  return status === undefined ? undefined : errorResponse(status);
}

/** `abort`, `abort_if` and `abort_unless`. */
export function aborted({ name, received, arguments: [condition] }: Call, scope: Scope): Answer {
  const code = received.get('code');
  if (!code) return undefined;
  const responses = alternatives(code).map((one) => (one.kind === 'class' ? one : errorResponse(one)));
  scope.route?.addResponse(unionOf(responses), HTTP_EXCEPTION);
  if (name !== 'abort' && condition) scope.assume(condition.value, name === 'abort_unless');
  return name === 'abort' ? NEVER : VOID;
}

/** `throw_if` and `throw_unless`, which take an exception or the name of its class. */
export function thrownIf(call: Call, scope: Scope): Answer {
  const [condition] = call.arguments;
  for (const one of alternatives(argumentType(call, 1, 'exception') ?? NEVER)) {
    const type = one.kind === 'class' ? one : namedInstance(one);
    const reflected = type && scope.reflector.findClass(type.name);
    const response = type && reflected && responseToException({ type, class: reflected, node: undefined }, scope);
    if (response) scope.route?.addResponse(response, reflected.name);
  }
  if (condition) scope.assume(condition.value, call.name === 'throw_unless');
  return undefined;
}

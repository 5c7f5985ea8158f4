// The helpers, factories and facades that make responses.
import type { Answer, Call, Scope, Type } from '../../../daemon/api/autodoc.js';
import { intOf, lowerAscii, MIXED, responseOf, union, VOID, withoutNull } from '../../../daemon/api/autodoc.js';
import { argumentType, subclassIn } from '../../classes.js';
import { fileResponse, FOUNDATION, htmlResponse, jsonResponse, plainResponse } from '../../http/responses.js';
import { stateOf } from './model-state.js';

export const VIEW = 'Illuminate\\Contracts\\View\\View';
const FACTORY = /^Illuminate\\(?:Support\\Facades\\Response|(?:Contracts\\)?Routing\\ResponseFactory)$/;

/** The router answers 201 for a model that has just been created. */
export function statusOfModel(type: Type): Type {
  const model = withoutNull(type);
  const created = model.kind === 'class' ? stateOf(model).created : undefined;
  return created === 'maybe' ? union(intOf(200), intOf(201)) : intOf(created ? 201 : 200);
}

function contentResponse({ received }: Call, { reflector }: Scope): Type {
  const [content, status] = [received.get('content'), received.get('status')];
  const isView = content?.kind === 'class' && reflector.findClass(content.name)?.isA(VIEW);
  return isView ? htmlResponse(status) : plainResponse(content, status, received.get('headers'));
}

export function helperResponse(call: Call, scope: Scope): Answer {
  const { name, arguments: args } = call;
  if (name === 'back' || name === 'to_route' || (name === 'redirect' && args.length > 0))
    return responseOf(VOID, call.received.get('status') ?? 302);
  if (args.length === 0) return undefined;
  return name === 'response'
    ? contentResponse(call, scope)
    : name === 'view'
      ? { kind: 'class', name: 'Illuminate\\View\\View', args: [] }
      : undefined;
}

export function factoryResponse(call: Call, scope: Scope): Answer {
  const member = call.callee?.method?.member;
  if (!member || member.provided) return undefined;
  if (subclassIn(scope.reflector, call.type, `${FOUNDATION}\\RedirectResponse`))
    return responseOf(VOID, call.received.get('status') ?? 302);
  if (!FACTORY.test(member.owner.name)) return undefined;
  const status = call.received.get('status');
  switch (lowerAscii(member.name)) {
    case 'json':
      return jsonResponse(argumentType(call, 0, 'data'), status);
    case 'nocontent':
      return responseOf(VOID, status ?? 204);
    case 'make':
      return contentResponse(call, scope);
    case 'view':
      return htmlResponse(status);
    case 'download':
    case 'streamdownload':
    case 'file':
      return fileResponse();
    case 'stream':
      return responseOf(MIXED, status);
    default:
      return undefined;
  }
}

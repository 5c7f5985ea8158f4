import type { Answer, AutodocExtension, Call, Scope, Thrown } from '../../../daemon/api/autodoc.js';
import {
  classNodeOf,
  classType,
  lowerAscii,
  MIXED,
  responseOf,
  stringValue,
  VOID,
} from '../../../daemon/api/autodoc.js';
import { extendsClass } from '../../classes.js';
import { encodedJson, jsonEncodeCall } from '../../http/encoded-json.js';
import { bagInput, bagOf, payloadOf } from '../../http/request-bags.js';
import {
  constructed,
  fileResponse,
  htmlResponse,
  jsonResponse,
  opaqueResponse,
  responseMethod,
  statusOfException,
} from '../../http/responses.js';
import type { SymfonyApp } from '../app.js';
import { prepareRoute } from './arguments.js';
import { attributesOn } from './attributes.js';
import { symfonyRoutes } from './routes.js';
import { groupsIn, inSerializer, isSerializerInstalled, normalised } from './serializer.js';

const CONTROLLER = 'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController';
const ACCESS_DENIED = 'Symfony\\Component\\Security\\Core\\Exception\\AccessDeniedException';

function controllerMethod(call: Call, scope: Scope): Answer {
  if (call.callee?.method?.member.owner.name !== CONTROLLER) return undefined;
  const { received } = call;
  switch (lowerAscii(call.name ?? '')) {
    case 'json': {
      const data = received.get('data') ?? MIXED;
      const view = { isInput: false, groups: groupsIn(received.get('context')) };
      return jsonResponse(
        isSerializerInstalled(scope.reflector) ? inSerializer(data, view) : data,
        received.get('status'),
      );
    }
    case 'redirect':
    case 'redirecttoroute':
      return responseOf(VOID, received.get('status') ?? 302);
    case 'render':
    case 'renderform':
    case 'renderblock':
    case 'stream':
      return htmlResponse();
    case 'file':
      return fileResponse();
    case 'createaccessdeniedexception':
      return classType(ACCESS_DENIED);
    case 'denyaccessunlessgranted':
      scope.route?.addResponse(responseOf(VOID, 403), ACCESS_DENIED);
      return undefined;
    default:
      return undefined;
  }
}

function serialised({ name, callee, received }: Call): Answer {
  const isOurs =
    name === 'serialize' && callee?.method?.member.owner.name.startsWith('Symfony\\Component\\Serializer\\');
  if (!isOurs || stringValue(received.get('format')) !== 'json') return undefined;
  return encodedJson(
    inSerializer(received.get('data') ?? MIXED, { isInput: false, groups: groupsIn(received.get('context')) }),
  );
}

/** An error page's format depends on the request and the installed bundles, so it has no body here. */
function responseToException(thrown: Thrown, scope: Scope): Answer {
  const { reflector } = scope;
  const marked = [...thrown.class.lineage]
    .filter(({ declaration }) => declaration.attributes)
    .flatMap((one) => attributesOn(classNodeOf(reflector, one)?.node, /\\WithHttpStatus$/, reflector, one))
    .map((attribute) => attribute.value('statusCode', 0))
    .find((value) => typeof value === 'number');
  const status =
    statusOfException(thrown, scope) ?? marked ?? (extendsClass(thrown.class, ACCESS_DENIED) ? 403 : undefined);
  return status === undefined ? undefined : responseOf(VOID, status);
}

export const symfonyAutodoc = (app: SymfonyApp): AutodocExtension => ({
  name: 'symfony',
  routes: (search) => symfonyRoutes(app, search),
  prepare: prepareRoute,
  class: {
    getReturnType: (subject, scope) => opaqueResponse(subject) ?? normalised(subject, scope),
    getPropertyType: bagOf,
  },
  methodCall: {
    getReturnType: (call, scope) =>
      responseMethod(call, scope) ?? controllerMethod(call, scope) ?? serialised(call) ?? payloadOf(call, scope),
    getRequestType: bagInput,
  },
  functionCall: { getReturnType: jsonEncodeCall },
  staticCall: { getReturnType: constructed },
  throw: { getReturnType: responseToException },
});

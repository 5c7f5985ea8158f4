// Symfony's HttpFoundation and HttpKernel, on which Laravel is built too.
import {
  FALSE,
  scalarValue,
  type Answer,
  type Call,
  type ClassSubject,
  type ClassType,
  type Scope,
  type Type,
} from '../../daemon/api/autodoc.js';
import {
  alternatives,
  intOf,
  intValue,
  lowerAscii,
  mapAlternatives,
  MIXED,
  responseOf,
  responseParts,
  shortName,
  STRING,
  stringValue,
  VOID,
  withSchema,
} from '../../daemon/api/autodoc.js';
import { extendsClass } from '../classes.js';
import { decodedJson, encodedJson } from './encoded-json.js';

export const FOUNDATION = 'Symfony\\Component\\HttpFoundation';
export const RESPONSE = `${FOUNDATION}\\Response`;
export const HTTP_EXCEPTION = 'Symfony\\Component\\HttpKernel\\Exception\\HttpException';
export const JSON_TYPE = 'application/json';
export const FILE = withSchema(STRING, { format: 'binary' });

const OK = intOf(200);

function isLibraryClass(name: string): boolean {
  return /^(?:Symfony|Illuminate)\\/.test(name);
}

export function jsonResponse(data: Type | undefined, status: Type | number = OK): ClassType {
  // With no data, the body is `{}`.
  return responseOf(!data || data.kind === 'null' ? { kind: 'object' } : data, status, JSON_TYPE);
}

export function htmlResponse(status: Type | number = OK): ClassType {
  return responseOf(STRING, status, 'text/html');
}

export function fileResponse(status: Type | number = OK): ClassType {
  return responseOf(FILE, status, 'application/octet-stream');
}

function mediaTypeIn(headers: Type | undefined): string | undefined {
  const item =
    headers?.kind === 'shape' ? headers.items.find(({ key }) => lowerAscii(String(key)) === 'content-type') : undefined;
  return stringValue(item?.type)?.replace(/;.*/, '');
}

/** Text is HTML unless a header says otherwise. Laravel sends anything else as JSON. */
export function plainResponse(content: Type | undefined, status: Type = OK, headers?: Type): ClassType {
  if (!content || content.kind === 'null' || stringValue(content) === '') return responseOf(VOID, status);
  const named = mediaTypeIn(headers);
  if (content.kind === 'mixed') return responseOf(content, status, named);
  if (!alternatives(content).every((one) => one.kind === 'string' || scalarValue(one) === false))
    return responseOf(content, status, named ?? JSON_TYPE);
  if (named?.includes('json')) return responseOf(decodedJson(content), status, named);
  // A header that is set later may still make it JSON.
  const data = decodedJson(content);
  return responseOf(data.kind === 'mixed' ? STRING : encodedJson(data), status, named ?? 'text/html');
}

function built(owner: string, { received, receiver }: Call): Answer {
  const status = received.get('status') ?? OK;
  if (owner === HTTP_EXCEPTION)
    return receiver?.kind === 'class' ? { ...receiver, args: [received.get('statusCode') ?? MIXED] } : undefined;
  switch (shortName(owner)) {
    case 'JsonResponse': {
      const isEncoded = scalarValue(received.get('json') ?? FALSE) !== false;
      return jsonResponse(isEncoded ? decodedJson(received.get('data')) : received.get('data'), status);
    }
    case 'Response':
      return plainResponse(received.get('content'), status, received.get('headers'));
    case 'RedirectResponse':
      return responseOf(VOID, status);
    case 'BinaryFileResponse':
      return fileResponse(status);
    case 'StreamedResponse':
      return responseOf(MIXED, status, mediaTypeIn(received.get('headers')));
    default:
      return undefined;
  }
}

/** For `new`, `parent::__construct()` and `fromJsonString()`. An HTTP exception gets its status as its type argument. */
export function constructed(call: Call, scope: Scope): Answer {
  if (call.name === 'fromJsonString' && extendsClass(call.callee?.method?.member.owner, RESPONSE))
    return jsonResponse(decodedJson(call.received.get('data')), call.received.get('status'));
  const method = call.name === '__construct' ? call.callee?.method : undefined;
  const owner = method?.member.owner;
  if (!method || !owner || !(extendsClass(owner, RESPONSE) || extendsClass(owner, HTTP_EXCEPTION))) return undefined;
  const made =
    (isLibraryClass(owner.name) ? built(owner.name, call) : undefined) ??
    scope.follow(method.through, '__construct', [...call.received.values()]);
  if (made?.kind !== 'class' || made.args.length === 0) return undefined;
  const own = call.node.kind === 'New' ? call.type : method.receiver;
  const result = responseParts(made) || own.kind !== 'class' ? made : { ...own, args: made.args };
  scope.replaceReceiver(result);
  return result;
}

export function statusOfException({ type, class: reflected }: ClassSubject, scope: Scope): Type | undefined {
  if (!extendsClass(reflected, HTTP_EXCEPTION)) return undefined;
  const made = type.args.length > 0 ? type : scope.follow(type, '__construct');
  const [status] = made?.kind === 'class' ? made.args : [];
  return status && alternatives(status).every((one) => intValue(one) !== undefined) ? status : undefined;
}

/** A response's fluent methods give it back, some of them changed. */
export function responseMethod(
  { receiver = MIXED, name = '', arguments: [first, second] }: Call,
  scope: Scope,
): Answer {
  const method = lowerAscii(name);
  if (method === 'getdata') return responseParts(receiver)?.body;
  if (!alternatives(receiver).some((one) => responseParts(one)) || /^(?:get|is|has)|^(?:status|content)$/.test(method))
    return undefined;
  const changed = mapAlternatives(receiver, (one) => {
    const parts = responseParts(one);
    if (!parts || !first) return one;
    const { body, status, mediaType } = parts;
    if (method === 'setstatuscode') return responseOf(body, first.type, mediaType);
    if (method === 'setdata') return jsonResponse(first.type, status);
    if (method === 'setcontent' || method === 'setjson')
      return mediaType === JSON_TYPE
        ? jsonResponse(decodedJson(first.type), status)
        : plainResponse(first.type, status);
    const isNamed = method === 'header' && lowerAscii(stringValue(first.type) ?? '') === 'content-type';
    const named = isNamed
      ? stringValue(second?.type)?.replace(/;.*/, '')
      : method === 'withheaders'
        ? mediaTypeIn(first.type)
        : undefined;
    return named
      ? responseOf(named.includes('json') && body.kind === 'string' ? decodedJson(body) : body, status, named)
      : one;
  });
  scope.replaceReceiver(changed);
  return changed;
}

/** For a response of which only the class is known. */
export function opaqueResponse({ class: reflected }: ClassSubject): Answer {
  if (!extendsClass(reflected, RESPONSE)) return undefined;
  const is = (name: string): boolean => extendsClass(reflected, `${FOUNDATION}\\${name}`);
  if (is('RedirectResponse')) return responseOf(VOID, 302);
  return is('JsonResponse') ? jsonResponse(MIXED) : is('BinaryFileResponse') ? fileResponse() : responseOf(MIXED);
}

import {
  createJSONRPCErrorResponse,
  createJSONRPCSuccessResponse,
  JSONRPCErrorCode,
  type JSONRPCRequest,
  type JSONRPCResponse,
  JSONRPCServer,
  type JSONRPCServerMiddleware,
} from 'json-rpc-2.0';
import { type Dispatcher, isResponse, type Peer } from './connection.js';

export interface RequestContext {
  readonly peer: Peer;
  /** Aborts when the request is cancelled, and when the client has gone. */
  readonly signal: AbortSignal;
}

/** A plain function: `(next, request, context) => response`. */
export type Middleware = JSONRPCServerMiddleware<RequestContext>;

/** A response from the client passes through the middleware as a notification of this method. */
export const RESPONSE_METHOD = '$/response';

export function respond(request: JSONRPCRequest, result: unknown): JSONRPCResponse | null {
  return request.id === undefined ? null : createJSONRPCSuccessResponse(request.id, result ?? null);
}

export function respondWithError(
  request: JSONRPCRequest,
  code: number,
  message: string,
  data?: unknown,
): JSONRPCResponse | null {
  return request.id === undefined ? null : createJSONRPCErrorResponse(request.id, code, message, data);
}

/** Passes each request through the middleware, first to last. */
export function createPipeline(peer: Peer, middleware: readonly Middleware[]): Dispatcher {
  const server = new JSONRPCServer<RequestContext>({ errorListener: () => undefined });
  server.applyMiddleware(...middleware);
  server.handleMethodNotFound = (request) =>
    Promise.resolve(respondWithError(request, JSONRPCErrorCode.MethodNotFound, `Unknown method "${request.method}"`));

  const receive = async (message: unknown): Promise<JSONRPCResponse | null> => {
    if (isResponse(message)) return receive({ jsonrpc: '2.0', method: RESPONSE_METHOD, params: message });
    const { jsonrpc, method, id } = (message ?? {}) as Record<string, unknown>;
    const hasUsableId = typeof id === 'string' || typeof id === 'number';
    if (jsonrpc === '2.0' && typeof method === 'string' && (hasUsableId || id === undefined || id === null)) {
      return server.receive(message as JSONRPCRequest, { peer, signal: peer.signal });
    }
    const reason = 'A request is an object with "jsonrpc": "2.0", a "method", and a string or number for "id"';
    return createJSONRPCErrorResponse(hasUsableId ? id : null, JSONRPCErrorCode.InvalidRequest, reason);
  };

  // The library's own batches lose the array around a single reply.
  return async (message) => {
    if (!Array.isArray(message) || message.length === 0) return receive(message);
    const responses = (await Promise.all(message.map(receive))).filter((response) => response !== null);
    return responses.length > 0 ? responses : null;
  };
}

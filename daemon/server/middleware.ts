import { JSONRPCErrorCode, JSONRPCErrorException, type JSONRPCResponse } from 'json-rpc-2.0';
import { describeError, type Logger } from './logger.js';
import { respond, respondWithError, RESPONSE_METHOD, type Middleware } from './pipeline.js';

/** As in LSP. */
export const REQUEST_CANCELLED = -32800;

/** Turns what is thrown into an error response. Only a `JSONRPCErrorException` is expected, and not logged. */
export function errorHandling(logger: Logger): Middleware {
  return async (next, request, context) => {
    try {
      return await next(request, context);
    } catch (error) {
      if (error instanceof JSONRPCErrorException) {
        return respondWithError(request, error.code, error.message, error.data);
      }
      logger.error(`${request.method}: ${describeError(error)}`);
      const message = error instanceof Error ? error.message : String(error);
      return respondWithError(request, JSONRPCErrorCode.InternalError, message);
    }
  };
}

/** Gives each request a signal of its own, which `$/cancelRequest` aborts. Make one for each connection. */
export function cancellation(): Middleware {
  const running = new Map<unknown, AbortController>();
  return async (next, request, context) => {
    if (request.method === '$/cancelRequest') {
      running.get((request.params as { id?: unknown } | null | undefined)?.id)?.abort();
      return respond(request, null);
    }
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    context.signal.addEventListener('abort', abort);
    if (request.id !== undefined) running.set(request.id, controller);
    try {
      return await next(request, { ...context, signal: controller.signal });
    } catch (error) {
      if (!controller.signal.aborted) throw error;
      return respondWithError(request, REQUEST_CANCELLED, 'The request was cancelled');
    } finally {
      context.signal.removeEventListener('abort', abort);
      if (running.get(request.id) === controller) running.delete(request.id);
    }
  };
}

/** Hands the client's responses to whoever made the request. Without it, the server's own requests never settle. */
export function responses(): Middleware {
  return async (next, request, context) => {
    if (request.method !== RESPONSE_METHOD) return next(request, context);
    context.peer.settle(request.params as JSONRPCResponse);
    return respond(request, null);
  };
}

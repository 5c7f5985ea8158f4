// LSP's handshake and farewell.
import { createJSONRPCErrorResponse, JSONRPCErrorCode, type JSONRPCID } from 'json-rpc-2.0';
import type { InitializeParams, InitializeResult, ServerCapabilities } from 'vscode-languageserver-protocol';
import type { Dispatcher, Peer } from './connection.js';
import type { Handler } from './handlers.js';
import { type Middleware, respond, respondWithError } from './pipeline.js';

export const SERVER_NOT_INITIALIZED = -32002;

/** Called once for each connection, when its `initialize` request comes. That request is the dispatcher's first. */
export type DispatcherFactory = (transmitter: Peer, params: InitializeParams) => Dispatcher | Promise<Dispatcher>;

/** Answers `initialize` with the capabilities of all the handlers. */
export function initialize(all: readonly Handler[], serverInfo?: InitializeResult['serverInfo']): Middleware {
  let isInitialized = false;
  return async (next, request, context) => {
    if (request.method !== 'initialize') return next(request, context);
    if (isInitialized) return respondWithError(request, JSONRPCErrorCode.InvalidRequest, 'Already initialized');
    isInitialized = true;
    return respond(request, { capabilities: capabilitiesOf(all), serverInfo });
  };
}

/** After `shutdown`, requests are refused. `exit` ends the connection. */
export function shutdown(onShutdown?: () => unknown): Middleware {
  let isShutDown = false;
  return async (next, request, context) => {
    if (request.method === 'exit') {
      context.peer.end();
      return respond(request, null);
    }
    if (isShutDown) return respondWithError(request, JSONRPCErrorCode.InvalidRequest, 'The server has been shut down');
    if (request.method !== 'shutdown') return next(request, context);
    isShutDown = true;
    await onShutdown?.();
    return respond(request, null);
  };
}

/** Hands messages to `before` until `initialize` comes, and from then on to what the factory makes. */
export function awaitInitialize(
  peer: Peer,
  factory: DispatcherFactory,
  before = refuseUninitialized(peer),
): Dispatcher {
  let made: Promise<Dispatcher> | undefined;
  return async (message) => {
    const { method, params } = (message ?? {}) as { method?: unknown; params?: Partial<InitializeParams> | null };
    if (!made && method === 'initialize') {
      const given = { processId: null, rootUri: null, ...params, capabilities: params?.capabilities ?? {} };
      made = (async () => factory(peer, given))();
      // The client may try again.
      made.catch(() => (made = undefined));
    }
    return made ? (await made)(message) : before(message);
  };
}

function refuseUninitialized(peer: Peer): Dispatcher {
  return (message) => {
    const { id, method } = (message ?? {}) as { id?: JSONRPCID; method?: unknown };
    if (method === 'exit') peer.end();
    const isRequest = id !== undefined && method !== undefined;
    return Promise.resolve(
      isRequest ? createJSONRPCErrorResponse(id, SERVER_NOT_INITIALIZED, 'Send "initialize" first') : null,
    );
  };
}

function capabilitiesOf(all: readonly Handler[]): ServerCapabilities {
  return all.reduce<unknown>((sum, { capabilities = {} }) => merged(sum, capabilities), {}) as ServerCapabilities;
}

function merged(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...new Set<unknown>(earlier.concat(later))];
  if (typeof earlier !== 'object' || typeof later !== 'object' || !earlier || !later) return later ?? earlier;
  const known = earlier as Record<string, unknown>;
  return { ...known, ...Object.fromEntries(Object.entries(later).map(([key, one]) => [key, merged(known[key], one)])) };
}

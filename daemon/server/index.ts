// What `import … from 'phpactord/server'` gives: a platform for any language server. It loads nothing about PHP.
export { JSONRPCErrorCode as ErrorCode, JSONRPCErrorException as ResponseError } from 'json-rpc-2.0';
export { type ArgumentResolver, byName, lspParameters, namedParameters, rawParameters } from './arguments.js';
export { ServerBuilder, type TcpOptions } from './builder.js';
export { Client, type MessageLevel, type WorkProgress } from './client.js';
export { codeActionHandler, type CodeActionProvider } from './code-actions.js';
export { commandHandler, type Commands } from './commands.js';
export type { Codec, Dispatcher, Limits, Peer as Transmitter } from './connection.js';
export { DiagnosticsEngine, type DiagnosticsOptions, type DiagnosticsProvider } from './diagnostics-engine.js';
export { type Handler, handlers, type Methods } from './handlers.js';
export { type DispatcherFactory, initialize, shutdown } from './lifecycle.js';
export { createLogger, type Logger, silentLogger, stderrLogger } from './logger.js';
export { cancellation, errorHandling, responses } from './middleware.js';
export { createPipeline, type Middleware, type RequestContext, respond, respondWithError } from './pipeline.js';
export type { Server } from './server.js';
export { type Service, ServiceManager, untilAborted } from './services.js';
export { type Features, Session } from './session.js';
export { type PositionEncoding, TextDocument } from './text-document.js';
export { Workspace, type WorkspaceEvent } from './workspace.js';

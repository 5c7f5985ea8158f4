import type { InitializeParams, InitializeResult } from 'vscode-languageserver-protocol';
import type { ArgumentResolver } from './arguments.js';
import { Client } from './client.js';
import { codeActionHandler, type CodeActionProvider } from './code-actions.js';
import { commandHandler, type Commands } from './commands.js';
import type { Dispatcher, Peer } from './connection.js';
import { type Handler, handlers } from './handlers.js';
import { initialize, shutdown } from './lifecycle.js';
import { type Logger, silentLogger } from './logger.js';
import { cancellation, errorHandling, responses } from './middleware.js';
import { createPipeline, type Middleware } from './pipeline.js';
import { type Service, ServiceManager } from './services.js';
import { negotiateEncoding, Workspace } from './workspace.js';

/** What a server does for a client. */
export interface Features {
  readonly handlers?: readonly Handler[];
  readonly services?: readonly Service[];
  readonly commands?: Commands;
  readonly codeActions?: readonly CodeActionProvider[];
}

export interface DispatchOptions {
  readonly serverInfo?: InitializeResult['serverInfo'];
  /** Between the standard middleware and the handlers. */
  readonly middleware?: readonly Middleware[];
  /** For what no handler takes. */
  readonly fallback?: readonly Middleware[];
}

/** One client of a language server: the usual parts, put together in the usual way. */
export class Session {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly services: ServiceManager;
  #handlers: readonly Handler[] = [];
  #handle = handlers([]);

  constructor(
    private readonly transmitter: Peer,
    readonly params: InitializeParams,
    readonly logger: Logger = silentLogger,
  ) {
    this.client = new Client(transmitter, params.capabilities);
    this.workspace = new Workspace(negotiateEncoding(params.capabilities));
    this.services = new ServiceManager(logger);
    transmitter.signal.addEventListener('abort', () => this.services.stopAll());
    this.use({});
  }

  /** Several sets are joined. A later call replaces them all, and keeps the open documents. */
  use(features: Features | readonly Features[], resolvers?: readonly ArgumentResolver[]): this {
    const all = [features].flat();
    const commands = Object.fromEntries(all.flatMap((one) => Object.entries(one.commands ?? {})));
    const codeActions = all.flatMap((one) => one.codeActions ?? []);
    this.#handlers = [
      this.workspace,
      { methods: { initialized: () => this.services.startAll() } },
      ...(Object.keys(commands).length > 0 ? [commandHandler(commands)] : []),
      ...(codeActions.length > 0 ? [codeActionHandler(codeActions, this)] : []),
      ...all.flatMap((one) => one.handlers ?? []),
    ];
    this.#handle = handlers(this.#handlers, resolvers);
    this.services.replace(all.flatMap((one) => one.services ?? []));
    return this;
  }

  dispatcher({ serverInfo, middleware = [], fallback = [] }: DispatchOptions = {}): Dispatcher {
    return createPipeline(this.transmitter, [
      errorHandling(this.logger),
      responses(),
      cancellation(),
      initialize(this.#handlers, serverInfo),
      ...middleware,
      shutdown(() => this.services.stopAll()),
      (next, request, context) => this.#handle(next, request, context),
      ...fallback,
    ]);
  }
}

import type { InitializeParams } from 'vscode-languageserver-protocol';
import { z } from 'zod';
import { UserError } from '../../php/text/user-error.js';
import { envelopeOf, readEnvelope } from '../../rpc-actions/envelope.js';
import { errorReply } from '../../rpc-actions/replies.js';
import type { Application } from './application.js';
import type { Terminal } from '../commands/terminal.js';
import { isRecord } from './json-bytes.js';
import { pathOfUri } from '../lsp/uris.js';
import { type Caller, METHODS } from './rendezvous.cjs';
import { rawParameters } from '../server/arguments.js';
import { isResponse, type Dispatcher, type Peer } from '../server/connection.js';
import { handlers } from '../server/handlers.js';
import { cancellation, errorHandling, responses } from '../server/middleware.js';
import { createPipeline, type Middleware, respond } from '../server/pipeline.js';
import { readParams } from '../server/read-params.js';

export interface DaemonStatus {
  readonly pid: number;
  readonly socket: string | null;
  readonly root: string;
  readonly version: string;
  readonly uptime_seconds: number;
  readonly memory_bytes: number;
  readonly clients: number;
}

/** The daemon, as its clients see it. */
export interface DaemonControl {
  /** Stands for a client that has not said who it is. */
  readonly ownCaller: Caller;
  /** False if the daemon is out of date. It has then stopped listening, and the client should start another. */
  admit(build: string | undefined): boolean;
  /** For an LSP client that names its project. A project's own daemon serves that project whatever is named. */
  applicationFor(root: string | undefined): Application;
  status(): DaemonStatus;
  stop(): void;
}

const helloParams = z.object({
  build: z.string().optional(),
  cwd: z.string(),
  environment: z.record(z.string(), z.string()),
  configExtra: z.string().optional(),
});

const runCommandParams = z.object({
  name: z.string(),
  input: z.record(z.string(), z.unknown()),
  format: z.string().optional(),
  quiet: z.boolean().optional(),
  verbosity: z.number().optional(),
  ansi: z.boolean().optional(),
  interactive: z.boolean().optional(),
  hasTerminal: z.boolean().optional(),
  columns: z.number().optional(),
});

/** What one connection can ask of the daemon: actions and commands at once, and LSP after `initialize`. */
export class DaemonSession {
  #caller: Caller;
  #lastBare: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly peer: Peer,
    private application: Application,
    private readonly daemon: DaemonControl,
  ) {
    this.#caller = daemon.ownCaller;
  }

  dispatcher(): Dispatcher {
    const standard = [errorHandling(this.application.log.logger), responses(), cancellation()];
    return this.#withBareRequests(createPipeline(this.peer, [...standard, ...this.#ownMethods()]));
  }

  async languageDispatcher(params: InitializeParams): Promise<Dispatcher> {
    const { LanguageSession } = await import('../lsp/language-session.js');
    const rootUri = params.rootUri ?? params.workspaceFolders?.[0]?.uri;
    this.application = this.daemon.applicationFor((rootUri ? pathOfUri(rootUri) : params.rootPath) || undefined);
    const initializationOptions = JSON.stringify(params.initializationOptions ?? {});
    const session = new LanguageSession(this.peer, params, this.application, () =>
      /^(?:\{\}|\[\])$/.test(initializationOptions) ? this.#caller : { ...this.#caller, initializationOptions },
    );
    return this.#withBareRequests(await session.dispatcher(this.#ownMethods()));
  }

  #ownMethods(): Middleware[] {
    const { application, daemon, peer } = this;
    const actions: Middleware = async (next, request, context) => {
      const asked = { action: request.method, parameters: request.params as unknown };
      const reply = await application.runAction(this.#caller, asked, { signal: context.signal, ifKnown: true });
      return reply ? respond(request, envelopeOf(reply)) : next(request, context);
    };
    const methods = {
      [METHODS.hello]: (params: unknown) => {
        const { build, ...introduced } = readParams(helloParams, params);
        this.#caller = introduced;
        return { admitted: daemon.admit(build) };
      },
      [METHODS.status]: () => daemon.status(),
      [METHODS.stop]: () => daemon.stop(),
      [METHODS.listCommands]: () => application.listCommands(this.#caller),
      [METHODS.runCommand]: (params: unknown, signal: AbortSignal) =>
        application.runCommand(this.#caller, readParams(runCommandParams, params), remoteTerminal(peer), signal),
    };
    return [handlers([{ methods }], [rawParameters]), actions];
  }

  #withBareRequests(pipeline: Dispatcher): Dispatcher {
    return (message) => {
      if (!isRecord(message) || 'jsonrpc' in message || 'method' in message || isResponse(message))
        return pipeline(message);
      // Bare replies have no id, so only their order tells them apart.
      const next = (): Promise<unknown> => this.#answerBare(message);
      return (this.#lastBare = this.#lastBare.then(next, next));
    };
  }

  async #answerBare(message: object): Promise<unknown> {
    try {
      const reply = await this.application.runAction(this.#caller, readEnvelope(message), { signal: this.peer.signal });
      return reply && envelopeOf(reply);
    } catch (error) {
      if (error instanceof UserError) return envelopeOf(errorReply(error.message));
      throw error;
    }
  }
}

function remoteTerminal(peer: Peer): Terminal {
  return {
    write: (stream, bytes) => peer.notify(METHODS.write, { stream, base64: bytes.toString('base64') }),
    readAll: async () => Buffer.from((await peer.request(METHODS.readAll)) as string, 'base64'),
    readLine: async () => (await peer.request(METHODS.readLine)) as string | null,
  };
}

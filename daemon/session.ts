import { z } from 'zod';
import { UserError } from '../php/text/user-error.js';
import { envelopeOf, readEnvelope } from '../rpc-actions/envelope.js';
import { errorReply } from '../rpc-actions/replies.js';
import type { Application } from './application.js';
import type { Terminal } from './commands/terminal.js';
import { isRecord } from './json-bytes.js';
import { lspHandlers } from './lsp/handlers.js';
import { type Caller, METHODS } from './rendezvous.cjs';
import type { Dispatcher, Peer } from './server/connection.js';
import { cancellation, errorHandling } from './server/middleware.js';
import { createPipeline, handlers, type Middleware, respond } from './server/pipeline.js';
import { readParams } from './server/read-params.js';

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
  columns: z.number().optional(),
});

/** What one connection can ask of the daemon. */
export function createSession(peer: Peer, application: Application, daemon: DaemonControl): Dispatcher {
  let caller = daemon.ownCaller;

  const actionMethods: Middleware = async (next, request, context) => {
    const asked = { action: request.method, parameters: request.params as unknown };
    const reply = await application.runAction(caller, asked, { signal: context.signal, ifKnown: true });
    return reply ? respond(request, envelopeOf(reply)) : next(request, context);
  };

  const pipeline = createPipeline(peer, [
    errorHandling(application.log.logger),
    cancellation(),
    handlers({
      [METHODS.hello]: (params) => {
        const { build, ...introduced } = readParams(helloParams, params);
        caller = introduced;
        return { admitted: daemon.admit(build) };
      },
      [METHODS.status]: () => daemon.status(),
      [METHODS.stop]: () => daemon.stop(),
      [METHODS.listCommands]: () => application.listCommands(caller),
      [METHODS.runCommand]: (params, { signal }) =>
        application.runCommand(caller, readParams(runCommandParams, params), remoteTerminal(peer), signal),
    }),
    handlers(
      lspHandlers(peer, {
        version: () => daemon.status().version,
        act: (action, parameters, signal) => application.runAction(caller, { action, parameters }, { signal }),
        // A daemon on a socket has other clients.
        exit: () => void (daemon.status().socket ?? daemon.stop()),
      }),
    ),
    actionMethods,
  ]);

  async function answerBare(message: object): Promise<unknown> {
    try {
      const reply = await application.runAction(caller, readEnvelope(message), { signal: peer.signal });
      return reply && envelopeOf(reply);
    } catch (error) {
      if (error instanceof UserError) return envelopeOf(errorReply(error.message));
      throw error;
    }
  }

  let lastBare: Promise<unknown> = Promise.resolve();
  return (message) => {
    if (!isRecord(message) || 'jsonrpc' in message || 'method' in message) return pipeline(message);
    // Bare replies have no id, so only their order tells them apart.
    const next = (): Promise<unknown> => answerBare(message);
    return (lastBare = lastBare.then(next, next));
  };
}

function remoteTerminal(peer: Peer): Terminal {
  return {
    write: (stream, bytes) => peer.notify(METHODS.write, { stream, base64: bytes.toString('base64') }),
    readAll: async () => Buffer.from((await peer.request(METHODS.readAll)) as string, 'base64'),
    readLine: async () => (await peer.request(METHODS.readLine)) as string | null,
  };
}

import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { Connection, type ConnectionOptions } from './connection.js';
import { describeError } from './logger.js';
import { listenOnTcp, readTokenFile, requireToken } from './tcp.js';
import { type Listener, listenOnSocket } from './unix-socket.js';

export type Transport =
  | { readonly input: Readable; readonly output: Writable }
  | { readonly path: string }
  | { readonly address: string; readonly tokenFile: string | false; readonly once?: boolean };

/** How long cancelled requests have to unwind. */
const CANCELLATION_GRACE_MS = 2000;
/** How long pending requests may go on when the server is told to stop. */
export const STOP_PATIENCE_MS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Serves any number of clients, each with a dispatcher of its own. */
export class Server {
  /** Settles when it has stopped, and its clients have gone. */
  readonly stopped: Promise<void>;
  readonly #stopping = new AbortController();
  readonly #connections = new Set<Connection>();
  #listener?: Listener;
  #markStopped: (closed: Promise<void>) => void = () => undefined;

  constructor(
    private readonly transport: Transport,
    private readonly options: ConnectionOptions,
  ) {
    this.stopped = new Promise((resolve) => (this.#markStopped = resolve));
  }

  /** Aborts as it begins to stop, while it still listens. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get connectionCount(): number {
    return this.#connections.size;
  }

  /** None on stdio, and before it has started. */
  get listener(): Listener | undefined {
    return this.#listener;
  }

  /** Settles once clients can connect. It leaves the process alone, so it suits tests and larger programs. */
  async start(): Promise<void> {
    const { transport, options } = this;
    if ('input' in transport) {
      void this.#serve(transport.input, transport.output, options).closed.then(() => this.stop('its input ended', 0));
    } else if ('path' in transport) {
      this.#listener = await listenOnSocket(transport.path, (socket) => this.#serve(socket, socket, options));
    } else {
      const token = transport.tokenFile === false ? undefined : readTokenFile(transport.tokenFile);
      this.#listener = await listenOnTcp(transport.address, (socket) => {
        const admit: ConnectionOptions['createDispatcher'] = (peer) => {
          if (transport.once) peer.signal.addEventListener('abort', () => void this.stop('its client has gone', 0));
          return options.createDispatcher(peer);
        };
        const createDispatcher: typeof admit = token ? (peer) => requireToken(token, peer, () => admit(peer)) : admit;
        this.#serve(socket, socket, { ...options, createDispatcher });
      });
    }
  }

  /** Serves until it is stopped, by a signal too. An uncaught error is logged, and sets the exit code to 255. */
  async run(onStarted?: () => void): Promise<void> {
    const { logger } = this.options;
    await this.start();
    for (const signal of SIGNALS) process.once(signal, () => void this.stop(`it got ${signal}`, 0));
    process.on('unhandledRejection', (error) => logger.error(describeError(error)));
    process.on('uncaughtException', (error) => {
      logger.error(describeError(error));
      process.exitCode = 255;
      void this.stop('of an uncaught error');
    });
    onStarted?.();
    await this.stopped;
  }

  /** Stops listening at once. Pending requests have some time to be answered, and are then cancelled. */
  stop(reason = 'it was asked to', patienceMs = STOP_PATIENCE_MS): Promise<void> {
    if (!this.signal.aborted) {
      this.options.logger.info(`Process ${process.pid} leaves, because ${reason}`);
      this.#stopping.abort();
      this.#markStopped(this.#close(patienceMs));
    }
    return this.stopped;
  }

  #serve(input: Readable, output: Writable, options: ConnectionOptions): Connection {
    const connection = new Connection(input, output, options);
    this.#connections.add(connection);
    void connection.closed.then(() => this.#connections.delete(connection));
    return connection;
  }

  async #close(patienceMs: number): Promise<void> {
    this.#listener?.close();
    const connections = [...this.#connections];
    const allClosed = Promise.all(connections.map(({ closed }) => closed));
    for (const connection of connections) connection.finish();
    await within(patienceMs, allClosed);
    for (const connection of connections) connection.close();
    await within(CANCELLATION_GRACE_MS, allClosed);
  }
}

/** Waits for work, but no longer than this. */
export async function within(ms: number, work: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  try {
    await Promise.race([work, delay(ms, undefined, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}

import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { Connection, type ConnectionOptions } from './connection.js';
import { type Listener, listenOnSocket } from './unix-socket.js';

/** How long cancelled requests have to unwind. */
const CANCELLATION_GRACE_MS = 2000;

/** Serves any number of clients, each with a dispatcher of its own. */
export class Server {
  readonly #connections = new Set<Connection>();
  #listener?: Listener;

  constructor(private readonly options: ConnectionOptions) {}

  get connectionCount(): number {
    return this.#connections.size;
  }

  serve(input: Readable, output: Writable): Connection {
    const connection = new Connection(input, output, this.options);
    this.#connections.add(connection);
    void connection.closed.then(() => this.#connections.delete(connection));
    return connection;
  }

  async listen(socketPath: string): Promise<Listener> {
    return (this.#listener = await listenOnSocket(socketPath, (socket) => this.serve(socket, socket)));
  }

  /** Stops listening at once. Pending requests have some time to be answered, and are then cancelled. */
  async close(patienceMs: number): Promise<void> {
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

import { connect, type Socket } from 'node:net';
import type { CommandDescription } from '../daemon/commands/command.js';
import type { Invocation, Terminal } from '../daemon/commands/terminal.js';
import { buildId, type DaemonAddress, daemonAddress, METHODS } from '../daemon/process/rendezvous.cjs';
import type { Project } from './command-line.cjs';

/** Where commands run: in a daemon, or in this process. */
export interface Backend {
  listCommands(): Promise<CommandDescription[]>;
  /** Gives the exit code. */
  runCommand(invocation: Invocation, terminal: Terminal): Promise<number>;
  close(): void | Promise<void>;
}

interface Message {
  readonly id?: number | null;
  readonly method?: string;
  readonly params?: { readonly stream: 'stdout' | 'stderr'; readonly base64: string };
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/**
 * As much JSON-RPC as the CLI needs, one request at a time and with no library to load.
 * Ctrl-C needs no handler: the process dies, and the daemon cancels the request of a client that has gone.
 */
export class DaemonClient implements Backend {
  #waiting?: { resolve(result: unknown): void; reject(error: Error): void };
  #terminal?: Terminal;
  readonly #partialLine: Buffer[] = [];
  #lastId = 0;

  private constructor(
    private readonly socket: Socket,
    private readonly address: DaemonAddress,
  ) {
    socket.on('data', this.#read);
    socket.on('close', () => this.#waiting?.reject(this.#lost()));
  }

  /** Nothing, if no daemon listens there. */
  static open(address: DaemonAddress): Promise<DaemonClient | undefined> {
    return new Promise((resolve, reject) => {
      const socket = connect(address.socket, () => resolve(new DaemonClient(socket, address)));
      socket.on('error', (error: NodeJS.ErrnoException) =>
        /^(ENOENT|ECONNREFUSED|ECONNRESET|EAGAIN)$/.test(error.code ?? '') ? resolve(undefined) : reject(error),
      );
    });
  }

  /** The project's daemon, if one of our version runs. One of another version leaves on hearing from us. */
  static async find({ root, caller }: Project): Promise<DaemonClient | undefined> {
    const client = await DaemonClient.open(daemonAddress(root));
    // A daemon that is leaving may hang up instead of answering.
    const reply = await client?.request(METHODS.hello, { ...caller, build: buildId() }).catch(() => undefined);
    if ((reply as { admitted?: boolean } | undefined)?.admitted) return client;
    client?.close();
    return undefined;
  }

  request(method: string, params?: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.socket.writable) throw this.#lost();
      this.#waiting = { resolve, reject };
      this.#send({ id: ++this.#lastId, method, params });
    });
  }

  async listCommands(): Promise<CommandDescription[]> {
    return (await this.request(METHODS.listCommands)) as CommandDescription[];
  }

  async runCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
    this.#terminal = terminal;
    return (await this.request(METHODS.runCommand, invocation)) as number;
  }

  /** Hands the connection over, for messages that are not ours to read. */
  detach(): Socket {
    return this.socket.off('data', this.#read).pause();
  }

  close(): void {
    this.socket.destroy();
  }

  readonly #read = (chunk: Buffer): void => {
    for (let end; (end = chunk.indexOf('\n')) >= 0; chunk = chunk.subarray(end + 1)) {
      const line = Buffer.concat([...this.#partialLine.splice(0), chunk.subarray(0, end)]);
      this.#receive(line.toString()).catch((error: Error) => this.#waiting?.reject(error));
    }
    this.#partialLine.push(chunk);
  };

  async #receive(line: string): Promise<void> {
    const { id, method, params, result, error } = JSON.parse(line) as Message;
    const terminal = this.#terminal;
    if (error) throw new Error(error.message);
    if (method === undefined) this.#waiting?.resolve(result);
    else if (method === METHODS.write && params) terminal?.write(params.stream, Buffer.from(params.base64, 'base64'));
    else if (method === METHODS.readAll) this.#send({ id, result: (await terminal?.readAll())?.toString('base64') });
    else if (method === METHODS.readLine) this.#send({ id, result: await terminal?.readLine() });
  }

  #send(message: object): void {
    this.socket.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  }

  #lost(): Error {
    return new Error(`The daemon stopped before it answered. Its log is ${this.address.log}`);
  }
}

import type { Readable, Writable } from 'node:stream';
import type { Codec, Dispatcher, Limits, Peer } from './connection.js';
import { awaitInitialize, type DispatcherFactory } from './lifecycle.js';
import { type Logger, stderrLogger } from './logger.js';
import { Server, type Transport } from './server.js';

export interface TcpOptions {
  /** Holds the token that clients must send, and is made if it is missing. `false` lets every local user in. */
  readonly tokenFile: string | false;
  /** Stop when the first client has gone. */
  readonly once?: boolean;
}

/** Describes a server. Unless told otherwise, it serves stdin and stdout, and logs errors to stderr. */
export class ServerBuilder {
  #transport?: Transport;
  #logger: Logger = stderrLogger;
  #codec?: Codec;
  #limits?: Partial<Limits>;
  #beforeInitialize?: (transmitter: Peer) => Dispatcher;

  constructor(private readonly factory: DispatcherFactory) {}

  stdio(input: Readable = process.stdin, output: Writable = process.stdout): this {
    this.#transport = { input, output };
    return this;
  }

  /** A Unix socket, or on Windows a named pipe. */
  socket(path: string): this {
    this.#transport = { path };
    return this;
  }

  /** `HOST:PORT`, on loopback. */
  tcp(address: string, options: TcpOptions): this {
    this.#transport = { address, ...options };
    return this;
  }

  logger(logger: Logger): this {
    this.#logger = logger;
    return this;
  }

  codec(codec: Codec): this {
    this.#codec = codec;
    return this;
  }

  limits(limits: Partial<Limits>): this {
    this.#limits = limits;
    return this;
  }

  /** Serves a connection until it sends `initialize`, which it then need not do. Called as each client connects. */
  beforeInitialize(create: (transmitter: Peer) => Dispatcher): this {
    this.#beforeInitialize = create;
    return this;
  }

  build(): Server {
    const before = this.#beforeInitialize;
    return new Server(this.#transport ?? { input: process.stdin, output: process.stdout }, {
      logger: this.#logger,
      codec: this.#codec,
      limits: this.#limits,
      createDispatcher: (peer) => awaitInitialize(peer, this.factory, before?.(peer)),
    });
  }
}

import { setMaxListeners } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { createJSONRPCErrorResponse, JSONRPCClient, JSONRPCErrorCode, type JSONRPCResponse } from 'json-rpc-2.0';
import { encodeFrame, type Frame, FrameReader, type Framing, MAX_FRAME_BYTES } from './frames.js';
import { describeError, type Logger } from './logger.js';

export interface Limits {
  readonly maxFrameBytes: number;
  /** Messages of one connection that are being answered. */
  readonly maxPendingRequests: number;
  /** Output that a client has not read. Past this it is disconnected. */
  readonly maxUnreadBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxFrameBytes: MAX_FRAME_BYTES,
  maxPendingRequests: 4096,
  maxUnreadBytes: 128 * 1024 * 1024,
};

export const TOO_MANY_REQUESTS = -32000;

const LIVENESS_PROBE_MS = 250;

/** The client, as a server's handlers see it. */
export interface Peer {
  /** Aborts when the client has gone. */
  readonly signal: AbortSignal;
  notify(method: string, params?: unknown): void;
  request(method: string, params?: unknown): Promise<unknown>;
  /** Settles one of our requests. The `responses` middleware calls it. */
  settle(response: JSONRPCResponse): void;
  /** Closes the connection, once what is pending has been answered. */
  end(): void;
}

export function isResponse(message: unknown): message is JSONRPCResponse {
  const fields = Object(message) as Record<string, unknown>;
  return fields.method === undefined && fields.id !== undefined && ('result' in fields || 'error' in fields);
}

/** Answers one parsed message, which may be anything. `null` sends nothing. */
export type Dispatcher = (message: unknown) => Promise<unknown>;

export interface Codec {
  parse(body: Buffer): unknown;
  /** `request` is the body that this message answers, if it answers one. */
  serialize(message: unknown, request?: Buffer): Buffer;
}

export interface ConnectionOptions {
  readonly createDispatcher: (peer: Peer) => Dispatcher;
  readonly logger: Logger;
  readonly codec?: Codec;
  readonly limits?: Partial<Limits>;
}

const utf8Json: Codec = {
  parse: (body) => JSON.parse(body.toString()) as unknown,
  serialize: (message) => Buffer.from(JSON.stringify(message)),
};

/** One client on a pair of streams. When its input ends, what is pending is still answered. */
export class Connection implements Peer {
  readonly closed: Promise<void>;
  readonly #gone = new AbortController();
  readonly #client = new JSONRPCClient((message) => this.#send(message, this.#framing));
  readonly #dispatch: Dispatcher;
  readonly #codec: Codec;
  readonly #limits: Limits;
  /** Our own messages are framed as the client's last one was. */
  #framing: Framing = 'headers';
  #pending = 0;
  #inputEnded = false;
  #finishing = false;
  #probe?: NodeJS.Timeout;
  #markClosed = (): void => undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
    private readonly options: ConnectionOptions,
  ) {
    setMaxListeners(0, this.signal);
    this.closed = new Promise((resolve) => (this.#markClosed = resolve));
    this.#codec = options.codec ?? utf8Json;
    this.#limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.#dispatch = options.createDispatcher(this);

    const reader = new FrameReader(this.#limits.maxFrameBytes);
    input.on('data', (chunk: Buffer) => {
      for (const frame of reader.push(chunk)) this.#receive(frame);
    });
    input.on('end', () => {
      for (const frame of reader.end()) this.#receive(frame);
      this.end();
    });
    input.on('error', () => this.close());
    output.on('error', () => this.close()).on('close', () => this.close());
  }

  get signal(): AbortSignal {
    return this.#gone.signal;
  }

  notify(method: string, params?: unknown): void {
    this.#client.notify(method, params);
  }

  async request(method: string, params?: unknown): Promise<unknown> {
    if (this.#inputEnded || this.signal.aborted) throw new Error('The client has gone');
    return (await this.#client.request(method, params)) as unknown;
  }

  settle(response: JSONRPCResponse): void {
    this.#client.receive(response);
  }

  end(): void {
    if (!this.#inputEnded) this.#endInput();
  }

  /** Closes once nothing is pending and all output is written. */
  finish(): void {
    this.#finishing = true;
    if (this.#pending === 0 && this.output.writable) this.output.end(() => this.close());
  }

  /** Closes now, and cancels what is pending. */
  close(): void {
    if (this.signal.aborted) return;
    this.#gone.abort();
    clearInterval(this.#probe);
    this.#client.rejectAllPendingRequests('The client has gone');
    this.input.destroy();
    this.output.destroy();
    if (this.#pending === 0) this.#markClosed();
  }

  #endInput(): void {
    this.#inputEnded = true;
    // A response that came with the end of the input is still on its way through the middleware.
    setImmediate(() => this.#client.rejectAllPendingRequests('The client has gone'));
    this.finish();
    if (this.#pending === 0 || this.signal.aborted) return;
    // A client that has died looks like one that only stopped writing, until a write fails. An empty one will do.
    const probe = (): unknown => this.output.writable && this.output.write(Buffer.alloc(0));
    this.#probe = setInterval(probe, LIVENESS_PROBE_MS);
    probe();
  }

  #receive(frame: Frame): void {
    if (this.signal.aborted) return;
    const { framing } = frame;
    const refuse = (code: number, reason: string, id: unknown = null): void =>
      this.#send(createJSONRPCErrorResponse(id as null, code, reason), framing);
    if ('fault' in frame) return refuse(JSONRPCErrorCode.InvalidRequest, frame.fault);

    let message: unknown;
    try {
      message = this.#codec.parse(frame.body);
    } catch (error) {
      return refuse(JSONRPCErrorCode.ParseError, `The message is not JSON: ${(error as Error).message}`);
    }
    this.#framing = framing;
    const fields = (message ?? {}) as Record<string, unknown>;

    const weight = Array.isArray(message) ? message.length || 1 : 1;
    const { maxPendingRequests } = this.#limits;
    // Notifications cannot be refused, and one may be the cancellation that makes room.
    const isNotification = isResponse(message) || (fields.method !== undefined && fields.id === undefined);
    if (this.#pending + weight > maxPendingRequests && !isNotification) {
      return refuse(TOO_MANY_REQUESTS, `Over the limit of ${maxPendingRequests} pending requests`, fields.id);
    }
    this.#pending += weight;
    void this.#dispatch(message)
      .then((reply) => reply === null || this.#send(reply, framing, frame.body))
      .catch((error: unknown) => {
        if (this.signal.aborted) return;
        this.options.logger.error(describeError(error));
        refuse(JSONRPCErrorCode.InternalError, String(error), typeof fields.id === 'object' ? null : fields.id);
      })
      .finally(() => {
        this.#pending -= weight;
        if (this.signal.aborted && this.#pending === 0) this.#markClosed();
        else if (this.#finishing) this.finish();
      });
  }

  #send(message: unknown, framing: Framing, request?: Buffer): void {
    if (!this.output.writable) return;
    const { maxUnreadBytes } = this.#limits;
    if (this.output.writableLength > maxUnreadBytes) {
      this.options.logger.warning(`Disconnected a client that left over ${maxUnreadBytes} bytes unread`);
      return this.close();
    }
    this.output.write(encodeFrame(this.#codec.serialize(message, request), framing));
  }
}

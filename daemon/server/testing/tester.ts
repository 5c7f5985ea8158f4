import { EventEmitter, once } from 'node:events';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { JSONRPCClient, type JSONRPCResponse } from 'json-rpc-2.0';
import type { InitializeParams, InitializeResult, Range } from 'vscode-languageserver-protocol';
import { ServerBuilder } from '../builder.js';
import { encodeFrame, FrameReader } from '../frames.js';
import type { DispatcherFactory } from '../lifecycle.js';
import { protocol } from './protocol.js';

/** A request or notification from the server. */
export interface SentMessage {
  readonly method: string;
  readonly params: unknown;
  readonly id?: number | string;
}

const WAIT_MS = 20_000;

/** A client for tests. Everything goes through real frames and JSON. */
export class Tester {
  /** What the server has sent of its own accord, oldest first. */
  readonly sent: SentMessage[] = [];
  readonly #rpc = new JSONRPCClient((message) => this.#write(message));
  readonly #answers = new Map<string, (params: never) => unknown>();
  readonly #versions = new Map<string, number>();
  readonly #taken = new Set<SentMessage>();
  readonly #arrivals = new EventEmitter().setMaxListeners(0);
  #lastId = 0;

  /** For a server in another process: its output, and its input. */
  constructor(
    fromServer: Readable,
    private readonly toServer: Writable,
  ) {
    const reader = new FrameReader();
    fromServer.on('data', (chunk: Buffer) => {
      for (const frame of reader.push(chunk))
        if ('body' in frame) void this.#receive(JSON.parse(String(frame.body)) as object);
    });
    fromServer.on('close', () => this.#rpc.rejectAllPendingRequests('The server has gone'));
  }

  /** For a real server's factory, in this process. */
  static of(factory: DispatcherFactory): Tester {
    const [input, output] = [new PassThrough(), new PassThrough()];
    void new ServerBuilder(factory).stdio(input, output).build().start();
    return new Tester(output, input);
  }

  /** Sends `initialize` and `initialized`. */
  async initialize(params: Partial<InitializeParams> = {}): Promise<InitializeResult> {
    const result = await this.request<InitializeResult>('initialize', protocol.initializeParams(params));
    this.notify('initialized', {});
    return result;
  }

  /** Rejects with the response's error, which has its `code`. Aborting sends `$/cancelRequest`. */
  async request<Result = unknown>(method: string, params?: unknown, signal?: AbortSignal): Promise<Result> {
    const id = ++this.#lastId;
    signal?.addEventListener('abort', () => this.notify('$/cancelRequest', { id }));
    const { result, error } = (await this.#rpc.requestAdvanced({ jsonrpc: '2.0', id, method, params })) as {
      result: Result;
      error?: { message: string };
    };
    if (error) throw Object.assign(new Error(), error);
    return result;
  }

  notify(method: string, params?: unknown): void {
    this.#rpc.notify(method, params);
  }

  /** How to answer the server's requests of that method. Others get `null`. */
  answer(method: string, answer: (params: never) => unknown): this {
    this.#answers.set(method, answer);
    return this;
  }

  open(uri: string, text: string, languageId?: string): void {
    this.#versions.set(uri, 1);
    this.notify('textDocument/didOpen', { textDocument: protocol.textDocumentItem(uri, text, languageId) });
  }

  /** Replaces a range, or without one all of the text. */
  change(uri: string, text: string, range?: Range): void {
    const version = (this.#versions.get(uri) ?? 0) + 1;
    this.#versions.set(uri, version);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text, range }] });
  }

  save(uri: string): void {
    this.notify('textDocument/didSave', { textDocument: { uri } });
  }

  close(uri: string): void {
    this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  /** The parameters of the oldest such message that has not been taken yet. It waits for one. */
  async take<Params = unknown>(method: string, matches: (params: Params) => unknown = () => true): Promise<Params> {
    const signal = AbortSignal.timeout(WAIT_MS);
    for (;;) {
      const found = this.sent.find(
        (one) => one.method === method && !this.#taken.has(one) && matches(one.params as Params),
      );
      if (found) {
        this.#taken.add(found);
        return found.params as Params;
      }
      await once(this.#arrivals, 'message', { signal }).catch(() => {
        throw new Error(`The server sent no such "${method}". It sent: ${JSON.stringify(this.sent.slice(-10))}`);
      });
    }
  }

  /** Sends `shutdown` and `exit`. */
  async shutDown(): Promise<void> {
    await this.request('shutdown');
    this.notify('exit');
  }

  async #receive(message: object): Promise<void> {
    if (!('method' in message)) return this.#rpc.receive(message as JSONRPCResponse);
    const { method, params, id } = message as SentMessage;
    this.sent.push({ method, params, id });
    this.#arrivals.emit('message');
    if (id === undefined) return;
    this.#write({ jsonrpc: '2.0', id, result: (await this.#answers.get(method)?.(params as never)) ?? null });
  }

  #write(message: unknown): void {
    if (this.toServer.writable) this.toServer.write(encodeFrame(Buffer.from(JSON.stringify(message)), 'headers'));
  }
}

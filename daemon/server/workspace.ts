import { EventEmitter } from 'node:events';
import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import type { ClientCapabilities } from 'vscode-languageserver-protocol';
import type { Handler } from './handlers.js';
import { type PositionEncoding, TextDocument } from './text-document.js';

export type WorkspaceEvent = 'opened' | 'changed' | 'saved' | 'closed';

const ENCODINGS: readonly string[] = ['utf-8', 'utf-16', 'utf-32'];
const INCREMENTAL_SYNC = 2;

/** The client's favourite among those that we know. */
export function negotiateEncoding({ general }: ClientCapabilities): PositionEncoding {
  return (general?.positionEncodings?.find((one) => ENCODINGS.includes(one)) ?? 'utf-16') as PositionEncoding;
}

/** The documents that the client has open. It is the handler that keeps them, too. */
export class Workspace implements Handler {
  readonly #documents = new Map<string, TextDocument>();
  readonly #events = new EventEmitter().setMaxListeners(0);

  constructor(readonly encoding: PositionEncoding = 'utf-16') {}

  get capabilities(): Handler['capabilities'] {
    return {
      positionEncoding: this.encoding,
      textDocumentSync: { openClose: true, change: INCREMENTAL_SYNC, save: { includeText: false } },
    };
  }

  readonly methods: Handler['methods'] = {
    'textDocument/didOpen': ({ textDocument: { uri, languageId, version, text } }) =>
      this.#keep('opened', TextDocument.ofText({ uri, languageId, version: version ?? 0 }, text, this.encoding)),
    'textDocument/didChange': ({ textDocument: { uri, version }, contentChanges }) => {
      const before = this.get(uri);
      this.#keep('changed', before.changed(contentChanges, version ?? before.version));
    },
    'textDocument/didSave': ({ textDocument }) => this.#keep('saved', this.get(textDocument.uri)),
    'textDocument/didClose': ({ textDocument: { uri } }) => {
      const document = this.find(uri);
      if (this.#documents.delete(uri)) this.#events.emit('closed', document);
    },
  };

  get documents(): TextDocument[] {
    return [...this.#documents.values()];
  }

  find(uri: string): TextDocument | undefined {
    return this.#documents.get(uri);
  }

  get(uri: string): TextDocument {
    const document = this.find(uri);
    if (document) return document;
    throw new JSONRPCErrorException(`The document ${uri} is not open`, JSONRPCErrorCode.InvalidParams);
  }

  /** Listens until the signal aborts. */
  on(event: WorkspaceEvent, listener: (document: TextDocument) => void, signal?: AbortSignal): void {
    if (signal?.aborted) return;
    this.#events.on(event, listener);
    signal?.addEventListener('abort', () => this.#events.off(event, listener));
  }

  #keep(event: WorkspaceEvent, document: TextDocument): void {
    this.#documents.set(document.uri, document);
    this.#events.emit(event, document);
  }
}

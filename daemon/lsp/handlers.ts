// The part of LSP that maps straight onto actions: completion, hover, definition and diagnostics.
import { pathToFileURL } from 'node:url';
import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import { z } from 'zod';
import { SEVERITIES, type Diagnostic } from '../../features/diagnostics/provider.js';
import { textOnDisk } from '../../features/refactor/notices.js';
import { toBytes, toLosslessText, type ByteString } from '../../php/text/bytes.js';
import type { Reply } from '../../rpc-actions/replies.js';
import type { Peer } from '../server/connection.js';
import type { Handler, RequestContext } from '../server/pipeline.js';
import { readParams } from '../server/read-params.js';
import { pathOfUri, TextDocument } from './text-document.js';

export interface LspHost {
  version(): string;
  act(action: string, parameters: Record<string, unknown>, signal: AbortSignal): Promise<Reply | undefined>;
  exit(): void;
}

interface Suggested {
  readonly name: string;
  readonly label: string;
  readonly type: string;
  readonly short_description: string;
  readonly documentation: string;
  readonly name_import: string | null;
}

const DIAGNOSTICS_DELAY_MS = 150;
const FULL_SYNC = 1;
const ITEM_KINDS: Record<string, number> = {
  method: 2,
  function: 3,
  field: 5,
  variable: 6,
  class: 7,
  module: 9,
  property: 10,
  keyword: 14,
  enum: 20,
  constant: 21,
};

const identified = z.object({ textDocument: z.object({ uri: z.string() }) });
const opened = z.object({ textDocument: z.object({ uri: z.string(), text: z.string() }) });
const changed = identified.extend({ contentChanges: z.array(z.object({ text: z.string() })) });
const positioned = identified.extend({ position: z.object({ line: z.int().min(0), character: z.int().min(0) }) });

export function lspHandlers(peer: Peer, host: LspHost): Record<string, Handler> {
  const documents = new Map<string, TextDocument>();

  async function publish(uri: string, document: TextDocument): Promise<void> {
    if (documents.get(uri) !== document) return;
    const reply = await host.act(
      'diagnostics',
      { source: toLosslessText(document.source), path: pathOfUri(uri) },
      peer.signal,
    );
    if (reply?.action !== 'return' || documents.get(uri) !== document) return;
    const diagnostics = (reply.parameters.value as { diagnostics: Diagnostic[] }).diagnostics.map(
      ({ code, message, severity, start, end }) => ({
        source: 'phpactor',
        code,
        message,
        severity: SEVERITIES.indexOf(severity) + 1,
        range: { start: document.positionAt(start), end: document.positionAt(end) },
      }),
    );
    peer.notify('textDocument/publishDiagnostics', { uri, diagnostics });
  }

  function hold(uri: string, text: string): void {
    const document = new TextDocument(toBytes(text));
    documents.set(uri, document);
    const report = (error: Error): void => peer.notify('window/logMessage', { type: 1, message: error.message });
    setTimeout(() => void publish(uri, document).catch(report), DIAGNOSTICS_DELAY_MS).unref();
  }

  function atPosition(
    action: string,
    answer: (reply: Reply, document: TextDocument, uri: string, offset: number) => unknown,
  ): Handler {
    return async (params, { signal }: RequestContext) => {
      const {
        textDocument: { uri },
        position,
      } = readParams(positioned, params);
      const document = documents.get(uri);
      if (!document) throw new JSONRPCErrorException(`The document ${uri} is not open`, JSONRPCErrorCode.InvalidParams);
      const offset = document.offsetAt(position);
      const reply = await host.act(
        action,
        { source: toLosslessText(document.source), offset, path: pathOfUri(uri) },
        signal,
      );
      return reply && reply.action !== 'error' ? answer(reply, document, uri, offset) : null;
    };
  }

  return {
    initialize: () => ({
      serverInfo: { name: 'phpactor/phpactor', version: host.version() },
      capabilities: {
        textDocumentSync: FULL_SYNC,
        completionProvider: { triggerCharacters: [':', '>', '$', '@', '\\'] },
        hoverProvider: true,
        definitionProvider: true,
      },
    }),
    initialized: () => null,
    shutdown: () => null,
    exit: () => host.exit(),
    'textDocument/didOpen': (params) => {
      const { uri, text } = readParams(opened, params).textDocument;
      hold(uri, text);
    },
    'textDocument/didChange': (params) => {
      const { textDocument, contentChanges } = readParams(changed, params);
      for (const { text } of contentChanges.slice(-1)) hold(textDocument.uri, text);
    },
    'textDocument/didClose': (params) => {
      const { uri } = readParams(identified, params).textDocument;
      documents.delete(uri);
      peer.notify('textDocument/publishDiagnostics', { uri, diagnostics: [] });
    },
    'textDocument/completion': atPosition('complete', ({ parameters }, document, _, offset) => {
      const typed = /\$?[\w\x80-\xff]*$/.exec(document.source.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
      const range = { start: document.positionAt(offset - typed.length), end: document.positionAt(offset) };
      const items = (parameters.value as { suggestions: Suggested[] }).suggestions.map((one, rank) => ({
        label: one.label,
        kind: ITEM_KINDS[one.type],
        detail: one.short_description,
        documentation: { kind: 'markdown', value: one.documentation },
        filterText: one.name,
        sortText: String(rank).padStart(5, '0'),
        textEdit: { range, newText: one.name_import ? `\\${one.name_import}` : one.name },
      }));
      return { isIncomplete: true, items };
    }),
    'textDocument/hover': atPosition('hover', ({ parameters }) => ({
      contents: { kind: 'plaintext', value: parameters.message },
    })),
    'textDocument/definition': atPosition('goto_definition', ({ parameters }, _, own) => {
      const path = String(parameters.path);
      const uri = path === pathOfUri(own) ? own : pathToFileURL(path).href;
      const start = (uri === own ? documents.get(own) : new TextDocument(textOnDisk(path) as ByteString))?.positionAt(
        Number(parameters.offset),
      );
      return { uri, range: { start, end: start } };
    }),
  };
}

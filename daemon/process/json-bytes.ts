import { isUtf8 } from 'node:buffer';
import { decodeDocument, utf16Order } from '../../index-store/files/documents.js';
import { bufferOfBytes, toBytes } from '../../php/text/bytes.js';

const BACKSLASH_OR_ESCAPED_BYTE = /\\\\|\\u(dc[89a-f][0-9a-f])/g;

export function parseJsonBytes(buffer: Buffer): unknown {
  return JSON.parse(decodeDocument(buffer));
}

/** The JSON of a reply. Bytes that are not UTF-8 go back raw to a client that sent them raw, and else escaped. */
export function replyJson(reply: unknown, request?: Buffer, indent?: number): string {
  const json = JSON.stringify(reply, null, indent);
  if (!request || isUtf8(request) || utf16Order(request)) return json;
  return json.replace(BACKSLASH_OR_ESCAPED_BYTE, (found, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : found,
  );
}

/** UTF-8, apart from the bytes that `decodeDocument` kept. */
export function encodeText(text: string): Buffer {
  return /[\udc80-\udcff]/.test(text) ? bufferOfBytes(toBytes(text)) : Buffer.from(text);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

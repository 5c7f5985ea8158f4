import { isUtf8 } from 'node:buffer';
import { bufferOfBytes, bytesOfBuffer, toBytes, toLosslessText } from '../php/text/bytes.js';

const BACKSLASH_OR_ESCAPED_BYTE = /\\\\|\\u(dc[89a-f][0-9a-f])/g;

/** JSON or YAML as people save it: UTF-8 or UTF-16, with or without a BOM. Other bytes are kept, for `toBytes`. */
export function decodeDocument(buffer: Buffer): string {
  const order = utf16Order(buffer);
  let text;
  if (order === 'little') text = buffer.toString('utf16le');
  else if (order === 'big') text = Buffer.from(buffer).swap16().toString('utf16le');
  else text = isUtf8(buffer) ? buffer.toString() : toLosslessText(bytesOfBuffer(buffer));
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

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

/** These documents start with an ASCII character, so without a BOM a zero byte tells. */
function utf16Order(buffer: Buffer): 'little' | 'big' | undefined {
  if (buffer.length === 0 || buffer.length % 2 !== 0) return undefined;
  if (buffer.readUInt16LE() === 0xfeff || buffer[1] === 0) return 'little';
  return buffer.readUInt16BE() === 0xfeff || buffer[0] === 0 ? 'big' : undefined;
}

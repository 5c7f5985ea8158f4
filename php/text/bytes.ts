declare const byteStringBrand: unique symbol;

/** Source text with one character for each byte, so that string indexes are the protocol's offsets. */
export type ByteString = string & { readonly [byteStringBrand]: true };

/** 0-based byte offsets; the end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

const NON_ASCII = /[\u0080-\uffff]/;
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /((?<![\ud800-\udbff])[\udc80-\udcff])/;
const UTF8_SEQUENCE_OR_HIGH_BYTE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function bytesOfBuffer(buffer: Buffer): ByteString {
  return buffer.toString('latin1') as ByteString;
}

export function bufferOfBytes(bytes: string): Buffer {
  return Buffer.from(bytes, 'latin1');
}

/** The UTF-8 bytes of ordinary text, with the bytes that `toLosslessText` escaped put back. */
export function toBytes(text: string): ByteString {
  if (!NON_ASCII.test(text)) return text as ByteString;
  return text
    .split(ESCAPED_BYTE)
    .map((piece, index) =>
      index % 2 ? String.fromCharCode(piece.charCodeAt(0) - ESCAPE_BASE) : bytesOfBuffer(Buffer.from(piece, 'utf8')),
    )
    .join('') as ByteString;
}

/** Bytes as text that `toBytes` restores exactly: a byte that is not UTF-8 becomes a lone surrogate. */
export function toLosslessText(bytes: string): string {
  if (!NON_ASCII.test(bytes)) return bytes;
  try {
    return strictUtf8.decode(bufferOfBytes(bytes));
  } catch {
    return bytes.replace(UTF8_SEQUENCE_OR_HIGH_BYTE, (found) =>
      found.length > 1 ? bufferOfBytes(found).toString('utf8') : String.fromCharCode(ESCAPE_BASE + found.charCodeAt(0)),
    );
  }
}

/** Bytes as ordinary text. What is not UTF-8 is read as Latin-1. */
export function toText(bytes: string): string {
  if (!NON_ASCII.test(bytes)) return bytes;
  try {
    return strictUtf8.decode(bufferOfBytes(bytes));
  } catch {
    return bytes;
  }
}

/* eslint-disable no-restricted-properties -- applied to ASCII letters only */
export function lowerAscii(bytes: string): string {
  return NON_ASCII.test(bytes) ? bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : bytes.toLowerCase();
}

export function upperAscii(bytes: string): string {
  return NON_ASCII.test(bytes) ? bytes.replace(/[a-z]+/g, (run) => run.toUpperCase()) : bytes.toUpperCase();
}
/* eslint-enable no-restricted-properties */

export function equalsIgnoringCase(a: string, b: string): boolean {
  return a === b || (a.length === b.length && lowerAscii(a) === lowerAscii(b));
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

/** Whether a byte can be part of a PHP name. */
export function isNameByte(code: number): boolean {
  const folded = code | 32;
  return (folded >= 97 && folded <= 122) || (code >= 48 && code <= 57) || code === 95 || code >= 128;
}

export function trimAscii(bytes: string): string {
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes.charCodeAt(start))) start++;
  while (end > start && isSpace(bytes.charCodeAt(end - 1))) end--;
  return bytes.slice(start, end);
}

/** An offset just past the last byte still counts, as a cursor at the end of a name does. */
export function touches(range: Range, offset: number): boolean {
  return range.start <= offset && offset <= range.end;
}

/** Without the space at either end. */
export function trimRange(source: string, { start, end }: Range): Range {
  while (start < end && isSpace(source.charCodeAt(start))) start++;
  while (start < end && isSpace(source.charCodeAt(end - 1))) end--;
  return { start, end };
}

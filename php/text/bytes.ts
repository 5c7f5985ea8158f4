declare const byteStringBrand: unique symbol;

/** Source text with one character for each byte, so that string indexes are the protocol's offsets. */
export type ByteString = string & { readonly [byteStringBrand]: true };

/** 0-based byte offsets; the end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

const NON_ASCII = /[\u0080-\uffff]/;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function bytesOfBuffer(buffer: Buffer): ByteString {
  return buffer.toString('latin1') as ByteString;
}

export function bufferOfBytes(bytes: string): Buffer {
  return Buffer.from(bytes, 'latin1');
}

/** The UTF-8 bytes of ordinary text. */
export function toBytes(text: string): ByteString {
  return NON_ASCII.test(text) ? bytesOfBuffer(Buffer.from(text, 'utf8')) : (text as ByteString);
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

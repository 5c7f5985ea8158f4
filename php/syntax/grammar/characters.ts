import { isNameByte, isSpace } from '../../text/bytes.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
export const BACKSLASH = 92;

const NAME_BYTES = Uint8Array.from({ length: 256 }, (_, code) => Number(isNameByte(code)));

/** 0 past the end, since the NaN of `charCodeAt` would slow every caller down. */
export function byteAt(source: string, offset: number): number {
  return offset < source.length ? source.charCodeAt(offset) : 0;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isNameStart(code: number): boolean {
  return NAME_BYTES[code] === 1 && code > 57;
}

export function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9;
}

export function endOfWord(source: string, offset: number): number {
  const length = source.length;
  while (offset < length && NAME_BYTES[source.charCodeAt(offset)] === 1) offset++;
  return offset;
}

export function endOfBlanks(source: string, offset: number): number {
  while (isBlank(byteAt(source, offset))) offset++;
  return offset;
}

export function endOfSpace(source: string, offset: number): number {
  while (isSpace(byteAt(source, offset))) offset++;
  return offset;
}

export function endOfLine(source: string, offset: number): number {
  while (offset < source.length && !isLineBreak(source.charCodeAt(offset))) offset++;
  return offset;
}

export function spansLines(source: string, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++) if (isLineBreak(byteAt(source, offset))) return true;
  return false;
}

/** Steps over one line break, if there is one. */
export function afterLineBreak(source: string, offset: number): number {
  if (byteAt(source, offset) === CARRIAGE_RETURN) offset++;
  return byteAt(source, offset) === LINE_FEED ? offset + 1 : offset;
}

import { byteAt, isDigit } from './characters.js';

const NUMBER =
  /0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|(?:\d+(?:_\d+)*(?:\.(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+(?:_\d+)*)?/iy;
const MAX_INTEGER = 2n ** 63n - 1n;

export function endOfNumber(source: string, start: number): number {
  let offset = start;
  while (isDigit(byteAt(source, offset))) offset++;
  const next = byteAt(source, offset);
  if (next !== 46 && next < 65) return offset;
  NUMBER.lastIndex = start;
  return NUMBER.test(source) ? NUMBER.lastIndex : offset;
}

/** The value is NaN for an octal number with an 8 or a 9. */
export function readNumber(text: string): { kind: 'IntLiteral' | 'FloatLiteral'; value: number } {
  if (text.length === 1) return { kind: 'IntLiteral', value: text.charCodeAt(0) - 48 };
  let digits = text.includes('_') ? text.replaceAll('_', '') : text;
  if (/^\d*[.e]/i.test(digits)) return { kind: 'FloatLiteral', value: Number(digits) };
  if (/^0\d/.test(digits)) digits = `0o${digits}`;
  const value = Number(digits);
  const overflows = value > 2 ** 63 || (value === 2 ** 63 && BigInt(digits) > MAX_INTEGER);
  return { kind: overflows ? 'FloatLiteral' : 'IntLiteral', value };
}

import type { StringLiteral } from '../../php/syntax/ast.js';

const SINGLE_QUOTED_ESCAPE = /\\[\\']/y;
const DOUBLE_QUOTED_ESCAPE = /\\(?:[\\"$nrtvef]|[0-7]{1,3}|x[\da-fA-F]{1,2})/y;

/** The quote that opens a string. A heredoc has none, and neither has a name in a template's tag. */
function quoteOf(source: string, { start, end, style }: StringLiteral): "'" | '"' | undefined {
  const first = start < end && style !== 'bare' ? source[start] : undefined;
  return first === "'" || first === '"' ? first : undefined;
}

/** A name as it must be written inside that string. */
export function spelledIn(source: string, string: StringLiteral, name: string): string {
  const quote = quoteOf(source, string);
  if (quote === '"') return name.replace(/["$\\]/g, '\\$&');
  return quote === "'" ? name.replace(/'|\\(?=['\\]|$)/g, '\\$&') : name;
}

/** Where a byte of a string's value is in the source. In `'a\\b'`, the value's `b` has index 2 and is at offset 4. */
export function sourceOffsetOf(source: string, string: StringLiteral, index: number): number {
  const quote = quoteOf(source, string);
  if (!quote) {
    const isHeredoc = string.style === 'heredoc' || string.style === 'nowdoc';
    return Math.min(isHeredoc ? offsetInHeredoc(source, string, index) : string.start + index, string.end);
  }
  const escape = quote === "'" ? SINGLE_QUOTED_ESCAPE : DOUBLE_QUOTED_ESCAPE;
  let offset = string.start + 1;
  for (let read = 0; read < index; read++) {
    escape.lastIndex = offset;
    offset += source[offset] === '\\' ? (escape.exec(source)?.[0].length ?? 1) : 1;
  }
  return Math.min(offset, string.end);
}

/** The value is the text less its indentation, so its bytes are found there in order. */
function offsetInHeredoc(source: string, { start, end, value }: StringLiteral, index: number): number {
  let offset = source.indexOf('\n', start);
  for (let read = 0; read <= index; read++) {
    offset++;
    while (read < value.length && offset < end && source[offset] !== value[read]) offset++;
  }
  return offset;
}

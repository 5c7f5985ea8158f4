import type { Reader } from './reader.js';
import type { Expression } from './tree.js';

const SINGLE_QUOTED_TEXT = /[^'\\]*(?:\\[^][^'\\]*)*/y;
const DOUBLE_QUOTED_TEXT = /[^"\\#]*(?:(?:\\[^]|#(?!\{))[^"\\#]*)*/y;
const LEAVES_ITS_TAG = /\n|[%}]\}|\{[{%]/;
const ESCAPED: Readonly<Record<string, string>> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** As in Twig, a backslash before any other letter is dropped: `'App\Cart'` is `AppCart`. */
function unescaped(text: string): string {
  return text.replace(/\\([^])/g, (_, letter: string) => ESCAPED[letter] ?? letter);
}

/** A string, or for `"Page #{number}"`, its parts joined. Undefined if no quote comes next. */
export function readString(reader: Reader, readExpression: () => Expression): Expression | undefined {
  const quote = reader.take(/['"]/y);
  if (!quote) return undefined;
  const { source } = reader;
  const pattern = quote.text === '"' ? DOUBLE_QUOTED_TEXT : SINGLE_QUOTED_TEXT;
  const parts: Expression[] = [];
  for (let start = quote.start; !reader.fault; start = reader.offset) {
    pattern.lastIndex = reader.offset;
    const text = pattern.exec(source)?.[0] ?? '';
    if (LEAVES_ITS_TAG.test(text)) reader.doubtfulString ??= quote.start;
    reader.offset += text.length;
    const isClosed = source[reader.offset] === quote.text;
    if (isClosed) reader.offset++;
    parts.push({ kind: 'string', value: unescaped(text), start, end: reader.offset });
    if (isClosed) break;
    if (source.startsWith('#{', reader.offset)) {
      reader.offset += '#{'.length;
      parts.push(readExpression());
      reader.expect('}');
    } else {
      reader.fail('the closing quote');
    }
  }
  // Twig lets a plain string follow an interpolated one with no operator between.
  const next = parts.length > 1 ? readString(reader, readExpression) : undefined;
  if (next) parts.push(next);
  if (parts.length === 1) return parts[0];
  return { kind: 'operation', operator: 'concat', operands: parts, start: quote.start, end: reader.offset };
}

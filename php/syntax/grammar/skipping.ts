// For an outline: stepping over bracketed code that declares nothing. At the least doubt, the code is parsed after all.
import { isNameByte } from '../../text/bytes.js';
import { WORD_END } from '../../text/identifiers.js';
import { byteAt, endOfLine, spansLines } from './characters.js';
import type { Parser } from './parser-state.js';
import { indentOfLine } from './recovery.js';

/** Each makes a declaration, or a generator. A closure and `::class` do neither. */
const TELLING_WORD = new RegExp(
  String.raw`(?:(?<!::)class|class_alias|define|enum|interface|trait|yield|function(?![ \t]*\())${WORD_END}`,
  'iy',
);

const [PLAIN, OPENS, CLOSES, QUOTE, SLASH, HASH, DOUBT, INITIAL] = [0, 1, 2, 3, 4, 5, 6, 7];
const ROLES = new Uint8Array(256);
for (const [chars, role] of [
  ['{[(', OPENS],
  ['}])', CLOSES],
  [`'"`, QUOTE],
  ['/', SLASH],
  ['#', HASH],
  ['`<?', DOUBT],
  ['cdeityfCDEITYF', INITIAL],
] as const)
  for (const char of chars) ROLES[char.charCodeAt(0)] = role;

/** Of a string that stays on its line and has no code with brackets of its own in it. Else -1. */
function endOfString(source: string, start: number): number {
  const quote = source.charCodeAt(start);
  for (let at = start + 1, inCode = false; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === quote) return inCode ? -1 : at + 1;
    if (code === 92) at++;
    else if (code === 10 || code === 13) return -1;
    else if (quote === 34 && (code === 123 || code === 125))
      inCode = code === 123 && (byteAt(source, at + 1) === 36 || byteAt(source, at - 1) === 36);
  }
  return -1;
}

function endOfComment(source: string, start: number): number {
  if (source.startsWith('/*', start)) {
    const close = source.indexOf('*/', start + 2);
    return close < 0 ? -1 : close + 2;
  }
  const end = endOfLine(source, start);
  return source.slice(start, end).includes('?>') ? -1 : end;
}

/** Just past the bracket that closes the one at `start`. Else -1. */
function endOfBrackets(source: string, start: number): number {
  const open: number[] = [];
  for (let at = start; at >= 0 && at < source.length;) {
    const code = source.charCodeAt(at);
    const role = ROLES[code];
    if (role === PLAIN) at++;
    else if (role === INITIAL) {
      const before = source.charCodeAt(at - 1);
      TELLING_WORD.lastIndex = at;
      if (!isNameByte(before) && before !== 36 && TELLING_WORD.test(source)) return -1;
      do at++;
      while (at < source.length && isNameByte(source.charCodeAt(at)));
    } else if (role === QUOTE) at = endOfString(source, at);
    else if (role === OPENS) {
      // `)` follows `(` in ASCII, and the other two come second after theirs.
      open.push(code === 40 ? 41 : code + 2);
      at++;
    } else if (role === CLOSES) {
      if (open.pop() !== code) return -1;
      at++;
      if (open.length === 0) return at;
    } else {
      const next = byteAt(source, at + 1);
      if (code === 96 || (code === 63 && next === 62) || (code === 60 && next === 60) || (role === HASH && next === 91))
        return -1;
      at = role === HASH || (role === SLASH && (next === 47 || next === 42)) ? endOfComment(source, at) : at + 1;
    }
  }
  return -1;
}

/** At a bracket. Whether it has been passed with all that it holds. The layout must agree, as a lost brace shows there. */
export function skipsBrackets(parser: Parser, ownerStart: number): boolean {
  const { source, start } = parser;
  const end = parser.isOutline ? endOfBrackets(source, start) : -1;
  if (end < 0 || (indentOfLine(source, end - 1) !== indentOfLine(source, ownerStart) && spansLines(source, start, end)))
    return false;
  parser.resumeAt(end);
  return true;
}

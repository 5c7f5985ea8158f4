// Reads a PHP name out of any text, however its backslashes are escaped, and writes another in the same way:
//
//     "new \\App\\Cart\n"     the name App\Cart, absolute, with `\\` between its segments
import type { Range } from '../../php/text/bytes.js';
import { isNameByteAt, QUALIFIED_WORD } from '../../php/text/identifiers.js';

/** The range has no leading or trailing backslashes. */
export interface WrittenName extends Range {
  /** With single backslashes. */
  readonly name: string;
  readonly separator: string;
  readonly isAbsolute: boolean;
  /** A separator follows, as in the prefix `App\Driver\`. */
  readonly isOpen: boolean;
}

export interface Escaping {
  /** Whether `\n` is a line break there. */
  readonly hasEscapes: boolean;
  /** For a name that shows no backslash of its own. */
  readonly separator: string;
}

export const UNESCAPED: Escaping = { hasEscapes: false, separator: '\\' };
export const ESCAPED: Escaping = { hasEscapes: true, separator: '\\\\' };

const EVERY_NAME = new RegExp(QUALIFIED_WORD, 'g');
const ESCAPE = /\\(?:\\|[nrtvef]|x[\da-fA-F]{2}|[0-7]{1,3})/g;
const OUTER_BACKSLASHES = /^(\\*)(.*?)(\\*)$/;

/** Puts spaces in place of `\n` and the like, so that offsets stay. */
export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (escape) => (escape === '\\\\' ? escape : ' '.repeat(escape.length)));
}

/** The whole name that a word is a segment of. */
export function nameAround(source: string, word: Range, escaping: Escaping): WrittenName | undefined {
  const continuesAt = (offset: number): boolean => isNameByteAt(source, offset) || source[offset] === '\\';
  let { start, end } = word;
  while (continuesAt(start - 1)) start--;
  while (continuesAt(end)) end++;
  const run = source.slice(start, end);
  const match = [...(escaping.hasEscapes ? withoutEscapes(run) : run).matchAll(EVERY_NAME)].find(
    ({ 0: text, index }) => start + index <= word.start && word.end <= start + index + text.length,
  );
  if (!match) return undefined;
  const [, leading = '', body = '', trailing = ''] = OUTER_BACKSLASHES.exec(match[0]) ?? [];
  const separator = /\\+/.exec(body)?.[0];
  const nameStart = start + match.index + leading.length;
  return {
    start: nameStart,
    end: nameStart + body.length,
    name: body.replace(/\\+/g, '\\'),
    separator: separator ?? (trailing || leading || escaping.separator),
    isAbsolute: leading !== '',
    // Fewer backslashes escape the next sign, as in the pattern `App\\Cart\:\:add`.
    isOpen: trailing.length >= (separator?.length ?? 1),
  };
}

export function speltLike({ separator }: WrittenName, name: string): string {
  return name.replaceAll('\\', separator);
}

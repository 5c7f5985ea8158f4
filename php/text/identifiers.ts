// The one definition of a PHP name. Every byte above 0x7f counts as a letter, so `\w` and `\b` fail on `$café`.
// The constants are sources of regular expressions. Build on them at module level, so that each compiles once.
import { isNameByte } from './bytes.js';

/** For use inside brackets, with more characters: `[${NAME_BYTES}$]`. */
export const NAME_BYTES = String.raw`\w\x80-\xff`;
export const NAME_BYTE = `[${NAME_BYTES}]`;
export const NAME_START = String.raw`[A-Za-z_\x80-\xff]`;
/** A name without a namespace or a `$`. */
export const IDENTIFIER = `${NAME_START}${NAME_BYTE}*`;
/** Unlike an identifier, it may start with a digit. */
export const WORD = `${NAME_BYTE}+`;
/** Words and backslashes in any order, so that a half-typed `App\` counts. */
export const QUALIFIED_WORD = String.raw`[${NAME_BYTES}\\]+`;
/** In place of `\b` before a name. */
export const WORD_START = `(?<!${NAME_BYTE})`;
/** In place of `\b` after a name. */
export const WORD_END = `(?!${NAME_BYTE})`;

const ONLY_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`);
const ONLY_WORD = new RegExp(`^${WORD}$`);
const ONLY_QUALIFIED_WORD = new RegExp(`^${QUALIFIED_WORD}$`);
const EVERY_WORD = new RegExp(WORD, 'g');
const EVERY_SIGN = new RegExp(`[^${NAME_BYTES}]`, 'g');

export function isIdentifier(text: string): boolean {
  return ONLY_IDENTIFIER.test(text);
}

export function isWord(text: string): boolean {
  return ONLY_WORD.test(text);
}

export function isQualifiedWord(text: string): boolean {
  return ONLY_QUALIFIED_WORD.test(text);
}

/** False outside the text. */
export function isNameByteAt(text: string, offset: number): boolean {
  return isNameByte(text.charCodeAt(offset));
}

export function wordsIn(text: string): string[] {
  return text.match(EVERY_WORD) ?? [];
}

/** Where the word that runs up to an offset starts; the offset itself if there is none. */
export function wordStart(text: string, offset: number): number {
  let start = offset;
  while (isNameByteAt(text, start - 1)) start--;
  return start;
}

/** Where the word that runs on from an offset ends; the offset itself if there is none. */
export function wordEnd(text: string, offset: number): number {
  let end = offset;
  while (isNameByteAt(text, end)) end++;
  return end;
}

/** The source of a pattern that finds the text as it is. */
export function escaped(text: string): string {
  return text.replace(EVERY_SIGN, '\\$&');
}

/** The source of a pattern that finds a text where it is not part of a longer name: `$caf`, but not in `$café`. */
export function wholeWord(text: string): string {
  const written = escaped(text);
  const end = isNameByteAt(text, text.length - 1) ? WORD_END : '';
  // The start is checked last, so that a search can skip ahead to the text itself.
  const start = isNameByteAt(text, 0) ? `(?<!${NAME_BYTE}${written})` : '';
  return written + end + start;
}

export function hasWholeWord(text: string, word: string): boolean {
  return new RegExp(wholeWord(word)).test(text);
}

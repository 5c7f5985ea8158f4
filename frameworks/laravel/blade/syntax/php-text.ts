// Looks at a piece of PHP inside a template for its strings and brackets alone.
import { type ByteString, parse } from '../../../../daemon/api/index.js';

/** A comment of Blade's or PHP's, a string that may lack its end, or a bracket. */
const TOKEN =
  /\{\{--[^]*?--\}\}|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\n]*|'(?:[^'\\]|\\[^])*'?|"(?:[^"\\]|\\[^])*"?|[()[\]{}]/g;
const WHOLE_STRING = /^(?:'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")$/;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
/** Longer arguments than this are taken for a parenthesis that was never closed. */
const MAX_ARGUMENT_BYTES = 50_000;

export function isValidPhp(statements: string): boolean {
  return parse(`<?php ${statements}` as ByteString).errors.length === 0;
}

/** Where the parenthesis that opens at an offset is closed. */
export function closingParenthesis(source: string, open: number): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of source.slice(open, open + MAX_ARGUMENT_BYTES).matchAll(TOKEN)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return open + index;
  }
  return undefined;
}

export interface Mending {
  /** How much of the code to keep. What follows a bracket that closes nothing is left out. */
  readonly length: number;
  /** What closes the strings and brackets that are still open there. */
  readonly closers: string;
}

/** For `route('home`, the closers are `')`. */
export function mendingOf(code: string): Mending {
  const open: string[] = [];
  const upTo = (length: number, quote = ''): Mending => ({ length, closers: quote + open.reverse().join('') });
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    const closer = CLOSERS.get(token);
    if (closer) open.push(closer);
    else if (token === open.at(-1)) open.pop();
    else if (/^[)\]}]$/.test(token)) return upTo(index);
    else if (/^['"]/.test(token) && !WHOLE_STRING.test(token)) {
      const firstLine = token.replace(/\\*(?:\r?\n[^]*)?$/, '');
      return upTo(index + firstLine.length, token.charAt(0));
    }
  }
  return upTo(code.length);
}

// Finds where one echo, directive or `wire:` attribute ends. A half-typed one ends before the next markup:
//
//     <p>{{ $post-></p>        the echo ends before `</p>`, though a later line has `}}`
import { IDENTIFIER } from '../../../../daemon/api/index.js';
import { closingParenthesis, isValidPhp } from './php-text.js';
import type { DirectiveTag, EchoTag, WireTag } from './tags.js';

const ECHO_CLOSERS = new Map([
  ['{{{', '}}}'],
  ['{{', '}}'],
  ['{!!', '!!}'],
]);
/** Unusual inside PHP, and usual after it. It starts only where white space does, so a long run of that is read once. */
const MARKUP = /(?<!\s)\s*(?:<\/\w|\{\{(?!--)|\{!!|(?=<[\w?]|@\w)(?<=\n[^\S\n]*)|(?<=\s)@end\w)/;
export const BLADE_COMMENT = /\{\{--[^]*?--\}\}/g;
/** A half-typed tag takes no more than this with it. */
const MAX_UNCLOSED_BYTES = 2000;

/** Whether the code runs into the markup after it. Valid code may have markup in its strings. */
export function overruns(code: string): boolean {
  const bare = code.replace(BLADE_COMMENT, '');
  return MARKUP.test(bare) && !isValidPhp(`f(${bare.replace(/;\s*$/, '')}\n);`) && !isValidPhp(`foreach (${bare});`);
}

/** Code that lacks its closer ends with its line, unless that line plainly goes on. */
export function endOfUnclosed(source: string, start: number): number {
  const rest = source.slice(start, start + MAX_UNCLOSED_BYTES);
  const ends = [rest.search(MARKUP), rest.search(/(?<![,([\s])[ \t]*\r?\n/), rest.length];
  return start + Math.min(...ends.filter((end) => end >= 0));
}

/** For statements that lack their closer, which may take several lines. */
export function endBeforeMarkup(source: string, start: number): number {
  const rest = source.slice(start, start + MAX_UNCLOSED_BYTES);
  const length = rest.search(MARKUP);
  return start + (length < 0 ? rest.length : length);
}

export function readEcho(source: string, start: number, opener: string): EchoTag {
  const closer = ECHO_CLOSERS.get(opener) ?? '';
  const from = start + opener.length;
  const close = closerOutsideComments(source, closer, from);
  if (close < 0 && opener === '{{{') return readEcho(source, start, '{{');
  if (close >= 0 && !overruns(source.slice(from, close)))
    return { kind: 'echo', start, end: close + closer.length, code: { start: from, end: close }, closed: 'yes' };
  const end = endOfUnclosed(source, from);
  return { kind: 'echo', start, end, code: { start: from, end }, closed: close < 0 ? 'never' : 'no' };
}

/** Blade takes comments out before it looks for the end of an echo. */
function closerOutsideComments(source: string, closer: string, from: number): number {
  const close = source.indexOf(closer, from);
  const comment = source.slice(from, Math.max(from, close)).indexOf('{{--');
  const commentEnd = comment < 0 ? -1 : source.indexOf('--}}', from + comment + 4);
  return commentEnd < 0 ? close : closerOutsideComments(source, closer, commentEnd + 4);
}

const OPENING_PARENTHESIS = /[ \t]*\(/y;

export function bareDirective(start: number, name: string): DirectiveTag {
  return { kind: 'directive', name, start, end: start + 1 + name.length, code: undefined, isClosed: true };
}

export function readDirective(source: string, start: number, name: string): DirectiveTag {
  const bare = bareDirective(start, name);
  OPENING_PARENTHESIS.lastIndex = bare.end;
  if (!OPENING_PARENTHESIS.test(source)) return bare;
  const from = OPENING_PARENTHESIS.lastIndex;
  const close = closingParenthesis(source, from - 1);
  if (close !== undefined && !overruns(source.slice(from, close)))
    return { ...bare, end: close + 1, code: { start: from, end: close } };
  const end = endOfUnclosed(source, from);
  return { ...bare, end, code: { start: from, end }, isClosed: false };
}

const BINDS_PROPERTY = /^(?:model|show|text)\b/;
const NAMES_NO_MEMBER =
  /^(?:key|id|ref|loading|dirty|offline|ignore|navigate|current|cloak|confirm|transition|stream|replace|island|bind|sort[\w:-]*[:.])/;
const PROPERTY_PATH = new RegExp(String.raw`${IDENTIFIER}(?:\.${IDENTIFIER})*(?=[."'\r\n]|$)`, 'y');
const ACTION = new RegExp(String.raw`${IDENTIFIER}(?=[ \t]*(?:[("'\r\n]|$))`, 'y');

/** `directive` is what follows `wire:`, and `start` is where the attribute's value starts. */
export function readWire(source: string, directive: string, start: number): WireTag | undefined {
  if (NAMES_NO_MEMBER.test(directive)) return undefined;
  const isCall = !BINDS_PROPERTY.test(directive);
  const pattern = isCall ? ACTION : PROPERTY_PATH;
  pattern.lastIndex = start;
  return pattern.test(source) ? { kind: 'wire', start, end: pattern.lastIndex, isCall } : undefined;
}

// Finds the calls that fire hooks and those that listen to them. WordPress has thousands in hundreds of files, so the
// text is searched and nothing is parsed. In a name, `*` stands for what is computed:
//
//     do_action("save_post_{$post->post_type}", $id);        fires `save_post_*`
import { derived, type Location, type Reflector, WORD, WORD_START } from '../../daemon/api/index.js';

export const FIRING_FUNCTIONS = ['do_action', 'apply_filters'].flatMap((name) => [
  name,
  `${name}_ref_array`,
  `${name}_deprecated`,
]);
export const LISTENING_FUNCTIONS = ['add_action', 'add_filter'];

export interface HookCall extends Location {
  readonly name: string;
  readonly function: string;
  /** The offset where the name's argument ends. It starts at `offset`, or at the quote before that. */
  readonly end: number;
  /** The docblock above a call that fires, unless it only says where the hook is documented. */
  readonly doc?: { readonly start: number; readonly end: number };
}

const STRING = String.raw`'[^'\n]*'|"[^"\n]*"`;
const CALL = new RegExp(
  String.raw`${WORD_START}(${[...FIRING_FUNCTIONS, ...LISTENING_FUNCTIONS].join('|')})\s*\(\s*(?:hook_name:\s*)?` +
    String.raw`((?:${STRING}|\([^()]{0,200}\)|[^,;()'"]){1,200})`,
  'g',
);
const PIECE = new RegExp(String.raw`${STRING}|(?:\[[^\]]*\]|\([^()]*\)|[^'".\s])+`, 'g');
const INTERPOLATED = new RegExp(String.raw`\{\$[^}]*\}|\$\{[^}]*\}|\$${WORD}(?:->${WORD}|\[[^\]]*\])?`, 'g');
const COMMENT_BEFORE = /^\s*(?:\*|#)|(?:^|\s)\/\/|\/\*(?!.*\*\/)/;
/** A docblock may stand above the statement, which begins a little before the call. */
const MAX_DISTANCE_OF_DOC = 200;
/** A name with less literal text than this, such as `"{$type}_{$id}"`, would fit any hook. */
const MIN_LITERAL_LENGTH = 4;
const BYTES_PER_CALL = 200;

export const hookCallsIn = derived<readonly HookCall[], string>(
  (reflector, path) => {
    const text = reflector.textOf(path) ?? '';
    return [...text.matchAll(CALL)].flatMap(({ 0: whole, 1: called = '', 2: argument = '', index }) => {
      const name = nameSpelledBy(argument);
      const lineBefore = text.slice(text.lastIndexOf('\n', index) + 1, index);
      if (!/[^*]/.test(name) || COMMENT_BEFORE.test(lineBefore)) return [];
      const start = index + whole.length - argument.length;
      const offset = /^['"]/.test(argument) ? start + 1 : start;
      const doc = FIRING_FUNCTIONS.includes(called) ? docblockBefore(text, index) : undefined;
      return { path, offset, end: start + argument.trimEnd().length, name, function: called, doc };
    });
  },
  { fallback: [], bytesOf: (calls) => calls.length * BYTES_PER_CALL },
);

export const allFirings = derived((reflector) => callsOf(reflector, FIRING_FUNCTIONS), { fallback: [] });
export const allListeners = derived((reflector) => callsOf(reflector, LISTENING_FUNCTIONS), { fallback: [] });
const computedFirings = derived((reflector) => allFirings(reflector).filter(isComputed), { fallback: [] });

export function isFiring(call: HookCall): boolean {
  return FIRING_FUNCTIONS.includes(call.function);
}

export function isFilter(functionName: string): boolean {
  return functionName.includes('filter');
}

export function isComputed({ name }: Pick<HookCall, 'name'>): boolean {
  return name.includes('*');
}

/** The calls that spell the name out. Only the files that have its words are read. */
export function firingsNamed(reflector: Reflector, name: string): HookCall[] {
  const firingFiles = new Set(filesCalling(reflector, FIRING_FUNCTIONS));
  const paths = reflector.filesMentioning(name).filter((path) => firingFiles.has(path));
  const calls = paths.flatMap((path) => hookCallsIn(reflector, path));
  return documentedFirst(calls.filter((call) => call.name === name && isFiring(call)));
}

/** Those that spell the name out, or else those of the closest computed name. */
export function firingsOf(reflector: Reflector, name: string): HookCall[] {
  if (isComputed({ name })) return documentedFirst(allFirings(reflector).filter((call) => mayBeSame(name, call.name)));
  const exact = firingsNamed(reflector, name);
  if (exact.length > 0) return exact;
  const fitting = computedFirings(reflector).filter((call) => fits(call.name, name));
  const closest = Math.max(...fitting.map((call) => literalLength(call.name)));
  return documentedFirst(fitting.filter((call) => literalLength(call.name) === closest));
}

export function listenersOf(reflector: Reflector, name: string): HookCall[] {
  const isHeard = (listener: HookCall): boolean => {
    if (listener.name === name) return true;
    // `add_action('save_post_meta')` belongs to `"save_post_{$type}"` only if nothing fires it by its own name.
    return fits(name, listener.name) && !isComputed(listener) && firingsNamed(reflector, listener.name).length === 0;
  };
  const listeners = allListeners(reflector);
  const heard = listeners.filter(isHeard);
  return heard.length > 0 ? heard : listeners.filter((listener) => fits(listener.name, name));
}

function filesCalling(reflector: Reflector, functions: readonly string[]): string[] {
  return [...new Set(functions.flatMap((name) => reflector.filesMentioning(name)))].sort();
}

function callsOf(reflector: Reflector, functions: readonly string[]): readonly HookCall[] {
  return filesCalling(reflector, functions)
    .flatMap((path) => hookCallsIn(reflector, path))
    .filter((call) => functions.includes(call.function));
}

function nameSpelledBy(argument: string): string {
  const pieces = (argument.match(PIECE) ?? []).map((piece) => {
    if (piece.startsWith("'")) return piece.slice(1, -1);
    return piece.startsWith('"') ? piece.slice(1, -1).replace(INTERPOLATED, '*') : '*';
  });
  return pieces.join('').replace(/\*+/g, '*');
}

function docblockBefore(text: string, offset: number): HookCall['doc'] {
  const before = text.slice(Math.max(0, offset - MAX_DISTANCE_OF_DOC), offset);
  const between = before.slice(before.lastIndexOf('*/') + 2);
  if (!before.includes('*/') || /[;{}]/.test(between)) return undefined;
  const end = offset - between.length;
  const start = text.lastIndexOf('\n', text.lastIndexOf('/**', end)) + 1;
  const comment = text.slice(start, end);
  const isOwn = comment.indexOf('*/') === comment.length - 2 && !comment.includes(' is documented in ');
  return isOwn && comment.includes('/**') ? { start: start + comment.indexOf('/**'), end } : undefined;
}

function documentedFirst(calls: HookCall[]): HookCall[] {
  return calls.sort((a, b) => Number(b.doc !== undefined) - Number(a.doc !== undefined));
}

function literalLength(name: string): number {
  return name.replaceAll('*', '').length;
}

function mayBeSame(computed: string, other: string): boolean {
  return computed === other || fits(computed, other);
}

function fits(computed: string, name: string): boolean {
  if (!computed.includes('*') || literalLength(computed) < MIN_LITERAL_LENGTH) return false;
  const [first = '', ...others] = computed.split('*');
  const last = others.pop() ?? '';
  if (!name.startsWith(first)) return false;
  let position = first.length;
  for (const piece of others) {
    position = name.indexOf(piece, position + 1);
    if (position < 0) return false;
    position += piece.length;
  }
  return name.endsWith(last) && name.length - last.length > position;
}

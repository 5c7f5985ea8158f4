// A path that does not say which folder it starts from, such as `lib/Oar.php` or the end of `ROOT . '/lib/Oar.php'`.
// It is tried from the folder of the file that has it and from the project's root, and then as the end of a moved path.
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isWithin } from '../../../../index-store/files/paths.js';
import { statOf } from '../../../../index-store/files/stamp.js';
import { toBytes, toText, type Range } from '../../../../php/text/bytes.js';
import { NAME_BYTES } from '../../../../php/text/identifiers.js';
import type { FileSearch } from '../findings.js';
import { fileLeaving, newPathOf, outermostMoves } from './path-changes.js';

const PATH_BYTE = new RegExp(`[${NAME_BYTES}./-]`);
/** Signs that would need escaping in some kind of string. */
const UNSAFE_IN_STRING = /['"\\$]/;

export interface PathVerdict {
  /** What the path leads to now. */
  readonly target: string;
  /** False if it only fits the end of the target. */
  readonly isExact: boolean;
  /** What it has to become, as bytes. Undefined for a folder that stays while `leaver` leaves it. */
  readonly rewritten?: string;
  readonly leaver?: string;
}

export interface PathReading {
  /** Known text that comes before it, such as a constant's value. */
  readonly prefix?: string;
  /** It is read from its file's folder, so it breaks when that file moves. */
  readonly isFromOwnFolder?: boolean;
}

/** The whole path that a word is part of, without a full stop that ends a sentence. */
export function pathAround(source: string, word: Range): Range {
  let { start, end } = word;
  while (PATH_BYTE.test(source.charAt(start - 1))) start--;
  while (PATH_BYTE.test(source.charAt(end))) end++;
  while (end > word.end && source[end - 1] === '.' && !/[./]/.test(source.charAt(end - 2))) end--;
  return { start, end };
}

/** Undefined if the path is not touched by the moves. */
export function judgePath(search: FileSearch, bytes: string, reading: PathReading = {}): PathVerdict | undefined {
  const { paths } = search.changes;
  const { root } = search.view;
  const written = toText(bytes);
  const prefix = toText(reading.prefix ?? '');
  const ownFolder = dirname(search.path);
  const starts = [
    [ownFolder, dirname(newPathOf(paths, search.path))],
    [root, root],
    ...(isAbsolute(written) && isWithin(root, written) ? [['/', '/'] as const] : []),
  ] as const;
  for (const [start, newStart] of starts) {
    const target = resolve(join(start, prefix + written));
    if (!statOf(target)) continue;
    const newTarget = newPathOf(paths, target);
    const leaver = newTarget === target && target !== root ? fileLeaving(paths, target) : undefined;
    if (leaver !== undefined && /\w\/?$/.test(written)) return { target, isExact: true, leaver };
    if (newTarget === target && !reading.isFromOwnFolder) return undefined;
    const base = newPathOf(paths, resolve(join(newStart, prefix)));
    if (resolve(join(base, written)) === newTarget) return undefined;
    return { target, isExact: true, rewritten: speltLike(written, relative(base, newTarget)) };
  }
  return judgeEnding(search, written);
}

function judgeEnding({ changes: { paths } }: FileSearch, written: string): PathVerdict | undefined {
  const ending = written.replace(/^(?:\.{0,2}\/)+/, '').replace(/\/$/, '');
  for (const [from] of outermostMoves(paths)) {
    // The start of the path may be any folder above what moves.
    for (let base = dirname(from); ending !== '' && base !== dirname(base); base = dirname(base)) {
      const target = join(base, ending);
      if (!isWithin(from, target) || !statOf(target)) continue;
      const lead = written.slice(0, written.indexOf(ending));
      const rest = speltLike(written.slice(lead.length), relative(base, newPathOf(paths, target)));
      return { target, isExact: false, rewritten: toBytes(lead) + rest };
    }
  }
  return undefined;
}

/** Keeps the old path's `./` or `/` at the start, and its `/` at the end. */
export function speltLike(old: string, path: string): string {
  const lead = /^\.?\//.exec(old)?.[0] ?? '';
  if (path === '') return old.endsWith('/') ? lead || './' : lead.slice(0, -1);
  return toBytes((lead === './' && path.startsWith('../') ? '' : lead) + path + (old.endsWith('/') ? '/' : ''));
}

export function followPath(search: FileSearch, range: Range, verdict: PathVerdict): void {
  const { rewritten } = verdict;
  if (rewritten === undefined || UNSAFE_IN_STRING.test(rewritten)) doubtPath(search, range, verdict);
  else search.findings.follow(range, rewritten);
}

export function doubtPath({ view, findings }: FileSearch, range: Range, verdict: PathVerdict): void {
  const { target, leaver, rewritten } = verdict;
  const shown = (path: string): string => relative(view.root, path);
  if (leaver !== undefined) return findings.doubtOnce(range, `${shown(leaver)} leaves the folder ${shown(target)}`);
  const fix = rewritten === undefined || UNSAFE_IN_STRING.test(rewritten) ? undefined : rewritten;
  findings.doubt(range, `this may be the path of ${shown(target)}`, fix);
}

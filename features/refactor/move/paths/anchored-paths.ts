// A path that is built on `__DIR__` or `__FILE__` leads to the same file after either end of it moves:
//
//     require __DIR__ . '/../data/rates.php';     one folder deeper:     require __DIR__ . '/../../data/rates.php';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isWithin } from '../../../../index-store/files/paths.js';
import { statOf } from '../../../../index-store/files/stamp.js';
import { spelledPath } from '../../../../php/inference/outside/spelled-paths.js';
import type { Expression, Node } from '../../../../php/syntax/ast.js';
import { calledFunction, textOf } from '../../../../php/syntax/lookup.js';
import { toBytes, toText, type Range } from '../../../../php/text/bytes.js';
import { contentRange, isText, partsOf, wholeStringAround } from '../concatenation.js';
import type { PhpSearch } from '../text/php-strings.js';
import { doubtComputedPath } from './computed-paths.js';
import { fileLeaving, newPathOf } from './path-changes.js';
import { doubtPath, followPath, speltLike } from './written-path.js';

/** Functions that get at the folder through `__FILE__`, such as WordPress's `plugin_dir_path()`. */
const READS_FOLDER = /dir|path|url|plugin|hook|^define$/;

/** The literal text after the anchor, up to the first part that is not known. */
interface Tail {
  readonly parts: readonly Node[];
  /** The whole segments, which name a file or folder. */
  readonly known: string;
  /** What follows them, with `*` for each part that is not known. */
  readonly rest: string;
}

/** `path` ends at a `__DIR__` or `__FILE__`. */
export function followAnchoredPath(search: PhpSearch, pathOfConstant: readonly Node[]): void {
  const path = withDirnameCalls(pathOfConstant);
  const anchor = path.at(-1) as Expression;
  const { paths } = search.changes;
  const newOwnPath = newPathOf(paths, search.path);
  const [start, newStart] = [spelledPath(anchor, search.path), spelledPath(anchor, newOwnPath)];
  if (start === undefined || newStart === undefined) return;
  if (start === search.path) return judgeOwnFile(search, path);
  const parts = partsOf(wholeStringAround(path).at(-1));
  const tail = tailOf(start, parts.slice(parts.indexOf(anchor) + 1));
  const target = resolve(start + tail.known);
  const newTarget = newPathOf(paths, target);
  const isOwnFolder = target === dirname(search.path) && !/^\/[^*]/.test(tail.rest);

  if (resolve(newStart + tail.known) === newTarget) {
    if (isOwnFolder && tail.rest === '' && depthOf(start) !== depthOf(newStart))
      search.findings.doubt(anchor, 'the folder changes depth, and a path that leaves it may be built on this');
    else if (newTarget === target) judgeFolderThatStays(search, anchor, target, tail);
  } else if (isOwnFolder) {
    const fix = anchorFor(newOwnPath, start);
    search.findings.doubt(anchor, 'the file moves to another folder, so this gets a new value', fix);
  } else if (tail.parts.length === 0 || tail.known === '') {
    search.findings.follow(anchor, anchorFor(newOwnPath, newTarget));
  } else {
    // `dirname(__DIR__, 2) . '/data'` reads better than `dirname(__DIR__) . '/../data'`.
    const keepsStart = anchor.kind === 'FunctionCall' && start !== dirname(search.path) && isWithin(start, newOwnPath);
    if (keepsStart && start !== newStart) search.findings.follow(anchor, anchorFor(newOwnPath, start));
    rewriteTail(search, tail, target, speltLike(tail.known, relative(keepsStart ? start : newStart, newTarget)));
  }
}

function withDirnameCalls(path: readonly Node[]): readonly Node[] {
  const call = path.at(-4);
  const isInDirname = calledFunction(call) === 'dirname' && spelledPath(call as Expression, '/') !== undefined;
  return isInDirname ? withDirnameCalls(path.slice(0, -3)) : path;
}

function depthOf(folder: string): number {
  return folder.split(sep).length;
}

export function literalOf(part: Node): string | undefined {
  if (isText(part)) return toText(part.value);
  return part.kind === 'ConstantFetch' && part.name.text.endsWith('DIRECTORY_SEPARATOR') ? '/' : undefined;
}

function tailOf(start: string, following: readonly Node[]): Tail {
  const texts = following.map(literalOf);
  const count = texts.includes(undefined) ? texts.indexOf(undefined) : texts.length;
  const whole = texts.map((text) => text ?? '*').join('');
  const [literal = ''] = /^\/[^*?{[%]*/.exec(whole) ?? [];
  const isComplete = literal === whole || statOf(start + literal)?.isDirectory();
  const known = (isComplete ? literal : literal.slice(0, literal.lastIndexOf('/'))).replace(/\/$/, '');
  return { parts: following.slice(0, count), known, rest: whole.slice(known.length) };
}

/** Code for a folder, in the file at `ownPath`. */
function anchorFor(ownPath: string, folder: string): string {
  const way = relative(dirname(ownPath), folder);
  const steps = way.split(sep);
  if (way === '') return '__DIR__';
  if (steps.some((step) => step !== '..')) return `__DIR__ . ${quoted(toBytes(`/${way}`))}`;
  return steps.length === 1 ? 'dirname(__DIR__)' : `dirname(__DIR__, ${steps.length})`;
}

function quoted(bytes: string): string {
  return `'${bytes.replace(/['\\]/g, '\\$&')}'`;
}

function rewriteTail(search: PhpSearch, { parts, known }: Tail, target: string, rewritten: string): void {
  const { file } = search.analysis.document;
  const [first, last] = [parts[0], parts.at(-1)];
  const old = toBytes(known);
  if (!first || !last || rewritten === old) return;
  const content = isText(first) ? contentRange(file, first) : undefined;
  const whole: Range = { start: first.start, end: last.end };
  if (content && textOf(file, content).startsWith(old)) {
    followPath(search, { start: content.start, end: content.start + old.length }, { target, isExact: true, rewritten });
  } else if (parts.some(({ kind }) => kind === 'StringPart')) {
    doubtPath(search, whole, { target, isExact: true });
  } else {
    search.findings.follow(whole, quoted(rewritten + toBytes(parts.map(literalOf).join('').slice(known.length))));
  }
}

/** The path still leads to its folder, but a file that it was meant to reach may be gone from there. */
function judgeFolderThatStays(search: PhpSearch, anchor: Node, target: string, { known, rest, parts }: Tail): void {
  const range = parts[0] ?? anchor;
  const isGlob = parts.some((part) => literalOf(part)?.includes('*'));
  if (rest.includes('*')) return doubtComputedPath(search, range, join(target, rest), isGlob);
  const leaver = /\w$/.test(known) ? fileLeaving(search.changes.paths, target) : undefined;
  if (leaver !== undefined) doubtPath(search, range, { target, isExact: true, leaver });
}

/** `__FILE__` still is the file. It matters where it is kept or handed on for the sake of its folder. */
function judgeOwnFile({ changes, findings, path: ownPath }: PhpSearch, path: readonly Node[]): void {
  const [node, parent] = [path.at(-1), path.at(-2)];
  const newFolder = dirname(newPathOf(changes.paths, ownPath));
  const movesWithFolder = newPathOf(changes.paths, dirname(ownPath)) === newFolder;
  const isKept = ['Assignment', 'ConstantItem', 'PropertyItem', 'Return'].includes(parent?.kind ?? '');
  if (node && !movesWithFolder && (isKept || READS_FOLDER.test(calledFunction(path.at(-4)) ?? '')))
    findings.doubt(node, 'the file moves to another folder, so this gets a new value');
}

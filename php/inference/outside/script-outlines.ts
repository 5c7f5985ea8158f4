// What a file shares with other files, by syntax alone: the variables that it sets, and the files that it includes.
// It takes no types, so files that include each other cannot make a cycle here.
import { sameData } from '../../derived/same-data.js';
import { derived } from '../../reflection/derived.js';
import { accessAt, mayChange, replacesValue } from '../../syntax/access.js';
import type { Construct, Node, SourceFile } from '../../syntax/ast.js';
import { forEachChild } from '../../syntax/walk.js';
import type { Range } from '../../text/bytes.js';
import { fileIncludedBy, type IncludedFile } from './included-files.js';
import { pathPattern } from './spelled-paths.js';

/** The `owner` of what stands in no function. */
export const TOP_LEVEL = -1;

export interface IncludeSite extends Range {
  /** The start of the function that it stands in. */
  readonly owner: number;
  readonly pattern: string;
  readonly file: IncludedFile | undefined;
  /** No condition or loop is around it. */
  readonly isSure: boolean;
}

/** A change to a global: at the top level, through `$GLOBALS`, or in a function that has `global $name`. */
export interface GlobalWrite extends Range {
  readonly name: string;
  readonly isAtTopLevel: boolean;
  /** It gives the variable a whole new value, unlike `$a[] = 1` and `$a++`. */
  readonly isAssignment: boolean;
  readonly isSure: boolean;
}

export interface ScriptOutline {
  readonly includes: readonly IncludeSite[];
  readonly writes: readonly GlobalWrite[];
}

const EMPTY: ScriptOutline = { includes: [], writes: [] };
const BYTES_PER_ENTRY = 120;
const SHARING_WORD = /\b(?:global|GLOBALS|require|include)(?:_once)?\b/i;
const BRANCHING: ReadonlySet<Node['kind']> = new Set([
  'If',
  'Switch',
  'While',
  'For',
  'Foreach',
  'Catch',
  'Ternary',
  'Match',
  'Binary',
]);

export const scriptOutline = derived<ScriptOutline, string>(
  (reflector, path) => {
    const file = reflector.declaringFile(path)?.file;
    if (!file || file.template) return EMPTY;
    const { includes, writes } = sharedCodeIn(file);
    const sites = includes.map(({ node: { start, end, operand }, ...place }) => ({
      start,
      end,
      ...place,
      pattern: pathPattern(operand, path, reflector),
      file: fileIncludedBy(operand, path, reflector),
    }));
    return { includes: sites, writes };
  },
  {
    fallback: EMPTY,
    isSame: sameData,
    bytesOf: ({ includes, writes }) => (includes.length + writes.length) * BYTES_PER_ENTRY,
  },
);

/** The name in `$GLOBALS['name']`. */
export function nameInGlobals(node: Node): string | undefined {
  const isInGlobals = node.kind === 'OffsetAccess' && node.target.kind === 'Variable' && node.target.name === 'GLOBALS';
  return isInGlobals && node.offset?.kind === 'StringLiteral' ? node.offset.value : undefined;
}

interface SharedCode {
  readonly includes: { readonly node: Construct; readonly owner: number; readonly isSure: boolean }[];
  readonly writes: GlobalWrite[];
}

function sharedCodeIn(file: SourceFile): SharedCode {
  const found: SharedCode = { includes: [], writes: [] };
  const path: Node[] = [];
  const isSure = (owner: number): boolean => !path.some(({ kind, start }) => start >= owner && BRANCHING.has(kind));

  const noteWrite = (name: string, { start, end }: Range, owner: number): void => {
    const access = accessAt(path);
    if (!mayChange(access) || access.kind === 'unset' || path.at(-2)?.kind === 'Global') return;
    const isAtTopLevel = owner === TOP_LEVEL;
    found.writes.push({ start, end, name, isAtTopLevel, isAssignment: replacesValue(access), isSure: isSure(owner) });
  };

  const visit = (node: Node, owner: number, globals: Set<string>): void => {
    const isFunction = 'parameters' in node;
    if (isFunction && !SHARING_WORD.test(file.source.slice(node.start, node.end))) return;
    path.push(node);
    const ownName = node.kind === 'Variable' && node.name !== 'GLOBALS' ? node.name : undefined;
    if (ownName !== undefined && path.at(-2)?.kind === 'Global') globals.add(ownName);
    const isGlobal = ownName !== undefined && (owner === TOP_LEVEL || globals.has(ownName));
    const name = isGlobal ? ownName : nameInGlobals(node);
    if (name) noteWrite(name, node, owner);
    if (node.kind === 'Include') found.includes.push({ node, owner, isSure: isSure(owner) });
    const innerGlobals = isFunction ? new Set<string>() : globals;
    forEachChild(node, (child) => visit(child, isFunction ? node.start : owner, innerGlobals));
    path.pop();
  };
  visit(file, TOP_LEVEL, new Set());
  return found;
}

// A name with backslashes, in a string, a template or a config file:
//
//     'App\Cart@show'      followed
//     prefix: App\Entity   followed if the namespace moves whole, and a doubt if a class leaves it
//     O:8:"App\Cart"       a doubt, as it is stored data
import { declarationOf } from '../../../../php/reflection/declarations.js';
import { NAME_KINDS, shortName } from '../../../../php/syntax/names.js';
import { toText } from '../../../../php/text/bytes.js';
import { QUALIFIED_WORD } from '../../../../php/text/identifiers.js';
import { lineAround } from '../../doubts/word-hits.js';
import type { FileSearch } from '../findings.js';
import { changeOf, changesByShortName, inMovedNamespace, isBelow, leaversByNamespace } from '../name-changes.js';
import { speltLike, type WrittenName } from '../../../symbols/written-name.js';

/** `O:8:"` before a class name, or `s:15:"\0` before the owner of a private property. */
const SERIALISED_LENGTH = /\b[OCEs]:(\d+)(:\\*"(?:\\x00|\\0+|\\u0000)?)$/;
/** Laravel's `'namespace' => 'App\Http'` and `Route::namespace('App\Http')`. */
const GROUP_NAMESPACE = new RegExp(String.raw`namespace(?:['"]\s*=>|\()\s*['"](${QUALIFIED_WORD})['"]`, 'g');

export function isDeclared({ view, path }: FileSearch, name: string): boolean {
  return NAME_KINDS.some((kind) => declarationOf(view, kind, name, path));
}

/** `App\Cart\` is the namespace if there is one. Otherwise its last backslash escapes what follows. */
function isNamespacePrefix({ view }: FileSearch, { name, isOpen }: WrittenName): boolean {
  if (!isOpen) return false;
  return NAME_KINDS.some((kind) => !view.namesByFullPrefix(kind, `${name}\\`)[Symbol.iterator]().next().done);
}

/** What a full name has to become, as a symbol's or as part of a namespace that moves. */
export function newFullName(search: FileSearch, written: WrittenName): string | undefined {
  const { name } = written;
  if (isNamespacePrefix(search, written)) return inMovedNamespace(search.changes, name);
  const change = changeOf(search, name);
  if (change) return change.to;
  // One word alone is no namespace: Laravel has an alias `\App` that nothing declares.
  const moved = name.includes('\\') ? inMovedNamespace(search.changes, name) : undefined;
  return moved === undefined || isDeclared(search, name) ? undefined : moved;
}

/** One word with a backslash may be text all the same: `'Cart\'s'`, `C:\Cart`, or the pattern `/\w/`. */
export function isQualified(search: FileSearch, written: WrittenName): boolean {
  const { name, isAbsolute } = written;
  if (name.includes('\\') || isNamespacePrefix(search, written)) return true;
  return isAbsolute && name.length > 1 && !/:\\+$/.test(lineAround(search.source, written).before);
}

/** Says whether the name is one that changes. */
export function followFullName(search: FileSearch, written: WrittenName): boolean {
  const to = newFullName(search, written);
  if (to === undefined) return false;
  const [, length, opening = ''] = SERIALISED_LENGTH.exec(lineAround(search.source, written).before) ?? [];
  if (length === undefined) search.findings.follow(written, speltLike(written, to));
  else {
    search.findings.doubt(
      { start: written.start - opening.length - length.length, end: written.end },
      'this is serialised data, and its stored copies keep the old name',
      `${Number(length) + to.length - written.name.length}${opening}${speltLike(written, to)}`,
    );
  }
  return true;
}

/** A namespace that is named on its own is searched for classes, or put in front of their short names. */
export function doubtLeftNamespace(search: FileSearch, written: WrittenName): void {
  const leaver = leaversByNamespace(search.changes).get(written.name);
  if (!leaver || (!written.isOpen && isDeclared(search, written.name))) return;
  const { before, after } = lineAround(search.source, written);
  const isStatement = /\b(?:namespace|use)\s+$/.test(before) || /^\\+\{/.test(after);
  if (!isStatement)
    search.findings.doubtOnce(written, `${toText(leaver.from)} leaves the namespace ${toText(written.name)}`);
}

/** `Admin\UserController@show` may be read against the namespace `App\Http\Controllers`. */
export function judgeRelativeName(search: FileSearch, written: WrittenName): void {
  const { changes, findings, source } = search;
  const { name } = written;
  const change = changesByShortName(changes)
    .get(shortName(name))
    ?.find(({ kind, from }) => kind === 'class' && from.endsWith(`\\${name}`));
  if (!change || written.isAbsolute || isDeclared(search, name)) return;
  const inGroup = nameInRouteGroup(search, written);
  const meansNamesake = inGroup !== undefined && inGroup !== change.from && isDeclared(search, inGroup);
  const oldBase = change.from.slice(0, -name.length - 1);
  const base = inMovedNamespace(changes, oldBase) ?? oldBase;
  const fix = isBelow(base, change.to) ? change.to.slice(base.length + 1) : `\\${change.to}`;
  if (meansNamesake || fix === name) return;
  if (inGroup === change.from && source[written.end] === '@') findings.follow(written, speltLike(written, fix));
  else findings.doubt(written, `this may be ${toText(change.from)}, relative to a namespace`, speltLike(written, fix));
}

/** Read against the last namespace that a route group has set above it. */
function nameInRouteGroup({ source }: FileSearch, written: WrittenName): string | undefined {
  const group = [...source.slice(0, written.start).matchAll(GROUP_NAMESPACE)].at(-1)?.[1];
  return group && `${group}\\${written.name}`.replace(/\\+/g, '\\').replace(/^\\/, '');
}

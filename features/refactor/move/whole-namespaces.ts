// Tells which namespaces move with a folder. When src/Driver becomes src/Storage and nothing else is in `App\Driver`,
// the namespace's own name can be followed too: `use App\Driver;` and `'App\\Driver\\' . $name`.
import { dirname, relative, sep } from 'node:path';
import { isWithin } from '../../../index-store/files/paths.js';
import type { ProjectView } from '../../../index-store/project-view.js';
import { NAME_KINDS } from '../../../php/syntax/names.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { changeKey, namespacesUpFrom, type NameChanges, type NamespaceChange } from './name-changes.js';

export function addWholeNamespaces(changes: NameChanges, view: ProjectView): void {
  const candidates = new Map<string, NamespaceChange>();
  for (const [path, { from, to }] of changes.namespaces) {
    const folder = [...changes.paths.folders.keys()].find((moved) => isWithin(moved, path));
    if (folder === undefined) continue;
    const depth = relative(folder, dirname(path)).split(sep).filter(Boolean).length;
    const newNames = namespacesUpFrom(to);
    for (const [level, old] of namespacesUpFrom(from)
      .slice(0, depth + 1)
      .entries()) {
      const next = newNames[level];
      if (next !== undefined && next !== old) candidates.set(lowerAscii(old), { from: old, to: next });
    }
  }
  for (const move of candidates.values()) addIfWhole(changes, view, move);
}

/** Says whether all that is in the namespace moves with it. */
export function addIfWhole(changes: NameChanges, view: ProjectView, move: NamespaceChange): boolean {
  const isWhole = leavesNothing(changes, view, move);
  if (isWhole) changes.wholeNamespaces.set(lowerAscii(move.from), move);
  return isWhole;
}

function leavesNothing({ symbols }: NameChanges, view: ProjectView, { from, to }: NamespaceChange): boolean {
  return NAME_KINDS.every((kind) =>
    [...view.namesByFullPrefix(kind, `${from}\\`)].every(
      ({ fqn }) => symbols.get(changeKey(kind, fqn))?.to === to + fqn.slice(from.length),
    ),
  );
}

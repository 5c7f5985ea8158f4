// From a change set to the writes that it means, with every check that can be made before the first.
import { accessSync, constants, existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isWithin, realPath } from '../../../index-store/files/paths.js';
import { statOf } from '../../../index-store/files/stamp.js';
import { checkedText, Refusal, type ChangeSet, type FileChange } from '../change-set.js';
import { readState, type FileState, type FileWrite } from './file-writes.js';
import type { Transaction } from './journal.js';

export interface WriteLimits {
  readonly root: string;
  readonly phpVersion: number;
}

export function transactionOf({ title, changes }: ChangeSet, { root, phpVersion }: WriteLimits): Transaction {
  const writes = changes
    .flatMap((change) => writesOf(change, phpVersion))
    .filter(({ before, after }) => before?.content !== after?.content);
  const [realRoot, seen] = [realPath(root), new Set<string>()];
  for (const { path, before } of writes) {
    if (!isWithin(realRoot, path)) throw new Refusal(`${path} is outside the project, so nothing was changed`);
    if (seen.size === seen.add(path).size) throw new Refusal(`Two changes are for ${path}, so nothing was changed`);
    refuseReadOnly(path, before);
  }
  return {
    title,
    writes,
    moves: changes.flatMap((change) =>
      'moveTo' in change && change.moveTo !== undefined
        ? [[resolved(change.path), resolvedTarget(change.moveTo)] as const]
        : [],
    ),
    folders: missingFolders(writes),
  };
}

export function reversed({ title, writes, moves }: Transaction): Transaction {
  const back = writes.map(({ path, before, after }) => ({ path, before: after, after: before }));
  return {
    title: `Undo: ${title}`,
    writes: back,
    moves: moves.map(([from, to]) => [to, from]),
    folders: missingFolders(back),
  };
}

/** Replacing a file by renaming another over it would ignore its mode. */
export function refuseReadOnly(path: string, before: FileState | undefined): void {
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    if (before) accessSync(path, constants.W_OK);
  } catch {
    throw new Refusal(`${path} or its folder is read-only, so nothing was changed`);
  }
}

/** Through any links, so that they stay links. */
function resolved(path: string): string {
  return existsSync(path) || dirname(path) === path ? realPath(path) : join(resolved(dirname(path)), basename(path));
}

/** Its last part stays as it is spelt. */
function resolvedTarget(path: string): string {
  return join(resolved(dirname(path)), basename(path));
}

function writesOf(change: FileChange, phpVersion: number): FileWrite[] {
  const path = resolved(change.path);
  const before = readState(path);
  if (change.kind === 'create' && change.base === undefined) {
    if (before) throw new Refusal(`${change.path} already exists, so nothing was changed`);
  } else if (!before || (change.kind !== 'move' && before.content !== change.base)) {
    throw new Refusal(`${change.path} has changed since the refactoring was planned, so nothing was changed`);
  }
  if (change.kind === 'delete') return [{ path, before, after: undefined }];
  const after =
    change.kind === 'move'
      ? before
      : { mode: 0o666 & ~process.umask(), ...before, content: checkedText(change, phpVersion) };
  if (change.kind === 'create' || change.moveTo === undefined) return [{ path, before, after }];
  const target = resolvedTarget(change.moveTo);
  // Where case is ignored, `CART.php` seems to exist while `Cart.php` does.
  const isOtherSpelling =
    target !== path && target.toLowerCase() === path.toLowerCase() && statOf(target)?.ino === statOf(path)?.ino;
  if (!isOtherSpelling && readState(target))
    throw new Refusal(`${change.moveTo} already exists, so nothing was changed`);
  return [
    { path, before, after: undefined },
    { path: target, before: undefined, after },
  ];
}

function missingFolders(writes: readonly FileWrite[]): string[] {
  const folders = new Set<string>();
  for (const { path, after } of writes) {
    for (let folder = dirname(path); after && !existsSync(folder); folder = dirname(folder)) folders.add(folder);
  }
  return [...folders].sort();
}

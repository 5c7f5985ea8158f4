import { dirname, join, relative } from 'node:path';
import { isWithin } from '../../../../index-store/files/paths.js';

/** What gets a new path. All paths are absolute. */
export interface PathChanges {
  readonly files: Map<string, string>;
  /** The folders that move with all that is in them. Their files are in `files` too. */
  readonly folders: Map<string, string>;
  /** The old paths of the files that Composer will find at their new ones. */
  readonly autoloaded: Set<string>;
}

export function noPathChanges(): PathChanges {
  return { files: new Map(), folders: new Map(), autoloaded: new Set() };
}

/** The same path if it stays. It need not exist. */
export function newPathOf({ files, folders }: PathChanges, path: string): string {
  const [from, to] = [...folders].find(([folder]) => isWithin(folder, path)) ?? [];
  return files.get(path) ?? (from !== undefined && to !== undefined ? join(to, relative(from, path)) : path);
}

/** A file in or below a folder that will no longer be there. */
export function fileLeaving({ files }: PathChanges, folder: string): string | undefined {
  return [...files].find(([from, to]) => from !== folder && isWithin(folder, from) && !isWithin(folder, to))?.[0];
}

/** The moved folders, and the files that move on their own. A path to anything that moves goes through one of them. */
export function outermostMoves({ files, folders }: PathChanges): [from: string, to: string][] {
  const isInMovedFolder = (path: string): boolean => [...folders.keys()].some((folder) => isWithin(folder, path));
  return [...folders, ...[...files].filter(([from]) => !isInMovedFolder(from))];
}

/** The folders below the root that hold something that moves, or that lose it. */
export function foldersAtStake(paths: PathChanges, root: string): string[] {
  const found = new Set<string>();
  for (const [from, to] of outermostMoves(paths)) {
    for (let folder = dirname(from); folder !== root && isWithin(root, folder); folder = dirname(folder)) {
      if (folder === dirname(from) || !isWithin(folder, to)) found.add(folder);
    }
  }
  return [...found];
}

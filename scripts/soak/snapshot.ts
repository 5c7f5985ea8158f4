import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { filesBelow } from '../../index-store/files/expand-path.js';
import { type ByteString, toText } from '../../php/text/bytes.js';

/** The bytes of each file outside `vendor`, by its path from the root. */
export type Snapshot = ReadonlyMap<string, ByteString>;

export function takeSnapshot(root: string): Snapshot {
  const paths = filesBelow(root, (folder) => folder !== 'vendor' && folder !== 'node_modules').sort();
  return new Map(paths.map((path) => [relative(root, path), readFileSync(path, 'latin1') as ByteString]));
}

/** The files that were edited, added or removed. */
export function changedPaths(before: Snapshot, after: Snapshot): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
}

/** Puts the files back as they were, and gives the paths of those that were not. */
export function restoreSnapshot(root: string, snapshot: Snapshot): string[] {
  const paths = changedPaths(snapshot, takeSnapshot(root));
  for (const path of paths) {
    const [file, content] = [join(root, path), snapshot.get(path)];
    rmSync(file, { force: true });
    if (content === undefined) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, 'latin1');
  }
  return paths;
}

/** A file that is gone is only named, since a moved file would be printed twice. */
export function diffText(before: Snapshot, after: Snapshot): string {
  const diffOf = (path: string): string => {
    const [old, current] = [before.get(path), after.get(path)];
    if (current === undefined) return `Removed ${path}\n`;
    const patch = createTwoFilesPatch(`a/${path}`, `b/${path}`, toText(old ?? ''), toText(current));
    return patch.replace(/^=+\n/, '');
  };
  return changedPaths(before, after).map(diffOf).join('');
}

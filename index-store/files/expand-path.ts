import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { UserError } from '../../php/text/user-error.js';
import { statOf } from './stamp.js';

const NEVER_ENTERED = new Set(['.git', 'node_modules']);

export interface ExpandedPath {
  /** The folder, or the fixed part of the glob. Undefined for a single file. */
  readonly base: string | undefined;
  /** Sorted. A link inside a folder is listed, and not followed. */
  readonly files: readonly string[];
}

export function filesBelow(
  folder: string,
  enters: (name: string) => boolean = (name) => !NEVER_ENTERED.has(name),
): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return !entry.isDirectory() ? path : enters(entry.name) ? filesBelow(path, enters) : [];
  });
}

/** The files that a user means by an absolute path: a file, a folder or a glob. */
export function expandPath(path: string): ExpandedPath {
  const stats = statOf(path);
  if (stats)
    return stats.isDirectory() ? { base: path, files: filesBelow(path).sort() } : { base: undefined, files: [path] };
  const wildcard = path.search(/[*?]/);
  if (wildcard < 0) throw new UserError(`There is no file or folder "${path}"`);
  const base = path.slice(0, path.lastIndexOf('/', wildcard)) || '/';
  const matches = picomatch(path.slice(base.length + 1));
  const files = statOf(base)?.isDirectory()
    ? filesBelow(base).filter((file) => matches(file.slice(base.length + 1)))
    : [];
  if (files.length === 0) throw new UserError(`No file matches "${path}"`);
  return { base, files: files.sort() };
}

import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** Whether `path` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** With links resolved as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

/** The one spelling that the index has for a file: links resolved, but the root as the user wrote it. */
export function canonicalPath(root: string, path: string): string {
  const real = realPath(path);
  if (isWithin(root, real)) return real;
  const realRoot = realPath(root);
  return isWithin(realRoot, real) ? join(root, real.slice(realRoot.length)) : real;
}

/** How many leading folders two paths share. */
export function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let index = 0; index < a.length && a[index] === b[index]; index++) if (a[index] === sep) depth++;
  return depth;
}

/**
 * Where a path in the file `from` may lead, the nearest first. PHP reads a relative one from that file's folder, or from
 * that of the script which runs, and that is most often a folder above.
 */
export function placesOfPath(root: string, path: string, from: string): string[] {
  if (isAbsolute(path)) return [join(path)];
  let folder = from === '' ? root : dirname(from);
  const folders = [folder];
  while (folder !== root && isWithin(root, folder)) folders.push((folder = dirname(folder)));
  return folders.map((start) => join(start, path));
}

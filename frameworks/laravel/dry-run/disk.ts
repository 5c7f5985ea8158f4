// What a dry run may learn of files that it does not parse. Results that are made from it stay fresh.
import { basename, dirname, isAbsolute, join } from 'node:path';
import { type Derived, FileCache, type Reflector, watched } from '../../../daemon/api/index.js';
import { Folders } from '../../folders.js';

const folders = new Folders();

export function isFile(reflector: Reflector, path: string): boolean {
  return folders.list(reflector, dirname(path))?.files.includes(basename(path)) ?? false;
}

export function isFolder(reflector: Reflector, path: string): boolean {
  return folders.list(reflector, path) !== undefined;
}

/** At any depth. */
export function filesBelow(reflector: Reflector, folder: string): string[] {
  return folders.filesBelow(reflector, folder).map((path) => join(folder, path));
}

/** Files and folders, sorted. Of PHP's wildcards, only `*` is known. */
export function glob(reflector: Reflector, pattern: string): string[] {
  if (!isAbsolute(pattern)) return [];
  const [parent, last] = [dirname(pattern), basename(pattern)];
  const parts = last.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  const name = new RegExp(`^${parts.join('.*')}$`);
  return (parent.includes('*') ? glob(reflector, parent) : [parent]).flatMap((folder) => {
    const { files = [], folders: inner = [] } = folders.list(reflector, folder) ?? {};
    const matching = [...files, ...inner].filter((entry) => name.test(entry)).sort();
    return matching.map((entry) => join(folder, entry));
  });
}

/** Something that is read from a file's text on disk, and is undefined if there is no such file. */
export function fileFact<Fact>(
  read: (source: string, path: string) => Fact,
): (reflector: Reflector, path: string) => Fact | undefined {
  const facts = new FileCache(read);
  const watchers = new Map<string, Derived<Fact | undefined>>();
  return (reflector, path) => {
    const watcher = watchers.get(path) ?? watched(() => facts.get(path));
    watchers.set(path, watcher);
    return watcher(reflector);
  };
}

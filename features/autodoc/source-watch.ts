import { statSync } from 'node:fs';
import { filesBelow } from '../../index-store/files/expand-path.js';

/** Dependencies show by their lock files; the others hold no source. */
const SKIPPED = /^(?:\..*|vendor|node_modules)$/;

/** Changes whenever a file that an export may read does. Unlike a watcher, it misses nothing. */
export function sourceFingerprint(folders: readonly string[], extensions: readonly string[]): string {
  const endings = ['php', 'inc', 'yaml', 'yml', 'sql', 'dump', 'json', 'lock', ...extensions].map((one) => `.${one}`);
  const stampOf = (path: string): string => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return `${path} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
  };
  return folders
    .flatMap((folder) => filesBelow(folder, (name) => !SKIPPED.test(name)))
    .filter((path) => endings.some((ending) => path.endsWith(ending)))
    .map(stampOf)
    .join('\n');
}

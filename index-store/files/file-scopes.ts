import { dirname, join } from 'node:path';
import type { Composer } from '../composer/composer.js';
import { git } from './git.js';
import { isWithin } from './paths.js';

export const FILE_SCOPE_NAMES = ['git', 'simple', 'composer'] as const;
export type FileScopeName = (typeof FILE_SCOPE_NAMES)[number];

/** A set of files to search, as it was when it was asked for. */
export interface FileScope {
  /** `simple` if the one asked for is not available. */
  readonly name: FileScopeName;
  /** For a canonical path, as the index gives them. */
  has(path: string): boolean;
}

export async function availableFileScopes(root: string, composer: Composer): Promise<FileScopeName[]> {
  const hasGit = (await git(root, ['rev-parse', '--is-inside-work-tree']))?.startsWith('true') ?? false;
  const available = { git: hasGit, simple: true, composer: composer.isPresent };
  return FILE_SCOPE_NAMES.filter((name) => available[name]);
}

export async function openFileScope(name: FileScopeName, root: string, composer: Composer): Promise<FileScope> {
  if (name === 'composer' && composer.isPresent) return composerScope(composer);
  if (name === 'git') {
    const listed = await git(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
    // Nothing is listed where the whole project is ignored by a repository further up.
    if (listed) {
      const paths = new Set(listed.split('\0').map((path) => join(root, path)));
      return { name, has: (path) => paths.has(path) };
    }
  }
  return { name: 'simple', has: (path) => isWithin(root, path) };
}

function composerScope(composer: Composer): FileScope {
  const paths = new Set(composer.autoloadPaths);
  const has = (path: string): boolean => paths.has(path) || (dirname(path) !== path && has(dirname(path)));
  return { name: 'composer', has };
}

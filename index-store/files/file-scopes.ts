import { dirname, resolve } from 'node:path';
import type { Composer } from '../composer/composer.js';
import { git, isRepository } from './git.js';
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
  const scope = name === 'git' ? await gitScope(root) : undefined;
  return scope ?? { name: 'simple', has: (path) => isWithin(root, path) };
}

/** What `ls-files --stage` puts before the path of a tracked file. */
const STAGE_PREFIX = /^(\d{6}) [0-9a-f]+ \d\t/;
const SUBMODULE_MODE = '160000';

/** The files that Git tracks or would add, in the submodules and nested repositories too. */
async function gitScope(root: string): Promise<FileScope | undefined> {
  const listed = await git(root, ['ls-files', '-z', '--stage', '--others', '--exclude-standard']);
  // Nothing is listed where the whole project is ignored by a repository further up.
  if (!listed) return undefined;
  const paths = new Set<string>();
  const nested = new Map<string, FileScope | undefined>();
  for (const entry of listed.split('\0')) {
    const [prefix = '', mode] = STAGE_PREFIX.exec(entry) ?? [];
    const path = resolve(root, entry.slice(prefix.length));
    // Git lists another repository as one entry, with a slash if it is not tracked.
    if (mode !== SUBMODULE_MODE && !entry.endsWith('/')) paths.add(path);
    else nested.set(path, path !== root && isRepository(path) ? await gitScope(path) : undefined);
  }
  const repositories = [...nested];
  // Where Git cannot list a repository, all of it counts: a rename must not miss it.
  const isInNested = (path: string): boolean =>
    repositories.some(([folder, scope]) => isWithin(folder, path) && (scope?.has(path) ?? true));
  return { name: 'git', has: (path) => paths.has(path) || isInNested(path) };
}

function composerScope(composer: Composer): FileScope {
  const paths = new Set(composer.autoloadPaths);
  const has = (path: string): boolean => paths.has(path) || (dirname(path) !== path && has(dirname(path)));
  return { name: 'composer', has };
}

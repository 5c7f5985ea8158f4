import { execFile } from 'node:child_process';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import type { Composer } from '../composer/composer.js';
import { isWithin, realPath } from './paths.js';
import { statOf } from './stamp.js';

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

/** Undefined where git is missing or refuses. */
async function git(root: string, parameters: readonly string[]): Promise<string | undefined> {
  if (!isInRepository(realPath(root))) return undefined;
  // A repository's own config can name programs: a file monitor, hooks, a pager, a transport for missing objects.
  const harmless = ['core.fsmonitor=', 'core.hooksPath=/dev/null', 'protocol.allow=never'];
  const inherited = Object.entries(process.env).filter(([key]) => !key.startsWith('GIT_'));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: (process.env.PATH ?? '').split(delimiter).filter(isAbsolute).join(delimiter),
    GIT_OPTIONAL_LOCKS: '0',
    GIT_NO_LAZY_FETCH: '1',
    GIT_ALLOW_PROTOCOL: '',
  };
  try {
    const all = ['-C', root, '--no-pager', ...harmless.flatMap((setting) => ['-c', setting]), ...parameters];
    return (await promisify(execFile)('git', all, { env, maxBuffer: 2 ** 28, timeout: 60_000 })).stdout;
  } catch {
    return undefined;
  }
}

function isInRepository(folder: string): boolean {
  return statOf(join(folder, '.git')) !== undefined || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

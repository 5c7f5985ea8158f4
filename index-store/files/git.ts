import { execFile } from 'node:child_process';
import { delimiter, dirname, isAbsolute, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { isWithin, realPath } from './paths.js';
import { statOf } from './stamp.js';

/** Undefined where git is missing or refuses. */
export async function git(root: string, parameters: readonly string[]): Promise<string | undefined> {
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

export function isRepository(folder: string): boolean {
  return statOf(join(folder, '.git')) !== undefined;
}

function isInRepository(folder: string): boolean {
  return isRepository(folder) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

type Move = readonly [from: string, to: string];

/** The submodule or nested repository that holds a path, else the root. */
function repositoryOf(root: string, path: string): string {
  const folder = dirname(path);
  if (folder === root || !isWithin(root, folder)) return root;
  return isRepository(folder) ? folder : repositoryOf(root, folder);
}

/** Moves tracked files in Git's index, as `git mv` does. The files have moved already, so a failure here loses nothing. */
export async function stageMoves(root: string, moves: readonly Move[]): Promise<void> {
  const byRepository = new Map<string, Move[]>();
  for (const [from, to] of moves) {
    const repository = repositoryOf(root, from);
    // No one index can record a move from one repository to another.
    if (repository !== repositoryOf(root, to)) continue;
    const staged = byRepository.get(repository) ?? [];
    staged.push([from, to]);
    byRepository.set(repository, staged);
  }
  for (const [repository, staged] of byRepository) await stageMovesIn(repository, staged);
}

async function stageMovesIn(root: string, moves: readonly Move[]): Promise<void> {
  const listed = await git(root, ['ls-files', '-z', '--stage']);
  if (!listed) return;
  const entries = new Map(listed.split('\0').map((line) => [line.slice(line.indexOf('\t') + 1), line.split(' ', 2)]));
  const prefix = (await git(root, ['rev-parse', '--show-prefix']))?.replace(/\n$/, '') ?? '';
  const updates = moves.flatMap(([from, to]) => {
    const entry = entries.get(relative(root, from));
    return entry
      ? [
          '--add',
          '--cacheinfo',
          `${entry.join()},${prefix}${relative(root, to)}`,
          '--force-remove',
          `./${relative(root, from)}`,
        ]
      : [];
  });
  const noFilters = await withoutFilters(root);
  if (updates.length > 0 && noFilters) await git(root, [...noFilters, 'update-index', ...updates]);
}

/**
 * Comparing files or writing the index may read files through the programs that the repository's config names as filters.
 * These options turn them off. Undefined if one has a name that cannot be given as an option.
 */
export async function withoutFilters(root: string): Promise<string[] | undefined> {
  const listed = await git(root, ['config', '-z', '--name-only', '--get-regexp', '^filter\\.']);
  const keys = listed?.split('\0').filter(Boolean) ?? [];
  return keys.some((key) => key.includes('=')) ? undefined : keys.flatMap((key) => ['-c', `${key}=`]);
}

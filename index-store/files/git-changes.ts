import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { git, withoutFilters } from './git.js';
import { statOf } from './stamp.js';

/** A larger file is taken for empty. It is not indexed either. */
const MAX_BYTES = 2_000_000;
const MAY_HOLD_CODE = /(?:^|\/)[^./]+$|\.(?:php\d?|phtml|inc|module|install|theme|twig|ya?ml|xml|json)$/;

export interface GitChange {
  readonly path: string;
  /** As bytes. Undefined for a new file. */
  readonly before: string | undefined;
  /** Undefined for one that is gone. */
  readonly after: string | undefined;
}

/**
 * The files below the root that differ from a commit, with new ones that Git would add. For a branch that has moved
 * on, the commit is where this one left it.
 */
export async function changesSince(root: string, reference: string): Promise<GitChange[]> {
  const base = await baseCommit(root, reference);
  const noFilters = await withoutFilters(root);
  const diff = ['diff', '-z', '--name-only', '--no-renames', '--relative', '--no-ext-diff', '--ignore-submodules'];
  const [changed, untracked] = await Promise.all([
    base === undefined ? git(root, ['ls-files', '-z']) : noFilters && git(root, [...noFilters, ...diff, base, '--']),
    git(root, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  if (changed === undefined || untracked === undefined)
    throw new UserError(`Git could not list the changes in ${root}`);
  const changes: GitChange[] = [];
  for (const [listed, isNew] of [
    [changed, base === undefined],
    [untracked, true],
  ] as const) {
    for (const name of listed.split('\0').filter(Boolean)) {
      const path = resolve(root, name);
      const isRead = MAY_HOLD_CODE.test(name);
      const before = isNew || !isRead ? undefined : await git(root, ['cat-file', 'blob', `${base}:./${name}`]);
      changes.push({ path, before: before && toBytes(before), after: presentText(path, isRead) });
    }
  }
  return changes;
}

function presentText(path: string, isRead: boolean): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  return isRead && stats.size <= MAX_BYTES ? readFileSync(path, 'latin1') : '';
}

/** Undefined in a repository that has no commit yet. */
async function baseCommit(root: string, reference: string): Promise<string | undefined> {
  if ((await git(root, ['rev-parse', '--is-inside-work-tree'])) === undefined)
    throw new UserError(`--changed needs Git, and ${root} is in no repository that it can read`);
  const commit = reference.startsWith('-')
    ? undefined
    : (await git(root, ['rev-parse', '--verify', '--quiet', `${reference}^{commit}`]))?.trim();
  if (commit) return (await git(root, ['merge-base', commit, 'HEAD']))?.trim() ?? commit;
  if (reference === 'HEAD') return undefined;
  throw new UserError(`Git knows no commit "${reference}"`);
}

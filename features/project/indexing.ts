import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { deleteFolderAtOnce } from '../../index-store/database/table.js';
import type { Project } from '../../index-store/project.js';
import type { SweepResult } from '../../index-store/sweep.js';
import { UserError } from '../../php/text/user-error.js';

export function describeSweep({ indexed, removed, found }: SweepResult): string {
  return `Indexed ${indexed} files (${found - Math.min(found, indexed)} unchanged, ${removed} removed)`;
}

/** Refreshes again and again, until the signal aborts. */
export async function keepIndexing(
  project: Project,
  intervalMs: number,
  signal: AbortSignal,
  onChange?: (result: SweepResult) => void,
): Promise<never> {
  for (;;) {
    await sleep(intervalMs, undefined, { signal });
    const result = await project.refresh({ signal });
    if (result.indexed + result.removed > 0) onChange?.(result);
  }
}

/** Deletes the cache of all projects, and this project's index wherever that is. Running daemons notice, and rebuild. */
export function clearCache(project: Project, cacheFolder: string): string {
  try {
    project.resetIndex();
    // The folder itself stays, as it may be a link or a mount.
    for (const name of namesIn(cacheFolder)) deleteFolderAtOnce(join(cacheFolder, name));
  } catch (error) {
    throw new UserError(`The cache in ${cacheFolder} could not be cleared: ${(error as Error).message}`);
  }
  return `Cache cleared: ${cacheFolder}`;
}

/** The names of the project indexes in the cache. */
export function storedIndexes(cacheFolder: string): string[] {
  return namesIn(join(cacheFolder, 'index')).sort();
}

/** Deletes nothing unless every name is known. */
export function deleteIndexes(cacheFolder: string, names: readonly string[]): void {
  const stored = storedIndexes(cacheFolder);
  const unknown = names.find((name) => !stored.includes(name));
  if (unknown !== undefined)
    throw new UserError(`There is no index "${unknown}". Indexes: ${stored.join(', ') || 'none'}`);
  for (const name of names) deleteFolderAtOnce(join(cacheFolder, 'index', name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

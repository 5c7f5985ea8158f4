import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Derived, type Reflector, watched } from '../daemon/api/index.js';

/** Ends a circle of links. */
const MAX_DEPTH = 12;

interface Listing {
  /** Both are sorted. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** What folders hold. Each is read once for a request at most, and what is `derived()` from it stays fresh. */
export class Folders {
  readonly #listings = new Map<string, Derived<Listing | undefined>>();

  /** Undefined if there is no such folder. */
  list(reflector: Reflector, folder: string): Listing | undefined {
    let listing = this.#listings.get(folder);
    if (!listing) this.#listings.set(folder, (listing = watched(() => readFolder(folder), isDeepStrictEqual)));
    return listing(reflector);
  }

  /** Only folders that exist are entered, so half-typed names leave nothing behind. */
  listBelow(reflector: Reflector, folder: string, steps: readonly string[]): Listing | undefined {
    const [step, ...deeper] = steps;
    const listing = this.list(reflector, folder);
    if (step === undefined) return listing;
    return listing?.folders.includes(step) ? this.listBelow(reflector, join(folder, step), deeper) : undefined;
  }

  /** At any depth, as paths from the folder with `/` between their parts. */
  filesBelow(reflector: Reflector, folder: string, depth = 0): string[] {
    const { files = [], folders = [] } = (depth < MAX_DEPTH ? this.list(reflector, folder) : undefined) ?? {};
    const below = (name: string): string[] =>
      this.filesBelow(reflector, join(folder, name), depth + 1).map((path) => `${name}/${path}`);
    return [...files, ...folders.filter((name) => name !== 'node_modules' && name !== '.git').flatMap(below)];
  }
}

function readFolder(folder: string): Listing | undefined {
  const [files, folders]: [string[], string[]] = [[], []];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true }))
      (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(folder, entry.name))) ? folders : files).push(
        entry.name,
      );
  } catch {
    return undefined;
  }
  return { files: files.sort(), folders: folders.sort() };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

// A module, theme or profile is a folder with a `NAME.info.yml`.
import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const INFO_FILE = /^([a-z][a-z\d_]*)\.info\.yml$/;
/** Drupal looks for no modules in folders of these names. */
const SKIPPED_FOLDER =
  /^(?:\..*|src|lib|vendor|node_modules|bower_components|assets|css|js|images|files|misc|templates|includes|fixtures)$/;
/** Links are followed, so this also ends a cycle. */
const MAX_DEPTH = 10;

export interface Module {
  readonly name: string;
  readonly folder: string;
}

/** The name of the module whose folder this is. */
export function moduleNameIn(folder: string): string | undefined {
  return entriesOf(folder).flatMap(({ name }) => INFO_FILE.exec(name)?.[1] ?? [])[0];
}

/** The innermost module that holds a file. */
export function moduleAround(path: string, root: string): Module | undefined {
  for (let folder = dirname(path); folder.startsWith(root) && folder !== dirname(folder); folder = dirname(folder)) {
    const name = moduleNameIn(folder);
    if (name !== undefined) return { name, folder };
  }
  return undefined;
}

/** The project's modules by name. It is searched on first use, and again if a module is missed after a folder has changed. */
export class ModuleFolders {
  private modules = new Map<string, string>();
  private changeTimes = new Map<string, number | undefined>();

  constructor(readonly root: string) {}

  folderOf(name: string): string | undefined {
    const known = this.modules.get(name);
    if (known !== undefined && existsSync(join(known, `${name}.info.yml`))) return known;
    return this.all().get(name);
  }

  /** By name. It stays the same object for as long as no folder changes. */
  all(): ReadonlyMap<string, string> {
    const hasChanged = [...this.changeTimes].some(([path, time]) => changeTimeOf(path) !== time);
    if (hasChanged || this.changeTimes.size === 0) this.search();
    return this.modules;
  }

  /** Nearest to the root first, so that a test's copy of a module does not hide the real one. */
  private search(): void {
    this.modules = new Map();
    this.changeTimes = new Map();
    const queue = [{ folder: this.root, depth: 0 }];
    for (const { folder, depth } of queue) {
      this.changeTimes.set(folder, changeTimeOf(folder));
      for (const entry of entriesOf(folder)) {
        const name = INFO_FILE.exec(entry.name)?.[1];
        if (name !== undefined && !this.modules.has(name)) this.modules.set(name, folder);
        const mayHoldModules = !entry.isFile() && depth < MAX_DEPTH && !SKIPPED_FOLDER.test(entry.name);
        if (mayHoldModules) queue.push({ folder: join(folder, entry.name), depth: depth + 1 });
      }
    }
  }
}

function changeTimeOf(folder: string): number | undefined {
  try {
    return statSync(folder).mtimeMs;
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

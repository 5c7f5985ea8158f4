// Loading users' code into a process that outlives their edits.
import { createHash } from 'node:crypto';
import { createRequire, register } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { realPath } from '../../../index-store/files/paths.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { TrackedRead } from '../../../index-store/files/stamped-value.js';
import { UserError } from '../../../php/text/user-error.js';
import { APPLICATION_ROOT } from '../../config/paths.js';
import { type UserModule } from '../../config/project-setup.js';
import { importModule } from './import-module.cjs';
import { spellingsOf } from './module-hooks.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.[^'"]*)['"]/g;
const LOADING_TIMEOUT_MS = 10_000;

let hasHooks = false;

/** Its version covers the files that it imports by relative paths. */
export function moduleAt(name: string, path: string, read: TrackedRead): UserModule {
  const hash = createHash('sha1');
  const files = new Set([path]);
  for (const file of files) {
    const text = read(file) ?? '';
    hash.update(`${file}\0${text}`);
    for (const [, specifier = ''] of text.matchAll(RELATIVE_IMPORT)) {
      for (const spelling of spellingsOf(specifier)) files.add(resolve(dirname(file), spelling));
    }
  }
  return { name, path, version: hash.digest('hex') };
}

/** Its default export. A class is instantiated. */
export async function importUserModule({ path, version }: UserModule): Promise<unknown> {
  if (!statOf(path)?.isFile()) throw new UserError(`There is no file ${path}`);
  if (!hasHooks) register(pathToFileURL(`${APPLICATION_ROOT}/dist/daemon/wiring/user-extensions/module-hooks.js`));
  hasHooks = true;
  delete createRequire(path).cache[realPath(path)];
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new UserError(`It took longer than ${LOADING_TIMEOUT_MS / 1000} s to load`)),
      LOADING_TIMEOUT_MS,
    );
  });
  const loading = importModule(`${pathToFileURL(path).href}?phpactord=${version}`);
  const { default: exported } = await Promise.race([loading, tooLate]).finally(() => clearTimeout(timer));
  // What TypeScript compiles to CommonJS has its default one level down.
  const value = (exported as { default?: unknown } | null | undefined)?.default ?? exported;
  if (!value) throw new UserError(`${path} has no default export`);
  return typeof value === 'function' ? new (value as new () => unknown)() : value;
}

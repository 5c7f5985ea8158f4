import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { isWithin } from '../../../index-store/files/paths.js';
import { statOf } from '../../../index-store/files/stamp.js';
import { UserError } from '../../../php/text/user-error.js';
import { parseJsonObject, readDocument } from '../../config/json-file.js';
import type { Paths } from '../../config/paths.js';
import { extensionsFolder, type InstalledExtension, recordExtension } from './installed.js';

const KEYWORD = 'phpactor-extension';

interface Manifest {
  readonly version?: string;
  readonly keywords?: unknown;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly phpactor?: { readonly extension_class?: unknown };
}

/** Into a new folder, which counts only once it is recorded. So a failure leaves what was installed as it was. */
export async function installExtension(
  paths: Paths,
  source: string,
  { runsScripts = false } = {},
): Promise<{ name: string; version: string; earlier: InstalledExtension | undefined }> {
  mkdirSync(extensionsFolder(paths), { recursive: true });
  const folder = mkdtempSync(join(extensionsFolder(paths), 'package-'));
  let recorded;
  try {
    writeFileSync(join(folder, 'package.json'), '{"private": true}\n');
    await npmInstall(folder, source, runsScripts);
    const [name = ''] = Object.keys(manifestIn(folder).dependencies ?? {});
    const root = join(folder, 'node_modules', name);
    const { version = '0.0.0', ...manifest } = manifestIn(root);
    const entry = relative(folder, entryOf(name, root, manifest));
    const earlier = await recordExtension(paths, name, (before) => ({
      version,
      source,
      folder: basename(folder),
      entry,
      enabled: before?.enabled ?? true,
    }));
    recorded = { name, version, earlier };
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  if (recorded.earlier) deleteFiles(paths, recorded.earlier);
  return recorded;
}

export function deleteFiles(paths: Paths, { folder }: InstalledExtension): void {
  rmSync(join(extensionsFolder(paths), folder), { recursive: true, force: true });
}

function manifestIn(folder: string): Manifest {
  const file = join(folder, 'package.json');
  return parseJsonObject(readDocument(file) ?? '', file);
}

function entryOf(name: string, root: string, { keywords, phpactor }: Manifest): string {
  const refuse = (reason: string): UserError => new UserError(`"${name}" is not an extension: ${reason}`);
  if (!Array.isArray(keywords) || !keywords.includes(KEYWORD))
    throw refuse(`its package.json lacks the keyword "${KEYWORD}"`);
  const named = phpactor?.extension_class;
  if (typeof named !== 'string') throw refuse('its package.json names no file in "phpactor.extension_class"');
  const entry = resolve(root, named);
  if (isWithin(root, entry) && statOf(entry)?.isFile()) return entry;
  throw refuse(`it has no file ${named}. If a script builds that, install it with --run-scripts`);
}

/** In the new folder, so that no project's `.npmrc` has a say. */
async function npmInstall(folder: string, source: string, runsScripts: boolean): Promise<void> {
  // Some versions of npm run a folder's or a repository's `prepare` in spite of the first flag.
  const noScripts = ['--ignore-scripts', ...(process.platform === 'win32' ? [] : ['--script-shell=true'])];
  // Our own package is a peer, and is provided when the extension is loaded.
  const flags = [
    '--install-links',
    '--legacy-peer-deps',
    '--no-audit',
    '--no-fund',
    '--no-update-notifier',
    '--global=false',
    '--save',
  ];
  const args = [
    'install',
    `--prefix=${folder}`,
    ...flags,
    ...(runsScripts ? ['--ignore-scripts=false'] : noScripts),
    '--',
    source,
  ];
  // On Windows, `npm` itself could only be run through a shell.
  const script = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const [program, all] = existsSync(script) ? [process.execPath, [script, ...args]] : ['npm', args];
  try {
    await promisify(execFile)(program, all, { cwd: folder, maxBuffer: 2 ** 26 });
  } catch (error) {
    const { code, stderr = '' } = error as { code?: unknown; stderr?: string };
    throw new UserError(
      code === 'ENOENT'
        ? 'Extensions are installed by npm, which is not on PATH'
        : `npm could not install ${source}:\n${stderr.trim()}`,
    );
  }
}

// The record of installed extensions. It is the user's data: a change to its format needs a new version, and the old must still be read.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { UserError } from '../../../php/text/user-error.js';
import { parseJsonObject, readDocument, setJsonKey } from '../../config/json-file.js';
import type { Paths } from '../../config/paths.js';
import { type UserModule } from '../../config/project-setup.js';
import { tryLock } from '../../process/file-lock.cjs';

const FORMAT_VERSION = 1;

export interface InstalledExtension {
  readonly version: string;
  /** What npm was asked for. */
  readonly source: string;
  /** Each installation has a folder of its own, beside the record. */
  readonly folder: string;
  /** From that folder. */
  readonly entry: string;
  readonly enabled: boolean;
}

export type Installed = Readonly<Record<string, InstalledExtension>>;

export function extensionsFolder(paths: Paths): string {
  return join(paths.data, 'node-extensions');
}

function recordFile(paths: Paths): string {
  return join(extensionsFolder(paths), 'installed.json');
}

export function installedExtensions(paths: Paths): Installed {
  const file = recordFile(paths);
  const text = readDocument(file);
  if (text === undefined) return {};
  const stored = parseJsonObject(text, file);
  if (Number(stored.format) > FORMAT_VERSION) throw new UserError(`${file} was written by a later version`);
  const string = z.string();
  const entry = z.looseObject({
    version: string,
    source: string,
    folder: string.regex(/^\w[\w-]*$/),
    entry: string,
    enabled: z.boolean(),
  });
  const { data, error } = z.record(string, entry).default({}).safeParse(stored.extensions, { jitless: true });
  if (data) return data;
  throw new UserError(`${file} is damaged: ${z.prettifyError(error)}`);
}

export function enabledModules(paths: Paths): UserModule[] {
  return Object.entries(installedExtensions(paths))
    .filter(([, { enabled }]) => enabled)
    .map(([name, { folder, entry }]) => ({
      name,
      path: join(extensionsFolder(paths), folder, entry),
      version: 'installed',
    }));
}

/** Replaces an entry, or for `undefined` removes it. It gives the one that there was. */
export async function recordExtension(
  paths: Paths,
  name: string,
  change: (earlier: InstalledExtension | undefined) => InstalledExtension | undefined,
): Promise<InstalledExtension | undefined> {
  const file = recordFile(paths);
  mkdirSync(extensionsFolder(paths), { recursive: true });
  let unlock;
  while (!(unlock = tryLock(`${file}.lock`))) await delay(10);
  try {
    const all = installedExtensions(paths);
    const earlier = Object.hasOwn(all, name) ? all[name] : undefined;
    const extensions = { ...all, [name]: change(earlier) };
    setJsonKey(file, 'format', FORMAT_VERSION);
    setJsonKey(file, 'extensions', extensions);
    return earlier;
  } finally {
    unlock();
  }
}

import { resolve } from 'node:path';
import { bufferOfBytes, toBytes } from '../../php/text/bytes.js';
import { decodeDocument } from '../files/documents.js';

/** Classes whose names start with `prefix` (a byte string) are below `folder`. */
export interface AutoloadRule {
  readonly standard: 'psr-4' | 'psr-0';
  readonly prefix: string;
  readonly folder: string;
}

export interface Autoload {
  readonly rules: AutoloadRule[];
  readonly classmapPaths: string[];
  readonly files: string[];
}

/** Throws a SyntaxError. */
export function parseJson(bytes: string): unknown {
  return JSON.parse(decodeDocument(bufferOfBytes(bytes)));
}

/** The value at a path of keys. These files are edited by hand, so nothing about their shape is assumed. */
export function valueAt(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isObject(value) ? value[key] : undefined), json);
}

export function textAt(json: unknown, ...keys: string[]): string | undefined {
  const value = valueAt(json, ...keys);
  return typeof value === 'string' ? value : undefined;
}

/** Adds an `autoload` or `autoload-dev` section of the package in `folder`. */
export function addAutoloadSection(autoload: Autoload, section: unknown, folder: string): void {
  const pathsOf = (value: unknown): string[] =>
    [value].flat().flatMap((path) => (typeof path === 'string' ? [resolve(folder, `./${path}`)] : []));
  for (const standard of ['psr-4', 'psr-0'] as const) {
    const prefixes = valueAt(section, standard);
    for (const [prefix, folders] of Object.entries(isObject(prefixes) ? prefixes : {})) {
      for (const path of pathsOf(folders))
        autoload.rules.push({ standard, prefix: normalPrefix(standard, prefix), folder: path });
    }
  }
  autoload.classmapPaths.push(
    ...pathsOf(valueAt(section, 'classmap')).map((path) => path.replace(/[\\/][^\\/]*\*.*/, '')),
  );
  autoload.files.push(...pathsOf(valueAt(section, 'files')));
}

/** Adds the packages of `vendor/composer/installed.json`, in the layout of Composer 1 or 2. */
export function addInstalledPackages(autoload: Autoload, installed: unknown, vendorFolder: string): void {
  const packages = valueAt(installed, 'packages') ?? installed;
  for (const entry of Array.isArray(packages) ? (packages as unknown[]) : []) {
    const installPath = textAt(entry, 'install-path') ?? `../${textAt(entry, 'name')}`;
    addAutoloadSection(autoload, valueAt(entry, 'autoload'), resolve(vendorFolder, 'composer', installPath));
  }
}

function normalPrefix(standard: AutoloadRule['standard'], written: string): string {
  const prefix = toBytes(written.replace(/^\\/, ''));
  return standard === 'psr-4' && prefix !== '' && !prefix.endsWith('\\') ? `${prefix}\\` : prefix;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

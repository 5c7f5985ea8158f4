// What Composer's files say of the installed packages.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileCache, watched } from '../../../daemon/api/index.js';

interface Manifest {
  readonly require?: Record<string, string>;
  readonly 'require-dev'?: Record<string, string>;
  readonly packages?: readonly {
    readonly extra?: { readonly laravel?: { readonly aliases?: Record<string, unknown> } };
  }[];
}

function parsed(source: string): Manifest {
  try {
    return (JSON.parse(source) as Manifest | null) ?? {};
  } catch {
    return {};
  }
}

function aliasesIn(source: string): ReadonlyMap<string, string> {
  const { packages } = parsed(source);
  const listed = Array.isArray(packages) ? (packages as NonNullable<Manifest['packages']>) : [];
  const entries = listed.flatMap((entry) => Object.entries(entry?.extra?.laravel?.aliases ?? {}));
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

function requiredIn(source: string): string[] {
  const manifest = parsed(source);
  return Object.keys({ ...manifest.require, ...manifest['require-dev'] }).filter((name) => name.includes('/'));
}

export class Packages {
  readonly #aliases = new FileCache(aliasesIn);
  readonly #required = new FileCache(requiredIn);

  constructor(private readonly root: string) {}

  /** The facades that package discovery adds, such as `Debugbar`. */
  readonly aliases = watched(() => this.#aliases.get(join(this.root, 'vendor/composer/installed.json')));

  /** If not, a missing package may add any macro. */
  readonly areAllInstalled = watched(
    () =>
      this.#required
        .get(join(this.root, 'composer.json'))
        ?.every((name) => existsSync(join(this.root, 'vendor', name))) ?? false,
  );
}

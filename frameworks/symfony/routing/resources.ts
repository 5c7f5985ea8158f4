// Finds the files that an import's `resource` names: `../src/Controller/`, `shop/*.{yaml,php}` or
// `@ShopBundle/config/routes.xml`.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type Reflector, toText } from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../app.js';

export interface Resource {
  /** The file, or the folder that holds all that it names. */
  readonly base: string;
  readonly isFile: boolean;
  has(path: string): boolean;
}

function globPattern(glob: string): RegExp {
  const wildcards: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
  const source = glob.replace(/\*\*\/?|[*?]|\{[^}]*\}|[^\w/]/g, (token) => {
    if (token.length > 1 && token.startsWith('{'))
      return `(?:${token
        .slice(1, -1)
        .replace(/[^\w,]/g, '\\$&')
        .replaceAll(',', '|')})`;
    return wildcards[token] ?? `\\${token}`;
  });
  // A pattern that matches a folder has what is in it.
  return new RegExp(`^${source.replace(/\/$/, '')}(?:/|$)`);
}

function placesOf(app: SymfonyApp, reflector: Reflector, written: string, importer: string): string[] {
  const [, bundle, inBundle = ''] = /^@(\w+)\/?(.*)/.exec(toText(written)) ?? [];
  if (bundle) return (app.bundles(reflector).get(bundle) ?? []).map((folder) => join(folder, inBundle));
  const path = written.includes('%') ? app.pathOf(written) : resolve(dirname(importer), toText(written));
  return path === undefined ? [] : [path];
}

/** Undefined if there is no such file or folder. */
export function findResource(
  app: SymfonyApp,
  reflector: Reflector,
  written: string,
  importer: string,
): Resource | undefined {
  const [, fixed = written, glob] = /^((?:[^*?{]*\/)?)([^/]*[*?{].*)$/.exec(written) ?? [];
  const pattern = glob === undefined ? undefined : globPattern(toText(glob));
  for (const base of placesOf(app, reflector, fixed, importer).map((place) => resolve(place))) {
    if (!pattern && app.hasFile(reflector, base)) return { base, isFile: true, has: (path) => path === base };
    // A half-typed path may be the root of the disk, which must not be listed.
    if (base !== app.root && !relative(base, app.root).startsWith('..')) continue;
    const matches = (path: string): boolean => pattern?.test(path.slice(base.length + 1).replaceAll(sep, '/')) ?? true;
    if (app.disk.list(reflector, base))
      return { base, isFile: false, has: (path) => path.startsWith(base + sep) && matches(path) };
  }
  return undefined;
}

export function filesOf(app: SymfonyApp, reflector: Reflector, resource: Resource): string[] {
  const { base, isFile } = resource;
  if (isFile) return [base];
  const below = app.disk.filesBelow(reflector, base).map((file) => join(base, file));
  return below.filter((path) => resource.has(path));
}

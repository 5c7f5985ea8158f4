// `config/routes.yaml` and `config/routes/`: plain routes, and the prefixes of imported controllers.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { filesIn, type Location, type RouteSearch, toBytes } from '../../../daemon/api/autodoc.js';

const MAX_IMPORT_DEPTH = 5;

/** What a route, or something around it, says. Its strings are bytes. */
export interface RouteOptions {
  /** Undefined where it is computed. Several if it is localised. */
  readonly paths: readonly string[] | undefined;
  readonly name: string | undefined;
  readonly methods: readonly string[];
  readonly requirements: ReadonlyMap<string, string>;
}

export const NO_OPTIONS: RouteOptions = { paths: [''], name: undefined, methods: [], requirements: new Map() };

export function within(outer: RouteOptions, inner: RouteOptions): RouteOptions {
  const { paths } = inner;
  return {
    paths: paths && outer.paths?.flatMap((prefix) => paths.map((path) => prefix + path)),
    name: inner.name === undefined ? undefined : (outer.name ?? '') + inner.name,
    methods: [...new Set([...outer.methods, ...inner.methods])],
    requirements: new Map([...outer.requirements, ...inner.requirements]),
  };
}

export interface RouteFiles {
  readonly plain: {
    readonly options: RouteOptions;
    readonly controller: string | undefined;
    readonly location: Location;
  }[];
  /** By the folder or file of the controllers. */
  readonly imports: { readonly path: string; readonly options: RouteOptions }[];
}

function texts(value: unknown): string[] {
  const values = typeof value === 'object' && value !== null ? Object.values(value) : [value];
  return values.filter((one) => typeof one === 'string').map(toBytes);
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

export function readRouteFiles(search: RouteSearch): RouteFiles {
  const files: RouteFiles = { plain: [], imports: [] };
  function read(path: string, outer: RouteOptions, depth: number): void {
    let [source, entries] = ['', {}];
    try {
      entries = fieldsOf(parse((source = readFileSync(path, 'utf8')), { logLevel: 'error', merge: true }));
    } catch (error) {
      search.warn(`Its routes are left out: ${(error as Error).message.replace(/:?\n[^]*/, '')}`, { path, offset: 0 });
    }
    for (const [name, entry] of Object.entries(entries)) {
      const {
        path: uri,
        prefix = '',
        name_prefix: namePrefix = '',
        methods,
        requirements,
        resource,
        controller,
        defaults,
      } = fieldsOf(entry);
      const options = within(outer, {
        paths: texts(uri ?? prefix).map((one) =>
          uri === undefined ? one.replace(/^\/?(?=.)/, '/').replace(/\/$/, '') : one,
        ),
        name: uri === undefined ? texts(namePrefix)[0] : toBytes(name),
        methods: texts(methods).flatMap((one) => one.split('|')),
        requirements: new Map(
          Object.entries(fieldsOf(requirements)).map(([key, value]) => [key, toBytes(String(value))]),
        ),
      });
      const location = { path, offset: Math.max(0, toBytes(source).indexOf(toBytes(`${name}:`))) };
      if (uri !== undefined)
        files.plain.push({ options, controller: texts(controller ?? fieldsOf(defaults)._controller)[0], location });
      const imported = typeof resource === 'string' ? resource : fieldsOf(resource).path;
      if (typeof imported !== 'string' || imported.startsWith('@')) continue;
      const target =
        imported === 'routing.controllers' ? search.root : resolve(dirname(path), imported.replace(/[*{].*/, ''));
      if (!/\.ya?ml$/.test(target)) files.imports.push({ path: target, options });
      else if (depth < MAX_IMPORT_DEPTH) read(target, options, depth + 1);
    }
  }
  const usual = [
    join(search.root, 'config/routes.yaml'),
    ...filesIn(join(search.root, 'config/routes'), /\.ya?ml$/, { isDeep: false }),
  ];
  for (const path of usual.filter((one) => existsSync(one))) read(path, NO_OPTIONS, 0);
  return files;
}

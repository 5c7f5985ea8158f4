import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isWithin } from '../../../index-store/files/paths.js';
import { UserError } from '../../../php/text/user-error.js';
import { messageOf } from '../report.js';
import type { AutodocSettings } from '../settings.js';

interface TsConfig {
  readonly extends?: string | string[];
  readonly references?: { path: string }[];
  readonly compilerOptions?: { readonly baseUrl?: string; readonly paths?: Record<string, string[]> };
}

/** A tsconfig may have comments and trailing commas. */
function readTsConfig(path: string): TsConfig {
  const keepStrings = (found: string): string => (found.startsWith('"') ? found : '');
  try {
    const text = readFileSync(path, 'utf8')
      .replace(/^\ufeff/, '')
      .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, keepStrings);
    return JSON.parse(text.replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings)) as TsConfig;
  } catch (error) {
    throw new UserError(`${path} cannot be read: ${messageOf(error)}`);
  }
}

/** Its own come last, after those of the files that it extends or refers to. */
function prefixesIn(path: string, seen = new Set<string>()): [string, string][] {
  if (seen.has(path)) return [];
  seen.add(path);
  const {
    extends: bases = [],
    references = [],
    compilerOptions: { baseUrl = '.', paths = {} } = {},
  } = readTsConfig(path);
  const others = [bases, references.map((one) => one.path)]
    .flat()
    .map((one) => resolve(dirname(path), one.endsWith('.json') ? one : `${one}.json`));
  const own = Object.entries(paths).flatMap(([pattern, [target]]): [string, string][] =>
    target === undefined
      ? []
      : [[pattern.replace(/\/?\*$/, ''), resolve(dirname(path), baseUrl, target.replace(/\*$/, ''))]],
  );
  return [...others.filter((one) => existsSync(one)).flatMap((one) => prefixesIn(one, seen)), ...own];
}

function nearestTsConfig(folder: string, root: string): string | undefined {
  const path = join(folder, 'tsconfig.json');
  if (existsSync(path)) return path;
  const top = isWithin(root, folder) ? root : dirname(folder);
  return folder === top ? undefined : nearestTsConfig(dirname(folder), top);
}

/** The file that a path such as `@/types.ts` means. Without a prefix, it counts from the root. */
export function resolveOutput(
  written: string,
  settings: AutodocSettings,
  root: string,
  expand: (path: string) => string,
): { path: string; isPrefixed: boolean } {
  const [given, folder] = [settings['typescript.tsconfig_path'], settings['typescript.working_directory']];
  const tsConfig = given === null ? nearestTsConfig(folder === null ? root : expand(folder), root) : expand(given);
  const configured = Object.entries(settings['typescript.path_prefixes']).map(([prefix, target]): [string, string] => [
    prefix.replace(/\/$/, ''),
    expand(target),
  ]);
  const [match] = [...new Map([...(tsConfig ? prefixesIn(tsConfig) : []), ...configured])]
    .filter(([prefix]) => written.startsWith(`${prefix}/`))
    .sort(([a], [b]) => b.length - a.length);
  if (match) return { path: join(match[1], written.slice(match[0].length)), isPrefixed: true };
  if (/^[@~#]/.test(written) && !written.startsWith('~/'))
    throw new UserError(`The prefix of "${written}" is in neither tsconfig.json nor autodoc.typescript.path_prefixes`);
  return { path: expand(written), isPrefixed: false };
}

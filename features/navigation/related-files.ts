import { resolve } from 'node:path';
import { shortName } from '../../php/syntax/names.js';
import { toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser } from '../analyser.js';
import { locate } from './definitions.js';
import { mainClassOf } from './named-class.js';
import type { Location } from './places.js';

const PLACEHOLDER = /<([^<>]+)>/g;

/** By name, the paths that the other patterns give for a file. None if it matches no pattern. They need not exist. */
export function patternDestinations(
  root: string,
  patterns: Readonly<Record<string, string>>,
  path: string,
): Map<string, string> {
  const inRoot = path.startsWith(`${root}/`) ? path.slice(root.length) : path;
  for (const [own, pattern] of Object.entries(patterns)) {
    const values = placeholderValues(pattern, inRoot);
    if (!values) continue;
    const fill = (name: string, other: string): string =>
      other.replace(PLACEHOLDER, (placeholder, key: string) => {
        const value = values.get(key);
        if (value !== undefined) return value;
        throw new UserError(`The navigator destination "${name}" has ${placeholder}, which "${own}" lacks`);
      });
    const others = Object.entries(patterns).filter(([name]) => name !== own);
    return new Map(others.map(([name, other]) => [name, resolve(root, fill(name, other))]));
  }
  return new Map();
}

/** `parent`, and `interface:Name` for each interface. Each is located on demand, as a built-in's file is written then. */
export function supertypeDestinations(analyser: Analyser, path: string): Map<string, () => Location> {
  const { project } = analyser;
  const analysis = analyser.ofFile(project.view(), project.canonicalPath(path));
  const own = analysis && mainClassOf(analyser, analysis);
  const destinations = new Map<string, () => Location>();
  const parent = own?.parent;
  if (parent) destinations.set('parent', () => locate(project, parent.declaration));
  for (const { name, declaration } of [...(own?.lineage ?? [])].filter((one) => one.isInterface && one !== own)) {
    const short = `interface:${toText(shortName(name))}`;
    destinations.set(destinations.has(short) ? `interface:${toText(name)}` : short, () => locate(project, declaration));
  }
  return destinations;
}

/** The last placeholder can span folders; the others match within one. */
function placeholderValues(pattern: string, path: string): Map<string, string> | undefined {
  const pieces = pattern.replace(/^\.?\//, '').split(PLACEHOLDER);
  const names = pieces.filter((_, index) => index % 2 === 1);
  const source = pieces.map((piece, index) => {
    if (index % 2 === 0) return piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return index === pieces.length - 2 ? '(.+)' : '([^/]+)';
  });
  const match = new RegExp(`/${source.join('')}$`).exec(path);
  return match ? new Map(names.map((name, index) => [name, match[index + 1] ?? ''])) : undefined;
}

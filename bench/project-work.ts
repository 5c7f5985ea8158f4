// The commands that work on many files.
import { readFileSync } from 'node:fs';
import { shortName } from '../php/syntax/names.js';
import type { Site } from './corpus.js';

const WANTED_USERS = 200;
const WANTED_LINES = 1000;
const LONG_FILE_COUNT = 20;

/** The file of the class whose importers are the fewest that reach `WANTED_USERS`, or else the most. */
export function widelyImportedFile(paths: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const path of paths) {
    for (const [, name = ''] of readFileSync(path, 'latin1').matchAll(/^use ([\w\\]+);/gm))
      counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const rank = (count: number): number => (count >= WANTED_USERS ? count : Number.MAX_SAFE_INTEGER - count);
  for (const [name] of [...counts].sort((a, b) => rank(a[1]) - rank(b[1]))) {
    const path =
      name === shortName(name) ? undefined : paths.find((one) => one.endsWith(`/${name.replaceAll('\\', '/')}.php`));
    if (path) return path;
  }
  return undefined;
}

/** Those with code in them whose length is nearest to `WANTED_LINES`. */
export function longFiles(paths: readonly string[]): Pick<Site, 'path' | 'source'>[] {
  return paths
    .map((path) => ({ path, source: readFileSync(path, 'latin1') as Site['source'] }))
    .filter(({ source }) => source.includes('$this->'))
    .map((file) => ({ file, distance: Math.abs(file.source.split('\n').length - WANTED_LINES) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, LONG_FILE_COUNT)
    .map(({ file }) => file);
}

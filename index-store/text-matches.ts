import { readFileSync } from 'node:fs';

/** The index gives the same list for some words until it is next written, so the files are read once for each write. */
const knownMatches = new WeakMap<readonly string[], Map<string, readonly string[]>>();

/** Those of the index's candidates that are wanted and match the pattern. It is as fresh as the index. */
export function matchingFiles(
  candidates: readonly string[],
  pattern: RegExp,
  isWanted: (path: string) => boolean,
): readonly string[] {
  let byPattern = knownMatches.get(candidates);
  if (!byPattern) knownMatches.set(candidates, (byPattern = new Map<string, readonly string[]>()));
  let matches = byPattern.get(String(pattern));
  if (!matches) {
    matches = candidates.filter((path) => isWanted(path) && textOrNothing(path).search(pattern) >= 0);
    byPattern.set(String(pattern), matches);
  }
  return matches;
}

export function textOrNothing(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

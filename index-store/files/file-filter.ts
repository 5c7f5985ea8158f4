import picomatch from 'picomatch';
import type { PhpSign } from './php-content.js';

export interface FileRules {
  /** Globs from the root, such as `/src/**`. */
  readonly includePatterns: readonly string[];
  readonly excludePatterns: readonly string[];
  /** With no dot. */
  readonly extensions: readonly string[];
}

/** Folders that are never entered. */
export const JUNK_FOLDERS: ReadonlySet<string> = new Set(['node_modules', '.git', '.hg', '.svn', '.jj']);

/** Drupal keeps PHP under these extensions. Debian, shells and desktops use them for other things. */
const SHARED_EXTENSIONS: ReadonlySet<string> = new Set(['module', 'install', 'theme', 'profile', 'engine']);
/** Sessions, cache entries and uploads are named by a hash. Nobody names a script so. */
const HASH_LIKE = /^(?=.*\d).*[A-Za-z0-9+=]{20}/;

/** What shows that a file is PHP: its `extension` alone, or a sign at its start. */
export type PhpEvidence = 'extension' | PhpSign;

/** Paths here start with `/`, at the root. */
export interface FileFilter {
  /** Takes a name without folders. Undefined if no file of that name counts as PHP. */
  evidenceFor(name: string): PhpEvidence | undefined;
  takesFile(path: string): boolean;
  entersFolder(path: string): boolean;
}

const EVERYTHING_BELOW = /\/\*\*(\/\*)?$/;

export function createFileFilter({ includePatterns, excludePatterns, extensions }: FileRules): FileFilter {
  const known = new Set(extensions.map((extension) => extension.replace(/^\./, '').toLowerCase()));
  const isIncluded = matcher(includePatterns);
  const isExcluded = matcher(excludePatterns);
  const isExcludedFolder = matcher(excludePatterns.map((pattern) => pattern.replace(EVERYTHING_BELOW, '')));
  return {
    evidenceFor(name) {
      const dot = name.lastIndexOf('.');
      if (dot < 0) return HASH_LIKE.test(name) ? undefined : 'shebang';
      const extension = name.slice(dot + 1).toLowerCase();
      if (!known.has(extension)) return undefined;
      return SHARED_EXTENSIONS.has(extension) ? 'opening-tag' : 'extension';
    },
    takesFile: (path) => isIncluded(path) && !isExcluded(path),
    entersFolder: (path) => !isExcludedFolder(path),
  };
}

function matcher(patterns: readonly string[]): (path: string) => boolean {
  const expressions = patterns
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter((pattern) => pattern !== '')
    .map((pattern) => picomatch.makeRe(pattern, { dot: true }));
  return (path) => expressions.some((expression) => expression.test(path.slice(1)));
}

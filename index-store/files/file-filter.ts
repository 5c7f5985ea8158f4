import picomatch from 'picomatch';

export interface FileRules {
  /** Globs from the root, such as `/src/**`. */
  readonly includePatterns: readonly string[];
  readonly excludePatterns: readonly string[];
  /** With no dot. */
  readonly extensions: readonly string[];
}

/** Folders that are never entered. */
export const JUNK_FOLDERS: ReadonlySet<string> = new Set(['node_modules', '.git', '.hg', '.svn', '.jj']);

/** Paths here start with `/`, at the root. */
export interface FileFilter {
  hasExtension(name: string): boolean;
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
    hasExtension: (name) => name.includes('.') && known.has(name.slice(name.lastIndexOf('.') + 1).toLowerCase()),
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

// The files that a search for doubts goes through: the project's own, whatever their language.
import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createFileFilter, JUNK_FOLDERS } from '../../../index-store/files/file-filter.js';
import { isHomeWithoutProject } from '../../../index-store/files/file-scanner.js';
import type { FileScope } from '../../../index-store/files/file-scopes.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { Document } from '../../../index-store/project-view.js';
import type { Project } from '../../../index-store/project.js';
import type { ByteString } from '../../../php/text/bytes.js';
import type { DoubtedFile } from './doubt.js';
import { languageOf } from './languages.js';
import { isWithin } from '../../../index-store/files/paths.js';

/** A larger file is a dump or a bundle, which nobody edits by hand. */
const MAX_BYTES = 2_000_000;
const FILES_PER_TURN = 200;
/** A file with a zero byte this near its start is not text. */
const BINARY_PROBE_BYTES = 4096;

export interface FileSearch {
  /** Of the files that are not indexed, only those that Git knows or would add count under the scope `git`. */
  readonly scope?: FileScope;
  readonly signal?: AbortSignal;
  readonly buffers?: readonly Document[];
  /** The names of files to search although their language is unrelated to PHP. */
  readonly alsoFiles?: RegExp;
}

/** What frameworks compile from the project's code, and compile again when it changes. */
const CACHE_FOLDER = /\/(?:var\/cache|app\/cache|bootstrap\/cache|storage\/framework|temp\/cache|\.phpunit\.cache)\//;

/** Tells the files that a refactoring answers for: not dependencies, stubs outside the root, or compiled caches. */
export function ownFileTest({ root, composer }: Project): (path: string) => boolean {
  return (path) => isWithin(root, path) && !CACHE_FOLDER.test(path.slice(root.length)) && !composer.isVendorFile(path);
}

/** The project's own indexed PHP files and templates that may have one of the words. It can have extras. */
export function phpFilesWith(project: Project, words: readonly string[]): string[] {
  const view = project.view();
  const paths = new Set(words.flatMap((name) => view.filesUsing({ kind: 'member', name })));
  return [...paths]
    .filter(ownFileTest(project))
    .filter((path) => !project.hasOwnSyntax(path))
    .sort();
}

/** The other text files that match the pattern: unknown templates, config, and PHP that is too large to index. */
export async function otherFilesWith(project: Project, pattern: RegExp, search: FileSearch): Promise<DoubtedFile[]> {
  const found: DoubtedFile[] = [];
  let count = 0;
  for (const path of unindexedFiles(project, search.alsoFiles)) {
    if (search.scope?.name === 'git' && !search.scope.has(path)) continue;
    if (++count % FILES_PER_TURN === 0) await nextTurn(undefined, { signal: search.signal });
    const source = search.buffers?.find((buffer) => buffer.path === path)?.file.source ?? readText(path);
    if (source !== undefined && source.search(pattern) >= 0) found.push({ path, source, isPhp: false });
  }
  return found;
}

function* unindexedFiles(project: Project, alsoFiles: RegExp | undefined): Generator<string> {
  const { root } = project;
  const isOwn = ownFileTest(project);
  const filter = createFileFilter(project.settings);
  const indexed = new Set(project.files().filter((path) => !project.hasOwnSyntax(path)));
  const isSearched = (path: string): boolean => languageOf(path) !== 'unrelated' || (alsoFiles?.test(path) ?? false);
  const folders = [root];
  const isShallow = isHomeWithoutProject(root);
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = folder + sep + entry.name;
      if (entry.isFile() && !indexed.has(path) && isSearched(path)) yield path;
      if (!entry.isDirectory() || isShallow || JUNK_FOLDERS.has(entry.name)) continue;
      if (isOwn(join(path, 'file')) && filter.entersFolder(`/${relative(root, path)}`)) folders.push(path);
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function readText(path: string): ByteString | undefined {
  try {
    if ((statOf(path)?.size ?? 0) > MAX_BYTES) return undefined;
    const bytes = readFileSync(path);
    return bytes.subarray(0, BINARY_PROBE_BYTES).includes(0) ? undefined : (bytes.toString('latin1') as ByteString);
  } catch {
    return undefined;
  }
}

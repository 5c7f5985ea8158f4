import { collectDeclarations } from '../php/reflection/collect-declarations.js';
import { isUtf16, parseOutline, UTF_16_PROBLEM } from '../php/syntax/parser.js';
import { languageFor, type TemplateSyntax } from '../php/syntax/templates/language.js';
import { parseAs } from '../php/syntax/templates/parse-template.js';
import { rowsOf, type FileRecord } from './database/schema.js';
import { signatureOf } from './database/word-signature.js';
import { readStamped, stampOf, statOf } from './files/stamp.js';

/** Turns files into records somewhere else than on the main thread. */
export interface FileIndexer {
  /** How many batches it can work on at once. */
  readonly concurrency: number;
  warmUp?(): void;
  /** A file that cannot be indexed gets a record of its failure. One that is gone gets none. */
  index(paths: readonly string[]): Promise<FileRecord[]>;
}

const NOTHING = { classes: [], functions: [], constants: [] };

export function indexFiles(paths: readonly string[], languages: readonly TemplateSyntax[] = []): FileRecord[] {
  return paths.flatMap((path) => {
    const stats = statOf(path);
    if (!stats?.isFile()) return [];
    try {
      const { source, content, stamp } = readStamped(path, stats);
      // With rows, unlike other failures, so that `check` still opens the file and reports it.
      if (isUtf16(source)) return [{ path, stamp, failure: UTF_16_PROBLEM, rows: rowsOf(path, NOTHING, '') }];
      const language = languageFor(languages, path);
      if (language?.hasOwnSyntax) return [{ path, stamp, rows: rowsOf(path, NOTHING, signatureOf(content)) }];
      const file = language ? parseAs(language, source) : parseOutline(source);
      return [{ path, stamp, rows: rowsOf(path, collectDeclarations(file, path), signatureOf(content)) }];
    } catch (error) {
      return failureRecords(path, (error as Error).message);
    }
  });
}

/** Empty if the file is gone. */
export function failureRecords(path: string, failure: string): FileRecord[] {
  const stats = statOf(path);
  return stats ? [{ path, stamp: stampOf(stats), failure, rows: [] }] : [];
}

import { collectDeclarations } from '../php/reflection/collect-declarations.js';
import { parse, parseLazily } from '../php/syntax/parser.js';
import type { ByteString } from '../php/text/bytes.js';
import type { Document } from './project-view.js';

const RECENT_LIMIT = 6;
/** From this size on, a whole tree costs more to make and to collect than all else in an answer. */
const LONG_FILE_BYTES = 20_000;

/** Newest first. An editor asks several things about one text. */
let recent: { document: Document; phpVersion: number | undefined }[] = [];

/**
 * Parses a buffer. `path` is absolute, or empty if unknown. The same text gives the same objects for a while.
 * With `isForOnePlace`, a long file is parsed lazily, and its `errors` are not complete.
 */
export function openDocument(source: ByteString, path: string, phpVersion?: number, isForOnePlace = false): Document {
  const isSameFile = (entry: (typeof recent)[number]): boolean =>
    entry.document.path === path && entry.phpVersion === phpVersion;
  let document = recent.find((entry) => isSameFile(entry) && entry.document.file.source === source)?.document;
  if (!document || (document.file.isOutline && !isForOnePlace)) {
    const file = (isForOnePlace && source.length > LONG_FILE_BYTES ? parseLazily : parse)(source, { phpVersion });
    document = { path, file, declarations: collectDeclarations(file, path) };
  }
  // A file's earlier texts are not asked about again, and their trees are large.
  recent = [{ document, phpVersion }, ...recent.filter((entry) => !isSameFile(entry))].slice(0, RECENT_LIMIT);
  return document;
}

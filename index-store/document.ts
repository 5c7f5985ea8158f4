import { collectDeclarations } from '../php/reflection/collect-declarations.js';
import { parse } from '../php/syntax/parser.js';
import type { ByteString } from '../php/text/bytes.js';
import type { Document } from './project-view.js';

const RECENT_LIMIT = 6;

/** Newest first. An editor asks several things about one text. */
let recent: { document: Document; phpVersion: number | undefined }[] = [];

/** Parses a buffer. `path` is absolute, or empty if unknown. The same text gives the same objects for a while. */
export function openDocument(source: ByteString, path: string, phpVersion?: number): Document {
  const isSameFile = (entry: (typeof recent)[number]): boolean =>
    entry.document.path === path && entry.phpVersion === phpVersion;
  let document = recent.find((entry) => isSameFile(entry) && entry.document.file.source === source)?.document;
  if (!document) {
    const file = parse(source, { phpVersion });
    document = { path, file, declarations: collectDeclarations(file, path) };
  }
  // A file's earlier texts are not asked about again, and their trees are large.
  recent = [{ document, phpVersion }, ...recent.filter((entry) => !isSameFile(entry))].slice(0, RECENT_LIMIT);
  return document;
}

import { collectDeclarations } from '../php/reflection/collect-declarations.js';
import { parseLazily } from '../php/syntax/parser.js';
import type { TemplateSyntax } from '../php/syntax/templates/language.js';
import { parseAs } from '../php/syntax/templates/parse-template.js';
import type { ByteString } from '../php/text/bytes.js';
import type { Document } from './project-view.js';

const RECENT_LIMIT = 6;
/** From this size on, a whole tree costs more to make and to collect than all else in an answer. */
const LONG_FILE_BYTES = 20_000;

/** Newest first. An editor asks several things about one text. */
let recent: { document: Document; phpVersion: number | undefined }[] = [];

export interface Reading {
  readonly phpVersion?: number;
  /** Undefined for plain PHP. */
  readonly language?: TemplateSyntax;
  /** A long file is then parsed lazily, and its `errors` are not complete. */
  readonly isForOnePlace?: boolean;
}

/** Parses a buffer. `path` is absolute, or empty if unknown. The same text gives the same objects for a while. */
export function openDocument(source: ByteString, path: string, reading: Reading = {}): Document {
  const { phpVersion, language, isForOnePlace = false } = reading;
  const isSameFile = ({ document, phpVersion: itsVersion }: (typeof recent)[number]): boolean =>
    document.path === path && itsVersion === phpVersion && document.file.template?.language === language?.name;
  let document = recent.find((entry) => isSameFile(entry) && entry.document.file.source === source)?.document;
  if (!document || (document.file.isOutline && !isForOnePlace)) {
    const isLazy = isForOnePlace && !language && source.length > LONG_FILE_BYTES;
    const file = isLazy ? parseLazily(source, { phpVersion }) : parseAs(language, source, { phpVersion });
    document = { path, file, declarations: collectDeclarations(file, path) };
  }
  // A file's earlier texts are not asked about again, and their trees are large.
  recent = [{ document, phpVersion }, ...recent.filter((entry) => !isSameFile(entry))].slice(0, RECENT_LIMIT);
  return document;
}

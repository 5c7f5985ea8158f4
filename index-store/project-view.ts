import type {
  ClassKind,
  DeclarationSource,
  FileDeclarations,
  TopLevelDeclaration,
} from '../php/reflection/declarations.js';
import type { SourceFile } from '../php/syntax/ast.js';
import type { NameKind } from '../php/syntax/names.js';

/** An editor's buffer, which hides the file at its path. */
export interface Document {
  /** Absolute; empty if the request did not say. */
  readonly path: string;
  readonly file: SourceFile;
  readonly declarations: FileDeclarations;
}

/** Enough to list and rank a name without loading its declaration. */
export interface NameEntry {
  readonly kind: NameKind;
  readonly fqn: string;
  readonly path: string;
  readonly classKind?: ClassKind;
  readonly isAbstract?: boolean;
  readonly isFinal?: boolean;
  readonly isAttribute?: boolean;
  readonly isDeprecated?: boolean;
  /** For `decodeConstruction`. Only the index's classes have it. */
  readonly construction?: string;
}

/** A class, function or constant by its full name; a member by its own name, whatever its class. */
export interface UsedName {
  readonly kind: NameKind | 'member';
  readonly name: string;
}

/**
 * The project as one request sees it: buffers over the disk over the index. Names are byte strings.
 * Lookups by full name are always fresh. The searches are as fresh as the index's last refresh, plus the buffers.
 */
export interface ProjectView extends DeclarationSource {
  readonly root: string;
  /** The asker's first. */
  readonly buffers: readonly Document[];
  /** False while the first index is being built, when "not found" proves nothing. */
  readonly isComplete: boolean;
  /** Whether a class has been asked for in vain. Only a view that has the built-ins can tell. */
  readonly hasMissedClass?: boolean;
  declarationsIn(path: string): FileDeclarations | undefined;
  declarationsNamed(kind: NameKind, fqn: string): readonly TopLevelDeclaration[];
  versionOf(path: string): unknown;
  textOf(path: string): string | undefined;
  findFile(path: string, from: string): string | undefined;
  isLibrary(path: string): boolean;
  /** Lets go of the files that it has parsed, for a view that serves many. */
  forgetTrees(): void;
  /** Lazy, and ignoring case. */
  namesByShortPrefix(kind: NameKind, prefix: string): Iterable<NameEntry>;
  namesByFullPrefix(kind: NameKind, prefix: string): Iterable<NameEntry>;
  /** The segments that follow `namespace` in declared names. */
  childNamespaces(namespace: string): Iterable<string>;
  /** Every file that may use or declare the name, in code, a docblock or a string. It can have extras. */
  filesUsing(name: UsedName): string[];
  filesMentioning(text: string): string[];
  filesEndingWith(ending: string): string[];
  ownFilesMatching(words: string, pattern: RegExp): string[];
}

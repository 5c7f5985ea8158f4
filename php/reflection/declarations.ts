// What a file declares, as immutable plain data: enough to reflect it with no parse.
// Native types are text with full names and leading backslashes (`?\Shop\Cart`, `int|self`).
// Values and docblocks are source text, read in the declaration's name scope when they are needed.
import type { SourceFile } from '../syntax/ast.js';
import type { NameKind, NameScope } from '../syntax/names.js';

export type Visibility = 'public' | 'protected' | 'private';
export type ClassKind = 'class' | 'interface' | 'trait' | 'enum';

export interface Declaration {
  /** The full name of a class, function or constant; a member's own name, with no `$`. */
  readonly name: string;
  /** Where the name starts (a property's at its `$`). */
  readonly offset: number;
  readonly doc?: string;
  /** Where `doc` starts. */
  readonly docOffset?: number;
  /** Full names of its attributes. */
  readonly attributes?: readonly string[];
}

export interface TopLevelDeclaration extends Declaration {
  /** Absolute, as ordinary text. Empty for a buffer that has no path. */
  readonly path: string;
  readonly scope: NameScope;
  /** For PHP's own symbols, the extension that has them. Their `path` and offsets mean nothing. */
  readonly extension?: string;
}

export interface ParameterDeclaration {
  readonly name: string;
  readonly type?: string;
  readonly default?: string;
  readonly byRef?: boolean;
  readonly variadic?: boolean;
}

export interface CallableDeclaration extends Declaration {
  readonly parameters: readonly ParameterDeclaration[];
  readonly returnType?: string;
  readonly returnsByRef?: boolean;
  readonly isGenerator?: boolean;
}

export interface MemberDeclaration extends Declaration {
  readonly visibility: Visibility;
  readonly isStatic?: boolean;
  readonly isAbstract?: boolean;
  readonly isFinal?: boolean;
}

export type MethodDeclaration = CallableDeclaration & MemberDeclaration;

export interface PropertyDeclaration extends MemberDeclaration {
  readonly type?: string;
  readonly default?: string;
  readonly isReadonly?: boolean;
  readonly isPromoted?: boolean;
  readonly setVisibility?: Visibility;
  readonly hooks?: readonly string[];
}

export interface ClassConstantDeclaration extends MemberDeclaration {
  readonly type?: string;
  /** Absent for a pure enum case, and for a value too long to keep. */
  readonly value?: string;
  readonly isCase?: boolean;
}

export interface TraitRuleDeclaration {
  readonly trait?: string;
  readonly method: string;
  readonly insteadOf?: readonly string[];
  readonly alias?: string;
  readonly visibility?: Visibility;
}

export interface ClassDeclaration extends TopLevelDeclaration {
  readonly kind: ClassKind;
  readonly isAbstract?: boolean;
  readonly isFinal?: boolean;
  readonly isReadonly?: boolean;
  readonly parent?: string;
  /** What a class or enum implements, or an interface extends. */
  readonly interfaces: readonly string[];
  readonly traits: readonly string[];
  readonly traitRules?: readonly TraitRuleDeclaration[];
  /** The docblocks on its `use` lines, for their `@use` tags. */
  readonly traitDocs?: readonly string[];
  readonly backingType?: string;
  /** Set, with no members, for a name made by `class_alias()`. */
  readonly aliasOf?: string;
  readonly methods: readonly MethodDeclaration[];
  readonly properties: readonly PropertyDeclaration[];
  readonly constants: readonly ClassConstantDeclaration[];
}

export type FunctionDeclaration = CallableDeclaration & TopLevelDeclaration;

export interface ConstantDeclaration extends TopLevelDeclaration {
  /** Absent for a value too long to keep. */
  readonly value?: string;
}

export interface FileDeclarations {
  /** With anonymous classes, under their `ClassLike.fqn`. */
  readonly classes: readonly ClassDeclaration[];
  readonly functions: readonly FunctionDeclaration[];
  readonly constants: readonly ConstantDeclaration[];
}

/**
 * How the language layer asks for what other files declare. Of several declarations of one name, the one nearest
 * to the path `from` is given. While a file is unchanged its declarations should stay the same objects, as work
 * derived from them is cached by identity.
 */
export interface DeclarationSource {
  findClass(fqn: string, from?: string): ClassDeclaration | undefined;
  findFunction(fqn: string, from?: string): FunctionDeclaration | undefined;
  findConstant(fqn: string, from?: string): ConstantDeclaration | undefined;
  /** What directly extends, implements or uses a class-like, anonymous classes too. */
  directSubtypes(fqn: string): ClassDeclaration[];
  /** For the few questions that need a body. */
  parsedFile(path: string): SourceFile | undefined;
  declarationsIn?(path: string): FileDeclarations | undefined;
  /** Every declaration of a name that PHP could load, in any file. */
  declarationsNamed?(kind: NameKind, fqn: string): readonly TopLevelDeclaration[];
  /** A value that stays equal (`===`) for as long as the file's text does, and costs no parse. */
  versionOf?(path: string): unknown;
  /** A file's text, with no parse. */
  textOf?(path: string): string | undefined;
  /** The file of an absolute path, or of a relative one from the folder of the file `from` or a project folder above it. */
  findFile?(path: string, from: string): string | undefined;
  /** Whether the file is a dependency's, and not the project's own. */
  isLibrary?(path: string): boolean;
  /** Every file that may have all the words of the text, in any case and order. Sorted. */
  filesMentioning?(text: string): string[];
  /** Those of them that are not a dependency's, and match the pattern. */
  ownFilesMatching?(words: string, pattern: RegExp): string[];
  filesEndingWith?(ending: string): string[];
}

/** A file with what it declares. */
export interface DeclaringFile {
  /** Empty for a buffer that has none. */
  readonly path: string;
  readonly file: SourceFile;
  readonly declarations: FileDeclarations;
}

export function declarationsOfKind(file: FileDeclarations, kind: NameKind): readonly TopLevelDeclaration[] {
  return kind === 'class' ? file.classes : kind === 'function' ? file.functions : file.constants;
}

/** The names that it directly extends, implements and uses. */
export function supertypesOf({ parent, interfaces, traits }: ClassDeclaration): string[] {
  return [...(parent === undefined ? [] : [parent]), ...interfaces, ...traits];
}

export function declarationOf(
  source: DeclarationSource,
  kind: NameKind,
  fqn: string,
  from?: string,
): TopLevelDeclaration | undefined {
  if (kind === 'class') return source.findClass(fqn, from);
  return kind === 'function' ? source.findFunction(fqn, from) : source.findConstant(fqn, from);
}

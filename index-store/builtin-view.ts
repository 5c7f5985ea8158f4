import type { Builtins } from '../php/builtins/builtins.js';
import type { Headers } from '../php/builtins/records.js';
import {
  declarationOf,
  type ClassDeclaration,
  type ConstantDeclaration,
  type FileDeclarations,
  type FunctionDeclaration,
  type TopLevelDeclaration,
} from '../php/reflection/declarations.js';
import type { SourceFile } from '../php/syntax/ast.js';
import { segmentBelow, symbolKey, type NameKind } from '../php/syntax/names.js';
import { lowerAscii } from '../php/text/bytes.js';
import { AdditiveStubs } from './additive-stubs.js';
import { builtinSource } from './builtin-source.js';
import { declarationNamed, nameEntryOf } from './declared-names.js';
import { isWithin } from './files/paths.js';
import type { Document, NameEntry, ProjectView, UsedName } from './project-view.js';

export interface BuiltinLayers {
  /** Asked for only when it is needed, as the target version may have to be read from Composer's files. */
  readonly builtins: () => Builtins;
  /** The request's own buffer. */
  readonly asker: Document | undefined;
  /** Canonical files and folders. */
  readonly stubPaths: readonly string[];
  readonly additiveStubs: readonly string[];
}

/**
 * A project with PHP's own symbols. A built-in hides the project's declarations of its name, which PHP would never
 * load (they are polyfills), except one in the request's own buffer or in the user's stubs.
 */
export class BuiltinView implements ProjectView {
  readonly root: string;
  readonly buffers: readonly Document[];
  hasMissedClass = false;
  private readonly additions: AdditiveStubs;
  private knownBuiltins: Builtins | undefined;

  constructor(
    private readonly project: ProjectView,
    private readonly layers: BuiltinLayers,
  ) {
    this.root = project.root;
    this.buffers = project.buffers;
    this.additions = new AdditiveStubs(project, layers.additiveStubs);
  }

  get isComplete(): boolean {
    return this.project.isComplete;
  }

  findClass(fqn: string, from?: string): ClassDeclaration | undefined {
    const found = this.additions.findTrait(fqn) ?? (this.find('class', fqn, from) as ClassDeclaration | undefined);
    if (!found) this.hasMissedClass = true;
    return found && this.additions.extend(found);
  }

  findFunction(fqn: string, from?: string): FunctionDeclaration | undefined {
    return this.find('function', fqn, from) as FunctionDeclaration | undefined;
  }

  findConstant(fqn: string, from?: string): ConstantDeclaration | undefined {
    return this.find('constant', fqn, from);
  }

  parsedFile(path: string): SourceFile | undefined {
    return this.project.parsedFile(path);
  }

  declarationsIn(path: string): FileDeclarations | undefined {
    return this.project.declarationsIn(path);
  }

  declarationsNamed(kind: NameKind, fqn: string): readonly TopLevelDeclaration[] {
    // PHP never loads a polyfill for what it has.
    if (this.builtins.has(kind, fqn)) return [];
    return this.project.declarationsNamed(kind, fqn).filter(({ path }) => !this.additions.has(path));
  }

  versionOf(path: string): unknown {
    return this.project.versionOf(path);
  }

  textOf(path: string): string | undefined {
    return this.project.textOf(path);
  }

  findFile(path: string, from: string): string | undefined {
    return this.project.findFile(path, from);
  }

  forgetTrees(): void {
    this.project.forgetTrees();
  }

  isLibrary(path: string): boolean {
    return this.project.isLibrary(path);
  }

  filesMentioning(text: string): string[] {
    return this.project.filesMentioning(text);
  }

  filesEndingWith(ending: string): string[] {
    return this.project.filesEndingWith(ending);
  }

  ownFilesMatching(words: string, pattern: RegExp): string[] {
    return this.project.ownFilesMatching(words, pattern);
  }

  filesUsing(name: UsedName): string[] {
    return this.project.filesUsing(name);
  }

  namesByShortPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    return this.names(kind, this.project.namesByShortPrefix(kind, prefix), this.builtins.search(kind, 'short', prefix));
  }

  namesByFullPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    return this.names(kind, this.project.namesByFullPrefix(kind, prefix), this.builtins.search(kind, 'full', prefix));
  }

  childNamespaces(namespace: string): Iterable<string> {
    const segments = new Map([...this.project.childNamespaces(namespace)].map((one) => [lowerAscii(one), one]));
    for (const name of this.builtins.namespaced) {
      const segment = segmentBelow(namespace, name);
      if (segment !== undefined && !segments.has(lowerAscii(segment))) segments.set(lowerAscii(segment), segment);
    }
    return [...segments.values()];
  }

  directSubtypes(fqn: string): ClassDeclaration[] {
    const extended = this.additions.classExtendedBy(fqn);
    if (extended !== undefined) return [this.findClass(extended) ?? []].flat();
    const own = this.project.directSubtypes(fqn).filter(({ name, path }) => !this.isHidden('class', name, path));
    const builtin = this.builtins.directSubtypes(fqn).filter(({ name }) => !this.replacement('class', name));
    return [...own, ...builtin].map((type) => this.additions.extend(type));
  }

  private get builtins(): Builtins {
    return (this.knownBuiltins ??= this.layers.builtins());
  }

  private find(kind: NameKind, fqn: string, from: string | undefined): TopLevelDeclaration | undefined {
    const builtin = declarationOf(this.builtins, kind, fqn);
    // The user's stub also wins over the polyfill for a newer PHP's symbol.
    const isPhpName = builtin ?? (this.layers.stubPaths.length > 0 && declarationOf(builtinSource(), kind, fqn));
    return (
      (isPhpName ? this.replacement(kind, fqn) : undefined) ?? builtin ?? declarationOf(this.project, kind, fqn, from)
    );
  }

  /** The declaration that takes the place of a built-in. */
  private replacement(kind: NameKind, fqn: string): TopLevelDeclaration | undefined {
    const { asker, stubPaths } = this.layers;
    const inBuffer = declarationNamed(asker?.declarations, kind, symbolKey(kind, fqn));
    if (inBuffer && !this.additions.has(inBuffer.path)) return inBuffer;
    const declared = stubPaths.length > 0 ? this.project.declarationsNamed(kind, fqn) : [];
    for (const stubPath of stubPaths) {
      const stub = declared.find(({ path }) => isWithin(stubPath, path) && !this.additions.has(path));
      if (stub) return stub;
    }
    return undefined;
  }

  private isHidden(kind: NameKind, fqn: string, path: string): boolean {
    return this.builtins.has(kind, fqn) && this.replacement(kind, fqn)?.path !== path;
  }

  private *names(
    kind: NameKind,
    own: Iterable<NameEntry>,
    builtins: Iterable<Headers[NameKind]>,
  ): Generator<NameEntry> {
    const replaced = new Set<string>();
    for (const entry of own) {
      if (this.builtins.has(kind, entry.fqn)) {
        if (this.isHidden(kind, entry.fqn, entry.path)) continue;
        replaced.add(symbolKey(kind, entry.fqn));
      }
      yield entry;
    }
    for (const header of builtins) {
      if (!replaced.has(symbolKey(kind, header.name))) yield nameEntryOf(kind, header);
    }
  }
}

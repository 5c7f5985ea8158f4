import type { Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type ClassDeclaration,
  type ConstantDeclaration,
  type FileDeclarations,
  type FunctionDeclaration,
  supertypesOf,
  type TopLevelDeclaration,
} from '../php/reflection/declarations.js';
import type { SourceFile } from '../php/syntax/ast.js';
import { NAME_KINDS, type NameKind, segmentBelow, shortName, symbolKey } from '../php/syntax/names.js';
import { lowerAscii } from '../php/text/bytes.js';
import { NAME_BYTES } from '../php/text/identifiers.js';
import type { Composer } from './composer/composer.js';
import type { IndexDatabase } from './database/index-database.js';
import { allNamed, declarationNamed, nameEntriesOf } from './declared-names.js';
import type { DiskFiles } from './disk-files.js';
import { canonicalPath, isWithin, placesOfPath } from './files/paths.js';
import { isSettled, statOf } from './files/stamp.js';
import { IncludedFiles } from './included-files.js';
import type { Document, NameEntry, ProjectView, UsedName } from './project-view.js';
import { matchingFiles, textOrNothing } from './text-matches.js';
import { likeliestLoaded } from './twins.js';

/** What a view reads. Each is asked for only when it is needed. */
export interface ViewSources {
  readonly root: string;
  readonly disk: DiskFiles;
  /** Files that only add to classes, so any other declaration of a name is preferred. */
  readonly additiveStubs: readonly string[];
  database(): IndexDatabase;
  composer(): Composer;
  /** For a file that no longer declares what the index says. */
  noteChange(): void;
}

/** Buffers over the disk over the index. It looks at each file once, so it must not outlive its request. */
export class LiveView implements ProjectView {
  readonly root: string;
  /** By their own path and by their canonical one. */
  private readonly buffersByPath = new Map<string, Document>();
  private readonly stats = new Map<string, Stats | undefined>();
  private readonly declarations = new Map<string, FileDeclarations | undefined>();
  private readonly trees = new Map<string, SourceFile | undefined>();
  private readonly twins = new Map<string, readonly TopLevelDeclaration[]>();
  private readonly packages = new Map<string, string | undefined>();
  private readonly startTime = Date.now();
  private readonly includes = new IncludedFiles(this);
  private knownDatabase: IndexDatabase | undefined;
  private knownComposer: Composer | undefined;
  private autoloadedFiles: readonly FileDeclarations[] | undefined;

  constructor(
    private readonly sources: ViewSources,
    readonly buffers: readonly Document[],
  ) {
    this.root = sources.root;
    for (const buffer of buffers) {
      this.buffersByPath.set(buffer.path, buffer);
      if (buffer.path !== '') this.buffersByPath.set(canonicalPath(this.root, buffer.path), buffer);
    }
  }

  get isComplete(): boolean {
    return this.database.isComplete;
  }

  findClass(fqn: string, from?: string): ClassDeclaration | undefined {
    return this.find('class', fqn, from) as ClassDeclaration | undefined;
  }

  findFunction(fqn: string, from?: string): FunctionDeclaration | undefined {
    return this.find('function', fqn, from) as FunctionDeclaration | undefined;
  }

  findConstant(fqn: string, from?: string): ConstantDeclaration | undefined {
    return this.find('constant', fqn, from);
  }

  parsedFile(path: string): SourceFile | undefined {
    return (
      this.buffersByPath.get(path)?.file ??
      this.readOnce(this.trees, path, (stats) => this.sources.disk.parsedFile(path, stats))
    );
  }

  declarationsIn(path: string): FileDeclarations | undefined {
    return (
      this.buffersByPath.get(path)?.declarations ??
      this.readOnce(this.declarations, path, (stats) => this.sources.disk.declarationsIn(path, stats, this.database))
    );
  }

  declarationsNamed(kind: NameKind, fqn: string): readonly TopLevelDeclaration[] {
    return this.twinsOf(kind, fqn).flatMap((twin) => {
      const file = this.declarationsIn(twin.path);
      return file ? allNamed(file, kind, symbolKey(kind, fqn)) : twin;
    });
  }

  versionOf(path: string): unknown {
    const buffer = this.buffersByPath.get(path);
    if (buffer) return buffer.file.source;
    const stats = this.statsOf(path);
    if (!stats) return undefined;
    // A file that was written just now may be written again with the same times.
    return isSettled(stats, this.startTime) ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : stats;
  }

  textOf(path: string): string | undefined {
    return (
      this.buffersByPath.get(path)?.file.source ?? (this.statsOf(path)?.isFile() ? textOrNothing(path) : undefined)
    );
  }

  findFile(path: string, from: string): string | undefined {
    const isFile = (candidate: string): boolean =>
      this.buffersByPath.has(candidate) || this.statsOf(candidate)?.isFile() === true;
    const found = placesOfPath(this.root, path, from).find(isFile);
    return found && canonicalPath(this.root, found);
  }

  forgetTrees(): void {
    this.trees.clear();
    // Asking for the index again also checks that its file is still sound.
    this.knownDatabase = undefined;
  }

  isLibrary(path: string): boolean {
    return this.composer.isVendorFile(path);
  }

  namesByShortPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    const folded = lowerAscii(prefix);
    const matches = (fqn: string): boolean => lowerAscii(shortName(fqn)).startsWith(folded);
    return this.overlay(kind, matches, this.database.namesByShortPrefix(kind, prefix));
  }

  namesByFullPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    const folded = lowerAscii(prefix);
    return this.overlay(
      kind,
      (fqn) => lowerAscii(fqn).startsWith(folded),
      this.database.namesByFullPrefix(kind, prefix),
    );
  }

  childNamespaces(namespace: string): Iterable<string> {
    const prefix = namespace === '' ? '' : `${namespace}\\`;
    const segments = new Map<string, string>();
    const add = (segment: string): unknown =>
      segments.has(lowerAscii(segment)) || segments.set(lowerAscii(segment), segment);
    for (const kind of NAME_KINDS) {
      for (const { fqn } of this.buffers.flatMap((buffer) => nameEntriesOf(buffer.declarations, kind))) {
        const segment = segmentBelow(namespace, fqn);
        if (segment !== undefined) add(segment);
      }
      for (const segment of this.database.segmentsAfter(kind, prefix, ({ path }) => !this.buffersByPath.has(path)))
        add(segment);
    }
    return [...segments.values()];
  }

  directSubtypes(fqn: string): ClassDeclaration[] {
    const pathless = this.buffersByPath.get('')?.declarations;
    const onDisk = this.unbuffered(this.database.pathsWithSubtypesOf(fqn))
      .sort()
      .flatMap((path) => subtypesIn(this.declarationsIn(path), fqn))
      .filter(({ name }) => !pathless || !declarationNamed(pathless, 'class', symbolKey('class', name)));
    return [...this.buffers.flatMap((buffer) => subtypesIn(buffer.declarations, fqn)), ...onDisk];
  }

  filesUsing({ name }: UsedName): string[] {
    const word = lowerAscii(shortName(name));
    const buffers = this.buffers.filter(({ path, file }) => path !== '' && lowerAscii(file.source).includes(word));
    return [...buffers.map((buffer) => buffer.path), ...this.unbuffered(this.database.pathsWithWordsOf(name))];
  }

  filesMentioning(text: string): string[] {
    const words = lowerAscii(text).split(NOT_IN_A_WORD);
    const hasAllWords = ({ path, file }: Document): boolean =>
      path !== '' && words.every((word) => foldedTextOf(file).includes(word));
    const inBuffers = this.buffers.filter(hasAllWords).map(({ path }) => path);
    return [...inBuffers, ...this.unbuffered(this.database.pathsWithWordsOf(text))].sort();
  }

  filesEndingWith(ending: string): string[] {
    const inBuffers = this.buffers.map(({ path }) => path).filter((path) => path.endsWith(ending));
    return [...inBuffers, ...this.unbuffered(this.database.pathsEndingWith(ending))].sort();
  }

  ownFilesMatching(words: string, pattern: RegExp): string[] {
    // A package that is linked in from elsewhere may be edited, but says nothing about this application.
    const isOwn = (path: string): boolean => path !== '' && isWithin(this.sources.root, path) && !this.isLibrary(path);
    const inBuffers = this.buffers.filter(({ path, file }) => isOwn(path) && file.source.search(pattern) >= 0);
    const onDisk = matchingFiles(this.database.pathsWithWordsOf(words), pattern, isOwn);
    return [...inBuffers.map(({ path }) => path), ...this.unbuffered(onDisk)].sort();
  }

  private get database(): IndexDatabase {
    // A view that is kept across an `await` may find its database closed.
    if (!this.knownDatabase?.table.isOpen) this.knownDatabase = this.sources.database();
    return this.knownDatabase;
  }

  private get composer(): Composer {
    return (this.knownComposer ??= this.sources.composer());
  }

  private find(kind: NameKind, fqn: string, from = this.buffers[0]?.path ?? ''): TopLevelDeclaration | undefined {
    const key = symbolKey(kind, fqn);
    // The name of an anonymous class means something only in its own file.
    if (key.startsWith('class@anonymous')) return declarationNamed(this.declarationsIn(from), kind, key);
    const twins = this.twinsOf(kind, fqn, key);
    if (twins.length < 2) return twins[0];
    return likeliestLoaded(twins, {
      from,
      additiveStubs: this.sources.additiveStubs,
      includedFiles: () => this.includes.reachedFrom(from),
      packageOf: (path) => this.packageOf(path),
    });
  }

  private packageOf(path: string): string | undefined {
    if (!this.packages.has(path)) {
      const folder = dirname(path);
      const isBelowRoot = folder !== this.root && isWithin(this.root, folder);
      const hasManifest = isBelowRoot && this.statsOf(join(folder, 'composer.json')) !== undefined;
      this.packages.set(path, hasManifest ? folder : isBelowRoot ? this.packageOf(folder) : undefined);
    }
    return this.packages.get(path);
  }

  private twinsOf(kind: NameKind, fqn: string, key = symbolKey(kind, fqn)): readonly TopLevelDeclaration[] {
    let twins = this.twins.get(kind + key);
    if (!twins) this.twins.set(kind + key, (twins = this.findTwins(kind, fqn, key)));
    return twins;
  }

  /** Every declaration of a name, in the order that settles a tie: buffers, then what Composer would load. */
  private findTwins(kind: NameKind, fqn: string, key: string): TopLevelDeclaration[] {
    const named = (file: FileDeclarations | undefined): TopLevelDeclaration | [] =>
      declarationNamed(file, kind, key) ?? [];
    const inBuffers = this.buffers.flatMap((buffer) => named(buffer.declarations));
    const pathless = inBuffers.find(({ path }) => path === '');
    if (pathless) return [pathless];
    const indexed = this.unbuffered(this.database.pathsDeclaring(kind, fqn)).sort();
    const found = [...inBuffers, ...indexed.flatMap((path) => named(this.declarationsIn(path)))];
    if (found.length === 1) return found;
    if (found.length === 0 && indexed.length > 0) this.sources.noteChange();
    const autoloaded = kind === 'class' ? this.autoloadClass(fqn, key) : this.autoloadOther(kind, key);
    return [...new Set([...inBuffers, ...(autoloaded ? [autoloaded] : []), ...found])];
  }

  private autoloadClass(fqn: string, key: string): TopLevelDeclaration | undefined {
    for (const path of this.composer.candidatePaths(fqn)) {
      const declaration = declarationNamed(this.declarationsBehind(path), 'class', key);
      if (declaration) return declaration;
    }
    return undefined;
  }

  private autoloadOther(kind: NameKind, key: string): TopLevelDeclaration | undefined {
    this.autoloadedFiles ??= this.composer.canonicalFiles.flatMap((path) => this.declarationsIn(path) ?? []);
    for (const file of this.autoloadedFiles) {
      const declaration = declarationNamed(file, kind, key);
      if (declaration) return declaration;
    }
    return undefined;
  }

  /** For a path that may go through links. */
  private declarationsBehind(path: string): FileDeclarations | undefined {
    return this.statsOf(path) && this.declarationsIn(canonicalPath(this.root, path));
  }

  private *overlay(
    kind: NameKind,
    matches: (fqn: string) => boolean,
    indexed: Iterable<NameEntry>,
  ): Generator<NameEntry> {
    const hidden = new Set<string>();
    for (const buffer of this.buffers) {
      for (const entry of nameEntriesOf(buffer.declarations, kind)) {
        if (!matches(entry.fqn)) continue;
        if (buffer.path === '') hidden.add(symbolKey(kind, entry.fqn));
        yield entry;
      }
    }
    for (const entry of indexed) {
      if (this.buffersByPath.has(entry.path) || (hidden.size > 0 && hidden.has(symbolKey(kind, entry.fqn)))) continue;
      yield entry;
    }
  }

  private unbuffered(paths: readonly string[]): string[] {
    return paths.filter((path) => !this.buffersByPath.has(path));
  }

  private statsOf(path: string): Stats | undefined {
    if (!this.stats.has(path)) this.stats.set(path, statOf(path));
    return this.stats.get(path);
  }

  private readOnce<Value>(
    known: Map<string, Value | undefined>,
    path: string,
    read: (stats: Stats) => Value | undefined,
  ): Value | undefined {
    if (!known.has(path)) {
      const stats = this.statsOf(path);
      known.set(path, stats?.isFile() ? read(stats) : undefined);
    }
    return known.get(path);
  }
}

const NOT_IN_A_WORD = new RegExp(`[^${NAME_BYTES}]+`);
const foldedTexts = new WeakMap<SourceFile, string>();

function foldedTextOf(file: SourceFile): string {
  let text = foldedTexts.get(file);
  if (text === undefined) foldedTexts.set(file, (text = lowerAscii(file.source)));
  return text;
}

/** By the supertype's name in lower case. A generated file may hold thousands of classes. */
const subtypesByFile = new WeakMap<FileDeclarations, Map<string, ClassDeclaration[]>>();

function subtypesIn(file: FileDeclarations | undefined, supertype: string): readonly ClassDeclaration[] {
  if (!file) return [];
  let subtypes = subtypesByFile.get(file);
  if (!subtypes) {
    subtypesByFile.set(file, (subtypes = new Map<string, ClassDeclaration[]>()));
    for (const declaration of file.classes) {
      for (const key of new Set(supertypesOf(declaration).map(lowerAscii))) {
        if (!subtypes.get(key)?.push(declaration)) subtypes.set(key, [declaration]);
      }
    }
  }
  return subtypes.get(lowerAscii(supertype)) ?? [];
}

import { basename } from 'node:path';
import type { Declaration, TopLevelDeclaration } from '../php/reflection/declarations.js';
import { isDataFile, languageFor, type TemplateSyntax } from '../php/syntax/templates/language.js';
import type { ByteString } from '../php/text/bytes.js';
import { builtinSource } from './builtin-source.js';
import { BuiltinStubs, type StubLocation } from './builtin-stubs.js';
import { BuiltinView } from './builtin-view.js';
import { type AutoloadConvention, Composer, type ComposerSettings } from './composer/composer.js';
import { IndexStorage } from './database/index-storage.js';
import { DiskFiles } from './disk-files.js';
import { openDocument } from './document.js';
import { createFileFilter, type FileFilter } from './files/file-filter.js';
import { FileScanner, type ExtraPaths, type ScanSettings, type SkippedPath } from './files/file-scanner.js';
import { availableFileScopes, openFileScope, type FileScope, type FileScopeName } from './files/file-scopes.js';
import { canonicalPath, isWithin } from './files/paths.js';
import { startsAsPhp } from './files/php-content.js';
import { statOf } from './files/stamp.js';
import { StampedValue } from './files/stamped-value.js';
import type { FileIndexer } from './index-file.js';
import { LiveView, type ViewSources } from './live-view.js';
import { targetPhpVersion, type PhpVersion } from './php-version.js';
import type { Document, ProjectView } from './project-view.js';
import { Refresher, type RefreshOptions, type SweepObserver } from './refresher.js';
import { sweep, type SweepResult } from './sweep.js';

/** Plain data, with absolute paths. */
export interface ProjectSettings extends ScanSettings, ComposerSettings {
  readonly indexPath: string;
  readonly stubPaths: readonly string[];
  readonly additiveStubs: readonly string[];
  /** Where the readable files for PHP's own symbols are written. */
  readonly builtinStubPath: string;
  readonly phpVersion?: string;
}

export interface ProjectOptions {
  /** Without one, files are indexed on this thread. */
  readonly indexer?: FileIndexer;
  /** For workers, which read the index that the main thread keeps. */
  readonly readOnly?: boolean;
  readonly languages?: readonly TemplateSyntax[];
  readonly autoloadConventions?: readonly AutoloadConvention[];
}

export interface IndexStatus {
  readonly location: string;
  readonly isComplete: boolean;
  readonly fileCount: number;
  /** As of the last refresh in this process. */
  readonly skipped: readonly SkippedPath[];
  /** Why the index is not where the settings say. */
  readonly fallbackReason: string | undefined;
}

/** A project's files, its Composer rules and its index. Making one reads nothing yet. */
export class Project {
  readonly root: string;
  readonly languages: readonly TemplateSyntax[];
  private readonly storage: IndexStorage;
  private readonly composerRules: StampedValue<Composer>;
  private readonly refresher: Refresher;
  private readonly sources: ViewSources;
  private filter: FileFilter | undefined;

  constructor(
    readonly settings: ProjectSettings,
    { indexer, readOnly = false, languages = [], autoloadConventions }: ProjectOptions = {},
  ) {
    const root = (this.root = settings.root);
    this.languages = languages;
    const storage = (this.storage = new IndexStorage(settings.indexPath, readOnly ? 'reader' : 'writer'));
    let scanner: FileScanner | undefined;
    this.composerRules = new StampedValue((read) => new Composer(settings, read, autoloadConventions));
    this.refresher = new Refresher((context) => {
      scanner ??= new FileScanner(settings, (path) => this.isDataFile(path));
      return sweep({ ...context, storage, scanner, indexer, languages, extraPaths: this.extraPaths() });
    });
    const additiveStubs = settings.additiveStubs.map((path) => canonicalPath(root, path));
    this.sources = {
      root,
      additiveStubs,
      disk: new DiskFiles(readOnly, languages),
      database: () => storage.current(),
      composer: () => this.composer,
      noteChange: () => this.noteChange(),
    };
  }

  /** As Composer's files are now. Each use checks their stamps, so keep the result while in a loop. */
  get composer(): Composer {
    return this.composerRules.get();
  }

  get phpVersion(): PhpVersion {
    return targetPhpVersion(this.settings.phpVersion, this.composer.phpConstraint);
  }

  /** Where the index really is, for workers to read it. */
  get indexLocation(): string {
    this.storage.current();
    return this.storage.location;
  }

  /** Parses a buffer as PHP or as a template, by its canonical path or else by what the editor calls its language. */
  open(source: ByteString, path: string, options: { languageId?: string; isForOnePlace?: boolean } = {}): Document {
    const language = languageFor(this.languages, path, options.languageId);
    return openDocument(source, path, {
      phpVersion: this.phpVersion.id,
      language,
      isForOnePlace: options.isForOnePlace,
    });
  }

  /** The project for one request. The first buffer is the asker, where a lookup names none. */
  view(buffers: readonly Document[] = []): ProjectView {
    return new BuiltinView(this.viewWithoutBuiltins(buffers), {
      builtins: () => builtinSource(this.phpVersion.text),
      asker: buffers[0],
      stubPaths: this.settings.stubPaths.map((path) => this.canonicalPath(path)),
      additiveStubs: this.sources.additiveStubs,
    });
  }

  /** Only what files declare, polyfills included. */
  viewWithoutBuiltins(buffers: readonly Document[] = []): ProjectView {
    return new LiveView(this.sources, buffers);
  }

  /** Where to read a declaration that has an `extension`, or one of its members. The file is written if need be. */
  locateBuiltin(declaration: TopLevelDeclaration, member?: Pick<Declaration, 'name'>): StubLocation {
    const stubs = new BuiltinStubs(this.settings.builtinStubPath, builtinSource(this.phpVersion.text));
    return stubs.locate(declaration, member);
  }

  /** Brings the whole index up to date. Await it before a search that must miss nothing. */
  refresh(options?: RefreshOptions): Promise<SweepResult> {
    return this.refresher.refresh(options);
  }

  /**
   * Await this before an answer that someone is typing for. A small project is refreshed; a large one is waited for
   * only briefly, and only when it is known to have changed, while its refresh goes on in the background.
   */
  async catchUp(signal?: AbortSignal): Promise<void> {
    if (!this.isIndexed()) this.refresher.invalidate();
    await this.refresher.catchUp(signal);
  }

  /**
   * Waits, for a few seconds at most, until the index has the changes that are known. Says whether there were any.
   * A first index is not waited for.
   */
  async settle(signal?: AbortSignal): Promise<boolean> {
    if (!this.refresher.isBehind || !this.isIndexed()) return false;
    await this.refresher.settle(signal);
    return true;
  }

  /** In the background, for the changes that the watcher has missed. */
  sweepIfRested(): void {
    if (!this.refresher.isBehind && !this.refresher.isKnownSmall) void this.refresher.catchUp();
  }

  /** Whether a question had better be tried before any sweep, as that would take much longer than the answer. */
  get isSlowToSweep(): boolean {
    return !this.refresher.isKnownSmall && this.isIndexed();
  }

  /** Gives the function that ends it. */
  observeSweeps(observer: SweepObserver): () => void {
    return this.refresher.observe(observer);
  }

  /** Call this after writing files, or on hearing of a change, so that the next `catchUp` sweeps. */
  noteChange(): void {
    this.refresher.invalidate();
  }

  /** Deletes the index. The next refresh builds it anew. */
  resetIndex(): void {
    this.storage.discard();
  }

  indexStatus(): IndexStatus {
    const database = this.storage.current();
    const { location, fallbackReason } = this.storage;
    const skipped = this.refresher.last?.skipped ?? [];
    return { location, fallbackReason, skipped, isComplete: database.isComplete, fileCount: database.states().size };
  }

  /** The index's spelling of an absolute path: links resolved, and the root as given. */
  canonicalPath(path: string): string {
    return canonicalPath(this.root, path);
  }

  /**
   * Whether the file at a canonical path is PHP source, indexed or not: by its extension, its shebang or Composer's
   * `bin`. Where there is no file yet, the extension decides.
   */
  isPhpFile(path: string): boolean {
    const byName = (this.filter ??= createFileFilter(this.settings)).evidenceFor(basename(path));
    if (byName === 'extension') return !path.endsWith('.phar');
    const sign = this.composer.scripts.includes(path) ? 'opening-tag' : byName;
    if (!sign) return false;
    const stats = statOf(path);
    return stats ? stats.isFile() && startsAsPhp(path, sign) : byName === 'opening-tag';
  }

  /** Whether its code is not PHP, as that of a Twig template or a data file is not. */
  hasOwnSyntax(path: string): boolean {
    return languageFor(this.languages, path)?.hasOwnSyntax === true;
  }

  /** Whether it is a YAML, XML or JSON file that a framework claims. The index has the words of such a file. */
  isDataFile(path: string): boolean {
    return isDataFile(this.languages, path);
  }

  availableFileScopes(): Promise<FileScopeName[]> {
    return availableFileScopes(this.root, this.composer);
  }

  fileScope(name: FileScopeName): Promise<FileScope> {
    return openFileScope(name, this.root, this.composer);
  }

  /** The indexed files, as of the last refresh. */
  files(): string[] {
    return [...this.storage.current().states().paths()];
  }

  async close(): Promise<void> {
    await this.refresher.close();
    await this.storage.close();
  }

  private isIndexed(): boolean {
    try {
      return this.storage.current().isComplete;
    } catch {
      return false;
    }
  }

  private extraPaths(): ExtraPaths {
    const { autoloadPaths, scripts } = this.composer;
    const autoloaded = autoloadPaths.filter((path) => !isWithin(this.root, path));
    return { outside: [...this.settings.stubPaths, ...autoloaded], scripts };
  }
}

// Finding and ranking the classes, functions and constants that match the word.
import { readdirSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { nameEntriesOf, nameEntryOf } from '../../../index-store/declared-names.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { NameEntry } from '../../../index-store/project-view.js';
import type { TopLevelDeclaration } from '../../../php/reflection/declarations.js';
import { namespaceOf, qualify, shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toBytes } from '../../../php/text/bytes.js';
import type { Context, NameSource } from './context.js';
import { PLACEHOLDER } from './cursor.js';
import { DEPRECATED, Priority } from './matching.js';
import { importsAt } from './spelling.js';

/** One search of the index reads at most this many names. Imports and neighbours are sought apart, so are not lost. */
const MAX_SCANNED = 2000;

/** `ar` is likelier the start of PHP's `array_map` than of the project's `Archive`. */
const OTHER_CASE = -250;

const BUILT_IN_SOURCES: Readonly<Record<NameKind, NameSource>> = {
  class: 'declared_class',
  function: 'declared_function',
  constant: 'declared_constant',
};

export interface Candidate {
  readonly entry: NameEntry;
  readonly priority: number;
  readonly shortLength: number;
  /** Decides which are kept. A deprecated import is shown last, but is not the first to be cut. */
  readonly rank: number;
}

/** Gathers candidates from several searches, each name once. */
export class NameSearch {
  readonly candidates: Candidate[] = [];
  isIncomplete = false;
  private readonly seen = new Set<string>();
  private readonly passed = new Set<string>();
  private readonly namespace: string;
  private readonly isVendor: (path: string) => boolean;

  constructor(
    private readonly context: Context,
    private readonly accepts: (entry: NameEntry) => boolean,
  ) {
    const { composer, root } = context.project;
    const vendorFolder = composer.vendorFolder + sep;
    this.namespace = context.cursor.scope.namespace;
    // By the path's text alone: asking Composer resolves links, which is too slow for thousands of names.
    this.isVendor = (path) => path.startsWith(vendorFolder) || path.includes(`${sep}vendor${sep}`, root.length);
  }

  addImports(kind: NameKind): void {
    const { cursor, names } = this.context;
    for (const { alias, fqn } of importsAt(cursor, kind)) {
      const matched = [alias, shortName(fqn)].find((name) => cursor.word.score(name) !== undefined);
      if (matched === undefined) continue;
      const declaration = names.isEnabled('imported_names') ? this.declarationOf(kind, fqn) : undefined;
      if (declaration) this.add(nameEntryOf(kind, declaration), matched, Priority.imported);
    }
  }

  /** What is directly in a namespace. */
  addNamespace(kind: NameKind, namespace: string): void {
    const { cursor, names } = this.context;
    const { view } = cursor.analysis;
    const entries =
      namespace === '' && cursor.word.stem !== ''
        ? view.namesByShortPrefix(kind, cursor.word.stem)
        : view.namesByFullPrefix(kind, qualify(namespace, cursor.word.stem));
    this.scan(entries, ({ fqn }) => equalsIgnoringCase(namespaceOf(fqn), namespace));
    if (kind === 'class' && !view.isComplete && names.isEnabled('scf_class')) this.addByFileName(namespace);
  }

  /** The buffer's own names, and its namespace's unless that is the global one. */
  addNeighbours(kind: NameKind): void {
    this.isIncomplete = true;
    this.scan(nameEntriesOf(this.context.cursor.analysis.document.declarations, kind));
    if (this.namespace !== '') this.addNamespace(kind, this.namespace);
  }

  /** What has a matching short name, in any namespace. */
  addEverywhere(kind: NameKind): void {
    const { analysis, word } = this.context.cursor;
    const { view } = analysis;
    const isWhole = this.scan(view.namesByShortPrefix(kind, word.stem));
    if (!view.isComplete) this.addNamespace(kind, this.namespace);
    if (isWhole) return;
    if (word.stem !== word.typed && this.scan(view.namesByShortPrefix(kind, word.typed))) return;
    this.addNamespace(kind, this.namespace);
    // The project's own names most likely share the buffer's first segment.
    if (this.namespace !== '') this.scan(view.namesByFullPrefix(kind, `${this.namespace.split('\\')[0]}\\`));
  }

  /** Whether a search passed this name of the buffer's namespace or the global one, even if it was not wanted. */
  hasPassed(kind: NameKind, fqn: string): boolean {
    return this.passed.has(kind + symbolKey(kind, fqn));
  }

  declarationOf(kind: NameKind, fqn: string): TopLevelDeclaration | undefined {
    const { reflector } = this.context.cursor.analysis.types;
    if (kind === 'class') return reflector.findClass(fqn)?.declaration;
    return kind === 'function' ? reflector.findFunction(fqn) : reflector.findConstant(fqn);
  }

  /** Whether it got to the end. */
  private scan(entries: Iterable<NameEntry>, isWanted?: (entry: NameEntry) => boolean): boolean {
    let count = 0;
    for (const entry of entries) {
      if (++count > MAX_SCANNED) {
        this.isIncomplete = true;
        return false;
      }
      const namespace = namespaceOf(entry.fqn);
      if (namespace === '' || equalsIgnoringCase(namespace, this.namespace))
        this.passed.add(entry.kind + symbolKey(entry.kind, entry.fqn));
      if (!isWanted || isWanted(entry)) this.add(entry, shortName(entry.fqn));
    }
    return true;
  }

  /** Until the first index is built, Composer's rules tell which folder has a namespace's classes. */
  private addByFileName(namespace: string): void {
    const { cursor, project } = this.context;
    for (const folder of project.composer.pathsForClass(qualify(namespace, 'Any')).map(dirname)) {
      const files = statOf(folder)?.isDirectory() ? readdirSync(folder).filter((file) => file.endsWith('.php')) : [];
      const matching = files
        .map((file) => toBytes(file.slice(0, -'.php'.length)))
        .filter((name) => cursor.word.score(name) !== undefined);
      for (const name of matching.slice(0, this.context.names.limit)) {
        const declaration = this.declarationOf('class', qualify(namespace, name));
        if (declaration) this.add(nameEntryOf('class', declaration), name);
      }
    }
  }

  private add(entry: NameEntry, name: string, standing?: number): void {
    const { cursor, names } = this.context;
    const score = cursor.word.score(name);
    if (score === undefined || name.includes(PLACEHOLDER) || !this.accepts(entry)) return;
    if (entry.kind === 'constant' && !name.startsWith(cursor.word.typed) && !names.isEnabled('constant')) return;
    const key = entry.kind + symbolKey(entry.kind, entry.fqn);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const isBuiltIn = entry.path === '' && !this.isInBuffer(entry);
    if (isBuiltIn && standing === undefined && !names.isEnabled(BUILT_IN_SOURCES[entry.kind])) return;
    const nearness = names.ranksByProximity ? (standing ?? this.nearness(entry, isBuiltIn)) : Priority.project;
    const isNear = nearness >= Priority.sameNamespace;
    const isOtherCase = !isNear && cursor.word.typed !== '' && name[0] !== cursor.word.typed[0];
    const relevance = score + nearness + (isOtherCase ? OTHER_CASE : 0);
    const priority = relevance + (entry.isDeprecated ? DEPRECATED : 0);
    this.candidates.push({
      entry,
      priority,
      shortLength: shortName(entry.fqn).length,
      rank: isNear ? relevance : priority,
    });
  }

  private isInBuffer({ kind, fqn }: NameEntry): boolean {
    const { classes, functions, constants } = this.context.cursor.analysis.document.declarations;
    return (kind === 'class' ? classes : kind === 'function' ? functions : constants).some(({ name }) => name === fqn);
  }

  private nearness({ fqn, path }: NameEntry, isBuiltIn: boolean): number {
    if (isBuiltIn) return Priority.builtIn;
    const isVendor = path !== '' && this.isVendor(path);
    if (namespaceOf(fqn) === this.namespace && !(isVendor && this.namespace === '')) return Priority.sameNamespace;
    let shared = 0;
    for (let index = 0; index <= this.namespace.length && fqn[index] === (this.namespace[index] ?? '\\'); index++) {
      if (fqn[index] === '\\') shared++;
    }
    return (isVendor ? Priority.vendor : Priority.project) + shared;
  }
}

import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { FileDeclarations } from '../../php/reflection/declarations.js';
import { shortName, symbolKey, type NameKind } from '../../php/syntax/names.js';
import { lowerAscii, toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { NameEntry } from '../project-view.js';
import { Catalog } from './catalog.js';
import { decodeDeclarations } from './declaration-codec.js';
import {
  COMPLETE_KEY,
  decodeFileState,
  decodeNameEntry,
  decodeWords,
  encodeFileState,
  FILE_TABLES,
  fileKey,
  fullNameKey,
  GENERATION_KEY,
  isCutInKeys,
  shortNameKey,
  supertypeKey,
  type FileRecord,
  type FileState,
} from './schema.js';
import { IndexDamage, type Table } from './table.js';
import { signatureTest } from './word-signature.js';

/** At about 250 bytes each. */
const MAX_KNOWN_NAMES = 20_000;

const MAX_WORD_ANSWERS = 1000;

interface WordTable {
  readonly generation: string | undefined;
  readonly rows: ReturnType<typeof decodeWords>[];
  readonly answers: LRUCache<string, readonly string[]>;
}

/** The index's queries and updates. It answers with what was stored, however old that is. */
export class IndexDatabase {
  /** Set once a read or write has met damage. */
  isDamaged = false;
  private catalog: { generation: string | undefined; states: Catalog } | undefined;
  /** Kept until the next write: reading them takes ten times as long as testing them. */
  private words: WordTable | undefined;

  /** Which files declare a name or extend a class. It is kept until the next write, as each request asks the same again. */
  private declaring: { generation: string | undefined; paths: Map<string, readonly string[]> } | undefined;
  private isDeclaringChecked = false;

  constructor(readonly table: Table) {}

  /** Whether a sweep of the whole project has ever finished. */
  get isComplete(): boolean {
    return this.guard(() => this.table.get(COMPLETE_KEY) !== undefined);
  }

  stateOf(path: string): FileState | undefined {
    return this.guard(() => {
      const value = this.table.get(fileKey('state', path));
      return value === undefined ? undefined : decodeFileState(value);
    });
  }

  declarationsIn(path: string): FileDeclarations | undefined {
    return this.guard(() => {
      const value = this.table.get(fileKey('declarations', path));
      return value === undefined ? undefined : decodeDeclarations(value, path);
    });
  }

  /** Every file, by path. It is read again only after another process has written. */
  states(): Omit<Catalog, 'set' | 'delete'> {
    return this.guard(() => {
      const generation = this.table.get(GENERATION_KEY);
      if (this.catalog && this.catalog.generation === generation) return this.catalog.states;
      const states = new Catalog();
      for (const state of this.rows(FILE_TABLES.state, decodeFileState)) states.set(state);
      this.catalog = { generation, states };
      return states;
    });
  }

  /** Makes the commits of other threads and processes visible. */
  renewSnapshot(): void {
    this.table.renewSnapshot();
    this.isDeclaringChecked = false;
  }

  pathsDeclaring(kind: NameKind, fqn: string): readonly string[] {
    const key = symbolKey(kind, fqn);
    const known = this.knownPaths();
    let paths = known.get(kind + key);
    if (!paths) {
      const entries = [...this.names(kind, `${fullNameKey(kind, fqn)}\0`)];
      paths = entries.filter((entry) => symbolKey(kind, entry.fqn) === key).map((entry) => entry.path);
      known.set(kind + key, paths);
    }
    return paths;
  }

  namesByShortPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    return withPrefix(this.names(kind, shortNameKey(kind, prefix)), prefix, shortName);
  }

  namesByFullPrefix(kind: NameKind, prefix: string): Iterable<NameEntry> {
    return withPrefix(this.names(kind, fullNameKey(kind, prefix)), prefix, (fqn) => fqn);
  }

  /** The namespace segments that follow `prefix`. Once one is found, the rest of its names are jumped over. */
  *segmentsAfter(kind: NameKind, prefix: string, counts: (entry: NameEntry) => boolean): Generator<string> {
    const start = fullNameKey(kind, prefix);
    for (let from: string | undefined = start; from !== undefined;) {
      const entries = this.names(kind, start, from);
      from = undefined;
      for (const entry of entries) {
        const end = entry.fqn.indexOf('\\', prefix.length);
        if (end < 0 || isCutInKeys(entry.fqn.slice(0, end + 1)) || !counts(entry)) continue;
        yield entry.fqn.slice(prefix.length, end);
        // `]` is the byte after the backslash.
        from = fullNameKey(kind, `${entry.fqn.slice(0, end)}]`);
        break;
      }
    }
  }

  pathsWithSubtypesOf(fqn: string): readonly string[] {
    const [key, known] = [`${supertypeKey(fqn)}\0`, this.knownPaths()];
    let paths = known.get(key);
    if (!paths) known.set(key, (paths = [...this.rows(key, toText)]));
    return paths;
  }

  pathsWithWordsOf(name: string): readonly string[] {
    return this.selectFiles(`words ${name}`, () => {
      const matches = signatureTest(name);
      return ({ signature }) => matches(signature);
    });
  }

  /** The ending must be ASCII. */
  pathsEndingWith(ending: string): readonly string[] {
    return this.selectFiles(
      `ending ${ending}`,
      () =>
        ({ pathBytes }) =>
          pathBytes.endsWith(ending),
    );
  }

  private selectFiles(
    question: string,
    makeTest: () => (row: ReturnType<typeof decodeWords>) => boolean,
  ): readonly string[] {
    const generation = this.guard(() => this.table.get(GENERATION_KEY));
    if (!this.words || this.words.generation !== generation) {
      this.words = {
        generation,
        rows: [...this.rows(FILE_TABLES.words, decodeWords)],
        answers: new LRUCache({ max: MAX_WORD_ANSWERS }),
      };
    }
    // Kept results ask the same again for every request, to learn whether they still hold.
    const { rows, answers } = this.words;
    let paths = answers.get(question);
    if (!paths) {
      paths = rows.filter(makeTest()).map(({ pathBytes }) => toText(pathBytes));
      answers.set(question, paths);
    }
    return paths;
  }

  /** Replaces what the index had of these files, in one transaction. */
  update(records: readonly FileRecord[], removedPaths: readonly string[] = []): void {
    const { table } = this;
    const generation = randomUUID();
    this.declaring = undefined;
    this.write(() => {
      if (this.catalog?.generation !== table.get(GENERATION_KEY)) this.catalog = undefined;
      table.put(GENERATION_KEY, generation);
      for (const path of removedPaths) this.remove(path);
      for (const record of records) {
        if (this.catalog?.states.has(record.path) ?? true) this.remove(record.path);
        table.put(fileKey('state', record.path), encodeFileState(record));
        for (const [key, value] of record.rows) table.put(key, value);
      }
    });
    if (!this.catalog) return;
    this.catalog.generation = generation;
    for (const path of removedPaths) this.catalog.states.delete(path);
    for (const record of records) this.catalog.states.set(record);
  }

  markComplete(): void {
    if (!this.isComplete) this.write(() => this.table.put(COMPLETE_KEY, '1'));
  }

  private knownPaths(): Map<string, readonly string[]> {
    if (this.declaring && this.isDeclaringChecked) return this.declaring.paths;
    const generation = this.guard(() => this.table.get(GENERATION_KEY));
    if (!this.declaring || this.declaring.generation !== generation || this.declaring.paths.size > MAX_KNOWN_NAMES)
      this.declaring = { generation, paths: new Map() };
    this.isDeclaringChecked = true;
    return this.declaring.paths;
  }

  private remove(path: string): void {
    const { table } = this;
    if (table.get(fileKey('state', path)) === undefined) return;
    for (const key of JSON.parse(table.get(fileKey('keys', path)) ?? '[]') as string[]) table.remove(key);
    for (const name of ['state', 'declarations', 'words', 'keys'] as const) table.remove(fileKey(name, path));
  }

  private write(change: () => void): void {
    this.guard(() => this.table.transaction(change));
  }

  private names(kind: NameKind, prefix: string, from?: string): Generator<NameEntry> {
    return this.rows(prefix, (value) => decodeNameEntry(kind, value), from);
  }

  private *rows<Value>(prefix: string, decode: (value: string) => Value, from?: string): Generator<Value> {
    try {
      for (const value of this.table.values(prefix, from)) yield decode(value);
    } catch (error) {
      throw this.explain(error);
    }
  }

  private guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** The system's errors have a name or a positive number; LMDB's own, and rows that do not decode, mean damage. */
  private explain(error: unknown): Error {
    if (error instanceof UserError) return error;
    const { code, message } = error as { code?: number | string; message: string };
    if (typeof code === 'number' ? code > 0 : /^E[A-Z]+$/.test(code ?? '')) {
      return new UserError(`The index in ${this.table.folder} cannot be used: ${message}`);
    }
    this.isDamaged = true;
    return new IndexDamage(message);
  }
}

/** Only a prefix too long for a key needs a second look. */
function withPrefix(entries: Iterable<NameEntry>, prefix: string, part: (fqn: string) => string): Iterable<NameEntry> {
  if (!isCutInKeys(prefix)) return entries;
  return [...entries].filter((entry) => lowerAscii(part(entry.fqn)).startsWith(lowerAscii(prefix)));
}

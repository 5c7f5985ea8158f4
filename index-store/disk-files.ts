import type { Stats } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { collectDeclarations } from '../php/reflection/collect-declarations.js';
import type { FileDeclarations } from '../php/reflection/declarations.js';
import type { SourceFile } from '../php/syntax/ast.js';
import { languageFor, type TemplateSyntax } from '../php/syntax/templates/language.js';
import { parseAs } from '../php/syntax/templates/parse-template.js';
import type { IndexDatabase } from './database/index-database.js';
import { isCurrent, readStamped, type Stamp } from './files/stamp.js';

/** In bytes of source. Declarations take about as much memory as their source, and a tree twenty times that. */
const CACHE_BYTES = { declarations: 10_000_000, trees: 600_000 };
/** A worker passes over each file once, and comes back to few. */
const WORKER_CACHE_BYTES = { declarations: 4_000_000, trees: 200_000 };
/** A file that is too large for the index is still read when it is asked for, up to this size. */
const MAX_READ_BYTES = 50_000_000;

interface Stamped<Value> {
  readonly stamp: Stamp;
  readonly value: Value;
}

/** What the files on disk hold now. While a file is unchanged and in use, it gives the same objects. */
export class DiskFiles {
  private readonly declarations: LRUCache<string, Stamped<FileDeclarations>>;
  private readonly trees: LRUCache<string, Stamped<SourceFile>>;

  constructor(
    isInWorker: boolean,
    private readonly languages: readonly TemplateSyntax[] = [],
  ) {
    const bytes = isInWorker ? WORKER_CACHE_BYTES : CACHE_BYTES;
    this.declarations = stampedCache(bytes.declarations);
    this.trees = stampedCache(bytes.trees);
  }

  declarationsIn(path: string, stats: Stats, database: IndexDatabase): FileDeclarations | undefined {
    const cached = this.declarations.get(path);
    if (cached && isCurrent(cached.stamp, path, stats)) return cached.value;
    const loaded = this.load(path, stats, database);
    this.declarations.set(path, loaded);
    return loaded?.value;
  }

  parsedFile(path: string, stats: Stats): SourceFile | undefined {
    return this.parse(path, stats)?.value;
  }

  private load(path: string, stats: Stats, database: IndexDatabase): Stamped<FileDeclarations> | undefined {
    const state = database.stateOf(path);
    if (state && isCurrent(state.stamp, path, stats)) {
      // A file that brought a worker down is not tried here.
      const value = database.declarationsIn(path);
      return value && { stamp: state.stamp, value };
    }
    const parsed = this.parse(path, stats);
    return parsed && { stamp: parsed.stamp, value: collectDeclarations(parsed.value, path) };
  }

  private parse(path: string, stats: Stats): Stamped<SourceFile> | undefined {
    const cached = this.trees.get(path);
    if (cached && isCurrent(cached.stamp, path, stats)) return cached;
    if (stats.size > MAX_READ_BYTES) return undefined;
    let read;
    try {
      read = readStamped(path, stats);
    } catch {
      return undefined;
    }
    const parsed = { stamp: read.stamp, value: parseAs(languageFor(this.languages, path), read.source) };
    this.trees.set(path, parsed);
    return parsed;
  }
}

function stampedCache<Value>(maxSize: number): LRUCache<string, Stamped<Value>> {
  // A file above the limit still gets a place, or it would be parsed for every request.
  return new LRUCache({ maxSize, sizeCalculation: ({ stamp }) => Math.min(stamp.size + 500, maxSize / 2) });
}

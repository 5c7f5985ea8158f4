import { setImmediate as nextTurn } from 'node:timers/promises';
import { languageFor, type TemplateSyntax } from '../php/syntax/templates/language.js';
import { forEachConcurrently, inBatches } from './batches.js';
import type { IndexDatabase } from './database/index-database.js';
import type { IndexStorage } from './database/index-storage.js';
import type { FileRecord } from './database/schema.js';
import { IndexDamage } from './database/table.js';
import type { ExtraPaths, FileScanner, SkippedPath } from './files/file-scanner.js';
import { isWithin } from './files/paths.js';
import { isCurrent } from './files/stamp.js';
import { indexFiles, type FileIndexer } from './index-file.js';

export interface SweepProgress {
  /** Files seen so far. */
  readonly found: number;
  /** Of the `total` files that need indexing, which is 0 while they are still being looked for. */
  readonly done: number;
  readonly total: number;
}

export interface SweepResult {
  readonly found: number;
  readonly indexed: number;
  readonly removed: number;
  readonly skipped: readonly SkippedPath[];
}

export interface SweepContext {
  readonly storage: IndexStorage;
  readonly scanner: FileScanner;
  readonly indexer: FileIndexer | undefined;
  readonly languages: readonly TemplateSyntax[];
  readonly extraPaths: ExtraPaths;
  /** Leaves what is outside this path as it is. */
  readonly under: string | undefined;
  readonly signal: AbortSignal;
  onProgress(progress: SweepProgress): void;
}

/** How long the sweep keeps the main thread at a time. */
const SLICE_MS = 1;
/** Parsing less than this takes no longer than starting a worker. */
const IN_THREAD_BYTES = 600_000;
/** One batch is one commit, of a few milliseconds. */
const WORKER_BATCH = [96, 500_000] as const;
const IN_THREAD_BATCH = [24, 60_000] as const;
const REMOVAL_BATCH = 200;
const MAX_ATTEMPTS = 4;

/** Brings the index in line with the disk. If the index is lost meanwhile, it starts over. */
export async function sweep(context: SweepContext): Promise<SweepResult> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await sweepInto(context.storage.current(), context);
    } catch (error) {
      if (!(error instanceof IndexDamage) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

async function sweepInto(database: IndexDatabase, context: SweepContext): Promise<SweepResult> {
  const checked = (): IndexDatabase => {
    context.signal.throwIfAborted();
    if (context.storage.current() !== database) throw new IndexDamage('it was deleted while being written');
    return database;
  };
  const { found, stale, gone, skipped } = await compare(database, context);

  for (let start = 0; start < gone.length; start += REMOVAL_BATCH) {
    checked().update([], gone.slice(start, start + REMOVAL_BATCH));
    await nextTurn();
  }

  let done = 0;
  context.onProgress({ found, done, total: stale.size });
  const commit = (paths: readonly string[], records: readonly FileRecord[]): void => {
    const present = new Set(records.map((record) => record.path));
    checked().update(
      records,
      paths.filter((path) => !present.has(path)),
    );
    for (const { path, failure } of records) if (failure !== undefined) skipped.push({ path, reason: failure });
    context.onProgress({ found, done: (done += paths.length), total: stale.size });
  };
  await indexAll(stale, context, commit);

  if (context.under === undefined) checked().markComplete();
  void database.table.flush();
  return { found, indexed: stale.size, removed: gone.length, skipped };
}

/** Much PHP goes to the workers. Templates stay on this thread, since those workers load no extension's language. */
async function indexAll(
  sizes: ReadonlyMap<string, number>,
  { indexer, languages }: SweepContext,
  commit: (paths: readonly string[], records: readonly FileRecord[]) => void,
): Promise<void> {
  const isMuch = [...sizes.values()].reduce((sum, size) => sum + size, 0) > IN_THREAD_BYTES;
  const [forWorkers, forThisThread] = [new Map<string, number>(), new Map<string, number>()];
  for (const [path, size] of sizes) {
    const goesToWorker = indexer !== undefined && isMuch && !languageFor(languages, path);
    (goesToWorker ? forWorkers : forThisThread).set(path, size);
  }
  if (indexer) {
    await forEachConcurrently(inBatches(forWorkers, ...WORKER_BATCH), indexer.concurrency, async (paths) => {
      commit(paths, await indexer.index(paths));
    });
  }
  for (const paths of inBatches(forThisThread, ...IN_THREAD_BATCH)) {
    await nextTurn();
    commit(paths, indexFiles(paths, languages));
  }
}

interface Differences {
  readonly found: number;
  /** With their sizes. */
  readonly stale: ReadonlyMap<string, number>;
  readonly gone: readonly string[];
  readonly skipped: SkippedPath[];
}

async function compare(database: IndexDatabase, context: SweepContext): Promise<Differences> {
  const { under } = context;
  const isWanted = (path: string): boolean => under === undefined || isWithin(under, path);
  const states = database.states();
  const seen = new Set<string>();
  const stale = new Map<string, number>();
  const skipped: SkippedPath[] = [];
  let staleBytes = 0;
  const steps = context.scanner.scan(context.extraPaths, {
    file(path, stats) {
      if (!isWanted(path) || seen.size === seen.add(path).size) return;
      const state = states.get(path);
      if (!state || !isCurrent(state.stamp, path, stats)) {
        stale.set(path, stats.size);
        const isMuch = staleBytes > IN_THREAD_BYTES;
        staleBytes += stats.size;
        if (!isMuch && staleBytes > IN_THREAD_BYTES) context.indexer?.warmUp?.();
      } else if (state.failure !== undefined) skipped.push({ path, reason: state.failure });
    },
    skipped(entry) {
      if (isWanted(entry.path)) skipped.push(entry);
    },
  });
  try {
    for (let sliceStart = performance.now(); !steps.next().done;) {
      if (performance.now() - sliceStart < SLICE_MS) continue;
      context.onProgress({ found: seen.size, done: 0, total: 0 });
      await nextTurn();
      context.signal.throwIfAborted();
      sliceStart = performance.now();
    }
  } finally {
    steps.return();
  }
  const gone: string[] = [];
  for (const path of states.paths()) if (!seen.has(path) && isWanted(path)) gone.push(path);
  return { found: seen.size, stale, gone, skipped };
}

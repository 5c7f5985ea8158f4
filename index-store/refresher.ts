import { setTimeout as delay } from 'node:timers/promises';
import { UserError } from '../php/text/user-error.js';
import { untilAborted } from './batches.js';
import type { SweepContext, SweepProgress, SweepResult } from './sweep.js';

export interface RefreshOptions {
  /** Ends the waiting. The sweep goes on, as others may want it. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SweepProgress) => void;
  /** Index only what is below this canonical path. */
  readonly under?: string;
}

/** Hears of every sweep, whoever asked for it. */
export interface SweepObserver {
  onProgress?(progress: SweepProgress): void;
  /** Also after a failure. Another daemon may have indexed a change first, so one that was only reported counts. */
  onEnd?(hasChanges: boolean): void;
}

type RunSweep = (context: Pick<SweepContext, 'under' | 'signal' | 'onProgress'>) => Promise<SweepResult>;

/** Up to here a project is swept before each search, which takes a few milliseconds. */
const SMALL_PROJECT_FILES = 1500;
const FEW_CHANGED_FILES = 200;
/** How long a search waits: in a small project, for a few changes to a large one, and for more than that. */
const PATIENCE_MS = { small: 5000, fewChanges: 1000, large: 150 };
/** While a large project is being searched, it is swept this many times its sweep's duration apart. */
const REST_FACTOR = 30;

/** Runs one sweep at a time, and decides when a search needs one. */
export class Refresher {
  last: SweepResult | undefined;
  private readonly closing = new AbortController();
  private readonly observers = new Set<SweepObserver>();
  private tail: Promise<unknown> = Promise.resolve();
  /** The next whole sweep, which has not begun. */
  private queued: Promise<SweepResult> | undefined;
  private running: { readonly since: number; readonly wasDirty: boolean; progress: SweepProgress } | undefined;
  private indexedEver = 0;
  private isDirty = true;
  private restsUntil = 0;

  constructor(private readonly runSweep: RunSweep) {}

  /** Callers share a sweep, but never one that began before their call. `indexed` counts all that they waited for. */
  async refresh({ signal, onProgress, under }: RefreshOptions = {}): Promise<SweepResult> {
    signal?.throwIfAborted();
    const indexedBefore = this.indexedEver;
    const stopObserving = this.observe({ onProgress });
    try {
      const sweep = under === undefined ? (this.queued ??= this.enqueue(undefined)) : this.enqueue(under);
      return { ...(await untilAborted(sweep, signal)), indexed: this.indexedEver - indexedBefore };
    } finally {
      stopObserving();
    }
  }

  /** Gives the function that ends it. */
  observe(observer: SweepObserver): () => void {
    this.observers.add(observer);
    return () => this.observers.delete(observer);
  }

  get isKnownSmall(): boolean {
    return this.last !== undefined && this.last.found <= SMALL_PROJECT_FILES;
  }

  /** Something is known to have changed. */
  invalidate(): void {
    this.isDirty = true;
  }

  /** A refresh that a keystroke can afford. It never fails: what went wrong shows in the next `refresh`. */
  async catchUp(signal?: AbortSignal): Promise<void> {
    const isSettledAndLarge = !this.isDirty && this.last !== undefined && this.last.found > SMALL_PROJECT_FILES;
    if (isSettledAndLarge && (this.running || performance.now() < this.restsUntil)) return;
    const isOverdue = (since: number): boolean => performance.now() - since > this.patienceMs();
    const patience = new AbortController();
    const refreshing = this.refresh({ signal: patience.signal }).catch(() => undefined);
    if (isSettledAndLarge || (this.running && isOverdue(this.running.since))) patience.abort();
    const start = performance.now();
    const timer = setInterval(() => isOverdue(start) && patience.abort(), PATIENCE_MS.large / 5);
    await untilAborted(refreshing, signal).finally(() => clearInterval(timer));
  }

  /** Whether a change is known that the index may lack yet. A new process knows of none, and so must assume one. */
  get isBehind(): boolean {
    return this.isDirty || this.running?.wasDirty === true;
  }

  /** Waits for the sweep that takes in what is known to have changed. It never fails. */
  async settle(signal?: AbortSignal): Promise<void> {
    const sweep = (this.isDirty ? this.refresh() : this.tail).catch(() => undefined);
    await untilAborted(Promise.race([sweep, delay(PATIENCE_MS.small, undefined, { ref: false })]), signal);
  }

  async close(): Promise<void> {
    this.closing.abort(new UserError('Indexing was stopped, as the project was closed'));
    await this.tail;
  }

  private patienceMs(): number {
    const { found = 0, total = 0 } = this.running?.progress ?? {};
    if (Math.max(found, this.last?.found ?? 0) <= SMALL_PROJECT_FILES) return PATIENCE_MS.small;
    return this.last && total <= FEW_CHANGED_FILES ? PATIENCE_MS.fewChanges : PATIENCE_MS.large;
  }

  private enqueue(under: string | undefined): Promise<SweepResult> {
    const sweep = this.tail.then(() => this.run(under));
    this.tail = sweep.catch(() => undefined);
    return sweep;
  }

  private async run(under: string | undefined): Promise<SweepResult> {
    const isWhole = under === undefined;
    const wasDirty = this.isDirty;
    let hasChanges = false;
    if (isWhole) [this.queued, this.isDirty] = [undefined, false];
    const { signal } = this.closing;
    signal.throwIfAborted();
    const running = { since: performance.now(), wasDirty, progress: { found: 0, done: 0, total: 0 } };
    let scanned = running.since;
    this.running = running;
    const onProgress = (progress: SweepProgress): void => {
      running.progress = progress;
      if (progress.done === 0) scanned = performance.now();
      for (const observer of this.observers) observer.onProgress?.(progress);
    };
    try {
      const result = await this.runSweep({ under, signal, onProgress });
      this.indexedEver += result.indexed;
      hasChanges = wasDirty || result.indexed + result.removed > 0;
      if (isWhole) this.last = result;
      this.restsUntil = performance.now() + (scanned - running.since) * REST_FACTOR;
      return result;
    } catch (error) {
      this.isDirty = true;
      throw error;
    } finally {
      this.running = undefined;
      for (const observer of this.observers) observer.onEnd?.(hasChanges);
    }
  }
}

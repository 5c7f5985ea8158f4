import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { APPLICATION_ROOT } from '../config/paths.js';

export interface PoolLimits {
  readonly threads: number;
  /** A job that takes longer is taken to hang, and its worker is replaced. */
  readonly jobTimeoutMs: number;
  /** How long an idle worker keeps its caches before it leaves. */
  readonly idleMs: number;
  readonly heapMb: number;
}

export const DEFAULT_LIMITS: PoolLimits = {
  // Beyond this, the one thread that commits is the bottleneck, and memory grows for nothing.
  threads: Math.min(6, availableParallelism()),
  jobTimeoutMs: 30_000,
  idleMs: 10_000,
  heapMb: 1024,
};

/** A job over some files. `module` is the URL of a module whose default export does it. */
export interface FileJob<Result> {
  readonly module: URL;
  message(paths: readonly string[]): unknown;
  /** Stands for the result of a file that crashed or hung its worker. */
  failed(path: string, reason: string): Result;
}

/** Always the compiled module, as a worker cannot load TypeScript. */
export function workerModule(name: string): URL {
  return pathToFileURL(join(APPLICATION_ROOT, 'dist/daemon/workers', `${name}.cjs`));
}

/** Worker threads that start when there is work, and leave when there has been none for a while. */
export class WorkerPool {
  readonly limits: PoolLimits;
  private piscina: Promise<Piscina> | undefined;
  private isClosed = false;
  private busy = 0;
  private readonly lastRuns = new Map<string, number>();
  private readonly waiting: (() => void)[] = [];

  constructor(limits: Partial<PoolLimits> = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** One result for all of the files; or, if that brings the worker down, one for each, so that only the culprit fails. */
  async runOnFiles<Result>(job: FileJob<Result>, paths: readonly string[]): Promise<Result[]> {
    try {
      return [await this.run(job, paths)];
    } catch {
      // If the job fails with no files too, no file is to blame.
      await this.run(job, []);
    }
    const results: Result[] = [];
    for (const path of paths) {
      try {
        results.push(await this.run(job, [path]));
      } catch (error) {
        if (this.isClosed) throw error;
        results.push(job.failed(path, (error as Error).message));
      }
    }
    return results;
  }

  /** Starts the workers, for a job that is sure to come. */
  warmUp(job: FileJob<unknown>): void {
    if (this.busy > 0 || this.hasJustRun(job.module)) return;
    for (let count = 0; count < this.limits.threads; count++) this.run(job, []).catch(() => undefined);
  }

  /** Whether its workers are likely to be up, with that module loaded. */
  hasJustRun(module: URL): boolean {
    return performance.now() - (this.lastRuns.get(module.href) ?? -Infinity) < this.limits.idleMs;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.piscina)?.destroy();
  }

  private async run<Result>(job: FileJob<Result>, paths: readonly string[]): Promise<Result> {
    const { threads, jobTimeoutMs } = this.limits;
    // Jobs queue here and not in Piscina, so that their time counts only from their start.
    if (this.busy < threads) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const hang = new AbortController();
    const timer = setTimeout(() => hang.abort(), jobTimeoutMs);
    try {
      if (this.isClosed) throw new Error('The workers have been stopped');
      const piscina = await (this.piscina ??= this.start());
      return (await piscina.run(job.message(paths), { filename: job.module.href, signal: hang.signal })) as Result;
    } catch (error) {
      throw hang.signal.aborted ? new Error(`it took longer than ${jobTimeoutMs / 1000} s`) : error;
    } finally {
      clearTimeout(timer);
      this.lastRuns.set(job.module.href, performance.now());
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const { threads, idleMs, heapMb } = this.limits;
    const piscina = new Piscina({
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: idleMs,
      // Lets timers run between jobs. Otherwise an idle worker pins its LMDB snapshot, and the file grows.
      atomics: 'disabled',
      recordTiming: false,
      // On Linux, where a thread has a priority of its own: keystrokes go before bulk work.
      niceIncrement: process.platform === 'linux' ? 6 : 0,
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: 24 },
    });
    // A worker that fails between jobs is simply replaced.
    piscina.on('error', () => undefined);
    return piscina;
  }
}

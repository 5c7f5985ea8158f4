import { randomUUID } from 'node:crypto';
import { forEachConcurrently, inBatches, untilAborted } from '../../index-store/batches.js';
import {
  inThreadRunner,
  joinResults,
  type BulkOptions,
  type BulkResult,
  type BulkRunner,
  type BulkTask,
} from '../../index-store/bulk.js';
import { statOf } from '../../index-store/files/stamp.js';
import type { Project } from '../../index-store/project.js';
import type { ByteString } from '../../php/text/bytes.js';
import type { ProjectSetup } from '../config/project-setup.js';
import { workerModule, type FileJob, type WorkerPool } from './worker-pool.js';

export interface BulkMessage {
  readonly setup: ProjectSetup;
  readonly indexLocation: string;
  /** The same for all batches of one run. */
  readonly job: string;
  readonly task: string;
  readonly input: unknown;
  readonly paths: readonly string[];
  readonly buffers: readonly { readonly path: string; readonly source: ByteString }[];
  /** Shared memory, set to 1 to cancel. Killing the worker instead would lose its caches. */
  readonly cancelled: Int32Array;
}

/** Less source than this is done sooner here than by workers: those that are running, and those still to start and warm up. */
const IN_THREAD_BYTES = { running: 300_000, toStart: 2_000_000 };
const BATCH = [32, 250_000] as const;

export class PoolBulkRunner implements BulkRunner {
  constructor(
    private readonly project: Project,
    private readonly pool: WorkerPool,
    private readonly setup: ProjectSetup,
    private readonly module = workerModule('bulk-worker'),
  ) {}

  async run<Input, Output>(
    task: BulkTask<Input, Output>,
    paths: readonly string[],
    input: Input,
    options: BulkOptions = {},
  ): Promise<BulkResult<Output>> {
    const { project, pool, setup, module } = this;
    const files = paths.map((path) => [path, statOf(path)?.size ?? 0] as const);
    if (
      files.reduce((sum, [, size]) => sum + size, 0) <= IN_THREAD_BYTES[pool.hasJustRun(module) ? 'running' : 'toStart']
    ) {
      return inThreadRunner(project).run(task, paths, input, options);
    }

    const { signal, onProgress } = options;
    const jobId = randomUUID();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const buffers = (options.buffers ?? []).map(({ path, file }) => ({ path, source: file.source }));
    const job: FileJob<BulkResult<Output>> = {
      module,
      message: (batch): BulkMessage => {
        return {
          setup,
          indexLocation: project.indexLocation,
          job: jobId,
          task: task.name,
          input,
          paths: batch,
          buffers,
          cancelled,
        };
      },
      failed: (path, reason) => ({ outputs: [], failures: [{ path, reason }] }),
    };
    const cancel = (): unknown => Atomics.store(cancelled, 0, 1);
    const results: BulkResult<Output>[] = [];
    let done = 0;
    signal?.throwIfAborted();
    signal?.addEventListener('abort', cancel);
    try {
      const batches = forEachConcurrently(inBatches(files, ...BATCH), pool.limits.threads, async (batch, index) => {
        results[index] = joinResults(await pool.runOnFiles(job, batch));
        signal?.throwIfAborted();
        onProgress?.((done += batch.length), paths.length);
      });
      // The workers stop after the file that they are at, which the caller need not wait for.
      await untilAborted(batches, signal);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
    return joinResults(results);
  }
}

import type { FileRecord } from '../../index-store/database/schema.js';
import { failureRecords, type FileIndexer } from '../../index-store/index-file.js';
import { workerModule, type FileJob, type WorkerPool } from './worker-pool.js';

export function poolIndexer(pool: WorkerPool, module = workerModule('index-worker')): FileIndexer {
  const job: FileJob<FileRecord[]> = {
    module,
    message: (paths) => paths,
    failed: (path, reason) => failureRecords(path, `indexing it failed: ${reason}`),
  };
  // One more batch waits, so that no worker idles during a commit.
  return {
    warmUp: () => pool.warmUp(job),
    concurrency: pool.limits.threads + 1,
    index: async (paths) => (await pool.runOnFiles(job, paths)).flat(),
  };
}

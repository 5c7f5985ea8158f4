/** Splits files into runs of at most `maxFiles` files and about `maxBytes` bytes. */
export function inBatches(
  files: Iterable<readonly [path: string, size: number]>,
  maxFiles: number,
  maxBytes: number,
): string[][] {
  const batches: string[][] = [];
  let batch: string[] = [];
  let bytes = 0;
  for (const [path, size] of files) {
    if (batch.length === 0) batches.push(batch);
    bytes += size;
    if (batch.push(path) >= maxFiles || bytes >= maxBytes) [batch, bytes] = [[], 0];
  }
  return batches;
}

/** Works through the items in order, `concurrency` at a time. After a failure it starts no more, and lets the rest end. */
export async function forEachConcurrently<Item>(
  items: readonly Item[],
  concurrency: number,
  work: (item: Item, index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length) await work(items[next] as Item, next++);
    } catch (error) {
      next = items.length;
      throw error;
    }
  };
  for (const outcome of await Promise.allSettled(Array.from({ length: concurrency }, lane))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

/** Stops waiting when the signal aborts. The work goes on. */
export function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SkippedPath } from './files/file-scanner.js';
import type { Project } from './project.js';
import type { Document, ProjectView } from './project-view.js';

/** Work that is done for each of many files. Input and output cross threads, so they must be plain data. */
export interface BulkTask<Input, Output> {
  /** A worker finds its own copy of the task by this. */
  readonly name: string;
  run(view: ProjectView, path: string, input: Input): Output;
}

export interface BulkOptions {
  readonly buffers?: readonly Document[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface BulkResult<Output> {
  /** In the order of the paths. */
  readonly outputs: { readonly path: string; readonly output: Output }[];
  /** The files on which the task threw, crashed or hung. An edit that must be complete has to refuse if there are any. */
  readonly failures: SkippedPath[];
}

export interface BulkRunner {
  /** It does not refresh the index; the caller does, before choosing the paths. */
  run<Input, Output>(
    task: BulkTask<Input, Output>,
    paths: readonly string[],
    input: Input,
    options?: BulkOptions,
  ): Promise<BulkResult<Output>>;
}

export function runBatch<Input, Output>(
  task: BulkTask<Input, Output>,
  view: ProjectView,
  paths: readonly string[],
  input: Input,
  isCancelled: () => boolean = () => false,
): BulkResult<Output> {
  const result: BulkResult<Output> = { outputs: [], failures: [] };
  for (const path of paths) {
    if (isCancelled()) break;
    try {
      result.outputs.push({ path, output: task.run(view, path, input) });
    } catch (error) {
      result.failures.push({ path, reason: error instanceof Error ? error.message : String(error) });
    }
  }
  return result;
}

export function joinResults<Output>(results: readonly BulkResult<Output>[]): BulkResult<Output> {
  return { outputs: results.flatMap(({ outputs }) => outputs), failures: results.flatMap(({ failures }) => failures) };
}

const FILES_PER_TURN = 4;

/** Runs tasks on this thread, letting other requests in between files. */
export function inThreadRunner(project: Project): BulkRunner {
  return {
    async run(task, paths, input, { buffers, signal, onProgress } = {}) {
      const results = [];
      for (let start = 0; start < paths.length; start += FILES_PER_TURN) {
        if (start > 0) await nextTurn();
        signal?.throwIfAborted();
        const batch = paths.slice(start, start + FILES_PER_TURN);
        results.push(runBatch(task, project.view(buffers), batch, input));
        onProgress?.(start + batch.length, paths.length);
      }
      return joinResults(results);
    },
  };
}

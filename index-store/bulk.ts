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
    view.forgetTrees();
  }
  return result;
}

export function joinResults<Output>(results: readonly BulkResult<Output>[]): BulkResult<Output> {
  return { outputs: results.flatMap(({ outputs }) => outputs), failures: results.flatMap(({ failures }) => failures) };
}

/** A view holds the declarations of every file that it has looked at, so it is replaced after this many. */
const FILES_PER_VIEW = 600;

/** The view for each batch of one job. Batches share it, so that the files that they have in common are looked at once. */
export class JobViews {
  private view: ProjectView | undefined;
  private fileCount = 0;

  constructor(
    private readonly project: Project,
    private readonly buffers: readonly Document[] | undefined,
  ) {}

  viewFor(batch: readonly string[]): ProjectView {
    if (!this.view || this.fileCount > FILES_PER_VIEW)
      [this.view, this.fileCount] = [this.project.view(this.buffers), 0];
    this.fileCount += batch.length;
    return this.view;
  }
}

const FILES_PER_TURN = 4;

/** Runs tasks on this thread, letting other requests in between files. */
export function inThreadRunner(project: Project): BulkRunner {
  return {
    async run(task, paths, input, { buffers, signal, onProgress } = {}) {
      const results = [];
      const views = new JobViews(project, buffers);
      for (let start = 0; start < paths.length; start += FILES_PER_TURN) {
        if (start > 0) await nextTurn();
        signal?.throwIfAborted();
        const batch = paths.slice(start, start + FILES_PER_TURN);
        results.push(runBatch(task, views.viewFor(batch), batch, input));
        onProgress?.(start + batch.length, paths.length);
      }
      return joinResults(results);
    },
  };
}

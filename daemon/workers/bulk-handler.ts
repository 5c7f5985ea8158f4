import { type BulkResult, JobViews, runBatch } from '../../index-store/bulk.js';
import type { Document } from '../../index-store/project-view.js';
import type { Container } from '../wiring/container/container.js';
import type { Extension } from '../wiring/container/extension.js';
import { createContainer, createHost, type Host } from '../wiring/create-container.js';
import { bulkTaskTag, projectKey, workerIndexKey } from '../wiring/index-services.js';
import { loadUserExtensions } from '../wiring/user-extensions/load-extensions.js';
import type { BulkMessage } from './pool-bulk-runner.js';

/** A worker's side of bulk work. It keeps the container of the latest setup, and with it the caches. */
export function bulkHandler(extensions: readonly Extension[]): (message: BulkMessage) => Promise<BulkResult<unknown>> {
  let current: { key: string; container: Container; host: Host } | undefined;
  let documents: Document[] = [];
  let job: { id: string; views: JobViews } | undefined;

  async function containerFor({ setup, indexLocation }: BulkMessage): Promise<Container> {
    const key = JSON.stringify([setup, indexLocation]);
    if (current?.key !== key) {
      job = undefined;
      await current?.container.dispose();
      await current?.host.resources.dispose();
      const host = createHost();
      const added = await loadUserExtensions(setup.extensionModules ?? [], extensions);
      current = { key, host, container: createContainer(setup, extensions, host, added) };
      current.container.register(workerIndexKey, () => indexLocation);
    }
    return current.container;
  }

  return async (message) => {
    const container = await containerFor(message);
    const tasks = await Promise.all(container.tagged(bulkTaskTag).map((task) => Promise.resolve(task)));
    const task = tasks.find(({ name }) => name === message.task);
    if (!task) throw new Error(`No extension registers the bulk task "${message.task}"`);
    if (job?.id !== message.job) {
      const project = container.get(projectKey);
      documents = message.buffers.map(
        ({ path, source }) =>
          documents.find((known) => known.path === path && known.file.source === source) ?? project.open(source, path),
      );
      job = { id: message.job, views: new JobViews(project, documents) };
    }
    const isCancelled = (): boolean => Atomics.load(message.cancelled, 0) !== 0;
    return runBatch(task, job.views.viewFor(message.paths), message.paths, message.input as never, isCancelled);
  };
}

import { setTimeout as delay } from 'node:timers/promises';
import type { SweepObserver } from '../../index-store/refresher.js';
import { byName } from '../server/arguments.js';
import type { WorkProgress } from '../server/client.js';
import { describeError } from '../server/logger.js';
import { untilAborted } from '../server/services.js';
import type { Features } from '../server/session.js';
import type { PhpWorkspace } from './php-workspace.js';
import type { LspSettings } from './settings.js';

/** A sweep of fewer files is over before a progress bar could be read. */
const FILES_WORTH_PROGRESS = 20;

export function indexing({ project, session }: PhpWorkspace, settings: LspSettings): Features {
  const { client, logger } = session;
  const refresh = (): void => {
    project.noteChange();
    project.refresh().catch((error: unknown) => logger.error(describeError(error)));
  };

  function progressReporter(): Required<SweepObserver> {
    let progress: WorkProgress | undefined;
    let isFirst = !project.view().isComplete;
    return {
      onProgress({ done, total }) {
        if (total < (isFirst ? 1 : FILES_WORTH_PROGRESS)) return;
        (progress ??= client.progress('Indexing')).report(`${done}/${total} files`, (100 * done) / total);
      },
      onEnd() {
        progress?.end();
        [progress, isFirst] = [undefined, false];
      },
    };
  }

  async function index(signal: AbortSignal): Promise<void> {
    const reporter = progressReporter();
    const stopObserving = project.observeSweeps(reporter);
    const mayWatch =
      settings['language_server.file_events'] &&
      client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration;
    const watchers = settings['language_server.file_event_globs'].map((globPattern) => ({ globPattern }));
    const registered = mayWatch
      ? client.register('workspace/didChangeWatchedFiles', { watchers }).catch(() => undefined)
      : undefined;
    session.workspace.on('saved', refresh, signal);
    project
      .refresh({ signal })
      .catch((error: Error) => signal.aborted || client.showMessage('error', `Indexing failed: ${error.message}`));
    await untilAborted(signal);
    stopObserving();
    reporter.onEnd(false);
    await (await registered)?.().catch(() => undefined);
  }

  async function optimiseRegularly(signal: AbortSignal): Promise<void> {
    for (;;) {
      await delay(1000 * settings['language_server_indexer.optimiser_timeout'], undefined, { signal });
      await project.refresh({ signal });
    }
  }

  const reindex = byName(['soft?'], async (soft: unknown, signal: AbortSignal) => {
    if (!soft) project.resetIndex();
    client.showMessage('info', `Indexed ${(await project.refresh({ signal })).indexed} files`);
  });
  return {
    services: [
      { name: 'indexer', run: index },
      { name: 'optimiser', run: optimiseRegularly },
    ],
    handlers: [
      {
        methods: {
          'workspace/didChangeWatchedFiles': refresh,
          'phpactor/indexer/reindex': reindex,
          'indexer/reindex': reindex,
          'phpactor/indexer/optimise': async (_: unknown, signal: AbortSignal) =>
            client.showMessage('info', `Dropped the records of ${(await project.refresh({ signal })).removed} files`),
        },
      },
    ],
  };
}

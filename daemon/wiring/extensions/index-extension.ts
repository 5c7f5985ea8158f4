import { join } from 'node:path';
import { dataLanguage } from '../../../features/data/data-languages.js';
import { DATA_FORMATS } from '../../../features/data/read-data.js';
import { Project, type ProjectSettings } from '../../../index-store/project.js';
import { cacheClearAction } from '../../../rpc-actions/cache-clear.js';
import { classSearchAction } from '../../../rpc-actions/class-search.js';
import { fileInfoAction } from '../../../rpc-actions/file-info.js';
import { indexAction } from '../../../rpc-actions/index.js';
import { statusAction } from '../../../rpc-actions/status.js';
import { cacheClearCommand, indexCleanCommand } from '../../commands/cache-commands.js';
import { classSearchCommand, fileInfoCommand } from '../../commands/class-commands.js';
import { indexBuildCommand, indexOptimiseCommand, indexSearchCommand } from '../../commands/index-commands.js';
import { statusCommand } from '../../commands/status-command.js';
import { applicationVersion } from '../../config/paths.js';
import type { Container } from '../container/container.js';
import type { Extension } from '../container/extension.js';
import { loggerKey, longLivedKey, pathsKey, setupKey } from '../core-services.js';
import {
  autoloadConventionTag,
  bulkRunnerKey,
  dataFilesTag,
  installationKey,
  languageTag,
  projectKey,
  workerIndexKey,
} from '../index-services.js';
import { ProjectWatcher } from '../../process/project-watcher.js';
import { actionTag, commandTag, startupTag } from '../tags.js';
import { PoolBulkRunner } from '../../workers/pool-bulk-runner.js';
import { poolIndexer } from '../../workers/pool-indexer.js';
import { WorkerPool } from '../../workers/worker-pool.js';
import { DEFAULT_AUTOLOADER_PATH, indexSettings } from './index-settings.js';

export const indexExtension: Extension = {
  name: 'index',

  configure(schema) {
    schema.define(indexSettings);
  },

  load(container) {
    const project = container.lazy(projectKey);
    const cacheFolder = (): string => container.get(pathsKey).cache;
    const installation = container.lazy(installationKey);

    container.register(installationKey, () => ({
      ...container.get(setupKey),
      version: applicationVersion(),
      extensions: container.userExtensions,
    }));
    for (const format of DATA_FORMATS)
      container.add(languageTag, () =>
        dataLanguage(format, container.get(pathsKey).root, container.tagged(dataFilesTag)),
      );
    container.register(projectKey, () => openProject(container));
    container.register(
      bulkRunnerKey,
      () => new PoolBulkRunner(project(), sharedPool(container), container.get(setupKey)),
    );
    container.add(startupTag, () => (signal) => project().refresh({ signal }));

    container.add(actionTag, () => statusAction(project, installation));
    container.add(actionTag, () => indexAction(project));
    container.add(actionTag, () => cacheClearAction(project, cacheFolder));
    container.add(actionTag, () => fileInfoAction(project));
    container.add(actionTag, () => classSearchAction(project));

    container.add(commandTag, () => statusCommand(project, installation));
    container.add(commandTag, () => indexBuildCommand(project));
    container.add(commandTag, () => indexOptimiseCommand(project));
    container.add(commandTag, () => indexSearchCommand(project));
    container.add(commandTag, () => indexCleanCommand(cacheFolder));
    container.add(commandTag, () => cacheClearCommand(project, cacheFolder));
    container.add(commandTag, () => fileInfoCommand(project));
    container.add(commandTag, () => classSearchCommand(project));
  },
};

function sharedPool(container: Container): WorkerPool {
  return container.shared(
    'index.pool',
    () => new WorkerPool(),
    (pool) => pool.close(),
  );
}

function openProject(container: Container): Project {
  const isWorker = container.has(workerIndexKey);
  const settings = projectSettings(container, isWorker ? container.get(workerIndexKey) : undefined);
  const languages = container.tagged(languageTag);
  const options = isWorker ? { languages, readOnly: true } : { languages, indexer: poolIndexer(sharedPool(container)) };
  const autoloadConventions = container.tagged(autoloadConventionTag);
  const key = JSON.stringify([
    settings,
    languages.map(({ name, claimsKey }) => [name, claimsKey]),
    autoloadConventions.map(({ name }) => name),
  ]);
  const project = container.shared(
    `index.project ${key}`,
    () => new Project(settings, { ...options, autoloadConventions }),
    (open) => open.close(),
  );
  if (container.get(longLivedKey)) {
    const values = container.settings(indexSettings);
    const watching = {
      watchers: values['indexer.enabled_watchers'],
      pollMs: values['indexer.poll_time'],
      bufferMs: values['indexer.buffer_time'],
    };
    const logger = container.get(loggerKey);
    container.shared(
      `index.watcher ${key} ${JSON.stringify(watching)}`,
      () => new ProjectWatcher(project, watching, logger),
      (watcher) => watcher.close(),
    );
  }
  return project;
}

function projectSettings(container: Container, indexPath: string | undefined): ProjectSettings {
  const values = container.settings(indexSettings);
  const paths = container.get(pathsKey);
  const ofLanguages = container.tagged(languageTag).flatMap(({ endings }) => endings.map(lastExtensionOf));
  const autoloader = values['composer.autoloader_path'];
  return {
    root: paths.root,
    indexPath: indexPath ?? paths.expand(values['indexer.index_path']),
    phpVersion: values['php.version']?.toString(),
    composerEnabled: values['composer.enable'],
    autoloaderPath: autoloader === DEFAULT_AUTOLOADER_PATH ? undefined : paths.expand(autoloader),
    includePatterns: values['indexer.include_patterns'],
    excludePatterns: values['indexer.exclude_patterns'],
    extensions: [...new Set([...values['indexer.supported_extensions'], ...ofLanguages])],
    stubPaths: values['indexer.stub_paths']
      .concat(values['worse_reflection.stub_dir'] ?? [])
      .map((path) => paths.expand(path)),
    additiveStubs: values['worse_reflection.additive_stubs'].map((path) => paths.expand(path)),
    builtinStubPath: join(paths.cache, 'stubs'),
    followSymlinks: values['indexer.follow_symlinks'],
    maxFileSize: values['indexer.max_filesize_to_index'],
  };
}

function lastExtensionOf(ending: string): string {
  return ending.slice(ending.lastIndexOf('.') + 1);
}

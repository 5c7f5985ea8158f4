import type { AutoloadConvention } from '../../index-store/composer/composer.js';
import type { DataFiles } from '../../features/data/data-languages.js';
import type { Installation } from '../../features/project/status.js';
import type { BulkRunner, BulkTask } from '../../index-store/bulk.js';
import type { Project } from '../../index-store/project.js';
import type { Language } from '../../php/inference/languages.js';
import { serviceKey, tag } from './container/keys.js';

type AnyBulkTask = BulkTask<never, unknown>;

export const projectKey = serviceKey<Project>('index.project');
export const installationKey = serviceKey<Installation>('index.installation');
export const bulkRunnerKey = serviceKey<BulkRunner>('index.bulk_runner');
/** Only in a worker: where the main thread keeps the index, which the worker then only reads. */
export const workerIndexKey = serviceKey<string>('index.worker_location');

/** A task must be registered under this for workers to find it. */
export const bulkTaskTag = tag<AnyBulkTask | Promise<AnyBulkTask>>('index.bulk_task');

/** The first language whose ending a file has is that file's. */
export const languageTag = tag<Language>('index.language', { putsUsersFirst: true });
export const dataFilesTag = tag<DataFiles>('index.data_files');
export const autoloadConventionTag = tag<AutoloadConvention>('index.autoload_convention', { declinesOnFault: true });

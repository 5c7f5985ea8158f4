import { z } from 'zod';
import { configAction } from '../../../rpc-actions/config.js';
import { trustAction } from '../../../rpc-actions/trust.js';
import { configAutoCommand, configInitializeCommand, configSchemaCommand } from '../../commands/config-setup.js';
import { configDumpCommand, configSetCommand, configTrustCommand } from '../../commands/config.js';
import { DUMP_FORMATS } from '../../commands/dumpers.js';
import { recordTrust } from '../../config/trust.js';
import type { Extension } from '../container/extension.js';
import { pathsKey, schemaKey, setupKey } from '../core-services.js';
import { actionTag, commandTag } from '../tags.js';

/** Phpactor's levels, and the nearest of ours. */
export const LOG_THRESHOLDS = {
  debug: 'debug',
  info: 'info',
  notice: 'info',
  warning: 'warning',
  error: 'error',
  critical: 'error',
  alert: 'error',
  emergency: 'error',
} as const;

export const coreSettings = {
  console_dumper_default: z.enum(DUMP_FORMATS).default('indented').describe('The default for `--format`.'),
  'daemon.idle_timeout': z
    .number()
    .min(0)
    .default(1800)
    .describe('Seconds with no client and no work after which a background daemon leaves. 0 means never.'),
  'extensions.files': z
    .array(z.string())
    .default([])
    .describe('[Extensions](extensions.md) to load, in TypeScript or JavaScript. Those in the project need trust.'),
  'logging.enabled': z.boolean().default(false).describe("Write a log to `logging.path`, besides the daemon's own."),
  'logging.path': z.string().default('application.log').describe('The file for that log.'),
  'logging.level': z
    .string()
    .toLowerCase()
    .pipe(z.enum(Object.keys(LOG_THRESHOLDS) as (keyof typeof LOG_THRESHOLDS)[]))
    .default('warning')
    .describe('The least level that is written there.'),
};

export const coreExtension: Extension = {
  name: 'core',

  configure(schema) {
    schema.define(coreSettings);
  },

  load(container) {
    const setup = container.get(setupKey);
    const paths = container.get(pathsKey);
    container.add(actionTag, () => configAction(setup.settings));
    container.add(actionTag, () => trustAction(setup.root, (trusted) => recordTrust(paths, trusted)));
    container.add(commandTag, () => configDumpCommand(setup, paths));
    container.add(commandTag, () => configSetCommand(setup, container.lazy(schemaKey)));
    container.add(commandTag, () => configTrustCommand(paths));
    container.add(commandTag, () => configSchemaCommand(container.lazy(schemaKey)));
    container.add(commandTag, () => configInitializeCommand(setup, paths, container.lazy(schemaKey)));
    container.add(commandTag, () => configAutoCommand(setup, paths));
  },
};

import { resolve } from 'node:path';
import { z } from 'zod';
import { checkTask } from '../../../features/diagnostics/check-files.js';
import { Checker, LEVELS } from '../../../features/diagnostics/checker.js';
import { type DiagnosticProvider, SEVERITIES, type Severity } from '../../../features/diagnostics/provider.js';
import type { CodingHabits } from '../../../features/diagnostics/habits.js';
import { BUILT_IN_PROVIDERS } from '../../../features/diagnostics/providers/built-in.js';
import type { IgnoreRule } from '../../../features/diagnostics/silencing.js';
import { diagnosticsAction } from '../../../rpc-actions/diagnostics.js';
import { BaselineFile } from '../../commands/baseline-file.js';
import { analyseCommand, checkCommand } from '../../commands/check-commands.js';
import type { Extension } from '../container/extension.js';
import { serviceKey, tag } from '../container/keys.js';
import { loggerKey, pathsKey } from '../core-services.js';
import { bulkRunnerKey, bulkTaskTag, projectKey } from '../index-services.js';
import { describeError } from '../../server/logger.js';
import { actionTag, commandTag } from '../tags.js';
import { transformServices } from './refactor-extension.js';
import { analyserKey } from './types-extension.js';

export const diagnosticProviderTag = tag<DiagnosticProvider>('diagnostics.provider');
export const codingHabitsTag = tag<CodingHabits>('diagnostics.coding_habits');
export const checkerKey = serviceKey<Checker>('diagnostics.checker');

const baselineKey = serviceKey<BaselineFile>('diagnostics.baseline');

const settings = {
  'language_server.diagnostic_ignore_codes': z.array(z.string()).default([]).describe('Codes that are never reported.'),
  'language_server.diagnostic_exclude_paths': z
    .array(z.string())
    .default([])
    .describe('Globs or folders, from the root, in which nothing is reported.'),
  'diagnostics.ignore': z
    .array(z.strictObject({ code: z.string(), path: z.string() }))
    .default([])
    .describe('Codes that are not reported in some paths, such as `{"code": "unused_variable", "path": "tests"}`.'),
  'diagnostics.baseline': z
    .string()
    .default('%project_root%/phpactor-baseline.json')
    .describe('The reports that are accepted for now, as `check --generate-baseline` writes them.'),
  'diagnostics.level': z
    .enum(LEVELS)
    .default('default')
    .describe(
      '`strict` also reports what only may go wrong: a possible `null` or `false`, or a union that partly fits.',
    ),
  'diagnostics.severity': z
    .record(z.string(), z.enum([...SEVERITIES, 'off']))
    .default({})
    .describe('The level of each code, such as `{"worse.missing_return_type": "warning", "unused_variable": "off"}`.'),
};

export const diagnosticsExtension: Extension = {
  name: 'diagnostics',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    const analyser = container.lazy(analyserKey);
    const checker = container.lazy(checkerKey);
    const baseline = container.lazy(baselineKey);
    container.register(baselineKey, () => {
      const paths = container.get(pathsKey);
      return new BaselineFile(
        paths.root,
        resolve(paths.root, paths.expand(container.settings(settings)['diagnostics.baseline'])),
      );
    });
    for (const provider of BUILT_IN_PROVIDERS) container.add(diagnosticProviderTag, () => provider);
    container.register(checkerKey, () => {
      const values = container.settings(settings);
      const rules: IgnoreRule[] = [
        ...values['language_server.diagnostic_ignore_codes'].map((code) => ({ code })),
        ...values['language_server.diagnostic_exclude_paths'].map((path) => ({ path })),
        ...values['diagnostics.ignore'],
      ];
      const severities: Record<string, Severity> = {};
      for (const [code, level] of Object.entries(values['diagnostics.severity'])) {
        if (level === 'off') rules.push({ code });
        else severities[code] = level;
      }
      const onError = (error: unknown): void => container.get(loggerKey).error(describeError(error));
      const level = values['diagnostics.level'];
      return new Checker(container.tagged(diagnosticProviderTag), container.get(projectKey), {
        rules,
        severities,
        level,
        onError,
        habits: container.tagged(codingHabitsTag),
        baseline: () => baseline().read(),
      });
    });

    const task = checkTask(analyser, checker);
    const services = {
      analyser,
      checker,
      baseline,
      task,
      bulk: container.lazy(bulkRunnerKey),
      transforms: transformServices(container),
    };
    container.add(bulkTaskTag, () => task);
    container.add(actionTag, () => diagnosticsAction(analyser, checker));
    container.add(commandTag, () => checkCommand(services));
    container.add(commandTag, () => analyseCommand(services));
  },
};

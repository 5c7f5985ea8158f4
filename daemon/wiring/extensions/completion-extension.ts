import { z } from 'zod';
import { Completion } from '../../../features/completion/completion.js';
import type { Completor } from '../../../features/completion/completor.js';
import { LABEL_STYLES } from '../../../features/completion/labels.js';
import { completeAction } from '../../../rpc-actions/complete.js';
import { completeCommand } from '../../commands/complete.js';
import type { Extension } from '../container/extension.js';
import { serviceKey, tag } from '../container/keys.js';
import { loggerKey } from '../core-services.js';
import { describeError } from '../../server/logger.js';
import { languageTag } from '../index-services.js';
import { actionTag, commandTag } from '../tags.js';

export const completorTag = tag<Completor>('completion.completor');
export const completionKey = serviceKey<Completion>('completion.completion', 'completion');

const completionSettings = {
  'completion.limit': z.int().min(1).nullable().default(null).describe('The most suggestions to give; null for all.'),
  'completion.documentation_limit': z
    .int()
    .min(0)
    .nullable()
    .default(40)
    .describe('How many suggestions, from the top, get `documentation` in a `complete` reply; null for all.'),
  'completion.dedupe': z.boolean().default(true).describe('Give a suggestion once, though several completors make it.'),
  'completion.label_formatter': z
    .enum(LABEL_STYLES)
    .default('helpful')
    .describe('Label a class as `Cart (Shop)`, or by its full name.'),
};

/** It knows nothing of PHP or the index: every suggestion comes from a tagged completor. */
export const completionExtension: Extension = {
  name: 'completion',

  configure(schema) {
    schema.define(completionSettings);
  },

  load(container) {
    container.register(completionKey, () => {
      const settings = container.settings(completionSettings);
      return new Completion(container.tagged(completorTag), {
        limit: settings['completion.limit'],
        documentationLimit: settings['completion.documentation_limit'],
        dedupe: settings['completion.dedupe'],
        labels: settings['completion.label_formatter'],
        templateLanguages: container.tagged(languageTag),
        onError: (error) => container.get(loggerKey).error(describeError(error)),
      });
    });
    container.add(actionTag, () => completeAction(container.lazy(completionKey)));
    container.add(commandTag, () => completeCommand(container.lazy(completionKey)));
  },
};

import { z } from 'zod';
import type { Completor } from '../../../features/completion/completor.js';
import {
  PHP_COMPLETOR_NAMES,
  PhpCompletors,
  type PhpCompletorName,
} from '../../../features/completion/php/completors.js';
import type { NameSource } from '../../../features/completion/php/context.js';
import { signatureHelpAction } from '../../../rpc-actions/signature-help.js';
import type { Extension } from '../container/extension.js';
import { serviceKey } from '../container/keys.js';
import { actionTag } from '../tags.js';
import { completorTag } from './completion-extension.js';
import { documentationKey } from './navigation-extension.js';
import { analyserKey } from './types-extension.js';

const phpCompletorsKey = serviceKey<PhpCompletors>('completion.php_completors');

const SWITCHES: Readonly<Record<PhpCompletorName | NameSource, string>> = {
  class_member: 'Suggest members after `->` and `::`.',
  local_variable: 'Suggest the variables in scope.',
  worse_parameter: 'Suggest first the variables, literals and enum cases that have the expected type.',
  constructor: 'The same, in the arguments of `new` and of attributes.',
  named_parameter: 'Suggest named arguments.',
  subscript: 'Suggest the keys of array shapes.',
  keyword: 'Suggest keywords, and methods to declare after `function`.',
  expression_name_search: 'Suggest classes, functions and constants in expressions.',
  class_like: "Suggest names after `extends`, `implements` and a class's `use`.",
  attribute: 'Suggest attribute classes.',
  type: 'Suggest types in declarations and in `catch`.',
  use: 'Suggest names in imports.',
  docblock: 'Suggest tags, types and variables in docblocks.',
  doctrine_annotation: 'Suggest annotation classes after `@` in docblocks.',
  imported_names: 'Rank imported names first, and match them by their aliases.',
  scf_class: "Until the first index is built, find a namespace's classes by their file names.",
  declared_class: "Include PHP's own classes.",
  declared_function: "Include PHP's own functions.",
  declared_constant: "Include PHP's own constants.",
  constant: 'Match global constants whatever the case of the word.',
};

const switchName = (name: string): string => `completion_worse.completor.${name}.enabled`;

const phpCompletionSettings = {
  'completion_worse.snippets': z.boolean().default(true).describe('Give snippets with the arguments of calls.'),
  'completion_worse.name_completion_priority': z
    .enum(['proximity', 'none'])
    .default('proximity')
    .describe("Whether to rank imports, then the buffer's namespace, the project, PHP and dependencies."),
  'completion_worse.completor.class.limit': z
    .int()
    .min(1)
    .default(100)
    .describe('The most classes, functions and constants to suggest.'),
};

export const phpCompletionExtension: Extension = {
  name: 'php-completion',

  configure(schema) {
    schema.define(phpCompletionSettings);
    for (const [name, description] of Object.entries(SWITCHES)) {
      schema.define({
        [switchName(name)]: z
          .boolean()
          .default(name !== 'constant')
          .describe(description),
      });
    }
  },

  load(container) {
    const isEnabled = (name: string): boolean => container.setting(switchName(name)) === true;
    container.register(phpCompletorsKey, () => {
      const settings = container.settings(phpCompletionSettings);
      return new PhpCompletors(container.get(analyserKey), container.get(documentationKey), {
        snippets: settings['completion_worse.snippets'],
        names: {
          limit: settings['completion_worse.completor.class.limit'],
          ranksByProximity: settings['completion_worse.name_completion_priority'] === 'proximity',
          isEnabled,
        },
      });
    });
    for (const name of PHP_COMPLETOR_NAMES.filter(isEnabled)) {
      container.add(completorTag, (): Completor => container.get(phpCompletorsKey).completor(name));
    }
    container.add(actionTag, () => signatureHelpAction(container.lazy(analyserKey)));
  },
};

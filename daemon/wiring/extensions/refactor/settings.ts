import { z } from 'zod';
import type { CodeStyle } from '../../../../features/refactor/code/file-writer.js';
import { DOUBT_POLICIES } from '../../../../features/refactor/doubts/settle.js';
import type { SettingsOf } from '../../container/settings-schema.js';

const prefix = (initial: string, what: string): z.ZodDefault<z.ZodString> =>
  z.string().regex(/^\w*$/).default(initial).describe(`What the names of ${what} start with.`);
const flag = (initial: boolean, description: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(initial).describe(description);

export const refactorSettings = {
  'refactor.on_doubt': z
    .enum(DOUBT_POLICIES)
    .nullable()
    .default(null)
    .describe('What to do where a place may refer to what a refactoring changes. Unset, a terminal or an editor asks.'),
  'code_transform.indentation': z
    .string()
    .regex(/^[ \t]+$/)
    .default('    ')
    .describe('One level of indentation, for new files and those that show none.'),
  'code_transform.template_paths': z
    .array(z.string())
    .default(['%project_config%/templates', '%config%/templates'])
    .describe('Folders of templates for generated code. Those in the project need trust.'),
  'code_transform.class_new.variants': z
    .record(z.string(), z.string())
    .default({})
    .describe('Your own variants of a new class, each with the name of its template folder.'),
  'code_transform.refactor.generate_accessor.prefix': prefix('', 'accessors'),
  'code_transform.refactor.generate_accessor.upper_case_first': flag(
    false,
    "Whether an accessor's name has the property's with a capital.",
  ),
  'code_transform.refactor.generate_mutator.prefix': prefix('set', 'mutators'),
  'code_transform.refactor.generate_mutator.upper_case_first': flag(
    true,
    "Whether a mutator's name has the property's with a capital.",
  ),
  'code_transform.refactor.generate_mutator.fluent': flag(false, 'Whether mutators return `$this`.'),
  'code_transform.refactor.object_fill.hint': flag(true, 'Whether filled arguments have their type in a comment.'),
  'code_transform.refactor.object_fill.named_parameters': flag(
    true,
    'Whether filled arguments are named, from PHP 8.0.',
  ),
};

export function codeStyleOf(values: SettingsOf<typeof refactorSettings>): CodeStyle {
  return {
    indentation: values['code_transform.indentation'],
    accessor: {
      prefix: values['code_transform.refactor.generate_accessor.prefix'],
      upperCaseFirst: values['code_transform.refactor.generate_accessor.upper_case_first'],
    },
    mutator: {
      prefix: values['code_transform.refactor.generate_mutator.prefix'],
      upperCaseFirst: values['code_transform.refactor.generate_mutator.upper_case_first'],
      isFluent: values['code_transform.refactor.generate_mutator.fluent'],
    },
    fill: {
      hints: values['code_transform.refactor.object_fill.hint'],
      namesArguments: values['code_transform.refactor.object_fill.named_parameters'],
    },
  };
}

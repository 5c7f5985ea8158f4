import {
  analyserKey,
  autodocExtensionTag,
  callTypeProviderTag,
  commandTag,
  doubtHintsTag,
  memberProviderTag,
  pathsKey,
  serviceKey,
  z,
  type Extension,
} from '../../daemon/api/index.js';
import { loadBlade } from './blade/extension.js';
import { routesCommand, schemaCommand } from './commands.js';
import { LARAVEL_HINTS } from './conventions/doubt-hints.js';
import { addLaravelConventions } from './conventions/register.js';
import { Laravel } from './laravel.js';
import { addLaravelNames } from './named/register.js';

const laravelKey = serviceKey<Laravel>('laravel.project');

const settings = {
  'laravel.enabled': z.boolean().default(true).describe("Know Laravel's magic, where it is installed."),
  'laravel.migration_paths': z
    .array(z.string())
    .default(['database/migrations'])
    .describe('The folders of migrations, beside those that providers load. `*` stands for any name.'),
  'autodoc.laravel.generate_descriptions_from_validation_rules': z
    .boolean()
    .default(true)
    .describe('Explain `required_if` and its kin in the description of the field.'),
};

export const laravelExtension: Extension = {
  name: 'laravel',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    // Turning the support off must not make a rename less careful.
    container.add(doubtHintsTag, () => LARAVEL_HINTS);
    const values = container.settings(settings);
    if (!values['laravel.enabled']) return;
    const laravel = container.lazy(laravelKey);
    container.register(laravelKey, () => {
      const paths = container.get(pathsKey);
      return new Laravel(
        paths.root,
        values['laravel.migration_paths'].map((path) => paths.expand(path)),
      );
    });
    loadBlade(container, () => laravel().config);
    container.add(memberProviderTag, () => laravel().members);
    container.add(callTypeProviderTag, () => laravel().calls);
    addLaravelNames(container, laravel);
    container.add(commandTag, () => routesCommand(laravel, container.lazy(analyserKey)));
    container.add(commandTag, () => schemaCommand(laravel, container.lazy(analyserKey)));
    addLaravelConventions(container, laravel);
    container.add(autodocExtensionTag, async () =>
      (await import('./autodoc/extension.js')).laravelAutodoc(
        laravel(),
        values['autodoc.laravel.generate_descriptions_from_validation_rules'],
      ),
    );
  },
};

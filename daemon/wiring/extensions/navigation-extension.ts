import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { includedPathCompletor } from '../../../features/completion/included-paths.js';
import { nameCompletor } from '../../../features/named/completion.js';
import { nameUsesTask } from '../../../features/named/references.js';
import { occurrencesTask, ReferenceFinder } from '../../../features/navigation/references/reference-finder.js';
import { Documentation } from '../../../features/render/documentation.js';
import { gotoDefinitionAction, gotoImplementationAction, gotoTypeAction } from '../../../rpc-actions/goto.js';
import { hoverAction } from '../../../rpc-actions/hover.js';
import { offsetInfoAction } from '../../../rpc-actions/offset-info.js';
import { indexQueryCommand } from '../../commands/index-commands.js';
import { nameReferencesCommand } from '../../commands/name-references-command.js';
import { classReflectCommand, offsetInfoCommand } from '../../commands/navigation-commands.js';
import type { Container } from '../container/container.js';
import type { Extension } from '../container/extension.js';
import { serviceKey } from '../container/keys.js';
import type { SettingsOf } from '../container/settings-schema.js';
import { bulkRunnerKey, bulkTaskTag, projectKey } from '../index-services.js';
import { actionTag, commandTag, startupTag } from '../tags.js';
import { completorTag } from './completion-extension.js';
import { templateFolders } from './template-folders.js';
import { analyserKey } from './types-extension.js';

export const documentationKey = serviceKey<Documentation>('render.documentation');
export const referenceFinderKey = serviceKey<ReferenceFinder>('navigation.reference_finder');

export const navigationSettings = {
  'indexer.implementation_finder.deep': z
    .boolean()
    .default(true)
    .describe('Whether `goto_implementation` lists the subtypes of subtypes too.'),
  'indexer.reference_finder.deep': z
    .boolean()
    .default(true)
    .describe('Whether the references to a member include those to its overrides and to what it overrides.'),
  'navigator.destinations': z
    .record(z.string(), z.string())
    .default({})
    .describe('Path patterns for `navigate`, by name, such as `"test": "tests/<name>Test.php"`.'),
  'navigator.autocreate': z
    .record(z.string(), z.string())
    .default({})
    .describe('For a destination, the variant of `class_new` to create where it is missing.'),
  'object_renderer.template_paths.markdown': z
    .array(z.string())
    .default(['%project_config%/templates/markdown', '%config%/templates/markdown'])
    .describe('Folders of templates for hover and completion documentation. Those in the project need trust.'),
};

export const navigationExtension: Extension = {
  name: 'navigation',

  configure(schema) {
    schema.define(navigationSettings);
  },

  load(container) {
    const analyser = container.lazy(analyserKey);
    const finder = container.lazy(referenceFinderKey);
    const values = (): SettingsOf<typeof navigationSettings> => container.settings(navigationSettings);

    container.register(
      referenceFinderKey,
      () => new ReferenceFinder(analyser(), container.get(bulkRunnerKey), values()['indexer.reference_finder.deep']),
    );
    container.add(bulkTaskTag, () => occurrencesTask(analyser));
    container.register(documentationKey, () => openDocumentation(container));
    container.add(startupTag, () => async () => {
      await nextTurn();
      container.get(documentationKey).warmUp();
    });

    container.add(completorTag, () => nameCompletor(analyser));
    container.add(completorTag, () => includedPathCompletor(analyser));
    container.add(bulkTaskTag, () => nameUsesTask(analyser));
    container.add(commandTag, () => nameReferencesCommand({ analyser, bulk: container.lazy(bulkRunnerKey) }));

    container.add(actionTag, () => gotoDefinitionAction(analyser));
    container.add(actionTag, () => gotoTypeAction(analyser));
    container.add(actionTag, () => gotoImplementationAction(analyser, values()['indexer.implementation_finder.deep']));
    container.add(actionTag, () => hoverAction(analyser));
    container.add(actionTag, () => offsetInfoAction(analyser));

    container.add(commandTag, () => offsetInfoCommand(analyser));
    container.add(commandTag, () => classReflectCommand(analyser));
    container.add(commandTag, () => indexQueryCommand(container.lazy(projectKey), finder));
  },
};

function openDocumentation(container: Container): Documentation {
  const configured = container.settings(navigationSettings)['object_renderer.template_paths.markdown'];
  const folders = templateFolders(container, configured, 'markdown');
  return container.shared(`render.documentation ${JSON.stringify(folders)}`, () => new Documentation(folders));
}

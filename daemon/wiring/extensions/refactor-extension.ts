import { Applier } from '../../../features/refactor/apply/applier.js';
import { Journal } from '../../../features/refactor/apply/journal.js';
import { transformTask } from '../../../features/refactor/transform-files.js';
import { contextMenuAction, menuEntryOf, PLAIN_MENU_ENTRIES } from '../../../rpc-actions/context-menu.js';
import { undoAction } from '../../../rpc-actions/undo.js';
import { refactorCommand, transformCommand, type TransformServices } from '../../commands/refactor-commands.js';
import { undoCommand } from '../../commands/writing.js';
import type { Container } from '../container/container.js';
import type { Extension } from '../container/extension.js';
import { pathsKey } from '../core-services.js';
import { tryLock } from '../../process/file-lock.cjs';
import { bulkRunnerKey, bulkTaskTag, projectKey } from '../index-services.js';
import { applierKey, menuEntryTag, refactoringTag, refactorServices, transformerTag } from '../refactor-services.js';
import { actionTag, beforeRequestTag, commandTag } from '../tags.js';
import { registerGeneration } from './refactor/generation.js';
import { registerRestructuring } from './refactor/restructure.js';
import { refactorSettings } from './refactor/settings.js';
import { analyserKey } from './types-extension.js';

export function transformServices(container: Container): TransformServices {
  const analyser = container.lazy(analyserKey);
  const transformers: TransformServices['transformers'] = () => container.tagged(transformerTag);
  return {
    ...refactorServices(container),
    transformers,
    bulk: container.lazy(bulkRunnerKey),
    task: transformTask(analyser, transformers),
  };
}

export const refactorExtension: Extension = {
  name: 'refactor',

  configure(schema) {
    schema.define(refactorSettings);
  },

  load(container) {
    const services = transformServices(container);
    container.register(applierKey, () => {
      const journal = new Journal(container.get(pathsKey).expand('%data%/journal/%project_id%'));
      return new Applier(container.lazy(projectKey), journal, tryLock);
    });
    container.add(beforeRequestTag, () => () => services.applier().recover());
    container.add(bulkTaskTag, () => services.task);

    registerRestructuring(container);
    registerGeneration(container);

    for (const entry of PLAIN_MENU_ENTRIES) container.add(menuEntryTag, () => entry);
    container.add(actionTag, () =>
      contextMenuAction(services.analyser, () => [
        ...container.tagged(menuEntryTag),
        ...container.tagged(refactoringTag).flatMap((one) => menuEntryOf(one) ?? []),
      ]),
    );
    container.add(actionTag, () => undoAction(services));
    container.add(commandTag, () => undoCommand(services.applier));
    container.add(commandTag, () => refactorCommand(services, () => container.tagged(refactoringTag)));
    container.add(commandTag, () => transformCommand(services));
  },
};

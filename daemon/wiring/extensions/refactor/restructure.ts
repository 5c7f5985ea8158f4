import { doubtsTask } from '../../../../features/refactor/doubts/search.js';
import { respellTask } from '../../../../features/refactor/move/respell.js';
import { renameRefactoring, renameVariableRefactoring } from '../../../../features/refactor/rename/rename.js';
import { copyClassAction, moveClassAction, type MoveServices } from '../../../../rpc-actions/move-class.js';
import { referencesAction } from '../../../../rpc-actions/references.js';
import { copyCommand, moveCommand } from '../../../commands/move-commands.js';
import { classReferencesCommand, memberReferencesCommand } from '../../../commands/references-commands.js';
import { renameCommand } from '../../../commands/rename-command.js';
import type { Container } from '../../container/container.js';
import { bulkRunnerKey, bulkTaskTag } from '../../index-services.js';
import { addRefactoring, refactorServices } from '../../refactor-services.js';
import { actionTag, commandTag } from '../../tags.js';
import { navigationSettings, referenceFinderKey } from '../navigation-extension.js';

export function registerRestructuring(container: Container): void {
  const services: MoveServices = {
    ...refactorServices(container),
    bulk: container.lazy(bulkRunnerKey),
    finder: container.lazy(referenceFinderKey),
    patterns: () => container.settings(navigationSettings)['navigator.destinations'],
  };
  container.add(bulkTaskTag, () => doubtsTask(services.analyser));
  container.add(bulkTaskTag, () => respellTask(services.analyser));
  addRefactoring(container, 'rename', () => renameRefactoring(services));
  addRefactoring(container, 'rename_variable', () => renameVariableRefactoring(services));
  for (const create of [referencesAction, moveClassAction, copyClassAction])
    container.add(actionTag, () => create(services));
  for (const create of [classReferencesCommand, memberReferencesCommand, moveCommand, copyCommand, renameCommand])
    container.add(commandTag, () => create(services));
}

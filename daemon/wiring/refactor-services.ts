import { type Applier } from '../../features/refactor/apply/applier.js';
import { type CodeTools } from '../../features/refactor/code/file-writer.js';
import { type CodeGenerator } from '../../features/refactor/code/generator.js';
import type { DoubtPolicy } from '../../features/refactor/doubts/settle.js';
import type { Refactoring, Transformer } from '../../features/refactor/refactoring.js';
import { type ActionMenuEntry } from '../../rpc-actions/context-menu.js';
import { refactoringAction, type RefactorServices } from '../../rpc-actions/refactoring-action.js';
import type { Container } from './container/container.js';
import { serviceKey, tag } from './container/keys.js';
import { refactorSettings } from './extensions/refactor/settings.js';
import { analyserKey } from './extensions/types-extension.js';
import { actionTag } from './tags.js';

/** A variant of a new class. */
export interface ClassVariant {
  readonly name: string;
  /** It has a subfolder of that name, with the templates. */
  readonly templateFolder?: string;
  isOffered(): boolean;
}

export const applierKey = serviceKey<Applier>('refactor.applier');
export const codeGeneratorKey = serviceKey<CodeGenerator>('refactor.code_generator');
export const codeToolsKey = serviceKey<CodeTools>('refactor.code_tools', 'refactor');
export const classVariantTag = tag<ClassVariant>('refactor.class_variant');
export const menuEntryTag = tag<ActionMenuEntry>('refactor.menu_entry');
export const refactoringTag = tag<Refactoring>('refactor.refactoring');
export const transformerTag = tag<Transformer>('refactor.transformer');

export function refactorServices(container: Container): RefactorServices {
  return {
    analyser: container.lazy(analyserKey),
    applier: container.lazy(applierKey),
    doubtPolicy: (): DoubtPolicy | undefined => container.settings(refactorSettings)['refactor.on_doubt'] ?? undefined,
  };
}

/** Registers a refactoring, and with it the action of the same name. */
export function addRefactoring(container: Container, name: string, create: () => Refactoring): void {
  const key = serviceKey<Refactoring>(`refactoring.${name}`);
  container.register(key, create, { tags: [refactoringTag] });
  container.add(actionTag, () => refactoringAction(container.get(key), refactorServices(container)));
}

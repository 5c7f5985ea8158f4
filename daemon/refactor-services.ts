import type { Refactoring, Transformer } from '../features/refactor/refactoring.js';
import { refactoringAction } from '../rpc-actions/refactoring-action.js';
import type { Container } from './container/container.js';
import { serviceKey, tag } from './container/keys.js';
import { analyserKey } from './extensions/types-extension.js';
import { actionTag } from './tags.js';

export const refactoringTag = tag<Refactoring>('refactor.refactoring');
export const transformerTag = tag<Transformer>('refactor.transformer');

/** Registers a refactoring, and with it the action of the same name. */
export function addRefactoring(container: Container, name: string, create: () => Refactoring): void {
  const key = serviceKey<Refactoring>(`refactoring.${name}`);
  container.register(key, create, { tags: [refactoringTag] });
  container.add(actionTag, () => refactoringAction(container.get(key), container.lazy(analyserKey)));
}

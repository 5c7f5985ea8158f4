// All that an extension needs. Our own support for frameworks imports nothing else.
export { z } from 'zod';
export * from './analysis.js';
export * from './conventions.js';
export * from './names.js';
export * from './languages.js';
export { type ClassGroup, ObjectRenderer } from '../../features/render/object-renderer.js';
export type { CompletionRequest, Completor, Suggestion, Suggestions } from '../../features/completion/completor.js';
export { UserError } from '../../php/text/user-error.js';
export { type Action, type ActionContext, type ActionExample, defineAction } from '../../rpc-actions/action.js';
export * from '../../rpc-actions/parameters.js';
export {
  choiceQuestion,
  confirmQuestion,
  listQuestion,
  multiListQuestion,
  type Question,
  textQuestion,
} from '../../features/questions.js';
export * from '../../rpc-actions/replies.js';
export { type Command, type CommandContext, defineCommand, type Progress } from '../commands/command.js';
export type { AutoloadConvention } from '../../index-store/composer/composer.js';
export type { AutoloadRule } from '../../index-store/composer/manifest.js';
export { autoloadConventionTag } from '../wiring/index-services.js';
export type { Paths } from '../config/paths.js';
export type { ProjectSetup } from '../config/project-setup.js';
export type { Container } from '../wiring/container/container.js';
export type { Extension } from '../wiring/container/extension.js';
export { completionExtension, completionKey, completorTag } from '../wiring/extensions/completion-extension.js';
export { type ServiceKey, serviceKey, type Tag, tag } from '../wiring/container/keys.js';
export type { SettingsSchema } from '../wiring/container/settings-schema.js';
export { activityKey, loggerKey, longLivedKey, pathsKey, setupKey } from '../wiring/core-services.js';
export type { Logger } from '../server/logger.js';
export { actionTag, autodocExtensionTag, commandTag, type StartupTask, startupTag } from '../wiring/tags.js';
export {
  analyserKey,
  callTypeProviderTag,
  definitionProviderTag,
  memberProviderTag,
} from '../wiring/extensions/types-extension.js';
export type { CheckedFile } from '../../features/diagnostics/checked-file.js';
export type { Diagnostic, DiagnosticExample, DiagnosticProvider, Report } from '../../features/diagnostics/provider.js';
export type { CodingHabits } from '../../features/diagnostics/habits.js';
export { codingHabitsTag, diagnosticProviderTag } from '../wiring/extensions/diagnostics-extension.js';
export {
  type ChangeSet,
  type Doubt,
  editOf,
  insertion,
  Refusal,
  replacement,
  type TextEdit,
} from '../../features/refactor/change-set.js';
export { defineRefactoring, type Refactoring, type Transformer } from '../../features/refactor/refactoring.js';
export {
  addRefactoring,
  type ClassVariant,
  classVariantTag,
  codeToolsKey,
  transformerTag,
} from '../wiring/refactor-services.js';
export { type CodeTools, FileWriter } from '../../features/refactor/code/file-writer.js';
export { Layout } from '../../features/refactor/code/layout.js';
export { classAround } from '../../features/refactor/code/classes.js';
export { rpcExtension } from '../wiring/extensions/rpc-extension.js';
export { codeActionProviderTag, type ForSession, lspCommandsTag, lspHandlerTag, lspServiceTag } from '../lsp/tags.js';

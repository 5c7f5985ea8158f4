// What `import … from 'phpactord/testing'` gives. The PHP parts are loaded only by the functions that need them.
import type * as ProviderExamples from '../features/diagnostics/examples.js';
import type * as RefactoringExamples from './refactoring-examples.js';

export type { ExampleRun } from '../features/diagnostics/examples.js';
export { protocol } from './server/testing/protocol.js';
export { TesterBuilder } from './server/testing/tester-builder.js';
export { type SentMessage, Tester } from './server/testing/tester.js';

export const runExample: typeof ProviderExamples.runExample = async (...args) =>
  (await import('../features/diagnostics/examples.js')).runExample(...args);

/** Rejects, naming each fault, unless the provider has valid and invalid examples and all of them are true. */
export const verifyProvider: typeof ProviderExamples.verifyProvider = async (...args) =>
  (await import('../features/diagnostics/examples.js')).verifyProvider(...args);

/** Rejects unless it has an example and all are true. Pass the extension that registers it. */
export const verifyRefactoring: typeof RefactoringExamples.verifyRefactoring = async (...args) =>
  (await import('./refactoring-examples.js')).verifyRefactoring(...args);

// What `import … from 'phpactord/testing'` gives. The PHP parts are loaded only by the functions that need them.
import type * as ProviderExamples from '../../features/diagnostics/examples.js';
import { bundled } from '../process/bundled.cjs';
import type * as RefactoringExamples from './refactoring-examples.js';

export type { ExampleRun } from '../../features/diagnostics/examples.js';
export { protocol } from '../server/testing/protocol.js';
export { TesterBuilder } from '../server/testing/tester-builder.js';
export { type SentMessage, Tester } from '../server/testing/tester.js';

export const runExample: typeof ProviderExamples.runExample = (...args) =>
  bundled<typeof ProviderExamples>('features/diagnostics/examples').runExample(...args);

/** Rejects, naming each fault, unless the provider has valid and invalid examples and all of them are true. */
export const verifyProvider: typeof ProviderExamples.verifyProvider = (...args) =>
  bundled<typeof ProviderExamples>('features/diagnostics/examples').verifyProvider(...args);

/** Rejects unless it has an example and all are true. Pass the extension that registers it. */
export const verifyRefactoring: typeof RefactoringExamples.verifyRefactoring = (...args) =>
  bundled<typeof RefactoringExamples>('daemon/api/refactoring-examples').verifyRefactoring(...args);

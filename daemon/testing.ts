// What `import … from 'phpactord/testing'` gives.
export { type ExampleRun, runExample, verifyProvider } from '../features/diagnostics/examples.js';
export { verifyRefactoring } from './refactoring-examples.js';

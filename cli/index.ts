// What `import … from 'phpactord'` gives.
export * from '../daemon/api/index.js';
export { buildContainer, type ConsoleApplication, consoleExtension, consoleKey } from './standalone.js';

// What `import … from 'phpactord'` gives.
export * from '../daemon/index.js';
export { buildContainer, type ConsoleApplication, consoleExtension, consoleKey } from './standalone.js';

// npm run builtins:overlay
import { mergeOverlay, readOverlay } from './overlay.js';
import { readTables, writeTables } from './tables.js';

writeTables(mergeOverlay(readTables(), readOverlay()));

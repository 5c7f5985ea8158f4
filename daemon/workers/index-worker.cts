import type * as Indexing from '../../index-store/index-file.js';
import { bundled } from '../process/bundled.cjs';

module.exports = bundled<typeof Indexing>('index-store/index-file').indexFiles;

import { builtInExtensions } from '../extensions/built-in.js';
import { bulkHandler } from './bulk-handler.js';

export default bulkHandler(await builtInExtensions());

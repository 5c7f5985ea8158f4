import { bundled } from '../bundled.cjs';
import type * as BuiltIn from '../extensions/built-in.js';
import type * as Bulk from './bulk-handler.js';
import type { BulkMessage } from './pool-bulk-runner.js';

const handler = bundled<typeof BuiltIn>('daemon/extensions/built-in')
  .builtInExtensions()
  .then(bundled<typeof Bulk>('daemon/workers/bulk-handler').bulkHandler);

module.exports = async (message: BulkMessage): Promise<unknown> => (await handler)(message);

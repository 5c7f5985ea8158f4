import { bundled } from '../process/bundled.cjs';
import type * as Shipped from '../process/shipped-extensions.js';
import type * as Bulk from './bulk-handler.js';
import type { BulkMessage } from './pool-bulk-runner.js';

const handler = bundled<typeof Shipped>('daemon/process/shipped-extensions')
  .shippedExtensions()
  .then(bundled<typeof Bulk>('daemon/workers/bulk-handler').bulkHandler);

module.exports = async (message: BulkMessage): Promise<unknown> => (await handler)(message);

import { z } from 'zod';
import { describeSweep, keepIndexing } from '../features/project/indexing.js';
import type { Project } from '../index-store/project.js';
import { defineAction, type Action } from './action.js';
import { flagParameter } from './parameters.js';
import { echoReply } from './replies.js';

export function indexAction(project: () => Project): Action {
  return defineAction({
    name: 'index',
    description: 'Brings the index up to date.',
    parameters: z.object({
      watch: flagParameter.default(false).describe('Go on updating it, and never reply.'),
      interval: z.int().min(1).max(86_400_000).default(5000).describe('Milliseconds between updates, with `watch`.'),
    }),
    example: { files: { 'Cart.php': '<?php class Cart {}' }, parameters: {}, reply: echoReply('Indexed …') },
    async run({ watch, interval }, { signal }) {
      const result = await project().refresh({ signal });
      if (watch) await keepIndexing(project(), interval, signal);
      const skipped = result.skipped.length > 0 ? `; ${result.skipped.length} skipped, see the status` : '';
      return echoReply(describeSweep(result) + skipped);
    },
  });
}

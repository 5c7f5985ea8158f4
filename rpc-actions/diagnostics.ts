import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { diagnose } from '../features/diagnostics/diagnose.js';
import { defineAction, type Action } from './action.js';
import { optionalPathParameter, sourceParameter } from './parameters.js';
import { returnReply } from './replies.js';

export function diagnosticsAction(analyser: () => Analyser): Action {
  return defineAction({
    name: 'diagnostics',
    description: "Lists a buffer's syntax errors, each with its byte range.",
    parameters: z.object({ source: sourceParameter, path: optionalPathParameter }),
    example: {
      parameters: { source: '<?php echo 1 +;' },
      reply: returnReply({ diagnostics: [{ code: 'syntax_error', severity: 'error', message: '…' }] }),
    },
    run: ({ source, path }, context) =>
      returnReply({ diagnostics: diagnose(analyser().ofBuffer(source, path ? context.resolvePath(path) : '')) }),
  });
}

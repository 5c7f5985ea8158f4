import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import type { Checker } from '../features/diagnostics/checker.js';
import { diagnosticJson } from '../features/diagnostics/formats/formats.js';
import { defineAction, type Action } from './action.js';
import { optionalPathParameter, sourceParameter } from './parameters.js';
import { returnReply } from './replies.js';

export function diagnosticsAction(analyser: () => Analyser, checker: () => Checker): Action {
  return defineAction({
    name: 'diagnostics',
    description:
      "Lists a buffer's problems, each with its byte range and, where there is one, the action that fixes it.",
    parameters: z.object({ source: sourceParameter, path: optionalPathParameter }),
    example: {
      parameters: { source: '<?php echo 1 +;' },
      reply: returnReply({ diagnostics: [{ code: 'syntax_error', severity: 'error', message: '…' }] }),
    },
    async run({ source, path }, context) {
      const analysis = await analyser().ofSettledBuffer(source, path ? context.resolvePath(path) : '', context.signal);
      return returnReply({ diagnostics: checker().check(analysis).map(diagnosticJson) });
    },
  });
}

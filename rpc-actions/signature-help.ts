import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { signaturesAt } from '../features/completion/signature-help.js';
import { defineAction, type Action } from './action.js';
import { offsetParameter, optionalPathParameter, sourceParameter } from './parameters.js';
import { returnReply } from './replies.js';

export function signatureHelpAction(analyser: () => Analyser): Action {
  return defineAction({
    name: 'signature_help',
    description: 'Gives the signatures of the call around an offset, and the parameter that is being filled.',
    parameters: z.object({
      source: sourceParameter,
      offset: offsetParameter,
      path: optionalPathParameter,
    }),
    example: {
      parameters: { source: '<?php function pad(string $text, int $width = 8) {} pad("a", ', offset: 61 },
      reply: returnReply({ signatures: [{ label: 'pad(string $text, int $width = 8)', active_parameter: 1 }] }),
    },
    async run({ source, offset, path }, context) {
      const signatures = await analyser().answer(
        source,
        path ? context.resolvePath(path) : '',
        context.signal,
        (analysis) => signaturesAt(analysis, offset),
      );
      return returnReply({
        signatures: signatures.map(({ label, documentation, parameters, activeParameter }) => ({
          label,
          documentation,
          parameters: parameters.map((parameter) => ({
            label: parameter.label,
            documentation: parameter.documentation,
          })),
          active_parameter: activeParameter ?? null,
        })),
      });
    },
  });
}

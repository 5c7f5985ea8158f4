import { z } from 'zod';
import { choiceQuestion } from '../features/questions.js';
import { answerParameter } from '../features/refactor/parameters.js';
import type { Transformer } from '../features/refactor/refactoring.js';
import { transformerNamed } from '../features/refactor/transform-files.js';
import { defineAction, type Action } from './action.js';
import { DOUBT_PARAMETERS, settleDoubts, type DoubtServices } from './doubts.js';
import { pathParameter, sourceParameter } from './parameters.js';
import { bufferChangesReply } from './refactoring-action.js';

export function transformAction(services: DoubtServices, transformers: () => readonly Transformer[]): Action {
  const { analyser } = services;
  return defineAction({
    name: 'transform',
    description: 'Applies a transformer to the buffer.',
    parameters: z.object({
      path: pathParameter,
      source: sourceParameter,
      transform: answerParameter("The transformer's name."),
      ...DOUBT_PARAMETERS,
    }),
    example: {
      parameters: {
        path: '/project/a.php',
        source: '<?php function f() { return 1; }',
        transform: 'add_missing_return_types',
      },
      reply: { action: 'update_file_source', parameters: { source: '<?php function f(): int { return 1; }' } },
    },
    async run({ path: given, source, ...parameters }, context) {
      const { transform } = context.ask({
        transform: choiceQuestion(
          'Transform',
          transformers().map(({ name }) => name),
        ),
      });
      const path = context.resolvePath(given);
      const analysis = await analyser().ofSettledBuffer(source, path, context.signal);
      const buffer = { path, source, canonicalPath: analysis.document.path };
      const planned = transformerNamed(transformers(), transform).plan(analysis);
      return bufferChangesReply(settleDoubts(services, planned, parameters, context), buffer, analyser().project);
    },
  });
}

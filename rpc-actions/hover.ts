import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { hoverLine } from '../features/navigation/hover.js';
import { defineAction, type Action } from './action.js';
import { offsetParameter, optionalPathParameter, sourceParameter } from './parameters.js';
import { echoReply } from './replies.js';

export function hoverAction(analyser: () => Analyser): Action {
  return defineAction({
    name: 'hover',
    description: 'Describes what is at the offset in one line: a signature, a type or a value.',
    parameters: z.object({ source: sourceParameter, offset: offsetParameter, path: optionalPathParameter }),
    example: {
      parameters: { source: '<?php class Cart { function add(?int $count = null): void {} }', offset: 29 },
      reply: echoReply('pub add(?int $count = NULL): void'),
    },
    async run({ source, offset, path }, context) {
      const line = await analyser().answer(source, path ? context.resolvePath(path) : '', context.signal, (analysis) =>
        hoverLine(analysis, offset),
      );
      return echoReply(line ?? 'No symbol here');
    },
  });
}

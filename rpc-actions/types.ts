import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { expressionTypes } from '../features/expression-types.js';
import { defineAction, type Action } from './action.js';
import { optionalPathParameter, sourceParameter } from './parameters.js';
import { returnReply } from './replies.js';

export function typesAction(analyser: () => Analyser): Action {
  return defineAction({
    name: 'types',
    description:
      "Gives the types of expressions, in PHPStan's notation with class names in full. What is unknown is `mixed`.",
    parameters: z.object({
      source: sourceParameter,
      path: optionalPathParameter,
      ranges: z
        .array(z.tuple([z.int().min(0), z.int().min(0)]))
        .describe('`[start, end]` of each expression, in bytes.'),
    }),
    example: {
      parameters: {
        source: '<?php function f(int ...$sizes) { $sizes[0] * 1.5; }',
        ranges: [
          [34, 40],
          [34, 49],
        ],
      },
      reply: returnReply({ types: ['list<int>', 'float'] }),
    },
    async run({ source, path, ranges }, context) {
      const analysis = await analyser().ofSettledBuffer(source, path ? context.resolvePath(path) : '', context.signal);
      return returnReply({
        types: expressionTypes(
          analysis,
          ranges.map(([start, end]) => ({ start, end })),
        ),
      });
    },
  });
}

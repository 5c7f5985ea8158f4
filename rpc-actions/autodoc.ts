import { z } from 'zod';
import type { Autodoc } from '../features/autodoc/autodoc.js';
import { defineAction, type Action } from './action.js';
import { returnReply } from './replies.js';

export function autodocAction(autodoc: () => Promise<Autodoc>): Action {
  return defineAction({
    name: 'autodoc',
    description:
      "Gives the project's OpenAPI document, or its TypeScript files as a list of `{path, content}`. It writes nothing.",
    parameters: z.object({
      format: z.enum(['openapi', 'typescript']).default('openapi').describe('What to give.'),
      workspace: z
        .string()
        .nullable()
        .default(null)
        .describe('For `openapi`. By default, the first that has no access token.'),
    }),
    example: { parameters: { format: 'openapi' }, reply: returnReply({ openapi: '3.1.0', paths: {} }) },
    async run({ format, workspace }, { signal }) {
      if (format === 'openapi')
        return returnReply([...(await (await autodoc()).openApi([workspace ?? undefined], signal)).value.values()][0]);
      return returnReply(
        (await (await autodoc()).typeScript(signal)).value.map(({ path, content }) => ({ path, content })),
      );
    },
  });
}

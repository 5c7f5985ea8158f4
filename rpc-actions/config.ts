import { z } from 'zod';
import { type Action, defineAction } from './action.js';
import { informationReply } from './replies.js';

export function configAction(settings: Readonly<Record<string, unknown>>): Action {
  return defineAction({
    name: 'config',
    description: 'Shows all effective settings as JSON, defaults included.',
    parameters: z.object({}),
    example: { parameters: {}, reply: informationReply('{\n    "…') },
    run: () => informationReply(JSON.stringify(settings, null, 4)),
  });
}

import { z } from 'zod';
import { defineAction } from './action.js';
import { echoReply } from './replies.js';

export const echoAction = defineAction({
  name: 'echo',
  description: 'Sends a message back, to test the connection.',
  parameters: z.object({ message: z.string().describe('Any text.') }),
  example: { parameters: { message: 'Hello' }, reply: echoReply('Hello') },
  run: ({ message }) => echoReply(message),
});

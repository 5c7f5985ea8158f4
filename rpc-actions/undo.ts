import { z } from 'zod';
import { changedFiles } from '../features/refactor/apply/unified-diff.js';
import { defineAction, type Action } from './action.js';
import type { EditServices } from './refactoring-action.js';
import { echoReply, errorReply } from './replies.js';

export function undoAction({ applier }: EditServices): Action {
  return defineAction({
    name: 'undo',
    description: 'Reverts the last refactoring that wrote to disk. It refuses if one of its files has changed since.',
    parameters: z.object({}),
    example: { parameters: {}, reply: errorReply('There is nothing to undo') },
    async run() {
      const done = await applier().undo();
      return echoReply([done.title, ...changedFiles(done).map(({ path, movedTo }) => movedTo ?? path)].join('\n'));
    },
  });
}

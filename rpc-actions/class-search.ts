import { z } from 'zod';
import { searchClasses } from '../features/navigation/class-search.js';
import type { Project } from '../index-store/project.js';
import { defineAction, type Action } from './action.js';
import { echoReply, returnChoiceReply, returnReply } from './replies.js';

export function classSearchAction(project: () => Project): Action {
  return defineAction({
    name: 'class_search',
    description: 'Finds a class by its short name. Where there are several, the reply is a choice.',
    parameters: z.object({ short_name: z.string().describe('The name, with no namespace.') }),
    example: {
      files: { 'src/Cart.php': '<?php namespace Shop; class Cart {}' },
      parameters: { short_name: 'Cart' },
      reply: returnReply({
        file_path: '/project/src/Cart.php',
        class: 'Shop\\Cart',
        class_name: 'Cart',
        class_namespace: 'Shop',
      }),
    },
    async run({ short_name: name }, { signal }) {
      // This is no keystroke, and a partial answer would be taken for the whole: so it waits for the index.
      await project().refresh({ signal });
      const found = searchClasses(project(), name);
      if (found.length === 0) return echoReply(`No class is named "${name}"`);
      return found.length === 1
        ? returnReply(found[0])
        : returnChoiceReply(found.map((value) => ({ name: value.class, value })));
    },
  });
}

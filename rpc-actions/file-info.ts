import { z } from 'zod';
import { expectedClass } from '../features/navigation/class-search.js';
import type { Project } from '../index-store/project.js';
import { defineAction, type Action } from './action.js';
import { returnReply } from './replies.js';

export function fileInfoAction(project: () => Project): Action {
  return defineAction({
    name: 'file_info',
    description: "Names the class that Composer's autoload rules expect in a file. All is null where no rule applies.",
    parameters: z.object({ path: z.string().describe('The file, which need not exist.') }),
    example: {
      files: { 'composer.json': String.raw`{"autoload": {"psr-4": {"Shop\\": "src/"}}}` },
      parameters: { path: '/project/src/Sale/Cart.php' },
      reply: returnReply({ class: 'Shop\\Sale\\Cart', class_name: 'Cart', class_namespace: 'Shop\\Sale' }),
    },
    run: ({ path }, context) => returnReply(expectedClass(project(), context.resolvePath(path))),
  });
}

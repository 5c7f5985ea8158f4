import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { findDefinitions, findTypeDefinitions } from '../features/navigation/definitions.js';
import { findImplementations } from '../features/navigation/implementations.js';
import { defineAction, type Action, type ActionExample } from './action.js';
import { offsetParameter, pathParameter, sourceParameter, targetParameter } from './parameters.js';
import { placesReply } from './places.js';
import { openFileReply } from './replies.js';

const parameters = z.object({
  source: sourceParameter,
  offset: offsetParameter,
  path: pathParameter,
  language: z.string().default('php').describe("The buffer's file type, which has no effect."),
  target: targetParameter,
});

function example(source: string, offset: number, reply: ActionExample['reply']): ActionExample {
  const files = {
    'Cart.php': '<?php class Cart implements Basket { function add() {} }',
    'Basket.php': '<?php interface Basket {}',
  };
  return { files, parameters: { source, offset, path: '/project/shop.php' }, reply };
}

export function gotoDefinitionAction(analyser: () => Analyser): Action {
  return jumpAction(analyser, findDefinitions, {
    name: 'goto_definition',
    description: 'Opens the declaration of the class, member, function, constant, variable or parameter at the offset.',
    example: example('<?php (new Cart)->add();', 19, openFileReply('/project/Cart.php', { offset: 46 })),
  });
}

export function gotoTypeAction(analyser: () => Analyser): Action {
  return jumpAction(analyser, findTypeDefinitions, {
    name: 'goto_type',
    description:
      'Opens the class of what is at the offset: for a union the first, and for an array that of its values.',
    example: example('<?php $cart = new Cart;', 8, openFileReply('/project/Cart.php', { offset: 12 })),
  });
}

export function gotoImplementationAction(analyser: () => Analyser, isDeep: boolean): Action {
  return defineAction({
    name: 'goto_implementation',
    description:
      'Finds the subtypes of a class-like, or their versions of a member. One is opened; any other number is listed.',
    parameters,
    example: example('<?php function pay(Basket $b) {}', 20, openFileReply('/project/Cart.php', { offset: 12 })),
    async run({ source, offset, path, target }, context) {
      const { project } = analyser();
      await project.refresh({ signal: context.signal });
      const analysis = analyser().ofBuffer(source, context.resolvePath(path));
      const files = findImplementations(project, analysis, offset, isDeep);
      const [only, ...others] = files.flatMap((file) => file.places.map(({ start }) => ({ path: file.path, start })));
      return only && others.length === 0
        ? openFileReply(only.path, { offset: only.start, target })
        : placesReply(files);
    },
  });
}

function jumpAction(
  analyser: () => Analyser,
  find: typeof findDefinitions,
  about: Pick<Action, 'name' | 'description' | 'example'>,
): Action {
  return defineAction({
    ...about,
    parameters,
    async run({ source, offset, path, target }, context) {
      const given = context.resolvePath(path);
      return analyser().answer(source, given, context.signal, (analysis) => {
        const [found] = find(analyser().project, analysis, offset);
        // The editor knows its own buffer by the path that it sent, which may go through a link.
        return openFileReply(found.path === analysis.document.path ? given : found.path, {
          offset: found.offset,
          target,
        });
      });
    },
  });
}

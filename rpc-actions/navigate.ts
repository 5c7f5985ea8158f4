import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { patternDestinations, supertypeDestinations } from '../features/navigation/related-files.js';
import { statOf } from '../index-store/files/stamp.js';
import { UserError } from '../php/text/user-error.js';
import { defineAction, type Action } from './action.js';
import { flagParameter } from './parameters.js';
import { choiceQuestion, confirmQuestion } from '../features/questions.js';
import { echoReply, openFileReply } from './replies.js';

export interface NavigatorSettings {
  /** Path patterns, by name. */
  readonly destinations: Readonly<Record<string, string>>;
  /** Class variants, by the destination's name. */
  readonly autocreate: Readonly<Record<string, string>>;
  readonly create: (path: string, variant: string) => Promise<unknown>;
}

export function navigateAction(
  analyser: () => Analyser,
  { destinations, autocreate, create }: NavigatorSettings,
): Action {
  return defineAction({
    name: 'navigate',
    description: "Opens a related file: one of `navigator.destinations`, the class's parent, or one of its interfaces.",
    parameters: z.object({
      source_path: z.string().describe('The file to start from.'),
      destination: z
        .string()
        .nullable()
        .default(null)
        .describe('A configured name, `parent` or `interface:Name`. Asked for if null.'),
      confirm_create: flagParameter
        .nullable()
        .default(null)
        .describe('Whether to create a missing file that has a `navigator.autocreate` variant. Asked for if null.'),
    }),
    example: {
      files: { 'Cart.php': '<?php class Cart extends Basket {}', 'Basket.php': '<?php class Basket {}' },
      parameters: { source_path: '/project/Cart.php', destination: 'parent' },
      reply: openFileReply('/project/Basket.php', { offset: 12 }),
    },
    async run({ source_path: sourcePath }, context) {
      const { project } = analyser();
      const source = project.canonicalPath(context.resolvePath(sourcePath));
      await project.catchUp(context.signal);
      const byPattern = patternDestinations(project.root, destinations, source);
      const supertypes = supertypeDestinations(analyser(), source);
      const choices = [...new Set([...byPattern.keys(), ...supertypes.keys()])];
      if (choices.length === 0)
        throw new UserError(
          `Nothing is related to "${source}": it has no supertype, and matches none of navigator.destinations`,
        );
      const { destination } = context.ask({ destination: choiceQuestion('Destination', choices) });
      const path = byPattern.get(destination);
      if (path === undefined) {
        const supertype = supertypes.get(destination)?.();
        return openFileReply(supertype?.path ?? source, { offset: supertype?.offset });
      }
      const variant = Object.hasOwn(autocreate, destination) ? autocreate[destination] : undefined;
      if (variant !== undefined && !statOf(path)) {
        const answers = context.ask({ confirm_create: confirmQuestion(`"${path}" does not exist. Create it?`) });
        if (!answers.confirm_create) return echoReply('Cancelled');
        await create(path, variant);
      }
      return openFileReply(path);
    },
  });
}

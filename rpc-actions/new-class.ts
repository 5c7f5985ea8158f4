import { z } from 'zod';
import { EXAMPLE_COMPOSER } from '../features/example-text.js';
import { choiceQuestion, confirmQuestion, textQuestion } from '../features/questions.js';
import type { CodeTools } from '../features/refactor/code/file-writer.js';
import { hasContent, planInterface, planNewClass, type NewFile } from '../features/refactor/generate/new-class.js';
import { answerParameter } from '../features/refactor/parameters.js';
import { defineAction, type Action } from './action.js';
import { confirmParameter } from './parameters.js';
import { type EditServices } from './refactoring-action.js';
import { echoReply, replaceFileSourceReply } from './replies.js';

export type CreateServices = CodeTools & EditServices;

interface Creation extends Pick<Action, 'name' | 'description'> {
  readonly variants: () => readonly string[];
  plan(currentPath: string, path: string, variant: string): NewFile;
}

function creationAction(services: CreateServices, creation: Creation): Action {
  return defineAction({
    name: creation.name,
    description: creation.description,
    parameters: z.object({
      current_path: z.string().describe('The file that the user is in.'),
      new_path: answerParameter('The file to write.'),
      variant: answerParameter('What kind of file.'),
      overwrite_existing: confirmParameter('Whether to replace a file that is not empty.'),
    }),
    example: {
      files: { 'composer.json': EXAMPLE_COMPOSER, 'src/Cart.php': '<?php namespace App; class Cart {}' },
      parameters: { current_path: '/project/src/Cart.php', new_path: '/project/src/Holder.php', variant: 'interface' },
      reply: {
        action: 'replace_file_source',
        parameters: { path: '/project/src/Holder.php', source: '<?php\n\nnamespace App;\n\ninterface Holder\n{\n}\n' },
      },
    },
    async run({ current_path: current, overwrite_existing: overwrites }, context) {
      if (overwrites === false) return echoReply('Cancelled');
      const { variant, new_path } = context.ask({
        variant: choiceQuestion('Variant', creation.variants()),
        new_path: textQuestion('Create at', { default: current, type: 'file' }),
      });
      const path = context.resolvePath(new_path);
      if (hasContent(path)) context.ask({ overwrite_existing: confirmQuestion(`"${path}" exists. Overwrite it?`) });
      await services.analyser().project.catchUp(context.signal);
      const file = creation.plan(context.resolvePath(current), path, variant);
      await services.applier().apply(file);
      return replaceFileSourceReply(path, file.content);
    },
  });
}

export function newClassAction(services: CreateServices): Action {
  return creationAction(services, {
    name: 'class_new',
    description: 'Writes a new class, interface, trait or enum, named as its path says.',
    variants: () => services.generator().variants,
    plan: (_, path, variant) => planNewClass(services, path, variant),
  });
}

export function inflectAction(services: CreateServices): Action {
  return creationAction(services, {
    name: 'class_inflect',
    description: 'Writes an interface with the public methods of the class at `current_path`.',
    variants: () => ['interface'],
    plan: (current, path) => planInterface(services, current, path),
  });
}

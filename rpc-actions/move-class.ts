import { z } from 'zod';
import { EXAMPLE_COMPOSER } from '../features/example-text.js';
import { confirmQuestion, textQuestion } from '../features/questions.js';
import type { ChangeSet } from '../features/refactor/change-set.js';
import { fileMoves, planCopy, planMove, relatedMoves } from '../features/refactor/move/move-files.js';
import { answerParameter } from '../features/refactor/parameters.js';
import type { RenameServices } from '../features/refactor/rename/project-edits.js';
import { defineAction, type Action, type ActionContext } from './action.js';
import { DOUBT_PARAMETERS, settleDoubts, type DoubtParameters } from './doubts.js';
import { confirmParameter } from './parameters.js';
import { summaryReply, type RefactorServices } from './refactoring-action.js';
import { closeFileReply, collectionReply, echoReply, openFileReply, type Reply } from './replies.js';

export interface MoveServices extends RenameServices, RefactorServices {
  /** The navigator's destinations. */
  readonly patterns: () => Readonly<Record<string, string>>;
}

const paths = { source_path: z.string().describe('A file or folder.'), dest_path: answerParameter('Its new path.') };
const files = { 'composer.json': EXAMPLE_COMPOSER, 'src/Cart.php': '<?php namespace App; class Cart {}' };
const examplePaths = { source_path: '/project/src/Cart.php', dest_path: '/project/src/Sale/Basket.php' };

function destinationOf(source: string, context: ActionContext): string {
  const { dest_path } = context.ask({ dest_path: textQuestion('New path', { default: source, type: 'file' }) });
  return context.resolvePath(dest_path) + (dest_path.endsWith('/') ? '/' : '');
}

/** Gives a summary only if there are notices or doubts to show. */
async function settleAndWrite(
  services: MoveServices,
  planned: ChangeSet,
  parameters: DoubtParameters,
  context: ActionContext,
): Promise<Reply[]> {
  const settlement = settleDoubts(services, planned, parameters, context);
  const done = await services.applier().apply(settlement.changeSet);
  const { notices = [], doubts = [] } = planned;
  return notices.length + doubts.length > 0 ? [summaryReply(settlement, done, services.analyser().project.root)] : [];
}

export function moveClassAction(services: MoveServices): Action {
  return defineAction({
    name: 'move_class',
    description: 'Moves a file or folder on disk, with its namespace, its class name and all references.',
    parameters: z.object({
      ...paths,
      confirmed: confirmParameter('Whether to go ahead.'),
      move_related: confirmParameter('Whether related files, such as its test, move too.'),
      ...DOUBT_PARAMETERS,
    }),
    example: {
      files,
      parameters: { ...examplePaths, confirmed: true },
      reply: collectionReply([openFileReply(examplePaths.dest_path), closeFileReply(examplePaths.source_path)]),
    },
    async run({ source_path, ...parameters }, context) {
      const { project } = services.analyser();
      const { signal } = context;
      const source = context.resolvePath(source_path);
      const destination = destinationOf(source_path, context);
      const moves = fileMoves(project, source, destination);
      const related = relatedMoves(project.root, services.patterns(), moves);
      const confirmation = { confirmed: confirmQuestion('Move it, and update all references on disk?') };
      const answers =
        related.length > 0
          ? context.ask({
              move_related: confirmQuestion(`Move ${related.map(({ from }) => from).join(', ')} too?`),
              ...confirmation,
            })
          : { move_related: false, ...context.ask(confirmation) };
      if (!answers.confirmed) return echoReply('Cancelled');
      const [scope] = await Promise.all([project.fileScope('git'), project.refresh({ signal })]);
      const planned = await planMove(services, answers.move_related ? [...moves, ...related] : moves, {
        scope,
        signal,
      });
      const report = await settleAndWrite(services, planned, parameters, context);
      const opened =
        moves[0]?.from === project.canonicalPath(source) && destination.endsWith('/') ? moves[0].to : destination;
      return collectionReply([openFileReply(opened), closeFileReply(source), ...report]);
    },
  });
}

export function copyClassAction(services: MoveServices): Action {
  return defineAction({
    name: 'copy_class',
    description: 'Copies a file or folder. The copy gets the namespace and class name of its path.',
    parameters: z.object({ ...paths, ...DOUBT_PARAMETERS }),
    example: { files, parameters: examplePaths, reply: openFileReply(examplePaths.dest_path) },
    async run({ source_path, ...parameters }, context) {
      const { project } = services.analyser();
      const { signal } = context;
      const destination = destinationOf(source_path, context);
      const moves = fileMoves(project, context.resolvePath(source_path), destination);
      await project.refresh({ signal });
      const planned = await planCopy(services, moves, { signal });
      const report = await settleAndWrite(services, planned, parameters, context);
      const opening = openFileReply(
        moves.length === 1 && moves[0] && destination.endsWith('/') ? moves[0].to : destination,
      );
      // Callers expect a bare `open_file`, so only doubts are worth a collection.
      return planned.doubts?.length ? collectionReply([opening, ...report]) : opening;
    },
  });
}

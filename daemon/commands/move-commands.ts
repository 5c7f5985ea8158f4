import { dirname } from 'node:path';
import type { Analyser } from '../../features/analyser.js';
import { fileMoves, planCopy, planMove, relatedMoves, type FileMove } from '../../features/refactor/move/move-files.js';
import { statOf } from '../../index-store/files/stamp.js';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { MoveServices } from '../../rpc-actions/move-class.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { refreshWithProgress } from './index-commands.js';
import { FILESYSTEM_OPTION } from './references-commands.js';
import { REFACTORING_OPTIONS, settleAndWrite } from './writing.js';

const POSITIONALS = {
  src: { description: 'A class, namespace, file, folder or glob', required: true },
  dest: { description: 'Its new name or path. Asked for if left out' },
} as const;

const TYPE_OPTION = {
  type: 'string',
  choices: ['auto', 'class', 'file'],
  default: 'auto',
  description: 'Whether the arguments are names or paths',
} as const;

export function isPathArgument(given: string, context: CommandContext): boolean {
  return /[./*]/.test(given) || statOf(context.resolvePath(given)) !== undefined;
}

/** Where the autoload rules put a class, outside `vendor/` if there is a choice. */
export function autoloadPathOf({ project: { composer } }: Analyser, name: string): string {
  const paths = composer.pathsForClass(toBytes(name.replace(/^\\/, '')));
  const path = paths.find((one) => !composer.isVendor(one)) ?? paths[0];
  if (path === undefined) throw new UserError(`No autoload rule covers "${name}". Give a path instead`);
  return path;
}

async function movesOf(
  analyser: Analyser,
  { src, dest, type }: { src: string; dest?: string; type: string },
  context: CommandContext,
): Promise<FileMove[]> {
  const { project } = analyser;
  await refreshWithProgress(project, context);
  const target = dest ?? (await context.ask('Destination'));
  const isPath = (given: string): boolean => type === 'file' || (type === 'auto' && isPathArgument(given, context));
  const folderOf = (namespace: string): string =>
    dirname(autoloadPathOf(analyser, `${namespace.replace(/\\$/, '')}\\A`));
  const declaration = isPath(src) ? undefined : project.view().findClass(toBytes(src.replace(/^\\/, '')));
  if (declaration?.extension !== undefined) throw new UserError(`"${src}" belongs to PHP`);
  const source = isPath(src) ? context.resolvePath(src) : (declaration?.path ?? folderOf(src));
  if (!isPath(src) && !statOf(source)) throw new UserError(`There is no class or namespace "${src}"`);
  const isFile = statOf(source)?.isFile();
  if (isPath(target) || (isPath(src) && !isFile && !target.includes('\\')))
    return fileMoves(project, source, context.resolvePath(target) + (target.endsWith('/') ? '/' : ''));
  return fileMoves(
    project,
    source,
    isFile && !target.endsWith('\\') ? autoloadPathOf(analyser, target) : `${folderOf(target)}/`,
  );
}

export function moveCommand(services: MoveServices): Command {
  return defineCommand({
    name: 'class:move',
    description: 'Move a class, namespace, file or folder, and update all references',
    positionals: POSITIONALS,
    options: {
      type: TYPE_OPTION,
      related: { type: 'boolean', description: 'Move the related files of `navigator.destinations` too' },
      risky: {
        type: 'boolean',
        description: 'List the uncertain references that are only counted otherwise. Doubts are always listed',
      },
      filesystem: FILESYSTEM_OPTION,
      ...REFACTORING_OPTIONS,
    },
    async run(input, context) {
      const { project } = services.analyser();
      const moves = await movesOf(services.analyser(), input, context);
      const related = input.related ? relatedMoves(project.root, services.patterns(), moves) : [];
      const options = { scope: await project.fileScope(input.filesystem), signal: context.signal };
      await settleAndWrite(services, await planMove(services, [...moves, ...related], options), input, context);
    },
  });
}

export function copyCommand(services: MoveServices): Command {
  return defineCommand({
    name: 'class:copy',
    description: 'Copy a class, namespace, file or folder under a new name',
    positionals: POSITIONALS,
    options: { type: TYPE_OPTION, ...REFACTORING_OPTIONS },
    async run(input, context) {
      const moves = await movesOf(services.analyser(), input, context);
      await settleAndWrite(services, await planCopy(services, moves, { signal: context.signal }), input, context);
    },
  });
}

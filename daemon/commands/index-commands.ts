import { queryIndex } from '../../features/navigation/index-query.js';
import { searchNames } from '../../features/navigation/name-search.js';
import type { ReferenceFinder } from '../../features/navigation/references/reference-finder.js';
import { describeSweep, keepIndexing } from '../../features/project/indexing.js';
import { describeSkipped } from '../../features/project/status.js';
import { statOf } from '../../index-store/files/stamp.js';
import type { Project } from '../../index-store/project.js';
import type { SweepResult } from '../../index-store/sweep.js';
import { toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { defineCommand, type Command, type CommandContext } from './command.js';

const WATCH_INTERVAL_MS = 1000;
const CLASS_KINDS = ['class', 'interface', 'trait', 'enum'] as const;

/** For any command that searches the whole project. */
export async function refreshWithProgress(
  project: Project,
  context: CommandContext,
  under?: string,
): Promise<SweepResult> {
  const progress = context.progress('Indexing');
  try {
    return await project.refresh({
      under,
      signal: context.signal,
      onProgress: ({ done, total }) => total > 0 && progress.update(done, total),
    });
  } finally {
    progress.finish();
  }
}

export function indexBuildCommand(project: () => Project): Command {
  return defineCommand({
    name: 'index:build',
    description: 'Bring the index up to date',
    positionals: { 'sub-path': { description: 'Only this folder or file' } },
    options: {
      reset: { type: 'boolean', description: 'Delete the index first' },
      watch: { type: 'boolean', description: 'Go on updating it until interrupted' },
    },
    async run({ 'sub-path': subPath, reset, watch }, context) {
      const under = subPath === undefined ? undefined : project().canonicalPath(context.resolvePath(subPath));
      if (under !== undefined && !statOf(under)) throw new UserError(`${under} does not exist`);
      if (reset) project().resetIndex();
      const result = await refreshWithProgress(project(), context, under);
      const { fallbackReason } = project().indexStatus();
      if (fallbackReason !== undefined) context.stderr(`${fallbackReason}\n`);
      context.stdout(`${[...describeSkipped(result.skipped), describeSweep(result)].join('\n')}\n`);
      if (!watch) return;
      await keepIndexing(project(), WATCH_INTERVAL_MS, context.signal, (later) =>
        context.stdout(`${describeSweep(later)}\n`),
      );
    },
  });
}

export function indexOptimiseCommand(project: () => Project): Command {
  return defineCommand({
    name: 'index:optimise',
    description: 'Drop the records of files that have gone',
    options: { 'dry-run': { type: 'boolean', description: 'Only list them' } },
    async run(input, context) {
      if (!input['dry-run'])
        return context.stdout(
          `Dropped the records of ${(await refreshWithProgress(project(), context)).removed} files\n`,
        );
      const gone = project()
        .files()
        .filter((path) => !statOf(path));
      context.stdout(`${[...gone, `Would drop the records of ${gone.length} files`].join('\n')}\n`);
    },
  });
}

export function indexSearchCommand(project: () => Project): Command {
  return defineCommand({
    name: 'index:search',
    description: 'List declared names',
    options: {
      'short-name': { type: 'string', description: 'With this short name' },
      'short-name-begins': { type: 'string', description: 'Whose short name starts with this' },
      'fqn-begins': { type: 'string', description: 'Whose full name starts with this' },
      'is-class-like': { type: 'boolean', description: 'Classes, interfaces, traits and enums' },
      'is-class': { type: 'boolean', description: 'Classes' },
      'is-interface': { type: 'boolean', description: 'Interfaces' },
      'is-trait': { type: 'boolean', description: 'Traits' },
      'is-enum': { type: 'boolean', description: 'Enums' },
      'is-function': { type: 'boolean', description: 'Functions' },
      'is-constant': { type: 'boolean', description: 'Constants' },
      limit: { type: 'integer', short: 'l', description: 'At most this many' },
    },
    async run(input, context) {
      await refreshWithProgress(project(), context);
      const entries = searchNames(project().viewWithoutBuiltins(), {
        shortName: input['short-name'],
        shortNameBegins: input['short-name-begins'],
        fqnBegins: input['fqn-begins'],
        kinds: [
          ...CLASS_KINDS.filter((kind) => input['is-class-like'] || input[`is-${kind}`]),
          ...(['function', 'constant'] as const).filter((kind) => input[`is-${kind}`]),
        ],
      });
      const lines = new Set<string>();
      for (const { kind, fqn, classKind } of entries) {
        if (lines.size >= (input.limit ?? Infinity)) break;
        lines.add(`${kind} # ${toText(fqn)}${classKind ? ` (${classKind})` : ''}\n`);
      }
      context.stdout([...lines].join(''));
    },
  });
}

export function indexQueryCommand(project: () => Project, finder: () => ReferenceFinder): Command {
  return defineCommand({
    name: 'index:query',
    description: 'Show what the index knows of a name, and where it is used',
    positionals: {
      identifier: { required: true, description: 'A full name, or `method#name`, `property#name` or `constant#name`' },
    },
    async run({ identifier }, context) {
      await refreshWithProgress(project(), context);
      context.stdout(`${await queryIndex(project().view(), finder(), identifier, context.signal)}\n`);
    },
  });
}

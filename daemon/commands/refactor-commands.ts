import type { z } from 'zod';
import { analyseFile } from '../../features/navigation/named-class.js';
import { isUnanswered, type Question } from '../../features/questions.js';
import type { ChangeSet } from '../../features/refactor/change-set.js';
import { openDoubts } from '../../features/refactor/doubts/doubt.js';
import { planAsking } from '../../features/refactor/planning.js';
import type { Refactoring, Transformer } from '../../features/refactor/refactoring.js';
import { joinedChanges } from '../../features/refactor/transform-chain.js';
import { phpFilesAt, transformerNamed, type transformTask } from '../../features/refactor/transform-files.js';
import type { BulkRunner } from '../../index-store/bulk.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { RefactorServices } from '../../rpc-actions/refactoring-action.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { refreshWithProgress } from './index-commands.js';
import { REFACTORING_OPTIONS, settleAndWrite } from './writing.js';

export interface TransformServices extends RefactorServices {
  readonly bulk: () => BulkRunner;
  readonly transformers: () => readonly Transformer[];
  readonly task: ReturnType<typeof transformTask>;
}

export function refactorCommand(services: RefactorServices, refactorings: () => readonly Refactoring[]): Command {
  const { analyser } = services;
  return defineCommand({
    name: 'refactor',
    description: 'Run any refactoring on a file, and write the result. With no name, list them',
    positionals: { name: { description: 'The refactoring' }, path: { description: 'The file' } },
    options: {
      at: {
        type: 'string',
        description: 'The cursor, or the start of the selection: a byte offset, or LINE:COLUMN counted from 1',
      },
      to: { type: 'string', description: 'The end of the selection, likewise' },
      set: {
        type: 'string',
        multiple: true,
        description: 'A parameter, as NAME=VALUE. What is left open is asked for',
      },
      ...REFACTORING_OPTIONS,
    },
    async run(input, context) {
      const all = refactorings().toSorted((a, b) => (a.name < b.name ? -1 : 1));
      if (input.name === undefined)
        return context.stdout(all.map(({ name, summary }) => `${name.padEnd(28)}${summary}\n`).join(''));
      const refactoring = all.find(({ name }) => name === input.name);
      if (!refactoring)
        throw new UserError(`Unknown refactoring "${input.name}". Known: ${all.map(({ name }) => name).join(', ')}`);
      if (input.path === undefined) throw new UserError('Name the file to refactor');
      await refreshWithProgress(analyser().project, context);
      const analysis = analyseFile(analyser(), context.resolvePath(input.path));
      const { shape } = refactoring.parameters;
      const [start, end] = [input.at, input.to].map((place) =>
        place === undefined ? undefined : offsetOf(place, analysis.document.file.source),
      );
      const places = Object.entries({ offset: start, offset_start: start, offset_end: end ?? null }).filter(
        ([name]) => name in shape,
      );
      const given = {
        ...Object.fromEntries(places),
        ...Object.fromEntries(input.set.map((setting) => parameterOf(refactoring, setting))),
      };
      if ('offset' in shape && given.offset === undefined)
        throw new UserError(`"${refactoring.name}" needs a cursor. Is --at missing?`);
      const changes = await planAsking(refactoring, given, { analysis, signal: context.signal }, (name, question) =>
        answerOnTerminal(refactoring, name, question, context),
      );
      if (changes.changes.length === 0) context.stdout(`${changes.title}\n`);
      await settleAndWrite(services, changes, input, context, refactoring.onDoubt);
    },
  });
}

function offsetOf(place: string, source: string): number {
  const [, first, column] = /^(\d+)(?::(\d+))?$/.exec(place) ?? [];
  if (first === undefined) throw new UserError(`"${place}" is neither a byte offset nor LINE:COLUMN`);
  return column === undefined
    ? Number(first)
    : new LineMap(source).offsetAt({ line: Number(first) - 1, column: Number(column) - 1 });
}

/** The value is text if the parameter takes that, and else JSON. */
function parameterOf({ name, parameters }: Refactoring, setting: string): [string, unknown] {
  const [, key = setting, text = ''] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  const type = Object.hasOwn(parameters.shape, key) ? (parameters.shape[key] as z.ZodType) : undefined;
  if (!type)
    throw new UserError(`"${name}" has no parameter "${key}". It has: ${Object.keys(parameters.shape).join(', ')}`);
  try {
    return [key, !text.startsWith('[') && type.safeParse(text).success ? text : JSON.parse(text)];
  } catch {
    return [key, text];
  }
}

async function answerOnTerminal(
  refactoring: Refactoring,
  name: string,
  { type, parameters }: Question<unknown>,
  context: CommandContext,
): Promise<unknown> {
  const label = `${String(parameters.label)} (--set ${name}=…)`;
  if (type === 'confirm') return context.confirm(label);
  const answer = await (type === 'text'
    ? context.ask(label)
    : context.choose(label, Object.keys(parameters.choices ?? {})));
  if (isUnanswered(answer)) throw new UserError(`No answer was given for "${name}"`);
  return parameterOf(refactoring, `${name}=${answer}`)[1];
}

/** A file that cannot be transformed is named in a notice. */
export async function planTransforms(
  { bulk, task }: Pick<TransformServices, 'bulk' | 'task'>,
  paths: readonly string[],
  names: readonly string[],
  context: CommandContext,
): Promise<ChangeSet> {
  const progress = context.progress('Transforming');
  const onProgress = (done: number, total: number): void => progress.update(done, total);
  const { outputs, failures } = await bulk()
    .run(task, paths, names, { signal: context.signal, onProgress })
    .finally(() => progress.finish());
  const notices = failures.map(({ path, reason }) => ({ path, message: `Left as it is: ${reason}` }));
  if (failures[0] && outputs.length === 0)
    throw new UserError(`Cannot transform ${failures[0].path}: ${failures[0].reason}`);
  const files = outputs.map(({ output }) => output);
  const changes = joinedChanges(files.flatMap((file) => file.changes));
  const doubts = files.flatMap((file) => file.doubts);
  return {
    title: `Transform with ${names.join(', ')}`,
    changes,
    notices: [...files.flatMap((file) => file.notices), ...notices],
    doubts: openDoubts(doubts, changes),
  };
}

export function transformCommand(services: TransformServices): Command {
  return defineCommand({
    name: 'class:transform',
    description: 'Apply transformers to files, in the order given',
    positionals: { path: { description: 'A file, folder or glob', required: true } },
    options: {
      transform: { type: 'string', short: 't', multiple: true, description: 'A transformer' },
      ...REFACTORING_OPTIONS,
    },
    async run(input, context) {
      const known = services.transformers();
      const names =
        input.transform.length > 0
          ? input.transform
          : [
              await context.choose(
                'Transformer (--transform)',
                known.map(({ name }) => name),
              ),
            ];
      names.forEach((name) => transformerNamed(known, name));
      const { project } = services.analyser();
      const paths = phpFilesAt(project, context.resolvePath(input.path));
      await refreshWithProgress(project, context);
      await settleAndWrite(services, await planTransforms(services, paths, names, context), input, context);
    },
  });
}

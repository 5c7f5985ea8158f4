// What every command that writes to the project shares.
import { relative } from 'node:path';
import type { Applier } from '../../features/refactor/apply/applier.js';
import type { Transaction } from '../../features/refactor/apply/journal.js';
import { changedFiles, unifiedDiff } from '../../features/refactor/apply/unified-diff.js';
import type { ChangeSet } from '../../features/refactor/change-set.js';
import { asApplied } from '../../features/refactor/doubts/report.js';
import type { DoubtPolicy, Settlement } from '../../features/refactor/doubts/settle.js';
import { noticeText } from '../../features/refactor/notices.js';
import { realPath } from '../../index-store/files/paths.js';
import type { RefactorServices } from '../../rpc-actions/refactoring-action.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { DOUBT_OPTION, printDoubts, settleDoubts, type DoubtInput } from './doubts.js';

export const WRITING_OPTIONS = {
  'dry-run': { type: 'boolean', description: 'Make every check, and write nothing' },
  diff: { type: 'boolean', description: 'Print the changes as a unified diff' },
} as const;

/** For a command whose plan may have doubts. */
export const REFACTORING_OPTIONS = { ...WRITING_OPTIONS, ...DOUBT_OPTION } as const;

export interface WritingInput {
  readonly 'dry-run': boolean;
  readonly diff: boolean;
  readonly risky?: boolean;
}

export type RefactoringInput = WritingInput & DoubtInput;

/** Settles the plan's doubts, applies it, and says what was done. `inScripts` is the policy where nobody can be asked. */
export async function settleAndWrite(
  services: RefactorServices,
  planned: ChangeSet,
  input: RefactoringInput,
  context: CommandContext,
  inScripts?: DoubtPolicy,
): Promise<void> {
  const settlement = await settleDoubts(services, planned, input, context, inScripts);
  printDoubts(await writeSettled(services.applier(), settlement, input, context), context);
}

/** Gives the doubts at the places where they now are, for the caller to show. */
export async function writeSettled(
  applier: Applier,
  settlement: Settlement,
  input: WritingInput,
  context: CommandContext,
): Promise<Settlement> {
  await writeChanges(applier, settlement.changeSet, input, context);
  return input['dry-run'] ? settlement : asApplied(settlement);
}

/** Applies changes that have no open doubts, and says what was done. Under `--format` that goes to stderr, which leaves stdout to the caller's data. */
export async function writeChanges(
  applier: Applier,
  changes: ChangeSet,
  input: WritingInput,
  context: CommandContext,
): Promise<Transaction> {
  const done = await applier.apply(changes, { dryRun: input['dry-run'] });
  const { notices = [] } = changes;
  const shown = notices.filter(({ isRisky }) => !isRisky || input.risky !== false);
  for (const notice of shown) context.stderr(`${noticeText(notice, context.cwd)}\n`);
  if (shown.length < notices.length)
    context.stderr(`${notices.length - shown.length} risky reference(s) left unchanged. --risky lists them\n`);
  report(done, input, context);
  return done;
}

function report(done: Transaction, input: WritingInput, context: CommandContext): void {
  const isData = context.formatGiven && context.format !== 'text';
  if (isData && !input.diff) return;
  const folder = realPath(context.cwd);
  const files = changedFiles(done);
  const lines = files.map(
    (file) =>
      `${relative(folder, file.path)}${file.movedTo ? ` -> ${relative(folder, file.movedTo)}` : ''}\n${input.diff ? unifiedDiff(file, folder) : ''}`,
  );
  const text = `${lines.join('')}${files.length} files affected${input['dry-run'] ? ' (dry run: nothing was written)' : ''}\n`;
  if (isData) context.stderr(text);
  else context.stdout(text);
}

export function undoCommand(applier: () => Applier): Command {
  return defineCommand({
    name: 'undo',
    description: 'Revert the last refactoring that wrote to disk, unless its files have changed since',
    options: WRITING_OPTIONS,
    async run(input, context) {
      const done = await applier().undo({ dryRun: input['dry-run'] });
      context.stdout(`${done.title}\n`);
      report(done, input, context);
    },
  });
}

// Doubts on the command line: the option, the questions in a terminal, and the report.
import type { ChangeSet, Doubt } from '../../features/refactor/change-set.js';
import { doubtLine, settlementLines } from '../../features/refactor/doubts/report.js';
import {
  DOUBT_POLICIES,
  DoubtRefusal,
  settleByAsking,
  settleByPolicy,
  type DoubtAnswer,
  type DoubtPolicy,
  type Settlement,
} from '../../features/refactor/doubts/settle.js';
import type { DoubtServices } from '../../rpc-actions/doubts.js';
import type { CommandContext } from './command.js';
import { ExplainedFailure } from './failure.js';

export const DOUBT_OPTION = {
  'on-doubt': {
    type: 'string',
    choices: DOUBT_POLICIES,
    description:
      'What to do where a place may refer to what changes. By default `refactor.on_doubt`, else a terminal asks',
  },
} as const;

export interface DoubtInput {
  readonly 'on-doubt': DoubtPolicy | undefined;
}

const HOW_TO_GO_ON = 'Go on with --on-doubt=leave or --on-doubt=change';

/** By the flag, else the setting, else the user's answers. `inScripts` applies where nobody can be asked. */
export async function settleDoubts(
  { doubtPolicy }: DoubtServices,
  planned: ChangeSet,
  input: DoubtInput,
  context: CommandContext,
  inScripts: DoubtPolicy = 'leave',
): Promise<Settlement> {
  const policy = input['on-doubt'] ?? doubtPolicy() ?? (context.hasTerminal ? undefined : inScripts);
  try {
    if (policy) return settleByPolicy(planned, policy, HOW_TO_GO_ON);
    return await settleByAsking(planned, (doubt, index, count) => askAbout(doubt, `${index + 1}/${count}`, context));
  } catch (error) {
    if (!(error instanceof DoubtRefusal)) throw error;
    throw new ExplainedFailure(error, {
      lines: error.doubts.map((doubt) => doubtLine(doubt, context.cwd)),
      data: { doubts: error.doubts.map((doubt) => doubtData(doubt, 'refused', context)) },
    });
  }
}

const ANSWERS: readonly DoubtAnswer[] = ['yes', 'no', 'all', 'quit'];

async function askAbout(doubt: Doubt, position: string, context: CommandContext): Promise<DoubtAnswer> {
  context.stderr(`${doubtLine(doubt, context.cwd)}\n`);
  const question = doubt.fix
    ? `(${position}) Change it? [y]es, [n]o, [a]ll, [q]uit:`
    : `(${position}) Only you can mend this. [o]k, [q]uit:`;
  for (;;) {
    const typed = (await context.ask(question)).toLowerCase();
    const answer = !doubt.fix && 'ok'.startsWith(typed) ? 'no' : ANSWERS.find((word) => word.startsWith(typed));
    if (answer) return answer;
  }
}

/** On stderr, which `--quiet` does not silence. */
export function printDoubts(settlement: Settlement, context: CommandContext): void {
  for (const line of settlementLines(settlement, context.cwd)) context.stderr(`${line}\n`);
}

/** For a command's `--format`. */
export function doubtsAsData({ changed, left }: Settlement, context: CommandContext): object[] {
  return [
    ...changed.map((doubt) => doubtData(doubt, 'changed', context)),
    ...left.map((doubt) => doubtData(doubt, 'left', context)),
  ];
}

function doubtData(doubt: Doubt, outcome: 'changed' | 'left' | 'refused', { cwd }: CommandContext): object {
  const { path, line, range, excerpt, reason } = doubt;
  const { start, end } = range;
  return { file: path, line_no: line + 1, start, end, line: excerpt, reason, outcome, text: doubtLine(doubt, cwd) };
}

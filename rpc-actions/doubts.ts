// Doubts in the action protocol. Under `on_doubt: "ask"`, one prompt carries all of them, so that the refactoring is
// planned twice however many there are. The editor calls back with `doubt_answers`.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Question } from '../features/questions.js';
import { Refusal, type ChangeSet, type Doubt } from '../features/refactor/change-set.js';
import { doubtLine } from '../features/refactor/doubts/report.js';
import {
  DOUBT_POLICIES,
  DoubtRefusal,
  settleByChoice,
  settleByPolicy,
  type DoubtPolicy,
  type Settlement,
} from '../features/refactor/doubts/settle.js';
import type { Analyser } from '../features/analyser.js';
import type { ActionContext } from './action.js';
import { flagParameter } from './parameters.js';

export interface DoubtServices {
  readonly analyser: () => Analyser;
  /** The setting `refactor.on_doubt`. */
  readonly doubtPolicy: () => DoubtPolicy | undefined;
}

/** They have no default, so a caller that does not know them never finds them in a callback. */
export const DOUBT_PARAMETERS = {
  on_doubt: z
    .enum([...DOUBT_POLICIES, 'ask'])
    .nullish()
    .describe('What to do about [doubts](editors.md#doubts).'),
  doubt_answers: z.record(z.string(), flagParameter).nullish().describe('Whether to change each doubt, by its `id`.'),
};

export type DoubtParameters = z.output<z.ZodObject<typeof DOUBT_PARAMETERS>>;

const HOW_TO_GO_ON = 'To go on, set "on_doubt" or the setting "refactor.on_doubt" to "leave" or "change"';

/** By the parameter, else the setting, else `inScripts`. An editor's `ask` gives way to the setting. */
export function settleDoubts(
  { analyser, doubtPolicy }: DoubtServices,
  planned: ChangeSet,
  { on_doubt: wish, doubt_answers: answers }: DoubtParameters,
  context: ActionContext,
  inScripts: DoubtPolicy = 'leave',
): Settlement {
  const { root } = analyser().project;
  const policy = wish === 'ask' ? doubtPolicy() : (wish ?? doubtPolicy() ?? inScripts);
  if (!policy) return settleByAnswers(planned, answers ?? {}, root, context);
  try {
    return settleByPolicy(planned, policy, HOW_TO_GO_ON);
  } catch (error) {
    if (!(error instanceof DoubtRefusal)) throw error;
    throw new Refusal([...error.doubts.map((doubt) => doubtLine(doubt, root)), error.message].join('\n'));
  }
}

/** If any doubt has no answer, as after a change to its file, all are asked again. */
function settleByAnswers(
  planned: ChangeSet,
  answers: Readonly<Record<string, boolean>>,
  root: string,
  context: ActionContext,
): Settlement {
  const ids = idsOf(planned.doubts ?? []);
  if ([...ids.values()].some((id) => !Object.hasOwn(answers, id)))
    context.askAnew({ doubt_answers: doubtsQuestion(planned.title, ids, root) });
  return settleByChoice(planned, (doubt) => answers[ids.get(doubt) ?? ''] === true);
}

/** An id stands for a place, its fix and the whole text that the fix is for. So an answer fits no other doubt. */
function idsOf(doubts: readonly Doubt[]): Map<Doubt, string> {
  const textDigests = new Map<string, string>();
  const idOf = ({ path, range, excerpt, reason, fix }: Doubt): string => {
    if (fix && !textDigests.has(fix.path)) textDigests.set(fix.path, digestOf(fix.base));
    return digestOf(JSON.stringify([path, range, excerpt, reason, fix?.edits, fix && textDigests.get(fix.path)]));
  };
  return new Map(doubts.map((doubt) => [doubt, idOf(doubt)]));
}

function digestOf(text: string): string {
  return createHash('sha1').update(text).digest('hex').slice(0, 16);
}

function doubtsQuestion(label: string, ids: ReadonlyMap<Doubt, string>, root: string): Question<unknown> {
  const doubts = Array.from(ids, ([doubt, id]) => ({
    id,
    path: doubt.path,
    line_no: doubt.line + 1,
    text: doubtLine(doubt, root),
    can_change: doubt.fix !== undefined,
  }));
  return { type: 'doubts', parameters: { label, doubts }, read: (answer) => answer };
}

// Decides what becomes of a change set's doubts: by one policy for all, or by the user's answer to each.
// Commands, actions and the language server all settle doubts here, and differ only in how they ask and show.
import { type ChangeSet, type Doubt, Refusal } from '../change-set.js';
import { withFixes } from './doubt.js';

export const DOUBT_POLICIES = ['refuse', 'leave', 'change'] as const;
export type DoubtPolicy = (typeof DOUBT_POLICIES)[number];

/** `all` is yes to this doubt and to the rest. For a doubt with no fix, yes and no both only acknowledge it. */
export type DoubtAnswer = 'yes' | 'no' | 'all' | 'quit';

export interface Settlement {
  /** With the accepted fixes among its changes, and ready to apply. */
  readonly changeSet: ChangeSet;
  readonly changed: readonly Doubt[];
  readonly left: readonly Doubt[];
}

/** Nothing is to be changed because of these doubts. Whoever reports it must show them. */
export class DoubtRefusal extends Refusal {
  constructor(
    message: string,
    readonly doubts: readonly Doubt[],
  ) {
    super(message);
  }
}

/** An accepted doubt is still left if it has no fix, or one that collides with another edit. */
export function settleByChoice(planned: ChangeSet, isAccepted: (doubt: Doubt) => boolean): Settlement {
  const { doubts = [] } = planned;
  if (doubts.length === 0) return { changeSet: planned, changed: [], left: [] };
  const changeSet = withFixes(planned, doubts.filter(isAccepted));
  const left = new Set(changeSet.doubts);
  return { changeSet, changed: doubts.filter((doubt) => !left.has(doubt)), left: [...left] };
}

/** `howToGoOn` ends the refusal's message, and names the caller's flag, parameter or setting. */
export function settleByPolicy(planned: ChangeSet, policy: DoubtPolicy, howToGoOn: string): Settlement {
  const { doubts = [] } = planned;
  if (policy === 'refuse' && doubts.length > 0)
    throw new DoubtRefusal(`Nothing was changed, because of ${countOfDoubts(doubts)}. ${howToGoOn}`, doubts);
  return settleByChoice(planned, () => policy === 'change');
}

export async function settleByAsking(
  planned: ChangeSet,
  ask: (doubt: Doubt, index: number, count: number) => Promise<DoubtAnswer>,
): Promise<Settlement> {
  const { doubts = [] } = planned;
  const accepted = new Set<Doubt>();
  let acceptsRest = false;
  for (const [index, doubt] of doubts.entries()) {
    const answer: DoubtAnswer = acceptsRest ? 'all' : await ask(doubt, index, doubts.length);
    if (answer === 'quit') throw new DoubtRefusal('Cancelled, and nothing was changed', doubts);
    acceptsRest = answer === 'all';
    if (answer !== 'no') accepted.add(doubt);
  }
  return settleByChoice(planned, (doubt) => accepted.has(doubt));
}

export function countOfDoubts({ length }: readonly Doubt[]): string {
  return `${length} doubt${length === 1 ? '' : 's'}`;
}

// Tells the user what became of each doubt:
//
//     main.php:3: echo $thing->open(); (the type of the object is not known)
//     1 doubt left unchanged: check that place
import { LineMap } from '../../../php/text/line-map.js';
import { applyEdits, type Doubt, type FileChange } from '../change-set.js';
import { doubtText } from './doubt.js';
import { countOfDoubts, type Settlement } from './settle.js';

/** One line whatever the file is called, and with nothing in it that a terminal would obey. */
export function doubtLine(doubt: Doubt, folder: string): string {
  return doubtText(doubt, folder).replace(/\p{Cc}/gu, '?');
}

/** Paths are shown from `folder`. */
export function settlementLines({ changed, left }: Pick<Settlement, 'changed' | 'left'>, folder: string): string[] {
  const group = (doubts: readonly Doubt[], outcome: string): string[] =>
    doubts.length === 0
      ? []
      : [...doubts.map((doubt) => doubtLine(doubt, folder)), `${countOfDoubts(doubts)} ${outcome}`];
  return [
    ...group(changed, 'changed'),
    ...group(left, `left unchanged: check ${left.length === 1 ? 'that place' : 'those places'}`),
  ];
}

/** For a report after the writing, when a doubt's file may have moved, or have gained a `use` line above it. */
export function asApplied(settlement: Settlement): Settlement {
  const { changeSet, changed, left } = settlement;
  const doubtedPaths = new Set([...changed, ...left].map(({ path }) => path));
  const movers = new Map(
    changeSet.changes.filter(({ path }) => doubtedPaths.has(path)).map((change) => [change.path, moverFor(change)]),
  );
  const moved = (doubt: Doubt): Doubt => movers.get(doubt.path)?.(doubt) ?? doubt;
  return { changeSet, changed: changed.map(moved), left: left.map(moved) };
}

function moverFor(change: FileChange): (doubt: Doubt) => Doubt {
  if (change.kind === 'move') return (doubt) => ({ ...doubt, path: change.moveTo });
  if (change.kind !== 'edit') return (doubt) => doubt;
  const lines = new LineMap(applyEdits(change.base, change.edits));
  const growthUpTo = (offset: number): number =>
    change.edits.reduce((sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum), 0);
  return (doubt) => {
    const { start, end } = doubt.range;
    const range = { start: start + growthUpTo(start), end: end + growthUpTo(end) };
    return { ...doubt, path: change.moveTo ?? change.path, range, line: lines.positionAt(range.start).line };
  };
}

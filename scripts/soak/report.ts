import { STEP_KINDS } from './steps.js';
import type { Outcome } from './trial.js';

const MAX_DIFF_LINES = 300;
const MAX_REASONS = 15;
const VERDICTS = ['done', 'refused', 'broken'] as const;

/** The command is for the root of a copy of the library. */
export function outcomeText(library: string, outcome: Outcome): string {
  const heading = `${outcome.verdict}: ${library}: phpactor ${outcome.args.map(shellWord).join(' ')}`;
  if (outcome.verdict === 'done') return heading;
  if (outcome.verdict === 'refused') return `${heading}\n${outcome.reason.replace(/^/gm, '    ')}`;
  const lines = outcome.diff.split('\n');
  const rest = lines.length > MAX_DIFF_LINES ? [`… and ${lines.length - MAX_DIFF_LINES} more lines`] : [];
  return [heading, ...lines.slice(0, MAX_DIFF_LINES), ...rest, outcome.fault, ''].join('\n');
}

function shellWord(word: string): string {
  return /^[\w/.:=-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function summaryText(outcomes: readonly Outcome[]): string {
  const row = (label: string, cells: readonly (string | number)[]): string =>
    label.padEnd(20) + cells.map((cell) => String(cell).padStart(9)).join('');
  const countsOf = (some: readonly Outcome[]): number[] =>
    VERDICTS.map((verdict) => some.filter((outcome) => outcome.verdict === verdict).length);
  const rows = STEP_KINDS.flatMap((kind) => {
    const ofKind = outcomes.filter((outcome) => outcome.kind === kind);
    return ofKind.length > 0 ? row(kind, countsOf(ofKind)) : [];
  });
  const reasons = commonestReasons(outcomes);
  const reasonLines = reasons.length > 0 ? ['', 'Commonest refusals:', ...reasons] : [];
  return [...reasonLines, '', row('', VERDICTS), ...rows, row('all', countsOf(outcomes))].join('\n');
}

function commonestReasons(outcomes: readonly Outcome[]): string[] {
  const counts = new Map<string, number>();
  for (const outcome of outcomes) {
    if (outcome.verdict !== 'refused') continue;
    const reason = `${outcome.kind}: ${generalReason(outcome.reason)}`;
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, MAX_REASONS);
  return commonest.map(([reason, count]) => `${String(count).padStart(5)}  ${reason}`);
}

/** `path:line: code (reason)` */
const DOUBT = /^\s*\S+:\d+: .* \((.*)\)$/m;
/** Quotations, variables, paths, qualified names, calls and numbers. */
const PARTICULARS = /"[^"]*"|`[^`]*`|\S*(?:[$\\/]|::|\(\)|[a-z][A-Z])\S*|\d+/g;

/** Without its names, so that refusals for one cause count together. */
function generalReason(output: string): string {
  const doubt = DOUBT.exec(output)?.[1];
  return (doubt === undefined ? (output.split('\n')[0] ?? '') : `doubt: ${doubt}`).replace(PARTICULARS, '…');
}

// Making doubts, and putting the user's decisions on them into a change set.
import { relative } from 'node:path';
import { type ByteString, type Range, toText } from '../../../php/text/bytes.js';
import { LineMap } from '../../../php/text/line-map.js';
import { type ChangeSet, type Doubt, type FileChange, replacement, type TextEdit } from '../change-set.js';

/** Of a long line, this many bytes are shown on each side of the place. */
const EXCERPT_MARGIN = 70;

/** A file's text, as a plan has read it. */
export interface DoubtedFile {
  readonly path: string;
  readonly source: ByteString;
  /** False for YAML, Twig and the like. */
  readonly isPhp: boolean;
}

/** A doubt before it has its line. It can cross threads. */
export interface DoubtedPlace extends Range {
  readonly reason: string;
  /** The bytes that take the range's place if the user says that it refers to what changes. */
  readonly replacement?: string;
}

export function doubtsIn({ path, source, isPhp }: DoubtedFile, places: readonly DoubtedPlace[]): Doubt[] {
  if (places.length === 0) return [];
  const lines = new LineMap(source);
  return places.map((place) => {
    const { start, end, reason } = place;
    const { line } = lines.positionAt(start);
    const whole = lines.lineRange(line);
    const shown = source.slice(
      Math.max(whole.start, start - EXCERPT_MARGIN),
      Math.min(whole.end, end + EXCERPT_MARGIN),
    );
    const edits = place.replacement === undefined ? undefined : [replacement(place, place.replacement)];
    return {
      path,
      range: { start, end },
      line,
      excerpt: printable(toText(shown)),
      reason,
      fix: edits && { kind: 'edit', path, base: source, edits, isVerbatim: !isPhp },
    };
  });
}

/** A project's text must not move the cursor or change the colours of a terminal. */
function printable(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** `src/Cart.php:12: $item->add(1) (the type of the object is not known)`, with the path from `folder`. */
export function doubtText({ path, line, excerpt, reason }: Doubt, folder: string): string {
  return `${path === '' ? 'buffer' : relative(folder, path)}:${line + 1}: ${excerpt} (${reason})`;
}

/** By path and place, each place once, and without those that the changes edit anyway. */
export function openDoubts(doubts: readonly Doubt[], changes: readonly FileChange[]): Doubt[] {
  const editsByPath = new Map(changes.map((change) => [change.path, change.kind === 'edit' ? change.edits : []]));
  const byPlace = new Map<string, Doubt>();
  for (const doubt of doubts) {
    const key = `${doubt.range.start} ${doubt.path}`;
    const isEdited = editsByPath.get(doubt.path)?.some((edit) => overlaps(edit, doubt.range)) ?? false;
    if (!isEdited && !byPlace.has(key)) byPlace.set(key, doubt);
  }
  const byPath = (a: Doubt, b: Doubt): number => (a.path === b.path ? 0 : a.path < b.path ? -1 : 1);
  return [...byPlace.values()].sort((a, b) => byPath(a, b) || a.range.start - b.range.start);
}

function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The change set with the fixes of the accepted doubts among its changes. The other doubts stay in it. */
export function withFixes(changeSet: ChangeSet, accepted: readonly Doubt[]): ChangeSet {
  const changes = new Map(changeSet.changes.map((change) => [change.path, change]));
  const fixed = new Set<Doubt>();
  for (const doubt of accepted) {
    const merged = doubt.fix && withFix(changes.get(doubt.path), doubt.fix);
    if (!merged) continue;
    changes.set(doubt.path, merged);
    fixed.add(doubt);
  }
  return {
    ...changeSet,
    changes: [...changes.values()],
    doubts: changeSet.doubts?.filter((doubt) => !fixed.has(doubt)),
  };
}

/** Undefined if the fix cannot be made along with what the file already gets. */
function withFix(change: FileChange | undefined, fix: NonNullable<Doubt['fix']>): FileChange | undefined {
  if (!change) return fix;
  if (change.kind === 'move') return { ...fix, moveTo: change.moveTo };
  if (change.kind !== 'edit' || change.base !== fix.base) return undefined;
  const collides = (edit: TextEdit): boolean => fix.edits.some((other) => overlaps(edit, other));
  return change.edits.some(collides) ? undefined : { ...change, edits: [...change.edits, ...fix.edits] };
}

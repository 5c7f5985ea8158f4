import { toText, type Range } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';

/** Generated files have lines of megabytes, which each of their places would repeat. */
const MAX_LINE_BYTES = 10_000;

/** Where a name starts. */
export interface Location {
  readonly path: string;
  readonly offset: number;
}

/** A range with what a list of results shows of it. */
export type Placed<Found extends Range = Range> = Found & {
  /** What is written there, as text. */
  readonly text: string;
  readonly lineText: string;
  /** 0-based, and the column counts bytes. */
  readonly line: number;
  readonly column: number;
};

export interface FilePlaces<Found extends Range = Range> {
  readonly path: string;
  readonly places: readonly Placed<Found>[];
}

export function withLines<Found extends Range>(source: string, ranges: readonly Found[]): Placed<Found>[] {
  if (ranges.length === 0) return [];
  const lines = new LineMap(source);
  return ranges.map((range) => {
    const { line, column } = lines.positionAt(range.start);
    const lineText = toText(lines.lineText(line).slice(0, MAX_LINE_BYTES));
    return { ...range, text: toText(source.slice(range.start, range.end)), lineText, line, column };
  });
}

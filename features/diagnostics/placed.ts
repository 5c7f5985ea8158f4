// Gives diagnostics their lines and columns, and the text around them.
import { toText } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import type { Diagnostic } from './provider.js';

/** Of a longer line, only this much around the report is kept for showing. */
const MAX_SHOWN_LENGTH = 160;
/** Enough for more than that many characters of any kind. */
const MAX_SHOWN_BYTES = 4 * (MAX_SHOWN_LENGTH + 2);

export interface PlacedDiagnostic extends Diagnostic {
  readonly path: string;
  /** Both count from 1, the column in characters. */
  readonly line: number;
  readonly column: number;
  /** The line's text before, in and after the range. */
  readonly excerpt: readonly [string, string, string];
}

export function place(source: string, path: string, diagnostics: readonly Diagnostic[]): PlacedDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = new LineMap(source);
  let current: ReportedLine | undefined;
  return diagnostics.map((diagnostic) => {
    const { line } = lines.positionAt(diagnostic.start);
    if (current?.number !== line) current = new ReportedLine(line, lines.lineText(line));
    const { start: lineStart } = lines.lineRange(line);
    const [start, end] = [diagnostic.start - lineStart, diagnostic.end - lineStart];
    return {
      ...diagnostic,
      path,
      line: line + 1,
      column: current.columnAt(start),
      excerpt: current.excerpt(start, end),
    };
  });
}

/** A line may be a whole minified file with thousands of reports, so no report reads all of it. */
class ReportedLine {
  private readonly isUtf8: boolean;
  /** How many bytes have been counted, and how many characters they are. */
  private counted = { bytes: 0, characters: 0 };

  constructor(
    readonly number: number,
    private readonly bytes: string,
  ) {
    this.isUtf8 = toText(bytes).length < bytes.length;
  }

  /** It counts on from the last offset asked about, as reports come in source order. */
  columnAt(offset: number): number {
    const end = Math.min(offset, this.bytes.length);
    let { bytes, characters } = end >= this.counted.bytes ? this.counted : { bytes: 0, characters: 0 };
    for (; bytes < end; bytes++) if (!this.isInsideCharacter(bytes)) characters++;
    this.counted = { bytes, characters };
    return characters + 1;
  }

  excerpt(start: number, end: number): PlacedDiagnostic['excerpt'] {
    const before = this.textBetween(start - MAX_SHOWN_BYTES, start);
    const inside = this.textBetween(start, Math.min(end, start + MAX_SHOWN_BYTES));
    const after = inside.length > MAX_SHOWN_LENGTH ? '' : this.textBetween(end, end + MAX_SHOWN_BYTES);
    return [before.slice(-MAX_SHOWN_LENGTH), inside.slice(0, MAX_SHOWN_LENGTH), after.slice(0, MAX_SHOWN_LENGTH)];
  }

  private textBetween(start: number, end: number): string {
    return toText(this.bytes.slice(this.startOfCharacter(start), this.startOfCharacter(end)));
  }

  private startOfCharacter(offset: number): number {
    let start = Math.max(0, offset);
    while (this.isInsideCharacter(start)) start--;
    return start;
  }

  /** In UTF-8, each byte of a character but the first starts with the bits 10. */
  private isInsideCharacter(offset: number): boolean {
    return this.isUtf8 && this.bytes.charCodeAt(offset) >> 6 === 0b10;
  }
}

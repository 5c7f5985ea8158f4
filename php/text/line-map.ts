import type { Range } from './bytes.js';
import { countLeading } from './sorted-search.js';

/** Both are 0-based, and the column counts bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A line ends with `\n`, `\r\n` or `\r`. What lies outside the text is moved to the nearest place inside. */
export class LineMap {
  private readonly starts = [0];

  constructor(private readonly source: string) {
    for (const lineBreak of source.matchAll(/\r\n?|\n/g)) this.starts.push(lineBreak.index + lineBreak[0].length);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.source.length));
    const line = countLeading(this.starts, (start) => start <= inside) - 1;
    return { line, column: inside - this.lineRange(line).start };
  }

  offsetAt({ line, column }: Position): number {
    const { start, end } = this.lineRange(line);
    return Math.min(start + Math.max(0, column), end);
  }

  /** Without the line break. */
  lineRange(line: number): Range {
    if (line < 0) return { start: 0, end: 0 };
    const start = this.starts[line] ?? this.source.length;
    const next = this.starts[line + 1];
    if (next === undefined) return { start, end: this.source.length };
    return { start, end: next - (next - start >= 2 && this.source.startsWith('\r\n', next - 2) ? 2 : 1) };
  }

  lineText(line: number): string {
    const { start, end } = this.lineRange(line);
    return this.source.slice(start, end);
  }
}

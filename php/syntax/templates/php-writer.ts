// Collects the PHP that a template means, and remembers where in the template each piece of it comes from:
//
//     @if ($paid)      generate('if ')   copy(4, 11)   generate(':', 11)
import type { Range } from '../../text/bytes.js';
import { countLeading } from '../../text/sorted-search.js';
import type { SyntaxProblem, TemplateRange } from '../ast.js';

interface Piece {
  /** Where it starts in the PHP. */
  readonly offset: number;
  /** The part of the template that it comes from. Empty for generated code. */
  readonly origin: Range;
  readonly isCopy: boolean;
}

/** What a language writes to. The pieces must come in the order of the template. */
export class PhpWriter {
  readonly ranges: TemplateRange[] = [];
  readonly problems: SyntaxProblem[] = [];
  private readonly pieces: Piece[] = [];
  private code = '';
  private reached = 0;
  private isGuessing = false;

  constructor(readonly source: string) {
    this.generate('<?php\n');
  }

  get php(): string {
    return this.code;
  }

  /** PHP that stands in the template as it is. Only such text may be edited. */
  copy(start: number, end: number): void {
    if (start >= end) return;
    this.ranges.push({ start, end, isCopy: true, isGuess: this.isGuessing });
    this.add(this.source.slice(start, end), { start, end }, true);
  }

  /** Code that the user has not written. Its nodes have an empty range at `at`, by default where the last piece ended. */
  generate(code: string, at = this.reached): void {
    const offset = Math.max(at, this.reached);
    this.add(code, { start: offset, end: offset }, false);
  }

  /** One token that the template spells in another way, such as the string `'alert'` for the name in `<x-alert>`. */
  standIn(token: string, { start, end }: Range): void {
    this.ranges.push({ start, end, isCopy: false, isGuess: this.isGuessing });
    this.add(token, { start, end }, false);
  }

  /** A `standIn` that is a string. Its node has the range of the bare text, with no quotes. */
  string(value: string, range: Range): void {
    this.standIn(`'${value.replace(/['\\]/g, '\\$&')}'`, range);
  }

  /** A variable that the template writes with no `$`. Unlike another `standIn`, it can be renamed. */
  variable({ start, end }: Range): void {
    this.ranges.push({ start, end, isCopy: false, isVariable: true, isGuess: this.isGuessing });
    this.add(`$${this.source.slice(start, end)}`, { start, end }, false);
  }

  /** For text that is only probably PHP. It completes and jumps, but nothing in it is reported. */
  guess(write: () => void): void {
    const wasGuessing = this.isGuessing;
    this.isGuessing = true;
    write();
    this.isGuessing = wasGuessing;
  }

  /** A fault in the template's own syntax, such as a block that is not closed. */
  report({ start, end }: Range, message: string): void {
    if (!this.isGuessing) this.problems.push({ start, end, message });
  }

  /** The part of the template that a range of the PHP comes from. */
  originOf({ start, end }: Range): Range {
    const last = this.pieceAt(end - 1);
    const originEnd = last.isCopy ? Math.min(last.origin.start + end - last.offset, last.origin.end) : last.origin.end;
    if (start >= end) return { start: originEnd, end: originEnd };
    const first = this.pieceAt(start);
    return { start: first.origin.start + (first.isCopy ? start - first.offset : 0), end: originEnd };
  }

  private pieceAt(offset: number): Piece {
    const index = countLeading(this.pieces, (piece) => piece.offset <= offset) - 1;
    return this.pieces[Math.max(0, index)] as Piece;
  }

  private add(code: string, origin: Range, isCopy: boolean): void {
    if (origin.start < this.reached || origin.end > this.source.length)
      throw new RangeError(`The bytes ${origin.start} to ${origin.end} of the template are written out of order`);
    if (code !== '') this.pieces.push({ offset: this.code.length, origin, isCopy });
    this.code += code;
    this.reached = origin.end;
  }
}

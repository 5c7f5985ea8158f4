import type { SourceFile } from '../../../php/syntax/ast.js';
import { commentsBetween } from '../../../php/syntax/lookup.js';
import { parse } from '../../../php/syntax/parser.js';
import { walk } from '../../../php/syntax/walk.js';
import type { ByteString, Range } from '../../../php/text/bytes.js';

/** What generated code is indented by until a `Layout` fits it to a file. */
export const GENERATED_INDENT = '    ';

/** How a file is laid out, so that new code can look as if it had always been there. */
export class Layout {
  readonly eol: string;
  /** One level. */
  readonly indent: string;
  private readonly source: string;

  /** `fallbackIndent` is for a file with no indented line. */
  constructor(
    private readonly file: SourceFile,
    fallbackIndent = GENERATED_INDENT,
  ) {
    this.source = file.source;
    this.eol = /\r\n|\n/.exec(this.source)?.[0] ?? '\n';
    this.indent = this.firstIndent() ?? fallbackIndent;
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.source.lastIndexOf('\n', offset - 1) + 1;
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    const newline = this.source.indexOf('\n', offset);
    return newline < 0 ? this.source.length : newline - (newline > offset && this.source[newline - 1] === '\r' ? 1 : 0);
  }

  /** Of the line that holds the offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.source.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? '';
  }

  startsLine(offset: number): boolean {
    return /^[ \t]*$/.test(this.source.slice(this.lineStart(offset), offset));
  }

  /** The end of the line, if only space or a comment follows the offset there; else the offset. */
  afterTrailingComment(offset: number): number {
    const end = this.lineEnd(offset);
    const rest = this.source.slice(offset, end);
    return /^[ \t]*(?:(?:\/\/|#(?!\[)).*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?$/s.test(rest) && !rest.includes('?>')
      ? end
      : offset;
  }

  /** Past a comment that heads the file and documents nothing, if one follows the opening tag that ends at `tagEnd`. */
  afterHeader(tagEnd: number): number {
    const { file } = this;
    const next = file.statements.find(({ start }) => start >= tagEnd);
    const [header] = commentsBetween(file, tagEnd, next?.start ?? file.end);
    const standsApart =
      header &&
      header.style !== 'line' &&
      /^[ \t]*\r?\n[ \t]*\r?\n/.test(file.source.slice(header.end, header.end + 80));
    return standsApart ? header.end : tagEnd;
  }

  /** What to delete to remove a range: its whole lines, if it has them to itself. */
  wholeLines({ start, end }: Range): Range {
    const lineEnd = this.lineEnd(end);
    if (!this.startsLine(start) || !/^[ \t]*$/.test(this.source.slice(end, lineEnd))) return { start, end };
    const next = this.source.indexOf('\n', lineEnd);
    return { start: this.lineStart(start), end: next < 0 ? lineEnd : next + 1 };
  }

  /**
   * Generated code, with `\n` and `GENERATED_INDENT`, as it should stand at an indentation. The first line is not
   * indented, since the caller places it. Lines inside a string stay as they are.
   */
  format(code: string, indentation: string): string {
    const literals = code.includes('\n') && /['"`]|<<</.test(code) ? literalRanges(code) : [];
    return code.replace(/\r?\n( *)(?=([^]?))/g, (whole, spaces: string, next: string, at: number) => {
      if (isInside(literals, at)) return whole;
      if (next === '\n' || next === '\r') return this.eol;
      return (
        this.eol +
        indentation +
        this.indent.repeat(Math.floor(spaces.length / GENERATED_INDENT.length)) +
        ' '.repeat(spaces.length % GENERATED_INDENT.length)
      );
    });
  }

  /**
   * The file's own text in a range, for a place with another indentation. Strings and inline HTML stay as they are.
   * `own` is the indentation that it has now, for a range that is a piece of something larger.
   */
  reindented(range: Range, indentation: string, own = this.indentAt(range.start)): string {
    const literals = literalsOf(this.file, range);
    // The line break after `?>` belongs to the tag, and the next line's indentation is output.
    const followsClosingTag = (offset: number): boolean =>
      this.source.endsWith('?>', offset) || this.source.endsWith('?>\r', offset);
    return this.source
      .slice(range.start, range.end)
      .replace(/\n([ \t]*)(?![ \t\r\n])/g, (whole, spaces: string, at: number) =>
        isInside(literals, range.start + at) || followsClosingTag(range.start + at)
          ? whole
          : `\n${indentation}${spaces.startsWith(own) ? spaces.slice(own.length) : ''}`,
      );
  }

  private firstIndent(): string | undefined {
    let found: string | undefined;
    walk(this.file, (node) => {
      const first =
        node.kind === 'ClassLike' ? node.members[0] : node.kind === 'Block' ? node.statements[0] : undefined;
      if (found === undefined && first && this.startsLine(first.start)) {
        const [outer, inner] = [this.indentAt(node.start), this.indentAt(first.start)];
        if (inner.length > outer.length && inner.startsWith(outer)) found = inner.slice(outer.length);
      }
      return found === undefined;
    });
    return found;
  }
}

function isInside(ranges: readonly Range[], offset: number): boolean {
  return ranges.some(({ start, end }) => start <= offset && offset < end);
}

function literalsOf(file: SourceFile, within: Range): Range[] {
  const ranges: Range[] = [];
  walk(file, (node) => {
    if (node.kind === 'StringLiteral' || node.kind === 'InterpolatedString' || node.kind === 'InlineHtml')
      ranges.push(node);
    return node.start < within.end && node.end > within.start;
  });
  return ranges;
}

/** A fragment may be statements or members; it is read as whichever has fewer errors. */
function literalRanges(code: string): Range[] {
  const readings = [
    ['<?php ', ';'],
    ['<?php class C {', '\n}'],
  ].map(([head = '', tail = '']) => ({ head, file: parse((head + code + tail) as ByteString) }));
  const { head, file } = readings.reduce((best, other) =>
    other.file.errors.length < best.file.errors.length ? other : best,
  );
  return literalsOf(file, file).map(({ start, end }) => ({ start: start - head.length, end: end - head.length }));
}

import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver-protocol';

export type PositionEncoding = 'utf-8' | 'utf-16' | 'utf-32';

const BOM = '\xef\xbb\xbf';
/** One character. A byte that is not UTF-8 stands for itself, as it does in an editor that reads the file as Latin-1. */
const CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;
const NOT_ASCII = /[\x80-\xff]/;

export interface DocumentIdentity {
  readonly uri: string;
  readonly languageId?: string;
  /** None for a file that is not open. */
  readonly version?: number;
}

/** One version of a text. Offsets count UTF-8 bytes, and positions the units that were agreed with the client. */
export class TextDocument {
  readonly uri: string;
  readonly languageId: string | undefined;
  readonly version: number | undefined;
  #lineStarts?: number[];

  /** `bytes` has one character for each byte. */
  constructor(
    { uri, languageId, version }: DocumentIdentity,
    readonly bytes: string,
    readonly encoding: PositionEncoding = 'utf-16',
  ) {
    [this.uri, this.languageId, this.version] = [uri, languageId, version];
  }

  static ofText(identity: DocumentIdentity, text: string, encoding?: PositionEncoding): TextDocument {
    return new TextDocument(identity, bytesOf(text), encoding);
  }

  get text(): string {
    return Buffer.from(this.bytes, 'latin1').toString();
  }

  /** Each change applies to what the one before it left. */
  changed(changes: readonly TextDocumentContentChangeEvent[], version?: number): TextDocument {
    const identity = { uri: this.uri, languageId: this.languageId, version };
    return changes.reduce<TextDocument>(
      (before, change) => {
        const { bytes } = before;
        const { start, end } =
          'range' in change && change.range ? before.offsetsOf(change.range) : { start: 0, end: Infinity };
        return new TextDocument(
          identity,
          bytes.slice(0, start) + bytesOf(change.text) + bytes.slice(end),
          this.encoding,
        );
      },
      new TextDocument(identity, this.bytes, this.encoding),
    );
  }

  /** A position beyond its line is the line's end. */
  offsetAt({ line, character }: Position): number {
    const start = this.#starts[line];
    if (start === undefined) return this.bytes.length;
    const text = this.bytes.slice(start, this.#starts[line + 1]).replace(/\r?\n$|\r$/, '');
    if (!NOT_ASCII.test(text)) return start + Math.min(character, text.length);
    let units = 0;
    for (const match of text.matchAll(CHARACTER)) {
      if ((units += this.#unitsOf(match[0])) > character) return start + match.index;
    }
    return start + text.length;
  }

  positionAt(offset: number): Position {
    const starts = this.#starts;
    let line = 0;
    for (let after = starts.length; after - line > 1;) {
      const middle = (line + after) >> 1;
      if ((starts[middle] ?? 0) <= offset) line = middle;
      else after = middle;
    }
    const before = this.bytes.slice(starts[line], Math.max(0, offset));
    if (!NOT_ASCII.test(before)) return { line, character: before.length };
    return { line, character: (before.match(CHARACTER) ?? []).reduce((sum, one) => sum + this.#unitsOf(one), 0) };
  }

  offsetsOf(range: Range): { start: number; end: number } {
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return start <= end ? { start, end } : { start: end, end: start };
  }

  rangeOf({ start, end }: { readonly start: number; readonly end: number }): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  get #starts(): number[] {
    if (!this.#lineStarts) {
      // An editor that opens a file does not count its byte order mark.
      this.#lineStarts = [this.version === undefined && this.bytes.startsWith(BOM) ? BOM.length : 0];
      for (const { index, 0: lineBreak } of this.bytes.matchAll(/\r\n?|\n/g))
        this.#lineStarts.push(index + lineBreak.length);
    }
    return this.#lineStarts;
  }

  #unitsOf(character: string): number {
    if (this.encoding === 'utf-8') return character.length === 1 && character >= '\x80' ? 2 : character.length;
    return this.encoding === 'utf-16' && character.length === 4 ? 2 : 1;
  }
}

function bytesOf(text: string): string {
  return Buffer.from(text).toString('latin1');
}

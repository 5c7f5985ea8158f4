import { fileURLToPath } from 'node:url';
import { toBytes, toText, type ByteString } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';

/** `character` counts UTF-16 units. */
export interface LspPosition {
  readonly line: number;
  readonly character: number;
}

/** Converts between LSP's positions and byte offsets. */
export class TextDocument {
  private readonly lines: LineMap;

  constructor(readonly source: ByteString) {
    this.lines = new LineMap(source);
  }

  offsetAt({ line, character }: LspPosition): number {
    return this.lines.offsetAt({ line, column: toBytes(toText(this.lines.lineText(line)).slice(0, character)).length });
  }

  positionAt(offset: number): LspPosition {
    const { line, column } = this.lines.positionAt(offset);
    return { line, character: toText(this.lines.lineText(line).slice(0, column)).length };
  }
}

/** Empty for a buffer that has no file. */
export function pathOfUri(uri: string): string {
  return uri.startsWith('file:') ? fileURLToPath(uri) : '';
}

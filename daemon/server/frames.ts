export type Framing = 'headers' | 'line';

export type Frame =
  { readonly framing: Framing; readonly body: Buffer } | { readonly framing: Framing; readonly fault: string };

export const MAX_FRAME_BYTES = 64 * 1024 * 1024;

const NEWLINE = 10;
const HEADER = /^content-(length|type):[ \t]*(.*?)[ \t\r]*$/i;
const LONGEST_HEADER = 1024;

export function encodeFrame(body: Buffer, framing: Framing): Buffer {
  return Buffer.concat(
    framing === 'line' ? [body, Buffer.of(NEWLINE)] : [Buffer.from(`Content-Length: ${body.length}\r\n\r\n`), body],
  );
}

/**
 * Splits a stream into messages, each framed by `Content-Length` headers or on a line of its own.
 * A frame that is too large is reported at once and skipped, so that those after it are still read.
 */
export class FrameReader {
  #pieces: Buffer[] = [];
  #size = 0;
  #skipping = false;
  /** Set from a frame's first header to the blank line after its last. */
  #headers?: { length?: string };
  /** Set while a body is read. */
  #missingBytes?: number;

  constructor(private readonly maxFrameBytes = MAX_FRAME_BYTES) {}

  *push(chunk: Buffer): Generator<Frame> {
    while (chunk.length > 0) {
      if (this.#missingBytes === undefined) {
        const newline = chunk.indexOf(NEWLINE);
        this.#keep(newline < 0 ? chunk : chunk.subarray(0, newline));
        if (this.#size > this.maxFrameBytes) yield this.#refuse('line');
        if (newline < 0) return;
        chunk = chunk.subarray(newline + 1);
        yield* this.#endLine();
      } else {
        const taken = Math.min(this.#missingBytes, chunk.length);
        this.#keep(chunk.subarray(0, taken));
        chunk = chunk.subarray(taken);
        this.#missingBytes -= taken;
      }
      if (this.#missingBytes === 0) {
        this.#missingBytes = undefined;
        const body = this.#take();
        if (body) yield { framing: 'headers', body };
      }
    }
  }

  /** The last line needs no newline. */
  *end(): Generator<Frame> {
    if (this.#headers === undefined && this.#missingBytes === undefined) yield* this.#endLine();
    if (this.#headers === undefined && (this.#missingBytes === undefined || this.#skipping)) return;
    yield { framing: 'headers', fault: 'The input ended in the middle of a frame' };
  }

  *#endLine(): Generator<Frame> {
    const line = this.#take();
    if (!line) return;
    const text = line.length <= LONGEST_HEADER ? line.toString('latin1') : undefined;
    const blank = text !== undefined && /^[ \t\r]*$/.test(text);
    const [, name, value] = HEADER.exec(text ?? '') ?? [];
    if (name) {
      this.#headers ??= {};
      if (name.toLowerCase() === 'length') this.#headers.length = value;
    } else if (!this.#headers) {
      if (!blank) yield { framing: 'line', body: line };
    } else if (blank || !/^[\w-]+:/.test(text ?? '')) {
      const { length = '' } = this.#headers;
      this.#headers = undefined;
      if (!blank) yield { framing: 'headers', fault: 'Headers must end with an empty line' };
      else if (!/^\d{1,15}$/.test(length)) yield { framing: 'headers', fault: `Bad Content-Length "${length}"` };
      else if ((this.#missingBytes = Number(length)) > this.maxFrameBytes) yield this.#refuse('headers');
    }
  }

  #keep(piece: Buffer): void {
    if (this.#skipping) return;
    this.#pieces.push(piece);
    this.#size += piece.length;
  }

  /** Nothing, at the end of what was skipped. */
  #take(): Buffer | undefined {
    const taken = this.#skipping ? undefined : Buffer.concat(this.#pieces, this.#size);
    this.#pieces = [];
    this.#size = 0;
    this.#skipping = false;
    return taken;
  }

  #refuse(framing: Framing): Frame {
    this.#pieces = [];
    this.#size = 0;
    this.#skipping = true;
    return { framing, fault: `The message is over the frame size limit of ${this.maxFrameBytes} bytes` };
  }
}

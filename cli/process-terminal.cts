// File descriptors are used directly, as setting up `process.stdin` and `process.stdout` costs milliseconds.
import { readSync, writeSync } from 'node:fs';
import type { Terminal } from '../daemon/commands/terminal.js';

const CHUNK_BYTES = 256 * 1024;
/** What a shell reports for SIGPIPE. */
const EXIT_BROKEN_PIPE = 141;

/** Read past the end of a line, and not handed out yet. */
let unread: Buffer = Buffer.alloc(0);

export const processTerminal: Terminal = {
  write(stream, bytes) {
    try {
      for (let written = 0; written < bytes.length;) {
        written += whenReady(() => writeSync(stream === 'stdout' ? 1 : 2, bytes, written));
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(EXIT_BROKEN_PIPE);
      throw error;
    }
  },

  readAll() {
    const chunks = [unread];
    unread = Buffer.alloc(0);
    for (let chunk; (chunk = readChunk()).length > 0;) chunks.push(chunk);
    return Promise.resolve(Buffer.concat(chunks));
  },

  readLine() {
    for (let chunk; !unread.includes('\n') && (chunk = readChunk()).length > 0;) {
      unread = Buffer.concat([unread, chunk]);
    }
    const line = unread.subarray(0, unread.indexOf('\n') + 1 || unread.length);
    unread = unread.subarray(line.length);
    return Promise.resolve(line.length > 0 ? line.toString() : null);
  },
};

export function print(text: string, stream: 'stdout' | 'stderr' = 'stdout'): void {
  processTerminal.write(stream, Buffer.from(text));
}

/** Empty at the end of input. */
function readChunk(): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    return chunk.subarray(
      0,
      whenReady(() => readSync(0, chunk)),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EOF') return Buffer.alloc(0);
    throw error;
  }
}

/** Our parent may have left a pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

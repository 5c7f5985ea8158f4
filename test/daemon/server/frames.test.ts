import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeFrame, FrameReader } from '../../../daemon/server/frames.js';

function read(input, { chunkSize = Infinity, limit = 100 } = {}) {
  const bytes = Buffer.from(input);
  const reader = new FrameReader(limit);
  const frames = [];
  for (let at = 0; at < bytes.length; at += chunkSize) frames.push(...reader.push(bytes.subarray(at, at + chunkSize)));
  return [...frames, ...reader.end()].map((frame) => frame.fault ?? `${frame.framing} ${frame.body}`);
}

describe('frames', () => {
  it('reads any mix of framings, however the stream is cut', () => {
    const message = fc.tuple(fc.constantFrom('line', 'headers'), fc.string({ unit: 'binary' }).map(JSON.stringify));
    fc.assert(
      fc.property(fc.array(message), fc.integer({ min: 1, max: 50 }), (messages, chunkSize) => {
        const stream = Buffer.concat(messages.map(([framing, json]) => encodeFrame(Buffer.from(json), framing)));
        expect(read(stream, { chunkSize, limit: 1000 })).toEqual(messages.map((parts) => parts.join(' ')));
      }),
      { seed: 1 },
    );
  });

  it('reads damaged input the same way wherever it is cut', () => {
    const unit = fc.constantFrom('Content-Length: ', 'Content-Type: a', '0', '3', '999', '\r\n', '\n', '{}', 'x: y');
    fc.assert(
      fc.property(fc.string({ unit, size: 'medium' }), fc.integer({ min: 1, max: 9 }), (input, chunkSize) => {
        expect(read(input, { chunkSize, limit: 40 })).toEqual(read(input, { limit: 40 }));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('takes headers in any case and order, blank lines, and a last line with no newline', () => {
    const input = 'content-type: a\nX-Other: b\nCONTENT-LENGTH:2\n\n{}\r\n\r\n[1]';
    expect(read(input)).toEqual(['headers {}', 'line [1]']);
  });

  it.each([`Content-Length: 101\r\n\r\n${'\n'.repeat(101)}`, `${'x'.repeat(300)}\n`])(
    'names the size limit, and reads on after the frame',
    (oversized) => {
      expect(read(`${oversized}{}\n`, { chunkSize: 7 })).toEqual([expect.stringContaining('limit of 100'), 'line {}']);
    },
  );

  it('reports a bad length and a cut frame', () => {
    expect(read('Content-Length: -1\r\n\r\n')).toEqual(['Bad Content-Length "-1"']);
    expect(read('Content-Length: 9\r\n\r\n{')).toEqual([expect.stringContaining('middle of a frame')]);
  });
});

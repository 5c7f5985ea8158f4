import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toBytes, toLosslessText } from '../../../php/text/bytes.js';

describe('lossless text', () => {
  it('restores any bytes', () => {
    const piece = fc.oneof(
      fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte)),
      fc.constantFrom(toBytes('é'), toBytes('💀'), '\xed\xb2\x80', '\xf0\x9f', '\xc0\x80', '\xef\xbb\xbf'),
    );
    fc.assert(
      fc.property(fc.string({ unit: piece }), (bytes) => toBytes(toLosslessText(bytes)) === bytes),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('keeps UTF-8 readable beside a Latin-1 byte', () => {
    expect(toLosslessText(`${toBytes('é💀')}\xe9`)).toBe('é💀\udce9');
  });
});

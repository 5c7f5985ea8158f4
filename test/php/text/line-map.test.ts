import { expect, it } from 'vitest';
import { LineMap } from '../../../php/text/line-map.js';

it('maps offsets and lines under every kind of line break', () => {
  const lines = new LineMap('ab\r\nc\rd\n');

  expect([0, 1, 2, 3].map((line) => lines.lineText(line))).toEqual(['ab', 'c', 'd', '']);
  expect(lines.positionAt(5)).toEqual({ line: 1, column: 1 });
  expect(lines.offsetAt({ line: 0, column: 99 })).toBe(2);
  expect(lines.offsetAt({ line: 99, column: 0 })).toBe(8);
});

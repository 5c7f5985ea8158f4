// Each takes a PHP file, damages it or something made from it, and throws if we mishandle the result.
import assert from 'node:assert/strict';
import { encodeFrame, FrameReader } from '../../daemon/server/frames.js';
import { parseDocblock } from '../../php/phpdoc/docblock.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import type { Node } from '../../php/syntax/ast.js';
import { parse, parseOutline } from '../../php/syntax/parser.js';
import { forEachChild } from '../../php/syntax/walk.js';
import type { ByteString } from '../../php/text/bytes.js';
import type { Picker } from '../seeded.js';
import { below, mutate } from './mutate.js';

export type Target = (source: string, pick: Picker, path: string) => void | Promise<void>;

function checkRanges(node: Node): void {
  forEachChild(node, (child) => {
    assert(
      node.start <= child.start && child.start <= child.end && child.end <= node.end,
      `${child.kind} at ${child.start} lies outside its ${node.kind}`,
    );
    checkRanges(child);
  });
}

export const READERS: Readonly<Record<string, Target>> = {
  parser(source, pick) {
    const text = mutate(source, pick).text as ByteString;
    for (const file of [parse(text), parseOutline(text)]) {
      checkRanges(file);
      collectDeclarations(file, '');
    }
  },

  phpdoc(source, pick) {
    const { text } = mutate(pick(source.match(/\/\*\*[^]*?\*\//g) ?? ['/** @var array{a: int} */']), pick);
    for (const { start, end } of parseDocblock(text).tags)
      assert(start >= 0 && end <= text.length, 'A tag lies outside its docblock');
  },

  frames(source, pick) {
    const frames = source
      .split('\n', 20)
      .map((line) => encodeFrame(Buffer.from(JSON.stringify({ line })), pick(['headers', 'line'] as const)));
    const stream = Buffer.from(mutate(Buffer.concat(frames).toString('latin1'), pick).text, 'latin1');
    const [cut, reader] = [below(stream.length, pick), new FrameReader(500)];
    assert.deepEqual(
      [...reader.push(stream.subarray(0, cut)), ...reader.push(stream.subarray(cut))],
      [...new FrameReader(500).push(stream)],
    );
  },
};

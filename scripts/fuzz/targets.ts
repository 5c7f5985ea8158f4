// Each takes a PHP file, damages it or something made from it, and throws if we mishandle the result.
import assert from 'node:assert/strict';
import { encodeFrame, FrameReader } from '../../daemon/server/frames.js';
import { readDql } from '../../frameworks/doctrine/dql/read-dql.js';
import { selectedAliases, selectListOf } from '../../frameworks/doctrine/dql/selections.js';
import { annotationsIn } from '../../php/phpdoc/annotations.js';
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

const SAMPLE_DQL = String.raw`SELECT DISTINCT partial p.{id, title}, a, COUNT(c) AS HIDDEN n FROM App\Post p, App\Tag AS t
  LEFT JOIN p.author a WITH a.home.city <> 'it''s' -- why
  WHERE p INSTANCE OF App\Page AND :tag MEMBER OF p.tags AND EXISTS (SELECT NEW App\Row(x.id) FROM App\Post x WHERE x.id = ?1)`;

const SAMPLE_ANNOTATIONS = String.raw`/**
 * @ORM\Table(name="a ""b""", indexes={@ORM\Index(fields={"title", "id"}), @Other}, options={size: -1.5})
 * @ORM\ManyToOne(targetEntity=Post::class, nullable=true) @Flag
 */`;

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

  annotations(source, pick) {
    const docblock = pick([
      SAMPLE_ANNOTATIONS,
      ...(source.match(/\/\*\*[^]*?\*\//g) ?? []).filter((text) => /@[A-Z]/.test(text)),
    ]);
    const file = parse(`<?php ${mutate(docblock, pick).text}` as ByteString);
    for (const comment of file.comments)
      for (const annotation of annotationsIn(file, comment)) {
        assert(
          comment.start < annotation.start && annotation.end <= comment.end,
          'An annotation lies outside its docblock',
        );
        checkRanges(annotation);
      }
  },

  dql(source, pick) {
    const { text } = mutate(
      pick([SAMPLE_DQL, pick(source.match(/'[^']*\w\.\w[^']*'/g) ?? [SAMPLE_DQL]).slice(1, -1)]),
      pick,
    );
    const { names, declarations } = readDql(text);
    let reached = 0;
    for (const { start, end } of names) {
      assert(reached <= start && start <= end && end <= text.length, `The name at ${start} is out of place`);
      reached = end;
    }
    for (const { alias, offset } of declarations)
      assert(text.startsWith(alias, offset), `${alias} is not at ${offset}`);
    selectedAliases(selectListOf(text) ?? text);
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

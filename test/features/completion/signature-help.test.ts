import { describe, expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { signaturesAt } from '../../../features/completion/signature-help.js';
import { toBytes } from '../../../php/text/bytes.js';
import { atCursor, php } from '../../support/php.js';
import { tempProject } from '../../support/temp-project.js';

const DECLARATIONS = php`<?php
  /**
   * Pads a text.
   * @param int $width In columns.
   */
  function pad(string $téxt, int $width = 8, &...$rest): string {}
  function one($a) {}
  #[Attribute] class Box { function __construct(int $size) {} function put(int $n): void {} }
  class Bag { function put(string $s): void {} }
`;

function signatures(code) {
  const { source, offset } = atCursor(DECLARATIONS + code);
  return signaturesAt(new Analyser(tempProject().project).ofBuffer(toBytes(source)), offset);
}

describe('signature help', () => {
  it('gives the label, its parameters and their documentation', () => {
    const [{ label, documentation, parameters }] = signatures('pad(<|>);');
    expect(label).toBe('pad(string $téxt, int $width = 8, &...$rest): string');
    expect(documentation).toBe('Pads a text.');
    expect(parameters[1]).toEqual({ label: 'int $width = 8', start: 18, documentation: 'In columns.' });
  });

  it.each([
    ['pad(<|>', 0],
    ['pad("a,b"<|>, 1);', 0],
    ['pad("a" /* , */ <|>);', 0],
    ['pad("a", <|>', 1],
    ['function f() {\n pad("a",<|>\n}', 1],
    ['pad(one(1), [1, <|>]);', 1],
    ['pad(one(1)<|>);', 0],
    ['pad("a", 1, 2, 3<|>);', 2],
    ['pad(width: <|>);', 1],
    ['pad(width: 1, <|>);', 0],
    ['one(1, <|>);', undefined],
  ])('finds the parameter in %j', (code, active) => {
    expect(signatures(code).map(({ activeParameter }) => activeParameter)).toEqual([active]);
  });

  it.each([
    ['pad(one(<|>));', ['one($a)']],
    ['new Box(<|>', ['Box(int $size)']],
    ['#[Box(<|>)] class A {}', ['Box(int $size)']],
    ['function f(Box|Bag $b) { $b->put(<|>); }', ['put(int $n): void', 'put(string $s): void']],
    ['$f = fn(int $n): int => $n; $f(<|>);', ['callable(int $n): int']],
    ['pad<|>("a");', []],
    ['pad("a")<|>;', []],
    ['one(function () { <|> });', []],
    ['unknown(<|>);', []],
  ])('finds the call in %j', (code, labels) => {
    expect(signatures(code).map(({ label }) => label)).toEqual(labels);
  });
});

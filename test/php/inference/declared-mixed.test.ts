import { describe, expect, it } from 'vitest';
import { walk } from '../../../php/syntax/walk.js';
import { isUnknown } from '../../../php/types/type.js';
import { typesOf } from '../../support/types.js';

/** For each `probe(…)`, whether its argument is `declared` mixed, `unknown`, or `typed`. */
function probes(code) {
  const types = typesOf(`<?php ${code}`);
  const answers = [];
  walk(types.document.file, (node) => {
    if (node.kind !== 'FunctionCall' || node.callee.resolved !== 'probe') return;
    const type = types.typeOf(node.arguments.items[0].value);
    answers.push(type.kind !== 'mixed' ? 'typed' : isUnknown(type) ? 'unknown' : 'declared');
  });
  return answers;
}

describe('a declared mixed', () => {
  it.each([
    ['parameters', 'function f(mixed $a, $b) { probe($a); probe($b); }'],
    ['docblocks', '/** @param mixed $a */ function f($a, $b) { probe($a); probe($b); }'],
    ['results', 'interface I { function a(): mixed; function b(); } fn (I $i) => [probe($i->a()), probe($i->b())];'],
    ['properties', 'class C { public mixed $a; public $b; } fn (C $c) => [probe($c->a), probe($c->b)];'],
    ['items', '/** @param array<string, mixed> $a */ function f($a, array $b) { probe($a["k"]); probe($b["k"]); }'],
    ['calls', 'function f(string $json) { probe(unserialize($json)); probe(absent($json)); }'],
    [
      'templates',
      '/** @template T\n@param T $v\n@return T */ function id($v) {} fn (mixed $a, $b) => [probe(id($a)), probe(id($b))];',
    ],
    ['narrowing', 'function f(mixed $a, $b) { if ($a !== null && $b !== null) { probe($a); probe($b); } }'],
  ])('is told from an unknown type in %s', (_, code) => expect(probes(code)).toEqual(['declared', 'unknown']));

  it('stays declared beside known types, and becomes unknown beside an unknown one', () => {
    const code =
      'function f(mixed $a, $b) { probe(rand() ? $a : new stdClass); probe(rand() ? $a : $b); probe(rand() ? $b : $a); }';
    expect(probes(code)).toEqual(['declared', 'unknown', 'unknown']);
  });

  it('becomes unknown when a loop brings an unknown value round', () => {
    expect(probes('function f(mixed $a, $b) { while (rand()) { probe($a); $a = $b; } }')).toEqual(['unknown']);
  });

  it('says nothing about its members', () => {
    expect(probes('function f(mixed $a) { probe($a->b()); probe($a->c); }')).toEqual(['unknown', 'unknown']);
  });
});

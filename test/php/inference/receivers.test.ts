import { expect, it } from 'vitest';
import { pathAt } from '../../../php/syntax/walk.js';
import { printType } from '../../../php/types/print.js';
import { atCursor, php } from '../../support/php.js';
import { typesOf } from '../../support/types.js';

const PRELUDE = php`
  <?php
  class A { public ?A $next; /** @phpstan-assert-if-true B $this */ function isB(): bool {} function reset(): void {} }
  class B extends A {}
  function stop(): never {}
  /** @param-out B $out */ function fill(&$out) {}
`;

it.each([
  ['a chain of assignments', '$a = new B; $unrelated = 1; $b = [$a]; [$c] = $b; $c-><|>m();', 'B'],
  ['a write later in the loop', '$a = null; while (rand()) { $a-><|>m(); $a = new B; }', 'B|null'],
  ['a break past a write', '$a = new B; while (true) { if ($other) break; $a = 1; } $a-><|>m();', 'B|1'],
  ['a call that never returns', 'function f(?B $a) { if (!$a) { log(); stop(); } $a-><|>m(); }', 'B'],
  ['a reference', '$a = 1; $b = &$a; $b = new B; $a-><|>m();', 'B'],
  ['an output parameter', 'fill($a); $a-><|>m();', 'B'],
  ['an assertion about the object', 'function f(A $a) { if ($a->isB()) $a-><|>m(); }', 'B'],
  ['a narrowed property', 'function f(A $a) { if ($a->next !== null) $a->next-><|>m(); }', 'A'],
  ['a call that undoes it', 'function f(A $a) { if ($a->next) { $a->reset(); $a->next-><|>m(); } }', 'A|null'],
  ['a callback', '$all = [new B]; array_map(function ($a) { $a-><|>m(); }, $all);', 'B'],
  ['a throw between writes', 'try { $a = 1; risky(); $a = new B; risky(); } catch (Error) { $a-><|>m(); }', '1|B'],
  ['a pushed element', '$all = []; array_push($all, new B); foreach ($all as $a) $a-><|>m();', 'B'],
  ['extract', "extract(['a' => new B]); $a-><|>m();", 'B'],
])('the type of a receiver reflects %s', (_, code, expected) => {
  const { source, offset } = atCursor(PRELUDE + code);
  const [alone, whole] = [typesOf(source), typesOf(source)];
  const accessIn = (types) => pathAt(types.document.file, offset).at(-2);
  expect(printType(alone.receiverOf(accessIn(alone)))).toBe(expected);
  expect(printType(whole.typeOf(accessIn(whole).object))).toBe(expected);
});

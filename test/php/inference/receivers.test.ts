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
  ['calls that change nothing', 'function f(A $a) { $a->reset(); $a->next->reset(); $a->next-><|>m(); }', 'A|null'],
  ['a comment', 'function f(A $a) { /** @var B $a */ $a->reset(); $a-><|>m(); }', 'B'],
  ['a later write to a parameter', 'function f(B $a) { for (;;) { $a-><|>m(); $a = 1; } }', 'B|1'],
  ['a test in an elseif', 'function f(A $a) { if (rand()) {} elseif ($a instanceof B && $a-><|>m()) {} }', 'B'],
  ['a closure that is bound later', '$f = function () { $this-><|>m(); }; $f->call(new B);', 'B'],
  ['extract', "extract(['a' => new B]); $a-><|>m();", 'B'],
])('the type of a receiver reflects %s', (_, code, expected) => {
  const { source, offset } = atCursor(PRELUDE + code);
  const [alone, whole] = [typesOf(source, undefined, 'keystroke'), typesOf(source)];
  const accessIn = (types) => pathAt(types.document.file, offset).at(-2);
  expect(printType(alone.receiverOf(accessIn(alone)))).toBe(expected);
  expect(printType(whole.typeOf(accessIn(whole).object))).toBe(expected);
});

it('goes on after an early stop when a later place is asked about', () => {
  const types = typesOf(
    `${PRELUDE} function f() { $a = new A; $a->one(); $a = new B; $a->two(); }`,
    undefined,
    'up-to-place',
  );
  const { file } = types.document;
  const receiverOf = (name) => printType(types.receiverOf(pathAt(file, file.source.indexOf(name) + 1).at(-2)));
  expect([receiverOf('one('), receiverOf('two('), receiverOf('one(')]).toEqual(['A', 'B', 'A']);
});

import { describe, expect, it } from 'vitest';
import { variableOccurrences } from '../../../features/symbols/variable-occurrences.js';
import { projectAtCursor } from '../../support/navigation.js';
import { php } from '../../support/php.js';

async function check(source, noteOf = () => undefined) {
  const { analysis, offset, mark, marks } = await projectAtCursor(source);
  const { file, path } = analysis.document;
  const uses = variableOccurrences(file, 'n', offset);
  expect(
    uses.occurrences.map((one) => mark(path, one.start, file.source.slice(one.start, one.end), noteOf(one))),
  ).toEqual(marks);
  return uses;
}

describe('the occurrences of a variable', () => {
  it('continue into closures that capture it, and no others', () =>
    check(php`<?php $n = 0; function f($[|n|]) {
      function () use (&$[|n|]) { fn() => fn() => $[|<|>n|]; };
      /** @param int $n */ fn($n) => $n;
      function () { /** @var int $n */ $n = 1; };
      new class($[|n|]) { /** @var int $n */ public $n; function g() { $n; } };
      $N; A::$n; A::$[|n|](); $o->$[|n|];
    }`));

  it('include interpolation, and not text', () =>
    check(
      `<?php $[|<|>n|] = 1; echo "$[|n|] {$[|n|]} \${[|n|]} \\$n $a[n] $a[$[|n|]]", '$n', <<<A\n$[|n|]\nA, <<<'B'\n$n\nB;`,
    ));

  it('have their forms', () =>
    check(
      php`<?php /** @param int $[|<|>n#docblock|] Not $name */ function f($[|n#parameter|]) {
      /** @var int $[|n#docblock|] */ [, [$[|n#write|]]] = [$[|n#read|]];
      foreach ($[|n#read|] as $[|n#write|]) {}
      function () use ($[|n#closure-use|]) {};
      return compact('a', ['[|n#compact|]']);
    }`,
      ({ form }) => form,
    ));

  it('reach through `global` and $GLOBALS', async () => {
    const { scope } = await check(
      php`<?php $[|n|] = 1; function f() { global $[|n|]; $[|<|>n|]++; } function g() { $n = $GLOBALS['[|n|]']; }`,
    );

    expect(scope.kind).toBe('SourceFile');
  });

  it('come with what could reach the variable unseen', async () => {
    const { hazards } = await check(
      php`<?php function f($[|<|>n|], $v) { $$v; extract($v); include 'a'; compact($v); function () { eval(''); }; }`,
    );

    expect(hazards.map(({ cause }) => cause)).toEqual(['variable-variable', 'extract', 'include', 'compact']);
  });
});

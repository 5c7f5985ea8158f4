import { describe, expect, it } from 'vitest';
import { highlightsAt } from '../../../features/navigation/highlights.js';
import { resolveArgument } from '../../../features/symbols/resolve-argument.js';
import { accessAt } from '../../../php/syntax/access.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { projectAtCursor } from '../../support/navigation.js';
import { editorOn } from '../../support/refactor.js';
import { typesOf } from '../../support/types.js';

const CASES = {
  read: [
    'echo $x',
    '$a[$x] = 1',
    '$x->b = 1',
    '$a->$x = 1',
    '[$x => $a] = $b',
    'count($x)',
    'static $a = $x',
    'foreach ([$x] as &$a) {}',
    'global $$x',
  ],
  assign: [
    '$x = 1',
    '[, [$x]] = $a',
    'foreach ($a as $x => &$b) {}',
    'foreach ($a as [$x]) {}',
    'try {} catch (E $x) {}',
    'fn ($x) => 1',
  ],
  'assign of element': ['$x[][1] = 1', '[$x[0]] = $a', '($x)[0] = 1'],
  update: ['$x .= 1', '$x ??= 1', '--$x'],
  'update of element': ['$x[0]++'],
  bind: ['$x = &$a', '[&$x] = $a', 'foreach ($a as &$x) {}', 'global $x', 'static $x', 'fn (&$x) => 1'],
  share: [
    '$a = &$x',
    '$a = [&$x]',
    '[[&$a]] = $x',
    'foreach ($x as &$a) {}',
    'foreach ($x as [&$a]) {}',
    'function () use (&$x) {}',
    'function &f() { return $x; }',
  ],
  unset: ['unset($x)'],
  'unset of element': ['unset($x[0])'],
  argument: ['unknown($x)'],
  'reference-argument': [
    'sort($x)',
    'preg_match(matches: $x, pattern: $a, subject: $b)',
    'new class ($x) { function __construct(&$a) {} }',
  ],
  'reference-argument of element': ['sort($x[0])'],
};

describe.each(Object.entries(CASES))('$x has the access "%s"', (expected, statements) => {
  it.each(statements)('in %s', (statement) => {
    const source = `<?php ${statement};`;
    const types = typesOf(source);

    const { kind, isOfElement } = resolveArgument(
      types,
      accessAt(pathAt(types.document.file, source.indexOf('$x') + 1)),
    );

    expect(isOfElement ? `${kind} of element` : kind).toBe(expected);
  });
});

it.each([
  [
    'a variable',
    '$[|<|>x|] = []; $[|x|][] = $x; sort($[|x|]); $a->$x = count($x); unset($[|x|]); $GLOBALS["[|x|]"] = 1;',
  ],
  [
    'a property',
    'class A { public $[|x|]; function f() { [$this->[|<|>x|]] = $this->x; $this->[|x|][] = 1; $this->x->y = 1; } }',
  ],
])('highlights each write of %s', async (_, code) => {
  const { analysis, offset, marks } = await projectAtCursor(`<?php ${code}`);

  const writes = highlightsAt(analysis, offset).filter(({ isWrite }) => isWrite);

  expect(writes.map(({ end }) => `a.php:${end - 1} x`)).toEqual(marks);
});

const SAFE = 'final class Safe { public private(set) int $tries = 0; public private(set) ArrayObject $log; }';

it.each([
  ['function f() { $a++; }', ['worse.undefined_variable']],
  ['function f() { foreach ([$a] as &$b) echo $b; }', ['worse.undefined_variable']],
  ['function f() { [&$b] = $a; return $b; }', []],
  [`${SAFE} function f(Safe $safe) { $safe->tries++; }`, ['inaccessible_member']],
  [`${SAFE} function f(Safe $safe) { $safe->log[] = $safe->tries; }`, []],
])('diagnoses %s by what is written', async (code, expected) => {
  const { call, buffer } = await editorOn(`<?php ${code}`);

  const { diagnostics } = (await call('diagnostics', buffer)).parameters.value;

  expect(diagnostics.map(({ code }) => code).filter((code) => /undefined|inaccessible/.test(code))).toEqual(expected);
});

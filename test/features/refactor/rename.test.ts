import { describe, expect, it } from 'vitest';
import { editorOn, refactor } from '../../support/refactor.js';

/** `§` is each place that has the old name and must get the new one. The cursor is on the first. */
async function expectRenamed(action, template, from, to, parameters = {}) {
  const source = `<?php $s = 'é😀'; ${template}`;
  const marked = source.replace('§', `<|>${from}`).replaceAll('§', from);
  expect(await refactor(action, marked, { name: to, ...parameters })).toBe(source.replaceAll('§', to.replace('$', '')));
}

describe('a variable', () => {
  it.each([
    'function f() { $§ = 1; function () use ($§) { $§; }; function () use (&$§) {}; fn () => fn () => $§; new class($§) {}; }',
    'function f() { $§ = 1; fn ($n) => $n; function () { $n; }; A::$n; A::$§(); }',
    "function f($o) { $§ = 1; echo \"$§ {$§} ${§} \\$n $o->n $o[n]\", '$n', <<<A\n$§\nA, <<<'B'\n$n\nB; }",
    "$§ = 1; function f() { global $§; return $GLOBALS['§']; } function g() { $n = 2; }",
    'function f($§) {} function g($n) {} f(§: 1); g(n: 1);',
    'function f($§) {} f(§ /* why */ : 1); f(§\n: 1);',
    'interface I { function m($§); } class A implements I { /** @param int $§ */ function m($§) { return $§; } } (new A)->m(§: 1);',
    'class A { function __construct(public int $§) { echo $§; } } echo (new A(§: 1))->§;',
  ])('%s', (template) => expectRenamed('rename_variable', template, 'n', '$café', { scope: 'local' }));

  it('is renamed in every function with the scope "file"', () =>
    expectRenamed('rename_variable', 'function f($§) {} function g() { $§ = 1; }', 'n', 'm', { scope: 'file' }));

  it.each([
    ['function f($<|>a, $b) {}', 'b', 'already exists'],
    ['function f($<|>a) { return fn ($b) => $a; }', 'b', 'already exists'],
    ['class A { function f($<|>) {} }', 'b', /no name yet|no variable/],
    ['function f($<|>a) {}', 'this', 'reserves'],
    ['function f($<|>a) {}', '1x', 'not a valid name'],
  ])('refuses %s to %s', (code, name, reason) =>
    expect(refactor('rename_variable', `<?php ${code}`, { name, scope: 'local' })).rejects.toThrow(reason),
  );

  it('warns of code that can reach it by name', async () => {
    const editor = await editorOn('<?php function f($<|>a, $v) { return $$v; }');
    expect(
      JSON.stringify(await editor.call('rename_variable', { ...editor.buffer, name: 'b', scope: 'local' })),
    ).toContain('variable variable');
  });
});

describe('a member or name', () => {
  it.each([
    'class A { function §() {} } interface I { function §(); } class B extends A implements I {} class C implements I { function §() {} }',
    'class B extends A { function §() {} } class A { private function old() {} } (new B)->§();',
    'class A { static function §() {} static $old; const old = 1; } A::§(); A::$old; A::old;',
    'trait T { function §() {} } class A { use T { § as b; } } (new A)->b(); (new A)->§();',
    'trait T { function §() {} } trait U { function §() {} } class A { use T, U { T::§ insteadof U; } }',
    "class A { function §() {} } $o = new A; array_map([$o, '§'], []); [A::class, '§']; 'A::§'; $o->§(...); $unknown->§(); echo 'old';",
    'class A { public $§; public A $a; } $o = new A; echo "$o->§ $o->a->old";',
    "function §() {} array_map('§', []); §(); echo 'old';",
    'const § = 1; echo §, \\§, OLD;',
    '#[Attribute] class § {} #[§] function f(§ $a) { try {} catch (§) {} /** @var list<§> */ return §::class; }',
  ])('%s', (template) => expectRenamed('rename', template, 'old', 'fresh'));

  it('ignores case where PHP does, and lets a method be a keyword', async () => {
    expect(
      await refactor('rename', '<?php class Cart { function <|>add() {} } (new CART)->ADD();', { name: 'list' }),
    ).toBe('<?php class Cart { function list() {} } (new CART)->list();');
  });

  it('qualifies a global function that the new name would hide', async () => {
    expect(
      await refactor('rename', '<?php namespace App; function <|>size() { return strlen("a"); }', { name: 'strlen' }),
    ).toBe('<?php namespace App; function strlen() { return \\strlen("a"); }');
  });

  it.each([
    ['class <|>A {}', 'List', 'reserved'],
    ['class <|>A {}', 'Mixed', 'reserved'],
    ['class <|>A {} class B {}', 'b', 'already exists'],
    ['class A { const <|>B = 1; }', 'class', 'cannot be named'],
    ['class A { function <|>a() {} } class B extends A { function b() {} }', 'b', 'already has'],
    ['class A implements Countable { function <|>count(): int {} }', 'size', 'PHP itself'],
    ['class A extends Missing { function <|>a() {} }', 'b', 'not installed'],
    ['class A { function <|>a() {} } class B { function a() {} } function f(A|B $x) { $x->a(); }', 'b', 'either way'],
  ])('refuses %s to %s', (code, name, reason) =>
    expect(refactor('rename', `<?php ${code}`, { name })).rejects.toThrow(reason),
  );

  it('refuses a family that reaches a dependency', () => {
    const files = {
      'src/A.php': '<?php class A extends Base { function <|>a() {} }',
      'vendor/x/y/Base.php': '<?php class Base { function a() {} }',
    };
    return expect(refactor('rename', files, { name: 'b' })).rejects.toThrow('a dependency');
  });

  it('keeps unsaved work in the buffer, and off the disk', async () => {
    const editor = await editorOn('<?php\nclass A { function <|>a() {} }\n');
    const source = `${editor.buffer.source}(new A)->a(); // unsaved`;
    const reply = await editor.call('references', { ...editor.buffer, source, mode: 'replace', replacement: 'b' });
    expect(editor.snapshot()['src/Example.php']).toBe('<?php\nclass A { function b() {} }\n');
    expect(reply.parameters.actions[2].parameters.source).toBe(
      '<?php\nclass A { function b() {} }\n(new A)->b(); // unsaved',
    );
  });
});

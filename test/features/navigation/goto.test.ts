import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findDefinitions, findTypeDefinitions } from '../../../features/navigation/definitions.js';
import { hoverLine } from '../../../features/navigation/hover.js';
import { findImplementations } from '../../../features/navigation/implementations.js';
import { frameInfo, offsetInfo } from '../../../features/navigation/offset-info.js';
import { occurrencesIn } from '../../../features/navigation/references/file-occurrences.js';
import { patternDestinations } from '../../../features/navigation/related-files.js';
import { symbolAt } from '../../../features/symbols/symbol-at.js';
import { toBytes } from '../../../php/text/bytes.js';
import { projectAtCursor } from '../../support/navigation.js';
import { php } from '../../support/php.js';

async function check(find, files) {
  const { project, analysis, offset, mark, marks } = await projectAtCursor(files);
  const found = find(project, analysis, offset).map(({ path, offset: start }) => mark(path, start));
  expect(found).toEqual(marks.map((one) => one.split(' ')[0]));
}

describe('going to a definition', () => {
  it.each([
    ['a class, after wide text', php`/** Doc. */ class [|A|] {} $s = 'é😀'; new A<|>;`],
    ['an import', php`namespace N { class [|A|] {} } namespace { use N\{A as <|>B}; }`],
    ['parent', php`class [|A|] {} class B extends A { function f() { par<|>ent::f(); } }`],
    ['::class', php`class [|A|] {} A::cl<|>ass;`],
    ['an attribute', php`class [|A|] {} #[<|>A] function f() {}`],
    [
      'each side of a union',
      php`class A { function [|m|]() {} } class B { function [|m|]() {} } function f(A|B $x) { $x->m<|>(); }`,
    ],
    ['a static property, from its $', php`class A { static [|$p|]; } A::<|>$p;`],
    ['a promoted property', php`class A { function __construct(public [|$p|]) {} } (new A(1))-><|>p;`],
    [
      'a member of a narrowed $this',
      php`class A { function m() { if ($this instanceof B) $this-><|>m(); } } class B extends A { function [|m|]() {} }`,
    ],
    ['a trait alias', php`trait T { function [|a|]() {} } class C { use T { a as b; } } (new C)-><|>b();`],
    ['a trait rule', php`trait T { function [|a|]() {} } class C { use T { <|>a as b; } function a() {} }`],
    ['a magic method', php`/** @method void [|m|]() */ class A {} (new A)-><|>m();`],
    ['a docblock type', php`class [|A|] {} /** @return list<array{a: <|>A}> */ function f() {}`],
    ["@see in a class's own docblock", php`/** @see self::<|>m() */ class A { function [|m|]() {} }`],
    ['@see of a function', php`namespace N; function [|f|]() {} /** @see \N\<|>f() */`],
    ['@param', php`/** @param int $<|>n */ function f([|$n|]) {}`],
    [
      'a variable, through a closure',
      php`function f() { echo $n; [|$n|] = 1; $n = 2; function () use ($n) { $<|>n; }; }`,
    ],
    ['a named argument', php`function f($a, [|$b|]) {} f(<|>b: 1);`],
    ['a global function from a namespace', php`namespace { function [|f|]() {} } namespace N { <|>f(); }`],
    ['a defined constant', php`define('[|X|]', 1); echo <|>X;`],
    ['a callable array', php`class A { function [|m|]() { usort($a, [$this, '<|>m']); } }`],
    ['a callable string', php`class A { static function [|m|]() {} } $f = 'A::<|>m';`],
    ['a hook function', php`function [|on_init|]() {} add_action('init', 'on_<|>init');`],
    [
      "a member of a trait's user",
      php`trait T { function f() { $this-><|>m(); } } class C { use T; function [|m|]() {} }`,
    ],
    [
      'the only member of its name',
      php`interface I { function [|m|](); } class A implements I { function m() {} } $x-><|>m();`,
    ],
    ['half-typed code', php`class A { function [|m|]() {} function f() { if ($this->m<|>( } }`],
  ])('finds %s', (_, code) => check(findDefinitions, `<?php ${code}`));

  it.each([
    [php`class A { function m() {} } class B { function m() {} } $x-><|>m();`, 'the method "m" of mixed'],
    [php`class A {} class B { function m() {} } (new A)-><|>m();`, 'the method "m" of A'],
    [php`$title = 'co<|>unt';`, 'the string'],
    [php`echo 1;  <|>  echo 2;`, 'no symbol at offset 15'],
  ])('says what is missing in %s', (code, message) =>
    expect(check(findDefinitions, `<?php ${code}`)).rejects.toThrow(message),
  );

  it('opens a stub for a built-in', async () => {
    const { project, analysis, offset } = await projectAtCursor(php`<?php (new ArrayObject)->get<|>Iterator();`);

    const [found] = findDefinitions(project, analysis, offset);

    expect(readFileSync(found.path, 'latin1').slice(found.offset)).toMatch(/^getIterator\(/);
  });
});

describe('going to a type', () => {
  it.each([
    ['a nullable variable', php`class [|A|] {} function f(?A $a) { $<|>a; }`],
    ["a call's result", php`class [|A|] {} class B { function m() { return new A; } } (new B)-><|>m();`],
    ["an array's values", php`class [|A|] {} class B { /** @var A[] */ public $<|>all; }`],
  ])('finds that of %s', (_, code) => check(findTypeDefinitions, `<?php ${code}`));
});

describe('implementations', () => {
  const find =
    (isDeep) =>
    (...given) =>
      findImplementations(...given, isDeep).flatMap(({ path, places }) =>
        places.map(({ start }) => ({ path, offset: start })),
      );

  it('are all subtypes, or only the direct ones', async () => {
    await check(find(true), {
      'a.php': '<?php interface <|>I {} interface [|J|] extends I {}',
      'b.php': '<?php enum [|E|] implements J {}',
    });
    await check(find(false), '<?php interface <|>I {} class [|A|] implements I {} class B extends A {}');
  });

  it('are the concrete versions of a method, each once', () =>
    check(
      find(true),
      php`<?php interface I { function <|>m(); } trait T { function [|m|]() {} } class Base { function [|m|]() {} }
      class A extends Base implements I {} class B implements I { use T; } class C extends B {} abstract class D implements I { abstract function m(); }`,
    ));
});

describe('hover', () => {
  it.each([
    [
      php`class A { protected static function <|>m(?A $a = null, string &...$rest): static {} }`,
      'pro static m(?A $a = NULL, string &...$rest): A',
    ],
    [
      php`/** @template T */ class Box { /** @var T */ public $item; } /** @var Box<int> $b */ $b->it<|>em;`,
      'pub $item: int',
    ],
    [php`class A { private function <|>m() { return new A; } }`, 'pri m(): A'],
    [php`class A { const UN<|>IT = 'é'; }`, 'UNIT = "é"'],
    [php`namespace N; function <|>f(int $amount): \N\W {}`, php`N\f(int $amount): W`],
    [php`namespace N; enum <|>E {}`, php`enum N\E`],
    [php`namespace N; class A { function m() { $th<|>is; } }`, 'A'],
    [php`/** @param list<int> $<|>a */ function f($a) {}`, 'list<int>'],
    [php`function f(int $n = 2) {} f(<|>n: 1);`, 'int $n = 2'],
    [php`$x-><|>m();`, 'method m'],
    [php`echo 1<|>2;`, 'number 12'],
  ])('describes %s', async (code, expected) => {
    const { analysis, offset } = await projectAtCursor(`<?php ${code}`);

    expect(hoverLine(analysis, offset)).toBe(expected);
  });
});

describe('offset information', () => {
  it.each([
    [php`$a = 'x'; $<|>a;`, { symbol: 'a', symbol_type: 'variable', start: 16, end: 18, type: 'string', value: "'x'" }],
    [
      php`namespace N; enum E { case On; } E::O<|>n;`,
      { symbol_type: 'case', type: php`N\E`, container_type: php`N\E` },
    ],
    [php`const X = 2; <|>X;`, { symbol_type: 'declared_constant', type: 'int', value: '2' }],
    [php`tr<|>ue;`, { symbol_type: 'boolean', value: 'true' }],
    [php`  <|>  `, { symbol_type: '<unknown>', type: '<missing>', value: 'NULL' }],
  ])('describes %s', async (code, expected) => {
    const { analysis, offset } = await projectAtCursor(`<?php ${code}`);

    expect(offsetInfo(analysis, offset)).toMatchObject(expected);
  });

  it('lists the variables in scope', async () => {
    const { analysis, offset } = await projectAtCursor(php`<?php function f(A $a) { $b = 1; <|>echo 2; $c = 3; }`);

    expect(frameInfo(analysis, offset)).toEqual({ locals: { 19: 'a = (A) NULL', 25: 'b = (int) 1' } });
  });
});

describe('related files', () => {
  const patterns = { source: 'lib/<module>/src/<name>.php', test: 'lib/<module>/tests/<name>Test.php' };

  it('let only the last placeholder span folders', () => {
    expect([...patternDestinations('/p', patterns, '/p/lib/a/tests/B/$&Test.php')]).toEqual([
      ['source', '/p/lib/a/src/B/$&.php'],
    ]);
    expect([...patternDestinations('/p', patterns, '/p/lib/a/b/src/C.php')]).toEqual([]);
  });

  it("do not match the root's own folders", () => {
    expect([
      ...patternDestinations('/src/p', { source: 'src/<n>.php', test: 't/<n>.php' }, '/src/p/src/A.php').values(),
    ]).toEqual(['/src/p/t/A.php']);
  });
});

it('answers at any offset of cut code, and finds each symbol among its own references', async () => {
  const source = php`<?php namespace N; use N\{A as B}; const K = 1;
    /** @method int size(A $a)
     * @see A::m() */
    class A { use T { a as b; } const C = [A::class, 'm'];
      function __construct(public int $n = K) {}
      /** @param B $x */ function m($x) { return "$x->n" . $x->m(x: self::C)->b() . f(fn() => $x); } }
    trait T { function a() {} } function f(callable $c) { /** @var A $c */ new B(n: 1); }<|>`;
  const { analyser, finder, path, analysis: whole } = await projectAtCursor(source);
  const { source: text } = whole.document.file;

  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(text.length), (offset, cut) => {
      const broken = analyser.ofBuffer(toBytes(text.slice(0, cut)), path('a.php'));
      hoverLine(broken, offset);
      frameInfo(broken, offset);
      expect(offsetInfo(broken, offset).offset).toBe(offset);

      const symbol = symbolAt(whole, offset);
      const written = symbol && text.slice(symbol.range.start, symbol.range.end);
      const target =
        symbol?.members?.length === 0 || /^(?:self|class)$/.test(written)
          ? undefined
          : symbol && finder.targetOf(whole, symbol);
      if (target && symbol.form !== 'group-import')
        expect(occurrencesIn(whole, [target])).toContainEqual(expect.objectContaining(symbol.range));
    }),
    { seed: 1, numRuns: 400 },
  );
});

import { describe, expect, it } from 'vitest';
import { referencesAt } from '../../../features/navigation/references/list-references.js';
import { symbolAt } from '../../../features/symbols/symbol-at.js';
import { projectAtCursor } from '../../support/navigation.js';
import { php } from '../../support/php.js';

async function search(files) {
  const opened = await projectAtCursor(files);
  const { finder, analysis, offset } = opened;
  const target = finder.targetOf(analysis, symbolAt(analysis, offset));
  return { ...opened, target, ...(await finder.find([target], { buffers: [analysis.document] })) };
}

/** Exactly the marked ranges are found. A marker's note is what `noteOf` gives: by default, the risk. */
async function check(files, noteOf = ({ risk }) => risk) {
  const { files: found, failures, mark, marks } = await search(files);
  expect(failures).toEqual([]);
  expect(
    found.flatMap(({ path, occurrences }) => occurrences.map((one) => mark(path, one.start, one.text, noteOf(one)))),
  ).toEqual(marks);
}

const formOf = ({ form, risk }) => [form, risk].filter(Boolean).join(' ');

describe('references to a class', () => {
  it('tells each form and spelling apart', () =>
    check(
      {
        'Cart.php': php`<?php namespace Shop; class [|Ca<|>rt#declaration bare|] { function f(self $a, [|namespace\Cart#code relative|] $b) {} }`,
        'a.php': php`<?php use [|Shop\Cart#import qualified|] as Basket; new [|basket#code aliased|]; new Cart; new [|\Shop\CART#code fully-qualified|];`,
        'b.php': php`<?php use Shop\{Item, [|Cart#group-import bare|]}; /** @var list<[|Cart#docblock bare|]> */ $a = '[|Shop\\Cart#string qualified|]';`,
        'c.php': php`<?php namespace Sale; use Shop as S; [|S\Cart#code qualified|]::class; new Shop\Cart; $a = 'Cart'; new \Shopping\Cart;`,
      },
      ({ form, spelling }) => `${form} ${spelling}`,
    ));

  it('finds its full name inside longer strings and templates', () =>
    check({
      'Cart.php': php`<?php namespace Shop; class [|Ca<|>rt|] {}`,
      'a.php': php`<?php f('[|Shop\Cart|]@show', "FROM [|Shop\\Cart|] $c", 'new Shop\Cart\Line', 'a Cart');`,
      'a.blade.php': php`{{ \[|Shop\Cart|]::MAX }}`,
    }));

  it('finds hidden uses', () =>
    check(php`<?php namespace Shop; $s = 'é😀';
      /**
       * A Cart in prose, and {@see [|Cart|]::add()}.
       * @method [|Cart|] copy([|Cart|] ...$all)
       * @property array{first: ?[|Cart|], size: [|Cart|]::MAX} $p
       * @template T of [|Cart|]
       * @[|Cart|](owner=[|Cart|]::class)
       */
      #[[|Cart|]] class [|Ca<|>rt|] { use Cart2; }
      try {} catch (Other | [|Cart|] $e) { $e instanceof [|Cart|]; /* @var [|Cart|] $e */ call_user_func('[|Shop\Cart|]::make'); }
      Cart(); echo Cart; $o->Cart; // Cart
    `));

  it('leaves templates, aliases and keywords of the same name', () =>
    check(php`<?php class [|Re<|>source|] {}
      /** @template Resource */ class Box { /** @return Resource */ function get() {} }
      /** @phpstan-type Resource int */ class Row { /** @var Resource */ public $id; }
      /** @param resource $a
       * @return [|Resource|] */ function open($a) {}
    `));

  it('doubts a bare string unless its place wants a class', () =>
    check(php`<?php class [|Ca<|>rt|] { static function make() {} }
      /** @param class-string $c */ function build($c) {}
      class_exists('[|cart|]'); build('[|Cart|]'); $f = ['[|Cart|]', 'make']; $f(); $title = '[|Cart#maybe-text|]';
      echo 'Cart'; $word = 'cart'; $map = ['Cart' => 1]; $text = 'My ' . 'Cart';
    `));

  it('keeps to one of two twins', () =>
    check({
      'api/Kernel.php': php`<?php namespace App; class [|Ker<|>nel|] {}`,
      'api/run.php': php`<?php new [|App\Kernel|];`,
      'web/Kernel.php': php`<?php namespace App; class Kernel {}`,
      'web/run.php': php`<?php new App\Kernel;`,
    }));
});

describe('references to functions and constants', () => {
  it('follows imports, fallbacks and callables', () =>
    check({
      'a.php': php`<?php function [|to<|>tal|]() {} [|TOTAL|](); array_map('[|total|]', []); function_exists('[|total|]'); $f = [|total|](...);
        echo 'total'; on('save', '[|total#maybe-text|]'); $o->total(); /** @see [|total|]() */`,
      'b.php': php`<?php namespace B; [|total|](); namespace C; function total() {} total(); [|\total|]();`,
      'c.php': php`<?php namespace D; use function [|total|] as sum; [|sum|]();`,
    }));

  it('minds the case of a constant', () =>
    check(
      php`<?php define('[|LIMIT#declaration|]', 1); echo [|LI<|>MIT#code|], limit, A::LIMIT; defined('[|LIMIT#string|]');`,
      formOf,
    ));
});

describe('references to a member', () => {
  it('follows the family through interfaces, siblings and a class that joins two', () =>
    check({
      'a.php': php`<?php interface I { function [|m|](); } class A { function [|<|>m|]() {} } class B extends A implements I {}`,
      'b.php': php`<?php class Sibling implements I { function [|M|]() {} } class Other { function m() {} }`,
      'c.php': php`<?php function f(I $i, ?B $b, Sibling $s, Other $o) { $i->[|m|](); $b?->[|M|](); $s->[|m|](...); $o->m(); $i->m; }`,
    }));

  it("leaves a parent's private member alone, and a child's too", async () => {
    const source = (own, child) => php`<?php
      class A { private function ${own('<|>')}() {} function f(B $b, $x) { $this->${own('')}(); $b->${own('')}(); } }
      class B extends A { function ${child('<|>')}() { $this->${child('')}(); } }`;
    const [marked, plain] = [(cursor) => `[|${cursor}m|]`, () => 'm'];
    await check(source(marked, plain));
    await check(source(plain, marked));
  });

  it('tells the three kinds apart', () =>
    check(php`<?php class A { static $[|<|>p|]; const p = 1; static function p() {} }
      A::$[|p|]; A::p; A::p(); A::$P; property_exists(A::class, '[|p|]'); /** @see A::$[|p|] */`));

  it('finds properties in strings that interpolate them', () =>
    check(
      php`<?php class A { public $[|<|>n|]; public A $a; } $o = new A; echo "$o->[|n|] {$o->a->[|n|]} $o->a->n", '$o->n', $o->{'[|n|]'};`,
    ));

  it('finds constants and cases', () =>
    check(
      php`<?php enum E { case [|O<|>n|]; const X = self::[|On|]; } /** @param E::[|On|] $e */ function f($e = E::[|On|]) { constant('E::[|On|]'); }`,
    ));

  it('finds callables', () =>
    check(
      php`<?php class A { static function [|<|>m#declaration|]() { $f = [static::class, '[|m#callable|]']; $f = __CLASS__ . '::[|m#callable|]'; } }
      class B { function m() {} }
      function f(A $a, B $b, $x) {
        return [[$a, '[|m#callable|]'], [A::class, '[|m#callable|]'], ['A', '[|m#callable maybe-text|]'], 'A::[|m#callable|]', method_exists($a, '[|m#callable|]'),
          [$b, 'm'], ['k', 'm'], [1, 'm'], 'm', 'B::m', [$x, '[|m#callable maybe-text|]']];
      }`,
      formOf,
    ));

  it("edits a trait's rule and not the calls of its alias", () =>
    check(
      php`<?php trait T { function [|<|>a#declaration|]() {} }
      class C { use T { [|a#trait-rule|] as b; } } $c = new C; $c->[|a#code|](); $c->b();`,
      formOf,
    ));

  it('treats an alias as a member of its own', () =>
    check(php`<?php trait T { function a() {} } class C { use T { a as [|b|]; } } class D extends C { function [|b|]() {} }
      $c = new C; $c->a(); $c->[|<|>b|]();`));

  it('ties the two sides of insteadof', () =>
    check(
      php`<?php trait T { function [|<|>a|]() {} } trait U { function [|a|]() {} } class C { use T, U { T::[|a|] insteadof U; U::[|a|] as b; } }`,
    ));

  it("follows a trait's private member into its users, and a user's member into the trait", async () => {
    await check(
      php`<?php trait T { private $[|<|>p|]; } class C { use T; function f() { $this->[|p|]; } } class D extends C { private $p; }`,
    );
    await check(
      php`<?php trait T { function f() { $this->[|m|](); } } class C { use T; private function [|<|>m|]() {} }`,
    );
    await check(
      php`<?php trait T { function f() { $this->[|m#undeclared|](); } } class C { use T; function [|<|>m|]() {} } class D { use T; function m() {} }`,
    );
  });

  it("doubts a trait's call whichever of its users is asked about", () =>
    check(
      php`<?php trait T { function f() { $this->[|m#undeclared|](); } } class C { use T; function m() {} } class D { use T; function [|<|>m|]() {} }`,
    ));

  it('takes a promoted property as a parameter, a local and a label too', () =>
    check(
      php`<?php class A {
        /** @param int $[|n#promoted-variable|] */
        function __construct(public int $[|<|>n#promoted-parameter|]) { echo $[|n#promoted-variable|], $this->[|n#code|]; }
        function set($n) {}
      }
      class B extends A {} class C extends A { function __construct($n) { parent::__construct([|n#named-argument|]: $n); } }
      #[A([|n#named-argument|]: 1)] function f($c) {
        (new B([|n#named-argument|]: 1))->set(n: 2); new C(n: 1); new class([|n#named-argument|]: 1) extends A {}; new $c([|n#named-argument unknown-receiver|]: 1);
      }`,
      formOf,
    ));

  it('finds the named arguments of a parameter, through overrides', () =>
    check(php`<?php class A { function m($n) {} function o($n) {} } class B extends A { function m($n) {} } function m($n) {}
      (new A)->m([|<|>n|]: 1); (new B)->m([|n|]: 1); (new A)->o(n: 1); m(n: 1);`));

  it('counts `new` as a call of the constructor', () =>
    check({
      'a.php': php`<?php class A { function [|__con<|>struct|]() {} } class B extends A {} class C extends A { function __construct() { parent::[|__construct|](); } }`,
      'b.php': php`<?php new [|B|]; new C; new Missing; #[C, [|A|]] function f() {}`,
    }));

  it('finds a method however the code around its name is laid out', () =>
    check({
      'T.php': php`<?php trait T { function &[|<|>café|]() {} } class C { use T; }`,
      'a.php': php`<?php (new C)-> /* why */ [|café|] ();`,
      'b.php': `<?php (new C)-> // why\r\n\t[|CAFé|]();`,
      'c.php': php`<?php class D { use T {[|café|] as x;} }`,
      'd.php': php`<?php trait U { function x() {} } class E extends C { use U { x as public [|café|]; } }`,
      'e.php': php`<?php /** @method static self[] [|café|]() */ class F extends C {}`,
      'f.php': php`<?php class G extends C { /** Like {@see [|café|]()}. */ function x() { café($café); } }`,
    }));

  it('finds magic members from their tags', () =>
    check(php`<?php /** @method int [|size|]() */ class A {} class B extends A {} (new B)->[|si<|>ze|]();`));

  it('says why an occurrence is risky', () =>
    check(php`<?php interface Shape {} class A implements Shape { function [|<|>m|]() {} } class B implements Shape { function m() {} } class Proxy { function __call($n, $a) {} }
      function f($x, A|B $either, Shape $shape, A $a, B $b, Proxy $proxy, Missing $missing, string $name, A|false $maybe) {
        $x->[|m#unknown-receiver|](); $missing->[|m#missing-class|](); $either->[|m#union-receiver|](); $maybe->[|m|]();
        $shape->[|m#undeclared|](); $proxy->[|m#magic|]();
        $a->[|$name#dynamic-name|](); $b->$name(); $other = 'o'; $a->$other();
        if (rand()) $x = $a;
        $x->[|m#likely-receiver|]();
      }`));

  it('knows where a family reaches', async () => {
    const origins = async (files) =>
      [...(await search(files)).target.family.declarations.values()].map(
        ({ className, origin }) => `${className} ${origin}`,
      );

    expect(await origins(php`<?php class A implements Countable { function co<|>unt(): int {} }`)).toContain(
      'Countable builtin',
    );
    expect(
      await origins({
        'composer.json': {},
        'vendor/acme/x/Base.php': php`<?php class Base { function m() {} }`,
        'a.php': php`<?php class A extends Base { function <|>m() {} }`,
      }),
    ).toEqual(['A project', 'Base vendor']);
    expect((await search(php`<?php class A extends Missing { function <|>m() {} }`)).target.family.isFullyKnown).toBe(
      false,
    );
  });

  it('ends on a hierarchy with a cycle', () =>
    check(php`<?php class A extends B { function [|<|>m|]() {} } class B extends A { function [|m|]() {} }`));
});

describe('a list of references', () => {
  const files = {
    'a.php': php`<?php class A { function <|>m() {} }`,
    'b.php': `<?php\r\n$é = new A; $é->m();\r\n$x->m();`,
  };

  it('gives lines and byte columns, and counts the risky ones', async () => {
    const { finder, analysis, offset } = await projectAtCursor(files);

    const list = await referencesAt(finder, analysis, offset, {});

    expect(list.riskyCount).toBe(1);
    expect(list.files[1].places).toMatchObject([{ line: 1, column: 18, lineText: '$é = new A; $é->m();' }]);
  });

  it('keeps to the scope, and to the buffer', async () => {
    const { finder, analysis, offset, names } = await projectAtCursor(files);

    const list = await referencesAt(finder, analysis, offset, { scope: { has: () => false } });

    expect(names(list.files.map(({ path }) => path))).toEqual(['a.php']);
  });

  it('can be cancelled', async () => {
    const { finder, analysis, offset } = await projectAtCursor(files);

    await expect(referencesAt(finder, analysis, offset, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });
});

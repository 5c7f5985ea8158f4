import { describe, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { completing } from './completing.js';

const FILES = {
  'Cart.php': php`<?php
    class Base {
      protected int $id;
      private int $secret;
      public function __construct() {}
      protected function touch(): static {}
    }
    class Cart extends Base {
      const MAX = 9;
      public static int $count;
      public string $owner;
      private array $lines;
      /** Puts an article in. */
      public function add(string $sku, int $times = 1): static {}
      /** @deprecated */
      public function append() {}
      public static function make(): static {}
    }
    class Gift extends Cart { public function wrap(): void {} }`,
  'Finder.php': php`<?php
    /** @template T */
    interface Finder { /** @return T */ function first(); /** @return list<T> */ function all(); /** @param callable(T): void $do */ function each($do); }`,
  'Repo.php': php`<?php
    /** @template T
     * @implements Finder<T> */
    abstract class Repo implements Finder { function first() {} }
    /** @extends Repo<Gift> */
    class Gifts extends Repo {}`,
};
const PUBLIC = ['owner', 'add', 'make', 'append'];
const inFunction = (code) => `<?php function f(Cart $c, Gift $g, Gifts $gifts, $any) {\n${code}\n}`;

describe('member completion', () => {
  it.each([
    ['before a closing brace', '$c-><|>'],
    ['before an if', '$c-><|>\nif ($any) { return; }'],
    ['before a variable', '$c-><|>\n$next = 1;'],
    ['before a call', '$c-><|>\nstrlen("a");'],
    ['after a nullsafe arrow', '$c?-><|>'],
    ['on a line of its own', '$c\n  // why\n  -><|>'],
    ['in a string', 'echo "{$c-><|>}";'],
    ['in a string that is cut off', 'echo "a {$c-><|>\necho "b";'],
    ['in a heredoc', 'echo <<<X\n{$c-><|>}\nX;'],
    ['in a condition that is cut off', 'if ($c-><|>\n  echo 1;\n}'],
    ['in an argument that is cut off', 'g([\n  "a" => h($c-><|>\n  "b" => 2,\n]);'],
    ['after multibyte text', "$é = 'à😀'; $c-><|>"],
    ['inside a name', '$c-><|>add("a");'],
  ])('lists public members %s', async (_, code) => {
    expect(await completing(FILES).names(inFunction(code))).toEqual(PUBLIC);
  });

  it('offers only properties in a string without braces', async () => {
    expect(await completing(FILES).names(inFunction('echo "$c-><|>";'))).toEqual(['owner']);
  });

  it('describes a method, with a snippet for its required parameters', async () => {
    const source = inFunction('$c->ad<|>');
    const add = await completing(FILES).find(source, 'add');
    expect(add).toMatchObject({ type: 'method', label: 'add', snippet: 'add(${1:\\$sku})${0}' });
    expect(add.shortDescription).toMatch(/^pub add\(string \$sku, int \$times = 1\): /);
    expect(add.documentation).toContain('Puts an article in.');
    expect(source.slice(add.range.start, add.range.end)).toBe('ad');
  });

  it('describes a member anew when its receiver or an ancestor changes', async () => {
    const { find, write } = completing(FILES);
    const synopsis = async (item) => {
      const source = `<?php /** @extends Repo<${item}> */ class Mine extends Repo { function f() { $this->fi<|> } }`;
      return (await find(source, 'first')).shortDescription;
    };
    expect([await synopsis('Gift'), await synopsis('Cart')]).toEqual(['pub first(): Gift', 'pub first(): Cart']);
    write({ 'Finder.php': '<?php /** @template T */ interface Finder { /** @return ?T */ function first(); }' });
    expect(await synopsis('Cart')).toBe('pub first(): ?Cart');
  });

  it('gives no snippet before brackets', async () => {
    expect((await completing(FILES).find(inFunction('$c->a<|>d("a");'), 'add')).snippet).toBeUndefined();
  });

  it('shows private members only inside their class', async () => {
    const { names } = completing(FILES);
    const inside = await names(
      '<?php class Mine extends Cart { private $own; function f(Mine $other) { $other-><|> } }',
    );
    expect(inside).toEqual(expect.arrayContaining(['own', 'id', 'touch']));
    expect(inside.filter((name) => ['secret', 'lines'].includes(name))).toEqual([]);
  });

  it("gives a trait's private members to the nearest class that uses it, under its rules", async () => {
    const { names } = completing({
      'T.php': php`<?php
        trait Inner { private function deep() {} }
        trait Outer { use Inner; private function near() {} function open() {} }
        trait Old { private function gone() {} }
        class Top { use Old, Inner; }`,
    });
    const mine = 'class Mine extends Top { use Outer { open as private; near as public shown; }';
    expect((await names(`<?php ${mine} function f() { $this-><|> } }`)).sort()).toEqual([
      'deep',
      'f',
      'near',
      'open',
      'shown',
    ]);
    expect((await names(`<?php ${mine} } (new Mine)-><|>`)).sort()).toEqual(['shown']);
  });

  it('keeps the members declared below a line that is cut off', async () => {
    const source =
      '<?php class A {\n  function f(A $a) {\n    if ($a->x<|>\n      g();\n    }\n  }\n\n  private function xLater() {}\n}';
    expect(await completing().names(source)).toEqual(['xLater']);
  });

  it('lists static members after colons, and instance methods after parent', async () => {
    const { names, find } = completing(FILES);
    expect((await names('<?php Cart::<|>')).sort()).toEqual(['$count', 'MAX', 'class', 'make']);
    expect((await find('<?php Cart::$c<|>', '$count')).range).toEqual({ start: 12, end: 14 });
    expect(await names('<?php class A extends Base { function f() { parent::<|> } }', 'method')).toEqual([
      '__construct',
      'touch',
    ]);
    expect(await names('<?php class A extends Base { static function f() { parent::<|> } }', 'method')).toEqual([]);
  });

  it('tells the cases of an enum from the members of a case', async () => {
    const { names } = completing({ 'S.php': '<?php enum Size: int { case Big = 1; function label() {} }' });
    expect(await names('<?php Size::<|>', 'enum')).toEqual(['Big']);
    expect((await names('<?php Size::Big-><|>', 'enum', 'property')).sort()).toEqual(['name', 'value']);
  });

  it('includes traits, tags, mixins and object shapes', async () => {
    const { names } = completing({
      'M.php': php`<?php
        trait Soft { function restore() {} }
        class Query { function where() {} }
        /**
         * @property int $id
         * @method void save()
         * @mixin Query
         */
        class Model { use Soft; static function __callStatic($name, $arguments) {} }`,
    });
    expect((await names('<?php (new Model)-><|>')).sort()).toEqual(['__callStatic', 'id', 'restore', 'save', 'where']);
    expect(await names('<?php Model::wh<|>')).toEqual(['where']);
    expect(await names('<?php Model::re<|>')).toEqual([]);
    expect(await names('<?php /** @param object{id: int} $o */ function f($o) { $o-><|> }')).toEqual(['id']);
  });

  it.each([
    ['a static return', '$g->add("a")->wr<|>'],
    ['an inherited generic docblock', '$gifts->first()->wr<|>'],
    ['foreach over a generic', 'foreach ($gifts->all() as $one) { $one->wr<|> }'],
    ['a closure parameter', '$gifts->each(function ($one) { $one->wr<|> });'],
    ['an early return', 'if (!$any instanceof Gift) return; $any->wr<|>'],
  ])('follows %s', async (_, code) => {
    expect(await completing(FILES).names(inFunction(code))).toEqual(['wrap']);
  });
});

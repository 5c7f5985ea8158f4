import { describe, expect, it } from 'vitest';
import { planOfMove, planOfRename } from '../../support/moves.js';
import { php } from '../../support/php.js';
import { editorOn, refactor } from '../../support/refactor.js';

const SHOP = {
  'src/Shop/Cart.php': php`<?php namespace App\Shop; class Cart { const MAX = 1; }`,
  'src/Shop/Item.php': php`<?php namespace App\Shop; class Item {}`,
};
const moveCart = (files) => planOfMove({ ...SHOP, ...files }, 'src/Shop/Cart.php', 'src/Sale/Cart.php');
const renameCart = (files) => planOfRename({ ...SHOP, ...files }, 'class', 'App\\Shop\\Cart', 'App\\Shop\\Basket');
const moveShop = (files) => planOfMove({ ...SHOP, ...files }, 'src/Shop', 'src/Sale');

describe('a full name in text', () => {
  it.each([
    ['a.php', php`<?php route('App\Shop\Cart@show');`],
    ['a.php', php`<?php query("SELECT c FROM App\\Shop\\Cart c WHERE c.id = $id");`],
    ['a.php', php`<?php write("<?php\nApp\\Shop\\Cart\n");`],
    ['a.php', `<?php eval(<<<'PHP'\n  return new \\App\\Shop\\Cart();\n  PHP);`],
    ['a.php', php`<?php $fields["\0App\Shop\Cart\0total"];`],
    ['a.php', php`<?php check('/^App\\\\Shop\\\\Cart\\:/');`],
    ['a.php', php`<?php call('App\Shop\Cart' . '::' . $method);`],
    ['a.php', php`<?php /** @ORM\OneToOne(targetEntity="App\Shop\Cart") */ class A {}`],
    ['a.blade.php', php`@inject('cart', 'App\Shop\Cart')`],
    ['a.blade.php', php`@use('App\Shop\Cart') {{ Cart::MAX }}`],
    ['a.html.twig', php`{{ constant('App\\Shop\\Cart::MAX') }}`],
    ['services.yaml', 'services:\n  App\\Shop\\Cart: ~\n'],
    ['services.yaml', php`arguments: ['@App\Shop\Cart']`],
    ['services.xml', php`<service class="App\Shop\Cart"/>`],
    ['phpstan-baseline.neon', php`message: '#^Method App\\Shop\\Cart\:\:add\(\)#'`],
    ['app.json', php`{"providers": ["App\\Shop\\Cart"]}`],
  ])('is followed in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveCart({ [name]: text });
    expect(changed[name]).toBe(text.replace('Shop', 'Sale'));
    expect(doubts).toEqual([]);
  });

  it.each([
    ['a.php', php`<?php f('App\Shop\Carts@show', 'Old\App\Shop\Cart@show', 'Cart'); // App\Shop\Cart`],
    ['a.php', php`<?php new ('App\\Shop\\' . $kind . 'Handler');`],
    ['CHANGELOG.md', php`Added App\Shop\Cart`],
    ['a.yaml', php`title: Cart # App\Shop\Cart`],
    ['a.twig', php`{# App\Shop\Cart #} Your Cart`],
  ])('is something else in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveCart({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, []]);
  });

  it('is a doubt in serialised data, and its fix mends the length', async () => {
    const { changed, fixed, doubts } = await renameCart({ 'a.php': php`<?php load('O:13:"App\Shop\Cart":0:{}');` });
    expect([changed['a.php'], doubts]).toEqual([undefined, ['a.php:1']]);
    expect(fixed['a.php']).toBe(php`<?php load('O:15:"App\Shop\Basket":0:{}');`);
  });

  it('is a doubt in a file outside the chosen filesystem, with all its edits as the fix', async () => {
    const files = { ...SHOP, 'local.php': '<?php\nuse App\\Shop\\Cart;\nnew Cart;' };
    const { changed, fixed, doubts } = await planOfMove(files, 'src/Shop/Cart.php', 'src/Shop/Bag.php', ['local.php']);
    expect([changed['local.php'], doubts]).toEqual([undefined, ['local.php:2']]);
    expect(fixed['local.php']).toBe('<?php\nuse App\\Shop\\Bag;\nnew Bag;');
  });
});

describe('a namespace', () => {
  const PREFIXES = [
    ['a.php', php`<?php new ('App\\Shop\\' . $kind);`],
    ['a.php', php`<?php new ("App\\Shop\\{$kind}");`],
    ['a.php', php`<?php new (sprintf('App\Shop\%s', $kind));`],
    ['a.php', php`<?php new ('App\Shop\Ca' . $rest);`],
    ['a.php', php`<?php class A { const PREFIX = 'App\\Shop\\'; }`],
    ['doctrine.yaml', php`prefix: App\Shop`],
    ['services.yaml', 'App\\Shop\\:\n  autowire: true'],
  ];

  it.each(PREFIXES)('is followed when it moves whole, in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveShop({ [name]: text });
    expect([changed[name], doubts]).toEqual([text.replace('Shop', 'Sale'), []]);
  });

  it.each(PREFIXES)('is a doubt when one class leaves it, in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveCart({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, [`${name}:1`]]);
  });

  it.each([
    ['a.php', php`<?php new ('App\Shop' . $rest);`],
    ['a.php', php`<?php new ('App\\' . 'Shop\\' . $kind);`],
    ['a.vue', php`post({ type: 'App\\Shop\\Cart' })`],
  ])('is a doubt even when it moves whole, in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveShop({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, [`${name}:1`]]);
  });

  it('is a doubt when its folder moves and something else stays in it', async () => {
    const { doubts } = await moveShop({
      'lib/Gift.php': php`<?php namespace App\Shop; class Gift {}`,
      'a.php': php`<?php new ('App\\Shop\\' . $kind);`,
    });
    expect(doubts).toEqual(['a.php:1']);
  });

  it.each([
    [php`use App\Shop; new Shop\Cart;`, php`use App\Sale; new Sale\Cart;`],
    [php`use App\Shop as S; new S\Cart;`, php`use App\Sale as S; new S\Cart;`],
    [php`use App\Shop; use B\Sale; new Shop\Cart;`, php`use App\Sale as Shop; use B\Sale; new Shop\Cart;`],
    [php`use App\Shop\{Cart, Item};`, php`use App\Sale\{Cart, Item};`],
    [php`use App\Shop;`, php`use App\Sale;`],
  ])('takes its import along: %s', async (before, after) => {
    expect((await moveShop({ 'a.php': `<?php ${before}` })).changed['a.php']).toBe(`<?php ${after}`);
  });

  const FACTORY = php`<?php namespace App\Shop; class Cart { function make($k) { return new (__NAMESPACE__ . '\\' . $k); } }`;

  it('makes __NAMESPACE__ a doubt where a name is built on it and its file leaves', async () => {
    const { fixed, doubts } = await moveCart({ 'src/Shop/Cart.php': FACTORY });
    expect(doubts).toEqual(['src/Shop/Cart.php:1']);
    expect(fixed['src/Sale/Cart.php']).toContain(php`new ('App\Shop' . '\\' . $k)`);
  });

  it('makes __NAMESPACE__ a doubt in a neighbour that stays', async () => {
    const { doubts } = await moveCart({ 'src/Shop/Item.php': FACTORY.replace('Cart', 'Item') });
    expect(doubts).toEqual(['src/Shop/Item.php:1']);
  });

  it('leaves __NAMESPACE__ alone where all moves together, or it is only printed', async () => {
    expect((await moveShop({ 'src/Shop/Cart.php': FACTORY })).doubts).toEqual([]);
    const printing = php`<?php namespace App\Shop; class Cart { function f() { echo __NAMESPACE__; } }`;
    expect((await moveCart({ 'src/Shop/Cart.php': printing })).doubts).toEqual([]);
  });
});

describe('a short name that changes', () => {
  it.each([
    php`@use('App\Shop\Cart') {{ Cart::MAX }} <x-a :max="Cart::MAX" /> @if ($a instanceof Cart) @endif`,
    php`@php use App\Shop\Cart; @endphp {{ (new Cart)->a }}`,
    php`<?php use App\Shop\Cart; ?> {{ Cart::MAX }}`,
    php`@use('App\Shop\{Cart, Item}') {{ Cart::MAX }}`,
  ])('is followed in a Blade file that imports it: %s', async (text) => {
    const prose = `<h1>Cart</h1> {{ __('Cart') }} {{ $a->Cart }}`;
    const { changed, doubts } = await renameCart({ 'a.blade.php': text + prose });
    expect([changed['a.blade.php'], doubts]).toEqual([text.replaceAll('Cart', 'Basket') + prose, []]);
  });

  it.each([
    ['a.php', php`<?php register('Cart');`],
    ['a.php', php`<?php route('Cart@show');`],
    ['a.php', php`<?php route('Shop\Cart@show');`],
    ['a.php', php`<?php eval('return new Cart();');`],
    ['a.php', php`<?php new ($namespace . '\Cart');`],
    ['a.php', php`<?php write('} catch (Cart $e) {');`],
    ['a.php', php`<?php write('function pay(int $n, ?Cart $cart) {');`],
    ['a.blade.php', '{{ Cart::MAX }}'],
    ['a.yaml', 'model: Cart'],
  ])('is a doubt in %s: %s', async (name, text) => {
    const { changed, fixed, doubts } = await renameCart({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, [`${name}:1`]]);
    expect(fixed[name]).toBe(text.replace('Cart', 'Basket'));
  });

  it.each([
    ['a.php', php`<?php echo 'Cart', __('Cart'), $a['Cart']; show('Your Cart is empty'); $t = 'Cart'; echo $t;`],
    ['a.php', php`<?php throw new Exception('Cart::add() failed');`],
    ['a.blade.php', php`@use('Other\Cart') {{ Cart::MAX }}`],
    ['a.yaml', 'Cart: 1\nlabel: Cart\nhint: Your Cart'],
  ])('is something else in %s: %s', async (name, text) => {
    const { changed, doubts } = await renameCart({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, []]);
  });

  it('is read against the namespace of its route group', async () => {
    const routes = php`<?php
      Route::group(['namespace' => 'App\Shop'], fn () => Route::get('/', 'Cart@show'));
      Route::group(['namespace' => 'App\Admin'], fn () => Route::get('/', 'Cart@show'));`;
    const { changed, doubts } = await renameCart({
      'src/Admin/Cart.php': php`<?php namespace App\Admin; class Cart {}`,
      'routes.php': routes,
    });
    expect([changed['routes.php'], doubts]).toEqual([routes.replace('Cart@', 'Basket@'), []]);
  });
});

it("follows Doctrine's relation to a neighbour when either entity moves", async () => {
  const item = {
    'src/Shop/Item.php': php`<?php namespace App\Shop; class Item { #[One(targetEntity: 'Cart')] public $a; }`,
  };
  expect((await moveCart(item)).changed['src/Shop/Item.php']).toContain(php`targetEntity: 'App\Sale\Cart'`);
  const moved = await planOfMove({ ...SHOP, ...item }, 'src/Shop/Item.php', 'src/Item.php');
  expect(moved.changed['src/Item.php']).toContain(php`targetEntity: 'App\Shop\Cart'`);
  expect(await moveShop(item)).toMatchObject({
    doubts: [],
    changed: { 'src/Sale/Item.php': expect.stringContaining("'Cart'") },
  });
});

describe('a global function or constant', () => {
  const HELPERS = { 'helpers.php': '<?php function tidy() {} const LIMIT = 1;' };
  const renameTidy = (files) => planOfRename({ ...HELPERS, ...files }, 'function', 'tidy', 'neat');
  const renameLimit = (files) => planOfRename({ ...HELPERS, ...files }, 'constant', 'LIMIT', 'TOP');

  it("is followed in Blade's PHP, and not in its prose, members or scripts", async () => {
    const rest = ' tidy() {{ $a->tidy() }} <script>tidy()</script>';
    const { changed, doubts } = await renameTidy({ 'a.blade.php': `{{ 'a'.tidy($a) }}${rest}` });
    expect([changed['a.blade.php'], doubts]).toEqual([`{{ 'a'.neat($a) }}${rest}`, []]);
  });

  it('is followed in a string that is only ever called', async () => {
    const { changed, doubts } = await renameTidy({ 'a.php': "<?php function f() { $f = 'tidy'; return $f(); }" });
    expect([changed['a.php'], doubts]).toEqual(["<?php function f() { $f = 'neat'; return $f(); }", []]);
  });

  it("is a doubt as a hook's callback, and not as its name or a method", async () => {
    const { fixed, doubts } = await renameTidy({
      'a.php': "<?php\nadd_action('tidy', [$a, 'tidy']);\nadd_action('init', 'tidy');",
    });
    expect(doubts).toEqual(['a.php:3']);
    expect(fixed['a.php']).toContain("('init', 'neat')");
  });

  it.each([
    ['a.twig', "{{ constant('LIMIT') }}"],
    ['a.blade.php', "@if (defined('LIMIT') && $a > LIMIT) @endif"],
    ['a.yaml', 'size: !php/const LIMIT'],
    ['phpunit.xml', '<const name="LIMIT" value="2"/>'],
  ])('is followed in %s: %s', async (name, text) => {
    const { changed, doubts } = await renameLimit({ [name]: text });
    expect([changed[name], doubts]).toEqual([text.replaceAll('LIMIT', 'TOP'), []]);
  });

  it('is not a word that only has a backslash beside it', async () => {
    const { changed, doubts } = await renameTidy({ 'a.php': php`<?php f('/tidy\./', 'C:\tidy now', 'tidy\'s');` });
    expect([changed['a.php'], doubts]).toEqual([undefined, []]);
  });

  it('is not a setting or a word of SQL', async () => {
    const { changed, doubts } = await renameLimit({
      'a.php': "<?php f(getenv('LIMIT'), 'SELECT a LIMIT 1');",
      '.env': 'LIMIT=1',
    });
    expect([Object.keys(changed), doubts]).toEqual([['helpers.php'], []]);
  });
});

describe('what a framework derives from a name', () => {
  const model = (body = '') => ({
    'src/Models/OrderLine.php': `<?php\nnamespace App\\Models;\nclass OrderLine extends \\Illuminate\\Database\\Eloquent\\Model\n{\n${body}}\n`,
  });
  const renameModel = (files) => planOfRename(files, 'class', 'App\\Models\\OrderLine', 'App\\Models\\Row');
  const TABLE = "    protected $table = 'order_lines';\n";

  it("keeps a model's table and keys by its fixes", async () => {
    const { fixed, doubts } = await renameModel(
      model('    function notes() { return $this->hasMany(Note::class); }\n'),
    );
    expect(doubts).toHaveLength(2);
    expect(fixed['src/Models/Row.php']).toContain(
      `{\n${TABLE}\n    function notes() { return $this->hasMany(Note::class, 'order_line_id'); }`,
    );
  });

  it('has no doubt about a model that names its table', async () => {
    expect((await renameModel(model(TABLE))).doubts).toEqual([]);
  });

  it('doubts a model and its factory or policy when only one of them is renamed', async () => {
    const files = {
      ...model(TABLE),
      'database/OrderLineFactory.php': php`<?php namespace Database\Factories; class OrderLineFactory {}`,
      'src/Policies/OrderLinePolicy.php': php`<?php namespace App\Policies; class OrderLinePolicy {}`,
    };
    expect((await renameModel(files)).reasons).toEqual([
      expect.stringContaining('Factory'),
      expect.stringContaining('Policy'),
    ]);
    const policy = await planOfMove(files, 'src/Policies/OrderLinePolicy.php', 'src/Policies/Rules.php');
    expect(policy.doubts).toEqual(['src/Policies/OrderLinePolicy.php:1']);
  });

  it.each([
    ['#[ORM\\Entity]', 1],
    ["#[ORM\\Entity] #[ORM\\Table(name: 'cart')]", 0],
    ['/** @ORM\\Entity */', 1],
  ])('doubts the table of an entity with %s: %d', async (header, count) => {
    const source = php`<?php namespace App\Shop; use Doctrine\ORM\Mapping as ORM; ${header} class Cart {}`;
    expect((await renameCart({ 'src/Shop/Cart.php': source })).doubts).toHaveLength(count);
  });

  it("offers to rename a trait's boot method", async () => {
    const { fixed } = await renameCart({
      'src/Shop/Cart.php': php`<?php namespace App\Shop; trait Cart { function bootCart() {} function fillCart() {} }`,
    });
    expect(fixed['src/Shop/Basket.php']).toContain('trait Basket { function bootBasket() {} function fillCart() {} }');
  });

  it("offers to rename a component's tags", async () => {
    const { fixed } = await planOfMove(
      {
        'src/View/Components/TextInput.php': php`<?php namespace App\View\Components; class TextInput {}`,
        'a.blade.php': '<x-text-input class="text-input"></x-text-input><x-text-input-2 />',
      },
      'src/View/Components/TextInput.php',
      'src/View/Components/Forms/Field.php',
    );
    expect(fixed['a.blade.php']).toBe('<x-forms.field class="text-input"></x-forms.field><x-text-input-2 />');
  });
});

it('takes the file along when a class is renamed at the cursor', async () => {
  const changed = await refactor(
    'rename',
    { 'src/Cart.php': '<?php namespace App; class <|>Cart {}' },
    { name: 'Basket' },
  );
  expect(changed).toEqual({ 'src/Cart.php': null, 'src/Basket.php': '<?php namespace App; class Basket {}' });
});

it('doubts a rename that leaves the name of an autoloaded file behind', async () => {
  const { reasons } = await planOfRename(SHOP, 'class', 'App\\Shop\\Cart', 'App\\Shop\\Basket', {});
  expect(reasons).toEqual([expect.stringContaining('the file keeps its name')]);
});

it('doubts the other files that use a class whose name is being fixed', async () => {
  const editor = await editorOn({
    'src/Bill.php': '<?php namespace App; class Old {}',
    'main.php': '<?php\nnew App\\Old;',
  });
  const reply = await editor.call('transform', { ...editor.buffer, transform: 'fix_namespace_class_name' });
  expect(JSON.stringify(reply)).toMatch(/main\.php:2: .*which gets another name/);
});

it('fixes a namespace so that bare names keep their meaning, or find one', async () => {
  const changed = await refactor(
    'transform',
    {
      'src/Billing/Bill.php':
        '<?php\nnamespace App;\n\nclass Old { function f(): Old { return Tax::RATE + Line::SUM; } }\n',
      'src/Billing/Line.php': php`<?php namespace App\Billing; class Line {}`,
      'src/Tax.php': '<?php namespace App; class Tax {}',
    },
    { transform: 'fix_namespace_class_name' },
  );
  expect(changed['src/Billing/Bill.php']).toBe(
    '<?php\nnamespace App\\Billing;\n\nuse App\\Tax;\n\nclass Bill { function f(): Bill { return Tax::RATE + Line::SUM; } }\n',
  );
});

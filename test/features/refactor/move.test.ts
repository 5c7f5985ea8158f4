import { describe, expect, it } from 'vitest';
import { lacks } from '../../support/php.js';
import { editorOn } from '../../support/refactor.js';
import { outputOf } from '../../support/run-php.js';

const CART = {
  'src/Shop/Cart.php': '<?php\nnamespace App\\Shop;\n\nclass Cart {}\n',
  'src/Shop/Item.php': '<?php\nnamespace App\\Shop;\n\nclass Item {}\n',
};

async function move(files, from = 'src/Shop/Cart.php', to = 'src/Sale/Cart.php') {
  const editor = await editorOn({ ...CART, ...files });
  return editor.run('move_class', { source_path: from, dest_path: to, confirmed: true });
}

it.each([
  ['use App\\Shop\\{Cart, Item};\nnew Cart;', 'use App\\Sale\\Cart;\nuse App\\Shop\\{Item};\nnew Cart;'],
  ['use App\\{Shop\\Cart as Basket};\nnew Basket;', 'use App\\{Sale\\Cart as Basket};\nnew Basket;'],
  ['use App\\Shop\\{Cart};\nnew Cart;', '\nuse App\\Sale\\Cart;\n\nnew Cart;'],
  ['use App\\Shop;\nnew Shop\\Cart; new Shop\\Item;', 'use App\\Shop;\nnew App\\Sale\\Cart; new Shop\\Item;'],
  [
    'namespace App;\nnew namespace\\Shop\\Cart; new \\App\\Shop\\CART;',
    'namespace App;\nnew namespace\\Sale\\Cart; new \\App\\Sale\\Cart;',
  ],
  [
    'namespace App\\Shop;\n\n/** @var list<Cart> */\n$a = [];',
    'namespace App\\Shop;\n\nuse App\\Sale\\Cart;\n\n/** @var list<Cart> */\n$a = [];',
  ],
  [
    "f('App\\Shop\\Cart', \"\\\\App\\\\Shop\\\\Cart::m\", 'Cart');",
    "f('App\\Sale\\Cart', \"\\\\App\\\\Sale\\\\Cart::m\", 'Cart');",
  ],
  ["namespace App\\Shop;\nf(__NAMESPACE__ . '\\Cart');", "namespace App\\Shop;\nf('App\\Sale\\Cart');"],
])('follows %s', async (before, after) => {
  expect((await move({ 'use.php': `<?php\n${before}\n` }))['use.php']).toBe(`<?php\n${after}\n`);
});

it('keeps the old name as an alias where the new one is taken', async () => {
  const changed = await move(
    { 'use.php': '<?php\nuse App\\Shop\\Cart;\nuse Other\\basket;\nnew Cart;' },
    undefined,
    'src/Sale/Basket.php',
  );
  expect(changed['use.php']).toBe('<?php\nuse App\\Sale\\Basket as Cart;\nuse Other\\basket;\nnew Cart;');
});

it('qualifies global classes when one enters a namespace', async () => {
  const changed = await move(
    {
      'lib/Day.php': '<?php\n\nclass Day extends DateTime { const A = PHP_EOL; function f() { return strlen(""); } }\n',
    },
    'lib/Day.php',
    'src/Day.php',
  );
  expect(changed['src/Day.php']).toBe(
    '<?php\n\nnamespace App;\n\nclass Day extends \\DateTime { const A = PHP_EOL; function f() { return strlen(""); } }\n',
  );
});

it('moves a folder with all that is in it, and leaves a longer name alone', async () => {
  const changed = await move(
    {
      'src/Shop/note.txt': 'x',
      'src/Shopping/A.php': '<?php namespace App\\Shopping; class A extends \\App\\Shop\\Item {}',
    },
    'src/Shop',
    'src/Sale',
  );
  expect(changed).toMatchObject({
    'src/Sale/note.txt': 'x',
    'src/Shop/Item.php': null,
    'src/Shopping/A.php': '<?php namespace App\\Shopping; class A extends \\App\\Sale\\Item {}',
  });
});

it('changes only the case of a name', async () => {
  expect(await move({}, undefined, 'src/Shop/CART.php')).toEqual({
    'src/Shop/Cart.php': null,
    'src/Shop/CART.php': '<?php\nnamespace App\\Shop;\n\nclass CART {}\n',
  });
});

it('refuses an existing target', () =>
  expect(move({}, undefined, 'src/Shop/Item.php')).rejects.toThrow('already exists'));

describe.skipIf(lacks('php'))('in PHP', () => {
  it('a moved class keeps its old neighbours, though the new namespace has namesakes', async () => {
    const editor = await editorOn({
      'src/Shop/Cart.php':
        '<?php\nnamespace App\\Shop;\n\nclass Cart { function total() { return Item::PRICE + tax() + FEE; } }\n',
      'src/Shop/Item.php':
        '<?php\nnamespace App\\Shop;\n\nclass Item { const PRICE = 100; static function cart() { return new Cart(); } }\n',
      'src/Sale/Item.php': '<?php\nnamespace App\\Sale;\n\nclass Item { const PRICE = 0; }\n',
      'src/Shop/functions.php': '<?php\nnamespace App\\Shop;\n\nconst FEE = 3;\nfunction tax() { return 20; }\n',
    });
    const main = String.raw`<?php spl_autoload_register(fn ($c) => require 'src/' . strtr(substr($c, 4), '\\', '/') . '.php');
      require 'src/Shop/functions.php'; $cart = App\Shop\Item::cart(); echo $cart::class, $cart->total();`;
    await editor.run('move_class', {
      source_path: 'src/Shop/Cart.php',
      dest_path: 'src/Sale/Basket.php',
      confirmed: true,
    });
    expect(outputOf(main, editor.root)).toBe('App\\Sale\\Basket123');
  });
});

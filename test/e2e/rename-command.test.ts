import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMPOSER } from '../support/lsp.js';
import { php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const CART = php`<?php namespace App\Shop; class Cart { const MAX = 1; public $items; function max() {} }`;
const HELPERS = php`<?php namespace App; const LIMIT = 2; function total() {}`;
const MAIN = php`<?php $cart = new App\Shop\Cart; echo $cart->max(), $cart->items, $cart::MAX, App\total(), App\LIMIT;`;

const project = (files = {}) =>
  sandbox({
    'composer.json': COMPOSER,
    'src/Shop/Cart.php': CART,
    'src/helpers.php': HELPERS,
    'main.php': MAIN,
    ...files,
  });

describe('the rename command', () => {
  it('renames members, functions and constants by their names', async () => {
    const box = project();

    for (const args of [
      ['App\\Shop\\Cart::MAX', 'MOST'],
      ['App\\Shop\\Cart::max', 'largest'],
      ['src/Shop/Cart.php::$items', '$lines'],
      ['App\\total', 'sum'],
      ['\\App\\LIMIT', 'CAP'],
    ])
      expect(await box.run(['rename', ...args])).toMatchObject({ status: 0, stderr: '' });

    expect(box.read('main.php')).toContain('$cart->largest(), $cart->lines, $cart::MOST, App\\sum(), App\\CAP;');
  });

  it("takes a class's file along, and a namespace's folder", async () => {
    const box = project();

    expect((await box.run(['rename', 'App\\Shop\\Cart', 'Bag', '--dry-run', '--diff'])).stdout).toContain(
      '+++ b/src/Shop/Bag.php',
    );
    expect(box.read('main.php')).toBe(MAIN);

    await box.run(['rename', 'App\\Shop\\Cart', 'App\\Shop\\Old\\Bag']);
    await box.run(['rename', 'App\\Shop', 'Sale']);

    expect(box.read('src/Sale/Old/Bag.php')).toContain('namespace App\\Sale\\Old; class Bag');
    expect(box.read('main.php')).toContain('new App\\Sale\\Old\\Bag;');
    expect(existsSync(box.path('src/Shop'))).toBe(false);
  });

  it('renames the namespace of an autoload rule in composer.json, and moves nothing', async () => {
    const box = project({ 'a.blade.php': php`{{ \App::environment() }} {{ \App\Shop\Cart::MAX }}` });

    const { status, stderr } = await box.run(['rename', 'App', 'Acme\\Till']);

    expect([status, stderr]).toEqual([0, expect.stringContaining('composer dump-autoload')]);
    expect(JSON.parse(box.read('composer.json')).autoload['psr-4']).toEqual({ 'Acme\\Till\\': 'src/' });
    expect(box.read('src/Shop/Cart.php')).toContain('namespace Acme\\Till\\Shop;');
    expect(box.read('main.php')).toBe(MAIN.replaceAll('App', 'Acme\\Till'));
    expect(box.read('a.blade.php')).toBe(php`{{ \App::environment() }} {{ \Acme\Till\Shop\Cart::MAX }}`);
  });

  it('says why it cannot tell what is meant', async () => {
    const box = project({
      'src/Shop.php': '<?php namespace App; class Shop {}',
      'api/Kernel.php': '<?php class Kernel {}',
      'web/Kernel.php': '<?php class Kernel {}',
    });

    for (const [symbol, reason] of [
      ['Cart', 'There is no class, namespace, function or constant "Cart". Did you mean App\\Shop\\Cart?'],
      ['App\\Nope::add', 'There is no class "App\\Nope".'],
      ['App\\Shop\\Cart::items', 'has no method or constant "items". Did you mean'],
      ['App\\Shop', 'it is a class and a namespace. Add --type=class or --type=namespace'],
      ['Kernel', 'declared in api/Kernel.php and web/Kernel.php'],
      ['strlen', 'it belongs to PHP'],
    ])
      expect(await box.run(['rename', symbol, 'other'])).toMatchObject({
        status: 255,
        stderr: expect.stringContaining(reason),
      });

    await box.run(['rename', 'App\\Shop', 'Store', '--type=class']);
    await box.run(['rename', 'web/Kernel.php', 'Site']);
    expect([box.read('src/Store.php'), box.read('web/Site.php'), box.read('api/Kernel.php')]).toEqual([
      '<?php namespace App; class Store {}',
      '<?php class Site {}',
      '<?php class Kernel {}',
    ]);
  });
});

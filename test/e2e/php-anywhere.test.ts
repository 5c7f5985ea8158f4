import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lacks, php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const CART = php`<?php namespace App; class Cart { function add() {} }`;
const CALL = php`<?php (new App\Cart)->add();`;
const RENAME = ['references:member', 'App\\Cart', 'add', '--replace=put'];
const renamedAmong = (box, names) => names.filter((name) => box.read(name).includes('put()'));

describe('PHP outside .php files', () => {
  it('is edited in templates, Drupal modules and scripts, and checked', async () => {
    const files = {
      'views/cart.phtml': `<b><?= (new App\\Cart)->add() ?></b>`,
      'views/short.php': `<?xml version="1.0"?><?foreach ([new App\\Cart] as $cart):?><?$cart->add()?><?endforeach?>`,
      ...Object.fromEntries(['module', 'install', 'theme', 'profile', 'engine'].map((end) => [`shop.${end}`, CALL])),
      artisan: `#!/usr/bin/env php\n${CALL}`,
      'tools/report': `#!/usr/bin/php8.3 -q\n<?php\ndeclare(strict_types=1);\nnamespace App;\n(new Cart)->add();`,
      'bin/listed.cli': CALL,
    };
    const others = {
      '.profile': 'alias hello=\'echo "<?php broken(" | php\'\n',
      'debian/shop.install': 'usr/share/shop\n',
      'bin/deploy': '#!/bin/sh\ncat <<END\n<?php broken(\nEND\n',
    };
    const box = sandbox({
      'composer.json': '{"bin": ["bin/listed.cli", "bin/deploy"]}',
      'Cart.php': CART,
      ...files,
      ...others,
    });

    expect((await box.run(RENAME)).status).toBe(0);

    expect(renamedAmong(box, Object.keys(files))).toEqual(Object.keys(files));
    for (const args of [['check'], ['check', '.']])
      expect((await box.run([...args, '--severity=error'])).stdout).toContain(`${Object.keys(files).length + 1} files`);
    expect(await box.json(['check', '--severity=error'])).toEqual([]);
  });

  it('is found once a file that was passed over gets a shebang', async () => {
    const box = sandbox({ 'Cart.php': CART, 'bin/job': 'To do' });
    await box.run(['index:build']);

    box.write({ 'bin/job': `#!/usr/bin/env php\n${CALL}` });
    await box.run(RENAME);

    expect(renamedAmong(box, ['bin/job'])).toEqual(['bin/job']);
  });

  it('keeps the imports that Blade code uses', async () => {
    const template = (unused) =>
      `<?php\nuse App\\Paid;\nuse App\\Text;\nuse App\\Tone;\nuse function App\\money;\n${unused}?>\n` +
      '@if ($state instanceof Paid) {{ Text::title(money(1)) }} @endif <x-badge :tone="new Tone" /> Cart {{-- Cart --}}\n';
    const box = sandbox({ 'page.blade.php': template('use App\\Cart;\n') });

    await box.run(['check', '--fix']);

    expect(box.read('page.blade.php')).toBe(template(''));
  });
});

describe.skipIf(lacks('git'))('the git filesystem', () => {
  it('includes submodules and nested repositories, where a move is staged too', async () => {
    const box = sandbox({
      'Cart.php': CART,
      'sub/a.php': CALL,
      'sub/.gitignore': 'ignored.php',
      'sub/ignored.php': CALL,
    });
    const git = (folder, ...args) => execFileSync('git', args, { cwd: box.path(folder), env: box.env, stdio: 'pipe' });
    const commit = (folder) => {
      git(folder, 'init');
      git(folder, 'add', '.');
      git(folder, '-c', 'user.name=a', '-c', 'user.email=a@example.org', 'commit', '-m', 'First');
    };
    commit('sub');
    commit('.');
    box.write({ 'nested/b.php': CALL, 'nested/deeper/c.php': CALL });
    git('nested/deeper', 'init');
    git('nested', 'init');

    const { references } = await box.json(['references:member', 'App\\Cart', 'add']);
    await box.run(['class:move', 'sub/a.php', 'sub/z.php']);

    expect(references.map(({ file }) => file).sort()).toEqual(
      ['Cart.php', 'nested/b.php', 'nested/deeper/c.php', 'sub/a.php'].map(box.path),
    );
    expect(String(git('sub', 'ls-files'))).toBe('.gitignore\nz.php\n');
  });
});

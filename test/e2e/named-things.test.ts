import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { namesIn } from '../support/names.js';
import { php } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const EXAMPLE = join(CHECKOUT, 'examples/feature-flags');
const FLAGS = 'dark-mode = on\nnew-checkout = off\n';
const FILES = {
  'flags.ini': FLAGS,
  'src/Flags.php': php`
    <?php namespace App;
    class Flags { function allOn(array $names) {} function anyOn(array $names) {} function exists($name) {} function set(array $states) {} }
    class TestFlags extends Flags {}
    /** @mixin Flags */
    class Proxy {}
    class Lights { function allOn(array $names) {} }
  `,
  'src/page.php': php`
    <?php
    flag('dark-mode');
    echo 'dark-mode';
    (new App\Flags)->anyOn(['new-checkout', "dark-mode"]);
  `,
};

describe('a kind of name that an extension adds', () => {
  let box, names, end;
  beforeAll(async () => {
    box = sandbox(FILES, (cleanUp) => (end = cleanUp));
    await box.run(['extension:install', EXAMPLE]);
    await box.run(['index:build']);
    names = namesIn(box, 'src/scratch.php');
  });
  afterAll(() => end());

  it('is the one that the manual shows', () => {
    const manual = readFileSync(join(CHECKOUT, 'docs/named-things.md'), 'utf8');
    expect(manual).toContain(readFileSync(join(EXAMPLE, 'extension.js'), 'utf8'));
  });

  it.each([
    ["flag('<|>');", ['dark-mode', 'new-checkout']],
    ["if (flag('new<|>", ['new-checkout']],
    ['function page() {\n  flag("da<|>\n  echo "done";\n}', ['dark-mode']],
    ["flag('check<|>');", ['new-checkout']],
    ["flag($night ? 'da<|>' : null);", ['dark-mode']],
    ["flag('new<|>' . $suffix);", ['new-checkout']],
    ["(new App\\TestFlags)->allOn(['new-checkout', 'da<|>", ['dark-mode']],
    ["(new App\\Flags)->allOn(names: ['da<|>']);", ['dark-mode']],
    ["(new App\\Proxy)->allOn(['da<|>']);", ['dark-mode']],
    ["use App\\RequiresFlag; #[RequiresFlag('da<|>')] function page() {}", ['dark-mode']],
    ["(new App\\Flags)->set(['da<|>", ['dark-mode']],
    ["(new App\\Lights)->allOn(['da<|>']);", []],
    ["(new App\\Flags)->allOn(['da<|>' => 1]);", []],
    ["flag('dark-mode', 'da<|>');", []],
    ["flag($prefix . 'da<|>');", []],
    ["// flag('da<|>", []],
  ])('completes %s', async (code, expected) => expect(await names.offers(code)).toEqual(expected));

  it('jumps and hovers', async () => {
    expect(await names.jump("flag('new-ch<|>eckout');")).toBe('flags.ini: new-checkout = off');
    expect(await names.hover("flag('new-ch<|>eckout');")).toBe('flag new-checkout: off');
    expect(await names.jump("flag('new-ch<|>eckout' . $version);")).toBeUndefined();
  });

  it('has references, from a use and by name', async () => {
    const found = await namesIn(box, 'src/page.php').references("flag('dark|-mode");
    expect(found).toEqual(['flags.ini:1', 'src/page.php:2', 'src/page.php:4']);

    const { references } = await box.json(['references:name', 'flag', 'new-checkout', '--filesystem=simple']);
    expect(references.map(({ file }) => file)).toEqual([box.path('src/page.php')]);
    expect((await box.run(['references:name', 'flog', 'x'])).stderr).toContain('There is no kind "flog"');
  });

  it('is reported where it is unknown, unless the file tests for it or only begins it', async () => {
    expect(await names.unknown("flag('drak-mode');")).toEqual([
      'There is no flag "drak-mode". Did you mean "dark-mode"?',
    ]);
    expect(await names.unknown("if ((new App\\Flags)->exists('beta')) flag('beta');")).toEqual([]);
    expect(await names.unknown('flag("new-" . $page); flag("new-$page");')).toEqual([]);
  });

  it('follows its file from one call to the next', async () => {
    box.write({ 'flags.ini': `${FLAGS}beta = on\n` });
    expect(await names.unknown("flag('beta');")).toEqual([]);
    box.write({ 'flags.ini': null });
    expect([await names.offers("flag('<|>');"), await names.unknown("flag('beta');")]).toEqual([[], []]);
    box.write({ 'flags.ini': FLAGS });
  });
});

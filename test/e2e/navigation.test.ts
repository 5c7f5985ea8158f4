import { describe, expect, it } from 'vitest';
import { atCursor, php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';
import { bulkyFiles } from '../support/temp-project.js';

const FILES = {
  'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'Shop\\': 'src/', 'Shop\\Tests\\': 'tests/' } } }),
  'src/Basket.php': php`<?php namespace Shop; interface Basket { function add(int $count = 1): static; }`,
  'src/Cart.php': php`<?php namespace Shop; class Cart implements Basket { const MAX = 3; function add(int $count = 1): static {} }`,
  'shop.php': php`<?php (new Shop\Cart)->add(); $other->add();`,
};

describe('navigation, through the daemon', () => {
  it('finds references on the workers, in an unsaved buffer and in a file that was just written', async () => {
    const box = sandbox({ 'Base.php': '<?php class Base { function total() {} }' });
    await box.run(['index:build']);
    const bulky = Object.entries(bulkyFiles()).map(([name, text]) => [name, `${text} (new C0)->total(); $x->total();`]);
    box.write(Object.fromEntries(bulky));
    const buffer = atCursor('<?php (new Base)->to<|>tal();');

    const { parameters } = await box.rpc('references', { ...buffer, path: box.path('new.php') });

    const [message, list] = parameters.actions.map((action) => action.parameters);
    expect(message.message).toBe('Found 42 references to total in the "simple" filesystem (40 risky, not listed)');
    expect(list.file_references.at(-1)).toEqual({
      file: box.path('new.php'),
      references: [{ start: 18, end: 23, line: buffer.source, line_no: 1, col_no: 18 }],
    });
  });

  it('answers the commands', async () => {
    const box = sandbox(FILES);

    const members = await box.json(['references:member', 'src/Basket.php', 'add']);
    const table = await box.run(['references:class', 'Shop\\Cart']);

    expect(members.references[0]).toMatchObject({
      file: box.path('shop.php'),
      references: [{ start: 23, reference: 'add', class: 'Shop\\Cart' }],
      risky_references: [{ start: 38, class: null }],
    });
    expect(table.stdout).toMatch(/\| shop\.php +\| 1 +\|[^]*\n2 reference\(s\)\n$/);
    expect((await box.json(['references:member', 'Shop\\Cart', '--type=constant'])).references).toHaveLength(1);
    expect((await box.json(['references:member'])).references).toHaveLength(3);
    expect((await box.json(['references:member', 'Shop\\Cart', 'drop'])).error.message).toBe(
      'Shop\\Cart has no member "drop"',
    );
    expect(await box.json(['offset:info', 'shop.php', '24', '--frame'])).toMatchObject({
      symbol: 'add',
      class_type: 'Shop\\Cart',
      type_path: box.path('src/Cart.php'),
    });
    expect((await box.json(['class:reflect', 'Shop\\Cart'])).methods.add.parameters).toEqual({
      count: { name: 'count', has_type: true, type: 'int', has_default: true, default: '1' },
    });
  });

  it('creates a missing related file only when that is confirmed', async () => {
    const box = sandbox(FILES);
    const settings = {
      'navigator.destinations': { source: 'src/<name>.php', test: 'tests/<name>Test.php' },
      'navigator.autocreate': { test: 'default' },
    };
    const navigate = async (answers) =>
      (
        await box.rpc(
          'navigate',
          { source_path: 'src/Cart.php', ...answers },
          { args: [`--config-extra=${JSON.stringify(settings)}`] },
        )
      ).parameters;

    expect(Object.keys((await navigate({})).inputs[0].parameters.choices)).toEqual(['test', 'interface:Basket']);
    expect(await navigate({ destination: 'test', confirm_create: false })).toEqual({ message: 'Cancelled' });
    expect((await navigate({ destination: 'test' })).inputs[0].name).toBe('confirm_create');
    expect((await navigate({ destination: 'test', confirm_create: true })).path).toBe(box.path('tests/CartTest.php'));
    expect(box.read('tests/CartTest.php')).toBe('<?php\n\nnamespace Shop\\Tests;\n\nclass CartTest\n{\n}\n');
  });
});

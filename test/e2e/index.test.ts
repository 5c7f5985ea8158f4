import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';
import { bulkyFiles } from '../support/temp-project.js';

const SHOP = {
  'composer.json': JSON.stringify({ require: { php: '^8.1' }, autoload: { 'psr-4': { 'Shop\\': 'src/' } } }),
  'src/Priced.php': php`<?php namespace Shop; interface Priced { function price(); }`,
  'src/Café.php': php`<?php namespace Shop; class Café implements Priced {} function total($x) { $x->price(); }`,
  'src/Sale/Cart.php': php`<?php namespace Shop\Sale; class Cart {}`,
  'scripts/old.php': php`<?php class Cart {}`,
};

const search = async (box, name, options?) => (await box.rpc('class_search', { short_name: name }, options)).parameters;
const lines = async (box, ...parameters) => (await box.run(parameters)).stdout.split('\n').filter(Boolean);
const indexFolder = (box) => join(box.env.XDG_CACHE_HOME, 'phpactord/index');

describe('the index through the daemon', () => {
  it('finds classes with no index built, and one written a moment ago', async () => {
    const box = sandbox(SHOP);

    expect((await search(box, 'Café')).value).toEqual({
      file_path: box.path('src/Café.php'),
      class: 'Shop\\Café',
      class_name: 'Café',
      class_namespace: 'Shop',
    });
    expect((await search(box, 'Cart')).choices.map(({ name }) => name)).toEqual(['Cart', 'Shop\\Sale\\Cart']);
    expect((await search(box, 'Car')).message).toContain('"Car"');
    box.write({ 'lib.php': '<?php class Car {}' });
    expect((await search(box, 'Car')).value.class).toBe('Car');
  });

  it('goes on answering after the cache is cleared or deleted', async () => {
    const box = sandbox({ ...SHOP, ...bulkyFiles() });
    await box.run(['index:build']);

    expect((await box.rpc('cache_clear')).parameters.message).toContain('Cache cleared');
    expect((await search(box, 'C7')).value.class).toBe('C7');
    rmSync(box.env.XDG_CACHE_HOME, { recursive: true });
    expect((await search(box, 'C8')).value.class).toBe('C8');
    expect((await box.run(['cache:clear'])).stdout).toContain('Cache cleared');
    expect(existsSync(indexFolder(box))).toBe(false);
  });

  it('finishes the index that a killed daemon left half-built', async () => {
    const box = sandbox(bulkyFiles(600));
    await box.run(['daemon:start']);
    const { pid } = await box.json(['daemon:status']);
    const hasRows = () => readdirSync(indexFolder(box), { recursive: true }).some((name) => name.endsWith('seal'));
    await expect.poll(hasRows, { timeout: 30_000, interval: 5 }).toBe(true);

    process.kill(pid, 'SIGKILL');

    expect(await lines(box, 'index:search', '--no-daemon', '--fqn-begins=C', '--is-class')).toEqual(
      expect.arrayContaining(Array.from({ length: 600 }, (_, n) => `class # C${n} (class)`)),
    );
  });

  it('applies settings on the very call, and needs no watcher', async () => {
    const box = sandbox({ ...SHOP, '../stubs/redis.php': '<?php class Stubbed {}' });
    const extra = { 'indexer.stub_paths': ['../stubs'], 'indexer.enabled_watchers': [] };

    expect((await search(box, 'Stubbed', { args: [`--config-extra=${JSON.stringify(extra)}`] })).value).toBeDefined();
    expect((await search(box, 'Stubbed')).value).toBeUndefined();
  });

  it('is the same one from a subfolder, and can be deleted by name', async () => {
    const box = sandbox(SHOP);
    await box.run(['index:build', '--no-daemon']);

    const again = await box.run(['index:build', '--no-daemon'], { cwd: box.path('src/Sale') });
    const names = readdirSync(indexFolder(box));
    expect(again.stdout).toContain('Indexed 0 files');
    expect(names).toHaveLength(1);
    expect(await box.run(['index:clean', '--no-daemon', '..'])).toMatchObject({
      status: 255,
      stderr: expect.stringContaining(names[0]),
    });
    expect(await lines(box, 'index:clean', '--no-daemon', names[0])).toEqual([`Deleted ${names[0]}`]);
    expect(readdirSync(indexFolder(box))).toEqual([]);
  });

  it('is rebuilt on workers with --reset, and names what it skips', async () => {
    const box = sandbox({ ...bulkyFiles(), 'tool.phar': '' });
    await box.run(['index:build', '--no-daemon']);

    expect(await lines(box, 'index:build', '--reset', '--no-daemon')).toEqual([
      `Skipped ${box.path('tool.phar')}: PHAR archives are not read`,
      'Indexed 40 files (0 unchanged, 0 removed)',
    ]);
  });

  it('lists and describes names', async () => {
    const box = sandbox(SHOP);
    const cafe = box.path('src/Café.php');

    expect(await lines(box, 'index:search', '--fqn-begins=Shop\\', '--is-interface', '--is-function')).toEqual([
      'class # Shop\\Priced (interface)',
      'function # Shop\\total',
    ]);
    expect(await lines(box, 'index:search', '--short-name=cart', '-l', '1')).toHaveLength(1);
    expect(await lines(box, 'index:query', 'Shop\\Priced')).toEqual([
      'Class: Shop\\Priced',
      `Path: ${box.path('src/Priced.php')}`,
      'Type: interface',
      'Implements:',
      'Implementations:',
      ' - Shop\\Café',
      'Referenced by:',
      ` - ${cafe}:45-51`,
    ]);
    expect(await lines(box, 'index:query', 'method#price')).toContain(` - ${cafe}:80-85`);
    expect((await box.run(['index:query', 'Nothing'])).stderr).toContain('"Nothing"');
  });

  it('maps files to classes, and searches within a scope', async () => {
    const box = sandbox(SHOP);

    expect(await box.json(['file:info', 'Sale/New.php'], { cwd: box.path('src') })).toMatchObject({
      class: 'Shop\\Sale\\New',
    });
    expect(await box.json(['file:info', 'scripts/old.php'])).toEqual({
      class: null,
      class_name: null,
      class_namespace: null,
    });
    expect(await box.json(['class:search', 'Cart'])).toMatchObject([{ class: 'Shop\\Sale\\Cart' }]);
    expect(await box.json(['class:search', 'Cart', '--filesystem=simple'])).toHaveLength(2);
  });

  it('reports its status, with what is wrong', async () => {
    const box = sandbox({ ...SHOP, '.phpactor.json': '{}' });

    const { stdout } = await box.run(['status']);

    expect(stdout).toContain('PHP: 8.1 (composer.json)');
    expect(stdout).toContain('Index: 4 files');
    expect(stdout).toContain('.phpactor.json is ignored until the project is trusted');
  });
});

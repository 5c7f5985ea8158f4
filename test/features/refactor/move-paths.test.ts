import fc from 'fast-check';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { spelledPath } from '../../../php/inference/outside/spelled-paths.js';
import { parse } from '../../../php/syntax/parser.js';
import { planOfMove } from '../../support/moves.js';
import { php } from '../../support/php.js';

const SEED = Number(process.env.SEED ?? 20261224);
const DATA = { 'data/rates.php': '<?php return 1;', 'lib/oar.php': '<?php', 'lib/sail.php': '<?php' };

describe('a file that moves one folder deeper', () => {
  const moveWith = (code) => planOfMove({ ...DATA, 'lib/a.php': `<?php ${code};` }, 'lib/a.php', 'lib/deep/a.php');

  it.each([
    ["require __DIR__ . '/../data/rates.php'", "require __DIR__ . '/../../data/rates.php'"],
    ["require dirname(__FILE__) . '/oar.php'", "require dirname(__FILE__) . '/../oar.php'"],
    ["read(dirname(__DIR__) . '/data/' . $name)", "read(dirname(__DIR__, 2) . '/data/' . $name)"],
    ['read(__DIR__ . "/../data/$name.php")', 'read(__DIR__ . "/../../data/$name.php")'],
    ["read(__DIR__ . DIRECTORY_SEPARATOR . 'oar.php')", "read(__DIR__ . '/../oar.php')"],
    ["read('file://' . __DIR__ . '/new.log')", "read('file://' . __DIR__ . '/../new.log')"],
    ['$root = dirname(__DIR__)', '$root = dirname(__DIR__, 2)'],
    ["require 'oar.php'", "require '../oar.php'"],
    ["require 'data/rates.php'", "require 'data/rates.php'"],
    ['echo basename(__FILE__)', 'echo basename(__FILE__)'],
  ])('keeps the target of %s', async (before, after) => {
    const { changed, doubts } = await moveWith(before);
    expect([changed['lib/deep/a.php'], doubts]).toEqual([`<?php ${after};`, []]);
  });

  it.each([
    ['scan(__DIR__)', 'scan(dirname(__DIR__))'],
    ["require __DIR__ . '/' . $name", "require dirname(__DIR__) . '/' . $name"],
    ['plugin_dir_path(__FILE__)', 'plugin_dir_path(__FILE__)'],
  ])('has a doubt about %s', async (before, after) => {
    const { fixed, doubts } = await moveWith(before);
    expect([fixed['lib/deep/a.php'], doubts]).toEqual([`<?php ${after};`, ['lib/a.php:1']]);
  });
});

describe('a path to a file that moves', () => {
  const moveOar = (files) => planOfMove({ ...DATA, ...files }, 'lib/oar.php', 'boat/oar.php');

  it.each([
    "require_once __DIR__ . '/lib/oar.php'",
    "include('./lib/oar.php')",
    "require ROOT . '/lib/oar.php'",
    "file_get_contents(base_path('lib/oar.php'))",
  ])('is followed in %s', async (code) => {
    const { changed, doubts } = await moveOar({ 'a.php': `<?php ${code};` });
    expect([changed['a.php'], doubts]).toEqual([`<?php ${code.replace('lib', 'boat')};`, []]);
  });

  it.each([
    ['phpunit.xml.dist', '<phpunit bootstrap="lib/oar.php"/>'],
    ['phpstan.neon', 'excludePaths:\n  - lib/oar.php\n'],
  ])('is followed in %s, whose paths start from its folder', async (name, text) => {
    const { changed, doubts } = await moveOar({ [name]: text });
    expect([changed[name], doubts]).toEqual([text.replace('lib', 'boat'), []]);
  });

  it("is followed from a constant's value", async () => {
    const { changed } = await moveOar({ 'a.php': "<?php const LIB = 'lib'; require ROOT . LIB . '/oar.php';" });
    expect(changed['a.php']).toContain("LIB . '/../boat/oar.php'");
  });

  it.each([
    ['a.php', "<?php require $folder . '/oar.php';"],
    ['a.php', '<?php require __DIR__ . "/lib/$name.php";'],
    ['a.php', "<?php glob('lib/*.php');"],
    ['a.php', "<?php exec('php lib/oar.php --all');"],
    ['lib/b.php', "<?php require __DIR__ . '/' . $name . '.php';"],
    ['routes.xml', '<route file="lib/oar.php"/>'],
    ['a.js', "fetch('/lib/oar.php');"],
    ['config/a.yaml', "exclude: '../lib/{sail.php,oar.php}'"],
    ['Makefile', 'row: ; php lib/oar.php'],
  ])('is a doubt in %s: %s', async (name, text) => {
    const { changed, doubts } = await moveOar({ [name]: text });
    expect([changed[name], doubts]).toEqual([undefined, [`${name}:1`]]);
  });

  it('is not a namesake, a comment or a document', async () => {
    const { changed, doubts } = await moveOar({
      'old/oar.php': '<?php',
      'old/a.php': "<?php require __DIR__ . '/oar.php'; require 'oar.php'; // lib/oar.php",
      'README.md': 'See lib/oar.php',
    });
    expect([Object.keys(changed), doubts]).toEqual([['boat/oar.php'], []]);
  });

  it('offers to rename the dotted name of a view', async () => {
    const files = {
      'resources/views/mail/paid.blade.php': 'Paid',
      'a.php': "<?php view('mail.paid'); __('mail.paid');",
    };
    const { fixed } = await planOfMove(files, 'resources/views/mail/paid.blade.php', 'resources/views/paid.blade.php');
    expect(fixed['a.php']).toBe("<?php view('paid'); __('mail.paid');");
  });
});

describe('Composer', () => {
  const CART = { 'src/Cart.php': '<?php namespace App; class Cart {}' };

  it('has its files, classmap and bin follow a folder, and not its keywords', async () => {
    const manifest = (folder) =>
      `{"keywords": ["lib"], "bin": ["${folder}/sail.php"], "autoload": {"classmap": ["${folder}"], "files": ["./${folder}/oar.php"]}}`;
    const { changed, doubts } = await planOfMove({ ...DATA, 'composer.json': manifest('lib') }, 'lib', 'boat');
    expect([changed['composer.json'], doubts]).toEqual([manifest('boat'), []]);
  });

  it("has a rule follow its folder, so that the classes' names stay", async () => {
    const { changed, doubts } = await planOfMove(CART, 'src', 'app');
    expect(changed).toEqual({
      'composer.json': php`{"autoload": {"psr-4": {"App\\": "app/"}}}`,
      'app/Cart.php': CART['src/Cart.php'],
    });
    expect(doubts).toEqual([]);
  });

  it('doubts a class that no rule will cover', async () => {
    const { reasons } = await planOfMove(CART, 'src/Cart.php', 'lib/Cart.php');
    expect(reasons).toEqual([expect.stringContaining('no autoload rule covers lib/Cart.php')]);
  });

  it('is to be run again only if a generated map has the file', async () => {
    const map = {
      'vendor/composer/autoload_classmap.php': php`<?php return array('App\\Cart' => $baseDir . '/src/Cart.php');`,
    };
    const noticesWith = async (files) =>
      (await planOfMove({ ...CART, ...files }, 'src/Cart.php', 'src/Bag.php')).notices;
    expect(await noticesWith(map)).toEqual([expect.stringContaining('composer dump-autoload')]);
    expect(await noticesWith({})).toEqual([]);
  });
});

it('keeps a path leading to its file, whichever end or folder moves where', async () => {
  const folder = fc.array(fc.constantFrom('a', 'b'), { maxLength: 3 }).map((names) => posix.join('top', ...names));
  const styles = fc.constantFrom(
    (from, to) => `__DIR__ . '/${posix.relative(from, to)}'`,
    (from, to) => `dirname(__FILE__) . "/${posix.relative(from, to)}"`,
    (from, to) => `dirname(__DIR__, ${from.split('/').length}) . '/${to}'`,
    (from, to) => `__DIR__ . DIRECTORY_SEPARATOR . '${posix.relative(from, to)}'`,
  );
  const property = fc.asyncProperty(
    folder,
    folder,
    folder,
    styles,
    fc.nat(3),
    async (own, other, place, style, pick) => {
      const [user, used] = [`${own}/user.php`, `${other}/used.php`];
      const from = [user, used, own, other][pick];
      const to = posix.join(place.replace('top', 'new'), posix.basename(from));
      const after = (path) => (path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path);
      const files = { [user]: `<?php require ${style(own, used)};`, [used]: '<?php' };
      const { changed, doubts } = await planOfMove(files, from, to);
      const { operand } = parse(changed[after(user)] ?? files[user]).statements.at(-1).expression;
      expect(posix.normalize(spelledPath(operand, `/root/${after(user)}`))).toBe(`/root/${after(used)}`);
      expect(doubts).toEqual([]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

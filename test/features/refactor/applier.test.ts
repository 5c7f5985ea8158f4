import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EXAMPLE_COMPOSER } from '../../../features/example-text.js';
import { transactionOf } from '../../../features/refactor/apply/transaction.js';
import { lacks } from '../../support/php.js';
import { sandbox } from '../../support/sandbox.js';

const FILES = {
  'composer.json': EXAMPLE_COMPOSER,
  'src/Cart.php': '<?php\nnamespace App;\nclass Cart {}\n',
  'src/a.php': '<?php new App\\Cart;\n',
  'src/z.php': '<?php new App\\Cart;\n',
};
const MOVE = ['class:move', 'App\\Cart', 'App\\Sale\\Basket'];
const expectUntouched = (box) => {
  for (const [name, text] of Object.entries(FILES)) expect(box.read(name)).toBe(text);
  expect(existsSync(box.path('src/Sale'))).toBe(false);
};

it('keeps bytes, modes and links, is seen by the next query, and is undone', async () => {
  const odd = (name) => Buffer.from(`\xef\xbb\xbf<?php // caf\xe9\r\nnew ${name};`, 'latin1');
  const box = sandbox({ ...FILES, 'src/odd.php': odd('App\\Cart') });
  chmodSync(box.path('src/Cart.php'), 0o750);
  symlinkSync('a.php', box.path('src/link.php'));
  expect(await box.run(MOVE)).toMatchObject({ status: 0 });
  expect(readFileSync(box.path('src/odd.php'))).toEqual(odd('App\\Sale\\Basket'));
  expect(statSync(box.path('src/Sale/Basket.php')).mode & 0o777).toBe(0o750);
  expect(lstatSync(box.path('src/link.php')).isSymbolicLink()).toBe(true);
  expect(await box.json(['class:search', 'Basket'])).toMatchObject([{ class: 'App\\Sale\\Basket' }]);

  await box.run(['cache:clear']);
  expect(await box.run(['undo'])).toMatchObject({ status: 0 });
  expectUntouched(box);
  expect(readFileSync(box.path('src/odd.php'))).toEqual(odd('App\\Cart'));
  expect((await box.run(['undo'])).stderr).toContain('nothing to undo');
});

it('writes nothing in a dry run, and undoes nothing after an edit', async () => {
  const box = sandbox(FILES);
  expect((await box.run([...MOVE, '--dry-run', '--diff'])).stdout).toContain('+<?php new App\\Sale\\Basket;');
  expectUntouched(box);
  await box.run(MOVE);
  box.write({ 'src/z.php': '<?php // mine' });
  expect((await box.run(['undo'])).stderr).toMatch(/changed since.*z\.php/);
  expect(box.read('src/a.php')).toContain('Basket');
});

it('restores every file when one cannot be written', async () => {
  const box = sandbox(FILES);
  mkdirSync(box.path('src/.z.php.phpactord-tmp'));
  expect((await box.run(MOVE)).stderr).toContain('nothing was changed');
  expectUntouched(box);
});

it('restores the project after a kill half-way', async () => {
  const box = sandbox(FILES);
  const killer = join(box.home, 'kill.cjs');
  writeFileSync(
    killer,
    `const fs = require('fs'); const { renameSync } = fs;
     fs.renameSync = (from, to) => to.endsWith('z.php') ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to);
     require('module').syncBuiltinESMExports();`,
  );
  expect(await box.run([...MOVE, '--no-daemon'], { env: { NODE_OPTIONS: `--require ${killer}` } })).toMatchObject({
    signal: 'SIGKILL',
  });
  expect(box.read('src/a.php')).toContain('Basket');
  await box.run(['status']);
  expectUntouched(box);
  expect(readdirSync(box.path('src')).sort()).toEqual(['Cart.php', 'a.php', 'z.php']);
});

it('undoes from a journal of format 1', async () => {
  const box = sandbox(FILES);
  await box.run(MOVE);
  const journals = join(box.env.XDG_DATA_HOME, 'phpactor/journal');
  const state = (text) => ({ content: btoa(text), mode: 0o644 });
  const writes = [
    { path: box.path('b.php'), before: state('old'), after: state('new') },
    { path: box.path('c.php'), before: state('gone'), after: null },
  ];
  box.write({
    'b.php': 'new',
    [join(journals, readdirSync(journals)[0], 'done-2.json')]: JSON.stringify({
      version: 1,
      title: 'Kept',
      writes,
      moves: [],
      folders: [],
    }),
  });
  await box.run(['undo']);
  expect([box.read('b.php'), box.read('c.php')]).toEqual(['old', 'gone']);
});

it.skipIf(lacks('git'))("stages a tracked file's move, and leaves ignored files alone", async () => {
  const box = sandbox({ ...FILES, '.gitignore': 'z.php' });
  const git = (...args) => execFileSync('git', args, { cwd: box.root, env: box.env, encoding: 'utf8', stdio: 'pipe' });
  git('init');
  git('add', '.');
  await box.run(MOVE);
  expect(git('ls-files', 'src')).toBe('src/Sale/Basket.php\nsrc/a.php\n');
  expect(box.read('src/z.php')).toBe(FILES['src/z.php']);
});

it.each([
  [
    'overlap',
    {
      edits: [
        { start: 6, end: 12, text: '' },
        { start: 9, end: 13, text: '' },
      ],
    },
  ],
  ['has changed since', { base: '<?php' }],
  ['syntax error', { edits: [{ start: 6, end: 6, text: '(' }] }],
  ['already exists', { moveTo: 'src/z.php' }],
  ['outside the project', { moveTo: '../a.php' }],
])('refuses a plan: %s', (reason, { moveTo, ...fault }) => {
  const box = sandbox(FILES);
  const change = {
    kind: 'edit',
    path: box.path('src/a.php'),
    base: FILES['src/a.php'],
    edits: [],
    moveTo: moveTo && box.path(moveTo),
    ...fault,
  };
  expect(() => transactionOf({ title: '', changes: [change] }, { root: box.root, phpVersion: 80200 })).toThrow(reason);
});

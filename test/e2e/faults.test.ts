// Other faults have their tests beside the code that meets them; docs/faults.md lists all.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { atCursor, lacks } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';
import { bulkyFiles } from '../support/temp-project.js';
import { eventually, wireClient } from '../support/wire-client.js';

const NOBODY = 65534;
const COMPOSER = JSON.stringify({ autoload: { 'psr-4': { '': 'src/' } } });

async function membersOf(box, name, options) {
  const reply = await box.rpc('complete', atCursor(`<?php (new ${name})-><|>`), options);
  return reply.parameters.value?.suggestions.map((one) => one.name) ?? reply.parameters.message;
}

/** A daemon for which no file can grow past that size, as on a full disk. */
async function crampedDaemon(box, kibibytes) {
  const command = `ulimit -f ${kibibytes * 2}; exec "$0" "$1" daemon`;
  const daemon = spawn('sh', ['-c', command, process.execPath, join(CHECKOUT, 'bin/phpactor')], {
    cwd: box.root,
    env: box.env,
    stdio: 'ignore',
  });
  await eventually(async () => expect((await box.run(['daemon:status'])).status).toBe(0));
  return daemon;
}

describe('on a full disk', () => {
  it('says that the index cannot be written, answers without it, and builds it once there is room', async () => {
    const noise = (n) =>
      Array.from({ length: 200 }, (_, at) => `const C${(at * 7919 * (n + 1)).toString(36)}_${at} = ${at};`).join('');
    const box = sandbox({
      'composer.json': COMPOSER,
      ...Object.fromEntries(
        Array.from({ length: 200 }, (_, n) => [
          `src/C${n}.php`,
          `<?php class C${n} { function m${n}() {} ${noise(n)} }`,
        ]),
      ),
    });
    const daemon = await crampedDaemon(box, 100);
    expect(await box.run(['index:build'])).toMatchObject({
      status: 255,
      stderr: expect.stringMatching(/The index in .* cannot be used/),
    });
    expect(await membersOf(box, 'C199')).toEqual(['m199']);
    await Promise.all([box.run(['daemon:stop']), once(daemon, 'exit')]);
    expect((await box.run(['index:search', '--is-class'])).stdout.trim().split('\n')).toHaveLength(200);
  });

  it('refuses a refactoring, and leaves every file as it was', async () => {
    const files = {
      'composer.json': COMPOSER,
      'src/Old.php': '<?php class Old {}',
      'src/use.php': `<?php new Old(); /* ${'.'.repeat(600_000)} */`,
    };
    const box = sandbox(files);
    await crampedDaemon(box, 500);
    expect(await box.run(['class:move', 'src/Old.php', 'src/Fresh.php', '--filesystem=simple'])).toMatchObject({
      status: 255,
      stderr: expect.stringMatching(/too large[^]*nothing was changed|nothing was changed[^]*too large/i),
    });
    expect([readdirSync(box.path('src')), ...Object.keys(files).map(box.read)]).toEqual([
      ['Old.php', 'use.php'],
      ...Object.values(files),
    ]);
  });
});

it('indexes past unreadable folders, files and link loops, with a read-only cache', async () => {
  const box = sandbox({
    'a.php': '<?php class A { function a() {} }',
    'shut/b.php': '<?php class B {}',
    'c.php': '<?php class C {}',
  });
  box.link('loop/up', '..');
  box.link('loop/self', 'self');
  // Root may read anything, so it runs a copy that another user can reach.
  const isRoot = process.getuid() === 0;
  const copy = join(box.home, 'copy');
  const parts = [
    'bin',
    'dist/cli',
    'dist/daemon',
    'package.json',
    'php/builtins/data',
    ...execFileSync('npm', ['query', '#lmdb, #lmdb *'], { cwd: CHECKOUT, encoding: 'utf8' }).match(
      /(?<="location": ")[^"]+/g,
    ),
  ];
  for (const name of parts) cpSync(join(CHECKOUT, name), join(copy, name), { recursive: true });
  cpSync(process.execPath, join(copy, 'node'));
  chmodSync(box.home, 0o755);
  const closed = [box.path('shut'), box.path('c.php')];
  for (const path of closed) chmodSync(path, 0);
  for (const kind of ['CACHE', 'CONFIG', 'DATA']) chmodSync(box.env[`XDG_${kind}_HOME`], 0o555);
  const run = (...args) =>
    execFileSync(join(copy, 'node'), [join(copy, 'bin/phpactor'), '--no-daemon', ...args], {
      cwd: box.root,
      env: box.env,
      encoding: 'utf8',
      stdio: 'pipe',
      ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    });
  try {
    expect(run('index:build')).toMatch(/shut.*EACCES[^]*c\.php.*EACCES|c\.php.*EACCES[^]*shut.*EACCES/);
    expect(run('index:search', '--is-class')).toBe('class # A (class)\n');
  } finally {
    for (const path of closed) chmodSync(path, 0o755);
  }
});

it('gives each of 50 clients its own answers while it indexes', async () => {
  const box = sandbox(bulkyFiles(300));
  const { socket } = await box.json(['daemon:start']);
  const clients = await Promise.all(Array.from({ length: 50 }, () => wireClient(socket)));
  await Promise.all(
    clients.map(async (client, n) => {
      const { result } = await client.call('complete', atCursor(`<?php class Mine { public $p${n}; } (new Mine)-><|>`));
      expect(result.parameters.value.suggestions.map(({ name }) => name)).toEqual([`p${n}`]);
      expect((await client.call('class_search', { short_name: `C${n}` })).result.parameters.value).toMatchObject({
        class: `C${n}`,
      });
    }),
  );
});

it.skipIf(lacks('git'))('is right on the first call after a branch switch that changes 5,000 files', async () => {
  const branch = (word) =>
    Object.fromEntries(
      Array.from({ length: 5000 }, (_, n) => [
        `d${n % 50}/${n % 2 ? word : ''}${n}.php`,
        `<?php class C${n} extends ${word} { function ${word}() {} }`,
      ]),
    );
  const box = sandbox(branch('before'));
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], {
      cwd: box.root,
      env: box.env,
      stdio: 'pipe',
    });
  git('init', '-b', 'before');
  git('add', '.');
  git('commit', '-m', 'Before');
  git('switch', '--orphan', 'after');
  box.write(branch('after'));
  git('add', '.');
  git('commit', '-m', 'After');
  await box.run(['index:build']);

  git('switch', 'before');
  // One file has changed in place, and one has moved, which no Composer rule tells.
  expect([await membersOf(box, 'C4998'), await membersOf(box, 'C4999')]).toEqual([['before'], ['before']]);
  git('switch', 'after');
  const jump = await box.rpc('goto_definition', { ...atCursor('<?php new C<|>4999;'), path: 'a.php' });
  expect(jump.parameters.path).toBe(box.path('d49/after4999.php'));
  const { stdout } = await box.run(['index:search', '--is-class']);
  expect(stdout.trim().split('\n')).toHaveLength(5000);
});

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { signatureOf, signatureTest } from '../../index-store/database/word-signature.js';
import { indexFiles } from '../../index-store/index-file.js';
import { bulkyFiles, tempProject } from '../support/temp-project.js';

const classes = (project) =>
  [...project.viewWithoutBuiltins().namesByShortPrefix('class', '')].map(({ fqn }) => fqn).sort();
const declare = (name) => `<?php class ${name} {}`;

/** Indexes only once it is opened, as workers on a huge project would. */
function gatedIndexer() {
  const gate = { open: undefined, reach: undefined };
  const opened = new Promise((resolve) => (gate.open = resolve));
  const reached = new Promise((resolve) => (gate.reach = resolve));
  const index = (paths) => (gate.reach(), opened.then(() => indexFiles(paths)));
  return { indexer: { concurrency: 2, index }, open: gate.open, reached };
}

describe('refresh', () => {
  it('indexes only what changed, also after a restart', async () => {
    const { project, open, write } = tempProject({
      'a.php': declare('A'),
      'b.php': declare('B'),
      'c/c.php': declare('C'),
    });
    expect(await project.refresh()).toMatchObject({ found: 3, indexed: 3, removed: 0 });
    await project.close();

    write({ 'a.php': declare('Z'), c: null });
    const restarted = open();

    expect(restarted.view().isComplete).toBe(true);
    expect(await restarted.refresh()).toMatchObject({ found: 2, indexed: 1, removed: 1 });
    expect(classes(restarted)).toEqual(['B', 'Z']);
  });

  it('sees a new file in a folder that it has remembered', async () => {
    const { project, write } = tempProject({ 'src/a.php': declare('A') });
    await sleep(60);
    await project.refresh();

    write({ 'src/b.php': declare('B') });
    await project.refresh();

    expect(classes(project)).toEqual(['A', 'B']);
  });

  it('never answers from a sweep that began before the call', async () => {
    const { indexer, open, reached } = gatedIndexer();
    const { project, write } = tempProject(bulkyFiles(), {}, { indexer });
    const first = project.refresh();
    await reached;

    write({ 'late.php': declare('Late') });
    const later = [project.refresh(), project.refresh()];
    open();

    expect(await first).toMatchObject({ found: 40 });
    expect(await Promise.all(later)).toMatchObject([{ found: 41 }, { found: 41 }]);
  });

  it('lets one caller give up while the others get their answer', async () => {
    const { indexer, open, reached } = gatedIndexer();
    const { project } = tempProject(bulkyFiles(), {}, { indexer });
    const leaving = new AbortController();
    const progress = [];
    const [left, stayed] = [
      project.refresh({ signal: leaving.signal }),
      project.refresh({ onProgress: (step) => progress.push(step) }),
    ];
    await reached;

    leaving.abort(new Error('left'));
    await expect(left).rejects.toThrow('left');
    open();

    expect(await stayed).toMatchObject({ indexed: 40 });
    expect(progress.at(-1)).toEqual({ found: 40, done: 40, total: 40 });
  });

  it('can be limited to a folder, and is then not complete', async () => {
    const { project, path } = tempProject({ 'src/a.php': declare('A'), 'src2/b.php': declare('B') });

    await project.refresh({ under: path('src') });

    expect(classes(project)).toEqual(['A']);
    expect(project.view().isComplete).toBe(false);
  });

  it('matches the disk after any series of edits', async () => {
    const edit = fc.tuple(fc.constantFrom('a.php', 'x/b.php', 'x/y/c.php'), fc.subarray(['A', 'B', 'C']), fc.boolean());
    const { project, write } = tempProject();
    const disk = new Map();
    const follows = async (edits) => {
      for (const [name, declared, isDeleted] of edits) {
        if (isDeleted && disk.delete(name)) write({ [name]: null });
        else {
          disk.set(name, declared);
          write({ [name]: `<?php ${declared.map((each) => `class ${each} {}`).join('')}` });
        }
      }
      await project.refresh();
      expect(classes(project)).toEqual([...disk.values()].flat().sort());
    };

    await fc.assert(fc.asyncProperty(fc.array(edit), follows), { seed: 7, numRuns: 60 });
  });
});

describe('catchUp', () => {
  it('gives a small project its first index, and a file written a moment ago', async () => {
    const { project, write } = tempProject({ 'a.php': declare('A') });

    await project.catchUp();
    write({ 'b.php': declare('B') });
    await project.catchUp();

    expect(classes(project)).toEqual(['A', 'B']);
  });

  it('does not wait for the first index of a large project, and follows its changes', async () => {
    const { indexer, open } = gatedIndexer();
    const many = Object.fromEntries(Array.from({ length: 1600 }, (_, n) => [`f${n}.php`, '']));
    const { project, write } = tempProject({ ...many, ...bulkyFiles() }, {}, { indexer });

    await project.catchUp();
    expect(project.view().isComplete).toBe(false);
    open();

    await vi.waitFor(() => expect(project.view().isComplete).toBe(true), 30_000);
    write({ 'late.php': declare('Late') });
    project.noteChange();
    await expect.poll(() => project.catchUp().then(() => classes(project)), { timeout: 30_000 }).toContain('Late');
  });
});

describe('which files are indexed', () => {
  it('leaves out junk, and says what it skipped', async () => {
    const { project, names } = tempProject(
      {
        'composer.json': { autoload: { 'psr-4': { '': 'src' } } },
        'src/Small.php': declare('Small'),
        'src/Huge.php': `${declare('Huge')} /* ${'x'.repeat(200)} */`,
        'node_modules/a/a.php': declare('Npm'),
        '.git/a.php': declare('Git'),
        'folder.php/log.txt': declare('Log'),
        'tool.phar': 'archive',
      },
      { maxFileSize: 100 },
    );

    const { skipped } = await project.refresh();

    expect(classes(project)).toEqual(['Small']);
    expect(names(skipped.map(({ path }) => path))).toEqual(['node_modules', 'src/Huge.php', 'tool.phar']);
    expect(project.view().findClass('Huge')?.name).toBe('Huge');
  });

  it('obeys include and exclude patterns', async () => {
    const { project } = tempProject(
      {
        'src/.hidden/a.php': declare('Hidden'),
        'src/b.tpl.php': declare('Template'),
        'src/gen/c.php': declare('Generated'),
        'other/d.php': declare('Other'),
        'vendor/x/y/tests/e.php': declare('VendorTest'),
        'vendor/x/y/f.php': declare('Vendor'),
      },
      {
        includePatterns: ['/src/**/*.php', '/vendor/**'],
        excludePatterns: ['/vendor/**/tests/**/*', '/src/gen', '**/*.tpl.php', ''],
      },
    );

    await project.refresh();

    expect(classes(project)).toEqual(['Hidden', 'Vendor']);
  });

  it('is not stopped by one strange file', async () => {
    const { project } = tempProject({
      'self.php': '<?php class A extends A {}',
      'chain.php': `<?php class Chain {} echo ${'$a.'.repeat(50_000)}1;`,
      'deep.php': `<?php echo ${'('.repeat(50_000)}`,
      'binary.php': Buffer.from(Array.from({ length: 5000 }, (_, n) => (n * 31) % 256)),
      'z.php': declare('Z'),
    });

    await project.refresh();

    expect(classes(project)).toEqual(expect.arrayContaining(['A', 'Z']));
    expect(await project.refresh()).toMatchObject({ indexed: 0 });
  });

  const links = {
    'packages/x/X.php': declare('X'),
    'vendor/acme/x': { link: '../../packages/x' },
    '../outside/Out.php': declare('Out'),
    '../outside/back': { link: '../root' },
    '../package/P.php': declare('P'),
    'vendor/acme/p': { link: '../../../package' },
    out: { link: '../outside' },
    'again.php': { link: '../outside/Out.php' },
    loop: { link: '.' },
    up: { link: '..' },
    'dead.php': { link: 'nowhere' },
    'self.php': { link: 'self.php' },
    '../unrelated/U.php': declare('Unrelated'),
  };

  it('has one copy of each file, however links lead to it', async () => {
    const { project, names } = tempProject(links);

    await project.refresh();

    expect(names(project.files())).toEqual(['../outside/Out.php', '../package/P.php', 'packages/x/X.php']);
  });

  it("follows only Composer's links when told not to follow any", async () => {
    const { project } = tempProject(links, { followSymlinks: false });

    await project.refresh();

    expect(classes(project)).toEqual(['P', 'X']);
  });

  it('keeps the spelling of a root that is itself a link', async () => {
    const { open, home, root } = tempProject({
      'composer.json': { autoload: { 'psr-4': { '': '' } } },
      'A.php': declare('A'),
    });
    symlinkSync(root, join(home, 'alias'));
    const project = open({ root: join(home, 'alias') });

    expect(project.view().findClass('A')?.path).toBe(join(home, 'alias/A.php'));
    await project.refresh();
    expect(project.files()).toEqual([join(home, 'alias/A.php')]);
  });

  it('adds stub paths, and autoload paths outside the root', async () => {
    const { open, path } = tempProject({
      'composer.json': { autoload: { classmap: ['../lib'] } },
      '../lib/a.php': declare('Lib'),
      '../stubs/a.php': declare('Stub'),
      '../one.stub': declare('One'),
    });
    const project = open({ stubPaths: [path('../stubs'), path('../one.stub'), path('missing')] });

    await project.refresh();

    expect(classes(project)).toEqual(['Lib', 'One', 'Stub']);
  });

  it('does not index the whole home folder for a stray file', async () => {
    const { project, root } = tempProject({ 'stray.php': declare('Stray'), 'work/a.php': declare('Work') });
    vi.stubEnv('HOME', root);
    onTestFinished(() => void vi.unstubAllEnvs());

    expect((await project.refresh()).skipped).toMatchObject([{ path: root }]);
    expect(classes(project)).toEqual(['Stray']);
  });
});

describe('word signatures', () => {
  it('never miss a word, in any case', () => {
    const word = fc.stringMatching(/^[a-z_é][a-z0-9_]{0,12}$/);
    const hasAll = (words) => {
      const signature = signatureOf(Buffer.from(words.join('->'), 'latin1'));
      return words.every((each) => signatureTest(each.replace(/[a-z]/g, (letter) => letter.toUpperCase()))(signature));
    };

    fc.assert(fc.property(fc.array(word, { size: 'large' }), hasAll), { seed: 3, numRuns: 40 });
    expect(hasAll(Array.from({ length: 20_000 }, (_, n) => `w${n}`))).toBe(true);
  });

  it('seldom claim a word that is not there', () => {
    const signature = signatureOf(Buffer.from(Array.from({ length: 300 }, (_, n) => `has${n}`).join(' ')));

    expect(
      Array.from({ length: 5000 }, (_, n) => `lacks${n}`).filter((name) => signatureTest(name)(signature)).length,
    ).toBeLessThan(25);
  });
});

import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { targetPhpVersion } from '../../index-store/php-version.js';
import { toBytes } from '../../php/text/bytes.js';
import { lacks } from '../support/php.js';
import { tempProject } from '../support/temp-project.js';

describe('Composer rules', () => {
  const manifest = {
    autoload: {
      'psr-4': { 'Shop\\': ['src/', 'lib'], 'Shop\\Admin\\': 'src/back-office' },
      'psr-0': { Old_: 'legacy/', 'Pear\\': 'pear' },
    },
    'autoload-dev': { 'psr-4': { 'Shop\\Tests\\': 'tests/' } },
  };

  it.each([
    ['Shop\\Sale\\Cart', 'src/Sale/Cart.php'],
    ['Shop\\Café', 'src/Café.php'],
    ['Shop\\Admin\\User', 'src/back-office/User.php'],
    ['Shop\\Tests\\CartTest', 'tests/CartTest.php'],
    ['Old_Db_Table', 'legacy/Old/Db/Table.php'],
    ['Pear\\My_Space\\Mail', 'pear/Pear/My_Space/Mail.php'],
  ])('map %s to %s and back', (fqn, file) => {
    const { project, path } = tempProject({ 'composer.json': manifest });

    expect(project.composer.pathsForClass(toBytes(fqn))[0]).toBe(path(file));
    expect(project.composer.classForPath(path(file))).toBe(toBytes(fqn));
  });

  it('give nothing where no rule applies', () => {
    const { project, path } = tempProject({ 'composer.json': manifest });

    for (const file of ['src2/A.php', 'src/notes.txt', 'src/not-a-name.php']) {
      expect(project.composer.classForPath(path(file))).toBeUndefined();
    }
    expect(project.composer.pathsForClass('Shopping\\Cart')).toEqual([]);
    expect(project.composer.pathsForClass('Shop\\..\\Cart')).toEqual([]);
  });

  it('survive a BOM and odd shapes, and name broken JSON', () => {
    const { project, write, path } = tempProject({ 'composer.json': `\uFEFF${JSON.stringify(manifest)}` });
    expect(project.composer.classForPath(path('lib/A.php'))).toBe('Shop\\A');

    write({
      'composer.json': { autoload: { 'psr-4': { 'A\\': null }, files: 3 }, 'autoload-dev': [], require: 'php' },
    });
    expect(project.composer.rules).toEqual([]);

    write({ 'composer.json': '{"autoload": ' });
    expect(project.composer.problems).toEqual([expect.stringContaining('composer.json is not valid JSON')]);
  });

  it('can be turned off', () => {
    const { project } = tempProject({ 'composer.json': manifest }, { composerEnabled: false });

    expect(project.composer).toMatchObject({ isPresent: false, rules: [] });
  });

  it('tell dependencies from linked packages', () => {
    const { project, path } = tempProject({
      'vendor/acme/copied/A.php': '',
      'packages/x/B.php': '',
      'vendor/acme/x': { link: '../../packages/x' },
      'api/composer.json': {},
    });
    const files = ['vendor/acme/copied/A.php', 'vendor/acme/x/B.php', 'api/vendor/a/C.php', 'views/vendor/D.php'];

    expect(files.map((file) => project.composer.isVendor(path(file)))).toEqual([true, false, true, false]);
  });

  it.skipIf(lacks('composer'))('are read from what Composer really installs', () => {
    const { project, root, path, write } = tempProject({
      'composer.json': {
        config: { 'vendor-dir': 'deps/php' },
        repositories: [{ type: 'path', url: 'packages/x' }, { 'packagist.org': false }],
        require: { 'acme/x': '*' },
        autoload: { classmap: ["it's"] },
      },
      "it's/odd.php": '<?php namespace Odd; class One {}',
      'packages/x/composer.json': {
        name: 'acme/x',
        version: '1.0.0',
        autoload: { 'psr-4': { 'X\\': 'src' }, files: ['f.php'] },
      },
      'packages/x/src/Y.php': '<?php namespace X; class Y {}',
      'packages/x/f.php': '<?php function x() {}',
    });
    const env = { ...process.env, COMPOSER_HOME: path('../composer'), COMPOSER_DISABLE_NETWORK: '1' };
    execFileSync('composer', ['install', '--quiet', '--no-plugins'], { cwd: root, env, stdio: 'ignore' });
    const paths = (view) =>
      [view.findClass('odd\\one'), view.findClass('X\\Y'), view.findFunction('x')].map((found) => found?.path);
    const expected = ["it's/odd.php", 'packages/x/src/Y.php', 'packages/x/f.php'].map(path);

    expect(paths(project.view())).toEqual(expected);
    expect(project.composer.classForPath(path('packages/x/src/New.php'))).toBe('X\\New');
    write({ 'deps/php/composer/installed.json': null });
    expect(paths(project.view())).toEqual(expected);
  });
});

describe('the target PHP version', () => {
  it.each([
    ['^8.2', 80200],
    ['^8.0 || ^7.4.3', 70403],
    ['<8.4 >= 8.1', 80100],
    ['>=7.2,<9,!=7.3.0', 70200],
    ['8.1.*|8.3.x-dev', 80100],
    ['7.4 - 8.2', 70400],
    ['~8', 80000],
    ['*', 80500],
  ])('is the lowest that %s allows', (constraint, id) => {
    expect(targetPhpVersion(undefined, constraint).id).toBe(id);
  });

  it("comes from the setting, then Composer's platform", () => {
    const { project, open } = tempProject({
      'composer.json': { require: { php: '^7.4' }, config: { platform: { php: '8.1.2' } } },
    });

    expect(project.phpVersion).toMatchObject({ id: 80102, text: '8.1.2' });
    expect(open({ phpVersion: '8.3' }).phpVersion.id).toBe(80300);
    expect(() => open({ phpVersion: 'latest' }).phpVersion).toThrow('php.version');
  });
});

describe('file scopes', () => {
  const files = { 'src/A.php': '', 'é new.php': '', 'ignored/B.php': '', '.gitignore': 'ignored/' };
  const members = async ({ project, path }, name) => {
    const scope = await project.fileScope(name);
    return ['src/A.php', 'é new.php', 'ignored/B.php', '../C.php'].filter((file) => scope.has(path(file)));
  };

  it('fall back to everything under the root', async () => {
    const temp = tempProject(files);

    expect(await temp.project.availableFileScopes()).toEqual(['simple']);
    expect(await members(temp, 'git')).toEqual(['src/A.php', 'é new.php', 'ignored/B.php']);
  });

  it("cover Composer's autoload paths", async () => {
    const temp = tempProject({
      ...files,
      'composer.json': { autoload: { 'psr-4': { 'A\\': 'src' }, files: ['../C.php'] } },
    });

    expect(await members(temp, 'composer')).toEqual(['src/A.php', '../C.php']);
  });

  it.skipIf(lacks('git'))("cover what Git does not ignore, and run nothing from the repository's config", async () => {
    const temp = tempProject({ ...files, monitor: '#!/bin/sh\ntouch ran\n' });
    const git = (...parameters) => execFileSync('git', parameters, { cwd: temp.root, stdio: 'ignore' });
    git('init');
    git('add', 'src');
    chmodSync(temp.path('monitor'), 0o755);
    git('config', 'core.fsmonitor', temp.path('monitor'));

    expect(await temp.project.availableFileScopes()).toEqual(['git', 'simple']);
    expect(await members(temp, 'git')).toEqual(['src/A.php', 'é new.php']);
    expect(existsSync(temp.path('ran'))).toBe(false);
  });
});

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const REQUEST = '{"action":"complete","parameters":{"source":"<?php ","offset":2}}';

describe('the packed tarball', () => {
  it('holds only what runs, and runs the example extension both installed and standalone', async () => {
    const box = sandbox();
    const pack = (folder) => {
      const [{ filename, files }] = JSON.parse(
        execFileSync('npm', ['pack', '--json', '--ignore-scripts', `--pack-destination=${box.home}`], {
          cwd: folder,
          stdio: 'pipe',
        }),
      );
      return { tarball: join(box.home, filename), paths: files.map(({ path }) => path) };
    };
    const { tarball, paths } = pack(CHECKOUT);
    expect(
      paths.filter((path) => /^(?:test|bench|scripts|examples|dist\/(?:bench|scripts))\/|(?<!\.d)\.c?ts$/.test(path)),
    ).toEqual([]);

    // Its dependencies are the checkout's, so that the tests need no network. `.ci/try-install` fetches them too.
    const app = join(box.home, 'app');
    const installed = join(app, 'node_modules/phpactord');
    box.write({ [join(installed, 'package.json')]: '' });
    execFileSync('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1']);
    symlinkSync(join(CHECKOUT, 'node_modules'), join(installed, 'node_modules'));
    cpSync(join(CHECKOUT, 'examples/word-completor'), app, { recursive: true });
    const names = ({ stdout }) => JSON.parse(stdout).parameters.value.suggestions.map(({ name }) => name);

    expect(names(await box.run(['rpc', '--pretty'], { program: join(app, 'standalone.js'), input: REQUEST }))).toEqual([
      'hello',
      'goodbye',
    ]);
    expect([existsSync(join(box.env.XDG_CACHE_HOME, 'phpactord')), readdirSync(box.env.XDG_RUNTIME_DIR)]).toEqual([
      false,
      [],
    ]);

    const program = join(installed, 'bin/phpactor');
    await box.run(['extension:install', pack(join(CHECKOUT, 'examples/word-completor')).tarball], { program });
    expect(names(await box.run(['rpc'], { program, input: REQUEST }))).toEqual(['hello', 'goodbye']);
  });
});

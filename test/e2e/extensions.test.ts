import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacks } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const EXAMPLE = join(CHECKOUT, 'examples/word-completor');
const TRUSTED = { env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } };
const suggested = async (box, options) =>
  (await box.rpc('complete', { source: '<?php ', offset: 2 }, options)).parameters.value.suggestions.map(
    ({ name }) => name,
  );

function copyOfExample(box, changes = {}) {
  const folder = join(box.home, 'my extension');
  cpSync(EXAMPLE, folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  box.write({ [join(folder, 'package.json')]: JSON.stringify({ ...manifest, ...changes }) });
  return folder;
}

describe('installed extensions', () => {
  it('count from the next call of a running daemon: installed, disabled, updated and removed', async () => {
    const box = sandbox();
    const folder = copyOfExample(box);
    const name = 'phpactor-word-completor';
    expect(await suggested(box)).toEqual([]);

    expect((await box.run(['extension:install', folder])).stdout).toBe(`Installed ${name} 1.0.0\n`);
    expect(await suggested(box)).toEqual(['hello', 'goodbye']);
    expect(await suggested(box, { args: ['--config-extra={"word_completor.items":["hi"]}'] })).toEqual(['hi']);
    expect((await box.run(['status', '--config-extra={"word_completor.items":3}'])).stderr).toContain(
      'Bad value for "word_completor.items"',
    );
    expect((await box.run(['config:dump'])).stdout).toContain('word_completor.items');
    expect(
      JSON.parse((await box.run(['config:json-schema'])).stdout).properties['word_completor.items'].default,
    ).toEqual(['hello', 'goodbye']);

    await box.run(['extension:disable', name]);
    expect([await suggested(box), await box.json(['extension:list'])]).toEqual([
      [],
      [{ name, version: '1.0.0', enabled: false, source: folder }],
    ]);
    await box.run(['extension:enable', name]);
    box.write({
      [join(folder, 'extension.js')]: readFileSync(join(EXAMPLE, 'extension.js'), 'utf8').replace('hello', 'hey'),
    });
    await box.run(['extension:update']);
    expect(await suggested(box)).toEqual(['hey', 'goodbye']);

    await box.run(['extension:remove', name]);
    expect([await suggested(box), readdirSync(join(box.env.XDG_DATA_HOME, 'phpactor/node-extensions'))]).toEqual([
      [],
      ['installed.json'],
    ]);
  });

  it.skipIf(lacks('git'))(
    'come from a folder or a repository with no script run, unless that is asked for',
    async () => {
      const box = sandbox();
      const marker = box.path('ran');
      const folder = copyOfExample(box, { scripts: { prepare: `touch ${marker}`, postinstall: `touch ${marker}` } });
      const git = (...args) =>
        execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], {
          cwd: folder,
          env: box.env,
          stdio: 'pipe',
        });
      for (const args of [['init'], ['add', '.'], ['commit', '-m', 'First']]) git(...args);

      for (const source of [folder, `git+file://${encodeURI(folder)}`])
        expect((await box.run(['extension:install', source])).stderr).toBe('');
      expect([existsSync(marker), await suggested(box)]).toEqual([false, ['hello', 'goodbye']]);
      await box.run(['extension:install', folder, '--run-scripts']);
      expect(existsSync(marker)).toBe(true);
    },
  );

  it('stay as they were when a package is no extension', async () => {
    const box = sandbox();
    await box.run(['extension:install', copyOfExample(box)]);
    const { status, stderr } = await box.run(['extension:install', copyOfExample(box, { keywords: [] })]);
    expect([status, stderr]).toEqual([255, expect.stringContaining('lacks the keyword "phpactor-extension"')]);
    expect(await suggested(box)).toEqual(['hello', 'goodbye']);
  });

  it('are read from a record in format 1', async () => {
    const box = sandbox();
    const folder = join(box.env.XDG_DATA_HOME, 'phpactor/node-extensions');
    cpSync(EXAMPLE, join(folder, 'package-a/node_modules/words'), { recursive: true });
    const words = {
      version: '1.0.0',
      source: 'words',
      folder: 'package-a',
      entry: 'node_modules/words/extension.js',
      enabled: true,
    };
    box.write({ [join(folder, 'installed.json')]: JSON.stringify({ format: 1, extensions: { words } }) });
    expect(await suggested(box)).toEqual(['hello', 'goodbye']);
  });
});

describe("a project's own extensions", () => {
  const listing = (...files) => ({ '.phpactor.json': JSON.stringify({ 'extensions.files': files }) });
  const extension = (body) =>
    `import * as api from 'phpactord';\nexport default { name: 'own', load(container) { ${body} } };`;

  it('may be TypeScript, need trust, and follow an edit of what they import', async () => {
    const box = sandbox({
      ...listing('tools/words.ts'),
      'tools/list.ts': "export const WORDS: string[] = ['one'];",
      'tools/words.ts': `import { completorTag, type Container, type Extension } from 'phpactord';
        import { WORDS } from './list.js';
        export default class implements Extension {
          readonly name = 'words';
          load(container: Container): void {
            container.add(completorTag, () => ({ name: 'w', complete: () => ({ suggestions: WORDS.map((name) => ({ name, type: 'value' as const })) }) }));
          }
        }`,
    });
    const named = '--config-extra={"extensions.files":["tools/words.ts"]}';
    expect(await suggested(box, { args: [named] })).toEqual([]);
    expect((await box.run(['status', named])).stdout).toMatch(/"tools\/words.ts" .*not trusted/);

    expect(await suggested(box, TRUSTED)).toEqual(['one']);
    box.write({ 'tools/list.ts': "export const WORDS = ['two'];" });
    expect(await suggested(box, TRUSTED)).toEqual(['two']);
  });

  it('apply in the workers', async () => {
    const files = Array.from({ length: 12 }, (_, n) => [`src/F${n}.php`, `<?php /* ${'filler '.repeat(30_000)} */`]);
    const box = sandbox({
      ...listing('where.ts'),
      ...Object.fromEntries(files),
      'where.ts': `import { isMainThread } from 'node:worker_threads';\n${extension(`container.add(api.diagnosticProviderTag, () => ({
        code: 'where', severity: 'hint', check: () => [{ range: { start: 0, end: 1 }, message: isMainThread ? 'main' : 'worker' }] }));`)}`,
    });
    expect((await box.json(['check', 'src'], TRUSTED)).map(({ message }) => message)).toEqual(
      files.map(() => 'worker'),
    );
  });

  it('are named in the status and the log when they fail, and all else goes on', async () => {
    const faulty = {
      'syntax.ts': 'export default {',
      'empty.js': '',
      'loading.mjs': extension("container.add(api.actionTag, () => ({ name: 'echo' })); throw new Error('In load');"),
      'factory.mjs': extension("container.add(api.actionTag, () => { throw new Error('In a factory'); });"),
      'provider.mjs': extension(
        "container.add(api.memberProviderTag, () => ({ *membersOf() { throw new Error('In a provider'); } }));",
      ),
      'needy.mjs': "export default { name: 'needy', requires: ['absent'], load() {} };",
    };
    const box = sandbox({ ...listing(...Object.keys(faulty), 'missing.js'), ...faulty });

    const hover = await box.rpc(
      'hover',
      { source: '<?php class A { public int $a; } (new A)->a;', offset: 43 },
      TRUSTED,
    );
    expect([hover.parameters.message, (await box.rpc('echo', { message: 'hi' }, TRUSTED)).action]).toEqual([
      'pub $a: int',
      'echo',
    ]);
    const reports = [
      (await box.run(['status'], TRUSTED)).stdout,
      readFileSync((await box.json(['daemon:status'])).log, 'utf8'),
    ];
    for (const report of reports)
      for (const name of [...Object.keys(faulty), 'missing.js'])
        expect(report).toContain(`The extension "${name}" failed`);
    expect(reports[0]).toMatch(/In load[^]*In a factory[^]*In a provider[^]*needs the extension "absent"/);
  });
});

describe('a standalone application', () => {
  it.each([
    ['completionExtension, ', 'The extension "word-completor" needs the extension "completion"'],
    ['rpcExtension, ', 'The command "rpc" needs the extension "rpc"'],
    [', consoleExtension', 'Add the extension "console"'],
  ])('without %s says what is missing', async (part, message) => {
    const source = readFileSync(join(EXAMPLE, 'standalone.js'), 'utf8').replace(/\[wordCompletor.*\]/, (list) =>
      list.replace(part, ''),
    );
    const box = sandbox({
      'app.mjs': source,
      'extension.js': readFileSync(join(EXAMPLE, 'extension.js')),
      'package.json': '{"type":"module"}',
    });
    box.link('node_modules/phpactord', CHECKOUT);
    const { status, stderr } = await box.run(['rpc'], { program: box.path('app.mjs') });
    expect([status === 0, stderr]).toEqual([false, expect.stringContaining(message)]);
  });
});

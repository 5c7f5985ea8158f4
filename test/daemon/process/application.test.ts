import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { Application } from '../../../daemon/process/application.js';
import { builtInExtensions } from '../../../daemon/wiring/extensions/built-in.js';
import { commandTag, defineCommand, serviceKey, startupTag, UserError } from '../../../daemon/api/index.js';

/** An application whose command `try` runs the given function, with a terminal that types the given lines. */
async function applicationWith(run, load = () => {}) {
  const home = mkdtempSync(join(tmpdir(), 'pd-'));
  const extension = {
    name: 'test',
    configure: (schema) => schema.define({ 'test.map': z.record(z.string(), z.unknown()).default({ z: 0 }) }),
    load(container) {
      const command = {
        name: 'try',
        description: '',
        formats: true,
        run: (_input, context) => run(context, container),
      };
      container.add(commandTag, () => defineCommand(command));
      load(container);
    },
  };
  const application = new Application(home, [...(await builtInExtensions(['core', 'rpc'])), extension]);
  onTestFinished(() => application.dispose().then(() => rmSync(home, { recursive: true })));
  const caller = { cwd: home, environment: { HOME: home } };

  return {
    application,
    caller,
    configure(name, text) {
      mkdirSync(join(home, '.config/phpactor'), { recursive: true });
      writeFileSync(join(home, '.config/phpactor', name), text);
    },
    async run({ lines = [], configExtra, ...invocation } = {}) {
      const output = { stdout: '', stderr: '' };
      const terminal = {
        write: (stream, bytes) => (output[stream] += bytes),
        readLine: async () => lines.shift() ?? null,
      };
      const { signal } = new AbortController();
      const call = { name: 'try', input: {}, ...invocation };
      const status = await application.runCommand({ ...caller, configExtra }, call, terminal, signal);
      return { status, ...output };
    },
  };
}

describe('settings', () => {
  const showMap = (context, container) => context.stdout(JSON.stringify(container.setting('test.map')));

  it('merges maps between files, and replaces lists, defaults and all under --config-extra', async () => {
    const { run, configure } = await applicationWith(showMap);
    expect((await run()).stdout).toBe('{"z":0}');
    configure('phpactor.json', '{"test.map": {"a": 1, "list": [1, 2]}}');
    configure('phpactor.yml', 'test.map: { b: 2, list: [3] }');
    expect(JSON.parse((await run()).stdout)).toEqual({ a: 1, b: 2, list: [3] });
    expect((await run({ configExtra: '{"test.map": []}' })).stdout).toBe('{}');
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['a BOM', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16 with no BOM', utf16],
    ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ])('reads files with %s', async (_name, encode) => {
    const { run, configure } = await applicationWith(showMap);
    configure('phpactor.json', encode('{"test.map": {"a": "é"}}\r\n'));
    configure('phpactor.yml', encode('test.map:\r\n  b: 😀\r\n'));
    expect((await run()).stdout).toBe('{"a":"é","b":"😀"}');
  });

  it.each([
    ['phpactor.json', '{"a": ', /phpactor\.json is not valid JSON/],
    ['phpactor.yml', 'a: 1\n\tb: 2', /phpactor\.yml is not valid YAML: .*line \d/],
    ['phpactor.yml', '- a', /phpactor\.yml must hold an object/],
    ['phpactor.json', '{"test.map": 3}', /phpactor\.json: Bad value for "test\.map"/],
  ])('refuses to run with %s of %j', async (name, text, message) => {
    const { run, configure } = await applicationWith(showMap);
    configure(name, text);
    expect(await run()).toEqual({ status: 255, stdout: '', stderr: expect.stringMatching(message) });
  });

  it("warns of a misspelt or nested key, and not of Phpactor's own", async () => {
    const { run } = await applicationWith(showMap);
    const { status, stderr } = await run({ configExtra: '{"test.mop": {}, "logging": {}, "xdebug_disable": true}' });
    expect(status).toBe(0);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringContaining('"test.mop" is ignored. Did you mean "test.map"?'),
      expect.stringContaining('Keys are flat'),
    ]);
  });
});

describe('containers', () => {
  it('are kept between calls, and share resources whatever their settings', async () => {
    const [open, close] = [vi.fn(), vi.fn()];
    const seen = new Set();
    const { run, application } = await applicationWith((_context, container) => {
      seen.add(container);
      container.shared('index', open, close);
    });
    for (const configExtra of [undefined, '{"test.map": {}}', undefined]) await run({ configExtra });
    expect([seen.size, open.mock.calls.length, close.mock.calls.length]).toEqual([2, 1, 0]);
    await application.dispose();
    expect(close).toHaveBeenCalledOnce();
  });

  it('outlast an edit of the config until their work is done', async () => {
    const dispose = vi.fn();
    const releases = [];
    const { run, configure } = await applicationWith(
      (_context, container) => (container.get(serviceKey('s')), new Promise((release) => releases.push(release))),
      (container) => container.register(serviceKey('s'), () => 1, { dispose }),
    );
    const before = run();
    configure('phpactor.json', '{"test.map": {}}');
    const after = run();
    await vi.waitFor(() => expect(releases).toHaveLength(2));
    releases[1]();
    await after;
    expect(dispose).not.toHaveBeenCalled();
    releases[0]();
    await before;
    await vi.waitFor(() => expect(dispose).toHaveBeenCalledOnce());
  });

  it('count start-up tasks as work, and let none fail another', async () => {
    let finish;
    const { application, caller } = await applicationWith(
      () => {},
      (container) => {
        container.add(startupTag, () => () => Promise.reject(new Error('Broken')));
        container.add(startupTag, () => () => new Promise((done) => (finish = done)));
      },
    );
    const started = application.runStartupTasks(caller, new AbortController().signal);
    await vi.waitFor(() => expect(finish).toBeDefined());
    expect(application.activity.idleMs).toBe(0);
    finish();
    await started;
    expect(application.activity.idleMs).toBeGreaterThan(0);
  });
});

describe('commands', () => {
  it('log once to the file that their own settings name, whatever runs beside them', async () => {
    const { run, caller } = await applicationWith(() => new Promise((done) => setTimeout(done, 20)));
    const configExtra = '{"logging.enabled": true, "logging.level": "debug"}';
    await Promise.all([run({ configExtra }), run({ configExtra }), run({ name: 'config:dump' })]);
    expect(readFileSync(join(caller.cwd, 'application.log'), 'utf8').match(/command try/g)).toHaveLength(2);
  });

  it.each([
    [undefined, 'name:Cart\nfile:\nlines:\n  0:3\n'],
    ['json', '{"name":"Cart","file":null,"lines":[3]}\n'],
    ['fieldvalue', expect.stringContaining('| name    | Cart  |\n| file    |       |\n| lines.0 | 3     |\n')],
  ])('dump data as %s', async (format, expected) => {
    const { run } = await applicationWith((context) => context.dump({ name: 'Cart', file: null, lines: [3] }));
    expect((await run({ format })).stdout).toEqual(expected);
  });

  it('fail with 255, or with 64 and data under --format', async () => {
    const { run } = await applicationWith(() => Promise.reject(new UserError('No class', { cause: new Error('Why') })));
    expect(await run()).toEqual({ status: 255, stdout: '', stderr: 'No class\n' });
    const { status, stdout } = await run({ format: 'json' });
    expect([status, JSON.parse(stdout)]).toEqual([
      64,
      {
        error: { class: 'UserError', code: 0, message: 'No class' },
        previous: [{ class: 'Error', code: 0, message: 'Why' }],
      },
    ]);
  });

  it('ask until they get an answer, and fall back when nobody is there', async () => {
    const { run } = await applicationWith(async (context) => {
      const answers = [await context.confirm('Sure?', false), await context.choose('Which?', ['a', 'b'], 'a')];
      context.stdout(JSON.stringify(answers));
      context.stdout(await context.ask('Name?'));
    });
    const typed = await run({ interactive: true, lines: ['perhaps', 'Y\n', '9', '2', '', 'Cart'] });
    expect(typed.stdout).toBe('[true,"b"]Cart');
    expect(await run()).toEqual({ status: 255, stdout: '[false,"a"]', stderr: expect.stringContaining('Name?') });
  });

  it('draw progress only on a terminal, and erase it', async () => {
    const { run } = await applicationWith((context) => context.progress('Indexing').update(1, 2));
    expect((await run()).stderr).toBe('');
    expect((await run({ columns: 20 })).stderr).toBe('\r\x1b[KIndexing [=========\r\x1b[K');
  });
});

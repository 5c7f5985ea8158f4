import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, sandbox } from '../support/sandbox.js';
import { eventually, framesOf } from '../support/wire-client.js';

describe('the CLI', () => {
  it('shows its version, commands and help, with no daemon left behind', async () => {
    const box = sandbox();
    expect((await box.run(['-V'])).stdout).toMatch(/^Phpactor \d+\.\d+/);
    expect((await box.run([])).stdout).toMatch(/config:dump.*daemon:stop.*rpc/s);
    expect((await box.run(['list', 'config'])).stdout).not.toContain('daemon:stop');
    expect((await box.run(['conf:set', '--help'])).stdout).toContain('phpactor config:set <key> [value]');
    expect(await box.run(['daemon:status'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching('running:false'),
    });
  });

  it('fails with 255, or with 64 under --format', async () => {
    const box = sandbox();
    const failure = (word) => ({ status: 255, stdout: '', stderr: expect.stringContaining(word) });
    expect(await box.run(['frobnicate', '--no-daemon'])).toMatchObject(failure('frobnicate'));
    expect(await box.run(['rpc', '-d', 'nowhere'])).toMatchObject(failure('nowhere'));
    const { status, stdout } = await box.run(['daemon:status', 'extra', '--format', 'json']);
    expect([status, JSON.parse(stdout).error.message]).toEqual([64, expect.stringContaining('"extra"')]);
  });

  it('finds the root upwards, short of the home folder, unless it is given', async () => {
    const box = sandbox({ 'composer.json': '{}', 'src/a/A.php': '', '../composer.json': '{}', '../notes/a': '' });
    const rootFrom = async (folder, ...args) =>
      (await box.json(['daemon:status', ...args], { cwd: box.path(folder) })).root;
    expect(await rootFrom('src/a')).toBe(box.root);
    expect(await rootFrom('src/a', '-d', '..')).toBe(box.path('src'));
    expect(await rootFrom('../notes')).toBe(box.path('../notes'));
  });

  it.each([[[]], [['--no-daemon']]])('ends a command on Ctrl-C, with %j', async (args) => {
    const box = sandbox();
    await box.run(['daemon:start']);
    const asking = box.spawn(['config:trust', ...args]);
    await once(asking.stderr, 'data');
    asking.kill('SIGINT');
    const { signal, status } = await asking.finished;
    expect(['SIGINT', 130]).toContain(signal ?? status);
    await eventually(async () => expect((await box.json(['daemon:status'])).clients).toBe(1));
  });
});

describe('the proxy', () => {
  const program = join(CHECKOUT, 'bin/proxy');

  it.each([
    ['request', '{"method": "é"}', { id: 1, method: 'é' }],
    ['notification', '{\n"id": 3,\n"method": "a"}', { method: 'a' }],
    ['response', '{"id": 3}', { id: 3, result: null }],
  ])('frames a %s after initialize', async (kind, input, message) => {
    const [initialize, ...rest] = framesOf((await sandbox().run([kind], { program, input })).stdoutBytes);
    expect(initialize.method).toBe('initialize');
    expect(rest).toEqual([{ framing: 'headers', jsonrpc: '2.0', ...message }]);
  });

  it("sends messages to the project's daemon", async () => {
    const input = '{"id": 5, "method": "echo", "params": {"message": "a"}}\n{"id": 6, "method": "nothing"}\n';
    const { status, stdoutBytes } = await sandbox().run(['send'], { program, input });
    expect(status).toBe(0);
    expect(framesOf(stdoutBytes).sort((a, b) => a.id - b.id)).toMatchObject([
      { result: { parameters: { message: 'a' } } },
      { error: { code: -32601 } },
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const echo = (message) => JSON.stringify({ action: 'echo', parameters: { message } });
const echoed = (message) => ({ version: '1.0.0', action: 'echo', parameters: { message } });

describe('phpactor rpc', () => {
  it('prints just the reply, of any size, with or without a daemon', async () => {
    const box = sandbox();
    const message = 'é😀\n'.repeat(500_000);
    const expected = { status: 0, stdout: JSON.stringify(echoed(message)), stderr: '' };
    expect(await box.run(['rpc', '--no-daemon'], { input: echo(message) })).toMatchObject(expected);
    expect((await box.json(['daemon:status'])).running).toBe(false);
    expect(await box.run(['rpc'], { input: echo(message) })).toMatchObject(expected);
    expect((await box.run(['rp', '--pretty'], { input: echo('a') })).stdout).toBe(JSON.stringify(echoed('a'), null, 4));
  });

  it('exits with 255 only for a broken envelope', async () => {
    const box = sandbox();
    const broken = { '': 'JSON', '{"action": ': 'JSON', '{}': '"action"', '{"action": "echo", "id": 1}': '"id"' };
    for (const [input, word] of Object.entries(broken)) {
      const expected = { status: 255, stdout: '', stderr: expect.stringContaining(word) };
      expect(await box.run(['rpc'], { input })).toMatchObject(expected);
    }
    for (const input of ['3', '{"action": 3}', '{"action": "echo", "parameters": []}']) {
      const expected = { status: 0, stdout: expect.stringContaining('"action":"error"'), stderr: '' };
      expect(await box.run(['rpc'], { input })).toMatchObject(expected);
    }
  });

  it('gives back Latin-1 bytes as they came, and reads UTF-16', async () => {
    const box = sandbox();
    const message = 'caf\xe9 \\udce9';
    const { stdoutBytes } = await box.run(['rpc'], { input: Buffer.from(echo(message), 'latin1') });
    expect(JSON.parse(stdoutBytes.toString('latin1'))).toEqual(echoed(message));
    const { stdout } = await box.run(['rpc'], { input: Buffer.from(`\ufeff${echo('é')}`, 'utf16le') });
    expect(JSON.parse(stdout)).toEqual(echoed('é'));
  });

  it('replays the last request, when they are stored', async () => {
    const box = sandbox();
    const store = '--config-extra={"rpc.store_replay": true}';
    expect((await box.run(['rpc', '--replay'])).stderr).toContain('rpc.store_replay');
    await box.rpc('echo', { message: 'again' }, { args: [store] });
    expect(JSON.parse((await box.run(['rpc', '--replay', store])).stdout)).toEqual(echoed('again'));
  });

  it('loads no library and no ES module once the daemon runs', async () => {
    const box = sandbox({ 'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join()))` });
    await box.run(['daemon:start']);
    const env = { NODE_OPTIONS: `--require ${box.path('spy.cjs')}`, NODE_DEBUG: 'esm' };
    const loaded = (await box.run(['rpc'], { input: echo('a'), env })).stderr;
    expect(loaded).toContain('main.cjs');
    expect(loaded).not.toMatch(/node_modules|\.js\b/);
  });
});

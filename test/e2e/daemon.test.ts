import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isRunning } from '../../daemon/process/file-lock.cjs';
import { CHECKOUT, sandbox } from '../support/sandbox.js';
import { eventually, framesOf, wireClient, withHeaders } from '../support/wire-client.js';

const hasLeft = (pid) => eventually(() => expect(isRunning(pid)).toBe(false));
const answers = async (box, options) =>
  expect((await box.rpc('echo', { message: 'hi' }, options)).parameters).toEqual({ message: 'hi' });

describe('the background daemon', () => {
  it('is started once by twenty racing clients, and leaves nothing behind when stopped', async () => {
    const box = sandbox();
    await Promise.all(Array.from({ length: 20 }, () => answers(box)));
    const { pid, socket, log } = await box.json(['daemon:status']);
    expect(readFileSync(log, 'utf8').match(/ serves /g)).toHaveLength(1);
    expect(statSync(dirname(socket)).mode & 0o777).toBe(0o700);

    await box.run(['daemon:stop']);
    expect([isRunning(pid), existsSync(socket)]).toEqual([false, false]);
  });

  it('is replaced after a kill, whatever socket and lock were left', async () => {
    const box = sandbox();
    const { pid, socket } = await box.json(['daemon:start']);
    process.kill(pid, 'SIGKILL');
    await hasLeft(pid);
    box.write({ [socket.replace(/sock$/, 'lock')]: String(pid) });
    expect(existsSync(socket)).toBe(true);
    await answers(box);
  });

  it('is stopped even when it hangs', async () => {
    const box = sandbox();
    const { pid } = await box.json(['daemon:start']);
    process.kill(pid, 'SIGSTOP');
    expect((await box.run(['daemon:stop'])).stdout).toContain(String(pid));
    await hasLeft(pid);
  });

  it('leaves when idle, but not while a client is connected', async () => {
    const box = sandbox();
    const { pid, socket } = await box.json(['daemon:start']);
    const client = await wireClient(socket);
    await client.call('config');
    box.write({ '../config/phpactor/phpactor.json': '{"daemon.idle_timeout": 0.1}' });
    await delay(1500);
    expect(isRunning(pid)).toBe(true);
    client.socket.end();
    await hasLeft(pid);
  });

  it("leaves when its socket is deleted, sparing its successor's", async () => {
    const box = sandbox();
    const first = await box.json(['daemon:start']);
    rmSync(first.socket);
    const second = await box.json(['daemon:start']);
    await hasLeft(first.pid);
    expect((await box.json(['daemon:status'])).pid).toBe(second.pid);
  });

  it('leaves when the project is deleted', async () => {
    const box = sandbox();
    const { pid } = await box.json(['daemon:start']);
    rmSync(box.root, { recursive: true });
    await hasLeft(pid);
  });

  it('gives way to another version, and to a new build of its own', async () => {
    const box = sandbox();
    const copy = join(box.home, 'copy');
    for (const name of ['bin', 'dist', 'package.json'])
      cpSync(join(CHECKOUT, name), join(copy, name), { recursive: true });
    symlinkSync(join(CHECKOUT, 'node_modules'), join(copy, 'node_modules'));
    const old = await box.json(['daemon:start']);
    await answers(box, { program: join(copy, 'bin/phpactor') });
    await hasLeft(old.pid);

    const { pid } = await box.json(['daemon:status']);
    box.write({ '../copy/dist/daemon/process/bundle.cjs': 'throw new Error("Half installed")' });
    await hasLeft(pid);

    const { status, stderr } = await box.run(['rpc'], { program: join(copy, 'bin/phpactor') });
    expect([status, stderr]).toEqual([255, expect.stringContaining('Half installed')]);
  });

  it('refuses a socket folder that others can write to', async () => {
    const box = sandbox();
    const folder = join(box.env.XDG_RUNTIME_DIR, 'phpactord');
    mkdirSync(folder);
    chmodSync(folder, 0o777);
    expect(await box.run(['rpc'])).toMatchObject({ status: 255, stderr: expect.stringContaining('0700') });
    await answers(box, { args: ['--no-daemon'] });
  });

  it('works where the runtime folder is too deep for a socket', async () => {
    const box = sandbox();
    box.env.XDG_RUNTIME_DIR = join(box.home, 'deep'.repeat(30));
    mkdirSync(box.env.XDG_RUNTIME_DIR);
    const { log, socket } = await box.json(['daemon:start']);
    onTestFinished(() => rmSync(log));
    expect((await (await wireClient(socket)).call('echo', { message: 'a' })).result.action).toBe('echo');
  });

  it('serves actions as methods and as bare lines, without the trust of the call that started it', async () => {
    const box = sandbox({ '.phpactor.json': '{"logging.path": "from-project"}' });
    await answers(box, { env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } });
    const client = await wireClient((await box.json(['daemon:status'])).socket);
    expect((await client.call('config')).result.parameters.information).not.toContain('from-project');
    expect((await client.call('echo', {})).result.action).toBe('error');

    client.send({ action: 'trust', parameters: { trust: true } });
    client.send({ action: 'config' });
    client.send({ parameters: {} });
    expect(await client.next()).toMatchObject({ version: '1.0.0', action: 'echo' });
    expect((await client.next()).parameters.information).toContain('from-project');
    expect((await client.next()).parameters.message).toContain('"action"');
  });
});

describe('a foreground daemon', () => {
  it('answers all that came on stdin before it exits', async () => {
    const ids = Array.from({ length: 6000 }, (_, id) => id);
    const requests = ids.map((id) => withHeaders({ jsonrpc: '2.0', id, method: 'echo', params: { message: 'é' } }));
    const input = `${requests.join('')}{"action": "trust", "parameters": {"trust": true}}`;
    const { status, stdoutBytes, stderr } = await sandbox().run(['daemon', '--stdio'], { input });
    const replies = framesOf(stdoutBytes);
    expect([status, stderr]).toEqual([0, '']);
    expect(replies.filter(({ result }) => result).map(({ id }) => id)).toEqual(ids);
    expect(replies.at(-1)).toMatchObject({ framing: 'line', action: 'echo' });
  });

  it('listens where it is told to, alone, until a signal', async () => {
    const box = sandbox();
    const daemon = box.spawn(['daemon', '--socket=own.sock']);
    const client = await eventually(() => wireClient(box.path('own.sock')));
    expect((await client.call('daemon/status')).result.pid).toBe(daemon.pid);
    expect((await box.run(['daemon', '--socket=own.sock'])).stderr).toContain('already listening');

    daemon.kill('SIGTERM');
    expect([(await daemon.finished).status, existsSync(box.path('own.sock'))]).toEqual([0, false]);
  });
});

import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const KEY = 'logging.path';
const config = (value) => JSON.stringify({ [KEY]: value });
const valueIn = async (box, options) => JSON.parse((await box.rpc('config', {}, options)).parameters.information)[KEY];

describe('a running daemon', () => {
  it('follows trust and edited config files on the very next call', async () => {
    const box = sandbox({ '.phpactor.json': config('a'), '../config/phpactor/phpactor.yml': `${KEY}: user` });
    expect(await valueIn(box)).toBe('user');
    expect((await box.run(['config:dump'])).stderr).toContain('not trusted');
    await box.rpc('trust', { trust: 1 });
    expect(await valueIn(box)).toBe('a');
    box.write({ '.phpactor.json': config('b') });
    expect(await valueIn(box)).toBe('b');

    box.write({ '.phpactor.yml': '[' });
    expect((await box.rpc('config')).parameters.message).toContain('.phpactor.yml is not valid YAML');
    expect((await box.rpc('trust', { trust: false })).parameters.message).toContain('not trusted');
    expect(await valueIn(box)).toBe('user');
  });

  it("keeps one caller's options and environment from the next", async () => {
    const box = sandbox({ '.phpactor.json': config('project'), 'other/phpactor/phpactor.json': config('other') });
    expect(await valueIn(box, { env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } })).toBe('project');
    expect(await valueIn(box, { args: ['--config-extra', config('extra')] })).toBe('extra');
    expect(await valueIn(box, { env: { XDG_CONFIG_HOME: box.path('other') } })).toBe('other');
    expect(await valueIn(box)).toBe('application.log');
  });

  it('writes the log that the settings ask for', async () => {
    const box = sandbox();
    const logging = { 'logging.enabled': true, 'logging.level': 'DEBUG', [KEY]: '%project_root%/my.log' };
    await box.rpc('echo', { message: '' }, { args: [`--config-extra=${JSON.stringify(logging)}`] });
    expect(box.read('my.log')).toContain('debug: command rpc');
  });
});

describe('config:dump', () => {
  it("shows the settings of Phpactor's that were given, and says that they do nothing", async () => {
    const { stdout, stderr } = await sandbox().run(['config:dump', '--config-extra={"xdebug_disable": false}']);
    expect(stdout).toMatch(/no effect here:\n {2}xdebug_disable\n.*"xdebug_disable": false/s);
    expect(stderr).toBe('');
  });
});

describe('config:set', () => {
  it('changes one key, and keeps the rest and the layout', async () => {
    const box = sandbox({ '.phpactor.json': '{\r\n\t"mine": [1]\r\n}' });
    await box.run(['config:set', KEY, '"x"']);
    expect(box.read('.phpactor.json')).toBe(`{\r\n\t"mine": [\r\n\t\t1\r\n\t],\r\n\t"${KEY}": "x"\r\n}\r\n`);
    await box.run(['config:set', 'mine']);
    expect(JSON.parse(box.read('.phpactor.json'))).toEqual({ [KEY]: 'x' });
  });

  it('leaves the file alone for a bad value, or when it does not parse', async () => {
    const box = sandbox({ '.phpactor.json': '{"a": 1,}' });
    expect(await box.run(['config:set', KEY, 'x'])).toMatchObject({ status: 1, stderr: expect.stringMatching('JSON') });
    expect(await box.run(['config:set', KEY, '3'])).toMatchObject({ status: 1, stderr: expect.stringMatching(KEY) });
    expect((await box.run(['config:set', KEY, '"x"'])).status).toBe(255);
    expect(box.read('.phpactor.json')).toBe('{"a": 1,}');
  });

  it('does not follow a link out of an untrusted project', async () => {
    const box = sandbox({ '../outside.json': '{}' });
    symlinkSync('../outside.json', box.path('.phpactor.json'));
    expect((await box.run(['config:set', KEY, '"x"'])).stderr).toContain('link out of the project');
    expect(box.read('../outside.json')).toBe('{}');
  });
});

describe('config:trust', () => {
  it('asks through the daemon, and decides nothing without an answer', async () => {
    const box = sandbox({ '../data/phpactor/trust.json': '{"/other": true}' });
    const decisions = () => JSON.parse(box.read('../data/phpactor/trust.json'));
    await box.run(['daemon:start']);
    expect((await box.run(['config:trust', '-n'], { input: 'y\n' })).status).toBe(255);
    expect(decisions()).toEqual({ '/other': true });
    await box.run(['config:trust'], { input: 'what?\nyes\n' });
    expect(decisions()).toEqual({ '/other': true, [box.root]: true });
  });
});

import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Tester } from '../../../daemon/server/testing/tester.js';
import { having, lacking, lspEditor } from '../../support/lsp.js';
import { sandbox } from '../../support/sandbox.js';
import { bulkyFiles } from '../../support/temp-project.js';
import { eventually } from '../../support/wire-client.js';

const cart = (body) => `<?php\nnamespace App;\n\nclass Cart { ${body} }\n`;
const MISSING = 'worse.missing_member';

describe('diagnostics over LSP', () => {
  it('follow a dependency in its buffer, back to the disk, and on the disk', async () => {
    const editor = await lspEditor({ 'src/Cart.php': cart(''), 'a.php': '<?php (new App\\Cart)->add();' });
    editor.open('a.php');
    const [found] = await editor.diagnostics('a.php', having(MISSING));
    expect([found.source, editor.covered('a.php', found.range)]).toEqual(['phpactor', 'add']);
    const after = async (change, test) => {
      editor.tester.sent.length = 0;
      change();
      await editor.diagnostics('a.php', test);
    };

    await after(() => editor.open('src/Cart.php', cart('function add(): void {}')), lacking(MISSING));
    await after(() => editor.tester.close(editor.uri('src/Cart.php')), having(MISSING));
    await after(() => editor.box.write({ 'src/Cart.php': cart('function add(): void {}') }), lacking(MISSING));
  });

  it("have Phpactor's codes and tags, obey the settings, and lead to their fix", async () => {
    const editor = await lspEditor(
      {},
      { settings: { 'language_server.diagnostic_ignore_codes': ['unused_variable'] } },
    );
    editor.open('a.php', '<?php\nuse A\\B;\nfunction f(): void { $unused = 1; }\n');
    editor.open('b.php', '<?php echo (;');
    await editor.diagnostics('b.php', having('php-lint'));

    const diagnostics = await editor.diagnostics('a.php', having('worse.unused_import'));
    expect(diagnostics.map(({ code, tags }) => [code, tags])).toEqual([['worse.unused_import', [1]]]);
    const actions = await editor.actions('a.php', 'A|\\B', { diagnostics });
    expect(actions.filter(({ isPreferred }) => isPreferred)).toMatchObject([
      { kind: 'quickfix.remove_unused_imports' },
    ]);
  });
});

describe('a session', () => {
  it('reports the progress of indexing, registers watchers, and manages its services', async () => {
    const { tester, server } = await lspEditor(bulkyFiles());

    await tester.take('client/registerCapability');
    await tester.request('phpactor/indexer/reindex');
    expect(await tester.take('$/progress', ({ value }) => value.kind === 'begin')).toMatchObject({
      value: { title: 'Indexing' },
    });
    await tester.take('$/progress', ({ value }) => value.kind === 'end');
    expect(await tester.request('phpactor/status')).toContain('Index: 40 files');

    expect(await tester.request('phpactor/service/running')).toEqual(['diagnostics', 'indexer', 'optimiser']);
    await tester.request('phpactor/service/stop', { name: 'indexer' });
    expect(await tester.request('service/running')).toEqual(['diagnostics', 'optimiser']);
    await tester.take('client/unregisterCapability');
    expect(await tester.request('echo', { message: 'hi' })).toMatchObject({ action: 'echo' });

    await tester.shutDown();
    expect(await server.finished).toMatchObject({ status: 0, stderr: '' });
  });

  it("asks whether to trust the project, and then uses its config under the client's own", async () => {
    const files = { '.phpactor.json': '{"completion.limit": 7, "php.version": "7.4"}' };
    const answers = { 'window/showMessageRequest': () => ({ title: 'Yes' }) };
    const { tester } = await lspEditor(files, { answers, settings: { 'php.version': '8.1' } });

    await eventually(async () => {
      const settings = JSON.parse(await tester.request('phpactor/debug/config', { return: true }));
      expect(settings).toMatchObject({ 'completion.limit': 7, 'php.version': '8.1' });
    });
  });

  it('offers to use an installed tool, and records the answer', async () => {
    const answers = { 'window/showMessageRequest': () => ({ title: 'No' }) };
    const { box } = await lspEditor(
      { 'vendor/bin/psalm': '' },
      { answers, env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } },
    );
    await eventually(() =>
      expect(JSON.parse(box.read('.phpactor.json'))).toEqual({ 'language_server_psalm.enabled': false }),
    );
  });

  it('names a bad setting, and answers nothing with it', async () => {
    const editor = await lspEditor({ 'a.php': '<?php' }, { settings: { 'completion.limit': 'many' } });
    expect((await editor.tester.take('window/showMessage')).message).toMatch(
      /^initializationOptions: .*completion\.limit/,
    );
    await expect(editor.ask('hover', 'a.php', '|')).rejects.toThrow('completion.limit');
  });

  it('cancels a search', async () => {
    const editor = await lspEditor({ ...bulkyFiles(), 'a.php': '<?php class Base {}' });
    const cancel = new AbortController();
    const search = editor.tester.request('textDocument/references', editor.at('a.php', 'Ba|se'), cancel.signal);
    cancel.abort();
    await expect(search).rejects.toMatchObject({ code: -32800 });
  });

  it("is served on the daemon's socket too, which outlives it", async () => {
    const box = sandbox();
    const socket = connect((await box.json(['daemon:start'])).socket);
    const tester = new Tester(socket, socket);

    expect((await tester.initialize()).serverInfo.name).toBe('phpactor/phpactor');
    await tester.shutDown();
    await once(socket, 'close');
    expect((await box.json(['daemon:status'])).running).toBe(true);
  });
});

describe('TCP', () => {
  async function listening(box, ...flags) {
    const server = box.spawn(['language-server', '--address=127.0.0.1:0', ...flags]);
    const port = Number(/127\.0\.0\.1:(\d+)/.exec(String(await once(server.stderr, 'data')))[1]);
    const open = () => {
      const socket = connect(port, '127.0.0.1').on('error', () => {});
      onTestFinished(() => void socket.destroy());
      return socket;
    };
    return { server, open, client: (socket = open()) => new Tester(socket, socket) };
  }

  it('serves only those who have the token', async () => {
    const box = sandbox();
    const { client } = await listening(box, '--token-file=token');
    const token = readFileSync(box.path('token'), 'utf8').trim();
    expect(statSync(box.path('token')).mode & 0o777).toBe(0o600);

    await expect(client().request('echo', { message: 'hi' })).rejects.toMatchObject({ code: -32003 });
    await expect(client().initialize({ initializationOptions: { token: 'wrong' } })).rejects.toThrow('token');
    expect((await client().initialize({ initializationOptions: { token } })).capabilities.hoverProvider).toBe(true);
    const script = client();
    await script.request('authenticate', { token });
    expect(await script.request('echo', { message: 'hi' })).toMatchObject({ action: 'echo' });
  });

  it('drops HTTP unheard even with no token, and leaves with its client under --no-loop', async () => {
    const box = sandbox();
    const { server, open, client } = await listening(box, '--no-token', '--no-loop');

    const browser = open().resume();
    browser.write('POST / HTTP/1.1\r\nHost: x\r\n\r\n{"action":"trust","parameters":{"trust":true}}\n');
    await new Promise((closed) => browser.on('close', closed));
    expect([browser.bytesRead, existsSync(`${box.env.XDG_DATA_HOME}/phpactor/trust.json`)]).toEqual([0, false]);

    const editor = client();
    await editor.initialize();
    await editor.shutDown();
    expect((await server.finished).status).toBe(0);
  });

  it('refuses a token file that others can read, and an address that is not loopback', async () => {
    const box = sandbox({ token: 'x'.repeat(32) });
    chmodSync(box.path('token'), 0o644);
    expect((await box.run(['daemon', '--address=127.0.0.1:0', '--token-file=token'])).stderr).toContain('mode 0600');
    expect((await box.run(['daemon', '--address=0.0.0.0:0'])).stderr).toContain('not a loopback address');
  });
});

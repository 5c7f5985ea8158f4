import { execFileSync } from 'node:child_process';
import { connect } from 'node:net';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { byName, createPipeline, handlers, TextDocument, untilAborted } from '../../../daemon/server/index.js';
import { protocol, Tester, TesterBuilder } from '../../../daemon/api/testing.js';
import { todoServer } from '../../../examples/language-server/todo.js';
import { CHECKOUT, sandbox } from '../../support/sandbox.js';
import { eventually, framesOf } from '../../support/wire-client.js';

const example = (name) => join(CHECKOUT, 'examples/language-server', name);

describe('the platform', () => {
  it('refuses requests before initialize and after shutdown, and joins the capabilities of its handlers', async () => {
    const completing = (character) => ({
      methods: {},
      capabilities: { completionProvider: { triggerCharacters: [character] } },
    });
    const tester = new TesterBuilder().addHandler(completing('.')).addHandler(completing(':')).build();

    await expect(tester.request('x')).rejects.toMatchObject({ code: -32002 });
    expect((await tester.initialize()).capabilities.completionProvider).toEqual({ triggerCharacters: ['.', ':'] });
    await expect(tester.request('initialize')).rejects.toThrow('Already');
    await tester.request('shutdown');
    await expect(tester.request('x')).rejects.toThrow('shut down');
  });

  it('gives a method checked, named or raw parameters, and then its signal', async () => {
    const report = (...args) => [...args.slice(0, -1), args.at(-1) instanceof AbortSignal];
    const methods = { 'workspace/symbol': report, named: byName(['a', 'b?'], report), raw: report };
    const tester = new TesterBuilder().addHandler({ methods }).build();
    await tester.initialize();

    expect(await tester.request('workspace/symbol', { query: 'q' })).toEqual([{ query: 'q' }, true]);
    await expect(tester.request('workspace/symbol', {})).rejects.toMatchObject({ code: -32602 });
    expect(await tester.request('named', { a: 1 })).toEqual([1, null, true]);
    expect(await tester.request('named', [1, 2])).toEqual([1, 2, true]);
    await expect(tester.request('named', { b: 2 })).rejects.toThrow('needs the parameter "a"');
    expect(await tester.request('raw', [1])).toEqual([[1], true]);
  });

  it("takes a resolver of one's own", async () => {
    const spread = ({ params }) => params;
    const tester = Tester.of((peer) =>
      createPipeline(peer, [
        handlers(
          [{ methods: { initialize: () => 0, add: (a, b) => a + b } }],
          [(request) => (request.method === 'add' ? undefined : []), spread],
        ),
      ]),
    );
    await tester.initialize();
    expect(await tester.request('add', [1, 2])).toBe(3);
  });

  it('starts services on initialized, lets them ask the client, and stops them on shutdown', async () => {
    const tester = new TesterBuilder()
      .addService(({ client }) => ({
        name: 'asker',
        async run(signal) {
          client.showMessage('info', await client.prompt('Which?', ['a', 'b']));
          await untilAborted(signal);
          client.logMessage('info', 'Stopped');
        },
      }))
      .build()
      .answer('window/showMessageRequest', () => ({ title: 'b' }));

    await tester.initialize();
    expect(await tester.take('window/showMessage')).toEqual({ type: 3, message: 'b' });
    await tester.request('shutdown');
    expect((await tester.take('window/logMessage')).message).toBe('Stopped');
  });

  it('joins the diagnostics of providers, drops those of an older text, and survives one that throws', async () => {
    const saying = (name, wait) => ({
      name,
      provide: async ({ text }) => [protocol.diagnostic(protocol.range(0, 0, 0, 1), await wait(`${name} ${text}`))],
    });
    const tester = new TesterBuilder()
      .addDiagnosticsProvider(saying('slow', (message) => delay(100, message)))
      .addDiagnosticsProvider(saying('quick', (message) => message))
      .addDiagnosticsProvider(saying('broken', () => Promise.reject(new Error('It broke'))))
      .build();
    const published = (count) =>
      tester.take('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length === count);
    await tester.initialize();

    tester.open('file:///a', 'old');
    await published(1);
    tester.change('file:///a', 'new');
    expect((await published(2)).diagnostics.map(({ message }) => message)).toEqual(['slow new', 'quick new']);
    expect(tester.sent.filter(({ method }) => method === 'window/showMessage')).toHaveLength(1);
  });

  it('edits a text as splicing its characters would, in every encoding', () => {
    const characters = fc.array(fc.constantFrom('a', 'é', '€', '😀', '\n', '\r\n'), { maxLength: 12 });
    const width = {
      'utf-8': (text) => Buffer.byteLength(text),
      'utf-16': (text) => text.length,
      'utf-32': (text) => [...text].length,
    };
    fc.assert(
      fc.property(
        characters,
        characters,
        characters,
        characters,
        fc.constantFrom(...Object.keys(width)),
        (...drawn) => {
          const [before, cut, after, put] = drawn.slice(0, 4).map((list) => list.join(''));
          const endOf = (text) => ({
            line: text.split('\n').length - 1,
            character: width[drawn[4]](text.split('\n').at(-1)),
          });
          const document = TextDocument.ofText({ uri: 'a', version: 1 }, before + cut + after, drawn[4]);
          expect(
            document.changed([{ range: { start: endOf(before), end: endOf(before + cut) }, text: put }]).text,
          ).toBe(before + put + after);
          expect(document.positionAt(Buffer.byteLength(before))).toEqual(endOf(before));
        },
      ),
      { seed: 6 },
    );
  });

  it('loads nothing about PHP', () => {
    const hook = `export const load = (url, context, next) => { if (/dist\\/(php|features|index-store)\\//.test(url)) throw new Error(url); return next(url, context); }`;
    const importing = (name) => () =>
      execFileSync(
        process.execPath,
        [
          '-e',
          `let read = ''; const fs = require('fs'), real = fs.readFileSync; fs.readFileSync = (...args) => ((read += args[0]), real(...args));
          require('module').register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)}); import('${name}').then(() => process.exit(Number(/bundle\\.cjs/.test(read))))`,
        ],
        { cwd: CHECKOUT, stdio: 'pipe' },
      );
    expect(importing('phpactord/server')).not.toThrow();
    expect(importing('phpactord/testing')).not.toThrow();
    expect(importing('phpactord')).toThrow();
  });
});

describe('the example servers', () => {
  it('answers what the proxy frames', async () => {
    const box = sandbox();
    const framed = await box.run(['request'], {
      program: join(CHECKOUT, 'bin/proxy'),
      input: '{"id":1,"method":"foobar","params":[]}',
    });
    const { status, stdoutBytes } = await box.run([], { program: example('minimal.js'), input: framed.stdoutBytes });
    expect([status, framesOf(stdoutBytes).at(-1)]).toMatchObject([0, { id: 1, result: { hello: 'foobar' } }]);
  });

  it('reports a TODO and marks it as done', async () => {
    const tester = Tester.of(todoServer).answer('workspace/applyEdit', () => ({ applied: true }));
    await tester.initialize();
    tester.open('file:///notes', 'é TODO');

    const { diagnostics } = await tester.take('textDocument/publishDiagnostics');
    const params = { textDocument: { uri: 'file:///notes' }, range: diagnostics[0].range, context: { diagnostics } };
    const [command] = await tester.request('textDocument/codeAction', params);
    await tester.request('workspace/executeCommand', command);
    expect((await tester.take('workspace/applyEdit')).edit.changes).toEqual({
      'file:///notes': [{ range: protocol.range(0, 2, 0, 6), newText: 'DONE' }],
    });
  });

  it('serves a socket, and leaves it on a signal', async () => {
    const box = sandbox();
    const server = box.spawn([box.path('s')], { program: example('serve-todo.js') });
    await eventually(() => expect(existsSync(box.path('s'))).toBe(true));
    const socket = connect(box.path('s'));
    const tester = new Tester(socket, socket);
    await tester.initialize();
    tester.open('file:///notes', 'TODO TODO');

    expect(await tester.request('todo/count', { uri: 'file:///notes' })).toBe(2);
    server.kill('SIGTERM');
    expect([(await server.finished).status, existsSync(box.path('s'))]).toEqual([0, false]);
  });
});

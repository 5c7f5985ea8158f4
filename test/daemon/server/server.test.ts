import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { handlers } from '../../../daemon/server/handlers.js';
import { silentLogger } from '../../../daemon/server/logger.js';
import { cancellation, errorHandling, responses } from '../../../daemon/server/middleware.js';
import { createPipeline } from '../../../daemon/server/pipeline.js';
import { Server } from '../../../daemon/server/server.js';
import { eventually, wireClient, withHeaders } from '../../support/wire-client.js';

function temporaryPath(name = 's') {
  const folder = mkdtempSync(join(tmpdir(), 'pd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

async function serve({ path = temporaryPath(), limits } = {}) {
  const signals = [];
  const methodsFor = (peer) => ({
    same: (params) => params,
    slow: () => delay(400, 'done'),
    fail: () => Promise.reject(new Error('It broke')),
    circular: () => globalThis,
    ask: () => peer.request('question'),
    hang: (_params, signal) => (signals.push(signal), delay(1e6, null, { signal })),
  });
  const createDispatcher = (peer) =>
    createPipeline(peer, [
      errorHandling(silentLogger),
      responses(),
      cancellation(),
      handlers([{ methods: methodsFor(peer) }]),
    ]);
  const server = new Server({ path }, { logger: silentLogger, limits, createDispatcher });
  onTestFinished(() => server.stop('the test is over', 0));
  await server.start();
  return { server, path, signals, client: await wireClient(path) };
}

const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params });

describe('the server', () => {
  it('replies in the framing of each request, and not in their order', async () => {
    const { client } = await serve();
    client.socket.write(withHeaders(request(1, 'slow')));
    client.send(request(2, 'same', ['é😀']));

    const frames = [await client.nextFrame(), await client.nextFrame()];
    expect(frames.map(({ framing, body }) => [framing, JSON.parse(body).result])).toEqual([
      ['line', ['é😀']],
      ['headers', 'done'],
    ]);
  });

  it.each([
    ['{"id":', -32700],
    ['null', -32600],
    ['[]', -32600],
    ['{"jsonrpc":"2.0","id":1,"method":7}', -32600],
    ['{"jsonrpc":"2.0","id":1,"method":"constructor"}', -32601],
    ['{"jsonrpc":"2.0","id":1,"method":"fail"}', -32603],
    ['{"jsonrpc":"2.0","id":1,"method":"circular"}', -32603],
  ])('answers %s with %i, and goes on', async (line, code) => {
    const { client } = await serve();
    client.socket.write(`${line}\n`);
    expect((await client.next()).error.code).toBe(code);
    expect((await client.call('same', [1])).result).toEqual([1]);
  });

  it('answers a batch with an array, and notifications not at all', async () => {
    const { client } = await serve();
    client.send(request(undefined, 'fail'));
    client.send([request(undefined, 'same')]);
    client.send([request(undefined, 'same'), request(1, 'same', [1])]);
    expect(await client.next()).toEqual([{ jsonrpc: '2.0', id: 1, result: [1] }]);
  });

  it('asks the client while it handles a request', async () => {
    const { client } = await serve();
    const question = await client.call('ask');
    client.send({ jsonrpc: '2.0', id: question.id, result: 'yes' });
    expect((await client.next()).result).toBe('yes');
  });

  it('refuses requests over the pending limit, until one is cancelled', async () => {
    const { client } = await serve({ limits: { maxPendingRequests: 1 } });
    client.send(request(7, 'hang'));
    expect(await client.call('same')).toMatchObject({ id: 1, error: { message: expect.stringContaining('of 1 pen') } });

    client.send(request(undefined, '$/cancelRequest', { id: 7 }));
    expect(await client.next()).toMatchObject({ id: 7, error: { code: -32800 } });
    expect((await client.call('same', [1])).result).toEqual([1]);
  });

  it('answers a client that has only stopped writing, and then hangs up', async () => {
    const { client } = await serve();
    const closed = once(client.socket, 'close');
    client.socket.end(JSON.stringify(request(1, 'slow')));
    expect((await client.next()).result).toBe('done');
    await closed;
  });

  it('cancels the requests of a client that leaves mid-frame', async () => {
    const { client, signals, server } = await serve();
    client.send(request(1, 'hang'));
    client.socket.write('Content-Length: 50\r\n\r\n{');
    await eventually(() => expect(signals).toHaveLength(1));
    client.socket.destroy();
    await eventually(() => expect([signals[0].aborted, server.connectionCount]).toEqual([true, 0]));
  });

  it('cancels the requests of a client that dies without a word', async () => {
    const { client, signals } = await serve();
    client.send(request(1, 'hang'));
    await eventually(() => expect(signals).toHaveLength(1));
    client.socket.destroy();
    await eventually(() => expect(signals[0].aborted).toBe(true));
  });

  it('drops a client that never reads, and serves the others', async () => {
    const { client, server, path } = await serve({ limits: { maxUnreadBytes: 100_000 } });
    const other = await wireClient(path);
    await other.call('same');
    client.socket.pause();
    for (let id = 0; id < 100; id++) client.send(request(id, 'same', ['x'.repeat(50_000)]));

    await eventually(() => expect(server.connectionCount).toBe(1));
    expect((await other.call('same', [1])).result).toEqual([1]);
  });
});

describe('the socket', () => {
  it('is not taken from a live server, nor put in the place of a file', async () => {
    const { path } = await serve();
    await expect(serve({ path })).rejects.toThrow('already listening');

    const file = temporaryPath();
    writeFileSync(file, 'notes');
    await expect(serve({ path: file })).rejects.toThrow('not a socket');
    expect(readFileSync(file, 'utf8')).toBe('notes');
  });

  it('is refused when the system would cut its path', async () => {
    await expect(serve({ path: temporaryPath('s'.repeat(120)) })).rejects.toThrow('too long');
  });

  it('is removed on closing, unless it belongs to a successor', async () => {
    const first = await serve();
    rmSync(first.path);
    const second = await serve({ path: first.path });
    await first.server.stop('of the test', 0);
    expect(existsSync(first.path)).toBe(true);
    await second.server.stop('of the test', 0);
    expect(existsSync(first.path)).toBe(false);
  });
});

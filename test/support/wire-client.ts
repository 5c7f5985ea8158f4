import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { FrameReader } from '../../daemon/server/frames.js';

/** Retries a check until it stops throwing, with patience for a busy machine. */
export function eventually(check) {
  return vi.waitFor(check, { timeout: 20_000, interval: 20 });
}

export function withHeaders(message) {
  const body = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export function framesOf(bytes) {
  return [...new FrameReader().push(bytes)].map(({ framing, body }) => ({ framing, ...JSON.parse(String(body)) }));
}

/** A raw client of a socket, closed when the test ends. */
export async function wireClient(path) {
  const socket = connect(path);
  await once(socket, 'connect');
  onTestFinished(() => void socket.destroy());
  const reader = new FrameReader();
  const received = [];
  socket.on('data', (chunk) => received.push(...reader.push(chunk))).on('error', () => {});

  const client = {
    socket,
    send: (message) => socket.write(`${JSON.stringify(message)}\n`),
    async nextFrame() {
      while (received.length === 0) await once(socket, 'data');
      return received.shift();
    },
    next: async () => JSON.parse(String((await client.nextFrame()).body)),
    call(method, params, id = 1) {
      client.send({ jsonrpc: '2.0', id, method, params });
      return client.next();
    },
  };
  return client;
}

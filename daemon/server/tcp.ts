import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, isIPv4, type Socket } from 'node:net';
import { createJSONRPCErrorResponse, createJSONRPCSuccessResponse, type JSONRPCID } from 'json-rpc-2.0';
import type { Dispatcher, Peer } from './connection.js';
import type { Listener } from './unix-socket.js';

export const UNAUTHORIZED = -32003;

const MIN_TOKEN_LENGTH = 16;
const OUR_OPENING = /^(?:[{[]|content-)/i;
const GREETING_TIMEOUT_MS = 60_000;

/** `HOST:PORT`, on loopback alone. Port 0 takes any that is free. */
export async function listenOnTcp(address: string, onConnection: (socket: Socket) => void): Promise<Listener> {
  const [, written = '', port] = /^\[?(.*?)\]?:(\d{1,5})$/.exec(address) ?? [];
  if (port === undefined || Number(port) > 65535) throw new Error(`The address "${address}" is not HOST:PORT`);
  const host = written === '' || written === 'localhost' ? '127.0.0.1' : written;
  if (host !== '::1' && !(isIPv4(host) && host.startsWith('127.'))) {
    throw new Error(`"${host}" is not a loopback address. Use 127.0.0.1, and a tunnel to reach it from elsewhere`);
  }
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => screen(socket, onConnection));
  await once(server.listen(Number(port), host), 'listening');
  return {
    address: `${host === '::1' ? '[::1]' : host}:${(server.address() as AddressInfo).port}`,
    isReachable: () => server.listening,
    close: () => void server.close(),
  };
}

/** A web page can make a browser post to loopback, and the body of its request would read as a message. */
function screen(socket: Socket, onConnection: (socket: Socket) => void): void {
  let seen = Buffer.alloc(0);
  const drop = (): void => void socket.destroy();
  const look = (chunk: Buffer): void => {
    seen = Buffer.concat([seen, chunk]);
    const opening = seen.toString('latin1', 0, 1024).trimStart();
    if (OUR_OPENING.test(opening)) {
      socket.off('data', look).off('end', drop).setTimeout(0).pause().unshift(seen);
      onConnection(socket);
      socket.resume();
    } else if (!'content-'.startsWith(opening.toLowerCase()) || seen.length > 1024) drop();
  };
  socket.on('data', look).on('end', drop).on('error', drop).setTimeout(GREETING_TIMEOUT_MS, drop);
}

/** Makes the file if there is none, and refuses one that another user could read or have written. */
export function readTokenFile(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })) {
    writeFileSync(path, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flag: 'wx' });
  }
  const stats = lstatSync(path);
  const isPrivate = process.platform === 'win32' || (stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0);
  if (!stats.isFile() || !isPrivate) throw new Error(`The token file ${path} must be your own, with mode 0600`);
  const token = readFileSync(path, 'utf8').trim();
  if (token.length >= MIN_TOKEN_LENGTH) return token;
  throw new Error(`The token in ${path} must have at least ${MIN_TOKEN_LENGTH} characters`);
}

interface Greeting {
  readonly id?: JSONRPCID;
  readonly method?: unknown;
  readonly params?: { token?: unknown; initializationOptions?: { token?: unknown } | null } | null;
}

/** The first message must be `authenticate` with `token`, or `initialize` with `initializationOptions.token`. */
export function requireToken(token: string, peer: Peer, createDispatcher: () => Dispatcher): Dispatcher {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  let dispatch: Dispatcher | undefined;
  let isRefused = false;
  return async (message) => {
    if (dispatch) return dispatch(message);
    if (isRefused) return null;
    const { id, method, params } = (message ?? {}) as Greeting;
    const holder =
      method === 'initialize' ? params?.initializationOptions : method === 'authenticate' ? params : undefined;
    if (typeof holder?.token !== 'string' || !timingSafeEqual(digest(holder.token), digest(token))) {
      isRefused = true;
      peer.end();
      const reason =
        'Send the token first: as "token" in "authenticate", or in the "initializationOptions" of "initialize"';
      return createJSONRPCErrorResponse(id ?? null, UNAUTHORIZED, reason);
    }
    delete holder.token;
    dispatch = createDispatcher();
    if (method === 'initialize') return dispatch(message);
    return id === undefined ? null : createJSONRPCSuccessResponse(id, null);
  };
}

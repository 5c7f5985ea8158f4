import { once } from 'node:events';
import { chmodSync, linkSync, lstatSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { dirname, join } from 'node:path';

/** The system cuts a longer path silently. This is macOS's limit; Linux allows 107. */
const MAX_SOCKET_PATH_BYTES = 103;

export class SocketInUseError extends Error {
  override readonly name = 'SocketInUseError';
}

export interface Listener {
  /** A path, or `HOST:PORT`. */
  readonly address: string;
  /** False once the socket file has been deleted or replaced, so that no client can find us. */
  isReachable(): boolean;
  /** Open connections stay open. */
  close(): void;
}

/** Listens on a Unix socket that only the user can open, or a named pipe. A dead server's socket is taken over. */
export async function listenOnSocket(path: string, onConnection: (socket: Socket) => void): Promise<Listener> {
  const server = createServer({ allowHalfOpen: true }, onConnection);
  if (process.platform === 'win32') {
    await once(server.listen(path), 'listening');
    return { address: path, isReachable: () => true, close: () => void server.close() };
  }

  // Listening under another name and linking makes the claim atomic. It also keeps `server.close()`,
  // which deletes the name that it listened on, from deleting the socket of our successor.
  const staging = join(dirname(path), `.${process.pid.toString(36)}.s`);
  if (Math.max(Buffer.byteLength(path), Buffer.byteLength(staging)) > MAX_SOCKET_PATH_BYTES) {
    throw new Error(`The socket path ${path} is too long: the limit is ${MAX_SOCKET_PATH_BYTES} bytes`);
  }
  if (!lstatSync(dirname(path), { throwIfNoEntry: false })) throw new Error(`There is no folder ${dirname(path)}`);
  rmSync(staging, { force: true });
  await once(server.listen(staging), 'listening');
  const inode = inodeOf(staging);
  try {
    chmodSync(staging, 0o600);
    await claim(staging, path);
  } catch (error) {
    server.close();
    throw error;
  } finally {
    rmSync(staging, { force: true });
  }

  const isReachable = (): boolean => server.listening && inodeOf(path) === inode;
  return {
    address: path,
    isReachable,
    close() {
      if (isReachable()) rmSync(path, { force: true });
      server.close();
    },
  };
}

async function claim(staging: string, path: string): Promise<void> {
  for (;;) {
    try {
      return linkSync(staging, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const holder = lstatSync(path, { throwIfNoEntry: false });
    if (!holder) continue;
    if (!holder.isSocket()) throw new Error(`${path} exists, and is not a socket`);
    if (await isServed(path)) throw new SocketInUseError(`A server is already listening on ${path}`);
    if (inodeOf(path) === holder.ino) rmSync(path, { force: true });
  }
}

async function isServed(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    socket.destroy();
  }
}

function inodeOf(path: string): number | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.ino;
}

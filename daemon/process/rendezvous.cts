// How a client and its daemon find and recognise each other. This is on the path of every `phpactor rpc`,
// so it is CommonJS and does without node:crypto and node:os, each of which takes milliseconds to load.
import { lstatSync, mkdirSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';

export interface DaemonAddress {
  readonly socket: string;
  readonly log: string;
  /** Held by the client that is starting the daemon. */
  readonly lock: string;
  /** For stopping a daemon that does not answer. */
  readonly pidFile: string;
  /** What a TCP client must send, unless another file is named. */
  readonly tokenFile: string;
}

/** What a fresh process would have found around it. */
export interface Caller {
  readonly cwd: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** The JSON of `--config-extra`. */
  readonly configExtra?: string;
  /** The JSON of an LSP client's settings. */
  readonly initializationOptions?: string;
}

export const METHODS = {
  hello: 'daemon/hello',
  status: 'daemon/status',
  stop: 'daemon/stop',
  listCommands: 'command/list',
  runCommand: 'command/run',
  write: 'terminal/write',
  readAll: 'terminal/readAll',
  readLine: 'terminal/readLine',
} as const;

const V8_MAJOR = parseInt(process.versions.v8);
/** Node does not start with a flag that V8 has dropped, so versions that have not been tried get none. */
const TAKES_FLAGS = V8_MAJOR <= 14;

/** For the background daemon. */
export const V8_FLAGS = [
  // Otherwise a heap grows to four times what is in use, and V8 concludes from the few trees that are kept that all last.
  ...(TAKES_FLAGS ? ['--heap-growing-percent=35', '--no-allocation-site-pretenuring'] : []),
  // Node 20 spends more time on optimising the parser, once in each thread, than on running it.
  ...(V8_MAJOR === 11 ? ['--interrupt-budget=400000', '--max-inlined-bytecode-size-cumulative=200'] : []),
];

/** For its main thread alone. Below the first size there are no full collections, which would slow keystrokes. */
export const MAIN_HEAP_FLAGS = TAKES_FLAGS ? ['--initial-old-space-size=80', '--max-semi-space-size=16'] : [];

/** Leaves room for a file name under the system's limit on socket paths. */
const MAX_FOLDER_BYTES = 80;
const RELEVANT_VARIABLE = /^(HOME|PATH|XDG_[A-Z]+_HOME|PHPACTOR_\w+)$/;

export function relevantEnvironment(): Caller['environment'] {
  const names = Object.keys(process.env).filter((name) => RELEVANT_VARIABLE.test(name));
  return Object.fromEntries(names.sort().map((name) => [name, process.env[name]]));
}

/** Changes with every install, and with every build of a checkout. */
export function buildId(): string {
  const stamp = statSync(join(__dirname, 'bundle.cjs'), { throwIfNoEntry: false });
  return `${__dirname}:${stamp?.ino}:${stamp?.mtimeMs}`;
}

/** Makes the folder if need be, and refuses one that another user could have put a socket in. */
export function daemonAddress(root: string): DaemonAddress {
  const { XDG_RUNTIME_DIR = '', TMPDIR = '', TEMP = '.' } = process.env;
  if (process.platform === 'win32') {
    const name = `phpactord-${hash(`${TEMP}\0${root}`)}`;
    return addressOf(`\\\\.\\pipe\\${name}`, join(TEMP, name));
  }
  const own = `phpactord-${process.getuid?.()}`;
  const preferred = isOwnFolder(XDG_RUNTIME_DIR)
    ? join(XDG_RUNTIME_DIR, 'phpactord')
    : join(isOwnFolder(TMPDIR) ? TMPDIR : '/tmp', own);
  const folder = Buffer.byteLength(preferred) <= MAX_FOLDER_BYTES ? preferred : join('/tmp', own);
  ensurePrivateFolder(folder);
  const stem = join(folder, hash(`${preferred}\0${root}`));
  return addressOf(`${stem}.sock`, stem);
}

function addressOf(socket: string, stem: string): DaemonAddress {
  return { socket, log: `${stem}.log`, lock: `${stem}.lock`, pidFile: `${stem}.pid`, tokenFile: `${stem}.token` };
}

function isOwnFolder(path: string): boolean {
  try {
    return isAbsolute(path) && statSync(`${path}/.`).uid === process.getuid?.();
  } catch {
    return false;
  }
}

function ensurePrivateFolder(folder: string): void {
  let stats = lstatSync(folder, { throwIfNoEntry: false });
  if (!stats) {
    mkdirSync(folder, { mode: 0o700, recursive: true });
    stats = lstatSync(folder);
  }
  if (stats.isDirectory() && stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0) return;
  throw new Error(`${folder} must be a folder of your own with mode 0700. Mend or remove it, or use --no-daemon`);
}

/** 64-bit FNV-1a. */
function hash(text: string): string {
  let value = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  return value.toString(16).padStart(16, '0');
}

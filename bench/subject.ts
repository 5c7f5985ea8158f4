import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createConnection } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { DEFAULT_LIMITS } from '../daemon/workers/worker-pool.js';

export interface Timed {
  readonly ms: number;
  readonly isOk: boolean;
}

export interface Run extends Timed {
  readonly stdout: string;
  readonly stderr: string;
  /** Of the process itself, where the system tells. */
  readonly peakMb: number | undefined;
}

/** Until the workers have left, and the daemon has given memory back. */
export const IDLE_WAIT_MS = DEFAULT_LIMITS.idleMs + 7000;
const MEMORY_POLL_MS = 50;
const MS_PER_TICK = 10;

export async function runProgram(
  program: string,
  parameters: readonly string[],
  input = '',
  env = process.env,
): Promise<Run> {
  const start = performance.now();
  const child = spawn(program, parameters, { env });
  let peakMb: number | undefined;
  const poll = setInterval(() => (peakMb = memoryMb(child.pid, 'VmHWM') ?? peakMb), MEMORY_POLL_MS);
  child.stdin.on('error', () => undefined).end(input);
  try {
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { ms: performance.now() - start, isOk: child.exitCode === 0, stdout, stderr, peakMb };
  } finally {
    clearInterval(poll);
  }
}

/** Resident memory now (`VmRSS`) or at its peak (`VmHWM`). Only Linux has these. */
export function memoryMb(pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number | undefined {
  try {
    const kibibytes = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kibibytes === undefined ? undefined : (Number(kibibytes) * 1024) / 1e6;
  } catch {
    return undefined;
  }
}

/** Of all threads so far. On a busy machine it says more than wall time does. Only Linux has this. */
export function processorMs(pid: number): number | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const [userTicks, systemTicks] = fields.slice(11, 13);
    return (Number(userTicks) + Number(systemTicks)) * MS_PER_TICK;
  } catch {
    return undefined;
  }
}

/** A program that speaks `rpc` and `index:build`, with empty XDG folders of its own. */
export class Subject {
  private readonly home = mkdtempSync(join(tmpdir(), 'bench-'));
  private readonly env = { ...process.env };

  constructor(
    private readonly executable: string,
    private readonly root: string,
  ) {
    for (const name of ['CACHE_HOME', 'CONFIG_HOME', 'DATA_HOME', 'STATE_HOME', 'RUNTIME_DIR']) {
      mkdirSync((this.env[`XDG_${name}`] = join(this.home, name)), { mode: 0o700 });
    }
  }

  command(parameters: readonly string[], input?: string): Promise<Run> {
    return runProgram(this.executable, [...parameters, `--working-dir=${this.root}`], input, this.env);
  }

  async oneShot(action: string, parameters: object): Promise<Timed> {
    const { ms, isOk, stdout } = await this.command(['rpc'], JSON.stringify({ action, parameters }));
    return { ms, isOk: isOk && isAnswer(stdout) };
  }

  /** Undefined for a program that has no daemon. */
  async daemon(): Promise<{ pid: number; socket: string } | undefined> {
    const { stdout } = await this.command(['daemon:status', '--format=json']);
    try {
      const { pid, socket } = JSON.parse(stdout) as { pid?: number; socket?: string };
      return pid && socket ? { pid, socket } : undefined;
    } catch {
      return undefined;
    }
  }

  cacheMb(): number {
    const cache = join(this.home, 'CACHE_HOME');
    const names = readdirSync(cache, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + lstatSync(join(cache, name)).blocks * 512, 0) / 1e6;
  }

  async close(): Promise<void> {
    await this.command(['daemon:stop']).catch(() => undefined);
    rmSync(this.home, { recursive: true, force: true });
  }
}

/** One connection, with one request at a time. */
export function connect(path: string): { ask(action: string, parameters: object): Promise<Timed>; close(): void } {
  const socket = createConnection(path);
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  return {
    async ask(action, parameters) {
      const request = `${JSON.stringify({ action, parameters })}\n`;
      const start = performance.now();
      socket.write(request);
      const reply = await lines.next();
      if (reply.done) throw new Error(`The daemon hung up during ${action}`);
      return { ms: performance.now() - start, isOk: isAnswer(reply.value) };
    },
    close: () => socket.destroy(),
  };
}

function isAnswer(reply: string): boolean {
  try {
    return (JSON.parse(reply) as { action?: string }).action !== 'error';
  } catch {
    return false;
  }
}

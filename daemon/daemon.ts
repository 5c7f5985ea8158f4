import { fstatSync, ftruncateSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { Application } from './application.js';
import { applicationVersion } from './config/paths.js';
import { builtInExtensions } from './extensions/built-in.js';
import { encodeText, parseJsonBytes, replyJson } from './json-bytes.js';
import { buildId, type Caller } from './rendezvous.cjs';
import { describeError, type LogLevel } from './server/logger.js';
import { Server, within } from './server/server.js';
import type { Listener } from './server/unix-socket.js';
import { createSession, type DaemonControl, type DaemonStatus } from './session.js';

export interface DaemonOptions {
  readonly root: string;
  readonly caller: Caller;
  /** Without one it serves stdin and stdout. */
  readonly socket?: string;
  readonly pidFile?: string;
  /** Nobody watches a background daemon, so it leaves when it is idle or out of date. */
  readonly background?: boolean;
  readonly logThreshold: LogLevel;
}

const CHECK_INTERVAL_MS = 1000;
/** Lets the request that started the daemon go first. */
const STARTUP_DELAY_MS = 50;
/** How long pending requests may go on when the daemon is told to stop, and when it leaves of its own accord. */
const STOP_PATIENCE_MS = 1000;
const RETIRE_PATIENCE_MS = 30_000;
const DISPOSAL_PATIENCE_MS = 5000;
const MAX_LOG_BYTES = 2 * 1024 * 1024;
const STDERR = 2;

/** Serves a project until there is a reason to leave. It takes over the process's signals, and logs to stderr. */
export async function runDaemon(options: DaemonOptions): Promise<void> {
  const build = buildId();
  const application = new Application(options.root, await builtInExtensions(), { longLived: true });
  application.log.sendTo(options.logThreshold, (line) => writeSync(STDERR, line));
  await new Daemon(options, application, build).run();
}

class Daemon implements DaemonControl {
  readonly #server: Server;
  readonly #rootInode: number | undefined;
  readonly #version = applicationVersion();
  readonly #leaving = new AbortController();
  #listener?: Listener;
  #left?: (closed: Promise<void>) => void;

  constructor(
    private readonly options: DaemonOptions,
    private readonly application: Application,
    private readonly build: string,
  ) {
    this.#rootInode = inodeOf(options.root);
    this.#server = new Server({
      logger: application.log.logger,
      codec: { parse: parseJsonBytes, serialize: (message, request) => encodeText(replyJson(message, request)) },
      createDispatcher: (peer) => {
        // An editor that stays connected is not idle, and the time counts from when it leaves.
        void application.activity.track(new Promise((gone) => peer.signal.addEventListener('abort', gone)));
        return createSession(peer, application, this);
      },
    });
  }

  get ownCaller(): Caller {
    return this.options.caller;
  }

  async run(): Promise<void> {
    const { root, socket, pidFile } = this.options;
    const { logger } = this.application.log;
    const closed = new Promise<void>((resolve) => (this.#left = resolve));
    if (socket) this.#listener = await this.#server.listen(socket);
    else void this.#server.serve(process.stdin, process.stdout).closed.then(() => this.#leave('its input ended', 0));
    if (pidFile) writeFileSync(pidFile, String(process.pid));
    logger.info(`Daemon ${process.pid}, version ${this.#version}, serves ${root} on ${socket ?? 'stdio'}`);

    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => this.#leave(`it got ${signal}`, 0));
    process.on('unhandledRejection', (error) => logger.error(describeError(error)));
    process.on('uncaughtException', (error) => {
      logger.error(describeError(error));
      process.exitCode = 255;
      this.#leave('of an uncaught error', STOP_PATIENCE_MS);
    });

    let startup = Promise.resolve();
    const starter = setTimeout(() => {
      // These folders are where a user happens to stand, not projects to go through unasked.
      if (root === homedir() || root === dirname(root)) return;
      startup = this.application.runStartupTasks(this.ownCaller, this.#leaving.signal);
    }, STARTUP_DELAY_MS);
    const checker = setInterval(() => void this.#check(), CHECK_INTERVAL_MS);
    this.#leaving.signal.addEventListener('abort', () => {
      clearTimeout(starter);
      clearInterval(checker);
    });

    await closed;
    await within(DISPOSAL_PATIENCE_MS, startup);
    await within(DISPOSAL_PATIENCE_MS, this.application.dispose());
  }

  admit(build = this.build): boolean {
    if (build !== this.build) this.#leave('a client has another version', RETIRE_PATIENCE_MS);
    this.#checkRoot();
    return !this.#leaving.signal.aborted;
  }

  status(): DaemonStatus {
    return {
      pid: process.pid,
      socket: this.options.socket ?? null,
      root: this.options.root,
      version: this.#version,
      uptime_seconds: Math.round(process.uptime()),
      memory_bytes: process.memoryUsage.rss(),
      clients: this.#server.connectionCount,
    };
  }

  stop(): void {
    this.#leave('it was asked to', STOP_PATIENCE_MS);
  }

  async #check(): Promise<void> {
    if (!this.#listener) return;
    this.#checkRoot();
    if (!this.#listener.isReachable()) this.#leave('its socket has gone', RETIRE_PATIENCE_MS);
    if (!this.options.background) return;
    if (buildId() !== this.build) this.#leave('another version is installed', RETIRE_PATIENCE_MS);
    if (fstatSync(STDERR).size > MAX_LOG_BYTES) ftruncateSync(STDERR);
    if (this.#leaving.signal.aborted || this.application.activity.idleMs === 0) return;
    const timeoutMs = 1000 * (await this.application.idleTimeoutSeconds(this.ownCaller));
    if (timeoutMs > 0 && this.application.activity.idleMs > timeoutMs) this.#leave('it is idle', 0);
  }

  #checkRoot(): void {
    if (inodeOf(this.options.root) !== this.#rootInode) this.#leave('the project has gone', STOP_PATIENCE_MS);
  }

  #leave(reason: string, patienceMs: number): void {
    if (this.#leaving.signal.aborted) return;
    this.application.log.logger.info(`Daemon ${process.pid} leaves, because ${reason}`);
    this.#leaving.abort();
    // Once the socket is another daemon's, so is this file.
    if (this.options.pidFile && this.#listener?.isReachable()) rmSync(this.options.pidFile, { force: true });
    this.#left?.(this.#server.close(patienceMs));
  }
}

function inodeOf(path: string): number | undefined {
  try {
    return statSync(path).ino;
  } catch {
    return undefined;
  }
}

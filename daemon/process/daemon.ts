import { fstatSync, ftruncateSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { Application } from './application.js';
import { applicationVersion } from '../config/paths.js';
import type { Extension } from '../wiring/container/extension.js';
import { shippedExtensions } from './shipped-extensions.js';
import { IdleTrim } from './idle-trim.js';
import { encodeText, parseJsonBytes, replyJson } from './json-bytes.js';
import { Log } from './log.js';
import { buildId, type Caller } from './rendezvous.cjs';
import { ServerBuilder, type TcpOptions } from '../server/builder.js';
import type { Peer } from '../server/connection.js';
import type { LogLevel } from '../server/logger.js';
import { type Server, STOP_PATIENCE_MS, within } from '../server/server.js';
import { type DaemonControl, DaemonSession, type DaemonStatus } from './session.js';

export interface DaemonOptions {
  readonly root: string;
  readonly caller: Caller;
  /** With neither this nor `tcp`, it serves stdin and stdout. */
  readonly socket?: string;
  readonly tcp?: TcpOptions & { readonly address: string };
  readonly pidFile?: string;
  /** Nobody watches a background daemon, so it leaves when it is idle or out of date. */
  readonly background?: boolean;
  /** Each LSP client names its project, and `root` is for those that do not. */
  readonly followsClients?: boolean;
  readonly logThreshold: LogLevel;
}

const CHECK_INTERVAL_MS = 1000;
/** Background work waits for the client that started the daemon to be served, within these bounds. */
const STARTUP_DELAY_MS = { least: 50, most: 300 };
/** How long pending requests may go on when the daemon leaves of its own accord. */
const RETIRE_PATIENCE_MS = 30_000;
const DISPOSAL_PATIENCE_MS = 5000;
const MAX_LOG_BYTES = 2 * 1024 * 1024;
const STDERR = 2;

/** Serves a project until there is a reason to leave. It takes over the process's signals, and logs to stderr. */
export async function runDaemon(options: DaemonOptions): Promise<void> {
  const build = buildId();
  await new Daemon(options, await shippedExtensions(), build).run();
}

class Daemon implements DaemonControl {
  readonly #log = new Log();
  readonly #trim = new IdleTrim();
  readonly #server: Server;
  readonly #rootInode: number | undefined;
  readonly #version = applicationVersion();
  readonly #applications = new Map<string, Application>();
  readonly #sessions = new WeakMap<Peer, DaemonSession>();
  readonly #startups = new Map<Application, Promise<void>>();

  constructor(
    private readonly options: DaemonOptions,
    private readonly extensions: readonly Extension[],
    private readonly build: string,
  ) {
    const { root, socket, tcp, logThreshold } = options;
    this.#rootInode = inodeOf(root);
    this.#log.sendTo(logThreshold, (line) => writeSync(STDERR, line));
    const builder = new ServerBuilder((peer, params) => this.#sessionOf(peer).languageDispatcher(params))
      .beforeInitialize((peer) => this.#sessionOf(peer).dispatcher())
      .logger(this.#log.logger)
      .codec({ parse: parseJsonBytes, serialize: (message, request) => encodeText(replyJson(message, request)) });
    this.#server = (tcp ? builder.tcp(tcp.address, tcp) : socket ? builder.socket(socket) : builder).build();
  }

  get ownCaller(): Caller {
    return this.options.caller;
  }

  async run(): Promise<void> {
    const { root, pidFile, tcp, followsClients } = this.options;
    const server = this.#server;
    await server.run(() => {
      if (pidFile) writeFileSync(pidFile, String(process.pid));
      const where =
        (server.listener?.address ?? 'stdio') + (tcp?.tokenFile ? `, with the token in ${tcp.tokenFile}` : '');
      this.#log.logger.info(`Daemon ${process.pid}, version ${this.#version}, serves ${root} on ${where}`);
      const deadline = performance.now() + STARTUP_DELAY_MS.most;
      const starter = setInterval(() => {
        if (server.connectionCount > 0 && performance.now() < deadline) return;
        clearInterval(starter);
        if (!followsClients) this.applicationFor(root);
      }, STARTUP_DELAY_MS.least);
      const checker = setInterval(() => void this.#check(), CHECK_INTERVAL_MS);
      server.signal.addEventListener('abort', () => {
        clearInterval(starter);
        clearInterval(checker);
        // Once the socket is another daemon's, so is this file.
        if (pidFile && server.listener?.isReachable()) rmSync(pidFile, { force: true });
      });
    });
    await within(DISPOSAL_PATIENCE_MS, Promise.all(this.#startups.values()));
    await within(DISPOSAL_PATIENCE_MS, Promise.all([...this.#applications.values()].map((one) => one.dispose())));
  }

  applicationFor(named: string | undefined): Application {
    const root = this.options.followsClients && named ? resolve(named) : this.options.root;
    const application = this.#open(root);
    // These folders are where a user happens to stand, not projects to go through unasked.
    if (!this.#startups.has(application) && root !== homedir() && root !== dirname(root)) {
      this.#startups.set(application, application.runStartupTasks(this.ownCaller, this.#server.signal));
    }
    return application;
  }

  admit(build = this.build): boolean {
    if (build !== this.build) this.#leave('a client has another version', RETIRE_PATIENCE_MS);
    this.#checkRoot();
    return !this.#server.signal.aborted;
  }

  status(): DaemonStatus {
    return {
      pid: process.pid,
      socket: this.#server.listener?.address ?? null,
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

  #open(root = this.options.root): Application {
    const application =
      this.#applications.get(root) ?? new Application(root, this.extensions, { longLived: true, log: this.#log });
    this.#applications.set(root, application);
    return application;
  }

  #sessionOf(peer: Peer): DaemonSession {
    let session = this.#sessions.get(peer);
    if (!session) {
      this.#sessions.set(peer, (session = new DaemonSession(peer, this.#open(), this)));
      // An editor that stays connected is not idle, and the time counts from when it leaves.
      void this.#open().activity.track(new Promise((gone) => peer.signal.addEventListener('abort', gone)));
    }
    return session;
  }

  async #check(): Promise<void> {
    const { listener, signal } = this.#server;
    this.#trim.check();
    if (!listener || this.options.followsClients) return;
    this.#checkRoot();
    if (!listener.isReachable()) this.#leave('its socket has gone', RETIRE_PATIENCE_MS);
    if (!this.options.background) return;
    if (buildId() !== this.build) this.#leave('another version is installed', RETIRE_PATIENCE_MS);
    if (fstatSync(STDERR).size > MAX_LOG_BYTES) ftruncateSync(STDERR);
    const application = this.#open();
    if (signal.aborted || application.activity.idleMs === 0) return;
    const timeoutMs = 1000 * (await application.idleTimeoutSeconds(this.ownCaller));
    if (timeoutMs > 0 && application.activity.idleMs > timeoutMs) this.#leave('it is idle', 0);
  }

  #checkRoot(): void {
    if (inodeOf(this.options.root) !== this.#rootInode) this.#leave('the project has gone', STOP_PATIENCE_MS);
  }

  #leave(reason: string, patienceMs: number): void {
    void this.#server.stop(reason, patienceMs);
  }
}

function inodeOf(path: string): number | undefined {
  try {
    return statSync(path).ino;
  } catch {
    return undefined;
  }
}

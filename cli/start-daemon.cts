import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { tryLock } from '../daemon/process/file-lock.cjs';
import { daemonAddress, MAIN_HEAP_FLAGS, V8_FLAGS, type DaemonAddress } from '../daemon/process/rendezvous.cjs';
import type { Project } from './command-line.cjs';
import { DaemonClient } from './daemon-client.cjs';

const START_TIMEOUT_MS = 60_000;
/** Those who wait for another client's daemon leave it the processor. */
const STARTER_POLL_MS = 5;
const WAITER_POLL_MS = 40;

/**
 * Starts the project's daemon in the background, unless another client is doing so, and connects to it.
 * With `lasting`, our `--config-extra` and unconditional trust also hold for clients that bring none of their own.
 */
export async function startDaemon(project: Project, { lasting = false } = {}): Promise<DaemonClient> {
  const address = daemonAddress(project.root);
  const deadline = Date.now() + START_TIMEOUT_MS;
  let unlock: (() => void) | undefined;
  let spawned = false;
  let failure: string | undefined;
  try {
    while (Date.now() < deadline) {
      unlock ??= tryLock(address.lock);
      const client = await DaemonClient.find(project);
      if (client) return client;
      if (failure) throw new Error(`The daemon could not start (${failure}). ${logTail(address)}`);
      if (unlock && !spawned) {
        spawned = true;
        spawnDaemon(project, address, lasting)
          .on('error', (error) => (failure = error.message))
          .on('exit', (code, signal) => (code === 0 ? (spawned = false) : (failure = signal ?? `exit code ${code}`)));
      }
      await delay(unlock ? STARTER_POLL_MS : WAITER_POLL_MS);
    }
    throw new Error(`The daemon did not start within ${START_TIMEOUT_MS / 1000} s. ${logTail(address)}`);
  } finally {
    unlock?.();
  }
}

function spawnDaemon({ root, caller }: Project, address: DaemonAddress, lasting: boolean): ReturnType<typeof spawn> {
  const args = [...V8_FLAGS, ...MAIN_HEAP_FLAGS, join(__dirname, '../daemon/process/main.cjs'), root];
  if (lasting && caller.configExtra) args.push(caller.configExtra);
  // Node reads extra certificates as it starts, which can double that time, and the daemon opens no connection.
  const env: NodeJS.ProcessEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  // Otherwise glibc keeps what each thread has ever used.
  env.MALLOC_ARENA_MAX ??= '2';
  if (!lasting) env.PHPACTOR_UNCONDITIONAL_TRUST = undefined;
  // It must hold none of our streams: Vim's system() waits until they are closed.
  const log = openSync(address.log, 'a', 0o600);
  try {
    const child = spawn(process.execPath, args, {
      cwd: parse(root).root,
      env,
      detached: true,
      windowsHide: true,
      stdio: ['ignore', log, log],
    });
    child.unref();
    return child;
  } finally {
    closeSync(log);
  }
}

function logTail({ log }: DaemonAddress): string {
  return `Try --no-daemon. The end of ${log}:\n${readFileSync(log, 'utf8').trimEnd().split('\n').slice(-20).join('\n')}`;
}

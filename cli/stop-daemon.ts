import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { isRunning } from '../daemon/process/file-lock.cjs';
import { type DaemonAddress, METHODS } from '../daemon/process/rendezvous.cjs';
import type { DaemonStatus } from '../daemon/process/session.js';
import { DaemonClient } from './daemon-client.cjs';

/** A daemon is killed if it takes longer than this to answer, or than that to leave. */
const ANSWER_TIMEOUT_MS = 5000;
const EXIT_TIMEOUT_MS = 15_000;

/** Gives the process id of the daemon that has gone, or nothing if there was none. */
export async function stopDaemon(address: DaemonAddress): Promise<number | undefined> {
  const client = await DaemonClient.open(address);
  // One that hangs up on us is leaving already.
  const answer = client?.request(METHODS.status).catch(() => undefined) as Promise<DaemonStatus | undefined>;
  const status = await Promise.race([answer, delay(ANSWER_TIMEOUT_MS, 'silent' as const, { ref: false })]);
  if (!client || !status) return undefined;

  const pid = status === 'silent' ? Number(readFileSync(address.pidFile, 'utf8')) : status.pid;
  if (!(pid > 0)) throw new Error(`The daemon does not answer, and ${address.pidFile} does not say which it is`);
  client.request(METHODS.stop).catch(() => undefined);
  const deadline = Date.now() + (status === 'silent' ? 0 : EXIT_TIMEOUT_MS);
  while (isRunning(pid) && Date.now() < deadline) await delay(10);
  if (isRunning(pid)) process.kill(pid, 'SIGKILL');
  return pid;
}

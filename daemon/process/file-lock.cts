import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** A holder that is this slow has hung, or its process id now belongs to another process. */
const LOCK_LIFETIME_MS = 20_000;

/** Gives the function that unlocks, or nothing if the caller should try again later. A dead holder's lock is removed. */
export function tryLock(path: string): (() => void) | undefined {
  const unlock = (): void => rmSync(path, { force: true });
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return unlock;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  if (isAbandoned(path)) unlock();
  return undefined;
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that has ended keeps its id until it is reaped, which in a container may be never.
    return process.platform !== 'linux' || !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isAbandoned(path: string): boolean {
  try {
    const holder = Number(readFileSync(path, 'utf8'));
    return (holder > 0 && !isRunning(holder)) || Math.abs(Date.now() - statSync(path).mtimeMs) > LOCK_LIFETIME_MS;
  } catch {
    return false;
  }
}

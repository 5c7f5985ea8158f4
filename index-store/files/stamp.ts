import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { bytesOfBuffer, type ByteString } from '../../php/text/bytes.js';

/** Tells whether a file is still what was read. Any difference counts, so an older time is a change too. */
export interface Stamp {
  readonly size: number;
  readonly modified: number;
  readonly changed: number;
  readonly inode: number;
  /** Of the content, kept while another write could still fall in the same tick of the file system's clock. */
  digest?: string;
}

const FINE_TICK_MS = 30;
const COARSE_TICK_MS = 2100;

/** Undefined for what is missing, a dead or looping link, or out of reach. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function stampOf(stats: Stats): Stamp {
  return { size: stats.size, modified: stats.mtimeMs, changed: stats.ctimeMs, inode: stats.ino };
}

/** Whether a write after the moment `now` is sure to change the times. */
export function isSettled(stats: Stats, now: number): boolean {
  return now - stats.ctimeMs > (stats.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
}

export function hasSameStats(stamp: Stamp, stats: Stats): boolean {
  return (
    stamp.changed === stats.ctimeMs &&
    stamp.modified === stats.mtimeMs &&
    stamp.size === stats.size &&
    stamp.inode === stats.ino
  );
}

/** Drops the stamp's digest once the times alone are proof. */
export function isCurrent(stamp: Stamp, path: string, stats: Stats): boolean {
  if (!hasSameStats(stamp, stats)) return false;
  if (stamp.digest === undefined) return true;
  const settled = isSettled(stats, Date.now());
  try {
    if (digestOf(readFileSync(path)) !== stamp.digest) return false;
  } catch {
    return false;
  }
  if (settled) stamp.digest = undefined;
  return true;
}

/** `stats` must have been taken before this call, so that a write in between shows as a change later. `content` lasts until the next. */
export function readStamped(path: string, stats: Stats): { source: ByteString; content: Buffer; stamp: Stamp } {
  const settled = isSettled(stats, Date.now());
  const content = contentOf(path, stats.size);
  const stamp = stampOf(stats);
  if (!settled) stamp.digest = digestOf(content);
  return { source: bytesOfBuffer(content), content, stamp };
}

/** Most files fit, which spares a call to the system and a buffer each. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

function contentOf(path: string, size: number): Buffer {
  if (size >= scratch.length) return readFileSync(path);
  const descriptor = openSync(path, 'r');
  try {
    const length = readSync(descriptor, scratch, 0, scratch.length, 0);
    return length === size ? scratch.subarray(0, length) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function digestOf(content: Buffer): string {
  return createHash('sha1').update(content).digest('base64');
}

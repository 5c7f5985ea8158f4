// LMDB has no checksums, and reading a scribbled page can kill the process. So a writer breaks the seal before it
// commits, and afterwards records how it left the data file: any other state is someone else's doing.
import { readFileSync, writeFileSync, type Stats } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { statOf } from '../files/stamp.js';

export const DATA_FILE = 'data.mdb';
const SEAL_FILE = 'seal';

export function sealText(data: Stats | undefined): string {
  return `${data?.size} ${data?.mtimeMs}\n`;
}

/** Only while holding the write lock. The empty text breaks the seal. */
export function writeSeal(folder: string, text: string): void {
  writeFileSync(join(folder, SEAL_FILE), text);
}

/** Empty while broken. */
export function readSeal(folder: string): string {
  try {
    const text = readFileSync(join(folder, SEAL_FILE), 'latin1');
    return text.endsWith('\n') ? text : '';
  } catch {
    return '';
  }
}

/** Why the data file cannot be trusted, if so. */
export function sealViolation(folder: string): string | undefined {
  const seal = readSeal(folder);
  if (seal === '') {
    const isFromBeforeBoot = (statOf(join(folder, SEAL_FILE))?.mtimeMs ?? Infinity) < Date.now() - uptime() * 1000;
    return isFromBeforeBoot ? 'the machine stopped while it was being written' : undefined;
  }
  // The second look rules out a writer that began in between.
  const isViolated = sealText(statOf(join(folder, DATA_FILE))) !== seal && readSeal(folder) === seal;
  return isViolated ? 'another program changed its file' : undefined;
}

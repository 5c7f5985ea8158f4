import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { tryLock } from '../process/file-lock.cjs';
import { parseJsonObject, readDocument, setJsonKey } from './json-file.js';
import type { Paths } from './paths.js';

function trustFile(paths: Paths): string {
  return join(paths.data, 'trust.json');
}

/** The user's decision for exactly this root, if there is one on record. */
export function recordedTrust(paths: Paths): boolean | undefined {
  const file = trustFile(paths);
  const decision = parseJsonObject(readDocument(file) ?? '', file)[paths.root];
  return decision === undefined ? undefined : decision === true || decision === 1;
}

export async function recordTrust(paths: Paths, trusted: boolean): Promise<void> {
  mkdirSync(paths.data, { recursive: true });
  // The daemons of all projects write this one file.
  let unlock;
  while (!(unlock = tryLock(`${trustFile(paths)}.lock`))) await delay(10);
  try {
    setJsonKey(trustFile(paths), paths.root, trusted);
  } finally {
    unlock();
  }
}

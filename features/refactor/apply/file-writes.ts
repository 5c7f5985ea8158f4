// Reading and replacing single files, each in one step that either happens or does not.
import {
  chmodSync,
  chownSync,
  closeSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { bufferOfBytes, bytesOfBuffer, type ByteString } from '../../../php/text/bytes.js';
import { Refusal } from '../change-set.js';

export interface FileState {
  readonly content: ByteString;
  readonly mode: number;
  readonly uid?: number;
  readonly gid?: number;
}

/** One file's part in a transaction. Undefined means that there is no such file. */
export interface FileWrite {
  readonly path: string;
  readonly before: FileState | undefined;
  readonly after: FileState | undefined;
}

export function readState(path: string): FileState | undefined {
  let stats;
  try {
    stats = lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw new Refusal(`Cannot use the path ${path}: ${(error as Error).message}`);
  }
  if (!stats) return undefined;
  if (!stats.isFile()) throw new Refusal(`${path} is not a regular file`);
  return { content: bytesOfBuffer(readFileSync(path)), mode: stats.mode & 0o7777, uid: stats.uid, gid: stats.gid };
}

export function holds(path: string, state: FileState | undefined): boolean {
  try {
    return readState(path)?.content === state?.content;
  } catch {
    return false;
  }
}

export function temporaryPathOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(-100)}.phpactord-tmp`);
}

export function writeState(path: string, state: FileState | undefined): void {
  if (!state) return rmSync(path, { force: true });
  const temporary = temporaryPathOf(path);
  mkdirSync(dirname(path), { recursive: true });
  try {
    // Made anew, so that a link planted under this name is not followed.
    rmSync(temporary, { force: true });
    const descriptor = openSync(temporary, 'wx', 0o600);
    try {
      writeFileSync(descriptor, bufferOfBytes(state.content));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    keepOwner(temporary, state);
    chmodSync(temporary, state.mode);
    renameSync(temporary, path);
  } catch (error) {
    if (lstatSync(temporary, { throwIfNoEntry: false })?.isFile()) rmSync(temporary);
    throw error;
  }
}

function keepOwner(path: string, { uid, gid }: FileState): void {
  try {
    if (uid !== undefined && gid !== undefined) chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away. Anyone else becomes its owner, as on saving it in an editor.
  }
}

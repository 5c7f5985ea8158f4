import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { decodeDocument } from '../../index-store/files/documents.js';
import { UserError } from '../../php/text/user-error.js';
import { encodeText, isRecord } from '../process/json-bytes.js';

/** Nothing, if there is no such file. */
export function readDocument(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  try {
    if (!statSync(path).isFile()) throw new Error('it is not a file');
    return decodeDocument(readFileSync(path));
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

export function parseJsonObject(text: string, origin: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = text.trim() === '' ? null : JSON.parse(text);
  } catch (error) {
    throw new UserError(`${origin} is not valid JSON: ${(error as Error).message}`);
  }
  return asObject(value, origin);
}

/** An empty file holds nothing, and so does `[]`, which is how PHP writes an empty object. */
export function asObject(value: unknown, origin: string): Record<string, unknown> {
  if (isRecord(value)) return value;
  if (value === null || (Array.isArray(value) && value.length === 0)) return {};
  throw new UserError(`${origin} must hold an object of keys and values`);
}

/** Sets a key, or removes it for `undefined`. The file keeps its other keys, indentation, line endings and mode. */
export function setJsonKey(path: string, key: string, value: unknown): void {
  const before = readDocument(path);
  const object = { ...parseJsonObject(before ?? '', path), [key]: value };
  const text = `${JSON.stringify(object, null, /^[ \t]+(?=")/m.exec(before ?? '')?.[0] ?? 4)}\n`;
  const target = before === undefined ? path : realpathSync(path);
  const staging = `${target}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(staging, encodeText(before?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text), { flag: 'wx' });
    if (before !== undefined) chmodSync(staging, statSync(target).mode);
    renameSync(staging, target);
  } catch (error) {
    if (existsSync(staging)) rmSync(staging);
    throw new UserError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}

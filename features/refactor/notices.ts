import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { LineMap } from '../../php/text/line-map.js';
import type { Notice } from './change-set.js';

/** `src/Cart.php:12: message`, with the path from `folder`. */
export function noticeText({ message, path, line }: Notice, folder: string): string {
  return path ? `${relative(folder, path)}${line === undefined ? '' : `:${line + 1}`}: ${message}` : message;
}

export function noticeAt(path: string, source: string, offset: number, message: string): Notice {
  return { path, line: new LineMap(source).positionAt(offset).line, message };
}

/** Empty where it cannot be read. */
export function textOnDisk(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

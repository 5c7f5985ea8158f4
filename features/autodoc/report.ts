import { readFileSync } from 'node:fs';
import { bytesOfBuffer } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import type { Location } from '../navigation/places.js';

export interface Warning {
  readonly message: string;
  readonly path?: string;
  /** From 1. */
  readonly line?: number;
}

/** What an export has to tell besides its result. */
export class Report {
  readonly #warnings = new Map<string, Warning>();
  /** The places whose schema is `{}`. */
  readonly unknowns = new Set<string>();

  warn(message: string, location?: Location): void {
    const key = `${location?.path}:${location?.offset}:${message}`;
    if (!this.#warnings.has(key))
      this.#warnings.set(key, { message, path: location?.path, line: location && lineOf(location) });
  }

  get warnings(): Warning[] {
    return [...this.#warnings.values()];
  }
}

function lineOf({ path, offset }: Location): number | undefined {
  try {
    return new LineMap(bytesOfBuffer(readFileSync(path))).positionAt(offset).line + 1;
  } catch {
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Baseline,
  baselineKey,
  baselineText,
  canBeAccepted,
  readBaseline,
  updatedBaseline,
} from '../../features/diagnostics/baseline.js';
import type { PlacedDiagnostic } from '../../features/diagnostics/placed.js';
import { readState, writeState } from '../../features/refactor/apply/file-writes.js';
import { FileCache } from '../../features/source/file-cache.js';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { CommandContext } from './command.js';

export class BaselineFile {
  private readonly cache = new FileCache(readBaseline);

  constructor(
    readonly root: string,
    readonly path: string,
  ) {}

  /** Undefined if there is no such file. A damaged one throws. */
  read(): Baseline | undefined {
    return this.cache.get(this.path);
  }

  /** The old file stays whole until the new one is. */
  write(baseline: Baseline): void {
    const old = readState(this.path);
    try {
      writeState(this.path, { mode: 0o644, ...old, content: toBytes(baselineText(baseline)) });
    } catch (error) {
      throw new UserError(`The baseline ${this.path} cannot be written: ${(error as Error).message}`);
    }
  }
}

/** Gives the diagnostics that a baseline cannot accept. */
export function writeBaseline(
  file: BaselineFile,
  checkedPaths: readonly string[],
  diagnostics: readonly PlacedDiagnostic[],
  context: CommandContext,
): PlacedDiagnostic[] {
  const { root } = file;
  const checked = new Set(checkedPaths.map((path) => baselineKey(root, path)));
  const isKept = (key: string): boolean => !checked.has(key) && existsSync(join(root, key));
  file.write(updatedBaseline(file.read() ?? new Map(), root, isKept, diagnostics));
  const count = diagnostics.filter(canBeAccepted).length;
  if (!context.quiet)
    context.stderr(`${count} ${count === 1 ? 'report is' : 'reports are'} accepted in ${file.path}\n`);
  return diagnostics.filter((diagnostic) => !canBeAccepted(diagnostic));
}

// The journal's format is described in docs/editing.md. Users keep it across upgrades.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { bufferOfBytes, bytesOfBuffer, toBytes } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import { writeState, type FileState, type FileWrite } from './file-writes.js';

const JOURNAL_VERSION = 1;
/** This many changes can be undone, one after another. */
const MAX_HISTORY = 20;

export interface Transaction {
  readonly title: string;
  readonly writes: readonly FileWrite[];
  /** Old and new path, for Git's index. */
  readonly moves: readonly (readonly [string, string])[];
  /** The folders that it makes, outermost first. */
  readonly folders: readonly string[];
}

export class Journal {
  private readonly pendingPath: string;
  readonly lockPath: string;

  constructor(readonly folder: string) {
    this.pendingPath = join(folder, 'pending.json');
    this.lockPath = join(folder, 'lock');
  }

  get hasPending(): boolean {
    return existsSync(this.pendingPath);
  }

  prepare(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }

  begin(transaction: Transaction): void {
    const stored = (state: FileState | undefined): object | null =>
      state ? { ...state, content: bufferOfBytes(state.content).toString('base64') } : null;
    const writes = transaction.writes.map(({ path, before, after }) => ({
      path,
      before: stored(before),
      after: stored(after),
    }));
    writeState(this.pendingPath, {
      content: toBytes(JSON.stringify({ version: JOURNAL_VERSION, ...transaction, writes })),
      mode: 0o600,
    });
  }

  pending(): Transaction | undefined {
    return this.hasPending ? read(this.pendingPath) : undefined;
  }

  /** The pending transaction becomes the one to undo. */
  commit(): void {
    const numbers = this.history();
    renameSync(this.pendingPath, this.pathOf((numbers.at(-1) ?? 0) + 1));
    for (const number of numbers.slice(0, 1 - MAX_HISTORY)) rmSync(this.pathOf(number));
  }

  discard(): void {
    rmSync(this.pendingPath, { force: true });
  }

  /** Keeps a pending transaction that could not be wholly reverted, and gives its path. */
  setAside(): string {
    const path = join(this.folder, `conflict-${Date.now()}.json`);
    renameSync(this.pendingPath, path);
    return path;
  }

  last(): Transaction | undefined {
    const number = this.history().at(-1);
    return number === undefined ? undefined : read(this.pathOf(number));
  }

  forgetLast(): void {
    rmSync(this.pathOf(this.history().at(-1) ?? 0), { force: true });
  }

  private history(): number[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return names
      .flatMap((name) => /^done-(\d+)\.json$/.exec(name)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => a - b);
  }

  private pathOf(number: number): string {
    return join(this.folder, `done-${number}.json`);
  }
}

function read(path: string): Transaction {
  const state = z
    .object({
      content: z.string().transform((text) => bytesOfBuffer(Buffer.from(text, 'base64'))),
      mode: z.number(),
      uid: z.number().optional(),
      gid: z.number().optional(),
    })
    .nullable()
    .transform((value) => value ?? undefined);
  const format = z.object({
    version: z.literal(JOURNAL_VERSION, { error: 'it was written by a later version' }),
    title: z.string(),
    writes: z.array(z.object({ path: z.string(), before: state, after: state })),
    moves: z.array(z.tuple([z.string(), z.string()])),
    folders: z.array(z.string()),
  });
  try {
    const { writes, ...rest } = format.parse(JSON.parse(readFileSync(path, 'utf8')));
    return { ...rest, writes: writes.map(({ path, before, after }) => ({ path, before, after })) };
  } catch (error) {
    throw new UserError(
      `Cannot read the journal ${path}: ${error instanceof z.ZodError ? error.issues[0]?.message : (error as Error).message}`,
    );
  }
}

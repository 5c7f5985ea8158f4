import { rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { stageMoves } from '../../../index-store/files/git.js';
import { isWithin, realPath } from '../../../index-store/files/paths.js';
import type { Project } from '../../../index-store/project.js';
import { UserError } from '../../../php/text/user-error.js';
import { Refusal, type ChangeSet } from '../change-set.js';
import { holds, temporaryPathOf, writeState, type FileWrite } from './file-writes.js';
import type { Journal, Transaction } from './journal.js';
import { refuseReadOnly, reversed, transactionOf } from './transaction.js';

/** Gives the function that unlocks, or nothing while another process has the lock. */
export type TryLock = (path: string) => (() => void) | undefined;

export interface ApplyOptions {
  /** Makes every check, and writes nothing. */
  readonly dryRun?: boolean;
}

const LOCK_PATIENCE_MS = 30_000;
const LOCK_POLL_MS = 20;

/** The one place that writes to a project: all files or none, and so that it can be undone. */
export class Applier {
  constructor(
    private readonly project: () => Project,
    private readonly journal: Journal,
    private readonly tryLock: TryLock,
  ) {}

  async apply(changes: ChangeSet, { dryRun }: ApplyOptions = {}): Promise<Transaction> {
    const { root, phpVersion } = this.project();
    const plan = (): Transaction => transactionOf(changes, { root, phpVersion: phpVersion.id });
    if (dryRun || changes.changes.length === 0) return plan();
    return this.exclusively(async () => {
      const transaction = plan();
      if (transaction.writes.length > 0) await this.write(transaction, () => this.journal.commit());
      return transaction;
    });
  }

  /** Reverts the last change that has not been undone. */
  undo({ dryRun }: ApplyOptions = {}): Promise<Transaction> {
    return this.exclusively(async () => {
      const last = this.journal.last();
      if (!last) throw new UserError('There is nothing to undo');
      const transaction = reversed(last);
      const changed = transaction.writes.filter(({ path, before }) => !holds(path, before));
      const isUndoneAlready = transaction.writes.every(({ path, after }) => holds(path, after));
      if (changed.length > 0 && !isUndoneAlready) {
        throw new Refusal(
          `Cannot undo "${last.title}", as these have changed since: ${changed.map(({ path }) => path).join(', ')}`,
        );
      }
      transaction.writes.forEach(({ path, before }) => refuseReadOnly(path, before));
      if (dryRun) return transaction;
      await this.write(transaction, () => {
        this.journal.discard();
        this.journal.forgetLast();
      });
      removeIfEmpty(last.folders.toReversed());
      return transaction;
    });
  }

  /** Restores the project if a process died while writing. With nothing to do, it costs one look at the disk. */
  async recover(): Promise<void> {
    if (this.journal.hasPending) await this.exclusively(() => Promise.resolve());
  }

  private async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const deadline = Date.now() + LOCK_PATIENCE_MS;
    this.journal.prepare();
    let unlock;
    while (!(unlock = this.tryLock(this.journal.lockPath))) {
      if (Date.now() > deadline)
        throw new UserError(`Another process is changing this project, and holds ${this.journal.lockPath}`);
      await delay(LOCK_POLL_MS);
    }
    try {
      const pending = this.journal.pending();
      if (pending) this.rollBack(pending);
      return await work();
    } finally {
      unlock();
    }
  }

  private async write(transaction: Transaction, commit: () => void): Promise<void> {
    const project = this.project();
    try {
      this.journal.begin(transaction);
      for (const { path, after } of deletionsFirst(transaction.writes, 'after')) writeState(path, after);
      commit();
    } catch (error) {
      this.rollBack(transaction);
      throw new UserError(`Writing failed, and nothing was changed: ${(error as Error).message}`);
    }
    project.noteChange();
    const root = realPath(project.root);
    for (const [from] of transaction.moves) removeIfEmpty(foldersAbove(from, root));
    await stageMoves(root, transaction.moves);
  }

  /** If this fails too, the journal stays, and the next request tries again. */
  private rollBack({ title, writes, folders }: Transaction): void {
    const conflicts: string[] = [];
    for (const { path, before, after } of deletionsFirst(writes, 'before')) {
      removeTemporary(path);
      if (holds(path, before)) continue;
      if (holds(path, after)) writeState(path, before);
      else conflicts.push(path);
    }
    removeIfEmpty(folders.toReversed());
    this.project().noteChange();
    if (conflicts.length === 0) return this.journal.discard();
    throw new UserError(
      `"${title}" was interrupted and has been reverted, except in files that were edited since: ${conflicts.join(', ')}. Their earlier text is in ${this.journal.setAside()}`,
    );
  }
}

/** It frees room, and the old spelling of a name that changes only in case. */
function deletionsFirst(writes: readonly FileWrite[], side: 'before' | 'after'): FileWrite[] {
  return writes.toSorted((a, b) => Number(a[side] !== undefined) - Number(b[side] !== undefined));
}

function foldersAbove(path: string, root: string): string[] {
  const folder = dirname(path);
  return folder !== root && isWithin(root, folder) ? [folder, ...foldersAbove(folder, root)] : [];
}

function removeTemporary(path: string): void {
  try {
    rmSync(temporaryPathOf(path), { force: true });
  } catch {
    // Whatever has that name is not ours.
  }
}

function removeIfEmpty(folders: readonly string[]): void {
  for (const folder of folders) {
    try {
      rmdirSync(folder);
    } catch {
      // It holds something else, or is gone.
    }
  }
}

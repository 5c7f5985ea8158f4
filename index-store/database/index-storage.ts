import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../../php/text/user-error.js';
import { IndexDatabase } from './index-database.js';
import { FORMAT_VERSION } from './schema.js';
import { deleteFolderAtOnce, IndexDamage, Table } from './table.js';

const FORMAT_FOLDER = /^lmdb-v(\d+)$/;

/** Keeps a usable index open, whatever happens to its files: what is damaged or deleted is begun again. */
export class IndexStorage {
  /** Why the index is in a temporary folder, if it is. */
  fallbackReason: string | undefined;
  private database: IndexDatabase | undefined;
  private temporaryFolder: string | undefined;

  /** A reader repairs nothing. Workers are readers, as a thread that may be killed must never hold the write lock. */
  constructor(
    private readonly indexPath: string,
    private readonly access: 'writer' | 'reader' = 'writer',
  ) {}

  /** Where the index really is. */
  get location(): string {
    return this.temporaryFolder ?? this.indexPath;
  }

  /** The index as of now. Ask again after any `await`, as the last one may have been closed. */
  current(): IndexDatabase {
    if (this.database) {
      const condition = this.database.table.check();
      if (condition === 'replaced') void this.release();
      else if (condition === 'damaged' || this.database.isDamaged) this.discard();
    }
    this.database ??= new IndexDatabase(this.open());
    this.database.renewSnapshot();
    return this.database;
  }

  /** Deletes the index. The next `current` is an empty one. */
  discard(): void {
    void this.release();
    if (this.access === 'writer') deleteFolderAtOnce(this.folder);
  }

  async close(): Promise<void> {
    await this.database?.table.flush();
    await this.release();
    if (this.temporaryFolder) rmSync(this.temporaryFolder, { recursive: true, force: true });
  }

  /** Each format has its own folder, so that two versions that run side by side never read each other's rows. */
  private get folder(): string {
    return join(this.location, `lmdb-v${FORMAT_VERSION}`);
  }

  private async release(): Promise<void> {
    const { database } = this;
    this.database = undefined;
    await database?.table.close();
  }

  private open(): Table {
    if (this.access === 'reader') return new Table(this.folder, true);
    try {
      return this.openOrRebuild();
    } catch (error) {
      const reason = `The index cannot be kept in ${this.location}: ${(error as Error).message}`;
      if (this.temporaryFolder) throw new UserError(reason);
      this.fallbackReason = reason;
      this.temporaryFolder = mkdtempSync(join(tmpdir(), 'phpactord-index-'));
      return this.open();
    }
  }

  private openOrRebuild(): Table {
    try {
      const table = new Table(this.folder, false);
      for (const folder of formatFolders(this.location))
        if (folder.version < FORMAT_VERSION) deleteFolderAtOnce(folder.path);
      return table;
    } catch (error) {
      // LMDB's own codes are negative. A missing file means that another process has just deleted the folder.
      const { code } = error as { code?: unknown };
      if (error instanceof IndexDamage || Number(code) < 0) deleteFolderAtOnce(this.folder);
      else if (code !== 'ENOENT' && code !== constants.errno.ENOENT) throw error;
      return new Table(this.folder, false);
    }
  }
}

/** The indexes in a project's index folder, which may be a folder of the user's with other things in it. */
function formatFolders(indexPath: string): { path: string; version: number }[] {
  try {
    return readdirSync(indexPath).flatMap((name) => {
      const version = FORMAT_FOLDER.exec(name)?.[1];
      return version === undefined ? [] : [{ path: join(indexPath, name), version: Number(version) }];
    });
  } catch {
    return [];
  }
}

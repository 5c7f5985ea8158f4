import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readSync, renameSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { open as openFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { endianness } from 'node:os';
import { join } from 'node:path';
import type * as Lmdb from 'lmdb';
import { bufferOfBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { statOf } from '../files/stamp.js';
import { DATA_FILE, readSeal, sealText, sealViolation, writeSeal } from './seal.js';

export class IndexDamage extends UserError {
  override readonly name = 'IndexDamage';

  constructor(cause: string) {
    super(`The index was damaged (${cause}) and will be rebuilt. Please try again.`);
  }
}

const LMDB_MAGIC = 0xbeefc0de;
const ABOVE_ALL_KEYS = '\xff'.repeat(1000);

/** One LMDB environment as a sorted table of byte strings. */
export class Table {
  isOpen = true;
  private readonly database: Lmdb.RootDatabase<string, Buffer>;
  private readonly dataPath: string;
  /** The data file as it was last found sound. */
  private known: Stats | undefined;

  /** Throws IndexDamage for files that it would be fatal to read. Only a writer creates the folder. */
  constructor(
    readonly folder: string,
    private readonly readOnly: boolean,
  ) {
    this.dataPath = join(folder, DATA_FILE);
    if (!readOnly) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      // Fails plainly where the folder is read-only.
      writeFileSync(join(folder, 'README'), 'An index of PHP code. It is a cache, and safe to delete.\n');
    }
    checkBeforeOpening(folder);
    // Loaded late, as it takes longer than most commands do.
    const { open } = createRequire(import.meta.url)('lmdb') as typeof Lmdb;
    this.database = open<string, Buffer>({
      path: folder,
      noSubdir: false,
      readOnly,
      noSync: true,
      // Address space only. A map that grows in steps keeps its earlier copies resident.
      mapSize: 2 ** 32,
      maxReaders: 512,
      keyEncoding: 'binary',
      compression: { threshold: 600 },
      encoder: { encode: bufferOfBytes, decode: (bytes: Buffer) => bytes.toString('latin1', 0, bytes.length) },
    });
    const { lastPageNumber, pageSize } = this.database.getStats() as { lastPageNumber: number; pageSize: number };
    this.known = statOf(this.dataPath);
    // A sealed file is known to be whole.
    if (readSeal(folder) === '' && (this.known?.size ?? 0) < (lastPageNumber + 1) * pageSize) {
      void this.close();
      throw new IndexDamage('its file is cut short');
    }
  }

  /** To be asked before reading: a file that was cut or overwritten under us would kill the process. */
  check(): 'sound' | 'replaced' | 'damaged' {
    const [known, stats] = [this.known, statOf(this.dataPath)];
    if (!stats || stats.ino !== known?.ino) return 'replaced';
    if (stats.size < known.size || (stats.mtimeMs !== known.mtimeMs && sealViolation(this.folder))) return 'damaged';
    this.known = stats;
    return 'sound';
  }

  /** Makes the commits of other threads and processes visible. */
  renewSnapshot(): void {
    this.database.resetReadTxn();
  }

  get(key: string): string | undefined {
    return this.database.get(bufferOfBytes(key));
  }

  /** The values whose keys start with `prefix`, from the key `from` on. */
  *values(prefix: string, from = prefix): Generator<string> {
    const range = { start: bufferOfBytes(from), end: bufferOfBytes(prefix + ABOVE_ALL_KEYS) };
    for (const { value } of this.database.getRange(range)) yield value;
  }

  /** All of `change`'s puts and removals, or none. */
  transaction(change: () => void): void {
    this.database.transactionSync(() => {
      writeSeal(this.folder, '');
      change();
    });
    this.check();
  }

  put(key: string, value: string): void {
    this.database.putSync(bufferOfBytes(key), value);
  }

  remove(key: string): void {
    this.database.removeSync(bufferOfBytes(key));
  }

  /** Commits do not wait for the disk. This does, off the main thread, and then seals the file. */
  async flush(): Promise<void> {
    if (this.readOnly || readSeal(this.folder) !== '') return;
    try {
      const seal = sealText(statOf(this.dataPath));
      const file = await openFile(this.dataPath, 'r+');
      await file.sync().finally(() => file.close());
      if (!this.isOpen || this.check() !== 'sound') return;
      this.database.transactionSync(() => {
        if (sealText(statOf(this.dataPath)) === seal) writeSeal(this.folder, seal);
      });
    } catch {
      // The seal stays broken, which at worst costs a rebuild after the next boot.
    }
  }

  close(): Promise<void> {
    this.isOpen = false;
    return this.database.close();
  }
}

/** Other processes keep reading the old files until they see that they are gone. */
export function deleteFolderAtOnce(folder: string): void {
  // Moved aside first, so that nobody pairs an old lock file with a new data file.
  const aside = `${folder}.${randomUUID()}.deleted`;
  try {
    renameSync(folder, aside);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  rmSync(aside, { recursive: true, force: true });
}

function checkBeforeOpening(folder: string): void {
  const violation = sealViolation(folder);
  if (violation) throw new IndexDamage(violation);
  if (!statOf(join(folder, DATA_FILE))?.size) return;
  const header = Buffer.alloc(8192);
  const file = openSync(join(folder, DATA_FILE), 'r');
  const length = readSync(file, header);
  closeSync(file);
  const magic = Buffer.alloc(4);
  magic[`writeUInt32${endianness()}`](LMDB_MAGIC);
  if (length < header.length || !header.subarray(0, 32).includes(magic))
    throw new IndexDamage('its header is unreadable');
}

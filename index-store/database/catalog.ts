import type { FileState } from './schema.js';

const FIELDS = 4;

/** The state of every file. Stamps are packed, as an object for each would lengthen every garbage collection. */
export class Catalog {
  /** A position in `stamps`, or a state that has more than numbers. */
  private readonly entries = new Map<string, number | FileState>();
  private readonly freed: number[] = [];
  private stamps = new Float64Array(FIELDS * 256);
  private end = 0;

  get size(): number {
    return this.entries.size;
  }

  paths(): IterableIterator<string> {
    return this.entries.keys();
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  get(path: string): FileState | undefined {
    const at = this.entries.get(path);
    if (typeof at !== 'number') return at;
    const field = (index: number): number => this.stamps[at + index] ?? NaN;
    return { path, stamp: { size: field(0), modified: field(1), changed: field(2), inode: field(3) } };
  }

  set({ path, stamp, failure }: FileState): void {
    this.delete(path);
    if (failure !== undefined || stamp.digest !== undefined) {
      this.entries.set(path, { path, stamp, failure });
      return;
    }
    const at = this.freed.pop() ?? this.grow();
    this.stamps.set([stamp.size, stamp.modified, stamp.changed, stamp.inode], at);
    this.entries.set(path, at);
  }

  delete(path: string): void {
    const at = this.entries.get(path);
    if (typeof at === 'number') this.freed.push(at);
    this.entries.delete(path);
  }

  private grow(): number {
    if (this.end === this.stamps.length) {
      const larger = new Float64Array(this.end * 2);
      larger.set(this.stamps);
      this.stamps = larger;
    }
    this.end += FIELDS;
    return this.end - FIELDS;
  }
}

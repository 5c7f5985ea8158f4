import { isCurrent, readStamped, statOf, type Stamp } from './stamp.js';
import type { ByteString } from '../../php/text/bytes.js';

/** Reads a file and remembers that it did. Undefined for one that is missing or unreadable. */
export type TrackedRead = (path: string) => ByteString | undefined;

/** A value derived from some files, and derived again once any of them changes, appears or goes. */
export class StampedValue<Value> {
  private state: { value: Value; stamps: Map<string, Stamp | undefined> } | undefined;

  constructor(private readonly derive: (read: TrackedRead) => Value) {}

  get(): Value {
    if (this.state && [...this.state.stamps].every(([path, stamp]) => isUnchanged(path, stamp)))
      return this.state.value;
    const stamps = new Map<string, Stamp | undefined>();
    const value = this.derive((path) => {
      const stats = statOf(path);
      stamps.set(path, undefined);
      if (!stats?.isFile()) return undefined;
      try {
        const { source, stamp } = readStamped(path, stats);
        stamps.set(path, stamp);
        return source;
      } catch {
        return undefined;
      }
    });
    this.state = { value, stamps };
    return value;
  }
}

function isUnchanged(path: string, stamp: Stamp | undefined): boolean {
  const stats = statOf(path);
  return stats?.isFile() ? stamp !== undefined && isCurrent(stamp, path, stats) : stamp === undefined;
}

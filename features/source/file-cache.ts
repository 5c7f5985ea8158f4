import { filesBelow } from '../../index-store/files/expand-path.js';
import { StampedValue } from '../../index-store/files/stamped-value.js';
import type { ByteString } from '../../php/text/bytes.js';

/** What files on disk hold, worked out again when one changes. While it does not, the value is the same object. */
export class FileCache<Value> {
  private readonly values = new Map<string, StampedValue<Value | undefined>>();

  constructor(private readonly derive: (source: ByteString, path: string) => Value) {}

  /** Undefined for a file that cannot be read. */
  get(path: string): Value | undefined {
    let value = this.values.get(path);
    if (!value) {
      value = new StampedValue((read) => {
        const source = read(path);
        return source === undefined ? undefined : this.derive(source, path);
      });
      this.values.set(path, value);
    }
    return value.get();
  }
}

/** Sorted. None if there is no such folder. */
export function filesIn(folder: string, name: RegExp, { isDeep = true } = {}): string[] {
  try {
    return filesBelow(folder, isDeep ? undefined : () => false)
      .filter((path) => name.test(path))
      .sort();
  } catch {
    return [];
  }
}

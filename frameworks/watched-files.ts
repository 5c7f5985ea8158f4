import { type ByteString, type Derived, FileCache, type Reflector, watched } from '../daemon/api/index.js';

/** What files on disk hold. Each is looked at once for a request at most, and what is `derived()` from it stays fresh. */
export class WatchedFiles<Value> {
  readonly #files: FileCache<Value>;
  readonly #looks = new Map<string, Derived<Value | undefined>>();

  constructor(read: (source: ByteString, path: string) => Value) {
    this.#files = new FileCache(read);
  }

  /** Undefined for a file that cannot be read. */
  get(reflector: Reflector, path: string): Value | undefined {
    let look = this.#looks.get(path);
    if (!look) this.#looks.set(path, (look = watched(() => this.#files.get(path))));
    return look(reflector);
  }
}

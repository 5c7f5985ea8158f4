/** Work in flight. A daemon does not leave for idleness while there is any. */
export class Activity {
  #running = 0;
  #lastEnded = performance.now();

  async track<T>(work: Promise<T>): Promise<T> {
    this.#running++;
    try {
      return await work;
    } finally {
      this.#running--;
      this.#lastEnded = performance.now();
    }
  }

  get idleMs(): number {
    return this.#running > 0 ? 0 : performance.now() - this.#lastEnded;
  }
}

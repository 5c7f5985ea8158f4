import { Session } from 'node:inspector';

const QUIET_CHECKS = 3;
/** Less processor time than this between two checks is no work. */
const QUIET_MICROSECONDS = 30_000;
const WORTH_TRIMMING_BYTES = 20_000_000;

/** Gives memory back once work has ended. V8 keeps what it grew to, as it expects more of the same. */
export class IdleTrim {
  #usage = process.cpuUsage();
  #quietChecks = 0;
  #trimmedTo = process.memoryUsage.rss();

  /** To be called about once a second. */
  check(): void {
    const { user, system } = process.cpuUsage(this.#usage);
    this.#usage = process.cpuUsage();
    this.#quietChecks = user + system < QUIET_MICROSECONDS ? this.#quietChecks + 1 : 0;
    const resident = process.memoryUsage.rss();
    this.#trimmedTo = Math.min(this.#trimmedTo, resident);
    if (this.#quietChecks < QUIET_CHECKS || resident - this.#trimmedTo < WORTH_TRIMMING_BYTES) return;
    this.#trimmedTo = Infinity;
    // This collection, unlike others, also shrinks the heap. The session is inside the process, and opens no port.
    const session = new Session();
    session.connect();
    session.post('HeapProfiler.collectGarbage', () => setImmediate(() => session.disconnect()));
  }
}

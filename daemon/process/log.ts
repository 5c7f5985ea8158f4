import { appendFileSync } from 'node:fs';
import { createLogger, type Logger, type LogLevel, reaches } from '../server/logger.js';

interface Destination {
  readonly threshold: LogLevel;
  readonly write: (line: string) => void;
}

/** The log of one process, and the places that it goes to. */
export class Log {
  readonly logger: Logger = createLogger((level, message) => this.#write(level, message));
  readonly #destinations = new Set<Destination>();
  readonly #files = new Map<string, { users: number; readonly end: () => void }>();

  /** Gives the function that ends it. */
  sendTo(threshold: LogLevel, write: (line: string) => void): () => void {
    const destination = { threshold, write };
    this.#destinations.add(destination);
    return () => this.#destinations.delete(destination);
  }

  /** As `sendTo`, but a file that several requests name gets each line once. */
  sendToFile(threshold: LogLevel, path: string): () => void {
    const key = `${threshold} ${path}`;
    const file = this.#files.get(key) ?? {
      users: 0,
      end: this.sendTo(threshold, (line) => appendFileSync(path, line)),
    };
    this.#files.set(key, file);
    file.users++;
    return () => {
      if (--file.users > 0) return;
      file.end();
      this.#files.delete(key);
    };
  }

  #write(level: LogLevel, message: string): void {
    for (const destination of this.#destinations) {
      if (!reaches(level, destination.threshold)) continue;
      try {
        destination.write(`${new Date().toISOString()} ${level}: ${message}\n`);
      } catch (error) {
        // A full disk or a wrong path must not fail the request.
        this.#destinations.delete(destination);
        this.#write('warning', `Cannot write a log: ${String(error)}`);
      }
    }
  }
}

/** What `-v` and `-vv` show. */
export function thresholdOfVerbosity(verbosity: number): LogLevel {
  return verbosity > 1 ? 'debug' : 'info';
}

export const LOG_LEVELS = ['debug', 'info', 'warning', 'error'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export type Logger = Readonly<Record<LogLevel, (message: string) => void>>;

export function createLogger(write: (level: LogLevel, message: string) => void): Logger {
  return {
    debug: (message) => write('debug', message),
    info: (message) => write('info', message),
    warning: (message) => write('warning', message),
    error: (message) => write('error', message),
  };
}

export const silentLogger: Logger = createLogger(() => undefined);

export function reaches(level: LogLevel, threshold: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(threshold);
}

/** An error with its stack trace, for a log. */
export function describeError(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

/** Warnings and errors. A server on stdio must never write to stdout. */
export const stderrLogger: Logger = createLogger(
  (level, message) => reaches(level, 'warning') && process.stderr.write(`${level}: ${message}\n`),
);

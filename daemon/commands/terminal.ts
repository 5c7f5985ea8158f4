/** The streams of whoever ran a command, be that in this process or at the other end of a socket. */
export interface Terminal {
  write(stream: 'stdout' | 'stderr', bytes: Buffer): void;
  readAll(): Promise<Buffer>;
  /** `null` at the end of input. */
  readLine(): Promise<string | null>;
  /** Wraps a prompt together with the reading of its answer. */
  whileAsking?<T>(ask: () => Promise<T>): Promise<T>;
}

/** A parsed command line. Whatever is left out is off. */
export interface Invocation {
  readonly name: string;
  readonly input: Readonly<Record<string, unknown>>;
  readonly format?: string;
  readonly quiet?: boolean;
  /** How many `-v`. */
  readonly verbosity?: number;
  readonly ansi?: boolean;
  readonly interactive?: boolean;
  /** Whether stdin and stderr are both a terminal. */
  readonly hasTerminal?: boolean;
  /** The width of stderr, if that is a terminal. */
  readonly columns?: number;
}

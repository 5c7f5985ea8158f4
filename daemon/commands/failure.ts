import { UserError } from '../../php/text/user-error.js';
import { encodeText } from '../process/json-bytes.js';
import { describeError } from '../server/logger.js';
import { dump } from './dumpers.js';
import type { Invocation, Terminal } from './terminal.js';

export const EXIT_FAILURE = 255;
const EXIT_FORMATTED_FAILURE = 64;

interface Explanation {
  /** Printed above the message. */
  readonly lines: readonly string[];
  /** Under `--format`, printed beside `error` instead. */
  readonly data: object;
}

/** A failure that has more to show than its message, such as the doubts that stopped a rename. */
export class ExplainedFailure extends UserError {
  override readonly name: string;

  constructor(
    { name, message }: Error,
    readonly explanation: Explanation,
  ) {
    super(message);
    this.name = name;
  }
}

/** Prints why a command failed, as data if `--format` was given, and gives the exit code. */
export function reportFailure(
  error: unknown,
  { format, verbosity }: Pick<Invocation, 'format' | 'verbosity'>,
  terminal: Terminal,
): number {
  const chain = [error instanceof Error ? error : new Error(String(error))];
  for (const { cause } of chain) if (cause instanceof Error && !chain.includes(cause)) chain.push(cause);
  const [first, ...previous] = chain.map(({ name, message }) => ({ class: name, code: 0, message }));
  const explanation = error instanceof ExplainedFailure ? error.explanation : undefined;
  if (format === undefined) {
    for (const line of explanation?.lines ?? []) terminal.write('stderr', encodeText(`${line}\n`));
    terminal.write('stderr', encodeText(`${verbosity ? describeError(error) : first?.message}\n`));
    return EXIT_FAILURE;
  }
  terminal.write('stdout', encodeText(dump({ error: first, previous, ...explanation?.data }, format)));
  return EXIT_FORMATTED_FAILURE;
}

import { resolve } from 'node:path';
import { UserError } from '../../php/text/user-error.js';
import { encodeText } from '../process/json-bytes.js';
import type { CommandContext } from './command.js';
import { dump } from './dumpers.js';
import { ProgressLine } from './progress-line.js';
import type { Invocation, Terminal } from './terminal.js';

export interface CommandCall {
  readonly invocation: Invocation;
  readonly terminal: Terminal;
  readonly cwd: string;
  readonly signal: AbortSignal;
}

/** Runs work with a context, and leaves no progress on the terminal afterwards. */
export async function withCommandContext<T>(
  { invocation, terminal, cwd, signal }: CommandCall,
  defaultFormat: string,
  work: (context: CommandContext) => T | Promise<T>,
): Promise<T> {
  const { quiet = false, ansi = false, format = defaultFormat } = invocation;
  const interactive = (invocation.interactive ?? false) && !quiet;
  const progressLine = new ProgressLine(
    (text) => terminal.write('stderr', encodeText(text)),
    quiet ? undefined : invocation.columns,
  );
  const print = (stream: 'stdout' | 'stderr', text: string): void => {
    progressLine.erase();
    terminal.write(stream, encodeText(text));
  };
  const stdout = (text: string): void => void (quiet || print('stdout', text));

  /** Asks until `read` accepts the answer. */
  async function question<Answer>(
    text: string,
    hint: string,
    fallback: Answer | undefined,
    read: (line: string) => Answer | undefined,
  ): Promise<Answer> {
    while (interactive) {
      const ask = (): Promise<string | null> => {
        print('stderr', `${text}${hint} `);
        return terminal.readLine();
      };
      const line = (await (terminal.whileAsking?.(ask) ?? ask()))?.trim();
      if (line === undefined) {
        print('stderr', '\n');
        break;
      }
      const answer = line === '' ? fallback : read(line);
      if (answer !== undefined) return answer;
    }
    if (fallback !== undefined) return fallback;
    throw new UserError(`Nobody is there to answer: ${text}`);
  }

  let stdin: Promise<Buffer> | undefined;
  try {
    return await work({
      cwd,
      signal,
      format,
      formatGiven: invocation.format !== undefined,
      ansi,
      interactive,
      hasTerminal: interactive && invocation.hasTerminal === true,
      quiet,
      resolvePath: (path) => resolve(cwd, path),
      stdout,
      stderr: (text) => print('stderr', text),
      dump: (value) => stdout(dump(value, format)),
      progress: (label) => progressLine.start(label),
      stdin: () => (stdin ??= terminal.readAll()),
      ask: (text, fallback) => question(text, fallback ? ` [${fallback}]` : '', fallback, (line) => line),
      choose(text, choices, fallback) {
        const menu = choices.map((choice, index) => `\n  ${index + 1}. ${choice}`).join('');
        const read = (line: string): string | undefined => (choices.includes(line) ? line : choices[Number(line) - 1]);
        return question(text, `${menu}\n${fallback ? `[${fallback}] ` : ''}>`, fallback, read);
      },
      confirm(text, fallback) {
        const hint = ` [${fallback === true ? 'Y' : 'y'}/${fallback === false ? 'N' : 'n'}]`;
        return question(text, hint, fallback, (line) => (/^(y|yes|n|no)$/i.test(line) ? /^y/i.test(line) : undefined));
      },
    });
  } finally {
    progressLine.erase();
  }
}

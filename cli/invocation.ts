// From a command line to the command that it means, with its input.
import { isatty } from 'node:tty';
import type { CommandDescription } from '../daemon/commands/command.js';
import type { Invocation } from '../daemon/commands/terminal.js';
import { didYouMean } from '../php/text/nearest-name.js';
import { UserError } from '../php/text/user-error.js';
import { parseArguments } from './arguments.js';
import { type CommandLine } from './command-line.cjs';

/** The command of that name, or the only one that it abbreviates: `conf:d` is `config:dump`. */
export function findCommand<Named extends { readonly name: string }>(typed: string, commands: readonly Named[]): Named {
  const exact = commands.find(({ name }) => name === typed);
  if (exact) return exact;

  const parts = typed.split(':');
  const matches = commands.filter(({ name }) => parts.every((part, at) => name.split(':')[at]?.startsWith(part)));
  // `stat` is `status`, whatever else starts so in a namespace.
  const sameDepth = matches.filter(({ name }) => name.split(':').length === parts.length);
  const [match, ...others] = sameDepth.length > 0 ? sameDepth : matches;
  if (match && others.length === 0) return match;

  const names = (match ? matches : commands).map(({ name }) => name).sort();
  if (match) throw new UserError(`The command "${typed}" is ambiguous: ${names.join(', ')}`);
  throw new UserError(`Unknown command "${typed}".${didYouMean(typed, names) || ' See: phpactor list'}`);
}

export function splitCommand({ rest, help }: CommandLine): [name: string, args: string[]] {
  const at = rest.findIndex((arg, index) => !arg.startsWith('-') && rest[index - 1] !== '--format');
  const name = rest[at];
  if (name === undefined) return ['list', help ? [] : rest];
  return help ? ['help', [name]] : [name, rest.toSpliced(at, 1)];
}

export function invocationOf(command: CommandDescription, args: readonly string[], line: CommandLine): Invocation {
  const input = parseArguments(command, args);
  const { stdout, stderr, env } = process;
  const capable = env.TERM !== 'dumb';
  return {
    name: command.name,
    input,
    format: command.formats ? (input.format as string | undefined) : undefined,
    quiet: line.quiet,
    verbosity: line.verbosity,
    ansi: line.ansi ?? (stdout.isTTY && capable && !env.NO_COLOR),
    interactive: !line.noInteraction,
    hasTerminal: isatty(0) && isatty(2),
    columns: stderr.isTTY && capable && line.ansi !== false ? stderr.columns || 80 : undefined,
  };
}

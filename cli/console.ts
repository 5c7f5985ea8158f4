import { withCommandContext } from '../daemon/commands/command-context.js';
import type { Command, CommandDescription } from '../daemon/commands/command.js';
import { reportFailure } from '../daemon/commands/failure.js';
import { type CommandLine, projectOf } from './command-line.cjs';
import { type Backend, DaemonClient } from './daemon-client.cjs';
import { daemonCommands } from './daemon-commands.js';
import { extensionCommands } from './extension-commands.js';
import { helpCommands, versionLine } from './help-commands.js';
import { findCommand, invocationOf, splitCommand } from './invocation.js';
import { print, processTerminal } from './process-terminal.cjs';
import { shellCompletionCommand } from './shell-completion.js';
import { startDaemon } from './start-daemon.cjs';

/** A new daemon starts to index, which these have no use for. They use a running one, or else run in this process. */
const NOT_WORTH_A_DAEMON = /^(list$|help$|completion$|config:|cache:|index:(clean|optimise)$)/;

/** Runs any command line, and gives the exit code. */
export async function runConsole(line: CommandLine): Promise<number> {
  if (line.version) {
    print(versionLine());
    return 0;
  }
  const [typed, args] = splitCommand(line);
  let backend: Promise<Backend> | undefined;
  const connect = (): Promise<Backend> => (backend ??= openBackend(line, typed));
  const allCommands = async (): Promise<CommandDescription[]> =>
    withLocal(local, await (await connect()).listCommands());
  const local = localCommands(line, allCommands);

  try {
    const command = local.find(({ name }) => name === typed) ?? findCommand(typed, await allCommands());
    const invocation = invocationOf(command, args, line);
    const own = local.find((candidate) => candidate === command);
    if (!own) return await (await connect()).runCommand(invocation, processTerminal);
    const { cwd } = projectOf(line, false).caller;
    const call = { invocation, terminal: processTerminal, cwd, signal: new AbortController().signal };
    return (await withCommandContext(call, 'indented', (context) => own.run(invocation.input, context))) ?? 0;
  } catch (error) {
    return reportFailure(error, { format: formatIn(args), verbosity: line.verbosity }, processTerminal);
  } finally {
    await (await backend?.catch(() => undefined))?.close();
  }
}

/** The commands that run in the CLI's own process. */
export function localCommands(line: CommandLine, allCommands: () => Promise<CommandDescription[]>): Command[] {
  return [
    ...helpCommands(allCommands),
    shellCompletionCommand(allCommands),
    ...daemonCommands(line),
    ...extensionCommands(),
  ];
}

export function withLocal(local: readonly Command[], others: readonly CommandDescription[]): CommandDescription[] {
  return [...local, ...others].sort((a, b) => (a.name < b.name ? -1 : 1));
}

async function openBackend(line: CommandLine, typed: string): Promise<Backend> {
  const project = projectOf(line);
  if (!line.noDaemon) {
    const running = await DaemonClient.find(project);
    if (running) return running;
    if (!NOT_WORTH_A_DAEMON.test(typed)) return startDaemon(project);
  }
  return (await import('./in-process.js')).inProcessBackend(project);
}

/** For reporting a command line that could not be parsed. */
function formatIn(args: readonly string[]): string | undefined {
  const at = args.findLastIndex((arg) => /^--format(=|$)/.test(arg));
  return at < 0 ? undefined : (args[at]?.split('=')[1] ?? args[at + 1]);
}

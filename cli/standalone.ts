// Applications made of a few extensions, with no daemon and no config files.
import { withCommandContext } from '../daemon/commands/command-context.js';
import type { Command } from '../daemon/commands/command.js';
import { reportFailure } from '../daemon/commands/failure.js';
import { refuseFaultyConfig } from '../daemon/config/project-setup.js';
import { resolveSetup } from '../daemon/config/resolve-setup.js';
import type { Container } from '../daemon/wiring/container/container.js';
import { type Extension, settingsSchemaOf, unmetNeed } from '../daemon/wiring/container/extension.js';
import { serviceKey } from '../daemon/wiring/container/keys.js';
import { createContainer } from '../daemon/wiring/create-container.js';
import { relevantEnvironment } from '../daemon/process/rendezvous.cjs';
import { commandTag } from '../daemon/wiring/tags.js';
import { UserError } from '../php/text/user-error.js';
import { scanCommandLine } from './command-line.cjs';
import { processTerminal } from './process-terminal.cjs';

export interface ConsoleApplication {
  /** Runs the command that the arguments name, on this process's terminal. It gives the exit code. */
  run(args: readonly string[]): Promise<number>;
}

export const consoleKey = serviceKey<ConsoleApplication>('console.application', 'console');

/** The extension that has each of these commands, for the error when it was left out. */
const COMMAND_OWNERS = new Map([
  ['rpc', 'rpc'],
  ['complete', 'completion'],
]);

export const consoleExtension: Extension = {
  name: 'console',
  load: (container) =>
    container.register(consoleKey, () => ({ run: (args) => runCommands(container.tagged(commandTag), args) })),
};

/** For the current folder. It rejects if an extension lacks one that it needs, or a setting is bad. */
export async function buildContainer(
  extensions: readonly Extension[],
  settings: Readonly<Record<string, unknown>> = {},
): Promise<Container> {
  const [unmet] = extensions.flatMap((extension) => unmetNeed(extension, extensions) ?? []);
  if (unmet) throw new UserError(unmet);
  const caller = { environment: relevantEnvironment(), configExtra: JSON.stringify(settings) };
  const noFiles = { trusted: false, files: [], warnings: [], faults: [] };
  const setup = await resolveSetup(process.cwd(), caller, noFiles, settingsSchemaOf(extensions));
  refuseFaultyConfig(setup);
  return createContainer(setup, extensions);
}

async function runCommands(own: readonly Command[], args: readonly string[]): Promise<number> {
  // These load yargs, which no extension that imports this package should pay for.
  const { helpCommands } = await import('./help-commands.js');
  const { findCommand, invocationOf, splitCommand } = await import('./invocation.js');
  const commands: Command[] = [...helpCommands(() => Promise.resolve(commands)), ...own];
  try {
    const line = scanCommandLine(args);
    const [typed, rest] = splitCommand(line);
    const owner = commands.some(({ name }) => name === typed) ? undefined : COMMAND_OWNERS.get(typed);
    if (owner) throw new UserError(`The command "${typed}" needs the extension "${owner}"`);
    const command = findCommand(typed, commands);
    const invocation = invocationOf(command, rest, line);
    const call = { invocation, terminal: processTerminal, cwd: process.cwd(), signal: new AbortController().signal };
    const format = typeof command.formats === 'object' ? command.formats[0] : undefined;
    return (
      (await withCommandContext(call, format ?? 'indented', (context) => command.run(invocation.input, context))) ?? 0
    );
  } catch (error) {
    return reportFailure(error, {}, processTerminal);
  }
}

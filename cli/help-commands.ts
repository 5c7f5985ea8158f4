import { type Command, type CommandDescription, defineCommand } from '../daemon/commands/command.js';
import { applicationVersion } from '../daemon/config/paths.js';
import { UserError } from '../php/text/user-error.js';
import { GLOBAL_OPTIONS, helpOf } from './arguments.js';
import { findCommand } from './invocation.js';

export function versionLine(): string {
  return `Phpactor ${applicationVersion()} (phpactord)\n`;
}

export function helpCommands(allCommands: () => Promise<readonly CommandDescription[]>): Command[] {
  return [
    defineCommand({
      name: 'list',
      description: 'Lists the commands',
      positionals: { namespace: { description: 'Only those that start with this, such as "config"' } },
      async run({ namespace = '' }, context) {
        const commands = (await allCommands()).filter(({ name }) => name.startsWith(namespace));
        if (commands.length === 0) throw new UserError(`There are no commands in "${namespace}"`);
        const options = Object.entries(GLOBAL_OPTIONS).map(
          ([name, { short, description }]) => [`${short ? `-${short},` : '   '} --${name}`, description] as const,
        );
        const lines = [
          versionLine(),
          'Usage: phpactor <command> [options] [arguments]',
          '\nGlobal options:',
          ...columns(options),
          '\nCommands:',
          ...columns(commands.map(({ name, description }) => [name, description])),
        ];
        context.stdout(`${lines.join('\n')}\n`);
      },
    }),

    defineCommand({
      name: 'help',
      description: 'Shows how to use a command',
      positionals: { command: { description: 'Its name', default: 'help' } },
      async run({ command }, context) {
        context.stdout(`${await helpOf(findCommand(command, await allCommands()))}\n`);
      },
    }),
  ];
}

/** Names and their descriptions, lined up. */
function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, description]) => `  ${name.padEnd(width)}  ${description}`);
}

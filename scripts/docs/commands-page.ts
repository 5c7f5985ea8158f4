import { GLOBAL_OPTIONS, optionsOf, usageOf } from '../../cli/arguments.js';
import { scanCommandLine } from '../../cli/command-line.cjs';
import { localCommands, withLocal } from '../../cli/console.js';
import type { CommandDescription, OptionSpec, PositionalSpec } from '../../daemon/commands/command.js';
import type { Container } from '../../daemon/wiring/container/container.js';
import { commandTag } from '../../daemon/wiring/tags.js';
import { code, fenced, table } from './markdown.js';

const INTRODUCTION = `# Commands

Commands run in the project's [daemon](daemon.md), which is started when needed. Each part of a name may be cut
short while it stays unambiguous: \`conf:d\` is \`config:dump\`. Relative paths start from the current folder.

| Exit code | Meaning |
| --- | --- |
| 0 | Success |
| 255 | Failure, with the message on stderr |
| 64 | Failure under \`--format\`, with \`{error: {class, code, message}, previous}\` on stdout |
| 130 | Cancelled by Ctrl-C |

## Global options

They may come before or after the command.`;

export function commandsPage(container: Container): string[] {
  const local = localCommands(scanCommandLine([]), () => Promise.resolve([]));
  const commands = withLocal(local, container.tagged(commandTag));
  return [INTRODUCTION, table(['Option', 'Meaning'], optionRows(GLOBAL_OPTIONS)), ...commands.flatMap(section)];
}

function section(command: CommandDescription): string[] {
  const positionals = Object.entries(command.positionals ?? {}).map(([name, spec]) => [code(name), meaning(spec)]);
  return [
    `## ${code(command.name)}`,
    sentence(command.description),
    fenced(`phpactor ${usageOf(command)}`),
    table(['Argument', 'Meaning'], [...positionals, ...optionRows(optionsOf(command))]),
  ];
}

function optionRows(options: Readonly<Record<string, OptionSpec>>): string[][] {
  return Object.entries(options).map(([name, spec]) => {
    const value = { boolean: '', integer: '=N', string: '=VALUE' }[spec.type];
    return [`${spec.short ? `${code(`-${spec.short}`)}, ` : ''}${code(`--${name}${value}`)}`, meaning(spec)];
  });
}

function meaning({ description, choices, multiple, default: fallback }: OptionSpec | PositionalSpec): string {
  const notes = [
    sentence(description),
    choices && `One of ${choices.map(code).join(', ')}.`,
    multiple && 'May be repeated.',
    fallback !== undefined && `Default: ${code(String(fallback))}.`,
  ];
  return notes.filter(Boolean).join(' ');
}

function sentence(text: string): string {
  return text.replace(/\.?$/, '.');
}

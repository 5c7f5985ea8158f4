import type { Derived, NameKind, NamePlace, NameUse, StringUse } from '../../../daemon/api/index.js';
import { descendantsOf, extendsClass } from '../../classes.js';
import { mergedByName } from '../written/things.js';
import { allCommands, AS_COMMAND } from './commands.js';
import { COMMAND, type CommandInput, commonInputs, CONSOLE, type InputKind, inputsOf } from './inputs.js';

const [command, option, argument] = ['symfony.command', 'symfony.command_option', 'symfony.command_argument'];

/** Artisan's commands declare their inputs in a signature, and have kinds of their own. */
const isSymfonys = (use: StringUse): boolean => !extendsClass(use.class, 'Illuminate\\Console\\Command');

const INPUT = { class: `${CONSOLE}\\Input\\InputInterface`, when: isSymfonys };

export const CONSOLE_PLACES: readonly NamePlace[] = [
  { ...INPUT, kind: option, method: 'getOption setOption hasOption' },
  { ...INPUT, kind: argument, method: 'getArgument setArgument hasArgument' },
  { kind: option, class: `${CONSOLE}\\Completion\\CompletionInput`, method: 'mustSuggestOptionValuesFor' },
  { kind: argument, class: `${CONSOLE}\\Completion\\CompletionInput`, method: 'mustSuggestArgumentValuesFor' },
  { kind: option, class: COMMAND, method: 'addOption', defines: true, when: isSymfonys },
  { kind: argument, class: COMMAND, method: 'addArgument', defines: true, when: isSymfonys },

  { kind: command, class: `${CONSOLE}\\Application`, method: 'find get has setDefaultCommand' },
  { kind: command, new: `${CONSOLE}\\Input\\ArrayInput`, in: '[command]' },
  { kind: command, class: `${CONSOLE}\\Tester\\ApplicationTester`, method: 'run', in: '[command]' },
  { kind: command, attribute: AS_COMMAND, argument: [0, 'name'], defines: true },
];

/** An abstract command or a trait may read what the commands that are built on it declare. */
function inputsMeant({ reflector, class: own }: NameUse): CommandInput[] {
  if (!own) return [];
  const isShared = own.declaration.isAbstract === true || own.declaration.kind === 'trait';
  const commands = [own, ...(isShared ? descendantsOf(reflector, own.name) : [])];
  return [...commands.flatMap((reflected) => inputsOf(reflector, reflected)), ...commonInputs(reflector)];
}

function inputKind(id: string, kind: InputKind, isActive: Derived<boolean>): NameKind {
  return {
    id,
    label: `command ${kind}`,
    isLinked: false,
    isActive,
    things: (use) => mergedByName(inputsMeant(use).filter((input) => input.kind === kind)),
  };
}

export const optionKind = (isActive: Derived<boolean>): NameKind => inputKind(option, 'option', isActive);
export const argumentKind = (isActive: Derived<boolean>): NameKind => inputKind(argument, 'argument', isActive);

export function commandKind(isActive: Derived<boolean>): NameKind {
  return {
    id: command,
    label: 'console command',
    isLinked: false,
    isActive,
    things: ({ reflector }) => mergedByName(allCommands(reflector)),
  };
}

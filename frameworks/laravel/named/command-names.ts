import {
  argumentOf,
  classTypesOf,
  literalOf,
  literalText,
  type NamedThing,
  type NameKind,
  type NamePart,
  type NamePlace,
  type NameUse,
  type ReflectedClass,
  type Reflector,
  type StringUse,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import {
  allCommands,
  closureCommandOf,
  type Command,
  COMMAND,
  type CommandInput,
  commandOf,
  commonOptions,
  hasOnlyItsSignature,
  subclassesOf,
} from './commands.js';
import { thingsWrittenAt } from './parts.js';

const [command, option, argument] = ['laravel.command', 'laravel.option', 'laravel.argument'];

const CALLERS: readonly Omit<NamePlace, 'kind'>[] = [
  { class: ['Illuminate\\Contracts\\Console\\Kernel', `${FACADES}\\Artisan`], method: 'call queue' },
  { class: COMMAND, method: 'call callSilent callSilently' },
  { class: ['Illuminate\\Console\\Scheduling\\Schedule', `${FACADES}\\Schedule`], method: 'command' },
  { class: 'Illuminate\\Foundation\\Testing\\Concerns\\InteractsWithConsole', method: 'artisan' },
];

export const COMMAND_PLACES: readonly NamePlace[] = [
  ...CALLERS.map((place) => ({ ...place, kind: command })),
  ...CALLERS.map((place) => ({ ...place, kind: argument, argument: 1, in: 'keys' })),
  { kind: option, class: COMMAND, method: 'option' },
  { kind: option, class: COMMAND, method: 'hasOption', isOptional: true },
  { kind: argument, class: COMMAND, method: 'argument' },
  { kind: argument, class: COMMAND, method: 'hasArgument', isOptional: true },
  // In a closure or a trait, `$this` need not be known to be a command.
  { kind: option, method: 'option hasOption', when: isOnThisOutsideClass },
  { kind: argument, method: 'argument hasArgument', when: isOnThisOutsideClass },
];

export function commandKind(config: Config): NameKind {
  return {
    id: command,
    label: 'command',
    isActive: config.usesLaravel,
    split: splitCommandLine,
    things: ({ reflector }) => allCommands(reflector, config),
  };
}

export function optionKind(config: Config): NameKind {
  return { ...inputKind(config, true), id: option, label: 'option' };
}

export function argumentKind(config: Config): NameKind {
  const [ofArguments, ofOptions] = [inputKind(config, false), inputKind(config, true)];
  // Among a caller's keys, the options are offered too, before their dashes are typed.
  const dashed = (use: NameUse): NamedThing[] =>
    isCaller(use.place) ? Array.from(ofOptions.things(use), (input) => ({ ...input, name: `--${input.name}` })) : [];
  return {
    ...ofArguments,
    id: argument,
    label: 'argument',
    split: splitParameterKey,
    things: (use) => [...ofArguments.things(use), ...dashed(use)],
  };
}

function inputKind(config: Config, isOption: boolean): Omit<NameKind, 'id' | 'label'> {
  const inputsOf = (commands: readonly Command[]): CommandInput[] =>
    commands.flatMap(({ inputs }) => inputs).filter((input) => input.isOption === isOption);
  return {
    isActive: config.usesLaravel,
    isLinked: false,
    things(use) {
      const own = inputsOf(commandsMeant(config, use));
      const common = isOption ? commonOptions(use.reflector) : [];
      return [...own, ...common.filter(({ name }) => !own.some((input) => input.name === name))];
    },
    isWhole: (use) => use.name !== 'command' && isOwnInput(use) && !addsCommonInputs(config, use),
    definedAt: ({ types, document }, offset) =>
      thingsWrittenAt(inputsOf(allCommands(types.reflector, config)), document.path, offset),
  };
}

/** Whether a command asks for its own input, and has nothing but its signature to give it any. */
function isOwnInput({ call, class: own, place, reflector }: NameUse): boolean {
  return place.class === COMMAND && !isCaller(place) && isOnThis(call) && !!own && hasOnlyItsSignature(reflector, own);
}

function addsCommonInputs(config: Config, { reflector }: NameUse): boolean {
  return reflector.ownFilesMatching('getDefinition', /getDefinition\(\)\s*->add/).length > 0;
}

function isCaller(place: NamePlace): boolean {
  return CALLERS.some(({ method }) => method === place.method);
}

function isOnThis(call: StringUse['call']): boolean {
  return call?.kind === 'MethodCall' && call.object.kind === 'Variable' && call.object.name === 'this';
}

function isOnThisOutsideClass({ call, path }: StringUse): boolean {
  const isInTrait = path.some((node) => node.kind === 'ClassLike' && node.classKind === 'trait');
  return isOnThis(call) && (isInTrait || path.some((node) => node.kind === 'Closure' || node.kind === 'ArrowFunction'));
}

/** `mail:send 1 --queue=slow` has a command and an option. */
function splitCommandLine(value: string): NamePart[] {
  const options = Array.from(value.matchAll(/(?<= --)[\w-]+/g), ({ 0: name, index }) => ({
    start: index,
    end: index + name.length,
    kind: option,
  }));
  return [{ start: 0, end: value.search(/ |$/) }, ...options];
}

/** In `['user' => 1, '--queue' => 'slow']`, the dashes make an option. */
function splitParameterKey(value: string): NamePart[] {
  return [value.startsWith('--') ? { start: 2, end: value.length, kind: option } : { start: 0, end: value.length }];
}

/** The command that is called, or else those whose code this is. */
function commandsMeant(config: Config, use: NameUse): readonly Command[] {
  const { reflector, place, call, path, analysis } = use;
  if (isCaller(place)) {
    const [called = ''] = (literalText(literalOf(argumentOf(call, 0, 'command'), { reflector })) ?? '').split(' ');
    const byClass = called.includes('\\') ? reflector.findClass(called) : undefined;
    return byClass
      ? [commandOf(reflector, byClass)]
      : allCommands(reflector, config).filter(({ name }) => name === called);
  }
  const closures = path.flatMap((node) => closureCommandOf(node, analysis.document));
  if (closures.length > 0) return closures;
  const classes = (use.receiver ? classTypesOf(use.receiver) : []).flatMap(
    ({ name }) => reflector.findClass(name) ?? [],
  );
  return classes.flatMap((own) => runnersOf(reflector, own)).map((runner) => commandOf(reflector, runner));
}

/** The code of a trait or of an abstract class runs in the commands that use or extend it. */
function runnersOf(reflector: Reflector, own: ReflectedClass): ReflectedClass[] {
  const { kind, isAbstract } = own.declaration;
  if (kind === 'trait') return reflector.usersOfTrait(own);
  return isAbstract ? [own, ...subclassesOf(reflector, own.name)] : [own];
}

// A command's options and arguments: those of `configure()` and its constructor, and the marked parameters of
// `__invoke()`, as in `function __invoke(#[Option] bool $dryRun = false)`.
import {
  argumentOf,
  attributesOf,
  derived,
  kebabCase,
  literalOf,
  literalText,
  type NamedThing,
  type ReflectedClass,
  type Reflector,
} from '../../../daemon/api/index.js';
import { argumentValue, callsMadeBy, methodCode, type WrittenCall } from '../written/calls.js';
import { locationIn, stringsOf } from '../written/strings.js';

export const CONSOLE = 'Symfony\\Component\\Console';
export const COMMAND = `${CONSOLE}\\Command\\Command`;

export type InputKind = 'option' | 'argument';

export interface CommandInput extends NamedThing {
  readonly kind: InputKind;
}

const DECLARING_CALLS = new Map<string, InputKind>([
  ['addoption', 'option'],
  [`${CONSOLE}\\Input\\InputOption`, 'option'],
  ['addargument', 'argument'],
  [`${CONSOLE}\\Input\\InputArgument`, 'argument'],
]);

const DESCRIPTION_POSITIONS = { option: 3, argument: 2 };
const INPUT_ATTRIBUTE = /^Symfony\\Component\\Console\\Attribute\\(?:Option|Argument)$/;

function inputsDeclaredBy(call: WrittenCall): CommandInput[] {
  const kind = DECLARING_CALLS.get(call.name);
  if (!kind) return [];
  const description = literalText(argumentValue(call, DESCRIPTION_POSITIONS[kind], 'description'));
  return stringsOf(argumentOf(call.node, 0, 'name'), call.code).map(({ value, location }) => ({
    kind,
    name: value.replace(/^--/, ''),
    description,
    locations: [location],
  }));
}

function markedParametersOf(reflector: Reflector, command: ReflectedClass): CommandInput[] {
  const code = methodCode(reflector, command, reflector.members.find(command, 'method', '__invoke'));
  return (code?.function.parameters ?? []).flatMap((parameter) =>
    attributesOf(parameter, INPUT_ATTRIBUTE).map((attribute): CommandInput => {
      const text = (position: number, name: string): string | undefined =>
        literalText(literalOf(argumentOf(attribute, position, name), code));
      return {
        kind: attribute.name.resolved.endsWith('Option') ? 'option' : 'argument',
        name: text(1, 'name') || kebabCase(parameter.variable.name),
        description: text(0, 'description'),
        locations: code && [locationIn(code, parameter.variable)],
      };
    }),
  );
}

function inputsDeclaredIn(reflector: Reflector, holder: ReflectedClass | undefined, methods: string[]): CommandInput[] {
  return holder ? methods.flatMap((method) => callsMadeBy(reflector, holder, method)).flatMap(inputsDeclaredBy) : [];
}

export const inputsOf = derived(
  (reflector, command: ReflectedClass): CommandInput[] => [
    ...inputsDeclaredIn(reflector, command, ['configure', '__construct']),
    ...markedParametersOf(reflector, command),
  ],
  { fallback: [] },
);

/** Those that every command has, such as `--verbose` and `--env`. */
export function commonInputs(reflector: Reflector): CommandInput[] {
  const application =
    reflector.subtypesOf(`${CONSOLE}\\Application`).find(({ name }) => name.startsWith('Symfony\\Bundle\\')) ??
    reflector.findClass(`${CONSOLE}\\Application`);
  return inputsDeclaredIn(reflector, application, ['getDefaultInputDefinition', '__construct']);
}

// Reads Artisan commands: their names, arguments and options.
// `mail:send {user} {--Q|queue= : Where to}` has the argument `user` and the option `queue`.
import { join } from 'node:path';
import {
  argumentOf,
  attributesOf,
  calledName,
  classNodeOf,
  derived,
  literalOf,
  literalText,
  methodNodeOf,
  type NamedThing,
  propertyDefaultOf,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import type { Config } from '../config.js';
import { locationOf } from './setup-calls.js';

export const COMMAND = 'Illuminate\\Console\\Command';
const MAKERS_OF_COMMON_OPTIONS = {
  getDefaultInputDefinition: 'Symfony\\Component\\Console\\Application',
  getEnvironmentOption: 'Illuminate\\Console\\Application',
};
const CHANGES_INPUTS =
  /add(?:Option|Argument)|Input(?:Option|Argument)|etDefinition|->signature|Isolatable|function (?:option|argument)\(/;
const MAX_COMMANDS = 2000;
const INPUT = /\{\s*(--(?:\w+\s*\|\s*)?)?([\w-]+)([^}]*)\}/g;

export interface CommandInput extends NamedThing {
  readonly isOption: boolean;
}

export interface Command extends NamedThing {
  readonly inputs: readonly CommandInput[];
}

interface Code {
  readonly path: string;
  readonly file: Syntax.SourceFile;
}

export function subclassesOf(reflector: Reflector, name: string): ReflectedClass[] {
  return descendantsOf(reflector, name, MAX_COMMANDS);
}

/** The application's come first. */
export const allCommands = derived(
  (reflector, config: Config): readonly Command[] => {
    const rank = ({ declaration }: ReflectedClass): number => Number(reflector.isLibrary(declaration.path));
    const classes = subclassesOf(reflector, COMMAND).sort((a, b) => rank(a) - rank(b));
    const routes = reflector.declaringFile(join(config.root, 'routes/console.php'));
    const closures: Command[] = [];
    if (routes) walk(routes.file, (node) => void closures.push(...closureCommandOf(node, routes)));
    return [...closures, ...classes.map((own) => commandOf(reflector, own))].filter(({ name }) => name !== '');
  },
  { fallback: [] },
);

/** The one that `Artisan::command('mail:send {user}', function () { … })` makes, if the node is such a call. */
export function closureCommandOf(node: Syntax.Node, code: Code): Command[] {
  if ((node.kind !== 'StaticCall' && node.kind !== 'MethodCall') || calledName(node) !== 'command') return [];
  const [signature, handler] = [argumentOf(node, 0, 'signature'), argumentOf(node, 1, 'callback')];
  if (signature?.kind !== 'StringLiteral' || !handler || !('parameters' in handler)) return [];
  return [
    { name: nameIn(signature.value), locations: [locationOf(code.path, signature)], inputs: inputsIn(signature, code) },
  ];
}

/** Its name is empty if it has none, as an abstract class may not. */
export const commandOf = derived(
  (reflector, command: ReflectedClass): Command => {
    const { path, offset } = command.declaration;
    const signature = signatureOf(reflector, command);
    const [asCommand] = attributesOf(classNodeOf(reflector, command)?.node, /\\AsCommand$/);
    const context = { reflector, class: command };
    const name =
      literalOf(signature?.node, context) ??
      literalOf(argumentOf(asCommand, 0, 'name'), context) ??
      propertyDefaultOf(reflector, command, 'name');
    return {
      name: nameIn(literalText(name) ?? ''),
      description: literalText(propertyDefaultOf(reflector, command, 'description')),
      locations: [{ path, offset }],
      inputs: [...(signature ? inputsIn(signature.node, signature.code) : []), ...listedInputsOf(reflector, command)],
    };
  },
  { fallback: { name: '', inputs: [] } },
);

/** `--quiet`, `--env` and the others that every command has. */
export const commonOptions = derived(
  (reflector): readonly CommandInput[] =>
    Object.entries(MAKERS_OF_COMMON_OPTIONS).flatMap(([name, className]) => {
      const application = reflector.findClass(className);
      const method = methodNodeOf(reflector, application && reflector.members.find(application, 'method', name));
      return method ? addedInputsIn(method.node, method.source.path).filter(({ isOption }) => isOption) : [];
    }),
  { fallback: [] },
);

/** Whether a command certainly has no input but what its signature lists and what is common to all. */
export const hasOnlyItsSignature = derived(
  (reflector, command: ReflectedClass): boolean => {
    if (!command.isFullyKnown || command.declaration.isAbstract || reflector.subtypesOf(command.name).length > 0)
      return false;
    const addsInputs = (ancestor: ReflectedClass): boolean =>
      !/^(?:Illuminate\\Console|Symfony)\\/.test(ancestor.name) &&
      CHANGES_INPUTS.test(reflector.declaringFile(ancestor.declaration.path)?.file.source ?? '');
    return (
      signatureOf(reflector, command)?.node.kind === 'StringLiteral' &&
      commonOptions(reflector).some(({ name }) => name === 'verbose') &&
      ![...command.lineage].some(addsInputs)
    );
  },
  { fallback: false },
);

function nameIn(signature: string): string {
  return /^\s*([^\s{]*)/.exec(signature)?.[1] ?? '';
}

function signatureOf(reflector: Reflector, command: ReflectedClass): { node: Syntax.Node; code: Code } | undefined {
  const own = classNodeOf(reflector, command);
  const attributed = argumentOf(attributesOf(own?.node, /\\Signature$/)[0], 0, 'signature');
  if (own && attributed) return { node: attributed, code: own.source };
  const { owner, declaration } = reflector.members.findWritten(command, 'signature') ?? {};
  const declaring = owner && declaration?.default ? classNodeOf(reflector, owner) : undefined;
  const properties = declaring?.node.members.flatMap((member) => (member.kind === 'PropertyGroup' ? member.items : []));
  const node = properties?.find(({ name }) => name.name === 'signature')?.default;
  return declaring && node && { node, code: declaring.source };
}

/** From the source and not the value, so that the offsets hold in a heredoc or a concatenation too. */
function inputsIn({ start, end }: Syntax.Node, { path, file }: Code): CommandInput[] {
  return Array.from(file.source.slice(start, end).matchAll(INPUT), (match) => {
    const [written, dashes = '', name = '', rest = ''] = match;
    const offset = start + match.index + written.length - 1 - rest.length - name.length;
    const description = /\s:\s+(.*)/.exec(rest)?.[1];
    return { name, description, isOption: dashes !== '', locations: [{ path, offset }] };
  });
}

/** Those of a command with no signature: `['force', 'f', …]` in `getOptions()`, or `addOption('force')` in `configure()`. */
function listedInputsOf(reflector: Reflector, command: ReflectedClass): CommandInput[] {
  return ['getOptions', 'getArguments', 'configure'].flatMap((name) => {
    const declared = reflector.members.find(command, 'method', name);
    const method = declared?.owner.name.startsWith('Symfony\\') ? undefined : methodNodeOf(reflector, declared);
    if (!method) return [];
    const { path } = method.source;
    const rows = returnedBy(method.node).flatMap((list) => (list.kind === 'ArrayLiteral' ? list.items : []));
    const listed = rows.flatMap(({ value }) =>
      value?.kind === 'ArrayLiteral' ? inputNamed(value.items[0]?.value, name === 'getOptions', path) : [],
    );
    return [...listed, ...addedInputsIn(method.node, path)];
  });
}

function addedInputsIn(code: Syntax.Node, path: string): CommandInput[] {
  const inputs: CommandInput[] = [];
  walk(code, (node) => {
    if (node.kind !== 'New' && node.kind !== 'MethodCall') return;
    const maker = node.kind === 'New' && node.class.kind === 'Name' ? node.class.resolved : calledName(node);
    const made = /(?:\\Input|^add)(option|argument)$/i.exec(maker)?.[1];
    if (made) inputs.push(...inputNamed(argumentOf(node, 0, 'name'), /^o/i.test(made), path));
  });
  return inputs;
}

function inputNamed(name: Syntax.Node | undefined, isOption: boolean, path: string): CommandInput[] {
  if (name?.kind !== 'StringLiteral') return [];
  return [{ name: name.value.replace(/^--/, ''), isOption, locations: [locationOf(path, name)] }];
}

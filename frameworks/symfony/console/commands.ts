// The names of commands, from `#[AsCommand('app:prune')]`, `$defaultName` and `setName()`.
import {
  argumentOf,
  attributesOf,
  classNodeOf,
  derived,
  literalOf,
  literalText,
  type NamedThing,
  type ReflectedClass,
  type Reflector,
  shortName,
} from '../../../daemon/api/index.js';
import { callsMadeBy, type Code } from '../written/calls.js';
import { stringsOf, type WrittenString } from '../written/strings.js';
import { classesIn, implementationsOf } from '../written/things.js';
import { COMMAND, CONSOLE } from './inputs.js';

export const AS_COMMAND = `${CONSOLE}\\Attribute\\AsCommand`;

function commandsOf(reflector: Reflector, command: ReflectedClass): NamedThing[] {
  const node = classNodeOf(reflector, command)?.node;
  const code: Code = { reflector, path: command.declaration.path, class: command, object: command };
  const [attribute] = attributesOf(node, /\\Console\\Attribute\\AsCommand$/);
  const defaultName = (node?.members ?? [])
    .flatMap((member) => (member.kind === 'PropertyGroup' ? member.items : []))
    .find(({ name }) => name.name === 'defaultName');
  const written = [argumentOf(attribute, 0, 'name'), argumentOf(attribute, 2, 'aliases'), defaultName?.default];
  const names = [
    ...written.flatMap((value) => stringsOf(value, code)),
    ...callsMadeBy(reflector, command, 'configure')
      .filter(({ name }) => name === 'setname' || name === 'setaliases')
      .flatMap((call) => stringsOf(argumentOf(call.node, 0), call.code)),
  ];
  const description = literalText(literalOf(argumentOf(attribute, 1, 'description'), code)) ?? shortName(command.name);
  // `app:prune|prune` has an alias.
  const named = ({ value, location }: WrittenString): NamedThing[] =>
    value.split('|').flatMap((name) => (name ? { name, description, locations: [location] } : []));
  return names.flatMap(named);
}

export const allCommands = derived(
  (reflector): NamedThing[] => {
    const invokable = reflector
      .ownFilesMatching('AsCommand', /AsCommand/)
      .flatMap((path) => classesIn(reflector, path));
    const classes = new Set([...invokable, ...implementationsOf(reflector, COMMAND)]);
    return [...classes].flatMap((command) => commandsOf(reflector, command));
  },
  { fallback: [] },
);

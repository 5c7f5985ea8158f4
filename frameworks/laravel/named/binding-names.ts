// The names that are bound in the container, such as `cache` in `app('cache')`. A class's name needs no help.
import {
  classTypesOf,
  literalText,
  type Location,
  methodNodeOf,
  type NameKind,
  type NamePlace,
  type Reflector,
  walk,
} from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { APPLICATION, FACADE, FACADES } from '../names.js';
import { locationOf } from './setup-calls.js';

const kind = 'laravel.binding';
const CONTAINER = ['Illuminate\\Contracts\\Container\\Container', `${FACADES}\\App`];
const BINDERS = 'bind bindIf singleton singletonIf scoped scopedIf instance';

const isNoClass: NamePlace['when'] = ({ string }) => !string.value.includes('\\');

export const BINDING_PLACES: readonly NamePlace[] = [
  { kind, function: 'app resolve' },
  {
    kind,
    class: CONTAINER,
    method:
      'make makeWith get has bound resolved extend factory alias resolving afterResolving rebinding forgetInstance',
  },
  { kind, class: CONTAINER, method: BINDERS, defines: true },
  { kind, class: CONTAINER, method: 'alias', argument: 1, defines: true },
  { kind, class: FACADE, returnOf: 'getFacadeAccessor' },
  { kind, class: 'Illuminate\\Support\\ServiceProvider', returnOf: 'provides', in: 'items' },
  { kind, class: 'Illuminate\\Support\\ServiceProvider', method: 'callAfterResolving' },
].map((place) => ({ ...place, when: isNoClass }));

export function bindingKind({ config, services }: Laravel): NameKind {
  function bindings(reflector: Reflector): Map<string, Location> {
    const found = coreBindings(reflector);
    const calls = config.setup.of(reflector, 'alias', ...BINDERS.toLowerCase().split(' '));
    // The application's come first in the list, and count most.
    for (const { method, receiver, values, locations } of calls.toReversed()) {
      const position = Number(method === 'alias');
      const [name, location] = [literalText(values[position]), locations[position]];
      if (name && location && !name.includes('\\') && /app|container/i.test(receiver)) found.set(name, location);
    }
    return found;
  }
  return {
    id: kind,
    label: 'binding',
    isActive: config.usesLaravel,
    things: ({ reflector }) => Array.from(bindings(reflector), ([name, location]) => ({ name, locations: [location] })),
    find({ reflector, name }) {
      const location = bindings(reflector).get(name);
      if (!location) return [];
      const made = services.resolve(reflector, name);
      const description = made && classTypesOf(made)[0]?.name;
      return [{ name, description, locations: [location] }];
    },
  };
}

function coreBindings(reflector: Reflector): Map<string, Location> {
  const application = reflector.findClass(APPLICATION);
  const declared = application && reflector.members.find(application, 'method', 'registerCoreContainerAliases');
  const method = methodNodeOf(reflector, declared);
  const found = new Map<string, Location>();
  if (method)
    walk(method.node, (node) => {
      if (node.kind === 'ArrayItem' && node.key?.kind === 'StringLiteral')
        found.set(node.key.value, locationOf(method.source.path, node.key));
    });
  return found;
}

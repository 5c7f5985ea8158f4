// Middleware aliases and groups: from the HTTP kernel up to Laravel 10, from `bootstrap/app.php` and the framework's
// defaults since then, and from the providers that register some with the router.
import {
  classNodeOf,
  derived,
  type Literal,
  literalList,
  literalMap,
  literalOf,
  literalText,
  type Location,
  methodNodeOf,
  type NamedThing,
  type NameKind,
  type NamePart,
  type NamePlace,
  type ReflectedClass,
  type Reflector,
  shortName,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import { ROUTE, ROUTER } from './classes.js';
import { firstOfEachName, nameAndParameters } from './parts.js';
import { locationOf } from './setup-calls.js';

const [kind, limiter] = ['laravel.middleware', 'laravel.rate_limiter'];
const KERNEL = 'Illuminate\\Foundation\\Http\\Kernel';
const CONFIGURATION = 'Illuminate\\Foundation\\Configuration\\Middleware';
const ATTRIBUTES = 'Illuminate\\Routing\\Attributes\\Controllers';
const RATE_LIMITER = ['Illuminate\\Cache\\RateLimiter', `${FACADES}\\RateLimiter`];
const KERNEL_PROPERTIES = ['middlewareAliases', 'routeMiddleware', 'middlewareGroups'];
const GROUP_METHODS = ['group', 'appendtogroup', 'prependtogroup', 'middlewaregroup'];
const HOLDERS = [
  ...ROUTER,
  ROUTE,
  'Illuminate\\Routing\\PendingResourceRegistration',
  'Illuminate\\Routing\\PendingSingletonResourceRegistration',
  'Illuminate\\Routing\\Controller',
];

/** The kind of the parameters of the framework's own middleware. The abilities have their own places for `can:`. */
const PARAMETER_KINDS = new Map([
  ['auth', 'laravel.guard'],
  ['auth.basic', 'laravel.guard'],
  ['guest', 'laravel.guard'],
  ['throttle', limiter],
  ['verified', 'laravel.route'],
  ['password.confirm', 'laravel.route'],
]);

export const MIDDLEWARE_PLACES: readonly NamePlace[] = [
  { kind, class: HOLDERS, method: 'middleware withoutMiddleware', argument: '*', in: 'string items', when: isList },
  { kind, class: HOLDERS, method: 'middlewareFor withoutMiddlewareFor', argument: 1, in: 'string items' },
  { kind, class: ROUTER, method: 'group', in: '[middleware] [middleware].items [excluded_middleware].items' },
  {
    kind,
    class: ROUTER,
    method: 'get post put patch delete options any match resource apiResource',
    argument: [1, 2],
    in: '[middleware] [middleware].items',
  },
  { kind, class: ROUTER, method: 'aliasMiddleware middlewareGroup', defines: true },
  { kind, class: ROUTER, method: 'middlewareGroup', argument: 1, in: 'items' },
  { kind, class: ROUTER, method: 'pushMiddlewareToGroup prependMiddlewareToGroup', argument: '*' },
  { kind, class: `${FACADES}\\Broadcast`, method: 'routes', in: '[middleware] [middleware].items' },
  { kind, class: 'Illuminate\\Routing\\Controllers\\HasMiddleware', returnOf: 'middleware', in: 'items' },
  { kind, new: 'Illuminate\\Routing\\Controllers\\Middleware', in: 'string items' },
  { kind, attribute: `${ATTRIBUTES}\\Middleware ${ATTRIBUTES}\\WithoutMiddleware`, in: 'string items' },
  { kind, class: KERNEL, property: KERNEL_PROPERTIES, in: 'keys', defines: true },
  { kind, class: KERNEL, property: 'middlewareGroups', in: 'items.items' },
  { kind, class: CONFIGURATION, method: 'alias', in: 'keys', defines: true },
  { kind, class: CONFIGURATION, method: 'group appendToGroup prependToGroup', defines: true },
  { kind, class: CONFIGURATION, method: 'group appendToGroup prependToGroup', argument: 1, in: 'string items' },
  { kind, class: CONFIGURATION, method: 'web api', argument: '*', in: 'string items' },
  { kind, class: 'Illuminate\\Foundation\\Testing\\TestCase', method: 'withoutMiddleware', in: 'string items' },

  { kind: limiter, class: RATE_LIMITER, method: 'for', defines: true },
  { kind: limiter, class: RATE_LIMITER, method: 'limiter' },
  { kind: limiter, class: CONFIGURATION, method: 'throttleApi' },
  { kind: limiter, new: 'Illuminate\\Queue\\Middleware\\RateLimited' },
];

/** A controller's second argument is options, such as `['only' => 'index']`. */
function isList({ path }: { readonly path: readonly Syntax.Node[] }): boolean {
  const item = path.at(-2);
  return item?.kind !== 'ArrayItem' || item.key === undefined;
}

interface Registered {
  readonly name: string;
  /** A class for an alias, and an array for a group. */
  readonly value: Literal;
  readonly location: Location | undefined;
}

export function middlewareKind(config: Config): NameKind {
  const registered = derived(
    (reflector): readonly Registered[] => {
      const kernels = reflector.subtypesOf(KERNEL).filter(({ declaration }) => !reflector.isLibrary(declaration.path));
      const all = [
        ...setUpIn(config, reflector),
        ...(kernels.length > 0 ? kernels.flatMap((kernel) => ofKernel(reflector, kernel)) : defaults(reflector)),
      ];
      return firstOfEachName(all);
    },
    { fallback: [] },
  );
  return {
    id: kind,
    label: 'middleware',
    isActive: config.usesLaravel,
    split: splitMiddleware,
    things: ({ reflector }) => registered(reflector).map((middleware) => thingOf(reflector, middleware)),
  };
}

export function rateLimiterKind(config: Config): NameKind {
  return {
    id: limiter,
    label: 'rate limiter',
    isActive: config.usesLaravel,
    things: ({ reflector }) =>
      config.setup.of(reflector, 'for').flatMap(({ receiver, values, locations }) => {
        const name = /limiter/i.test(receiver) ? literalText(values[0]) : undefined;
        return name ? { name, locations: locations.slice(0, 1) } : [];
      }),
  };
}

function splitMiddleware(value: string): NamePart[] {
  const { name, part, parameters } = nameAndParameters(value);
  const ofParameters = PARAMETER_KINDS.get(name);
  const named = ofParameters === 'laravel.guard' && name !== 'auth.basic' ? parameters : parameters.slice(0, 1);
  return [
    part,
    ...(ofParameters ? named.map((parameter) => ({ ...parameter, kind: ofParameters, isOptional: true })) : []),
  ];
}

/** An alias leads to its class, if that is installed, and else to where it is registered. */
function thingOf(reflector: Reflector, { name, value, location }: Registered): NamedThing {
  const className = literalText(value);
  return {
    name,
    description: className ?? `group: ${literalList(value).map(shortName).join(', ')}`,
    get locations() {
      const declared = className === undefined ? undefined : reflector.findClass(className)?.declaration;
      const best = declared ? { path: declared.path, offset: declared.offset } : location;
      return best ? [best] : [];
    },
  };
}

function setUpIn({ setup }: Config, reflector: Reflector): Registered[] {
  return setup.of(reflector, 'alias', 'aliasmiddleware', ...GROUP_METHODS).flatMap((call): Registered[] => {
    const { method, receiver, values, locations } = call;
    const [name, location] = [literalText(values[0]), locations[0]];
    if (method === 'alias')
      return Array.from(literalMap(values[0]), ([alias, value]) => ({ name: String(alias), value, location }));
    if (!name || (method === 'group' && /route/i.test(receiver))) return [];
    const members = typeof values[1] === 'string' ? new Map([[0, values[1]]]) : values[1];
    return [{ name, value: method === 'aliasmiddleware' ? values[1] : members, location }];
  });
}

function ofKernel(reflector: Reflector, kernel: ReflectedClass): Registered[] {
  const members = classNodeOf(reflector, kernel)?.node.members ?? [];
  return members
    .flatMap((member) => (member.kind === 'PropertyGroup' ? member.items : []))
    .filter(({ name }) => KERNEL_PROPERTIES.includes(name.name))
    .flatMap((property) => keyedItemsIn(reflector, kernel, property));
}

function defaults(reflector: Reflector): Registered[] {
  const configuration = reflector.findClass(CONFIGURATION);
  return ['defaultAliases', 'getMiddlewareGroups'].flatMap((name) => {
    const method = configuration && methodNodeOf(reflector, reflector.members.find(configuration, 'method', name));
    return method ? keyedItemsIn(reflector, configuration, method.node) : [];
  });
}

/** Of a choice between two classes, as the framework has for `throttle`, the second is the default. */
function keyedItemsIn(reflector: Reflector, owner: ReflectedClass, code: Syntax.Node): Registered[] {
  const found: Registered[] = [];
  walk(code, (node) => {
    if (node.kind !== 'ArrayItem' || node.key?.kind !== 'StringLiteral') return true;
    const value = literalOf(node.value?.kind === 'Ternary' ? node.value.else : node.value, { reflector, class: owner });
    found.push({ name: node.key.value, value, location: locationOf(owner.declaration.path, node.key) });
    return false;
  });
  return found;
}

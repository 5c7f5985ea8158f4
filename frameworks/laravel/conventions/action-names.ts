// A controller's actions in strings: `'PostController@show'`, `'show'` in a `Route::controller()` group, and the
// lists of `only()` and `except()`. The router puts the namespaces of a route's groups before the class's name.
import type {
  NamedThing,
  NameKind,
  NamePart,
  NamePlace,
  NameUse,
  ReflectedClass,
  ReflectedMethod,
  StringUse,
} from '../../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  literalAt,
  literalOf,
  literalText,
  shortName,
} from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { FACADES, isFrameworks } from '../names.js';

const kind = 'laravel.action';
const ROUTER = ['Illuminate\\Routing\\Router', 'Illuminate\\Routing\\RouteRegistrar', `${FACADES}\\Route`];
const URLS = [
  'Illuminate\\Routing\\Redirector',
  'Illuminate\\Contracts\\Routing\\UrlGenerator',
  `${FACADES}\\URL`,
  `${FACADES}\\Redirect`,
];
const USUAL_NAMESPACE = 'App\\Http\\Controllers\\';
const RESOURCES = 'resource apiResource singleton apiSingleton';
const MAKES_RESOURCE = /^(?:api)?(?:resource|singleton)$/;

interface ActionPlace extends NamePlace {
  /** The string picks among a resource's fixed actions, a controller's own, or those of the class before it. Without it, it is a route's action. */
  readonly picks?: 'resource' | 'own' | 'pair';
}

/** The values that the groups around a route, and its own chain, give to an attribute. The outermost is first. */
function groupValues({ path, reflector }: StringUse, attribute: string): string[] {
  const calls = path.filter((node) => node.kind === 'MethodCall' || node.kind === 'StaticCall');
  // A chain is on the path once for each of its later calls.
  const links = new Set(calls.flatMap((call) => callChainOf(call).links.map(({ node }) => node)));
  return [...links].flatMap((node) => {
    const name = calledName(node);
    if (name !== attribute && name !== 'group') return [];
    const first = argumentOf(node, 0);
    const value = first?.kind === 'Closure' ? undefined : literalOf(first, { reflector });
    return literalText(name === 'group' ? literalAt(value, attribute) : value) ?? [];
  });
}

interface Controllers {
  readonly classes: readonly ReflectedClass[];
  readonly isGuess: boolean;
}

function controllersNamed(use: StringUse, written: string): Controllers {
  const { reflector, analysis } = use;
  const relative = written.startsWith('\\') ? written : [...groupValues(use, 'namespace'), written].join('\\');
  const ending = `\\${relative.split('\\').filter(Boolean).join('\\')}`;
  const exact =
    reflector.findClass(ending.slice(1)) ?? (written.includes('\\') ? reflector.findClass(written) : undefined);
  if (exact) return { classes: [exact], isGuess: false };
  // A provider may load the file under a namespace of its own.
  const names = [...analysis.view.namesByShortPrefix('class', shortName(written))]
    .map(({ fqn }) => fqn)
    .filter((fqn) => fqn.endsWith(ending));
  const likeliest = names.toSorted(
    (a, b) => Number(b.startsWith(USUAL_NAMESPACE)) - Number(a.startsWith(USUAL_NAMESPACE)) || a.length - b.length,
  );
  return { classes: likeliest.flatMap((name) => reflector.findClass(name) ?? []), isGuess: names.length > 1 };
}

function controllersAt(use: NameUse): Controllers {
  const { picks } = use.place as ActionPlace;
  const none = { classes: [], isGuess: false };
  if (picks === 'own') return use.class ? { ...none, classes: [use.class] } : none;
  if (picks === 'pair') return { ...none, classes: [classOfPair(use) ?? []].flat() };
  const written =
    picks === 'resource' ? controllerOfResource(use) : use.before.slice(0, -1) || groupValues(use, 'controller').at(-1);
  return written ? controllersNamed(use, written) : none;
}

/** For 'show' in `[PostController::class, 'show']`. */
function classOfPair({ path, string, reflector }: StringUse): ReflectedClass | undefined {
  const pair = path.at(-3);
  const [first, second] = pair?.kind === 'ArrayLiteral' ? pair.items : [];
  const isPair = second?.value === string && !second.key && first?.value?.kind === 'ClassConstantFetch';
  const name = isPair ? literalText(literalOf(first.value, { reflector })) : undefined;
  return name === undefined ? undefined : reflector.findClass(name);
}

function controllerOfResource({ call, reflector }: StringUse): string | undefined {
  const maker = call && callChainOf(call).links.find(({ name }) => MAKES_RESOURCE.test(name));
  return literalText(literalOf(argumentOf(maker?.node, 1, 'controller'), { reflector }));
}

function isAction({ name, visibility, owner }: ReflectedMethod): boolean {
  return visibility === 'public' && !isFrameworks(owner) && !/^__(?!invoke)/.test(name);
}

function actionsAt(use: NameUse, name?: string): NamedThing[] {
  const { members } = use.reflector;
  const { classes, isGuess } = controllersAt(use);
  const methodsOf = (controller: ReflectedClass): readonly ReflectedMethod[] =>
    name === undefined
      ? members.all(controller, 'method').filter(isAction)
      : [members.find(controller, 'method', name) ?? []].flat();
  const methods = classes.map(methodsOf).find((found) => found.length > 0) ?? [];
  // A resource's actions keep their names whatever the method is called, so a rename must not follow those.
  const isFixed = (use.place as ActionPlace).picks === 'resource';
  return methods.map((member) => ({
    name: member.name,
    description: shortName(member.owner.name),
    isGuess,
    ...(isFixed ? { locations: [{ path: member.path, offset: member.offset }] } : { member }),
  }));
}

function split(value: string, use: StringUse): NamePart[] {
  const at = value.indexOf('@');
  if (at >= 0)
    return [
      { start: 0, end: at, kind: 'laravel.controller' },
      { start: at + 1, end: value.length },
    ];
  const isMethod =
    (use.place as ActionPlace).picks !== undefined ||
    (!value.includes('\\') && groupValues(use, 'controller').length > 0);
  return [{ start: 0, end: value.length, kind: isMethod ? kind : 'laravel.controller' }];
}

export function actionKind({ config }: Laravel): NameKind {
  return {
    id: kind,
    label: 'action',
    isActive: config.usesLaravel,
    split,
    things: (use) => actionsAt(use),
    find: (use) => actionsAt(use, use.name),
  };
}

export function controllerKind({ config }: Laravel): NameKind {
  const thing = (name: string, { declaration }: ReflectedClass): NamedThing => ({
    name,
    description: declaration.name,
    locations: [{ path: declaration.path, offset: declaration.offset }],
  });
  return {
    id: 'laravel.controller',
    label: 'controller',
    isActive: config.usesLaravel,
    things(use) {
      const prefix = [USUAL_NAMESPACE, ...groupValues(use, 'namespace').map((namespace) => `${namespace}\\`)].join('');
      return [...use.analysis.view.namesByFullPrefix('class', prefix)].map(({ fqn }) => ({
        name: fqn.slice(prefix.length),
        description: fqn,
      }));
    },
    find: (use) =>
      controllersNamed(use, use.name)
        .classes.slice(0, 1)
        .map((controller) => thing(use.name, controller)),
  };
}

const isOnResource = (use: StringUse): boolean => controllerOfResource(use) !== undefined;
const isOnOwnMiddleware = ({ call }: StringUse): boolean => {
  const chain = call && callChainOf(call);
  return chain?.start.kind === 'Variable' && chain.start.name === 'this' && chain.links[0]?.name === 'middleware';
};
const isPair = ({ string }: StringUse): boolean => string.value.includes('@');
const CONTROLLER_MIDDLEWARE = 'Illuminate\\Routing\\Controllers\\Middleware';

const inPair = { kind, picks: 'pair', in: 'items', when: (use: StringUse) => classOfPair(use) !== undefined } as const;

export const ACTION_PLACES: readonly ActionPlace[] = [
  { ...inPair, class: ROUTER, method: 'get post put patch delete options any match fallback', argument: '*' },
  { ...inPair, function: 'action' },
  { ...inPair, class: URLS, method: 'action' },
  { kind, class: ROUTER, method: 'get post put patch delete options any', argument: 1, in: 'string [uses]' },
  { kind, class: ROUTER, method: 'match addRoute', argument: 2, in: 'string [uses]' },
  { kind, class: ROUTER, method: 'fallback' },
  { kind, class: 'Illuminate\\Routing\\Route', method: 'uses' },
  { kind, function: 'action' },
  { kind, class: URLS, method: 'action' },
  {
    kind,
    class: `${FACADES}\\Gate ${FACADES}\\Event ${FACADES}\\View`,
    method: 'define listen composer',
    argument: 1,
    when: isPair,
  },
  { kind: 'laravel.controller', class: ROUTER, method: RESOURCES, argument: 1 },
  { kind: 'laravel.controller', class: ROUTER, method: 'controller' },
  { kind, picks: 'resource', method: 'only except', argument: '*', in: 'string items', when: isOnResource },
  { kind, picks: 'resource', method: 'names', in: 'keys', when: isOnResource },
  {
    kind,
    picks: 'resource',
    class: ROUTER,
    method: RESOURCES,
    argument: 2,
    in: '[only] [except] [only].items [except].items [names].keys',
  },
  { kind, picks: 'own', method: 'only except', argument: '*', in: 'string items', when: isOnOwnMiddleware },
  {
    kind,
    picks: 'own',
    method: 'middleware',
    argument: 1,
    in: '[only] [except] [only].items [except].items',
    when: isOnOwnMiddleware,
  },
  { kind, picks: 'own', new: CONTROLLER_MIDDLEWARE, argument: ['only', 'except'], in: 'items' },
];

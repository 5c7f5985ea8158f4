// Abilities in strings. `$user->can('view-any', Post::class)` names `PostPolicy::viewAny()`, and `Gate::allows('admin')`
// what `Gate::define()` gave that name. Where the model is not known, each policy that has the method is a guess.
import type {
  NamedThing,
  NameKind,
  NamePart,
  NamePlace,
  NameUse,
  ReflectedClass,
  ReflectedMethod,
  StringUse,
  Syntax,
} from '../../../daemon/api/index.js';
import { alternatives, argumentOf, classTypesOf, lowerAscii, shortName, spelling } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { FACADES, isFrameworks } from '../names.js';
import { storedPermissions } from './permissions.js';
import { definedAbilities, policyOf, registeredPolicies } from './policies.js';
import { classOfRouteParameter } from './route-bindings.js';

const kind = 'laravel.ability';
const KEBAB = spelling('{name}', '{kebab-name}', 'string');
const MIDDLEWARE = /^can:([^,]*)(?:,([^,]*))?/;
const GATE = ['Illuminate\\Contracts\\Auth\\Access\\Gate', `${FACADES}\\Gate`];
const ROUTES = ['Illuminate\\Routing\\Route', 'Illuminate\\Routing\\RouteRegistrar', `${FACADES}\\Route`];

interface Asked {
  readonly policies: readonly ReflectedClass[];
  readonly isGuess: boolean;
}

/** The argument after the ability's, or the first item of that array. */
function modelArgument({ call, path }: StringUse): Syntax.Expression | undefined {
  const items = call?.arguments?.items ?? [];
  const position = items.findIndex((argument) => path.includes(argument));
  const given = argumentOf(call, position + 1, 'arguments');
  return given?.kind === 'ArrayLiteral' ? given.items[0]?.value : given;
}

function policiesAsked(laravel: Laravel, use: NameUse): Asked {
  const { reflector } = use;
  const given = use.before === '' ? modelArgument(use) : undefined;
  const written = given?.kind === 'StringLiteral' ? given.value : MIDDLEWARE.exec(use.string.value)?.[2];
  if (written !== undefined) {
    // Middleware names a class or a route's parameter.
    const model = reflector.findClass(written.replace(/^\\/, '')) ?? classOfRouteParameter(laravel, use, written);
    return policiesFor(use, model ? [model] : [], model === undefined, written);
  }
  if (!given) return { policies: [], isGuess: false };
  const parts = alternatives(use.analysis.types.typeOf(given)).map(
    (part) => (part.kind === 'string' && part.classOf) || part,
  );
  const models = parts.flatMap(classTypesOf).flatMap(({ name }) => reflector.findClass(name) ?? []);
  const isUnsure = parts.some(({ kind }) => kind === 'mixed' || kind === 'object' || kind === 'string');
  return policiesFor(use, models, isUnsure, given.kind === 'Variable' ? given.name : '');
}

function policiesFor(use: NameUse, models: readonly ReflectedClass[], isUnsure: boolean, hint: string): Asked {
  const { reflector } = use;
  const policies = models.flatMap((model) => policyOf(reflector, model) ?? []);
  if (policies.length > 0) return { policies, isGuess: isUnsure };
  const isPlainClass =
    models.length > 0 && models.every((model) => !isFrameworks(model) && reflector.subtypesOf(model.name).length === 0);
  return isPlainClass && !isUnsure
    ? { policies: [], isGuess: false }
    : { policies: likelyPolicies(use, hint), isGuess: true };
}

/** For `$post` or a route's `{post}`, PostPolicy. With no such policy, all of them. */
function likelyPolicies({ reflector, analysis }: NameUse, hint: string): ReflectedClass[] {
  const usual = [...analysis.view.namesByFullPrefix('class', 'App\\Policies\\')].map(({ fqn }) => fqn);
  const names = [...new Set([...registeredPolicies(reflector).values(), ...usual])];
  const hinted = names.filter(
    (name) => lowerAscii(shortName(name)) === lowerAscii(`${hint.replaceAll('_', '')}Policy`),
  );
  return (hinted.length > 0 ? hinted : names).flatMap((name) => reflector.findClass(name) ?? []);
}

function isAbility({ name, visibility, isStatic, owner }: ReflectedMethod): boolean {
  return visibility === 'public' && !isStatic && !isFrameworks(owner) && !/^(?:__|before$)/.test(name);
}

function thingsAt(laravel: Laravel, use: NameUse, name?: string): NamedThing[] {
  const { members } = use.reflector;
  const { policies, isGuess } = policiesAsked(laravel, use);
  const method = name?.includes('-') ? KEBAB.nameFor(name) : name;
  const methods = policies
    .flatMap((policy) =>
      method === undefined ? members.all(policy, 'method') : (members.find(policy, 'method', method) ?? []),
    )
    .filter(isAbility);
  // Several policies may inherit one method.
  const distinct = new Map(methods.map((member) => [`${member.offset} ${member.path}`, member]));
  const inPolicies = [...distinct.values()].map((member) => ({
    name: name ?? member.name,
    description: shortName(member.owner.name),
    member,
    isGuess,
  }));
  if (name !== undefined && inPolicies.length > 0 && !isGuess) return inPolicies;
  const defined = definedAbilities(use.reflector)
    .filter((ability) => ability.name === (name ?? ability.name))
    .map((ability) => ({
      name: ability.name,
      description: 'gate',
      locations: [ability.location],
      isGuess: inPolicies.length > 0,
    }));
  const stored = storedPermissions(use.reflector)
    .filter((permission) => permission.name === (name ?? permission.name))
    .map(({ location, ...permission }) => ({ ...permission, description: 'permission', locations: [location] }));
  return isGuess ? [...defined, ...stored, ...inPolicies] : [...inPolicies, ...defined, ...stored];
}

interface AbilityPlace extends NamePlace {
  readonly isMiddleware?: boolean;
}

function split(value: string, { place }: StringUse): NamePart[] {
  if (!(place as AbilityPlace).isMiddleware) return [{ start: 0, end: value.length }];
  const ability = MIDDLEWARE.exec(value)?.[1];
  return ability === undefined ? [] : [{ start: 'can:'.length, end: 'can:'.length + ability.length }];
}

export function abilityKind(laravel: Laravel): NameKind {
  return {
    id: kind,
    label: 'ability',
    isLinked: false,
    isActive: laravel.config.usesLaravel,
    split,
    things: (use) => thingsAt(laravel, use),
    find: (use) => thingsAt(laravel, use, use.name),
  };
}

const inMiddleware = { kind, isMiddleware: true, when: ({ string }: StringUse) => string.value.startsWith('can:') };

export const ABILITY_PLACES: readonly AbilityPlace[] = [
  { kind, class: GATE, method: 'define', defines: true },
  { kind, class: GATE, method: 'allows denies check any none inspect raw has', in: 'string items' },
  { kind, method: 'authorize can cannot cant canAny', in: 'string items' },
  {
    kind,
    method: `hasPermissionTo hasDirectPermission hasAnyPermission hasAllPermissions givePermissionTo revokePermissionTo
      syncPermissions isAbleTo`,
    in: 'string items',
  },
  { kind, method: 'authorizeForUser', argument: 1 },
  { kind, class: 'Illuminate\\Auth\\Middleware\\Authorize', method: 'using' },
  { kind, attribute: 'Illuminate\\Routing\\Attributes\\Controllers\\Authorize' },
  { ...inMiddleware, method: 'middleware withoutMiddleware', argument: '*', in: 'string items' },
  {
    ...inMiddleware,
    class: ROUTES,
    method: 'group get post put patch delete any resource',
    argument: '*',
    in: '[middleware] [middleware].items',
  },
  { ...inMiddleware, new: 'Illuminate\\Routing\\Controllers\\Middleware' },
  { ...inMiddleware, attribute: 'Illuminate\\Routing\\Attributes\\Controllers\\Middleware' },
  { ...inMiddleware, returnOf: 'middleware', in: 'items' },
];

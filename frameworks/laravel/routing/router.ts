// Plays Laravel's router in a dry run, and collects the routes that it is given.
import { type Location, lowerAscii, type ReflectedClass } from '../../../daemon/api/index.js';
import { asClosure, callOwnMethod } from '../dry-run/calls.js';
import { includedPath } from '../dry-run/expressions.js';
import type { Run } from '../dry-run/run.js';
import {
  ArrayBuilder,
  arrayFrom,
  arrayIn,
  type Call,
  configured,
  givenFor,
  isKind,
  listFrom,
  printed,
  scalarOf,
  type StandIn,
  standIn,
  textFor,
  textsFor,
  textsOf,
  truthOf,
  type Value,
  valueFor,
  valuesIn,
} from '../dry-run/values.js';
import { controllerClass } from './actions.js';
import { constraintsOf, merged, NO_ATTRIBUTES, type Options, optionsIn } from './attributes.js';
import { ResourceRoutes, type ResourceSettings } from './resource-routes.js';
import { type DraftRoute, type PendingRoutes, type RouteRequest, SingleRoute } from './single-route.js';

const ANY = ['get', 'post', 'put', 'patch', 'delete', 'options'];
const RESOURCE = /^(?:softdeletable)?((?:api)?(?:resource|singleton))(s?)$/;
/** What may stand ahead of a verb or a group, by the key that it sets. */
const ATTRIBUTE_KEYS = new Map([
  ...['as', 'can', 'controller', 'domain', 'metadata', 'missing', 'namespace', 'prefix'].map(
    (key) => [key, key] as const,
  ),
  ['name', 'as'],
  ['scopebindings', 'scope_bindings'],
  ['withoutscopedbindings', 'scope_bindings'],
]);
/** The router's methods that register no route. */
const HARMLESS =
  /^(?:get\w+|has\w*|is|uses|input|current\w*|bind|model|matched|\w*middleware\w*|substitute\w+|flush\w+|dispatch\w*)$/;

export class Router {
  readonly #pending: PendingRoutes[] = [];
  readonly #macros = new Map<string, Value>();
  readonly #routeMacros = new Map<string, Value>();
  readonly #patterns = new Map<string, string>();
  readonly #resourceSettings: ResourceSettings = { isSingular: true };
  readonly #calledAt = new Set<string>();
  #group = NO_ATTRIBUTES;

  readonly standIn = this.#registrar(new Map());
  /** `Illuminate\Routing\Route` and the classes of pending resources, which can have macros of their own. */
  readonly routeClass = standIn((call) => this.#addMacros(this.#routeMacros, call));

  constructor(private readonly run: Run) {}

  /** Of registrations so far. */
  get count(): number {
    return this.#pending.length;
  }

  wasCalledAt({ path, offset }: Location): boolean {
    return this.#calledAt.has(`${offset} ${path}`);
  }

  /** Those of the registrations between two counts. */
  routes(from: number, to: number): DraftRoute[] {
    return this.#pending
      .slice(from, to)
      .flatMap((pending) => pending.routes())
      .map((route) => ({ ...route, wheres: new Map([...this.#patterns, ...route.wheres]) }));
  }

  /** `routes` is a closure, or the paths of files. */
  group(options: Options, routes: Value, call: Pick<Call, 'location'>): void {
    const outer = this.#group;
    this.#group = merged(outer, options);
    const closure = asClosure(this.run, routes);
    if (closure) this.run.invoke(closure, [{ value: this.standIn }]);
    for (const file of closure ? [] : listedFiles(routes))
      this.run.include(includedPath(file, call.location), { variables: new Map([['router', this.standIn]]) });
    this.#group = outer;
  }

  /** The router after such calls as `->prefix('admin')`. */
  #registrar(options: Options): StandIn {
    const registrar: StandIn = standIn((call) => {
      this.#calledAt.add(`${call.location.offset} ${call.location.path}`);
      const changed = withAttribute(options, call);
      if (changed) return this.#registrar(changed);
      if (call.name !== 'group') return this.#register(call, options, registrar);
      const hasArray = call.arguments.length > 1;
      const routes = hasArray ? valueFor(call, 1, 'routes') : call.arguments[0]?.value;
      this.group(
        hasArray ? new Map([...optionsIn(givenFor(call, 0, 'attributes')), ...options]) : options,
        routes,
        call,
      );
      return registrar;
    });
    return registrar;
  }

  #register(call: Call, options: Options, registrar: StandIn): Value {
    const request = requestOf(call);
    if (request) return this.#add(new SingleRoute(this.run.reflector, this.#group, options, request));
    const [, resourceVerb, several] = RESOURCE.exec(call.name) ?? [];
    if (resourceVerb) return this.#addResources(resourceVerb, Boolean(several), call, options);
    const macro = this.#macros.get(call.name);
    return macro ? this.run.invoke(macro, call.arguments, registrar) : this.#configure(call);
  }

  #addResources(verb: string, areSeveral: boolean, call: Call, before: Options): Value {
    const options = new Map([...optionsIn(givenFor(call, areSeveral ? 1 : 2, 'options')), ...before]);
    const add = (name: Call['arguments'][number], controller: Value): Value => {
      const request = { verb, name, controller, options, location: call.location };
      return this.#add(new ResourceRoutes(this.run.reflector, this.#group, this.#resourceSettings, request));
    };
    if (!areSeveral) return add(givenFor(call, 0, 'name') ?? { value: undefined }, valueFor(call, 1, 'controller'));
    const listed = givenFor(call, 0) ?? { value: undefined };
    for (const [name, { value, source }] of arrayIn(listed.value)?.items ?? []) {
      const items = listed.source?.node.kind === 'ArrayLiteral' ? listed.source.node.items : [];
      const key = items.find((item) => item.value === source?.node)?.key;
      add({ value: name, source: key && source && { path: source.path, node: key } }, value);
    }
    if (!arrayIn(listed.value)?.isWhole) add({ value: undefined }, undefined);
    return null;
  }

  #add(pending: PendingRoutes): StandIn {
    this.#pending.push(pending);
    const route: StandIn = standIn((call) => {
      const macro = this.#routeMacros.get(call.name);
      if (macro) this.run.invoke(macro, call.arguments, route);
      else if (/^(?:when|unless|tap)$/.test(call.name))
        this.run.invoke(call.arguments.at(-1)?.value, [{ value: route }]);
      else if (call.name === 'getname') return pending.routes()[0]?.name;
      else if (call.name.startsWith('get') || (call.name === 'middleware' && call.arguments.length === 0))
        return undefined;
      else pending.apply(call);
      return route;
    });
    return route;
  }

  #configure(call: Call): Value {
    const first = valueFor(call, 0);
    switch (call.name) {
      case 'macro':
      case 'mixin':
        return this.#addMacros(this.#macros, call);
      case 'pattern':
      case 'patterns':
        for (const [parameter, pattern] of constraintsOf(call)) this.#patterns.set(parameter, pattern);
        return null;
      case 'resourceverbs':
        return (this.#resourceSettings.verbs = first);
      case 'resourceparameters':
        return (this.#resourceSettings.parameters = first);
      case 'singularresourceparameters':
        return (this.#resourceSettings.isSingular = first === null || truthOf(first) !== false);
      case 'prependgroupnamespace':
        return configured(controllerClass(this.run.reflector, this.#group, textFor(call, 0) ?? ''));
      default:
        if (!HARMLESS.test(call.name)) this.run.surroundings.missed(`Route::${call.name}()`);
        return undefined;
    }
  }

  #addMacros(macros: Map<string, Value>, call: Call): undefined {
    const first = valueFor(call, 0);
    if (call.name === 'macro')
      macros.set(lowerAscii(textFor(call, 0, 'name') ?? ''), asClosure(this.run, valueFor(call, 1, 'macro')));
    if (call.name !== 'mixin' || !isKind(first, 'object')) return;
    for (const name of methodNamesOf(first.class)) macros.set(name, callOwnMethod(this.run, first, name));
  }
}

function methodNamesOf({ lineage }: ReflectedClass): string[] {
  return [...lineage].flatMap(({ declaration }) => declaration.methods.map(({ name }) => lowerAscii(name)));
}

function listedFiles(routes: Value): Value[] {
  const array = arrayIn(routes);
  return array ? [...valuesIn(array), ...(array.isWhole ? [] : [undefined])] : [routes];
}

/** Undefined unless the call sets an attribute. A second `prefix()` or `middleware()` replaces the first. */
function withAttribute(options: Options, call: Call): Options | undefined {
  const set = (key: string, value: Value): Options => new Map(options).set(key, { value });
  const earlier = (key: string): ArrayBuilder => new ArrayBuilder().unpack(options.get(key)?.value ?? listFrom([]));
  const key = ATTRIBUTE_KEYS.get(call.name);
  if (key) return new Map(options).set(key, call.arguments[0] ?? { value: true });
  if (call.name === 'middleware') return set('middleware', listFrom(textsFor(call)));
  if (call.name === 'withoutmiddleware')
    return set(
      'excluded_middleware',
      earlier('excluded_middleware')
        .unpack(listFrom(textsFor(call)))
        .build(),
    );
  if (call.name.startsWith('where'))
    return set(
      'where',
      earlier('where')
        .unpack(arrayFrom(constraintsOf(call)))
        .build(),
    );
  return undefined;
}

/** Undefined unless the call makes a single route. */
function requestOf(call: Call): RouteRequest | undefined {
  const { name, location } = call;
  const uriAt = (position: number): string | undefined => printed(givenFor(call, position, 'uri')?.value);
  const taking = (methods: readonly string[], position = 0): RouteRequest => ({
    methods,
    uri: uriAt(position),
    action: givenFor(call, position + 1, 'action'),
    location,
  });
  const answering = (methods: readonly string[], answers: 'view' | 'redirect', status: number): RouteRequest => ({
    methods,
    uri: uriAt(0),
    fixedAction: { answers, status },
    location,
  });
  if (ANY.includes(name) || name === 'query') return taking([name]);
  switch (name) {
    case 'any':
      return taking(ANY);
    case 'match':
    case 'addroute':
      return taking(
        textsOf(valueFor(call, 0, 'methods'))
          .map(lowerAscii)
          .filter((method) => method !== 'head'),
        1,
      );
    // The macros of Inertia and Livewire, which name a component.
    case 'inertia':
    case 'livewire':
    case 'view':
      return answering(['get'], 'view', 200);
    case 'redirect':
      return answering(ANY, 'redirect', Number(scalarOf(valueFor(call, 2, 'status'))) || 302);
    case 'permanentredirect':
      return answering(ANY, 'redirect', 301);
    case 'fallback':
      return {
        methods: ['get'],
        uri: '{fallbackPlaceholder}',
        action: givenFor(call, 0, 'action'),
        isFallback: true,
        location,
      };
    default:
      return undefined;
  }
}

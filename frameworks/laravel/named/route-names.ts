import {
  argumentOf,
  callChainOf,
  type DeclaringFile,
  derived,
  inlineCode,
  literalOf,
  literalText,
  lowerAscii,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES, REQUEST } from '../names.js';
import type { Route } from '../routing/route.js';
import { findRoutes, wouldKnowRoute } from '../routing/routes.js';
import { FORM_REQUEST, REDIRECTOR, RESPONSE_FACTORY, ROUTE, ROUTER, TEST_RESPONSE, URL_GENERATOR } from './classes.js';
import { isKeyOrListed } from './parts.js';

const [kind, parameter] = ['laravel.route', 'laravel.route_parameter'];
const REQUESTS = [REQUEST, `${FACADES}\\Request`];
const PARAMETER = /\{(\w+)(?::\w+)?(\??)\}/g;

/** These take a route's name, and then its parameters. */
const URL_MAKERS: readonly Omit<NamePlace, 'kind'>[] = [
  { function: 'route to_route' },
  { class: [...URL_GENERATOR, ...REDIRECTOR, 'Illuminate\\Support\\Uri'], method: 'route signedRoute' },
  { class: [...RESPONSE_FACTORY, 'Livewire\\Component'], method: 'redirectToRoute redirectRoute' },
  { class: TEST_RESPONSE, method: 'assertRedirectToRoute assertRedirectToSignedRoute' },
  { class: 'Illuminate\\Foundation\\Testing\\Concerns\\MakesHttpRequests', method: 'fromRoute' },
  { class: 'Laravel\\Dusk\\Browser', method: 'visitRoute assertRouteIs' },
];
const TEMPORARY = {
  class: [...URL_GENERATOR, ...REDIRECTOR, 'Illuminate\\Support\\Uri'],
  method: 'temporarySignedRoute',
};
const CONSTRAINTS = 'where whereNumber whereAlpha whereAlphaNumeric whereUuid whereUlid whereIn defaults';

export const ROUTE_PLACES: readonly NamePlace[] = [
  ...[...URL_MAKERS, TEMPORARY].map((place) => ({ ...place, kind })),
  { kind, class: ROUTER, method: 'has is currentRouteNamed', argument: '*', in: 'string items', isOptional: true },
  { kind, class: [...REQUESTS, ROUTE], method: 'routeIs named', argument: '*', in: 'string items', isOptional: true },
  { kind, class: ROUTER, method: 'respondWithRoute' },
  { kind, class: 'Illuminate\\Routing\\RouteCollectionInterface', method: 'getByName hasNamedRoute', isOptional: true },
  { kind, class: FORM_REQUEST, property: 'redirectRoute' },
  { kind, attribute: 'Illuminate\\Foundation\\Http\\Attributes\\RedirectToRoute' },

  ...URL_MAKERS.map((place) => ({ ...place, kind: parameter, argument: 1, in: 'keys' })),
  { ...TEMPORARY, kind: parameter, argument: 2, in: 'keys' },
  { kind: parameter, class: REQUESTS, method: 'route' },
  { kind: parameter, class: ROUTE, method: 'parameter originalParameter hasParameter setParameter forgetParameter' },
  { kind: parameter, class: ROUTE, method: CONSTRAINTS, in: 'string keys items', when: isKeyOrListed },
  { kind: parameter, class: ROUTER, method: 'input pattern model bind' },
  { kind: parameter, class: URL_GENERATOR, method: 'defaults', in: 'keys' },
  { kind: parameter, attribute: 'Illuminate\\Container\\Attributes\\RouteParameter' },
];

/** Of several routes with one name, the last counts. */
const routesByName = derived(
  (reflector, config: Config): ReadonlyMap<string, Route> =>
    new Map(findRoutes(config, reflector).flatMap((route) => (route.name ? [[route.name, route]] : []))),
  { fallback: new Map() },
);

export function routeKind(config: Config): NameKind {
  return {
    id: kind,
    label: 'route',
    isActive: config.usesLaravel,
    things: ({ reflector }) => [...routesByName(reflector, config).values()].map(routeThing),
    find({ reflector, name, place }) {
      const routes = routesByName(reflector, config);
      if (place.isOptional && name.includes('*'))
        return [...routes.values()].filter((route) => wildcardPattern(name).test(route.name ?? '')).map(routeThing);
      const route = routes.get(name);
      return route ? [routeThing(route)] : [];
    },
    isWhole: (use) => !isRegisteredInSameFile(use) && wouldKnowRoute(config, use.reflector, use.name),
    definedAt: ({ types, document }, offset) =>
      [...routesByName(types.reflector, config).values()]
        .filter((route) => isNamedAt(route, document, offset))
        .map(routeThing),
  };
}

/** As a test does with a route of its own. */
function isRegisteredInSameFile({ analysis, name }: NameUse): boolean {
  return ["'", '"'].some((quote) => analysis.document.file.source.includes(`name(${quote}${name}${quote})`));
}

export function routeParameterKind(config: Config): NameKind {
  return {
    id: parameter,
    label: 'route parameter',
    isLinked: false,
    isActive: config.usesLaravel,
    things(use) {
      const byName = new Map<string, NamedThing>();
      for (const route of routesMeant(config, use))
        for (const [, name = ''] of (route.uri ?? '').matchAll(PARAMETER))
          if (!byName.has(name)) byName.set(name, { name, description: summaryOf(route), locations: [route.location] });
      return byName.values();
    },
  };
}

export function routeThing(route: Route): NamedThing {
  return {
    name: route.name ?? '',
    description: summaryOf(route),
    get documentation() {
      const { action, middleware } = route;
      return [
        inlineCode(summaryOf(route)),
        ...(action && 'class' in action ? [inlineCode(`${action.class}::${action.method}()`)] : []),
        ...(middleware.length > 0 ? [`Middleware: ${middleware.map(inlineCode).join(', ')}`] : []),
      ].join('\n\n');
    },
    locations: [route.location],
  };
}

/** Whether the offset is in the string that gives the route its name, or the last part of its name. */
function isNamedAt({ nameLocation }: Route, { path, file }: DeclaringFile, offset: number): boolean {
  if (nameLocation?.path !== path || offset < nameLocation.offset - 1) return false;
  return !/['"]/.test(file.source.slice(nameLocation.offset, offset));
}

function summaryOf({ methods, uri }: Route): string {
  return `${methods.join('|').toUpperCase()} /${uri ?? '...'}`;
}

function wildcardPattern(name: string): RegExp {
  return new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
}

/** The route that is named, or is being defined, or leads to this controller. Where none can be told, all of them. */
function routesMeant(config: Config, use: NameUse): readonly Route[] {
  const { reflector, call, place, path, analysis } = use;
  if (typeof place.argument === 'number') {
    const name = argumentOf(call, 0, 'name') ?? argumentOf(call, 0, 'route');
    const route = routesByName(reflector, config).get(literalText(literalOf(name, { reflector })) ?? '');
    return route ? [route] : [];
  }
  const routes = findRoutes(config, reflector);
  const chain = call ? callChainOf(call).links.map(({ node }) => node.name.start) : [];
  const defined = routes.filter(
    ({ location }) => location.path === analysis.document.path && chain.includes(location.offset),
  );
  const method = lowerAscii(path.findLast((node) => node.kind === 'Method')?.name.name ?? '');
  const ofClass = routes.filter(({ action }) => action && 'class' in action && action.class === use.class?.name);
  const ofMethod = ofClass.filter(({ action }) => action && 'method' in action && lowerAscii(action.method) === method);
  return [defined, ofMethod, ofClass].find((candidates) => candidates.length > 0) ?? routes;
}

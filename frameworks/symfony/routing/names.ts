// Routes as named things: `redirectToRoute('plot_show', ['id' => 1])` names a route and one of its parameters.
import { join } from 'node:path';
import {
  argumentOf,
  type Derived,
  derived,
  inlineCode,
  literalOf,
  literalText,
  type NamedThing,
  type NameKind,
  type NameUse,
  type Reflector,
} from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../app.js';
import { codeAround, implementationsOf, mergedByName } from '../written/things.js';
import { findResource } from './resources.js';
import { PLACEHOLDER, type Route } from './route.js';
import { routesOfApp } from './routes.js';

export const ROUTE = 'symfony.route';
export const ROUTE_PARAMETER = 'symfony.route_parameter';
export const ROUTE_RESOURCE = 'symfony.route_resource';
export const CONTROLLER = 'symfony.controller';
export const URL_GENERATOR = 'Symfony\\Component\\Routing\\Generator\\UrlGeneratorInterface';

interface RouteThing extends NamedThing {
  readonly route: Route | undefined;
}

function summaryOf({ methods, paths }: Route): string {
  return `${methods.join('|').toUpperCase() || 'ANY'} ${[...(paths?.values() ?? ['...'])].join(', ')}`;
}

function routeThing(name: string, route: Route): RouteThing {
  const description = summaryOf(route);
  const lines = [description, ...(route.controller ? [route.controller] : [])];
  return { name, route, description, documentation: lines.map(inlineCode).join('\n\n'), locations: [route.location] };
}

const routesByName = derived(
  (reflector, app: SymfonyApp): ReadonlyMap<string, RouteThing> => {
    const { entries } = routesOfApp(reflector, app);
    const byName = new Map<string, RouteThing>();
    for (const entry of entries)
      if (entry.kind === 'route' && entry.name) byName.set(entry.name, routeThing(entry.name, entry));
    for (const alias of entries) {
      if (alias.kind !== 'alias' || !alias.name) continue;
      const { name, target = '', location } = alias;
      const { route } = byName.get(target) ?? {};
      byName.set(name, { name, route, description: `alias of ${target}`, locations: [location] });
    }
    return byName;
  },
  { fallback: new Map() },
);

/** A localized route is also `about.nl`, and one with a controller is also `App\Pages::about`. */
function routeNamed(reflector: Reflector, app: SymfonyApp, name: string): RouteThing | undefined {
  const routes = routesByName(reflector, app);
  const [, stem = '', locale = ''] = /^(.*)\.([^.]+)$/.exec(name) ?? [];
  if (routes.has(name) || routes.get(stem)?.route?.paths?.has(locale)) return routes.get(name) ?? routes.get(stem);
  const controllers = [name, `${name}::__invoke`];
  return name.includes('\\')
    ? [...routes.values()].find(({ route }) => controllers.includes(route?.controller ?? ''))
    : undefined;
}

/** A custom loader usually names its routes after its import, as `admin_zone` does `admin_zone_index`. */
function likelyImportsOf(reflector: Reflector, app: SymfonyApp, name: string): NamedThing[] {
  return routesOfApp(reflector, app)
    .gaps.filter(({ key, prefix }) => key !== undefined && name.startsWith(`${prefix}${key}_`))
    .sort((a, b) => (b.key?.length ?? 0) - (a.key?.length ?? 0))
    .slice(0, 1)
    .map(({ type, location }) => ({
      name,
      description: `probably made by the loader ${type}`,
      locations: [location],
      isGuess: true,
    }));
}

/** A bundle's routes are mixed with those of whichever application installs it, and an own router may know any name. */
const ownsAllRoutes = derived(
  (reflector, app: SymfonyApp): boolean => {
    const packageType = app.dataOf(reflector, join(app.root, 'composer.json'))?.text('type') ?? '';
    const hasOwnRouter = implementationsOf(reflector, URL_GENERATOR).some(
      ({ name, declaration }) => app.isOwn(reflector, declaration.path) || /^(?:Symfony\\Cmf|JMS)\\/.test(name),
    );
    return !/bundle|plugin|module/.test(packageType) && !hasOwnRouter;
  },
  { fallback: false },
);

function wouldKnow(app: SymfonyApp, { reflector, name, analysis, receiver }: NameUse): boolean {
  // What is only likely to be a router may be a test's double.
  if (receiver?.kind === 'mixed') return false;
  const { entries, gaps } = routesOfApp(reflector, app);
  // As a test does for a router of its own.
  const makesRoutes = /\bRouteCollection\b/.test(analysis.document.file.source);
  const mayBeUnread = gaps.some(({ prefix }) => name.startsWith(prefix)) || /[\\%]/.test(name);
  return entries.length > 0 && !makesRoutes && !mayBeUnread && ownsAllRoutes(reflector, app);
}

export function routeKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  return {
    id: ROUTE,
    label: 'route',
    isActive,
    things: ({ reflector }) => routesByName(reflector, app).values(),
    find({ reflector, name }) {
      const thing = routeNamed(reflector, app, name);
      return thing ? [thing] : likelyImportsOf(reflector, app, name);
    },
    isWhole: (use) => wouldKnow(app, use),
    definedAt: ({ types, document }, offset) => routesNamedAt(types.reflector, app, document.path, offset),
  };
}

function routesNamedAt(reflector: Reflector, app: SymfonyApp, path: string, offset: number): RouteThing[] {
  const source = reflector.declaringFile(path)?.file.source ?? '';
  return [...routesByName(reflector, app).values()].filter(({ locations = [] }) =>
    locations.some(
      (start) =>
        start.path === path && start.offset - 1 <= offset && /^[\w.-]*$/.test(source.slice(start.offset, offset)),
    ),
  );
}

export function routeParameterKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  return {
    id: ROUTE_PARAMETER,
    label: 'route parameter',
    isLinked: false,
    isActive,
    things: (use) => mergedByName(routesMeant(app, use).flatMap(parametersOf)),
  };
}

function parametersOf(route: Route): NamedThing[] {
  const placeholders = [...(route.paths?.values() ?? [])].flatMap((path) => [...path.matchAll(PLACEHOLDER)]);
  return placeholders.map(([, name = '']) => ({ name, description: summaryOf(route), locations: [route.location] }));
}

/** The route that the call names, or in an attribute, the one that it declares. */
function routesMeant(app: SymfonyApp, use: NameUse): Route[] {
  const { reflector, call, analysis } = use;
  if (call?.kind === 'Attribute')
    return routesOfApp(reflector, app)
      .entries.filter((entry) => entry.kind === 'route')
      .filter(({ location, start }) => location.path === analysis.document.path && start === call.start);
  const written = argumentOf(call, 0, 'route') ?? argumentOf(call, 0, 'name');
  const route = routeNamed(reflector, app, literalText(literalOf(written, codeAround(use))) ?? '')?.route;
  return route ? [route] : [];
}

/** The file that an import names. */
export function routeResourceKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  return {
    id: ROUTE_RESOURCE,
    label: 'route file',
    isCompleted: false,
    isActive,
    things({ reflector, name, analysis }) {
      const resource = findResource(app, reflector, name, analysis.document.path);
      return resource?.isFile ? [{ name, locations: [{ path: resource.base, offset: 0 }] }] : [];
    },
  };
}

/** `App\Shop::list` is a class and its method, and `shop.controller::list` starts with a service. */
export function controllerKind(isActive: Derived<boolean>): NameKind {
  return {
    id: CONTROLLER,
    label: 'controller',
    isActive,
    things: () => [],
    split(value, { place }) {
      const end = value.search(/:|$/);
      const isClass = /^\\?[A-Z]/.test(value);
      // In a config file, a service and its method have a place of the container's.
      if (!isClass) return place.data ? [] : [{ start: 0, end, kind: 'symfony.service', isOptional: true }];
      const method = value.startsWith('::', end) ? [{ start: end + 2, end: value.length, kind: 'php.method' }] : [];
      return [{ start: 0, end, kind: 'php.class' }, ...method];
    },
  };
}

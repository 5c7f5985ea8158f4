// The addresses of an application's own routes: `/posts/7` in `$this->get('/posts/7')` leads to the route `posts/{post}`.
import { calledName, type NamedThing, type NameKind, type NamePlace, type NameUse } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { Route } from '../routing/route.js';
import { findRoutes } from '../routing/routes.js';
import { REDIRECTOR, ROUTER, TEST_RESPONSE, URL_GENERATOR } from './classes.js';
import { routeThing } from './route-names.js';

const kind = 'laravel.url';
const REQUESTS_OF_TESTS = 'get getJson post postJson put putJson patch patchJson delete deleteJson options head';
const TEST_CASE = 'Illuminate\\Foundation\\Testing\\Concerns\\MakesHttpRequests';
const PARAMETER = /^\{\w+(?::\w+)?(\?)?\}$/;

export const URL_PLACES: readonly NamePlace[] = [
  { kind, function: 'url secure_url redirect' },
  { kind, class: URL_GENERATOR, method: 'to secure query' },
  { kind, class: REDIRECTOR, method: 'to secure guest intended' },
  { kind, class: ROUTER, method: 'redirect permanentRedirect', argument: 1 },
  { kind, class: TEST_CASE, method: `${REQUESTS_OF_TESTS} from` },
  { kind, class: TEST_CASE, method: 'json call', argument: 1 },
  { kind, function: REQUESTS_OF_TESTS.replace(/\w+/g, 'Pest\\Laravel\\$&') },
  { kind, class: TEST_RESPONSE, method: 'assertRedirect assertLocation' },
  { kind, class: 'Laravel\\Dusk\\Browser', method: 'visit assertPathIs' },
];

export function urlKind(config: Config): NameKind {
  const routesFor = (use: NameUse): Route[] => {
    const method = methodOf(use);
    return findRoutes(config, use.reflector).filter(
      ({ uri, isFallback, methods }) => uri && !isFallback && (!method || methods.includes(method)),
    );
  };
  return {
    id: kind,
    label: 'URL',
    isActive: config.usesLaravel,
    split: (value) =>
      value.includes('//') ? [] : [{ start: Number(value.startsWith('/')), end: value.search(/\/?(?:[?#]|$)/) }],
    things: (use) => new Map(routesFor(use).map((route) => [route.uri, urlThing(route.uri ?? '', route)])).values(),
    find(use) {
      const routes = routesFor(use).filter((route) => leadsTo(use.name, route));
      // A link is followed with GET, and a form is sent with any method.
      const route = routes.find(({ methods }) => methods.includes('get')) ?? routes[0];
      return route ? [urlThing(use.name, route)] : [];
    },
  };
}

function urlThing(name: string, route: Route): NamedThing {
  return { ...routeThing(route), name };
}

/** `post` for a test's `postJson()`. Undefined where the call does not tell. */
function methodOf({ call }: NameUse): string | undefined {
  return /(?:^|\\)(get|post|put|patch|delete|options)(?:json)?$/.exec(calledName(call))?.[1];
}

/** A file's name is not taken for a parameter's value: `url('favicon.ico')` is no visit to `{username}`. */
function leadsTo(url: string, { uri = '' }: Route): boolean {
  const [given, wanted] = [url.split('/'), uri.split('/')];
  const fits = (segment: string, position: number): boolean => {
    const [parameter, isOptional] = PARAMETER.exec(segment) ?? [];
    const value = given[position];
    if (parameter === undefined) return value === segment;
    return value === undefined ? isOptional !== undefined : !/\.[a-z]{2,5}$/.test(value);
  };
  return given.length <= wanted.length && wanted.every(fits);
}

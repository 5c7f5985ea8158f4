import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { AutodocContext } from './context.js';
import type { Route, RouteSearch } from './extension.js';
import { readable } from './schema/schema.js';
import type { AutodocSettings, RouteFilter, Workspace } from './settings.js';

export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'] as const;

/** A route with a URI that has one leading slash, and a method that OpenAPI knows. */
export interface PlacedRoute extends Route {
  readonly uri: string;
  readonly method: (typeof METHODS)[number];
}

export function withoutOuterSlashes(uri: string): string {
  return uri.replace(/^\/+|\/+$/g, '');
}

export function labelOf({ method, uri }: PlacedRoute): string {
  return `${method.toUpperCase()} ${uri}`;
}

/** Of several for one URI and method, the first. Those of the settings come first. */
export function findRoutes(context: AutodocContext): PlacedRoute[] {
  const { report, settings } = context;
  const configured = settings.routes.map(({ uri, method, class: name, class_method: member }): Route => ({
    uri,
    method,
    action: { class: toBytes(name.replace(/^\\/, '')), method: toBytes(member) },
  }));
  const search = routeSearch(context);
  const all = context.extensions.each(configured, (extension, found) => [
    ...found,
    ...(extension.routes?.(search) ?? []),
  ]);
  const placed = new Map<string, PlacedRoute>();
  for (const route of all) {
    const method = METHODS.find((one) => one === route.method.toLowerCase());
    if (route.uri === undefined)
      report.warn('The URI of this route is computed. Supply the route by autodoc.routes', route.location);
    else if (!method)
      report.warn(`OpenAPI has no method "${route.method}", so ${route.uri} is left out`, route.location);
    else {
      const one = { ...route, method, uri: `/${readable(route.uri).replace(/^\/+/, '').replace(/\?\}/g, '}')}` };
      if (!placed.has(labelOf(one))) placed.set(labelOf(one), one);
    }
  }
  return [...placed.values()];
}

function routeSearch(context: AutodocContext): RouteSearch {
  const { root, reflector, analysis, report } = context;
  return {
    root,
    reflector,
    warn: (message, location) => report.warn(message, location),
    classesUsing: (name) =>
      analysis.view
        .filesUsing({ kind: 'class', name })
        .filter((path) => context.isOwn(path))
        .sort()
        .flatMap((path) => analysis.view.declarationsIn(path)?.classes ?? [])
        .map((declaration) => reflector.reflect(declaration)),
  };
}

export function isSelected(
  { uri, method }: PlacedRoute,
  { routes, exact_routes: exact, request_methods: methods }: RouteFilter,
): boolean {
  const hasUri =
    (!routes && !exact) ||
    routes?.some((prefix) => uri.slice(1).startsWith(prefix.replace(/^\/+/, ''))) ||
    exact?.some((one) => withoutOuterSlashes(one) === withoutOuterSlashes(uri));
  return Boolean(hasUri) && (!methods?.length || methods.some((one) => one.toLowerCase() === method));
}

export function workspacesOf({ workspaces }: AutodocSettings): Map<string, Workspace> {
  return new Map(Object.keys(workspaces).length > 0 ? Object.entries(workspaces) : [['openapi', {}]]);
}

/** Without a name, the first that has no access token. */
export function chooseWorkspace(settings: AutodocSettings, name: string | undefined): [string, Workspace] {
  const all = [...workspacesOf(settings)];
  const chosen = all.find(([own, { access_token: token }]) => (name === undefined ? !token : own === name));
  if (chosen) return chosen;
  const problem =
    name === undefined ? 'Every workspace has an access token, so name one' : `There is no workspace "${name}"`;
  throw new UserError(`${problem}. Workspaces: ${all.map(([own]) => own).join(', ')}`);
}

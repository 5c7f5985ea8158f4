// What a route's parameters have to do with models:
//
//     Route::get('albums/{album}', …)->can('play', 'album')     the ability is asked for the action's `Album $album`
//     Route::get('albums/{album}/tracks/{track:slug}', …)       the track is sought through `$album->tracks()`
import type { ImpliedUse, ReflectedClass, Reflector, StringUse } from '../../../daemon/api/index.js';
import { classTypesOf, shortName, toText } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { Model } from '../models.js';
import { inflector, snake } from '../names.js';
import type { Route } from '../routing/route.js';
import { findRoutes } from '../routing/routes.js';
import { hasController } from './route-actions.js';

const PARAMETER = /\{(\w+)(?::\w+)?\??\}/g;

/** The class that the route's action declares for a parameter. */
function classBoundTo(reflector: Reflector, route: Route, parameter: string): ReflectedClass | undefined {
  const controller = hasController(route) ? reflector.findClass(route.action.class) : undefined;
  const method =
    controller && hasController(route) && reflector.members.find(controller, 'method', route.action.method);
  const parameters = method ? reflector.memberTypes.declaredSignature(method).signature.parameters : [];
  const type = parameters.find(({ name }) => snake(name) === snake(parameter))?.type;
  const [bound] = type ? classTypesOf(type) : [];
  return bound && reflector.findClass(bound.name);
}

/** For the routes that the statement around the string makes, if they all agree. */
export function classOfRouteParameter(
  { config }: Laravel,
  use: StringUse,
  parameter: string,
): ReflectedClass | undefined {
  const { reflector, analysis, path } = use;
  const statement = path.findLast(({ kind }) => kind === 'ExpressionStatement');
  if (!statement) return undefined;
  const routes = findRoutes(config, reflector).filter(
    ({ location }) =>
      location.path === analysis.document.path && statement.start <= location.offset && location.offset < statement.end,
  );
  const classes = new Set(routes.map((route) => classBoundTo(reflector, route, parameter)));
  return classes.size === 1 ? [...classes][0] : undefined;
}

/** The routes that may look a child up through the relation, which Laravel names after the child's parameter. */
export function scopedBindings(
  { config }: Laravel,
  reflector: Reflector,
  model: Model,
  relation: string,
): ImpliedUse[] {
  const isOurModel = (route: Route, parameter: string): boolean =>
    classBoundTo(reflector, route, parameter)?.lineage.has(model.reflected) ??
    snake(parameter) === snake(shortName(model.reflected.name));
  const mayBeScoped = ({ location }: Route): boolean =>
    /scopeBindings|scope_bindings|scoped\(|\{\w+:\w+\}/.test(reflector.declaringFile(location.path)?.file.source ?? '');
  return findRoutes(config, reflector).flatMap((route) => {
    const names = Array.from((route.uri ?? '').matchAll(PARAMETER), ([, name = '']) => name);
    const index = names.findIndex((name, at) => at > 0 && inflector().plural(snake(name)) === snake(relation));
    const parent = names[index - 1];
    if (parent === undefined || !isOurModel(route, parent) || !mayBeScoped(route)) return [];
    const { path, offset } = route.location;
    const reason = `a scoped binding finds {${toText(names[index] ?? '')}} through ${toText(relation)}()`;
    return { path, start: offset, end: offset, reason };
  });
}

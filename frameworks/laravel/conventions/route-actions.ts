// What the routes say about a controller's method. `Route::resource('posts', PostController::class)` calls `index()` and
// its kin without naming them, and so does a computed action. `PostController::class . '@show'` has a name to change.
import type { Convention, HeldMember, ImpliedUse } from '../../../daemon/api/index.js';
import { lowerAscii, toText } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { ControllerAction, Route } from '../routing/route.js';
import { findRoutes } from '../routing/routes.js';
import { abilitiesNamedAfter } from './implied-abilities.js';

export type ControllerRoute = Route & { readonly action: ControllerAction };

export function hasController(route: Route): route is ControllerRoute {
  return route.action !== undefined && 'class' in route.action;
}

export function actionConvention({ config }: Laravel): Convention {
  return {
    name: 'action',
    memberKind: 'method',
    appliesTo: ({ member, reflector }) => member.visibility === 'public' && config.usesLaravel(reflector),
    // Reading the routes takes a moment, which a search for any other class's method should not wait for.
    impliedReferences: (held) =>
      (/Controller/.test(held.holder.name) ? findRoutes(config, held.reflector) : [])
        .filter(hasController)
        .flatMap((route) => {
          const { string } = route.action;
          if (!string || !leadsTo(route, held)) return [];
          const { start, end } = string.method ?? string;
          return { path: string.path, start, end };
        }),
    impliedUses(held, _, newName) {
      const routes = findRoutes(config, held.reflector).filter(hasController);
      const own = routes.filter((route) => leadsTo(route, held));
      return [...own.map((route) => useBy(route, routes, held, newName)), ...abilitiesNamedAfter(held)];
    },
  };
}

function leadsTo({ action }: ControllerRoute, { member, reflector }: HeldMember): boolean {
  const controller =
    lowerAscii(action.method) === lowerAscii(member.name) ? reflector.findClass(action.class) : undefined;
  const method = controller && reflector.members.find(controller, 'method', member.name);
  return method?.path === member.path && method.offset === member.offset;
}

function useBy(
  { action, location }: ControllerRoute,
  routes: readonly ControllerRoute[],
  held: HeldMember,
  newName: string,
): ImpliedUse {
  const { string } = action;
  if (!string?.method) {
    const caller = string?.form === 'resource' ? 'resource' : 'route';
    const reason = `the ${caller} calls the action by the name ${toText(held.member.name)}`;
    return { path: location.path, start: location.offset, end: location.offset, reason };
  }
  // A loop may give one string to several controllers.
  const sharing = routes.filter(
    ({ action: other }) => other.string?.path === string.path && other.string.start === string.start,
  );
  return {
    path: string.path,
    ...string.method,
    replacement: newName,
    reason: 'a route names the action here',
    isCertain: !held.reflector.isLibrary(string.path) && sharing.every((route) => leadsTo(route, held)),
  };
}

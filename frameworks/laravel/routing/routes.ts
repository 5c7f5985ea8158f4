// An application's routes, and whether a name can be told to be none of them.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { derived, type Reflector } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { isFile, isFolder } from '../dry-run/disk.js';
import { packagesOf } from '../dry-run/packages.js';
import { fitsPartialName } from './partial-names.js';
import type { Route, RouteTable } from './route.js';
import { RouteReader } from './route-reader.js';

export const routeTableOf = derived(
  (reflector, config: Config): RouteTable => new RouteReader(config, reflector).read(),
  { fallback: { routes: [], partialNames: [], gaps: ['the routes themselves'] }, isSame: isDeepStrictEqual },
);

export function findRoutes(config: Config, reflector: Reflector): readonly Route[] {
  return routeTableOf(reflector, config).routes;
}

/** Whether a route of this name would have been found, if there were one. */
export function wouldKnowRoute(config: Config, reflector: Reflector, name: string): boolean {
  const { routes, partialNames, gaps } = routeTableOf(reflector, config);
  if (gaps.length > 0 || routes.every(({ isFromPackage }) => isFromPackage)) return false;
  return !isPackage(config, reflector) && !partialNames.some((partial) => fitsPartialName(name, partial));
}

/** A package may use the routes of the application that installs it, such as `login`. */
function isPackage(config: Config, reflector: Reflector): boolean {
  if (config.isApplication(reflector)) return false;
  const { root } = config;
  const hasUsualRoutes = ['routes/web.php', 'routes/api.php'].some((path) => isFile(reflector, join(root, path)));
  return !hasUsualRoutes || isFolder(reflector, join(root, 'src')) || packagesOf(reflector, root).isPackageItself;
}

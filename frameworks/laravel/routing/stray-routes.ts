// Registrations that following the providers did not reach, such as Livewire's, or a module's whose path is computed.
// The groups around them are unknown, so each name may have any prefix.
import { join, sep } from 'node:path';
import { callChainOf, type Reflector, shortName, type Syntax, walk } from '../../../daemon/api/index.js';
import { isInPackage, isOwnCode } from '../dry-run/application.js';
import { fileFact } from '../dry-run/disk.js';
import type { DryRun } from '../dry-run/dry-run.js';
import { packagesOf } from '../dry-run/packages.js';
import { UNKNOWN_PART } from './partial-names.js';
import type { Router } from './router.js';
import type { DraftRoute } from './single-route.js';

export interface StrayRoutes {
  readonly routes: DraftRoute[];
  readonly partialNames: string[];
}

const NEVER_LOADED = /[\\/](?:[Tt]ests?|stubs|workbench)[\\/]|[Tt]est(?:ing|Case)/;

const registersRoutes = fileFact((source) =>
  /^[^*/\n]*\bRoute::(?:get|post|put|patch|delete|any|match|view|group|prefix|middleware|name|controller|domain|(?:api)?resources?)\(/im.test(
    source,
  ),
);

export function readStrayRoutes(run: DryRun, router: Router, paths: readonly string[]): StrayRoutes {
  const strays: StrayRoutes = { routes: [], partialNames: [] };
  for (const path of paths) {
    const source = run.included.has(path) ? undefined : run.reflector.declaringFile(path);
    if (!source) continue;
    const isScript = source.declarations.classes.length === 0;
    const isOwn = !run.surroundings.isInPackage(path);
    const countBefore = router.count;
    run.renewBudget();
    if (isScript) run.include(path);
    for (const { node, offsets } of isScript ? [] : routeChainsIn(source.file)) {
      const isReached = offsets.some((offset) => router.wasCalledAt({ path, offset }));
      if (!isReached) run.evaluate(node, { path, variables: new Map(), results: [] });
    }
    const routes = router.routes(countBefore, router.count);
    // A package's route file that nothing is seen to load is most likely not in use.
    if (isOwn || !isScript) strays.routes.push(...routes);
    strays.partialNames.push(...routes.flatMap((route) => partialNamesOf(route, isOwn)));
  }
  return strays;
}

/** A package that names one route `livewire.upload-file` may have more under `livewire.`, by code that was not reached. */
function partialNamesOf({ name, nameLocation }: DraftRoute, isOwn: boolean): string[] {
  if (name === undefined || !nameLocation) return [];
  // A package's helper that takes the name as a parameter says nothing.
  if (!isOwn && name.replaceAll(UNKNOWN_PART, '') === '') return [];
  const family = isOwn ? undefined : /^[\w-]+\./.exec(name)?.[0];
  return [UNKNOWN_PART + name, ...(family ? [family + UNKNOWN_PART] : [])];
}

/** The project's files that register routes, and those of the packages that Laravel discovers. */
export function filesThatRegisterRoutes(reflector: Reflector, root: string): string[] {
  const packageFolders = packagesOf(reflector, root).discovered.map(
    ({ name }) => `${sep}${join('vendor', name)}${sep}`,
  );
  const isLoaded = (path: string): boolean =>
    isInPackage(reflector, root, path)
      ? packageFolders.some((folder) => path.includes(folder)) &&
        !NEVER_LOADED.test(path.slice(path.lastIndexOf('vendor')))
      : isOwnCode(reflector, root, path);
  return reflector
    .filesMentioning('Illuminate Support Facades Route')
    .filter((path) => !/(?:\.blade|Test)\.php$/.test(path) && isLoaded(path) && registersRoutes(reflector, path));
}

/** The outermost chains of calls that start at the `Route` facade. */
function routeChainsIn(file: Syntax.Node): { node: Syntax.Node; offsets: number[] }[] {
  const chains: { node: Syntax.Node; offsets: number[] }[] = [];
  walk(file, (node) => {
    const { start, links } = callChainOf(node);
    const isOnRouter = links.length > 0 && start.kind === 'Name' && shortName(start.resolved) === 'Route';
    if (isOnRouter) chains.push({ node, offsets: links.map((link) => link.node.name.start) });
    return !isOnRouter;
  });
  return chains;
}

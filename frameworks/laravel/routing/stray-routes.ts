// Registrations that following the providers did not reach, such as Livewire's, or a module's whose path is computed.
import { join, sep } from 'node:path';
import { callChainOf, type Reflector, shortName, type Syntax, walk } from '../../../daemon/api/index.js';
import { isInPackage, isOwnCode } from '../dry-run/application.js';
import { fileFact } from '../dry-run/disk.js';
import { packagesOf } from '../dry-run/packages.js';

const registersRoutes = fileFact((source) =>
  /^[^*/\n]*\bRoute::(?:get|post|put|patch|delete|any|match|view|group|prefix|middleware|name|controller|domain|(?:api)?resources?)\(/im.test(
    source,
  ),
);

/** The project's files that register routes, and those of the packages that Laravel discovers. */
export function filesThatRegisterRoutes(reflector: Reflector, root: string): string[] {
  const packageFolders = packagesOf(reflector, root).discovered.map(
    ({ name }) => `${sep}${join('vendor', name)}${sep}`,
  );
  const isLoaded = (path: string): boolean =>
    isInPackage(reflector, root, path)
      ? packageFolders.some((folder) => path.includes(folder))
      : isOwnCode(reflector, root, path);
  return reflector
    .filesMentioning('Illuminate Support Facades Route')
    .filter((path) => !/(?:\.blade|Test)\.php$/.test(path) && isLoaded(path) && registersRoutes(reflector, path));
}

/** The outermost chains of calls that start at the `Route` facade. */
export function routeChainsIn(file: Syntax.Node): { node: Syntax.Node; offsets: number[] }[] {
  const chains: { node: Syntax.Node; offsets: number[] }[] = [];
  walk(file, (node) => {
    const { start, links } = callChainOf(node);
    const isOnRouter = links.length > 0 && start.kind === 'Name' && shortName(start.resolved) === 'Route';
    if (isOnRouter) chains.push({ node, offsets: links.map((link) => link.node.name.start) });
    return !isOnRouter;
  });
  return chains;
}

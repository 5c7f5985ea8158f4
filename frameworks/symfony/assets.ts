// Assets: `asset('css/app.css')` names a file in the public folder, or in one of AssetMapper's.
import { join } from 'node:path';
import {
  type Derived,
  derived,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type Reflector,
  toText,
} from '../../daemon/api/index.js';
import { filesKind, fileThing } from '../file-names.js';
import type { SymfonyApp } from './app.js';
import { mergedByName } from './written/things.js';

const kind = 'symfony.asset';

export const ASSET_PLACES: readonly NamePlace[] = [
  {
    kind,
    class: 'Symfony\\Component\\Asset\\Packages Symfony\\Component\\Asset\\PackageInterface',
    method: 'getUrl getVersion',
  },
  { kind, class: 'Symfony\\Component\\AssetMapper\\AssetMapperInterface', method: 'getAsset getPublicPath' },
];

const servedFolders = derived(
  (reflector, app: SymfonyApp): string[] => {
    const chosen = app.dataOf(reflector, join(app.root, 'composer.json'))?.text('extra', 'public-dir');
    // In a map, the folders are the keys.
    const mapped = app
      .settings(reflector, 'framework', 'asset_mapper', 'paths')
      .flatMap(({ node }) => (node.kind === 'scalar' ? [node] : node.children))
      .map((node) => (node.parent?.kind === 'map' && node.name !== 'paths' ? node.name : node.value));
    const hasImportMap = app.hasFile(reflector, join(app.root, 'importmap.php'));
    const folders = [chosen, 'public', 'web', ...mapped, hasImportMap ? 'assets' : undefined];
    return [...new Set(folders.flatMap((folder) => app.pathOf(folder) ?? []))];
  },
  { fallback: [] },
);

/** `assets:install` copies a bundle's public folder to `bundles/NAME`. */
function inBundle(app: SymfonyApp, { reflector, name }: NameUse): NamedThing[] {
  const [, wanted, rest] = /^bundles\/([^/]+)\/(.+)/.exec(toText(name)) ?? [];
  if (rest === undefined) return [];
  const steps = rest.split('/');
  const file = steps.pop() ?? '';
  return [...app.bundles(reflector)]
    .filter(([bundle]) => bundle.replace(/Bundle$/, '').toLowerCase() === wanted)
    .flatMap(([, folders]) => folders.flatMap((folder) => [join(folder, 'public'), join(folder, 'Resources/public')]))
    .filter((folder) => app.disk.listBelow(reflector, folder, steps)?.files.includes(file))
    .map((folder) => fileThing(app, toText(name), join(folder, rest)));
}

const sourceFiles = derived(
  (reflector, app: SymfonyApp): string[] => {
    const ownBundles = [...app.bundles(reflector).values()].flat().filter((folder) => app.isOwn(reflector, folder));
    return [app.root, ...ownBundles]
      .flatMap((folder) => [join(folder, 'assets'), join(folder, 'Resources/assets')])
      .flatMap((folder) => app.disk.filesBelow(reflector, folder).map((file) => `${folder}/${file}`));
  },
  { fallback: [] },
);

/** A bundler copies `assets/static/images/logo.svg` to somewhere like `build/images/logo.svg`. */
function likelySources(app: SymfonyApp, reflector: Reflector, name: string): NamedThing[] {
  const ending = `/${name.split('/').slice(-2).join('/')}`;
  return sourceFiles(reflector, app)
    .filter((path) => path.endsWith(ending))
    .map((path) => ({ ...fileThing(app, name, path), isGuess: true }));
}

export function assetKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  const filesOf = (folders: string[]): ReturnType<typeof filesKind> => filesKind(app, () => folders);
  return {
    ...filesOf([]),
    id: kind,
    label: 'asset',
    isActive,
    things: (use) =>
      mergedByName(servedFolders(use.reflector, app).flatMap((folder) => [...filesOf([folder]).things(use)])),
    find(use) {
      const served = [...filesOf(servedFolders(use.reflector, app)).find(use), ...inBundle(app, use)];
      return served.length > 0 ? served : likelySources(app, use.reflector, toText(use.name));
    },
  };
}

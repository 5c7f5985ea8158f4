// Strings that name files: assets, the arguments of `base_path()` and its kin, and Inertia's pages.
import { join, relative, resolve } from 'node:path';
import {
  calledName,
  literalList,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type Reflector,
  toBytes,
  toText,
} from '../../../daemon/api/index.js';
import { CALLS } from '../blade/generated-calls.js';
import type { Config } from '../config.js';
import { FACADES } from '../names.js';
import { ROUTER, URL_GENERATOR } from './classes.js';

const [asset, path, page] = ['laravel.asset', 'laravel.path', 'laravel.inertia_page'];
const VITE = ['Illuminate\\Foundation\\Vite', `${FACADES}\\Vite`];
const MOVABLE_FOLDERS = ['app', 'config', 'database', 'lang', 'public', 'storage'] as const;
const PAGE_FOLDERS = ['resources/js/Pages', 'resources/js/pages', 'resources/ts/Pages', 'resources/ts/pages'];
const PAGE_FOLDER_KEYS = ['inertia.pages.paths', 'inertia.page_paths', 'inertia.testing.page_paths'];
const PAGE_EXTENSION = /\.(?:vue|[jt]sx?|svelte)$/;

export const FILE_PLACES: readonly NamePlace[] = [
  { kind: asset, function: 'asset secure_asset mix' },
  { kind: asset, class: URL_GENERATOR, method: 'asset secureAsset' },
  { kind: path, function: ['base_path', 'resource_path', ...MOVABLE_FOLDERS.map((folder) => `${folder}_path`)] },
  { kind: path, class: VITE, method: 'asset content __invoke withEntryPoints', in: 'string items' },
  { kind: path, function: CALLS.vite, in: 'string items' },
  { kind: page, function: 'inertia' },
  { kind: page, class: 'Inertia\\Inertia Inertia\\ResponseFactory', method: 'render' },
  { kind: page, class: ROUTER, method: 'inertia', argument: 1 },
  { kind: page, class: 'Inertia\\Testing\\AssertableInertia', method: 'component' },
];

/** Some applications are served from their root, and write `asset('public/app.css')`. */
export function assetKind(config: Config): NameKind {
  return {
    ...filesKind(config, ({ reflector }) => [config.folders.pathOf(reflector, 'public'), config.root]),
    id: asset,
    label: 'asset',
  };
}

export function pathKind(config: Config): NameKind {
  function folderOf({ reflector, call }: NameUse): string {
    const helper = calledName(call);
    const movable = MOVABLE_FOLDERS.find((folder) => helper === `${folder}_path`);
    if (movable) return config.folders.pathOf(reflector, movable);
    return join(config.root, helper === 'resource_path' ? 'resources' : '');
  }
  return { ...filesKind(config, (use) => [folderOf(use)]), id: path, label: 'file' };
}

export function inertiaPageKind(config: Config): NameKind {
  function foldersOf(reflector: Reflector): Set<string> {
    const configured = PAGE_FOLDER_KEYS.flatMap((key) => literalList(config.value(reflector, key)).map(toText));
    return new Set([...configured, ...PAGE_FOLDERS].map((folder) => resolve(config.root, folder)));
  }
  function pagesIn(reflector: Reflector, folder: string): NamedThing[] {
    const files = config.disk.filesBelow(reflector, folder).filter((file) => PAGE_EXTENSION.test(file));
    return files.map((file) => fileThing(config, file.replace(PAGE_EXTENSION, ''), join(folder, file)));
  }
  return {
    id: page,
    label: 'Inertia page',
    isActive: config.usesLaravel,
    things: ({ reflector }) => [...foldersOf(reflector)].flatMap((folder) => pagesIn(reflector, folder)),
  };
}

/** Such folders are large, so completion lists only the one that has been typed so far, and the first of `rootsOf`. */
function filesKind(config: Config, rootsOf: (use: NameUse) => string[]): Omit<NameKind, 'id' | 'label'> {
  const { disk } = config;
  return {
    isActive: config.usesLaravel,
    split: (value) => [{ start: Number(value.startsWith('/')), end: value.search(/[?#]|$/) }],
    things(use) {
      const steps = toText(use.name).split('/').slice(0, -1);
      const listed = rootsOf(use).map((root) => ({ root, listing: disk.listBelow(use.reflector, root, steps) }));
      const { root = '', listing } = listed.find((candidate) => candidate.listing) ?? {};
      return [
        ...(listing?.folders ?? []).map((name) => ({ name: toBytes([...steps, name, ''].join('/')) })),
        ...(listing?.files ?? []).map((name) =>
          fileThing(config, [...steps, name].join('/'), join(root, ...steps, name)),
        ),
      ];
    },
    find(use) {
      const steps = toText(use.name).split('/').filter(Boolean);
      const file = steps.pop() ?? '';
      const root = rootsOf(use).find((folder) => disk.listBelow(use.reflector, folder, steps)?.files.includes(file));
      return root === undefined ? [] : [fileThing(config, toText(use.name), join(root, ...steps, file))];
    },
  };
}

function fileThing({ root }: Config, name: string, file: string): NamedThing {
  return { name: toBytes(name), description: toBytes(relative(root, file)), locations: [{ path: file, offset: 0 }] };
}

// Strings that name files: assets, the arguments of `base_path()` and its kin, and Inertia's pages.
import { join, resolve } from 'node:path';
import {
  calledName,
  literalList,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
  type Reflector,
  toText,
} from '../../../daemon/api/index.js';
import { filesKind, fileThing } from '../../file-names.js';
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
    isActive: config.usesLaravel,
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
  return { ...filesKind(config, (use) => [folderOf(use)]), isActive: config.usesLaravel, id: path, label: 'file' };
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

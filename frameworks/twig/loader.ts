// Finds templates by their names, as Symfony sets Twig's loader up:
//
//     blog/post.html.twig          templates/blog/post.html.twig
//     @Shop/cart.html.twig         templates/bundles/ShopBundle/cart.html.twig, or else in the bundle itself
import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import {
  derived,
  FileCache,
  filesIn,
  type Reflector,
  sameData,
  toBytes,
  toText,
  watched,
} from '../../daemon/api/index.js';
import { descendantsOf } from '../classes.js';
import type { SymfonyApp } from '../symfony/app.js';
import { bundlesOf } from '../symfony/container/bundles.js';
import { type ConfiguredFolder, configuredFolders } from './config.js';

const NAMESPACED = /^@(!?)([^/]+)\/(.*)/s;
/** Symfony 3 also wrote `ShopBundle:Cart:show.html.twig`. */
const WITH_COLONS = /^(?:(\w+)Bundle)?:([^:]*):([^:]+)$/;
const CHANGES_LOADER = /->(?:addPath|prependPath|setPaths|setLoader)\(|twig\.loader|ArrayLoader|'paths'\s*=>/;
const SIGNS_OF_TWIG = ['vendor/twig', 'vendor/Twig', 'templates'];
const USUAL_FOLDER = /.*\/(?:templates|views)\//s;
const OF_TWIG_OR_SYMFONY = /^(?:Twig|Symfony)[\\_]/;

interface Folder extends ConfiguredFolder {
  readonly isOfBundle?: boolean;
}

export class Loader {
  private readonly isPackage = new FileCache((source) =>
    /"type"\s*:\s*"(?:library|[\w-]*(?:bundle|plugin))"/.test(source),
  );

  private readonly root: string;

  constructor(private readonly app: SymfonyApp) {
    this.root = app.root;
  }

  /** In the order in which they are searched. Not all of them exist. */
  private readonly folders = derived<readonly Folder[]>(
    (reflector) => {
      const own = ['templates', 'app/Resources/views'].map((name) => ({
        namespace: '',
        folder: join(this.root, name),
      }));
      return [
        ...configuredFolders(reflector, this.app),
        ...own,
        ...this.foldersOfBundles(reflector),
        ...foldersOfBridge(reflector),
      ];
    },
    { fallback: [], isSame: sameData },
  );

  /** It is told from folders, which costs a project that has no Twig next to nothing. */
  readonly isInUse = watched(() => SIGNS_OF_TWIG.some((folder) => existsSync(join(this.root, folder))));

  /** The file that Twig would load. */
  pathOf(reflector: Reflector, name: string): string | undefined {
    return this.candidatesFor(reflector, name).find(isFile);
  }

  /** Where the loader is set up by code, a file of the project's whose path ends with the name is a good guess. */
  likelyPathsOf(reflector: Reflector, name: string): string[] {
    const known = this.pathOf(reflector, name);
    if (known) return [known];
    if (this.knowsAllLike(reflector, name)) return [];
    const ending = sep + join(toText(NAMESPACED.exec(name)?.[3] ?? name));
    return ownTemplates(reflector).filter((path) => path.endsWith(ending));
  }

  /** The files that would have the name, the first of which counts. */
  candidatesFor(reflector: Reflector, name: string): string[] {
    const [, skipsOverrides, namespace = '', rest = name] = NAMESPACED.exec(withoutColons(name)) ?? [];
    const inFolder = toText(namespace ? rest : withoutColons(name));
    if (inFolder.includes('\0') || /(?:^|[\\/])\.\.[\\/]/.test(inFolder)) return [];
    return this.folders(reflector)
      .filter((known) => known.namespace === namespace && (known.isOfBundle || !skipsOverrides))
      .flatMap(({ folder }) => (folder ? join(folder, inFolder) : []));
  }

  /** From the project's root, with a slash before each part. */
  routeTo(path: string): string {
    return `/${relative(this.root, path).replaceAll(sep, '/')}`;
  }

  namesOf(reflector: Reflector, path: string): string[] {
    const names = this.folders(reflector).flatMap(({ namespace, folder }) =>
      folder && path.startsWith(folder + sep) ? nameIn(namespace, folder, path) : [],
    );
    return names.length > 0
      ? [...new Set(names)]
      : [toBytes(this.routeTo(path)).replace(USUAL_FOLDER, '').replace(/^\//, '')];
  }

  /** The names that may complete what is typed. A namespace is listed once it has been begun. */
  namesLike(reflector: Reflector, typed: string): Map<string, string> {
    const named = new Map<string, string>();
    for (const { namespace, folder } of this.folders(reflector)) {
      const isWanted = typed.startsWith('@') ? namespace !== '' : !namespace || !reflector.isLibrary(folder ?? '');
      for (const path of folder && isWanted ? filesIn(folder, /\.twig$/) : []) {
        const name = nameIn(namespace, folder ?? '', path);
        if (!named.has(name)) named.set(name, path);
      }
    }
    if (named.size === 0)
      for (const path of ownTemplates(reflector)) named.set(this.namesOf(reflector, path)[0] ?? '', path);
    return named;
  }

  /** Whether all the folders are known in which a template of that name could be. */
  knowsAllLike(reflector: Reflector, name: string): boolean {
    const namespace = NAMESPACED.exec(name)?.[2] ?? '';
    const folders = this.folders(reflector).filter((known) => known.namespace === namespace);
    // A package leaves the main namespace to the application that installs it.
    if (namespace === '' && this.isPackage.get(join(this.root, 'composer.json'))) return false;
    return (
      folders.every(({ folder }) => folder !== undefined) &&
      folders.some(
        ({ folder }) => folder && existsSync(folder) && (namespace !== '' || !reflector.isLibrary(folder)),
      ) &&
      hasOnlySymfonysLoader(reflector)
    );
  }

  private foldersOfBundles(reflector: Reflector): Folder[] {
    return bundlesOf(reflector, this.root).flatMap(({ name, folders: bases }) => {
      const namespace = name.replace(/Bundle$/, '');
      const own = bases.flatMap((base) => [join(base, 'Resources/views'), join(base, 'templates')]);
      return [
        { namespace, folder: join(this.root, 'templates/bundles', toText(name)) },
        ...own.map((views) => ({ namespace, folder: views, isOfBundle: true })),
      ];
    });
  }
}

/** The form themes, and the layouts of emails. */
function foldersOfBridge(reflector: Reflector): Folder[] {
  const path = reflector.findClass('Symfony\\Bridge\\Twig\\AppVariable')?.declaration.path;
  if (!path) return [];
  const views = join(dirname(path), 'Resources/views');
  return [
    { namespace: '', folder: join(views, 'Form') },
    { namespace: 'email', folder: join(views, 'Email') },
  ];
}

const ownTemplates = derived<readonly string[]>(
  (reflector) => reflector.filesEndingWith('.twig').filter((path) => !reflector.isLibrary(path)),
  { fallback: [], isSame: sameData },
);

export function hasOwnTemplates(reflector: Reflector): boolean {
  return ownTemplates(reflector).length > 0;
}

const hasOnlySymfonysLoader = derived<boolean>(
  (reflector) => {
    const isSymfony = reflector.findClass('Symfony\\Bundle\\FrameworkBundle\\FrameworkBundle') !== undefined;
    const isApplicationCode = (path: string): boolean => !/[\\/](?:[tT]ests?|var)[\\/]/.test(path);
    return (
      isSymfony &&
      descendantsOf(reflector, 'Twig\\Loader\\LoaderInterface').every(
        ({ name, isAnonymous }) => OF_TWIG_OR_SYMFONY.test(name) || isAnonymous,
      ) &&
      !reflector.ownFilesMatching('twig', CHANGES_LOADER).some(isApplicationCode)
    );
  },
  { fallback: false },
);

function nameIn(namespace: string, folder: string, path: string): string {
  return (namespace && `@${namespace}/`) + toBytes(relative(folder, path).replaceAll(sep, '/'));
}

function withoutColons(name: string): string {
  const [, bundle, folder, file] = WITH_COLONS.exec(name) ?? [];
  return file ? [bundle && `@${bundle}`, folder, file].filter(Boolean).join('/') : name;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

// What the readers of routes, translations, assets and security share: the application's files, bundles and settings.
import { basename, dirname, join, resolve, sep } from 'node:path';
import { type DataNode, derived, readData, type Reflector, shortName, toText, walk } from '../../daemon/api/index.js';
import { Folders } from '../folders.js';
import { WatchedFiles } from '../watched-files.js';

const BUNDLE_LISTS = ['config/bundles.php', 'src/Kernel.php', 'app/AppKernel.php'];

export interface Setting {
  readonly path: string;
  readonly node: DataNode;
}

export class SymfonyApp {
  readonly disk = new Folders();
  /** A file is parsed only when its values are asked for. */
  readonly #files = new WatchedFiles((source, path) => {
    let data: DataNode | undefined;
    return { source, read: () => (data ??= readData(source, path)) };
  });

  constructor(readonly root: string) {}

  textOf(reflector: Reflector, path: string): string | undefined {
    return this.#files.get(reflector, path)?.source;
  }

  /** Of a YAML, XML or JSON file. */
  dataOf(reflector: Reflector, path: string): DataNode | undefined {
    return this.#files.get(reflector, path)?.read();
  }

  hasFile(reflector: Reflector, path: string): boolean {
    return this.disk.list(reflector, dirname(path))?.files.includes(basename(path)) ?? false;
  }

  /** A package that is linked into `vendor` from elsewhere is not the application's own either. */
  isOwn(reflector: Reflector, path: string): boolean {
    return path.startsWith(this.root + sep) && !reflector.isLibrary(path);
  }

  ownFilesMatching(reflector: Reflector, words: string, pattern: RegExp): string[] {
    return reflector.ownFilesMatching(words, pattern).filter((path) => path.startsWith(this.root + sep));
  }

  /** The folders of each installed bundle, by its name: that of its class, and the package's if that is `src`. */
  readonly bundles = derived(
    (reflector): ReadonlyMap<string, readonly string[]> => {
      const bundles = new Map<string, string[]>();
      const lists = BUNDLE_LISTS.map((name) => join(this.root, name)).filter((path) => this.hasFile(reflector, path));
      for (const { file } of lists.flatMap((path) => reflector.declaringFile(path) ?? []))
        walk(file, (node) => {
          if (node.kind !== 'ClassConstantFetch' && node.kind !== 'New') return;
          const name = node.class.kind === 'Name' ? node.class.resolved : '';
          const declaration = /(?:Bundle|Plugin)$/.test(name) ? reflector.findClass(name)?.declaration : undefined;
          const folder = declaration && dirname(declaration.path);
          if (folder) bundles.set(shortName(name), basename(folder) === 'src' ? [folder, dirname(folder)] : [folder]);
        });
      return bundles;
    },
    { fallback: new Map() },
  );

  readonly #sections = derived(
    (reflector, name: string): Setting[] => {
      const { root, disk } = this;
      const filesIn = (folder: string): string[] =>
        (disk.list(reflector, folder)?.files ?? []).map((file) => join(folder, file));
      const packages = join(root, 'config/packages');
      const paths = [
        ...filesIn(join(root, 'config')),
        ...disk.filesBelow(reflector, packages).map((file) => join(packages, file)),
        ...filesIn(join(root, 'app/config')),
      ];
      return paths
        .filter((path) => /\.ya?ml$/.test(path) && this.textOf(reflector, path)?.includes(`${name}:`))
        .flatMap((path) => {
          const top = this.dataOf(reflector, path);
          const environments = top?.children.filter((child) => child.name?.startsWith('when@')) ?? [];
          return [top, ...environments].flatMap((holder) => holder?.all(name) ?? []).map((node) => ({ path, node }));
        });
    },
    { fallback: [] },
  );

  /** The values under some keys, such as `framework` and `translator`, in each YAML file and for any environment. */
  settings(reflector: Reflector, section: string, ...keys: string[]): Setting[] {
    return this.#sections(reflector, section).flatMap(({ path, node }) => {
      const value = node.get(...keys);
      return value ? { path, node: value } : [];
    });
  }

  /** From a setting such as `%kernel.project_dir%/translations`. Undefined if it has any other parameter. */
  pathOf(setting: string | undefined): string | undefined {
    const path = toText(setting ?? '%')
      .replace('%kernel.project_dir%', () => this.root)
      .replace('%kernel.root_dir%', () => join(this.root, 'app'));
    return path.includes('%') ? undefined : resolve(this.root, path);
  }
}

/** The scalar itself, or those in a list or a map. */
export function scalarsIn(node: DataNode | undefined): DataNode[] {
  if (!node) return [];
  return (node.kind === 'scalar' ? [node] : node.children).filter((scalar) => scalar.text() !== undefined);
}

// What the readers of routes, translations, assets and security share: the application's files, bundles and settings.
import { basename, dirname, join, resolve, sep } from 'node:path';
import {
  calledName,
  type DataNode,
  dataOfPhp,
  derived,
  readData,
  type Reflector,
  type Syntax,
  toText,
  walk,
} from '../../daemon/api/index.js';
import { Folders } from '../folders.js';
import { WatchedFiles } from '../watched-files.js';
import { bundlesOf } from './container/bundles.js';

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

  /** The folders of each bundle, by its name. */
  bundles(reflector: Reflector): ReadonlyMap<string, readonly string[]> {
    return new Map(bundlesOf(reflector, this.root).map(({ name, folders }) => [name, folders]));
  }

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
      const mayHaveSection = (path: string): boolean =>
        /\.(?:ya?ml|php)$/.test(path) &&
        basename(path) !== 'reference.php' &&
        [`${name}:`, `'${name}'`].some((key) => this.textOf(reflector, path)?.includes(key));
      return paths.filter(mayHaveSection).flatMap((path) => {
        const top = path.endsWith('.php')
          ? sectionsInPhp(reflector, path)
          : (this.dataOf(reflector, path)?.children ?? []);
        return top
          .flatMap((node) => (node.name?.startsWith('when@') ? node.children : node))
          .flatMap((node) => (node.name === name ? { path, node } : []));
      });
    },
    { fallback: [] },
  );

  /** The values under some keys, such as `framework` and `translator`, in each config file and for any environment. */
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

/** From `return App::config(['framework' => […]])` and `$container->extension('framework', […])`. */
function sectionsInPhp(reflector: Reflector, path: string): DataNode[] {
  const file = reflector.declaringFile(path)?.file;
  const sections: DataNode[] = [];
  if (!file) return sections;
  const read = (node: Syntax.Node): DataNode => dataOfPhp(node, { reflector, path });
  walk(file, (node) => {
    if (node.kind === 'ArrayLiteral') sections.push(...read(node).children);
    if (node.kind !== 'MethodCall' || calledName(node) !== 'extension') return node.kind !== 'ArrayLiteral';
    const [name, values] = node.arguments.items.map(({ value }) => read(value));
    if (name && values) sections.push(Object.assign(values, { key: name }));
    return false;
  });
  return sections;
}

/** The scalar itself, or those in a list or a map. */
export function scalarsIn(node: DataNode | undefined): DataNode[] {
  if (!node) return [];
  return (node.kind === 'scalar' ? [node] : node.children).filter((scalar) => scalar.text() !== undefined);
}

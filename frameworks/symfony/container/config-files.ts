// Finds the files that the container is built from, in the order in which their definitions override each other.
import { dirname, join, relative, sep } from 'node:path';
import type { Reflector } from '../../../daemon/api/index.js';
import type { Folders } from '../../folders.js';
import { WatchedFiles } from '../../watched-files.js';
import type { SymfonyApp } from '../app.js';
import { filesOf, findResource } from '../routing/resources.js';
import { type Bundle, bundlesOf } from './bundles.js';
import type { Definitions } from './definitions.js';
import { DEFINING_ATTRIBUTES } from './read/attributes.js';
import { BUILDER_CALL, CONFIG_FILE, readDefinitions } from './read/file.js';

export interface LoadedFile {
  readonly definitions: Definitions;
  /** The one environment that loads it, as for `services_test.yaml`. */
  readonly environment: string | undefined;
}

/** The second is where Symfony 3 had them. */
export const CONFIG_FOLDERS = ['config', 'app/config'];
/** These hold no services, and may be large. `reference.php` only describes the arrays of PHP config. */
const OTHER_CONFIG =
  /^(?:(?:routing|routes|doctrine|validation|validator|serialization|serializer|api_resources|schema|secrets|sync)\/|reference\.php$)/;
const ENVIRONMENT = /(?:^|\/)(?:packages|services)\/(dev|test|prod)\/|^(?:services|config)_([a-z]\w*)\.\w+$/;
const USUAL_ENVIRONMENT = /^(?:dev|test|prod|stag)/;

export class ConfigFiles {
  readonly folders: Folders;
  readonly root: string;
  readonly #files = new WatchedFiles(readDefinitions);

  constructor(readonly app: SymfonyApp) {
    this.folders = app.disk;
    this.root = app.root;
  }

  /** Its config folder, and its own classes that define services. */
  ofApplication(reflector: Reflector): LoadedFile[] {
    const loaded = new Map<string, LoadedFile | undefined>();
    for (const folder of CONFIG_FOLDERS.map((name) => join(this.root, name))) {
      const names = this.#configIn(reflector, folder).sort((a, b) => rankOf(a) - rankOf(b));
      for (const name of names) this.#load(reflector, join(folder, name), environmentOf(name), loaded);
    }
    const ownClasses = [
      ...DEFINING_ATTRIBUTES.flatMap((name) => reflector.ownFilesMatching(name, /#\[/)),
      ...reflector.ownFilesMatching('ContainerBuilder', BUILDER_CALL),
      ...reflector.ownFilesMatching('ContainerConfigurator', /->(?:services|parameters)\(/),
    ];
    // A test builds containers of its own, and a bundle's files are read with the bundle.
    const isOfApplication = (path: string): boolean =>
      !/(?:^|\/)(?:tests?|spec|var|Resources)\//i.test(this.#routeOf(path));
    for (const path of ownClasses.filter(isOfApplication)) this.#load(reflector, path, undefined, loaded);
    return [...loaded.values()].flatMap((file) => file ?? []);
  }

  /** All of them, although a bundle loads some only if a feature is turned on. */
  ofBundles(reflector: Reflector): LoadedFile[] {
    return bundlesOf(reflector, this.root)
      .flatMap((bundle) => this.#pathsOf(reflector, bundle))
      .flatMap((path) => {
        const definitions = this.#files.get(reflector, path);
        return definitions
          ? { definitions, environment: /(?:^|[/_])test[/._]/.test(lastParts(path)) ? 'test' : undefined }
          : [];
      });
  }

  /** The config files that an import's `resource` stands for. */
  importedBy(reflector: Reflector, written: string, importer: string): string[] {
    const resource = findResource(this.app, reflector, written, importer);
    // A half-typed path may be the root of the disk.
    if (!resource || isAbove(resource.base, this.root)) return [];
    return resource.isFile
      ? [resource.base]
      : filesOf(this.app, reflector, resource).filter((path) => CONFIG_FILE.test(path));
  }

  #load(
    reflector: Reflector,
    path: string,
    environment: string | undefined,
    loaded: Map<string, LoadedFile | undefined>,
  ): void {
    const definitions = loaded.has(path) ? undefined : this.#files.get(reflector, path);
    if (!definitions) return;
    loaded.set(path, undefined);
    for (const { name, environment: own = environment } of definitions.imports)
      for (const imported of this.importedBy(reflector, name, path)) this.#load(reflector, imported, own, loaded);
    // It overrides what it imports.
    loaded.delete(path);
    loaded.set(path, { definitions, environment });
  }

  #pathsOf(reflector: Reflector, { path, folders }: Bundle): string[] {
    const inside = (folder: string): string[] => this.#configIn(reflector, folder).map((name) => join(folder, name));
    const ofConfig = folders.flatMap((folder) => [join(folder, 'Resources/config'), join(folder, 'config')]);
    // A bundle in the application's own `src` has the application's `config` above it.
    const own = ofConfig.filter((folder) => folder !== join(this.root, 'config'));
    return [...own.flatMap(inside), ...inside(join(dirname(path), 'DependencyInjection')), path];
  }

  #configIn(reflector: Reflector, folder: string): string[] {
    return this.folders
      .filesBelow(reflector, folder)
      .filter((name) => CONFIG_FILE.test(name) && !OTHER_CONFIG.test(name));
  }

  #routeOf(path: string): string {
    return relative(this.root, path).replaceAll(sep, '/');
  }
}

function isAbove(folder: string, root: string): boolean {
  return !relative(folder, root).startsWith('..');
}

function lastParts(path: string): string {
  return path.split(sep).slice(-2).join('/');
}

function environmentOf(name: string): string | undefined {
  const [, ofFolder, suffix = ''] = ENVIRONMENT.exec(name) ?? [];
  return ofFolder ?? (USUAL_ENVIRONMENT.test(suffix) ? suffix : undefined);
}

/** As the kernel loads them: packages, then services, then an environment's. */
function rankOf(name: string): number {
  if (environmentOf(name) !== undefined) return name.startsWith('packages/') ? 1 : 4;
  if (name.startsWith('packages/')) return 0;
  return /^(?:services|config)\.\w+$/.test(name) ? 2 : 3;
}

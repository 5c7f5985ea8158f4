// All of an application's routes. It starts at the files that the kernel loads and follows their imports, as Symfony
// does, but for all environments at once. What it cannot read, such as a custom loader, is noted as a gap.
import { join } from 'node:path';
import {
  calledName,
  derived,
  type Location,
  type ReflectedClass,
  type Reflector,
  shortName,
  type Syntax,
  toBytes,
} from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import type { SymfonyApp } from '../app.js';
import { methodCode } from '../written/calls.js';
import { classesIn } from '../written/things.js';
import { ROUTE_ATTRIBUTES, routesOfController } from './controller-routes.js';
import { xmlEntries, yamlEntries } from './data-routes.js';
import { phpEntries } from './php-routes.js';
import { filesOf, findResource, type Resource } from './resources.js';
import {
  NO_OPTIONS,
  type Route,
  type RouteAlias,
  type RouteEntry,
  type RouteImport,
  type RouteOptions,
  samePath,
  within,
} from './route.js';

const ROUTE_FILE = /\.(?:ya?ml|xml|php)$/;
const MAIN_FILE = /^rout(?:es|ing)(?:_\w+)?\.(?:ya?ml|xml|php)$/;
const FILE_TYPES = /^(?:ya?ml|xml|php|glob|directory)$/;
const ATTRIBUTE_TYPES = /^(?:attribute|annotation)$/;
/** They are often not installed, and all their routes' names start with `_`. */
const DEVELOPMENT_BUNDLES = /^@(?:WebProfiler|Framework|Twig|Debug)Bundle\//;

/** Routes that could not be read. */
export interface Gap {
  /** What all their names start with. */
  readonly prefix: string;
  readonly location: Location;
  /** For a custom loader, the key and the type of its import. */
  readonly key?: string;
  readonly type?: string;
}

export interface Routes {
  /** In the order of loading. Of several with one name, the last counts. */
  readonly entries: readonly (Route | RouteAlias)[];
  readonly gaps: readonly Gap[];
}

/** The application's classes that may have routes: those that import the attribute, and their subclasses. */
const ownControllers = derived(
  (reflector): ReflectedClass[] => {
    const subclasses = ROUTE_ATTRIBUTES.flatMap((name) => descendantsOf(reflector, name));
    const paths = new Set([
      ...reflector.ownFilesMatching('Route', /Routing\\(?:Attribute|Annotation|\{)|ExtraBundle\\Configuration/),
      ...subclasses.flatMap(({ name }) =>
        reflector.ownFilesMatching(shortName(name), new RegExp(String.raw`[@\\[ ]${shortName(name)}\(`)),
      ),
    ]);
    const classes = [...paths].sort().flatMap((path) => classesIn(reflector, path));
    return [...new Set(classes.flatMap((reflected) => [reflected, ...descendantsOf(reflector, reflected.name)]))];
  },
  { fallback: [] },
);

class RouteLoader implements Routes {
  readonly entries: (Route | RouteAlias)[] = [];
  readonly gaps: Gap[] = [];
  readonly #loaded = new Set<string | ReflectedClass>();
  /** A file that imports itself is not entered again. */
  readonly #open = new Set<string>();

  constructor(
    private readonly app: SymfonyApp,
    private readonly reflector: Reflector,
  ) {}

  loadAll(): Routes {
    const { app, reflector } = this;
    const filesIn = (folder: string, name: RegExp): string[] =>
      (app.disk.list(reflector, join(app.root, folder))?.files ?? [])
        .filter((file) => name.test(file))
        .map((file) => join(app.root, folder, file));
    const configured = app
      .settings(reflector, 'framework', 'router', 'resource')
      .flatMap(({ node }) => app.pathOf(node.text()) ?? [])
      .filter((path) => ROUTE_FILE.test(path));
    const mainFiles = [...configured, ...filesIn('config', MAIN_FILE), ...filesIn('app/config', MAIN_FILE)];
    this.#loadKernel();
    for (const path of [...filesIn('config/routes', ROUTE_FILE), ...mainFiles])
      if (!this.#loaded.has(path)) this.#loadFile(path, NO_OPTIONS);
    // What nothing has imported is for one environment, as `config/routes/dev/` is, or is loaded in some other way.
    const folder = join(app.root, 'config/routes');
    for (const file of app.disk.filesBelow(reflector, folder).filter((name) => ROUTE_FILE.test(name)))
      if (!this.#loaded.has(join(folder, file)))
        this.#loadFile(join(folder, file), { ...NO_OPTIONS, environment: file.split('/')[0] });
    for (const controller of ownControllers(reflector))
      if (!this.#loaded.has(controller)) this.#loadController(controller, NO_OPTIONS);
    return { entries: this.entries, gaps: this.gaps };
  }

  #loadKernel(): void {
    const { app, reflector } = this;
    const other = (node: Syntax.Node): string | undefined =>
      calledName(node) === 'getprojectdir' ? toBytes(app.root) : undefined;
    for (const path of reflector.ownFilesMatching('configureRoutes', /MicroKernelTrait/))
      for (const kernel of classesIn(reflector, path)) {
        const code = methodCode(reflector, kernel, reflector.members.find(kernel, 'method', 'configureRoutes'));
        if (code?.path !== path) continue;
        const text = reflector.declaringFile(path)?.file.source ?? '';
        // Such as `import($folder . '/{routes}/*.yaml')`. Those files are loaded anyway.
        const importsUsualFiles = (entry: RouteEntry): boolean =>
          entry.kind === 'import' &&
          /^[^;]*(?:\{routes\}|\/routes\b|\$path\b)/.test(text.slice(entry.location.offset, code.function.end));
        const entries = phpEntries(code.function, { ...code, other });
        this.#add(
          entries.filter((entry) => !importsUsualFiles(entry)),
          NO_OPTIONS,
        );
      }
  }

  #loadFile(path: string, outer: RouteOptions): void {
    if (this.#open.has(path)) return;
    this.#loaded.add(path);
    this.#open.add(path);
    this.#add(this.#entriesOf(path), outer);
    this.#open.delete(path);
  }

  #entriesOf(path: string): RouteEntry[] {
    const { app, reflector } = this;
    if (path.endsWith('.php')) {
      const file = reflector.declaringFile(path)?.file;
      return file ? phpEntries(file, { reflector, path }) : [];
    }
    const data = app.dataOf(reflector, path);
    return data ? (path.endsWith('.xml') ? xmlEntries : yamlEntries)(data, path) : [];
  }

  #loadController(controller: ReflectedClass, outer: RouteOptions): void {
    this.#loaded.add(controller);
    this.#add(routesOfController(this.reflector, controller), outer);
  }

  #add(entries: readonly RouteEntry[], outer: RouteOptions): void {
    for (const entry of entries.map((inner) => within(outer, inner))) {
      if (entry.name === undefined) this.gaps.push({ prefix: outer.name ?? '', location: entry.location });
      if (entry.kind === 'import') this.#import(entry);
      else this.entries.push(entry);
    }
  }

  #import(entry: RouteImport): void {
    const { app, reflector } = this;
    const { resource: written = '', type, key, location, name: prefix = '' } = entry;
    if (written === 'security.route_loader.logout') return this.#add(this.#logoutRoutes(), entry);
    const isReadable = type === undefined || FILE_TYPES.test(type) || ATTRIBUTE_TYPES.test(type);
    if (!isReadable) return void this.gaps.push({ prefix, location, key, type });
    const named = this.#controllersNamed(written);
    if (named) return named.forEach((controller) => this.#loadController(controller, entry));
    const resource = written === '' ? undefined : findResource(app, reflector, written, location.path);
    if (!resource)
      return void this.gaps.push({ prefix: prefix + (DEVELOPMENT_BUNDLES.test(written) ? '_' : ''), location });
    if (type === undefined ? this.#holdsClasses(resource, written) : ATTRIBUTE_TYPES.test(type))
      for (const controller of this.#controllersIn(resource)) this.#loadController(controller, entry);
    else for (const path of filesOf(app, reflector, resource)) if (ROUTE_FILE.test(path)) this.#loadFile(path, entry);
  }

  #controllersNamed(resource: string): ReflectedClass[] | undefined {
    if (resource === 'routing.controllers') return ownControllers(this.reflector);
    const reflected = /^[\w\\]+\\\w+$/.test(resource) && this.reflector.findClass(resource.replace(/^\\/, ''));
    return reflected ? [reflected] : undefined;
  }

  /** With no type, a folder is one of controllers, and a PHP file is one if it declares a class. */
  #holdsClasses({ base, isFile }: Resource, written: string): boolean {
    if (!isFile) return !/[*?{]/.test(written);
    return base.endsWith('.php') && classesIn(this.reflector, base).length > 0;
  }

  #controllersIn(resource: Resource): ReflectedClass[] {
    const { app, reflector } = this;
    // The index is asked for the application's own, since `../src/` may have thousands of files.
    const isOwn = app.isOwn(reflector, resource.base) && !resource.base.startsWith(join(app.root, 'vendor'));
    if (isOwn || resource.base === app.root)
      return ownControllers(reflector).filter(({ declaration }) => resource.has(declaration.path));
    const paths = filesOf(app, reflector, resource).filter((path) => path.endsWith('.php'));
    return paths.flatMap((path) => classesIn(reflector, path));
  }

  /** A firewall whose `logout.path` is no route's name gets a route. */
  #logoutRoutes(): Route[] {
    return this.app.settings(this.reflector, 'security', 'firewalls').flatMap(({ path, node }) =>
      node.children.flatMap((firewall): Route[] => {
        const logout = firewall.get('logout');
        const url = logout?.text('path') ?? '/logout';
        if (!logout?.key || !/^[/%]/.test(url)) return [];
        const named = { name: `_logout_${firewall.name}`, location: { path, offset: logout.key.start } };
        return [{ ...NO_OPTIONS, ...named, kind: 'route', paths: samePath(url), controller: undefined }];
      }),
    );
  }
}

export const routesOfApp = derived((reflector, app: SymfonyApp): Routes => new RouteLoader(app, reflector).loadAll(), {
  fallback: { entries: [], gaps: [] },
});

// Finds an application's routes as its router comes by them, in a dry run of `bootstrap/app.php`, of the providers
// and of the files that they load.
import { basename, dirname, join } from 'node:path';
import { type Reflector, toBytes } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { Application, type Subject } from '../dry-run/application.js';
import { callOwnMethod, callWith, skipCall } from '../dry-run/calls.js';
import { fileFact, filesBelow, isFile } from '../dry-run/disk.js';
import type { DryRun } from '../dry-run/dry-run.js';
import { includedPath } from '../dry-run/expressions.js';
import { packagesOf } from '../dry-run/packages.js';
import {
  arrayFrom,
  type Call,
  givenFor,
  type ObjectValue,
  type StandIn,
  standIn,
  type Value,
  valueFor,
} from '../dry-run/values.js';
import type { Options } from './attributes.js';
import { diskRoutes } from './disk-routes.js';
import { isPartial, UNKNOWN_PART } from './partial-names.js';
import type { Route, RouteTable } from './route.js';
import { Router } from './router.js';
import type { DraftRoute } from './single-route.js';
import { filesThatRegisterRoutes, readStrayRoutes } from './stray-routes.js';

/** Their routes come from pages or attributes. */
const PACKAGES_WITH_OTHER_ROUTES = /^(?:laravel\/folio|dingo\/api|spatie\/laravel-route-(?:attributes|discovery))$/;

const ADDS_ROUTES = /^(?!ignore|without|disable|get|has)\w*routes$/;

const mentionsRoutes = fileFact((source) => /Route(?:s\w*|r)?\b|\$router|['"]router['"]/.test(source));
const setsUpRoutes = fileFact((source) => /route|app(?:\(\))?->register\(/i.test(source));

export class RouteReader implements Subject {
  readonly isMentionedIn = mentionsRoutes;
  /** A route that some setting turns on is a route. */
  readonly trustsConfig = false;

  readonly #application: Application;
  readonly #run: DryRun;
  readonly #router: Router;
  #gaps = new Set<string>();
  /** Disks may be added to the config while the application runs. */
  readonly #partialNames = new Set([`storage.${UNKNOWN_PART}`]);
  /** What Laravel does once the providers have booted, and their macros exist. */
  readonly #loaders: (() => void)[] = [];
  readonly #healthChecks = new Set<unknown>();

  constructor(
    private readonly config: Config,
    private readonly reflector: Reflector,
  ) {
    this.#application = new Application(config, reflector, this);
    this.#run = this.#application.run;
    this.#router = new Router(this.#run);
  }

  read(): RouteTable {
    const { config, reflector } = this;
    this.#startApplication();
    this.#readUnloadedFiles();
    const reached = this.#router.routes(0, this.#router.count);
    const strays = this.#readStrays();
    this.#noteUnreadPackages();

    const ofDisks = diskRoutes(config, reflector).map((route) => ({ ...route, isFromPackage: true }));
    const routes = [...ofDisks, ...[...reached, ...strays].map((draft) => this.#finished(draft))];
    const keyOf = ({ location, methods, domain, uri, name }: Route): string =>
      JSON.stringify([location, methods, domain, uri, name]);
    return {
      routes: [...new Map(routes.map((route) => [keyOf(route), route])).values()],
      partialNames: [...this.#partialNames],
      gaps: [...this.#gaps],
    };
  }

  #startApplication(): void {
    const bootstrap = join(this.config.root, 'bootstrap/app.php');
    if (isFile(this.reflector, bootstrap)) this.#run.include(bootstrap);
    for (const provider of this.#application.boot())
      this.#loaders.push(() => callOwnMethod(this.#run, provider, 'map'));
    for (const load of this.#loaders) {
      this.#run.renewBudget();
      load();
    }
  }

  #readStrays(): DraftRoute[] {
    const paths = filesThatRegisterRoutes(this.reflector, this.config.root);
    const isInPackage = (path: string): boolean => this.#application.isInPackage(path);
    const own = readStrayRoutes(
      this.#run,
      this.#router,
      paths.filter((path) => !isInPackage(path)),
    );
    // Packages have much code that an application never uses, so what is unclear in it does not count.
    const gaps = new Set(this.#gaps);
    const ofPackages = readStrayRoutes(this.#run, this.#router, paths.filter(isInPackage));
    this.#gaps = gaps;
    for (const partial of [...own.partialNames, ...ofPackages.partialNames]) this.#partialNames.add(partial);
    return [...own.routes, ...ofPackages.routes.filter(({ name = '' }) => !isPartial(name))];
  }

  #noteUnreadPackages(): void {
    const { discovered, missing } = packagesOf(this.reflector, this.config.root);
    const unread = discovered.map(({ name }) => name).filter((name) => PACKAGES_WITH_OTHER_ROUTES.test(name));
    for (const name of [...unread, ...missing.filter((name) => name !== 'laravel/framework')])
      this.missed(`the package ${name}`);
  }

  #finished(route: DraftRoute): Route {
    const { name, nameLocation, location } = route;
    const isFromPackage = this.#healthChecks.has(location) || this.#application.isInPackage(location.path);
    if (name === undefined || !isPartial(name)) return { ...route, isFromPackage };
    if (nameLocation && name.replaceAll(UNKNOWN_PART, '') === '') this.missed(`a computed name in ${location.path}`);
    else if (nameLocation) this.#partialNames.add(name);
    return { ...route, name: undefined, isFromPackage };
  }

  isSetUpIn(reflector: Reflector, path: string): boolean | undefined {
    return (this.#application.isInPackage(path) ? mentionsRoutes : setsUpRoutes)(reflector, path);
  }

  /** What nothing is seen to load is taken to be loaded in the usual way. The usual files go first, as they include others. */
  #readUnloadedFiles(): void {
    const folder = join(this.config.root, 'routes');
    const isUsual = (path: string): number =>
      Number(dirname(path) === folder && /^(?:web|api)\.php$/.test(basename(path)));
    const paths = filesBelow(this.reflector, folder).filter((path) => path.endsWith('.php'));
    for (const path of paths.sort((first, second) => isUsual(second) - isUsual(first))) {
      // Files in subfolders are nearly always loaded inside a group, so they are a last resort.
      if (dirname(path) === folder || this.#gaps.size > 0) this.#readUnloaded(path);
    }
  }

  #readUnloaded(path: string): void {
    if (this.#run.included.has(path)) return;
    this.#run.renewBudget();
    this.#router.group(usualOptions(basename(path, '.php')), toBytes(path), { location: { path, offset: 0 } });
  }

  service(name: string, fullName: string): StandIn | undefined {
    const router = this.#router.standIn;
    const forwarding = (from: string, to: (call: Call) => Call): StandIn =>
      standIn((call) => (call.name === from ? router.call(to(call)) : skipCall(this.#run, call)));
    if (/^Illuminate\\Routing\\(?:Route|Pending\w+)$/.test(fullName)) return this.#router.routeClass;
    if (/^(?:route|router|registrar|routeregistrar)$/.test(name)) return router;
    // Its routes have no names.
    if (name === 'broadcast') return standIn(() => undefined);
    if (name === 'auth') return forwarding('routes', (call) => ({ ...call, name: 'auth' }));
    if (/^(?:Livewire\\Volt\\)?Volt$/.test(fullName))
      return forwarding('route', (call) => ({ ...call, name: 'livewire' }));
    return undefined;
  }

  callInherited(provider: ObjectValue, call: Call): { readonly result: Value } | undefined {
    const first = valueFor(call, 0);
    if (call.name === 'loadroutesfrom')
      return {
        result: this.#run.include(includedPath(first, call.location), { this: provider, owner: provider.class }),
      };
    if (call.name !== 'routes' && call.name !== 'loadroutesusing') return undefined;
    this.#loaders.push(() => this.#run.invoke(first, []));
    return { result: provider };
  }

  callApplication(call: Call): void {
    if (call.name !== 'withrouting') return;
    const load = (group: string, files: Value): void => {
      if (files !== null) this.#router.group(usualOptions(group, givenFor(call, 7, 'apiPrefix')?.value), files, call);
    };
    this.#loaders.push(() => {
      this.#run.invoke(valueFor(call, 0, 'using'), []);
      load('api', valueFor(call, 2, 'api'));
      const health = valueFor(call, 6, 'health');
      this.#healthChecks.add(call.location);
      if (health !== null) this.#router.standIn.call(callWith('get', [health], call.location));
      load('web', valueFor(call, 1, 'web'));
      this.#run.invoke(valueFor(call, 8, 'then'), [{ value: this.#application.service('app') }]);
    });
  }

  skipped(call: Call, missingClass?: string): void {
    const { name, location } = call;
    const isGivenRouter = call.arguments.some(({ value }) => value === this.#router.standIn);
    const isOwn = !this.#application.isInPackage(location.path);
    const isInRouteFile = /[\\/][Rr]outes[\\/](?!console|channels)/.test(location.path.replace(this.config.root, ''));
    // As in `Something::page('/a')->name('a')`.
    const mayBeRoute = isInRouteFile && name === 'name';
    // The class of a package that is not installed. One with no namespace may be only an alias.
    const isOfPackage = isInRouteFile || /^(?!Illuminate\\)\w+\\/.test(missingClass ?? '');
    if (isOwn && missingClass !== undefined && isOfPackage) return this.missed(`the class ${missingClass}`);
    // As in `Admin::routes()`, on a facade.
    const mayAddRoutes = isOwn && ADDS_ROUTES.test(name);
    if (isGivenRouter || mayBeRoute || mayAddRoutes || name === 'resolvemissingnamedroutesusing')
      this.missed(`${name}() in ${location.path}`);
  }

  missed(reason: string): void {
    this.#gaps.add(reason);
  }
}

function usualOptions(group: string, apiPrefix: Value = 'api'): Options {
  return arrayFrom([
    ['middleware', group],
    ['prefix', group === 'api' ? apiPrefix : ''],
  ]).items;
}

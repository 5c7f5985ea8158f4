// Finds an application's routes as its router comes by them, in a dry run of `bootstrap/app.php`, of the providers
// and of the files that they load.
import { basename, dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { derived, type Reflector, toBytes } from '../../../daemon/api/index.js';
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
import type { Route } from './route.js';
import { Router } from './router.js';
import { filesThatRegisterRoutes, routeChainsIn } from './stray-routes.js';

export interface RouteTable {
  /** A route that is registered under a condition is listed. So is one that a later route replaces. */
  readonly routes: readonly Route[];
  /** What could not be followed, and may name further routes. */
  readonly gaps: readonly string[];
}

/** Their routes come from pages or attributes. */
const PACKAGES_WITH_OTHER_ROUTES = /^(?:laravel\/folio|dingo\/api|spatie\/laravel-route-(?:attributes|discovery))$/;

export const routeTableOf = derived(
  (reflector, config: Config): RouteTable => new RouteReader(config, reflector).read(),
  {
    fallback: { routes: [], gaps: ['the routes themselves'] },
    isSame: isDeepStrictEqual,
  },
);

export function findRoutes(config: Config, reflector: Reflector): readonly Route[] {
  return routeTableOf(reflector, config).routes;
}

/** Whether a name that no route has is certainly wrong. In a package it never is: the application adds its own. */
export function areRoutesAllKnown(config: Config, reflector: Reflector): boolean {
  const { routes, gaps } = routeTableOf(reflector, config);
  return config.isApplication(reflector) && routes.length > 0 && gaps.length === 0;
}

class RouteReader implements Subject {
  static readonly #mentionsRoutes = fileFact((source) => /Route(?:s\w*|r)?\b|\$router|['"]router['"]/.test(source));
  readonly isMentionedIn = RouteReader.#mentionsRoutes;
  /** A route that some setting turns on is a route. */
  readonly trustsConfig = false;

  readonly #application: Application;
  readonly #run: DryRun;
  readonly #router: Router;
  readonly #gaps = new Set<string>();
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
    const { reflector } = this;
    const { root } = this.config;
    const bootstrap = join(root, 'bootstrap/app.php');
    if (isFile(reflector, bootstrap)) this.#run.include(bootstrap);
    for (const provider of this.#application.boot())
      this.#loaders.push(() => callOwnMethod(this.#run, provider, 'map'));
    for (const load of this.#loaders) {
      this.#run.renewBudget();
      load();
    }
    this.#readUnloadedFiles();
    this.#readStrayRoutes();

    const { discovered, missing } = packagesOf(reflector, root);
    const unread = discovered.map(({ name }) => name).filter((name) => PACKAGES_WITH_OTHER_ROUTES.test(name));
    for (const name of [...unread, ...missing.filter((name) => name !== 'laravel/framework')])
      this.missed(`the package ${name}`);
    const routes = this.#router.routes().map(({ isNameComputed, ...route }): Route => {
      if (isNameComputed) this.missed(`a computed name in ${route.location.path}`);
      return {
        ...route,
        isFromPackage: this.#healthChecks.has(route.location) || this.#application.isInPackage(route.location.path),
      };
    });
    const keyOf = ({ location, methods, domain, uri, name }: Route): string =>
      JSON.stringify([location, methods, domain, uri, name]);
    return { routes: [...new Map(routes.map((route) => [keyOf(route), route])).values()], gaps: [...this.#gaps] };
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

  #readStrayRoutes(): void {
    const { reflector } = this;
    for (const path of filesThatRegisterRoutes(reflector, this.config.root)) {
      const source = this.#run.included.has(path) ? undefined : reflector.declaringFile(path);
      if (!source) continue;
      const isOwn = !this.#application.isInPackage(path);
      const isScript = source.declarations.classes.length === 0;
      const countBefore = this.#router.count;
      if (isScript && isOwn) this.#readUnloaded(path);
      for (const { node, offsets } of isScript ? [] : routeChainsIn(source.file)) {
        const isReached = offsets.some((offset) => this.#router.wasCalledAt({ path, offset }));
        if (!isReached) this.#run.evaluate(node, { path, variables: new Map(), results: [] });
      }
      // The groups around them are unknown.
      if (isOwn && this.#router.count > countBefore) this.missed(path);
    }
  }

  service(name: string, fullName: string): StandIn | undefined {
    const router = this.#router.standIn;
    const forwarding = (from: string, to: (call: Call) => Call): StandIn =>
      standIn((call) => (call.name === from ? router.call(to(call)) : skipCall(this.#run, call)));
    if (/^Illuminate\\Routing\\(?:Route|Pending\w+)$/.test(fullName)) return this.#router.routeClass;
    if (/^(?:route|router|registrar|routeregistrar)$/.test(name)) return router;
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

  skipped(call: Call): void {
    const isGivenRouter = call.arguments.some(({ value }) => value === this.#router.standIn);
    // As in `Something::page('/a')->name('a')`, which may well be a route.
    const namesSomething =
      call.name === 'name' && /[\\/][Rr]outes[\\/](?!console)/.test(call.location.path.replace(this.config.root, ''));
    if (isGivenRouter || namesSomething || call.name === 'resolvemissingnamedroutesusing')
      this.missed(`${call.name}() in ${call.location.path}`);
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

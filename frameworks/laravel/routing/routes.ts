// Finds an application's routes as its router would come by them: from `bootstrap/app.php`, the providers and `routes/`.
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import type { Literal, LiteralContext, ReflectedClass, Reflector, Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  filesIn,
  forEachChild,
  literalList,
  literalMap,
  literalOf,
  literalText,
  propertyDefaultOf,
  shortName,
  toText,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { serviceProviders } from '../providers.js';
import {
  definesRoutes,
  NO_ATTRIBUTES,
  type Route,
  type RouteAttributes,
  routesOf,
  withAttribute,
  withCalls,
} from './route-definitions.js';

const MAX_INCLUDE_DEPTH = 10;

interface Place {
  readonly path: string;
  readonly attributes: RouteAttributes;
  readonly variables: Map<string, Literal>;
  readonly provider?: ReflectedClass;
  readonly depth: number;
}

export function findRoutes(config: Config, reflector: Reflector): Route[] {
  return new RouteReader(config, reflector).readAll();
}

class RouteReader {
  #routes: Route[] = [];
  readonly #read = new Set<string>();
  /** From `Route::pattern()`, which holds everywhere. */
  #global = NO_ATTRIBUTES;

  constructor(
    private readonly config: Config,
    private readonly reflector: Reflector,
  ) {}

  readAll(): Route[] {
    const { root } = this.config;
    this.#file(join(root, 'bootstrap/app.php'), NO_ATTRIBUTES, 0);
    for (const provider of serviceProviders(this.reflector)) {
      const { path } = provider.declaration;
      const isOwn = path.startsWith(root + sep) && !path.includes(`${sep}vendor${sep}`);
      if (isOwn) this.#file(path, NO_ATTRIBUTES, 0, provider);
    }
    // What nothing is seen to load is taken to be loaded in the usual way. The usual files go first, as they include others.
    const isUsual = (path: string): number => Number(/^(?:web|api)\.php$/.test(basename(path)));
    for (const path of filesIn(join(root, 'routes'), /\.php$/).sort((a, b) => isUsual(b) - isUsual(a))) {
      if (!this.#read.has(path) && dirname(path) === join(root, 'routes'))
        this.#file(path, usualAttributes(basename(path, '.php')), 0);
    }
    return this.#routes.map((route) => ({ ...route, wheres: new Map([...this.#global.wheres, ...route.wheres]) }));
  }

  #file(path: string, attributes: RouteAttributes, depth: number, provider?: ReflectedClass): void {
    const source = depth < MAX_INCLUDE_DEPTH ? this.reflector.declaringFile(path) : undefined;
    this.#read.add(path);
    if (source) this.#visit(source.file, { path, attributes, variables: new Map(), provider, depth });
  }

  #evaluate(node: Syntax.Node | undefined, { path, variables, provider }: Place): Literal {
    const usual = this.config.context(this.reflector, path);
    const context: LiteralContext = {
      ...usual,
      class: provider,
      other: (inner) => {
        if (inner.kind === 'Variable') return variables.get(inner.name);
        const isOwnProperty =
          inner.kind === 'PropertyFetch' && inner.object.kind === 'Variable' && inner.object.name === 'this';
        if (!isOwnProperty || !provider || inner.name.kind !== 'Identifier') return usual.other?.(inner);
        // With no default, `prefix($this->prefix)` adds nothing. Inside an expression the value is unknown.
        const standsAlone =
          inner === node || (node?.kind === 'ArrayLiteral' && node.items.some(({ value }) => value === inner));
        return propertyDefaultOf(this.reflector, provider, inner.name.name) ?? (standsAlone ? null : undefined);
      },
    };
    return literalOf(node, context);
  }

  /** A closure, or the paths of files. */
  #group(body: Syntax.Node | undefined, place: Place): void {
    if (body?.kind === 'Closure' || body?.kind === 'ArrowFunction') return this.#visit(body.body, place);
    const paths = literalList(this.#evaluate(body, place)).map(toText);
    for (const path of paths)
      this.#file(isAbsolute(path) ? join(path) : join(dirname(place.path), path), place.attributes, place.depth + 1);
  }

  #visit(node: Syntax.Node, place: Place): void {
    const evaluate = (inner: Syntax.Node | undefined): Literal => this.#evaluate(inner, place);
    if (node.kind === 'Include') return this.#group(node.operand, place);
    if (node.kind === 'Assignment' && node.target.kind === 'Variable')
      place.variables.set(node.target.name, evaluate(node.value));
    if (node.kind === 'Foreach' && literalMap(evaluate(node.subject)).size > 0) {
      for (const pair of literalMap(evaluate(node.subject))) {
        [node.key, node.value].forEach(
          (variable, at) => variable?.kind === 'Variable' && place.variables.set(variable.name, pair[at]),
        );
        this.#visit(node.body, place);
      }
      return;
    }
    if (node.kind === 'MethodCall' || node.kind === 'StaticCall') {
      if (calledName(node) === 'loadroutesfrom') return this.#group(argumentOf(node, 0), place);
      if (calledName(node) === 'withrouting') this.#withRouting(node, place);
      if (this.#chain(node, place)) return;
    }
    forEachChild(node, (child) => this.#visit(child, place));
  }

  /** Its closures are visited with the rest of the file. */
  #withRouting(call: Syntax.MethodCall | Syntax.StaticCall, place: Place): void {
    const apiPrefix = literalText(this.#evaluate(argumentOf(call, 7, 'apiPrefix'), place));
    this.#group(argumentOf(call, 1, 'web'), { ...place, attributes: usualAttributes('web') });
    this.#group(argumentOf(call, 2, 'api'), { ...place, attributes: usualAttributes('api', apiPrefix) });
  }

  /** Whether it is a chain of calls on the router. */
  #chain(node: Syntax.Node, place: Place): boolean {
    const { start, links } = callChainOf(node);
    if (
      start.kind === 'Name'
        ? shortName(start.resolved) !== 'Route'
        : start.kind !== 'Variable' || start.name !== 'router'
    )
      return false;
    const evaluate = (inner: Syntax.Node | undefined): Literal => this.#evaluate(inner, place);
    const [defining, group] = [links.find(definesRoutes), links.find(({ name }) => name === 'group')];
    if (defining) this.#routes.push(...routesOf(place.attributes, defining, links, evaluate, place.path));
    else if (group) {
      const hasArray = group.node.arguments.items.length > 1;
      const listed = hasArray ? [...literalMap(evaluate(argumentOf(group.node, 0)))] : [];
      const attributes = listed.reduce(
        (sum, [key, value]) => withAttribute(sum, String(key), [value]),
        withCalls(place.attributes, links, evaluate),
      );
      this.#group(argumentOf(group.node, Number(hasArray), 'callback'), { ...place, attributes });
    } else if (links[0]?.name.startsWith('pattern')) this.#global = withCalls(this.#global, links, evaluate);
    return true;
  }
}

function usualAttributes(group: string, apiPrefix = 'api'): RouteAttributes {
  return { ...NO_ATTRIBUTES, prefix: group === 'api' ? apiPrefix.replace(/^\/|\/$/g, '') : '', middleware: [group] };
}

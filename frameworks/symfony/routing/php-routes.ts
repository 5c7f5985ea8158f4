// Reads the entries of a PHP route file, or of a kernel's `configureRoutes()`. There are three ways to write them:
//
//     $routes->collection('shop_')->prefix('/shop')->add('list', '/')->controller([Shop::class, 'list']);
//     $collection->add('home', new Route('/', ['_controller' => Home::class]));
//     return ['home' => ['path' => '/', 'controller' => Home::class]];
import {
  argumentOf,
  callChainOf,
  calledName,
  type ChainLink,
  type Literal,
  literalAt,
  type LiteralContext,
  literalList,
  literalOf,
  literalText,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { locationIn } from '../written/strings.js';
import { controllerIn, pathsIn, textsByKey } from './literal-options.js';
import { asPrefix, NO_OPTIONS, type RouteEntry, type RouteOptions, within } from './route.js';

type Script = LiteralContext & { readonly path: string };

/** What a call of `add()`, `import()` or `collection()` has made. The calls that follow change it. */
interface Draft<Value extends RouteOptions = RouteOptions> {
  value: Value;
  readonly collection: Draft | undefined;
}

class RouteCalls {
  readonly #entries: Draft<RouteEntry>[] = [];
  readonly #collections = new Set<Draft>();
  readonly #variables = new Map<string, Draft | undefined>();

  constructor(private readonly script: Script) {}

  read(code: Syntax.Node): RouteEntry[] {
    walk(code, (node) => {
      if (node.kind === 'Assignment' && node.target.kind === 'Variable' && node.value.kind === 'MethodCall')
        this.#variables.set(node.target.name, this.#follow(node.value));
      else if (node.kind === 'MethodCall') this.#follow(node);
      else return true;
      return false;
    });
    const placed = (entry: RouteEntry, collection: Draft | undefined): RouteEntry =>
      collection ? placed(within(collection.value, entry), collection.collection) : entry;
    return this.#entries.map(({ value, collection }) => placed(value, collection));
  }

  #follow(chain: Syntax.MethodCall): Draft | undefined {
    const { start, links } = callChainOf(chain);
    let draft = start.kind === 'Variable' ? this.#variables.get(start.name) : undefined;
    for (const link of links) {
      const collection = draft && !this.#collections.has(draft) ? draft.collection : draft;
      const entry = this.#entryMadeBy(link);
      if (entry) {
        const made = { value: entry, collection };
        this.#entries.push(made);
        draft = made;
      } else if (link.name === 'collection') {
        const name = link.node.arguments.items.length > 0 ? literalText(this.#argument(link.node, 0)) : '';
        this.#collections.add((draft = { value: { ...NO_OPTIONS, name }, collection }));
      } else if (draft) draft.value = this.#changedBy(link, draft.value);
    }
    return draft;
  }

  #argument(call: Syntax.Call, position: number, name?: string): Literal {
    return literalOf(argumentOf(call, position, name), this.script);
  }

  #entryMadeBy({ name: method, node }: ChainLink): RouteEntry | undefined {
    const [first, second] = [argumentOf(node, 0, 'name'), argumentOf(node, 1, 'path')];
    const common = { ...NO_OPTIONS, location: locationIn(this.script, first ?? node) };
    const text = (position: number, name: string): string | undefined =>
      literalText(this.#argument(node, position, name));
    if (method === 'import') return { ...common, kind: 'import', resource: text(0, 'resource'), type: text(1, 'type') };
    // The options of a whole `RouteCollection` may rename any of its routes.
    if (method === 'addnameprefix') return { ...common, kind: 'import', resource: undefined, type: undefined };
    if (method === 'alias' || method === 'addalias')
      return { ...common, kind: 'alias', name: text(0, 'name'), target: text(1, 'alias') };
    if (method !== 'add' || !second) return undefined;
    const made = second.kind === 'New' ? second : undefined;
    return {
      ...common,
      kind: 'route',
      name: text(0, 'name'),
      paths: pathsIn(made ? this.#argument(made, 0, 'path') : literalOf(second, this.script)),
      controller: made && controllerIn(literalAt(this.#argument(made, 1, 'defaults'), '_controller')),
    };
  }

  #changedBy({ name, node }: ChainLink, options: RouteOptions): RouteOptions & { controller?: string } {
    const value = this.#argument(node, 0);
    switch (name) {
      case 'prefix':
        return { ...options, paths: asPrefix(pathsIn(value)) };
      case 'nameprefix':
        return { ...options, name: literalText(value) };
      case 'methods':
        return { ...options, methods: literalList(value) };
      case 'requirements':
        return { ...options, requirements: textsByKey(value) };
      case 'controller':
        return { ...options, controller: controllerIn(value) };
      case 'defaults': {
        const controller = controllerIn(literalAt(value, '_controller'));
        return controller ? { ...options, controller } : options;
      }
      default:
        return options;
    }
  }
}

function arrayEntries(array: Syntax.Node | undefined, script: Script, environment?: string): RouteEntry[] {
  return (array?.kind === 'ArrayLiteral' ? array.items : []).flatMap(({ key, value }): RouteEntry[] => {
    const name = literalText(literalOf(key, script));
    if (name?.startsWith('when@')) return arrayEntries(value, script, name.slice('when@'.length));
    const entry = literalOf(value, script);
    const at = (field: string): Literal => literalAt(entry, field);
    const common = {
      ...NO_OPTIONS,
      methods: literalList(at('methods')),
      requirements: textsByKey(at('requirements')),
      location: locationIn(script, key ?? (array as Syntax.Node)),
      environment,
    };
    if (at('alias')) return [{ ...common, kind: 'alias', name, target: literalText(at('alias')) }];
    const controller = controllerIn(at('controller') ?? literalAt(at('defaults'), '_controller'));
    if (at('path')) return [{ ...common, kind: 'route', name, paths: pathsIn(at('path')), controller }];
    const resource = literalText(literalAt(at('resource'), 'path') ?? at('resource'));
    const prefixes = { name: literalText(at('name_prefix') ?? ''), paths: asPrefix(pathsIn(at('prefix') ?? '')) };
    return [{ ...common, ...prefixes, kind: 'import', resource, type: literalText(at('type')), key: name }];
  });
}

export function phpEntries(code: Syntax.SourceFile | Syntax.Method, script: Script): RouteEntry[] {
  const statements = code.kind === 'SourceFile' ? code.statements : [];
  const returned = statements.find((statement) => statement.kind === 'Return')?.value;
  const array = calledName(returned) === 'config' ? argumentOf(returned as Syntax.Call, 0) : returned;
  return array?.kind === 'ArrayLiteral' ? arrayEntries(array, script) : new RouteCalls(script).read(code);
}

// The calls with which providers and `bootstrap/app.php` tell Laravel where things are, with their arguments worked out.
// `$this->loadViewsFrom(__DIR__ . '/../views', 'shop')` gives the method `loadviewsfrom` with a folder and a namespace.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  calledName,
  classNodeOf,
  derived,
  type Literal,
  type LiteralContext,
  literalOf,
  type Location,
  methodNodeOf,
  propertyDefaultOf,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { serviceProviders } from '../providers.js';
import { pathValue } from './paths.js';

const SETUP_METHODS = new Set(
  `loadViewsFrom addNamespace prependNamespace replaceNamespace addLocation prependLocation addExtension
  component components addComponent componentNamespace anonymousComponentPath anonymousComponentNamespace loadViewComponentsAs
  loadTranslationsFrom loadJsonTranslationsFrom addJsonPath mergeConfigFrom replaceConfigRecursivelyFrom
  aliasMiddleware middlewareGroup extend extendImplicit extendDependent`
    .toLowerCase()
    .split(/\s+/),
);

/** Variables and methods that stand for each other end here. */
const MAX_DEPTH = 8;

export interface SetupCall {
  /** In lower case. */
  readonly method: string;
  /** The source of what it is called on, such as `View` or `$this->app['view']`. */
  readonly receiver: string;
  /** By position. What cannot be known is undefined. */
  readonly values: readonly Literal[];
  /** Of the first argument. */
  readonly location: Location;
}

interface Script {
  readonly reflector: Reflector;
  readonly root: string;
  readonly path: string;
  readonly class?: ReflectedClass;
}

export class SetupCalls {
  constructor(private readonly root: string) {}

  /** The calls of these methods, whose names are in lower case. */
  of(reflector: Reflector, ...methods: string[]): SetupCall[] {
    return this.#all(reflector).filter(({ method }) => methods.includes(method));
  }

  readonly #all = derived(
    (reflector): readonly SetupCall[] => {
      const path = join(this.root, 'bootstrap/app.php');
      const file = reflector.declaringFile(path)?.file;
      return [
        ...(file ? callsIn(file, file.source, { reflector, root: this.root, path }) : []),
        ...serviceProviders(reflector).flatMap((provider) => this.#ofProvider(reflector, provider)),
      ];
    },
    { fallback: [], isSame: isDeepStrictEqual },
  );

  readonly #ofProvider = derived(
    (reflector, provider: ReflectedClass): readonly SetupCall[] => {
      const found = classNodeOf(reflector, provider);
      const script = { reflector, root: this.root, path: provider.declaration.path, class: provider };
      return (found?.node.members ?? []).flatMap((member) => callsIn(member, found?.source.file.source ?? '', script));
    },
    { fallback: [], isSame: isDeepStrictEqual },
  );
}

function callsIn(body: Syntax.Node, source: string, script: Script): SetupCall[] {
  const calls: SetupCall[] = [];
  walk(body, (node) => {
    if ((node.kind !== 'MethodCall' && node.kind !== 'StaticCall') || !SETUP_METHODS.has(calledName(node))) return;
    const receiver = node.kind === 'MethodCall' ? node.object : node.class;
    const { items } = node.arguments;
    calls.push({
      method: calledName(node),
      receiver: source.slice(receiver.start, receiver.end),
      values: items.map(({ value }) => valueIn(body, value, script)),
      location: { path: script.path, offset: (items[0] ?? node).start + 1 },
    });
  });
  return calls;
}

/** Beyond literals, it follows paths, variables that `body` sets once, and the class's own properties and getters. */
export function valueIn(body: Syntax.Node, value: Syntax.Node | undefined, script: Script, depth = 0): Literal {
  const { reflector, class: own } = script;
  const other = (node: Syntax.Node): Literal => {
    if (depth > MAX_DEPTH) return undefined;
    if (node.kind === 'Variable') return valueIn(body, onlyValueOf(body, node.name), script, depth + 1);
    const member = own && ownMemberName(node);
    if (!own || !member) return pathValue(node, script.root, context);
    if (node.kind === 'PropertyFetch') return propertyDefaultOf(reflector, own, member);
    const method = methodNodeOf(reflector, reflector.members.find(own, 'method', member));
    const [returned, another] = method ? returnedBy(method.node) : [];
    if (!method || another) return undefined;
    return valueIn(method.node, returned, { ...script, path: method.source.path }, depth + 1);
  };
  const context: LiteralContext = { reflector, class: own, path: script.path, other };
  return literalOf(value, context);
}

function ownMemberName(node: Syntax.Node): string | undefined {
  if (node.kind !== 'PropertyFetch' && node.kind !== 'MethodCall') return undefined;
  const isOwn = node.object.kind === 'Variable' && node.object.name === 'this';
  return isOwn && node.name.kind === 'Identifier' ? node.name.name : undefined;
}

function onlyValueOf(body: Syntax.Node, variable: string): Syntax.Node | undefined {
  const values: (Syntax.Node | undefined)[] = [];
  walk(body, (node) => {
    if (node.kind !== 'Assignment' && node.kind !== 'CompoundAssignment') return;
    if (node.target.kind === 'Variable' && node.target.name === variable)
      values.push(node.kind === 'Assignment' ? node.value : undefined);
  });
  return values.length === 1 ? values[0] : undefined;
}

// The calls with which providers and `bootstrap/app.php` tell Laravel about things, with their arguments worked out.
// `$this->loadViewsFrom(__DIR__ . '/../views', 'shop')` gives the method `loadviewsfrom` with a folder and a namespace.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  calledName,
  classNodeOf,
  derived,
  type Literal,
  type Location,
  type ReflectedClass,
  type Reflector,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { serviceProviders } from '../providers.js';
import { type Script, valueIn } from './values.js';

const SETUP_METHODS = new Set(
  `loadViewsFrom addNamespace prependNamespace replaceNamespace addLocation prependLocation addExtension
  component components addComponent componentNamespace anonymousComponentPath anonymousComponentNamespace
  loadViewComponentsAs
  loadTranslationsFrom loadJsonTranslationsFrom addJsonPath mergeConfigFrom replaceConfigRecursivelyFrom
  aliasMiddleware middlewareGroup pushMiddlewareToGroup prependMiddlewareToGroup group appendToGroup prependToGroup
  for extend extendImplicit extendDependent
  bind bindIf singleton singletonIf scoped scopedIf instance alias`
    .toLowerCase()
    .split(/\s+/),
);

/** Enough to tell `View` from `Lang`, where the receiver is a long chain. */
const MAX_RECEIVER_BYTES = 80;

export interface SetupCall {
  /** In lower case. */
  readonly method: string;
  /** The start of what it is called on, such as `$this->app['view']`; for a class, its full name. */
  readonly receiver: string;
  /** By position. What cannot be known is undefined. */
  readonly values: readonly Literal[];
  /** Of each argument, past its quote. */
  readonly locations: readonly Location[];
}

export class SetupCalls {
  constructor(private readonly root: string) {}

  /** The calls of these methods, whose names are in lower case. The application's come before its packages'. */
  of(reflector: Reflector, ...methods: string[]): SetupCall[] {
    return this.#all(reflector).filter(({ method }) => methods.includes(method));
  }

  readonly #all = derived(
    (reflector): readonly SetupCall[] => {
      const path = join(this.root, 'bootstrap/app.php');
      const file = reflector.declaringFile(path)?.file;
      const rank = ({ declaration }: ReflectedClass): number => Number(reflector.isLibrary(declaration.path));
      return [
        ...(file ? callsIn(file, file.source, { reflector, root: this.root, path }) : []),
        ...serviceProviders(reflector)
          .toSorted((a, b) => rank(a) - rank(b))
          .flatMap((provider) => this.#ofProvider(reflector, provider)),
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

export function callsIn(body: Syntax.Node, source: string, script: Script, methods = SETUP_METHODS): SetupCall[] {
  const calls: SetupCall[] = [];
  walk(body, (node) => {
    if ((node.kind !== 'MethodCall' && node.kind !== 'StaticCall') || !methods.has(calledName(node))) return;
    const receiver = node.kind === 'MethodCall' ? node.object : node.class;
    const receiverEnd = Math.min(receiver.end, receiver.start + MAX_RECEIVER_BYTES);
    const { items } = node.arguments;
    calls.push({
      method: calledName(node),
      receiver: receiver.kind === 'Name' ? receiver.resolved : source.slice(receiver.start, receiverEnd),
      values: items.map(({ value }) => valueIn(body, value, script)),
      locations: items.map(({ value }) => locationOf(script.path, value)),
    });
  });
  return calls;
}

/** A string is found by its first letter, and not by its quote. */
export function locationOf(path: string, node: Syntax.Node): Location {
  return { path, offset: node.start + Number(node.kind === 'StringLiteral') };
}

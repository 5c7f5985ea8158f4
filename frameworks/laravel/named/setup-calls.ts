// The calls with which providers and `bootstrap/app.php` tell Laravel about things, with their arguments worked out.
// `$this->loadViewsFrom(__DIR__ . '/../views', 'shop')` gives the method `loadviewsfrom` with a folder and a namespace.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  calledName,
  classNodeOf,
  derived,
  type Literal,
  literalMap,
  type Location,
  type ReflectedClass,
  type Reflector,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { serviceProviders } from '../providers.js';
import { callsOfPackageTools } from './package-tools.js';
import { type Script, type SetupCall, valueIn } from './values.js';

export const CONFIG_METHODS = new Set(['mergeconfigfrom', 'replaceconfigrecursivelyfrom']);

export const SETUP_METHODS = new Set(
  `loadViewsFrom addNamespace prependNamespace replaceNamespace addLocation prependLocation addExtension
  component components addComponent componentNamespace anonymousComponentPath anonymousComponentNamespace
  loadViewComponentsAs
  loadTranslationsFrom loadJsonTranslationsFrom addJsonPath
  aliasMiddleware middlewareGroup pushMiddlewareToGroup prependMiddlewareToGroup group appendToGroup prependToGroup
  for extend extendImplicit extendDependent
  bind bindIf singleton singletonIf scoped scopedIf instance alias`
    .toLowerCase()
    .split(/\s+/),
);

/** Enough to tell `View` from `Lang`, where the receiver is a long chain. */
const MAX_RECEIVER_BYTES = 80;
/** A longer loop is read once, with unknown values. */
const MAX_ROUNDS = 200;

export type { SetupCall };

export class SetupCalls {
  /** Finding the packages' config files takes such calls too, and those go without `configured`. */
  constructor(
    private readonly root: string,
    private readonly methods: ReadonlySet<string>,
    private readonly configured?: (reflector: Reflector, key: string) => Literal,
  ) {}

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
        ...(file ? callsIn(file, file.source, this.#scriptAt(reflector, path), this.methods) : []),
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
      if (!found) return [];
      const script = { ...this.#scriptAt(reflector, provider.declaration.path), class: provider };
      return [
        ...found.node.members.flatMap((member) => callsIn(member, found.source.file.source, script, this.methods)),
        ...callsOfPackageTools(found.node, script).filter(({ method }) => this.methods.has(method)),
      ];
    },
    { fallback: [], isSame: isDeepStrictEqual },
  );

  #scriptAt(reflector: Reflector, path: string): Script {
    return { reflector, root: this.root, path, configured: (key) => this.configured?.(reflector, key) };
  }
}

/** A call in a loop over a known array is listed once for each item. */
export function callsIn(body: Syntax.Node, source: string, outer: Script, methods: ReadonlySet<string>): SetupCall[] {
  const calls: SetupCall[] = [];
  const isSought = (node: Syntax.Node): node is Syntax.MethodCall | Syntax.StaticCall =>
    (node.kind === 'MethodCall' || node.kind === 'StaticCall') && methods.has(calledName(node));
  const collect = (code: Syntax.Node, script: Script): void =>
    walk(code, (node) => {
      if (isSought(node)) calls.push(setupCallOf(node, source, (value) => valueIn(body, value, script), script.path));
      if (node.kind !== 'Foreach' || !contains(node.body, isSought)) return true;
      const rounds = roundsOf(node, valueIn(body, node.subject, script), script);
      for (const round of rounds ?? []) collect(node.body, round);
      return rounds === undefined;
    });
  collect(body, outer);
  return calls;
}

function setupCallOf(
  call: Syntax.MethodCall | Syntax.StaticCall,
  source: string,
  valueOf: (node: Syntax.Node) => Literal,
  path: string,
): SetupCall {
  const receiver = call.kind === 'MethodCall' ? call.object : call.class;
  const receiverEnd = Math.min(receiver.end, receiver.start + MAX_RECEIVER_BYTES);
  const { items } = call.arguments;
  return {
    method: calledName(call),
    receiver: receiver.kind === 'Name' ? receiver.resolved : source.slice(receiver.start, receiverEnd),
    values: items.map(({ value }) => valueOf(value)),
    locations: items.map(({ value }) => locationOf(path, value)),
    labels: items.flatMap(({ label }) => label?.name ?? []),
  };
}

function contains(code: Syntax.Node, isSought: (node: Syntax.Node) => boolean): boolean {
  let isFound = false;
  walk(code, (node) => !(isFound ||= isSought(node)));
  return isFound;
}

/** Undefined where the items are not known. An empty array may be one that code fills. */
function roundsOf({ key, value }: Syntax.Foreach, subject: Literal, script: Script): Script[] | undefined {
  const items = [...literalMap(subject)];
  const isNested = script.variables !== undefined;
  if (items.length === 0 || items.length > MAX_ROUNDS || isNested || value.kind !== 'Variable') return undefined;
  return items.map(([itemKey, item]) => {
    const variables = new Map([[value.name, item]]);
    if (key?.kind === 'Variable') variables.set(key.name, itemKey);
    return { ...script, variables };
  });
}

/** A string is found by its first letter, and not by its quote. */
export function locationOf(path: string, node: Syntax.Node): Location {
  return { path, offset: node.start + Number(node.kind === 'StringLiteral') };
}

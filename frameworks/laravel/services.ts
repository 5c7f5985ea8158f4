// The container: bound names, facades, macros and the helpers that lead to them.
import {
  type CallSite,
  type ClassType,
  classType,
  classTypesOf,
  derived,
  docblockOf,
  literalList,
  literalMap,
  literalOf,
  literalText,
  lowerAscii,
  methodNodeOf,
  nullable,
  type ProvidedMember,
  type ReflectedClass,
  type Reflector,
  resolveName,
  returnedBy,
  stringValue,
  tagsOf,
  type Type,
  walk,
} from '../../daemon/api/index.js';
import { argumentType, byWords, extendsClass, namedInstance } from '../classes.js';
import type { Config } from './config.js';
import { asksForUser, guardNamedIn, type Guards } from './guards.js';
import { APPLICATION, FACADE, FACADES, isFrameworks } from './names.js';
import { registrations, type Written } from './providers.js';

const MAX_ALIAS_DEPTH = 5;
const RESPONSE_FACTORY = 'Illuminate\\Contracts\\Routing\\ResponseFactory';

/** What these give when they are called with no arguments. */
const HELPERS = byWords({
  app: 'app',
  auth: 'auth',
  cache: 'cache',
  config: 'config',
  cookie: 'cookie',
  logger: 'log',
  redirect: 'redirect',
  request: 'request',
  response: RESPONSE_FACTORY,
  session: 'session',
  url: 'url',
  validator: 'validator',
  view: 'view',
});

/** From `Application::registerCoreContainerAliases`, where each name's first class is the real one. */
const coreAliases = derived(
  (reflector, application: ReflectedClass): ReadonlyMap<string, string> => {
    const aliases = new Map<string, string>();
    const method = methodNodeOf(
      reflector,
      reflector.members.find(application, 'method', 'registerCoreContainerAliases'),
    );
    walk(method?.node ?? { kind: 'Missing', start: 0, end: 0 }, (node) => {
      if (node.kind !== 'ArrayLiteral') return true;
      for (const [name, classes] of literalMap(literalOf(node, { class: application })))
        aliases.set(String(name), literalList(classes)[0] ?? '');
      return false;
    });
    return aliases;
  },
  { fallback: new Map() },
);

export function isContainer(type: Type): boolean {
  return (
    type.kind === 'class' &&
    /^Illuminate\\(?:Contracts\\)?(?:Container\\Container|Foundation\\Application)$/.test(type.name)
  );
}

export class Services {
  constructor(
    private readonly config: Config,
    private readonly guards: Guards,
  ) {}

  /** What the container gives for a name. A class or interface stands for itself, whatever is bound to it. */
  resolve(reflector: Reflector, name: string, depth = 0): Type | undefined {
    const application = reflector.findClass(APPLICATION);
    const core = application && coreAliases(reflector, application).get(name);
    const declared = core ?? (/[A-Z]/.test(name) ? reflector.findClass(name)?.name : undefined);
    if (declared) return classType(declared);
    const binding = registrations(reflector).findLast((one) => one.kind === 'binding' && one.name === name);
    const value = binding && typeOf(reflector, binding.value);
    const alias = stringValue(value);
    if (alias !== undefined) return depth < MAX_ALIAS_DEPTH ? this.resolve(reflector, alias, depth + 1) : undefined;
    const made = value?.kind === 'callable' ? value.signature?.returns : value;
    return made && classTypesOf(made).length > 0 ? made : undefined;
  }

  /** For a class or a bound name that is given as a value. */
  made(reflector: Reflector, wanted: Type): Type | undefined {
    const bound = stringValue(wanted);
    return namedInstance(wanted) ?? (bound === undefined ? undefined : this.resolve(reflector, bound));
  }

  /** What a facade passes its calls on to. */
  rootsOf(facade: ReflectedClass, reflector: Reflector): readonly ClassType[] {
    return facade.name !== FACADE && extendsClass(facade, FACADE) ? this.#roots(reflector, facade) : [];
  }

  /** A binding's closure may use the facade itself, and then finds no root. */
  readonly #roots = derived(
    (reflector, facade: ReflectedClass): readonly ClassType[] => {
      const accessor = methodNodeOf(reflector, reflector.members.find(facade, 'method', 'getFacadeAccessor'));
      const name = literalText(literalOf(accessor && returnedBy(accessor.node)[0], { reflector, class: facade }));
      const root = name === undefined ? undefined : this.resolve(reflector, name);
      const seen = tagsOf(docblockOf(facade.declaration), 'reference').flatMap((tag) =>
        tag.class && !tag.member ? classType(resolveName(facade.declaration.scope, 'class', tag.class.name)) : [],
      );
      return [...(root ? classTypesOf(root) : []), ...seen];
    },
    { fallback: [] },
  );

  /** `\Cache` and the like, in an application. */
  aliasedClass(name: string, reflector: Reflector): string | undefined {
    if (!/^[A-Z]/.test(name) || !this.config.isApplication(reflector)) return undefined;
    const listed = literalText(literalMap(this.config.value(reflector, 'app.aliases')).get(name));
    if (listed) return listed;
    return reflector.findClass(
      /^(?:Str|Arr|Js|Number)$/.test(name) ? `Illuminate\\Support\\${name}` : `${FACADES}\\${name}`,
    )?.name;
  }

  readonly macrosOf = derived(
    (reflector, reflected: ReflectedClass): readonly ProvidedMember[] => this.#findMacros(reflected, reflector),
    { fallback: [] },
  );

  #findMacros(reflected: ReflectedClass, reflector: Reflector): ProvidedMember[] {
    const takesMacros = [...reflected.lineage].some(
      (one) => isFrameworks(one) && one.declaration.methods.some(({ name }) => name === 'macro' || name === 'hasMacro'),
    );
    if (!takesMacros && reflected.name !== RESPONSE_FACTORY) return [];
    const isOurs = (name: string | undefined): boolean => {
      const target = name === undefined ? undefined : reflector.findClass(name);
      return (
        target !== undefined &&
        (reflected.lineage.has(target) || this.rootsOf(target, reflector).some((root) => root.name === reflected.name))
      );
    };
    const macro = (name: string, location: ProvidedMember['location'], closure: () => Type): ProvidedMember => ({
      kind: 'method',
      name,
      location,
      get signature() {
        return reflector.signatureOfCallable(closure());
      },
    });
    return registrations(reflector)
      .filter(({ kind, target }) => kind !== 'binding' && isOurs(target))
      .flatMap(({ kind, name, value }) => {
        if (kind === 'macro')
          return macro(name, { path: value.path, offset: value.start }, () => typeOf(reflector, value));
        // Laravel takes the mixin's real methods. Its `@mixin` tag usually leads back to the class that gets them.
        return classTypesOf(typeOf(reflector, value))
          .flatMap((mixin) => reflector.findClass(mixin.name) ?? [])
          .flatMap((mixin) => reflector.members.all(mixin, 'method'))
          .filter((method) => method.declaration && method.visibility !== 'private' && !method.name.startsWith('__'))
          .map((method) => macro(method.name, method, () => reflector.code.methodReturnType(method)));
      });
  }

  returnType(call: CallSite, reflector: Reflector): Type | undefined {
    const { function: helper, method } = call.callee ?? {};
    const name = lowerAscii(call.name ?? '');
    const first = argumentType(call, 0);
    const isHelper =
      helper !== undefined && /[/\\](?:Illuminate|illuminate|laravel)[/\\].*helpers\.php$/.test(helper.path);
    if (!isHelper && !(method && isFrameworks(method.member.owner))) return undefined;
    const owner = method?.member.host.name ?? '';
    const isMaking = isHelper
      ? name === 'app' || name === 'resolve'
      : /^(?:make|makewith|get)$/.test(name) && /\\(?:Container|Application|App)$/.test(owner);
    if (isMaking && first) return this.made(reflector, first);
    if (isHelper) {
      const bound = call.arguments.length === 0 ? HELPERS.get(name) : undefined;
      return bound === undefined ? undefined : this.resolve(reflector, bound);
    }
    const guard = asksForUser(call) ? guardNamedIn(call) : null;
    const model = guard === null ? undefined : this.guards.modelOf(reflector, guard);
    return model && nullable(model);
  }
}

function typeOf(reflector: Reflector, written: Written): Type {
  return reflector.code.typeAt(written.path, written);
}

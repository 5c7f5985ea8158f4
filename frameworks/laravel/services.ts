// What the container gives for a name: `app('cache')` is a `CacheManager`, and a contract is the class that is bound to it.
import {
  type ClassType,
  classType,
  classTypesOf,
  derived,
  literalList,
  literalMap,
  literalOf,
  methodNodeOf,
  type ReflectedClass,
  type Reflector,
  STRING,
  stringValue,
  type Type,
  walk,
} from '../../daemon/api/index.js';
import { textInAttribute } from '../classes.js';
import { APPLICATION, illuminate } from './names.js';
import { registrations, writtenType } from './providers.js';

const MAX_ALIAS_DEPTH = 5;

/** The classes of contracts that a factory makes, so that no binding names them. */
const MADE_BY_FACTORIES = new Map(
  Object.entries({
    'Auth/StatefulGuard': 'Auth/SessionGuard',
    'Auth/PasswordBroker': 'Auth/Passwords/PasswordBroker',
    'Cache/Lock': 'Cache/Lock',
    'Filesystem/Cloud': 'Filesystem/FilesystemAdapter',
    'Filesystem/Filesystem': 'Filesystem/FilesystemAdapter',
    'Pagination/CursorPaginator': 'Pagination/CursorPaginator',
    'Pagination/LengthAwarePaginator': 'Pagination/LengthAwarePaginator',
    'Pagination/Paginator': 'Pagination/Paginator',
    'Validation/Validator': 'Validation/Validator',
    'View/View': 'View/View',
  }).map(([contract, made]) => [illuminate(`Contracts/${contract}`), illuminate(made)]),
);

/** From `Application::registerCoreContainerAliases`. Each name, and each of its classes, stands for the first of those. */
const coreAliases = derived(
  (reflector): ReadonlyMap<string, string> => {
    const aliases = new Map<string, string>();
    const application = reflector.findClass(APPLICATION);
    const member = application && reflector.members.find(application, 'method', 'registerCoreContainerAliases');
    const method = methodNodeOf(reflector, member);
    if (!method) return aliases;
    walk(method.node, (node) => {
      if (node.kind !== 'ArrayLiteral') return true;
      for (const [name, listed] of literalMap(literalOf(node, { class: application }))) {
        const [real = '', ...others] = literalList(listed);
        const contracts = others.filter((other) => reflector.findClass(other)?.isInterface);
        for (const alias of [String(name), ...contracts]) aliases.set(alias, MADE_BY_FACTORIES.get(real) ?? real);
      }
      return false;
    });
    return aliases;
  },
  { fallback: new Map() },
);

/** The one class that is bound to an interface or an abstract class. Where there are several, the name stands for itself. */
const boundTo = derived(
  (reflector, contract: ReflectedClass): string | undefined => {
    const core = coreAliases(reflector).get(contract.name) ?? MADE_BY_FACTORIES.get(contract.name);
    if (core) return reflector.findClass(core)?.name;
    const all = registrations(reflector).filter(({ kind, name }) => kind === 'binding' && name === contract.name);
    // An application's binding replaces a package's.
    const own = all.filter(({ value }) => !reflector.isLibrary(value.path));
    const bindings = own.length > 0 ? own : all;
    const marked = textInAttribute(reflector, contract, illuminate('Container/Attributes/Bind'));
    const names = new Set(bindings.length > 0 ? bindings.map(({ className }) => className) : [marked]);
    const [name] = names;
    return name && names.size === 1 && reflector.findClass(name)?.isA(contract.name) ? name : undefined;
  },
  { fallback: undefined },
);

export function isContainer(type: Type): boolean {
  return (
    type.kind === 'class' &&
    /^Illuminate\\(?:Contracts\\)?(?:Container\\Container|Foundation\\Application)$/.test(type.name)
  );
}

export class Services {
  /** What the container gives for a class's name or a bound one. */
  resolve(reflector: Reflector, name: string, depth = 0): Type | undefined {
    const core = coreAliases(reflector).get(name);
    if (core) return classType(core);
    if (/^(?:env|path(?:\.\w+)?)$/.test(name)) return STRING;
    const declared = /[A-Z]/.test(name) ? reflector.findClass(name) : undefined;
    if (declared) {
      const isAbstract = declared.isInterface || declared.declaration.isAbstract;
      return classType((isAbstract ? boundTo(reflector, declared) : undefined) ?? declared.name);
    }
    const binding = registrations(reflector).findLast((found) => found.kind === 'binding' && found.name === name);
    if (!binding || depth === MAX_ALIAS_DEPTH) return undefined;
    if (binding.className) return this.resolve(reflector, binding.className, depth + 1);
    const value = writtenType(reflector, binding.value);
    const alias = stringValue(value);
    if (alias !== undefined) return this.resolve(reflector, alias, depth + 1);
    const made = value.kind === 'callable' ? value.signature?.returns : value;
    return made && classTypesOf(made).length > 0 ? made : undefined;
  }

  /** For a class or a bound name that is given as a value. */
  made(reflector: Reflector, wanted: Type): Type | undefined {
    const name = stringValue(wanted);
    return (
      (name === undefined ? undefined : this.resolve(reflector, name)) ??
      (wanted.kind === 'string' ? wanted.classOf : undefined)
    );
  }

  /** A value of one of Laravel's contracts also has the methods of the class that Laravel binds to it. */
  mixinsOf(type: ClassType, reflected: ReflectedClass, reflector: Reflector): ClassType[] {
    const name = reflected.name.startsWith('Illuminate\\Contracts\\') ? boundTo(reflector, reflected) : undefined;
    return name ? [classType(name, type.args)] : [];
  }
}

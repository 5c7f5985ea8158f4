// What an application and its packages register while they boot: the container's bindings, macros, and the like.
// `$this->app->singleton('clock', fn () => new Clock)` and `Str::macro('shout', fn () => …)` are each one registration.
import { isDeepStrictEqual } from 'node:util';
import {
  argumentOf,
  calledName,
  derived,
  literalMap,
  literalOf,
  literalText,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  type Type,
  walk,
} from '../../daemon/api/index.js';
import { byWords, descendantsOf, extendsClass } from '../classes.js';
import { SERVICE_PROVIDER } from './names.js';

/** Trees are large, so only where a value stands is kept. */
export interface Written {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface Registration {
  /** A `relation` is by `resolveRelationUsing()`, and a `parameter` by `Route::model()` or `Route::bind()`. */
  readonly kind: 'binding' | 'macro' | 'mixin' | 'relation' | 'parameter';
  readonly name: string;
  /** The class or facade that gets it, or the object that does. */
  readonly target?: string | Written;
  readonly value: Written;
  /** The class that the value names or makes, where the text alone shows that. */
  readonly className?: string;
}

const KINDS = byWords<Registration['kind']>({
  'bind bindIf singleton singletonIf scoped scopedIf instance alias': 'binding',
  macro: 'macro',
  mixin: 'mixin',
  resolveRelationUsing: 'relation',
});

/** These mention macros in many files, and register none outside a service provider. */
const WITHOUT_MACROS = /[/\\](?:nesbot|Carbon|twig|Twig|symfony|Symfony|[tT]ests)[/\\]/;
const IN_FRAMEWORK = /[/\\][Ii]lluminate[/\\]/;

/** These bind the kernels and the exception handler. */
const BOOTS = /[/\\](?:bootstrap[/\\]app|ApplicationBuilder)\.php$/;

const MAX_PROVIDERS = 1000;

/** The application's, and those of its packages. */
export const serviceProviders = derived(
  (reflector): readonly ReflectedClass[] =>
    reflector.findClass(SERVICE_PROVIDER) ? descendantsOf(reflector, SERVICE_PROVIDER, MAX_PROVIDERS) : [],
  { fallback: [] },
);

export function writtenType(reflector: Reflector, written: Written): Type {
  return reflector.code.typeAt(written.path, written);
}

/** For `new Clock`, `app(Clock::class)`, and a closure that returns one of those. */
function classMadeBy(value: Syntax.Node | undefined): string | undefined {
  if (value?.kind === 'New') return value.class.kind === 'Name' ? value.class.resolved : undefined;
  if (value?.kind === 'ClassConstantFetch') return literalText(literalOf(value));
  if (value?.kind === 'FunctionCall' || value?.kind === 'MethodCall')
    return /^(?:app|make|resolve)$/.test(calledName(value)) ? classMadeBy(argumentOf(value, 0)) : undefined;
  if (value?.kind !== 'Closure' && value?.kind !== 'ArrowFunction') return undefined;
  const names = new Set(returnedBy(value).map((returned) => classMadeBy(assignedTo(returned, value) ?? returned)));
  return names.size === 1 ? [...names][0] : undefined;
}

/** The value of a variable that the function assigns just once. */
function assignedTo(variable: Syntax.Node, within: Syntax.Node): Syntax.Node | undefined {
  if (variable.kind !== 'Variable') return undefined;
  const values: Syntax.Node[] = [];
  walk(within, (node) => {
    if (node.kind === 'Assignment' && node.target.kind === 'Variable' && node.target.name === variable.name)
      values.push(node.value);
  });
  return values.length === 1 ? values[0] : undefined;
}

const registeredIn = derived(
  (reflector, path: string): readonly Registration[] => {
    const source = reflector.declaringFile(path);
    const found: Registration[] = [];
    let owner: ReflectedClass | undefined;
    const written = ({ start, end }: Syntax.Node): Written => ({ path, start, end });
    const text = (value: Syntax.Node | undefined): string | undefined =>
      literalText(literalOf(value, { class: owner, reflector }));
    const targetOf = (call: Syntax.MethodCall | Syntax.StaticCall): Registration['target'] => {
      if (call.kind === 'MethodCall') return written(call.object);
      if (call.class.kind !== 'Name') return undefined;
      return /^(?:self|static)$/.test(call.class.resolved) ? owner?.name : call.class.resolved;
    };
    const readCall = (call: Syntax.MethodCall | Syntax.StaticCall): void => {
      const method = calledName(call);
      const isOnRoute =
        call.kind === 'StaticCall' && call.class.kind === 'Name' && /\bRoute$/.test(call.class.resolved);
      const kind = isOnRoute && /^(?:model|bind)$/.test(method) ? 'parameter' : KINDS.get(method);
      // What a test binds is not what the application gets.
      if (!kind || (kind === 'binding' && !extendsClass(owner, SERVICE_PROVIDER) && !BOOTS.test(path))) return;
      const [first, second] = [argumentOf(call, 0), argumentOf(call, 1)];
      const isValueFirst = method === 'alias' || method === 'mixin';
      const [name, value] = [
        kind === 'mixin' ? '' : text(isValueFirst ? second : first),
        isValueFirst ? first : second,
      ];
      if (name !== undefined && value)
        found.push({ kind, name, target: targetOf(call), value: written(value), className: classMadeBy(value) });
    };
    const readProperty = ({ name, default: value }: Syntax.PropertyGroup['items'][number]): void => {
      if (!value || !/^(?:bindings|singletons)$/.test(name.name) || !extendsClass(owner, SERVICE_PROVIDER)) return;
      for (const [key, bound] of literalMap(literalOf(value)))
        found.push({ kind: 'binding', name: String(key), value: written(value), className: literalText(bound) });
    };
    if (!source) return found;
    walk(source.file, (node) => {
      if (node.kind === 'ClassLike') owner ??= reflector.classOfNode(node, source);
      if (node.kind === 'MethodCall' || node.kind === 'StaticCall') readCall(node);
      if (node.kind === 'PropertyGroup') node.items.forEach(readProperty);
    });
    return found;
  },
  { fallback: [], isSame: isDeepStrictEqual },
);

/** The service providers, and any other file that may add a macro. Packages come first, since they boot first. */
function registeringFiles(reflector: Reflector): string[] {
  if (!reflector.findClass('Illuminate\\Support\\Traits\\Macroable')) return [];
  const isOwn = (path: string): boolean => !reflector.isLibrary(path);
  const mayAddMacros = (path: string): boolean =>
    !IN_FRAMEWORK.test(path) && (isOwn(path) || !WITHOUT_MACROS.test(path));
  const paths = new Set([
    ...serviceProviders(reflector).map(({ declaration }) => declaration.path),
    ...reflector.filesMentioning('singleton Kernel ExceptionHandler').filter((path) => BOOTS.test(path)),
    ...reflector.filesMentioning('macro').filter(mayAddMacros),
    ...['mixin new', 'resolveRelationUsing', 'Route bind'].flatMap((words) =>
      reflector.filesMentioning(words).filter(isOwn),
    ),
  ]);
  return [...paths].toSorted((a, b) => Number(isOwn(a)) - Number(isOwn(b)));
}

export const registrations = derived(
  (reflector): readonly Registration[] => registeringFiles(reflector).flatMap((path) => registeredIn(reflector, path)),
  { fallback: [], isSame: isDeepStrictEqual },
);

import type { CallSite, ClassType, ReflectedClass, Reflector, Signature, Type } from '../daemon/api/index.js';
import { classTypesOf, lowerAscii } from '../daemon/api/index.js';

const MAX_PARENTS = 50;

const namesOfParents = memoised((reflected: ReflectedClass): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  for (
    let depth = 0, one: ReflectedClass | undefined = reflected;
    one && depth < MAX_PARENTS;
    depth++, one = one.parent
  )
    names.add(one.name).add(one.declaration.parent);
  return names;
});

/** By its parents alone. Unlike `isA`, this never looks for the framework in a project that lacks it. */
export function extendsClass(reflected: ReflectedClass | undefined, name: string): boolean {
  return reflected !== undefined && namesOfParents(reflected).has(name);
}

/** The first class of a type that is or extends the named one. */
export function subclassIn(
  reflector: Reflector,
  type: Type | undefined,
  name: string,
): { type: ClassType; class: ReflectedClass } | undefined {
  for (const candidate of type ? classTypesOf(type) : []) {
    const reflected = reflector.findClass(candidate.name);
    if (reflected && extendsClass(reflected, name)) return { type: candidate, class: reflected };
  }
  return undefined;
}

/** Worked out once for each object. A reflector, and each class that it gives, lasts for one request. */
export function memoised<Key extends object, Rest extends unknown[], Value>(
  derive: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const values = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    if (!values.has(key)) values.set(key, derive(key, ...rest));
    return values.get(key) as Value;
  };
}

/** Given by its place or by its name. */
export function argumentType(
  { arguments: args }: Pick<CallSite, 'arguments'>,
  position: number,
  name?: string,
): Type | undefined {
  const placed = args[position];
  return (
    placed && placed.label === undefined ? placed : args.find(({ label }) => label !== undefined && label === name)
  )?.type;
}

/** The class that `X::class` or a `class-string<X>` names. */
export function namedInstance(type: Type | undefined): ClassType | undefined {
  return type?.kind === 'string' && type.classOf?.kind === 'class' ? type.classOf : undefined;
}

export function returning(signature: Signature, returns: Type): Signature {
  return { ...signature, returns, nativeReturns: undefined, isReturnUndeclared: false };
}

/** Of required parameters, by name. */
export function signatureTaking(parameters: Readonly<Record<string, Type>>, returns: Type): Signature {
  const listed = Object.entries(parameters).map(([name, type]) => ({
    name,
    type,
    optional: false,
    variadic: false,
    byRef: false,
  }));
  return { templates: [], parameters: listed, returns };
}

/** A table from words, each key being several of them with spaces between. The words are in lower case. */
export function byWords<Value>(table: Readonly<Record<string, Value>>): ReadonlyMap<string, Value> {
  return new Map(
    Object.entries(table).flatMap(([words, value]) =>
      words
        .toLowerCase()
        .split(/\s+/)
        .map((word) => [word, value] as const),
    ),
  );
}

export function lowerFirst(name: string): string {
  return lowerAscii(name.slice(0, 1)) + name.slice(1);
}

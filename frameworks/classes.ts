import type { CallSite, ClassType, ReflectedClass, Reflector, Signature, Type } from '../daemon/api/index.js';
import { classTypesOf, findArgument, lowerAscii } from '../daemon/api/index.js';

/** By its parents alone. Unlike `isA`, this never looks for the framework in a project that lacks it. */
export function extendsClass(reflected: ReflectedClass | undefined, name: string): boolean {
  return reflected !== undefined && reflected.parentNames.has(name);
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

/** Given by its place or by its name. */
export function argumentType(
  { arguments: args }: Pick<CallSite, 'arguments'>,
  position: number,
  name?: string,
): Type | undefined {
  return findArgument(args, position, name)?.type;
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

import type { CallSite, ClassType, ReflectedClass, Reflector, Signature, Type } from '../daemon/api/index.js';
import {
  attributesOf,
  classNodeOf,
  classType,
  classTypesOf,
  findArgument,
  literalOf,
  literalText,
  lowerAscii,
} from '../daemon/api/index.js';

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

/** The class as one whose ancestor has these type arguments, whichever templates the class itself declares. */
export function subclassWith(reflector: Reflector, name: string, ancestor: string, args: readonly Type[]): ClassType {
  const reflected = reflector.findClass(name);
  if (!reflected || name === ancestor) return classType(name, args);
  if (reflected.templates.length === 0)
    return reflector.isLibrary(reflected.declaration.path)
      ? classType(name, args)
      : { ...classType(name), hiddenArgs: args };
  const passed = reflector.asAncestor(reflected.ownType, ancestor)?.args ?? [];
  if (passed.length === 0) return { ...classType(name, args.slice(-reflected.templates.length)), hiddenArgs: args };
  const argumentFor = (template: Type & { kind: 'template' }): Type =>
    args[passed.findIndex((arg) => arg.kind === 'template' && arg.name === template.name)] ?? template.bound;
  return classType(name, reflected.templates.map(argumentFor));
}

/** The reverse of `subclassWith`. An ancestor that declares no templates has the arguments of the type itself. */
export function argumentsAs(reflector: Reflector, type: ClassType, ancestor: string): readonly Type[] {
  if (type.hiddenArgs) return type.hiddenArgs;
  const hasOwn = type.args.length > 0 && reflector.findClass(type.name)?.templates.length === 0;
  const declared = hasOwn ? [] : (reflector.asAncestor(type, ancestor)?.args ?? []);
  return declared.length > 0 ? declared : type.args;
}

/** An object of the class, about which more is known than its type shows. */
export function carrying(name: string, ...hiddenArgs: Type[]): ClassType {
  return { ...classType(name), hiddenArgs };
}

/** The class or text that an attribute such as `#[UseFactory(MugMaker::class)]` names, on the class or else its nearest parent. */
export function textInAttribute(
  reflector: Reflector,
  reflected: ReflectedClass,
  attribute: string,
): string | undefined {
  const holder = [...reflected.lineage].find(({ declaration }) => declaration.attributes?.includes(attribute));
  const written = holder && attributesOf(classNodeOf(reflector, holder)?.node, /./);
  const value = written?.find(({ name }) => name.resolved === attribute)?.arguments?.items[0]?.value;
  return literalText(literalOf(value, { reflector, class: holder }));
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

/** The classes below one, the nearest first. The search goes no deeper once it has found `limit` of them. */
export function descendantsOf(reflector: Reflector, name: string, limit = Infinity): ReflectedClass[] {
  const all = new Set(reflector.subtypesOf(name));
  for (const known of all) {
    if (all.size >= limit) break;
    for (const subtype of reflector.subtypesOf(known.name)) all.add(subtype);
  }
  return [...all];
}

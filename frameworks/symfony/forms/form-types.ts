// What a form type declares, with its parents (`getParent()`) and the extensions of each: options and a data class.
import {
  argumentOf,
  derived,
  literalOf,
  literalText,
  type NamedThing,
  type ReflectedClass,
  type Reflector,
  shortName,
  type Syntax,
} from '../../../daemon/api/index.js';
import { argumentValue, callsMadeBy, type Code, itemAt, methodCode, type WrittenCall } from '../written/calls.js';
import { stringsGivenBy, stringsOf } from '../written/strings.js';
import { implementationsOf } from '../written/things.js';

export const FORM = 'Symfony\\Component\\Form';
export const BASE_TYPE = `${FORM}\\Extension\\Core\\Type\\FormType`;
export const TYPE_INTERFACE = `${FORM}\\FormTypeInterface`;
export const EXTENSION_INTERFACE = `${FORM}\\FormTypeExtensionInterface`;

/** A default is shown only if it is this short. */
const MAX_DEFAULT_BYTES = 40;

function classesGivenBy(reflector: Reflector, object: ReflectedClass, method: string): string[] {
  const code = methodCode(reflector, object, reflector.members.find(object, 'method', method));
  return stringsGivenBy(code).map(({ value }) => value.replace(/^\\/, ''));
}

function extendedTypesOf(reflector: Reflector, extension: ReflectedClass): string[] {
  return ['getExtendedTypes', 'getExtendedType'].flatMap((method) => classesGivenBy(reflector, extension, method));
}

const extensionsByType = derived(
  (reflector): ReadonlyMap<string, readonly ReflectedClass[]> => {
    const byType = new Map<string, ReflectedClass[]>();
    for (const extension of implementationsOf(reflector, EXTENSION_INTERFACE))
      for (const type of extension.declaration.isAbstract ? [] : extendedTypesOf(reflector, extension))
        byType.set(type, [...(byType.get(type) ?? []), extension]);
    return byType;
  },
  { fallback: new Map() },
);

/** The type and its parents, the nearest first. An extension counts as a child of the type that it extends. */
export function typeAndParents(reflector: Reflector, type: ReflectedClass): ReflectedClass[] {
  const chain = new Set([type]);
  for (const current of chain) {
    const [parent] = [...classesGivenBy(reflector, current, 'getParent'), ...extendedTypesOf(reflector, current)];
    const named = parent === undefined ? undefined : reflector.findClass(parent);
    // A parent that is not installed, or is computed, still leads to `FormType` in the end.
    const isRoot = current.name.startsWith(`${FORM}\\`);
    const reflected = named ?? (isRoot ? undefined : reflector.findClass(BASE_TYPE));
    if (reflected) chain.add(reflected);
  }
  return [...chain];
}

/** All the classes that build a form of the type. */
export function buildersOf(reflector: Reflector, type: ReflectedClass): ReflectedClass[] {
  const extensions = extensionsByType(reflector);
  return typeAndParents(reflector, type).flatMap((current) => [current, ...(extensions.get(current.name) ?? [])]);
}

/** A closure in `configureOptions()` configures a nested option, or computes a value. */
function resolverCallsOf(reflector: Reflector, builder: ReflectedClass): WrittenCall[] {
  return callsMadeBy(reflector, builder, 'configureOptions').filter(({ isInClosure }) => !isInClosure);
}

/** Where a call gives an option its default. */
function defaultIn(call: WrittenCall, option: string): Syntax.Node | undefined {
  if (call.name === 'setdefaults') return itemAt(argumentOf(call.node, 0, 'defaults'), option);
  const isSet = call.name === 'setdefault' && argumentValue(call, 0, 'option') === option;
  return isSet ? argumentOf(call.node, 1, 'value') : undefined;
}

function shortText(node: Syntax.Node | undefined, { reflector, path }: Code): string {
  const text = node && reflector.declaringFile(path)?.file.source.slice(node.start, node.end);
  return text && text.length <= MAX_DEFAULT_BYTES && !text.includes('\n') ? ` = ${text}` : '';
}

const optionsDeclaredBy = derived(
  (reflector, builder: ReflectedClass): NamedThing[] =>
    resolverCallsOf(reflector, builder)
      .filter(({ name }) => /^(?:setdefaults?|setrequired|setdefined|setoptions|define)$/.test(name))
      .flatMap((call) => {
        const names = call.node.arguments?.items[0]?.value;
        return stringsOf(names, call.code, call.name === 'setdefaults' ? 'keys' : 'items').map(
          ({ value: name, location }) => ({
            name,
            description:
              shortName(builder.name) +
              (call.name === 'setrequired' ? ', required' : shortText(defaultIn(call, name), call.code)),
            locations: [location],
          }),
        );
      }),
  { fallback: [] },
);

/** The nearest type's first. An option is listed for each class that sets it. */
export function optionsOf(reflector: Reflector, type: ReflectedClass): NamedThing[] {
  return buildersOf(reflector, type).flatMap((builder) => optionsDeclaredBy(reflector, builder));
}

/** The default of an option such as `data_class`, if the nearest type that sets it writes a string. */
export function defaultTextOf(reflector: Reflector, type: ReflectedClass, option: string): string | undefined {
  for (const current of typeAndParents(reflector, type))
    for (const call of resolverCallsOf(reflector, current).reverse()) {
      const value = defaultIn(call, option);
      if (value) return literalText(literalOf(value, call.code));
    }
  return undefined;
}

export const dataClassOf = derived(
  (reflector, type: ReflectedClass): string | undefined =>
    defaultTextOf(reflector, type, 'data_class')?.replace(/^\\/, ''),
  { fallback: undefined },
);

// The options of a form type: `$builder->add('size', ChoiceType::class, ['choices' => …])` and `$options['choices']`.
import {
  argumentOf,
  type Derived,
  literalOf,
  literalText,
  type NameKind,
  type NamePlace,
  type ReflectedClass,
  type StringUse,
  type Syntax,
} from '../../../daemon/api/index.js';
import { itemAt } from '../written/calls.js';
import { codeAround, mergedByName } from '../written/things.js';
import { BASE_TYPE, EXTENSION_INTERFACE, FORM, optionsOf, TYPE_INTERFACE } from './form-types.js';
import { FORM_INTERFACE, knownFormOf } from './form-values.js';

const kind = 'symfony.form_option';

export const BUILDERS = [`${FORM}\\FormBuilderInterface`, FORM_INTERFACE];
const TYPE_CLASSES = [TYPE_INTERFACE, EXTENSION_INTERFACE];
const FACTORY = `${FORM}\\FormFactoryInterface`;
const CONTROLLERS = ['AbstractController', 'ControllerHelper', 'Controller'].map(
  (name) => `Symfony\\Bundle\\FrameworkBundle\\Controller\\${name}`,
);

interface OptionsArgument {
  readonly class: readonly string[];
  readonly method: string;
  readonly argument: number;
  /** The position of the form type. */
  readonly type?: number;
}

const OPTIONS_ARGUMENTS: readonly OptionsArgument[] = [
  { class: BUILDERS, method: 'add create', type: 1, argument: 2 },
  { class: [...CONTROLLERS, FACTORY], method: 'createForm create createBuilder', type: 0, argument: 2 },
  { class: [FACTORY], method: 'createNamed createNamedBuilder', type: 1, argument: 3 },
  { class: CONTROLLERS, method: 'createFormBuilder', argument: 1 },
];

/** Options that hold the options of another type, and the option that names that type. */
const NESTED_OPTIONS = new Map([
  ['entry_options', 'entry_type'],
  ['prototype_options', 'entry_type'],
  ['options', 'type'],
  ['first_options', 'type'],
  ['second_options', 'type'],
]);

export function isInFormType(use: StringUse): boolean {
  if (!use.class) return false;
  // Its parent may be in a package that is not installed.
  const isLikeOne =
    !use.class.isFullyKnown && use.reflector.members.find(use.class, 'method', 'buildForm') !== undefined;
  return isLikeOne || [...use.class.lineage].some(({ name }) => TYPE_CLASSES.includes(name));
}

const RESOLVER = { class: 'Symfony\\Component\\OptionsResolver\\OptionsResolver', when: isInFormType };

/** The places of some kind in every array of options. `positions` are within the array, as `[label]` is. */
export function placesInOptions(placeKind: string, positions: readonly string[]): NamePlace[] {
  const nested = [...NESTED_OPTIONS.keys()].flatMap((key) => positions.map((position) => `[${key}].${position}`));
  const place = { kind: placeKind, in: [...positions, ...nested] };
  return [
    ...OPTIONS_ARGUMENTS.map((options) => ({ ...options, ...place })),
    { ...RESOLVER, ...place, method: 'setDefaults' },
  ];
}

const RESOLVER_METHODS = `setDefault setRequired setDefined define remove hasDefault isRequired isDefined setNormalizer
  addNormalizer setAllowedTypes addAllowedTypes setAllowedValues addAllowedValues setDeprecated setInfo`;

export const OPTION_PLACES: readonly NamePlace[] = [
  ...placesInOptions(kind, ['keys']),
  { ...RESOLVER, kind, method: RESOLVER_METHODS, in: 'string items' },
  { kind, keyOf: 'options', when: isInFormType },
  { kind, class: `${FORM}\\FormConfigInterface`, method: 'getOption hasOption' },
];

export function formOptionKind(isActive: Derived<boolean>): NameKind {
  return {
    id: kind,
    label: 'form option',
    isLinked: false,
    isActive,
    things(use) {
      const type = typeMeant(use) ?? use.reflector.findClass(BASE_TYPE);
      return type ? mergedByName(optionsOf(use.reflector, type)) : [];
    },
  };
}

/** The array of options that the string is a key of, and the key under which that array stands in other options. */
function nestingOf({ path, call }: StringUse): { key: string; outer: Syntax.Node } | undefined {
  const [outer, item] = [path.at(-5), path.at(-4)];
  const isInCall = call !== undefined && outer !== undefined && outer.start > call.start;
  const isNested = isInCall && item?.kind === 'ArrayItem' && item.key?.kind === 'StringLiteral';
  return isNested ? { key: item.key.value, outer } : undefined;
}

function typeMeant(use: StringUse): ReflectedClass | undefined {
  const classIn = (node: Syntax.Node | undefined): ReflectedClass | undefined => {
    const name = literalText(literalOf(node, codeAround(use)));
    return name === undefined ? undefined : use.reflector.findClass(name.replace(/^\\/, ''));
  };
  const nesting = nestingOf(use);
  if (nesting) return classIn(itemAt(nesting.outer, NESTED_OPTIONS.get(nesting.key) ?? ''));
  const options = OPTIONS_ARGUMENTS.find(({ method }) => method === use.place.method);
  if (options) return options.type === undefined ? undefined : classIn(argumentOf(use.call, options.type, 'type'));
  const carried = knownFormOf(use.receiver)?.formType;
  if (carried) return use.reflector.findClass(carried);
  return isInFormType(use) ? use.class : undefined;
}

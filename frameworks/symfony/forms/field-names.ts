// A field's name. In `$builder->add('title')` it stands for a property of the data class, and in
// `$form->get('title')` for that call of `add()`.
import {
  argumentOf,
  classTypesOf,
  type Derived,
  literalOf,
  lowerAscii,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type ReflectedClass,
  type Reflector,
  shortName,
  type StringUse,
  walk,
} from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';
import { itemAt } from '../written/calls.js';
import { codeAround, mergedByName } from '../written/things.js';
import { fieldsAddedBy, fieldsOfType, type FormField, isOtherForm } from './fields.js';
import { dataClassOf } from './form-types.js';
import { dataTypeOf, fieldsOfForm, knownFormOf } from './form-values.js';
import { BUILDERS, isInFormType } from './option-names.js';

const [field, property] = ['symfony.form_field', 'symfony.form_property'];
const ACCESSOR = /^(?:get|is|has|set)([A-Z].*)/;

export const FIELD_PLACES: readonly NamePlace[] = [
  { kind: property, class: BUILDERS, method: 'add create', when: isMappedByName },
  { kind: property, class: BUILDERS, method: 'add create', argument: 2, in: '[property_path]' },
  { kind: field, class: BUILDERS, method: 'get has remove' },
  { kind: field, keyOf: 'form' },
];

function isMappedByName({ call }: StringUse): boolean {
  const options = argumentOf(call, 2, 'options');
  return literalOf(itemAt(options, 'mapped')) !== false && !itemAt(options, 'property_path');
}

export function fieldKind(isActive: Derived<boolean>): NameKind {
  return {
    id: field,
    label: 'form field',
    isLinked: false,
    isActive,
    // As guesses, they are doubts when the property's accessors are renamed, as the name in `add()` is.
    things: (use) =>
      mergedByName(
        fieldsMeant(use).map(({ name, location, formType }) => ({
          name,
          description: formType && shortName(formType),
          locations: [location],
          isGuess: true,
        })),
      ),
  };
}

function fieldsMeant(use: StringUse): FormField[] {
  const { reflector, call, analysis, path } = use;
  const access = path.at(-2);
  const form = access?.kind === 'OffsetAccess' ? analysis.types.typeOf(access.target) : use.receiver;
  const known = fieldsOfForm(reflector, form);
  const code = codeAround(use);
  if (call?.kind === 'MethodCall' && isOtherForm(call.object, code)) return known;
  if (known.length === 0 && use.class && isInFormType(use)) return fieldsOfType(reflector, use.class);
  // A controller may add fields in statements of their own, which the form's type does not show.
  const added: FormField[] = [];
  if (code.function) walk(code.function, (node) => void added.push(...fieldsAddedBy(node, code)));
  return [...known, ...added];
}

/**
 * The name is also that of the field in requests and templates, which a rename of the property cannot follow. So each
 * thing is a guess, and a rename lists it as a doubt.
 */
export function propertyKind(isActive: Derived<boolean>): NameKind {
  const thingsFor = (use: StringUse): NamedThing[] =>
    dataClassesMeant(use).flatMap((data) => propertiesOf(use.reflector, data));
  // PropertyAccess reads `due_date` with `getDueDate()`.
  const folded = (name: string): string => lowerAscii(name.replaceAll('_', ''));
  return {
    id: property,
    label: 'property',
    isLinked: false,
    isActive,
    split: (value) => [{ start: 0, end: value.search(/[.[]|$/) }],
    things: thingsFor,
    find: (use) => thingsFor(use).filter(({ name }) => folded(name) === folded(use.name)),
  };
}

function dataClassesMeant(use: StringUse): ReflectedClass[] {
  const { reflector, call } = use;
  const form = knownFormOf(use.receiver);
  const data = form && dataTypeOf(reflector, form);
  if (data) return classTypesOf(data).flatMap(({ name }) => reflector.findClass(name) ?? []);
  const isOwnForm = isInFormType(use) && call?.kind === 'MethodCall' && !isOtherForm(call.object, codeAround(use));
  const name = isOwnForm && use.class ? dataClassOf(reflector, use.class) : undefined;
  const reflected = name === undefined ? undefined : reflector.findClass(name);
  return reflected ? [reflected] : [];
}

/** A private property counts only if it has an accessor, and is then what the name leads to. */
function propertiesOf(reflector: Reflector, data: ReflectedClass): NamedThing[] {
  const byName = new Map<string, NamedThing>();
  const add = (name: string, member: NonNullable<NamedThing['member']>): void => {
    if (!byName.has(name)) byName.set(name, { name, description: shortName(data.name), member, isGuess: true });
  };
  const isOpen = ({ visibility, isStatic }: NonNullable<NamedThing['member']>): boolean =>
    visibility === 'public' && !isStatic;
  for (const member of reflector.members.all(data, 'property').filter(isOpen)) add(member.name, member);
  for (const method of reflector.members.all(data, 'method').filter(isOpen)) {
    const stem = ACCESSOR.exec(method.name)?.[1];
    const name = stem && lowerFirst(stem);
    if (name) add(name, reflector.members.find(data, 'property', name) ?? method);
  }
  return [...byName.values()];
}

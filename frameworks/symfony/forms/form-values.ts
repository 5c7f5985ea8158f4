// A form, its builder and its view carry their form type and their data in their own type, unseen:
//
//     $form = $this->createForm(PostType::class, $post);
//     $form->getData();                       Post
//     $form->createView()['author'];          a view that has the fields of the author's form type
import {
  type AnalysedCall,
  alternatives,
  type CallTypeProvider,
  classType,
  classTypesOf,
  findArgument,
  intOf,
  intValue,
  literalOf,
  literalText,
  mapAlternatives,
  MIXED,
  nullable,
  probably,
  type Reflector,
  stringOf,
  stringValue,
  tupleOf,
  type Type,
} from '../../../daemon/api/index.js';
import { argumentType, namedInstance } from '../../classes.js';
import { itemAt } from '../written/calls.js';
import { fieldsNamedIn, fieldsOfType, type FormField } from './fields.js';
import { BASE_TYPE, dataClassOf, FORM } from './form-types.js';

export const FORM_INTERFACE = `${FORM}\\FormInterface`;
export const FORM_VIEW = `${FORM}\\FormView`;

export interface KnownForm {
  readonly formType: string | undefined;
  /** See `FormField`. */
  readonly entryType: string | undefined;
  /** What the form was made with, if that is an object. */
  readonly data: Type;
  /** The fields that calls of `add()` have given it, beside its type's. */
  readonly added?: readonly FormField[];
}

/** Where the calls that make a form have their arguments. Options follow the data. */
export const FORM_MAKERS = new Map<string, { readonly type?: number; readonly data: number }>([
  ['createForm', { type: 0, data: 1 }],
  ['createFormBuilder', { data: 0 }],
  ['create', { type: 0, data: 1 }],
  ['createBuilder', { type: 0, data: 1 }],
  ['createNamed', { type: 1, data: 2 }],
  ['createNamedBuilder', { type: 1, data: 2 }],
]);

const GIVES_SAME_FORM = /^(?:getForm|createView|handleRequest|submit|add\w*|remove|set(?!Data$)\w+)$/;

function fieldAsType({ formType = '', entryType = '', name, location }: FormField): Type {
  return tupleOf([...[formType, entryType, name, location.path].map((text) => stringOf(text)), intOf(location.offset)]);
}

function carrying(type: Type, { formType = '', entryType = '', data, added = [] }: KnownForm): Type {
  // One argument, since two would be taken for the keys and values of a loop over the form.
  const hiddenArgs = [tupleOf([stringOf(formType), stringOf(entryType), data, tupleOf(added.map(fieldAsType))])];
  return mapAlternatives(type, (part) => (part.kind === 'class' ? { ...part, hiddenArgs } : part));
}

const itemsOf = (type: Type | undefined): Type[] => (type?.kind === 'shape' ? type.items.map((item) => item.type) : []);
const textIn = (type: Type | undefined): string | undefined => stringValue(type) || undefined;

function fieldOfType(type: Type): FormField {
  const [formType, entryType, name, path, offset] = itemsOf(type);
  const location = { path: textIn(path) ?? '', offset: intValue(offset) ?? 0 };
  return { name: textIn(name) ?? '', location, formType: textIn(formType), entryType: textIn(entryType) };
}

export function knownFormOf(type: Type | undefined): KnownForm | undefined {
  // It is asked about the receiver of every call.
  if (type?.kind === 'class' && !type.hiddenArgs) return undefined;
  const carried = (type ? classTypesOf(type) : []).find(({ name }) => name.startsWith(FORM))?.hiddenArgs?.[0];
  if (carried?.kind !== 'shape') return undefined;
  const [formType, entryType, data = MIXED, added] = itemsOf(carried);
  return { formType: textIn(formType), entryType: textIn(entryType), data, added: itemsOf(added).map(fieldOfType) };
}

/** What a template gets for a value. `render()` turns a form into its view, and leaves anything else as it is. */
export function asFormView(type: Type): Type {
  return mapAlternatives(type, (part) =>
    part.kind === 'class' && (part.name === FORM_INTERFACE || part.name === `${FORM}\\Form`)
      ? { ...classType(FORM_VIEW), hiddenArgs: part.hiddenArgs }
      : part,
  );
}

/** The fields of a form, a builder or a view. None unless it is known how that was made. */
export function fieldsOfForm(reflector: Reflector, form: Type | undefined): FormField[] {
  const { formType, entryType, added = [] } = knownFormOf(form) ?? {};
  const reflected = formType === undefined ? undefined : reflector.findClass(formType);
  if (!reflected) return [...added];
  if (reflected.name !== `${FORM}\\Extension\\Core\\Type\\RepeatedType`)
    return [...added, ...fieldsOfType(reflector, reflected)];
  const { path, offset } = reflected.declaration;
  const repeated = { location: { path, offset }, formType: entryType, entryType: undefined };
  return ['first', 'second'].map((name) => ({ ...repeated, name }));
}

/** The type of a field, as an instance of `holder`: `FORM_VIEW` in a template, `FORM_INTERFACE` in a controller. */
export function typeOfField(field: FormField, holder = FORM_VIEW): Type {
  return carrying(classType(holder), { ...field, data: MIXED });
}

function childOf(reflector: Reflector, form: Type, key: Type | undefined, holder: string): Type | undefined {
  const field = fieldsOfForm(reflector, form).find(({ name }) => name === stringValue(key));
  if (field) return typeOfField(field, holder);
  const formType = key?.kind === 'int' ? knownFormOf(form)?.entryType : undefined;
  return formType ? carrying(classType(holder), { formType, entryType: undefined, data: MIXED }) : undefined;
}

const isFormClass = (type: Type): boolean => type.kind === 'class' && type.name.startsWith(FORM);

function madeForm(call: AnalysedCall, reflector: Reflector): Type | undefined {
  const positions = FORM_MAKERS.get(call.name ?? '');
  const maker = call.callee?.method?.member.owner.name;
  // A builder's own `create()` makes a child, and takes its name first.
  if (!positions || !maker?.startsWith('Symfony\\') || maker.startsWith(`${FORM}\\FormBuilder`)) return undefined;
  const usual = call.usualType();
  if (!alternatives(usual).some(isFormClass)) return undefined;
  const named = positions.type === undefined ? undefined : argumentType(call, positions.type, 'type');
  const formType = named ? (namedInstance(named)?.name ?? stringValue(named)) : BASE_TYPE;
  const given = argumentType(call, positions.data, 'data') ?? MIXED;
  const options = findArgument(call.arguments, positions.data + 1, 'options')?.value;
  const chosen = literalText(literalOf(itemAt(options, 'data_class'), { reflector, class: call.within }));
  const otherData = chosen ? nullable(classType(chosen)) : MIXED;
  const isObject = classTypesOf(given).length > 0;
  return carrying(usual, { formType, entryType: undefined, data: isObject ? given : otherData });
}

/** A form that was given no object has none until it is submitted. */
export function dataTypeOf(reflector: Reflector, { formType, data }: KnownForm): Type | undefined {
  const reflected = formType === undefined ? undefined : reflector.findClass(formType);
  const dataClass = reflected && dataClassOf(reflector, reflected);
  const declared = dataClass ? nullable(classType(dataClass)) : undefined;
  if (data.kind === 'mixed') return declared;
  // The form accepts only its data class, so that says more than a `UserInterface` that it is given.
  const narrowed = (part: Type): Type =>
    dataClass && part.kind === 'class' && part.name !== dataClass && reflector.findClass(dataClass)?.isA(part.name)
      ? classType(dataClass)
      : part;
  return mapAlternatives(data, narrowed);
}

/** In a form type, the builder and a listener's event usually hold its data, though before `submit` that is an array. */
function likelyOwnData({ receiver, within }: AnalysedCall, reflector: Reflector): Type | undefined {
  const holdsData =
    receiver?.kind === 'class' && isFormClass(receiver) && /(?:BuilderInterface|Event)$/.test(receiver.name);
  const dataClass = holdsData && within ? dataClassOf(reflector, within) : undefined;
  return dataClass ? probably(classType(dataClass)) : undefined;
}

function withAddedField(form: KnownForm, { node, source, within }: AnalysedCall, reflector: Reflector): KnownForm {
  const fields = node.kind === 'MethodCall' ? fieldsNamedIn(node, { reflector, path: source.path, class: within }) : [];
  const others = form.added?.filter(({ name }) => !fields.some((field) => field.name === name)) ?? [];
  return { ...form, added: [...others, ...fields] };
}

export const formTypes: CallTypeProvider = {
  isTracked: true,

  returnType(call, reflector) {
    const { name = '', receiver } = call;
    const form = knownFormOf(receiver);
    if (!form && name === 'getData') return likelyOwnData(call, reflector);
    if (!form || !receiver) return madeForm(call, reflector);
    if (name === 'getData') return dataTypeOf(reflector, form);
    const usual = call.usualType();
    if (usual.kind !== 'class' || !isFormClass(usual)) return undefined;
    if (name === 'get') return childOf(reflector, receiver, argumentType(call, 0, 'name'), usual.name);
    if (name === 'add') return carrying(usual, withAddedField(form, call, reflector));
    return GIVES_SAME_FORM.test(name) ? carrying(usual, form) : undefined;
  },

  offsetType(container, offset, reflector) {
    if (container.kind !== 'class' || !container.hiddenArgs) return undefined;
    return childOf(reflector, container, offset, container.name === FORM_VIEW ? FORM_VIEW : FORM_INTERFACE);
  },
};

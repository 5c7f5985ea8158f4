// Objects as the Serializer writes and reads them.
import type {
  Answer,
  BoundMember,
  ClassSubject,
  ReflectedMethod,
  Reflector,
  Scope,
  ShapeItem,
  Type,
} from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  classNodeOf,
  docblockOf,
  entriesOf,
  inView,
  listOf,
  literalList,
  literalText,
  methodNodeOf,
  notesOf,
  propertyNotes,
  STRING,
  stringValue,
  withoutNull,
  withPropertyNotes,
} from '../../../daemon/api/autodoc.js';
import { extendsClass, lowerFirst } from '../../classes.js';
import { FILE, FOUNDATION } from '../../http/responses.js';
import { type Attribute, attributesOn, propertyNodeOf } from './attributes.js';
import { CONSTRAINT, constrained, flattened, isRequiring } from './constraints.js';

const MAPPING = /^Symfony\\Component\\Serializer\\(?:Attribute|Annotation)\\/;
const VIEW_PREFIX = 'symfony:';

interface View {
  readonly isInput: boolean;
  /** Empty for all; null where they are computed. */
  readonly groups: readonly string[] | null;
}

export function isSerializerInstalled(reflector: Reflector): boolean {
  return reflector.findClass('Symfony\\Component\\Serializer\\SerializerInterface') !== undefined;
}

export function inSerializer(type: Type, view: View): Type {
  return inView(type, VIEW_PREFIX + JSON.stringify(view));
}

/** From a context such as `['groups' => ['list']]`. */
export function groupsIn(context: Type | undefined): View['groups'] {
  if (context && context.kind !== 'shape') return null;
  const groups = context?.items.find(({ key }) => key === 'groups')?.type;
  const names = (groups?.kind === 'shape' ? groups.items.map(({ type }) => type) : groups ? [groups] : []).map(
    stringValue,
  );
  return names.every((name) => name !== undefined) ? names : null;
}

interface Field {
  readonly item: ShapeItem;
  readonly accessor?: ReflectedMethod;
}

function accessorsOf(
  { type }: ClassSubject,
  pattern: RegExp,
  reflector: Reflector,
): [string, BoundMember<ReflectedMethod>][] {
  return reflector.listMembers(type, 'method').flatMap((bound) => {
    const { name, visibility, isStatic, declaration } = bound.member;
    const [, rest] =
      declaration && visibility === 'public' && !isStatic && !bound.viaMixin ? (pattern.exec(name) ?? []) : [];
    return rest ? [[lowerFirst(rest), bound]] : [];
  });
}

function publicFields({ type, class: reflected }: ClassSubject, { isInput }: View, reflector: Reflector): Field[] {
  return reflector.members
    .all(reflected, 'property')
    .filter(({ declaration, visibility, isStatic }) => declaration && visibility === 'public' && !isStatic)
    .map((member) => ({
      item: {
        key: member.name,
        type: reflector.memberTypes.valueType({ member, through: type, receiver: type }),
        optional: isInput && member.declaration?.default !== undefined,
      },
    }));
}

/** A getter that is declared as a bare `array` or `Collection`, where the property behind it may say more. */
function lacksItemType(type: Type, reflector: Reflector): boolean {
  const isList = type.kind === 'class' ? reflector.findClass(type.name)?.isA('Traversable') : type.kind === 'array';
  return isList === true && entriesOf(type, reflector).value.kind === 'mixed';
}

function readableFields(subject: ClassSubject, scope: Scope): Field[] {
  return accessorsOf(subject, /^(?:get|is|has)([A-Z].*)/, scope.reflector)
    .filter(([, { member }]) => member.declaration?.parameters.every((one) => one.default !== undefined))
    .map(([key, bound]) => {
      const { description, deprecation } = bound.member.declaration
        ? notesOf(docblockOf(bound.member.declaration))
        : {};
      const declared = scope.reflector.memberTypes.fullSignature(bound).returns;
      const followed = lacksItemType(declared, scope.reflector)
        ? scope.follow(subject.type, bound.member.name)
        : undefined;
      return {
        item: {
          key,
          type: followed ?? declared,
          optional: false,
          description,
          deprecation,
        },
        accessor: bound.member,
      };
    });
}

function writableFields(subject: ClassSubject, { reflector }: Scope): Field[] {
  const setters = accessorsOf(subject, /^set([A-Z].*)/, reflector).flatMap(([key, bound]) => {
    const [value] = reflector.memberTypes.signature(bound).parameters;
    return value ? { item: { key, type: value.type, optional: true }, accessor: bound.member } : [];
  });
  const [constructor] = reflector.findMembers(subject.type, 'method', '__construct');
  const parameters = constructor ? reflector.memberTypes.signature(constructor).parameters : [];
  return [
    ...setters,
    ...parameters.map(({ name, type, optional }) => {
      const [property] = reflector.findMembers(subject.type, 'property', name);
      return {
        item: {
          key: name,
          type: property?.member.declaration?.isPromoted ? reflector.memberTypes.valueType(property) : type,
          optional,
        },
      };
    }),
  ];
}

function itemOf({ item, accessor }: Field, subject: ClassSubject, view: View, reflector: Reflector): ShapeItem[] {
  const name = String(item.key);
  const owner = [...subject.class.lineage].find(({ declaration }) =>
    declaration.properties.some((one) => one.name === name),
  );
  const property = owner && reflector.members.find(owner, 'property', name);
  const marks = (pattern: RegExp): Attribute[] => [
    ...(owner && property?.declaration?.attributes
      ? attributesOn(propertyNodeOf(reflector, owner, name), pattern, reflector, owner)
      : []),
    ...(accessor?.declaration?.attributes
      ? attributesOn(methodNodeOf(reflector, accessor)?.node, pattern, reflector, accessor.owner)
      : []),
  ];
  const mapping = [
    ...marks(MAPPING),
    ...(owner?.declaration.attributes
      ? attributesOn(classNodeOf(reflector, owner)?.node, MAPPING, reflector, owner)
      : []),
  ];
  const groups = mapping.filter((one) => one.name === 'Groups').flatMap((one) => literalList(one.value('groups', 0)));
  const isLeftOut = view.groups?.length && !view.groups.some((group) => group === '*' || groups.includes(group));
  if (isLeftOut || mapping.some((one) => one.name === 'Ignore')) return [];
  const constraints = view.isInput ? flattened(marks(CONSTRAINT)) : [];
  const isRequired = constraints.some(isRequiring);
  const mayBeAbsent =
    item.optional || (view.isInput && alternatives(item.type).some(({ kind }) => kind === 'null' || kind === 'mixed'));
  const notes = property ? propertyNotes(property) : {};
  return [
    {
      ...notes,
      description: notes.description ?? item.description,
      deprecation: notes.deprecation ?? item.deprecation,
      key: literalText(mapping.find((one) => one.name === 'SerializedName')?.value('serializedName', 0)) ?? name,
      type: constrained(inSerializer(isRequired ? withoutNull(item.type) : item.type, view), constraints),
      optional: view.groups === null || (mayBeAbsent && !isRequired),
    },
  ];
}

/** For a class that is in the Serializer's view. */
export function normalised(subject: ClassSubject, scope: Scope): Answer {
  if (!subject.view?.startsWith(VIEW_PREFIX)) return undefined;
  const view = JSON.parse(subject.view.slice(VIEW_PREFIX.length)) as View;
  const { reflector } = scope;
  const { class: reflected, type } = subject;
  if (reflected.name === 'DateInterval' || reflected.name === 'DateTimeZone') return STRING;
  if (reflected.caseNames || reflected.declaration.extension !== undefined || reflected.isA('DateTimeInterface'))
    return undefined;
  if (extendsClass(reflected, `${FOUNDATION}\\File\\File`)) return FILE;
  if (reflected.isA('JsonSerializable') && (!view.isInput || reflected.isA('Stringable')))
    return inSerializer(scope.defaultTypeOf(subject), view);
  if (reflected.isA('Traversable')) return listOf(inSerializer(entriesOf(type, reflector).value, view));
  const fields = [
    ...publicFields(subject, view, reflector),
    ...(view.isInput ? writableFields(subject, scope) : readableFields(subject, scope)),
  ];
  const items = [...new Map(fields.map((field) => [field.item.key, field])).values()].flatMap((field) =>
    itemOf(field, subject, view, reflector),
  );
  return { kind: 'object', properties: withPropertyNotes(items, reflected) };
}

// Where a mapping, or an attribute about an entity, names a field: in attributes, annotations, XML and YAML.
import type { DataNode, NameKind, NamePlace, StringUse, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, dataNodeOf, dataOf, literalOf, literalText } from '../../../daemon/api/index.js';
import { entityNames, hasDoctrine, mappingOf } from '../mapping/entities.js';
import { MAPPING_NAMESPACE, propertiesIn } from '../mapping/in-code.js';
import { type ClassEntry, classEntriesIn, fieldEntriesOf } from '../mapping/in-files.js';
import { classBeside } from '../mapping/mapping.js';
import { type Subject, subjectNamed } from '../mapping/subjects.js';
import { fieldPlaces } from './field-names.js';

export const MAPPING_FILES = 'doctrine.mapping';

export const orm = (names: string): string[] => names.split(' ').map((name) => MAPPING_NAMESPACE + name);
const UNIQUE_ENTITY = 'Symfony\\Bridge\\Doctrine\\Validator\\Constraints\\UniqueEntity';
const MAP_ENTITY = 'Symfony\\Bridge\\Doctrine\\Attribute\\MapEntity';

function ownClass({ class: own }: StringUse): Subject | undefined {
  return own && { classes: [own], isGuess: false };
}

/** The target of the association that the attribute is on. */
function targetOfProperty({ path, reflector, class: own }: StringUse): Subject | undefined {
  const classNode = path.findLast((node) => node.kind === 'ClassLike');
  const property = classNode && propertiesIn(classNode).find(({ node }) => path.includes(node));
  const field = own && mappingOf(reflector, own)?.fields.find(({ name }) => name === property?.name);
  return field && subjectNamed(reflector, field.target);
}

function classArgument({ reflector, call, class: own }: StringUse, position: number, name: string): string | undefined {
  return literalText(literalOf(argumentOf(call, position, name), { reflector, class: own }));
}

/** On a class that is no entity, its `fields` are properties of that class and of the `entityClass` at once. */
function validatedClass(use: StringUse): Subject | undefined {
  const other = classArgument(use, -1, 'entityClass');
  const own = ownClass(use);
  const isEntity = use.class !== undefined && mappingOf(use.reflector, use.class) !== undefined;
  if (other === undefined || isEntity) return own;
  const isUnderKey = use.path.findLast((node) => node.kind === 'ArrayItem')?.key !== undefined;
  const entity = subjectNamed(use.reflector, other);
  return isUnderKey ? entity : { classes: [...entity.classes, ...(own?.classes ?? [])], isGuess: true };
}

function mappedParameter(use: StringUse): Subject | undefined {
  const type = use.path.findLast((node) => node.kind === 'Parameter')?.type;
  const named: Syntax.TypeNode | undefined = type?.kind === 'NullableType' ? type.type : type;
  const entity = classArgument(use, 0, 'class') ?? (named?.kind === 'Name' ? named.resolved : undefined);
  return entity === undefined ? undefined : subjectNamed(use.reflector, entity);
}

/** Attributes nest with `new`, and annotations are read the same way. */
export function asAttributeOrNested(
  classes: string | string[],
  place: Pick<NamePlace, 'argument' | 'in' | 'isOptional'>,
): Omit<NamePlace, 'kind'>[] {
  return [
    { ...place, attribute: classes },
    { ...place, new: classes },
  ];
}

/** An association's target, whose name may leave out the namespace that it shares with the entity. */
export const targetKind: NameKind = {
  id: 'doctrine.target',
  label: 'entity',
  isLinked: false,
  isActive: hasDoctrine,
  things: ({ reflector }) => entityNames(reflector).map((name) => ({ name })),
  find(use) {
    const owner = entryAround(use)?.entry.name ?? use.class?.name ?? '';
    const target = use.reflector.findClass(classBeside(owner, use.name) ?? '');
    return target ? [{ name: use.name, class: target }] : [];
  },
};

export const ATTRIBUTE_PLACES: readonly NamePlace[] = [
  { kind: targetKind.id, attribute: orm('OneToOne OneToMany ManyToOne ManyToMany'), argument: 'targetEntity' },
  ...fieldPlaces(targetOfProperty, [
    { attribute: orm('OneToOne OneToMany ManyToOne ManyToMany'), argument: ['mappedBy', 'inversedBy'] },
    // It may also be the name of a column.
    { attribute: orm('OneToMany ManyToMany'), argument: 'indexBy', isOptional: true },
    { attribute: orm('OrderBy'), argument: [0, 'value'], in: 'keys' },
  ]),
  ...fieldPlaces(ownClass, [
    ...asAttributeOrNested(orm('Index UniqueConstraint'), { argument: 'fields', in: 'items' }),
    ...asAttributeOrNested(orm('AttributeOverride AssociationOverride'), { argument: [0, 'name'] }),
    { attribute: 'Gedmo\\Mapping\\Annotation\\Slug', argument: 'fields', in: 'items', isOptional: true },
    ...asAttributeOrNested(UNIQUE_ENTITY, {
      argument: ['errorPath', 'ignoreNull'],
      in: 'string items',
      isOptional: true,
    }),
  ]),
  ...fieldPlaces(validatedClass, [
    ...asAttributeOrNested(UNIQUE_ENTITY, {
      argument: [0, 'fields'],
      in: '[fields] [fields].items [errorPath]',
      isOptional: true,
    }),
  ]),
  ...fieldPlaces(
    (use) => (isInOptions(use) ? undefined : validatedClass(use)),
    asAttributeOrNested(UNIQUE_ENTITY, { argument: [0, 'fields'], in: 'string items' }),
  ),
  ...fieldPlaces(mappedParameter, [{ attribute: MAP_ENTITY, argument: 'mapping', in: 'items' }]),
];

/** As 'Taken' is in `new UniqueEntity(['fields' => 'email', 'message' => 'Taken'])`. */
function isInOptions({ path }: StringUse): boolean {
  const array = path.at(-3);
  return array?.kind === 'ArrayLiteral' && array.items.some(({ key }) => literalOf(key) === 'fields');
}

function entryAround(use: StringUse): { entry: ClassEntry; outer: DataNode[] } | undefined {
  const outer: DataNode[] = [];
  for (let node = dataNodeOf(use); node; node = node.parent) outer.push(node);
  const entry = classEntriesIn(dataOf(use.analysis.document)).find(({ node }) => outer.includes(node));
  return entry && { entry, outer };
}

function classOfEntry(use: StringUse): Subject | undefined {
  const name = entryAround(use)?.entry.name;
  const mapped = name === undefined ? undefined : use.reflector.findClass(name);
  return mapped && { classes: [mapped], isGuess: false };
}

function targetOfEntry(use: StringUse): Subject | undefined {
  const { entry, outer = [] } = entryAround(use) ?? {};
  const association = entry && fieldEntriesOf(entry).find(({ node }) => outer.includes(node));
  return association && subjectNamed(use.reflector, association.field.target);
}

const under = (keys: string, rest: string): string[] => keys.split(' ').map((key) => `**.[${key}].${rest}`);

export const FILE_PLACES: readonly NamePlace[] = [
  ...fieldPlaces(classOfEntry, [
    {
      data: MAPPING_FILES,
      in: [
        ...under('id field embedded attribute-override association-override', '[name]'),
        ...under('one-to-one one-to-many many-to-one many-to-many', '[field]'),
        ...under('index unique-constraint', '[fields]'),
        ...'id fields embedded oneToOne oneToMany manyToOne manyToMany'.split(' ').map((key) => `items.[${key}].keys`),
      ],
    },
  ]),
  ...fieldPlaces(targetOfEntry, [
    {
      data: MAPPING_FILES,
      in: '**.[mapped-by] **.[inversed-by] **.[order-by-field].[name] **.[mappedBy] **.[inversedBy] **.[orderBy].keys',
    },
    { data: MAPPING_FILES, in: '**.[index-by] **.[indexBy]', isOptional: true },
  ]),
  {
    kind: 'php.class',
    data: MAPPING_FILES,
    in: ['[doctrine-mapping].items.[name]', '**.[discriminator-mapping].[class]'],
  },
  { kind: 'php.class', data: MAPPING_FILES, in: '**.[repository-class] **.[repositoryClass] **.[embedded].[class]' },
  { kind: targetKind.id, data: MAPPING_FILES, in: '**.[target-entity] **.[targetEntity]' },
  {
    kind: 'php.method',
    data: MAPPING_FILES,
    in: '**.[lifecycle-callbacks].[lifecycle-callback].[method] items.[lifecycleCallbacks].items.items',
    classOf: (use) => entryAround(use)?.entry.name,
  },
];

// Reads a class's mapping from its attributes or annotations, which are both called marks here:
//
//     #[ORM\OneToMany(targetEntity: Comment::class, mappedBy: 'post')]
//     /** @ORM\OneToMany(targetEntity="Comment", mappedBy="post") */
import type { DeclaringFile, ReflectedClass, Reflector, Syntax } from '../../../daemon/api/index.js';
import {
  annotationsIn,
  argumentOf,
  attributesOf,
  classNodeOf,
  literalOf,
  literalText,
  shortName,
} from '../../../daemon/api/index.js';
import { classBeside, type MappedField, type Mapping } from './mapping.js';

export const MAPPING_NAMESPACE = 'Doctrine\\ORM\\Mapping\\';

const CLASS_KINDS: Readonly<Record<string, Mapping['kind']>> = {
  Entity: 'entity',
  MappedSuperclass: 'superclass',
  Embeddable: 'embeddable',
};

const FIELD_KINDS: Readonly<Record<string, MappedField['kind']>> = {
  Column: 'column',
  Embedded: 'embedded',
  OneToOne: 'toOne',
  ManyToOne: 'toOne',
  OneToMany: 'toMany',
  ManyToMany: 'toMany',
};

const MAPPING_ANNOTATION =
  /@[\w\\]*\b(?:Entity|MappedSuperclass|Embeddable|Embedded|Column|(?:One|Many)To(?:One|Many))\b/;

type Marked = Syntax.ClassLike | Syntax.PropertyGroup | Syntax.Parameter;
/** By their short names. */
export type Marks = ReadonlyMap<string, Syntax.Attribute>;

export interface MarkedProperty {
  readonly name: string;
  readonly node: Syntax.PropertyGroup | Syntax.Parameter;
}

/** It needs no parse. */
export function mayHaveMarks({ attributes = [], doc = '' }: { attributes?: readonly string[]; doc?: string }): boolean {
  return attributes.some((name) => name.startsWith(MAPPING_NAMESPACE)) || MAPPING_ANNOTATION.test(doc);
}

/** Doctrine's simple annotation reader needs no import, so there an unknown `@Column` is Doctrine's. */
export function marksOn(reflector: Reflector, { file }: DeclaringFile, node: Marked): Marks {
  const isDoctrines = ({ name }: Syntax.Attribute): boolean => name.resolved.startsWith(MAPPING_NAMESPACE);
  const isUnimported = ({ name }: Syntax.Attribute): boolean =>
    /^(?:ORM\\)?\w+$/.test(name.text) && !reflector.findClass(name.resolved);
  const annotations = annotationsIn(file, node.doc).filter((mark) => isDoctrines(mark) || isUnimported(mark));
  const marks = [...annotations, ...attributesOf(node, /./).filter(isDoctrines)];
  return new Map(marks.map((mark) => [shortName(mark.name.resolved), mark]));
}

export function namedArgument(mark: Syntax.Attribute | undefined, name: string): Syntax.Expression | undefined {
  return argumentOf(mark, -1, name);
}

/** With those that its constructor promotes. */
export function propertiesIn({ members }: Syntax.ClassLike): MarkedProperty[] {
  return members.flatMap((member): MarkedProperty[] => {
    if (member.kind === 'PropertyGroup') return member.items.map(({ name }) => ({ name: name.name, node: member }));
    const promoted = member.kind === 'Method' ? member.parameters.filter(({ modifiers }) => modifiers.length > 0) : [];
    return promoted.map((node) => ({ name: node.variable.name, node }));
  });
}

export function mappingInCode(reflector: Reflector, reflected: ReflectedClass): Mapping | undefined {
  const { declaration } = reflected;
  const written = [declaration, ...declaration.properties].some(mayHaveMarks) && classNodeOf(reflector, reflected);
  if (!written) return undefined;
  const marks = marksOn(reflector, written.source, written.node);
  const [kind, mark] = firstOfKind(marks, CLASS_KINDS);
  const fields = propertiesIn(written.node).flatMap(
    (property) => fieldOf(reflector, reflected, property, marksOn(reflector, written.source, property.node)) ?? [],
  );
  if (!kind && fields.length === 0) return undefined;
  return { kind, fields, repository: classIn(reflector, reflected, argumentOf(mark, 0, 'repositoryClass')) };
}

function firstOfKind<Kind>(marks: Marks, kinds: Readonly<Record<string, Kind>>): [Kind?, Syntax.Attribute?] {
  const name = Object.keys(kinds).find((known) => marks.has(known));
  return name === undefined ? [] : [kinds[name], marks.get(name)];
}

function fieldOf(
  reflector: Reflector,
  owner: ReflectedClass,
  { name, node }: MarkedProperty,
  marks: Marks,
): MappedField | undefined {
  const [kind, mark] = firstOfKind(marks, FIELD_KINDS);
  if (!kind) return undefined;
  if (kind === 'column')
    return { name, kind, type: literalText(literalOf(argumentOf(mark, 1, 'type'), { reflector })) };
  // The order of the parameters differs between versions, so a first one counts only if it is plainly a class.
  const first = argumentOf(mark, 0);
  const given =
    namedArgument(mark, kind === 'embedded' ? 'class' : 'targetEntity') ??
    (first?.kind === 'ClassConstantFetch' ? first : undefined);
  const target = classIn(reflector, owner, given) ?? (kind === 'toMany' ? undefined : classOfType(owner, node.type));
  return { name, kind, target, isIndexed: namedArgument(mark, 'indexBy') !== undefined };
}

function classIn(
  reflector: Reflector,
  owner: ReflectedClass,
  value: Syntax.Expression | undefined,
): string | undefined {
  const name = literalText(literalOf(value, { reflector, class: owner }));
  return value?.kind === 'StringLiteral' ? classBeside(owner.name, name) : name;
}

function classOfType(owner: ReflectedClass, type: Syntax.TypeNode | undefined): string | undefined {
  if (type?.kind === 'NullableType') return classOfType(owner, type.type);
  if (type?.kind === 'UnionType') return type.types.map((member) => classOfType(owner, member)).find(Boolean);
  if (type?.kind !== 'Name') return undefined;
  return type.resolved === 'self' ? owner.name : type.resolved;
}

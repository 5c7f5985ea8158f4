// A column with no name of its own is named after its property, so a rename would leave the database behind.
// The mapping is therefore given the name that the column has now. Where that is not known, the rename has a doubt.
//
//     #[ORM\Column] private $title;        becomes        #[ORM\Column(name: 'title')] private $headline;
import type { Convention, HeldMember, ImpliedUse, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, classNodeOf, toText } from '../../../daemon/api/index.js';
import { fieldOf, hasDoctrine } from '../mapping/entities.js';
import { MAPPING_NAMESPACE, marksOn, namedArgument, propertiesIn } from '../mapping/in-code.js';
import { type FieldEntry, fieldEntriesOf, ownEntryOf } from '../mapping/in-files.js';
import type { MappedField } from '../mapping/mapping.js';
import { columnNamer } from './naming-strategy.js';

/** A mapping that leaves the name to Doctrine. */
interface Unnamed {
  readonly path: string;
  readonly offset: number;
  /** What to insert there to give the name. Absent where that takes more than one insertion. */
  readonly naming?: (name: string) => string;
}

/** What follows the property's name in the database. A collection has no column. */
const SUFFIXES: Partial<Record<MappedField['kind'], string>> = { column: '', toOne: '_id', embedded: '_' };

export function columnConvention(root: string): Convention {
  return {
    name: 'column',
    memberKind: 'property',
    appliesTo: ({ reflector }) => hasDoctrine(reflector),
    impliedUses(held, _view, newName) {
      const { reflector, holder, member } = held;
      const kind = fieldOf(reflector, holder, member.name)?.mapped?.kind;
      const suffix = kind && SUFFIXES[kind];
      const unnamed = kind && suffix !== undefined ? (unnamedInFile(held) ?? unnamedInCode(held, kind)) : undefined;
      if (!unnamed) return [];
      const columnOf = columnNamer(reflector, root);
      const column = columnOf(member.name);
      if (column !== undefined && column === columnOf(newName)) return [];
      return usesOf(unnamed, kind === 'embedded' ? 'prefix of the columns' : 'column', column && column + suffix);
    },
  };
}

function usesOf({ path, offset, naming }: Unnamed, what: string, name: string | undefined): ImpliedUse[] {
  const place = { path, start: offset, end: offset };
  if (name === undefined || !naming)
    return [{ ...place, reason: `Doctrine takes the ${what} from the property's name` }];
  const reason = `The ${what} stays ${toText(name)}, and the mapping now says so`;
  return [
    { ...place, reason, replacement: naming(name), isCertain: true },
    { ...place, reason, isNotice: true },
  ];
}

function unnamedInCode({ reflector, member }: HeldMember, kind: MappedField['kind']): Unnamed | undefined {
  const written = classNodeOf(reflector, member.owner);
  const property = written && propertiesIn(written.node).find(({ name }) => name === member.name)?.node;
  if (!property) return undefined;
  const marks = marksOn(reflector, written.source, property);
  const isAnnotation = (mark: Syntax.Attribute): boolean => mark.start < property.start;
  const argumentText = (mark: Syntax.Attribute, label: string, name: string): string =>
    isAnnotation(mark) ? `${label}="${name}"` : `${label}: '${name}'`;

  const [markName, position, label] = NAMING_ARGUMENTS[kind] ?? ['JoinColumn', 0, 'name'];
  const mark = marks.get(markName);
  const association = marks.get('ManyToOne') ?? marks.get('OneToOne');
  if (argumentOf(mark, position, label) || namedArgument(association, 'mappedBy') || marks.has('JoinColumns'))
    return undefined;
  if (mark) return { path: member.path, ...addingArgument(mark, (name) => argumentText(mark, label, name)) };
  if (!association) return undefined;
  const prefix = /^.*\\/.exec(association.name.text)?.[0] ?? `\\${MAPPING_NAMESPACE}`;
  const separator = isAnnotation(association) ? ' @' : ', ';
  const naming = (name: string): string => `${separator}${prefix}JoinColumn(${argumentText(association, label, name)})`;
  return { path: member.path, offset: association.end, naming };
}

/** The mark, and the position and name of its parameter. */
const NAMING_ARGUMENTS: Partial<Record<MappedField['kind'], readonly [string, number, string]>> = {
  column: ['Column', 0, 'name'],
  embedded: ['Embedded', 1, 'columnPrefix'],
};

function addingArgument(
  { arguments: list, end }: Syntax.Attribute,
  argument: (name: string) => string,
): Omit<Unnamed, 'path'> {
  if (!list) return { offset: end, naming: (name) => `(${argument(name)})` };
  const [first] = list.items;
  if (!first) return { offset: list.start + 1, naming: argument };
  if (first.label) return { offset: first.start, naming: (name) => `${argument(name)}, ` };
  return { offset: list.items.at(-1)?.end ?? first.end, naming: (name) => `, ${argument(name)}` };
}

function unnamedInFile({ reflector, holder, member }: HeldMember): Unnamed | undefined {
  for (const owner of holder.lineage) {
    const entry = ownEntryOf(reflector, owner.name);
    const found = entry && fieldEntriesOf(entry).find(({ field }) => field.name === member.name);
    if (!found || namesColumn(found)) continue;
    const attribute = found.field.kind === 'column' ? 'column' : 'column-prefix';
    const canName = entry.isXml && found.field.kind !== 'toOne';
    // After the quote that ends the field's name.
    return {
      path: entry.path,
      offset: found.nameNode.end + 1,
      naming: canName ? (name) => ` ${attribute}="${name}"` : undefined,
    };
  }
  return undefined;
}

function namesColumn({ node }: FieldEntry): boolean {
  const keys = 'column column-prefix columnPrefix use-column-prefix mapped-by mappedBy join-columns joinColumns'.split(
    ' ',
  );
  return (
    keys.some((key) => node.get(key)) ||
    (node.text('join-column', 'name') ?? node.text('joinColumn', 'name')) !== undefined
  );
}

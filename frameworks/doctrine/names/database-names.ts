// A mapping's names of tables, columns and types often look like a property's, as in `#[ORM\Column(name: 'title')]`.
// They belong to the database, so a rename of the property has no doubt about them.
import type { NameKind, NamePlace } from '../../../daemon/api/index.js';
import { hasDoctrine } from '../mapping/entities.js';
import { asAttributeOrNested, MAPPING_FILES, orm } from './mapping-places.js';

export const databaseNameKind: NameKind = {
  id: 'doctrine.database_name',
  label: 'name in the database',
  isCompleted: false,
  isLinked: false,
  namesNoMember: true,
  isActive: hasDoctrine,
  things: () => [],
};

const KEYS_IN_FILES =
  'column columns type table column-prefix columnPrefix referenced-column-name referencedColumnName';
const NAMED_ENTRIES = 'join-column joinColumn join-table joinTable index unique-constraint discriminator-column';

export const DATABASE_PLACES: readonly NamePlace[] = [
  ...asAttributeOrNested(orm('Column DiscriminatorColumn JoinColumn InverseJoinColumn JoinTable Table'), {
    argument: [0, 1, 'name', 'type', 'referencedColumnName'],
  }),
  ...asAttributeOrNested(orm('Index UniqueConstraint'), { argument: ['name', 'columns'], in: 'string items' }),
  {
    data: MAPPING_FILES,
    in: [
      ...KEYS_IN_FILES.split(' ').map((key) => `**.[${key}]`),
      ...NAMED_ENTRIES.split(' ').map((key) => `**.[${key}].[name]`),
    ],
  },
].map((place) => ({ ...place, kind: databaseNameKind.id }));

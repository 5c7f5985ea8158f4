import type { Location } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';

export type ColumnKind =
  'int' | 'float' | 'decimal' | 'bool' | 'string' | 'uuid' | 'date' | 'datetime' | 'json' | 'unknown';

export interface Column {
  readonly name: string;
  readonly kind: ColumnKind;
  readonly isNullable: boolean;
  /** Of an enum. */
  readonly values?: readonly string[];
  readonly comment?: string;
  readonly location: Location;
}

export type Table = ReadonlyMap<string, Column>;

/** One step of a migration or of a dump. */
export type SchemaChange = { readonly table: string } & (
  | { readonly kind: 'create' | 'drop' }
  | { readonly kind: 'rename'; readonly to: string }
  | { readonly kind: 'setColumn'; readonly column: Column }
  | { readonly kind: 'alterColumn'; readonly name: string; readonly changes: Partial<Column> }
  | { readonly kind: 'dropColumn'; readonly name: string }
);

/** By the names of Blueprint's methods, and of the types of MySQL, PostgreSQL and SQLite. */
const KINDS = byWords<ColumnKind>({
  'id year foreignId int2 int4 int8': 'int',
  'float double unsignedFloat unsignedDouble real float4 float8': 'float',
  'decimal unsignedDecimal numeric': 'decimal',
  'boolean bool': 'bool',
  'char string varchar nvarchar character text tinyText mediumText longText citext enum set ulid foreignUlid': 'string',
  'ipAddress macAddress inet macaddr tsvector binary varbinary blob tinyblob mediumblob longblob time timeTz': 'string',
  'uuid foreignUuid': 'uuid',
  date: 'date',
  'dateTime dateTimeTz timestamp timestampTz': 'datetime',
  'json jsonb': 'json',
  'geometry geography point lineString polygon geometryCollection multiPoint multiLineString multiPolygon': 'unknown',
  'multiPolygonZ vector computed': 'unknown',
});
const INTEGER = /^(?:unsigned)?(?:tiny|small|medium|big)?(?:int|integer|increments|integerincrements|serial)$/;

/** The word is in lower case. Undefined if it names no type. */
export function kindOf(word: string): ColumnKind | undefined {
  return INTEGER.test(word) ? 'int' : KINDS.get(word);
}

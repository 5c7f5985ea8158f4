import type { Location } from '../../../daemon/api/index.js';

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

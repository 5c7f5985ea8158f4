import type { NamedThing } from '../../../daemon/api/index.js';
import type { Column } from '../schema/columns.js';
import type { Table } from '../schema/schema.js';

export function columnThing(table: string, { name, kind, isNullable, values, comment, location }: Column): NamedThing {
  const type = values ? values.map((value) => `'${value}'`).join('|') : kind;
  const known = kind === 'unknown' && !values ? '' : `: ${type}${isNullable ? '|null' : ''}`;
  return { name, description: `${table}.${name}${known}`, documentation: comment, locations: [location] };
}

/** A table is defined where its first column is. */
export function tableThing(name: string, columns: Table): NamedThing {
  const [first] = columns.values();
  return {
    name,
    documentation: [...columns.keys()].map((column) => `\`${column}\``).join(', '),
    locations: first ? [first.location] : [],
  };
}

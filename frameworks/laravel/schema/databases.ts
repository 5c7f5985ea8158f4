// The tables of each connection, as the changes so far have left them.
import type { Column, SchemaChange, Table } from './columns.js';

/** The default connection, whatever its name. */
export const DEFAULT_CONNECTION = '';

type Columns = Map<string, Column>;

export class Databases {
  readonly tablesByConnection = new Map([[DEFAULT_CONNECTION, new Map<string, Columns>()]]);
  /** Tables that are altered and were never seen to be created, as a legacy database's are. */
  readonly #partlyKnown = new WeakSet<Table>();

  apply(connection: string, change: SchemaChange): void {
    const { table } = change;
    if (change.kind === 'create') return void this.#tablesOf(connection).set(table, new Map());
    if (change.kind === 'drop') return void this.#tablesOf(connection).delete(table);
    const tables = this.#tablesHolding(connection, table) ?? this.#tablesOf(connection);
    if (change.kind === 'setColumn' && !tables.has(table)) {
      const columns: Columns = new Map();
      this.#partlyKnown.add(columns);
      tables.set(table, columns);
    }
    const columns = tables.get(table);
    if (!columns) return;
    switch (change.kind) {
      case 'rename':
        tables.delete(table);
        return void tables.set(change.to, columns);
      case 'setColumn':
        return void columns.set(change.column.name, change.column);
      case 'dropColumn':
        return void columns.delete(change.name);
      case 'alterColumn':
        return alter(columns, change.name, change.changes);
    }
  }

  table(connection: string, name: string): Table | undefined {
    return this.#tablesHolding(connection, name)?.get(name);
  }

  /** Undefined if only another connection has it, which may be the same database. */
  hasTable(connection: string, name: string): boolean | undefined {
    if (this.#tablesOf(connection).has(name)) return true;
    return this.table(connection, name) ? undefined : false;
  }

  hasColumn(connection: string, table: string, name: string): boolean | undefined {
    const columns = this.table(connection, table);
    if (columns?.has(name)) return true;
    return columns && this.#partlyKnown.has(columns) ? undefined : false;
  }

  #tablesOf(connection: string): Map<string, Columns> {
    const tables = this.tablesByConnection.get(connection) ?? new Map<string, Columns>();
    this.tablesByConnection.set(connection, tables);
    return tables;
  }

  /** Which connection is the default is set in `.env`, so a table is also looked for in the others. */
  #tablesHolding(connection: string, table: string): Map<string, Columns> | undefined {
    return [this.#tablesOf(connection), ...this.tablesByConnection.values()].find((tables) => tables.has(table));
  }
}

/** A renamed column keeps its position. */
function alter(columns: Columns, name: string, changes: Partial<Column>): void {
  const altered = [...columns.values()].map((column) => (column.name === name ? { ...column, ...changes } : column));
  columns.clear();
  for (const column of altered) columns.set(column.name, column);
}

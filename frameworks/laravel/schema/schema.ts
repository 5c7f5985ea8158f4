import { basename, join } from 'node:path';
import { FileCache, filesIn, type ReflectedClass, type Reflector, watched } from '../../../daemon/api/index.js';
import type { Column } from './columns.js';
import { tableOfModel } from './table-of-model.js';
import { dumpChanges, migrationChanges, type SchemaChange } from './migrations.js';

export type Table = ReadonlyMap<string, Column>;

/** The database as its dump and its migrations leave it. */
export class Schema {
  readonly #files = new FileCache((source, path) =>
    path.endsWith('.php') ? migrationChanges(source, path) : dumpChanges(source, path),
  );
  #replayed?: { readonly from: readonly unknown[]; readonly tables: ReadonlyMap<string, Table> };

  constructor(
    private readonly root: string,
    private readonly migrationFolders: readonly string[],
  ) {}

  /** The files are looked at once for each request. */
  readonly tables = watched((): ReadonlyMap<string, Table> => {
    const migrations = this.migrationFolders
      .flatMap((folder) => filesIn(folder, /\.php$/))
      .sort((a, b) => (basename(a) < basename(b) ? -1 : 1));
    const dump = filesIn(join(this.root, 'database/schema'), /\.(?:sql|dump)$/).slice(0, 1);
    const from = [...dump, ...migrations].map((path) => this.#files.get(path));
    if (this.#replayed?.from.length !== from.length || this.#replayed.from.some((one, at) => one !== from[at])) {
      this.#replayed = { from, tables: replay(from.flatMap((changes) => changes ?? [])) };
    }
    return this.#replayed.tables;
  });

  /** Undefined where no migration or dump makes the model's table. */
  columnsOf(reflector: Reflector, model: ReflectedClass): Table | undefined {
    return this.tables(reflector).get(tableOfModel(reflector, model).name);
  }
}

function replay(changes: readonly SchemaChange[]): Map<string, Table> {
  const tables = new Map<string, Map<string, Column>>();
  for (const change of changes) {
    const columns = tables.get(change.table) ?? new Map<string, Column>();
    tables.delete(change.table);
    if (change.kind !== 'drop') tables.set(change.kind === 'rename' ? change.to : change.table, columns);
    if (change.kind === 'column') columns.set(change.column.name, change.column);
    if (change.kind !== 'dropColumn' && change.kind !== 'renameColumn') continue;
    const column = columns.get(change.name);
    columns.delete(change.name);
    if (column && change.kind === 'renameColumn') columns.set(change.to, { ...column, name: change.to });
  }
  return tables;
}

import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Derived, derived, type ReflectedClass, type Reflector } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { Table } from './columns.js';
import { DEFAULT_CONNECTION } from './databases.js';
import { Dumps } from './dumps.js';
import { Migrator } from './migrations.js';
import { tableOfModel } from './table-of-model.js';

export type { Table } from './columns.js';

type Tables = ReadonlyMap<string, Table>;

export interface Connections {
  /** The default one is first, under `DEFAULT_CONNECTION`. */
  readonly tablesByConnection: ReadonlyMap<string, Tables>;
  readonly defaultName?: string;
}

/** The databases as their dumps and the migrations leave them. */
export class Schema {
  constructor(
    private readonly config: Config,
    private readonly migrationPaths: readonly string[],
  ) {}

  readonly connections: Derived<Connections> = derived(
    (reflector): Connections => {
      const dumps = new Dumps(reflector, this.config);
      const { tablesByConnection } = new Migrator(this.config, reflector, dumps).migrate(this.#pathsIn(reflector));
      return { tablesByConnection, defaultName: dumps.defaultName };
    },
    { fallback: { tablesByConnection: new Map() }, isSame: isDeepStrictEqual },
  );

  /** The usual folder goes wherever `useDatabasePath()` has moved it. */
  #pathsIn(reflector: Reflector): string[] {
    const usual = join(this.config.root, 'database/migrations');
    const moved = join(this.config.folders.pathOf(reflector, 'database'), 'migrations');
    return this.migrationPaths.map((path) => (path === usual ? moved : path));
  }

  /** Of every connection. Where two have a table of one name, it is that of the default connection. */
  readonly tables: Derived<Tables> = derived(
    (reflector): Tables => {
      const all = new Map<string, Table>();
      for (const tables of this.connections(reflector).tablesByConnection.values())
        for (const [name, columns] of tables) if (!all.has(name)) all.set(name, columns);
      return all;
    },
    { fallback: new Map() },
  );

  /** Undefined where no migration or dump makes the model's table. */
  columnsOf(reflector: Reflector, model: ReflectedClass): Table | undefined {
    const { name, connection = DEFAULT_CONNECTION } = tableOfModel(reflector, model);
    return (
      this.connections(reflector).tablesByConnection.get(connection)?.get(name) ?? this.tables(reflector).get(name)
    );
  }
}

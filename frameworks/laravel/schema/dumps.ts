// What `php artisan schema:dump` has written: `database/schema/mysql-schema.sql` for the connection `mysql`, and so on.
import { basename, join } from 'node:path';
import { literalText, type Reflector, toBytes } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { fileFact, glob } from '../dry-run/disk.js';
import type { SchemaChange } from './columns.js';
import { DEFAULT_CONNECTION } from './databases.js';
import { sqlChanges } from './sql-changes.js';

export interface Dump {
  readonly changes: readonly SchemaChange[];
  /** Those that it records as run, and which are not run again. */
  readonly migrations: ReadonlySet<string>;
}

/** The connections of Laravel's own config, the likeliest default first. */
const USUAL_CONNECTIONS = ['mysql', 'mariadb', 'pgsql', 'sqlsrv', 'sqlite'];

const dumpAt = fileFact((source, path): Dump => {
  const rowsAt = source.search(/(?:^|; *)(?:insert into|copy) \S*migrations\b/im);
  const rows = rowsAt < 0 ? '' : source.slice(rowsAt);
  return {
    changes: sqlChanges(source.startsWith('PGDMP') ? onlyTablesOf(source) : source, (offset) => ({ path, offset })),
    migrations: new Set(rows.match(/(?<=['\t])[\w-]+(?=['\t])/g)),
  };
});

/** PostgreSQL's binary format has its statements as plain text. The rest is blanked, so that offsets stay. */
function onlyTablesOf(archive: string): string {
  const parts = archive.split(/(CREATE TABLE [^\0]*?\n\);)/);
  return parts.map((part, index) => (index % 2 === 1 ? part : ' '.repeat(part.length))).join('');
}

export class Dumps {
  readonly byConnection = new Map<string, Dump>();
  /** What the default connection is called. */
  readonly defaultName: string | undefined;

  constructor(reflector: Reflector, config: Config) {
    const paths = glob(reflector, join(config.folders.pathOf(reflector, 'database'), 'schema/*')).filter((path) =>
      /\.(?:sql|dump)$/.test(path),
    );
    const names: string[] = paths.map((path) => toBytes(basename(path).replace(/(?:-schema)?\.\w+$/, '')));
    // The config has only a fallback for the default, which `.env` overrides. A dump shows what is really used.
    const configured = literalText(config.value(reflector, 'database.default'));
    const likeliest = configured === 'sqlite' ? USUAL_CONNECTIONS : [configured, ...USUAL_CONNECTIONS];
    const onlyName =
      names.length === 1 && !config.value(reflector, `database.connections.${names[0]}`) ? names[0] : undefined;
    this.defaultName = likeliest.find((name) => name !== undefined && names.includes(name)) ?? onlyName ?? configured;
    for (const [index, path] of paths.entries()) {
      const dump = dumpAt(reflector, path);
      if (dump) this.byConnection.set(this.connectionNamed(names[index]), dump);
    }
  }

  connectionNamed(name: string | undefined): string {
    return !name || name === this.defaultName ? DEFAULT_CONNECTION : name;
  }
}

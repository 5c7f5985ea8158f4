// Sets what `phpactor laravel:schema` lists beside the columns of an SQLite database that Laravel has migrated.

export interface ListedColumn {
  readonly connection: string | null;
  readonly table: string;
  readonly column: string;
  readonly type: string;
  readonly nullable: boolean;
}

export interface Migrated {
  readonly columns: readonly ListedColumn[];
  /** The migrations that threw, each with its message. */
  readonly failed: readonly string[];
}

/** For a booted application. Every connection is first pointed at memory, so no real database is touched. */
export const MIGRATE_AND_PRINT_COLUMNS = String.raw`
  $db = $app['db'];
  foreach ([...array_keys(config('database.connections')), 'sqlite'] as $name) {
    config(["database.connections.$name" => ['driver' => 'sqlite', 'database' => ':memory:', 'prefix' => '']]);
    $db->purge($name);
  }
  config(['database.default' => 'sqlite']);
  $migrator = $app['migrator'];
  $migrator->getRepository()->createRepository();
  [$columns, $failed] = [[], []];
  ob_start();
  foreach ($migrator->getMigrationFiles([...$migrator->paths(), database_path('migrations')]) as $name => $file) {
    try { $migrator->run([$file]); } catch (Throwable $error) { $failed[] = "$name: {$error->getMessage()}"; }
  }
  ob_end_clean();
  foreach ($db->getConnections() as $name => $connection) {
    $tables = "select name from sqlite_master where type = 'table' and name not like 'sqlite_%' and name != 'migrations'";
    foreach ($connection->getPdo()->query($tables)->fetchAll(PDO::FETCH_COLUMN) as $table)
      foreach ($connection->getPdo()->query("pragma table_xinfo('$table')") as $column)
        $columns[] = ['connection' => $name === 'sqlite' ? null : $name, 'table' => $table, 'column' => $column['name'],
          'type' => strtolower($column['type']), 'nullable' => !$column['notnull'] && !$column['pk']];
  }
  echo json_encode(compact('columns', 'failed'));`;

/** SQLite keeps JSON and UUIDs as text. Doctrine, which alters tables before Laravel 11, has names of its own. */
const FAMILIES: readonly [RegExp, string][] = [
  [/^(?:tinyint\(1\)|bool)/, 'bool'],
  [/^(?:big|small)?int/, 'int'],
  [/^(?:float|double)/, 'float'],
  [/^(?:numeric|decimal)/, 'decimal'],
  [/^(?:varchar|char|text|clob|blob|time$|string|uuid|json)/, 'text'],
];

export function columnLines(columns: readonly ListedColumn[]): string[] {
  return columns
    .map(({ connection, table, column, type, nullable }) => {
      const family = FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? type;
      return `${connection ? `${connection}:` : ''}${table}.${column} ${nullable ? '?' : ''}${family}`;
    })
    .sort();
}

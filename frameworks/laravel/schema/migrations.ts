// Replays migrations as `php artisan migrate` runs them: in the order of their names, each from its `up()`.
// It plays the `Schema` and `DB` facades in a dry run, so `Schema::hasColumn()` answers from the tables so far.
import { basename, join } from 'node:path';
import { lowerAscii, type Reflector, toText } from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { Application, type Subject } from '../dry-run/application.js';
import { asClosure, callOwnMethod, instantiate, skipCall } from '../dry-run/calls.js';
import { factsOfClass } from '../dry-run/class-facts.js';
import { propertyOf } from '../dry-run/classes.js';
import { fileFact, glob, isFolder } from '../dry-run/disk.js';
import type { DryRun } from '../dry-run/dry-run.js';
import {
  type Call,
  isKind,
  listFrom,
  type ObjectValue,
  type StandIn,
  standIn,
  textFor,
  textOf,
  textsOf,
  type Value,
  valueFor,
} from '../dry-run/values.js';
import { APPLICATION } from '../names.js';
import { Blueprint, type BlueprintSettings, KEY_KINDS } from './blueprint.js';
import type { SchemaChange } from './columns.js';
import { Databases, DEFAULT_CONNECTION } from './databases.js';
import { type Dumps } from './dumps.js';
import { modelStandIn } from './model-stand-in.js';
import { sqlChanges } from './sql-changes.js';

const mentionsSchema = fileFact((source) => /loadMigrationsFrom|Blueprint|Schema::|['"]migrator['"]/.test(source));
const setsUpSchema = fileFact((source) =>
  /loadMigrationsFrom|Blueprint|['"]migrator['"]|::morphUsing|::defaultMorphKeyType|app(?:\(\))?->register\(/.test(
    source,
  ),
);

export class Migrator implements Subject {
  readonly isMentionedIn = mentionsSchema;
  readonly isSetUpIn = setsUpSchema;
  readonly trustsConfig = true;

  readonly #databases = new Databases();
  readonly #application: Application;
  readonly #run: DryRun;
  readonly #settings: BlueprintSettings;
  /** From `loadMigrationsFrom()`. */
  readonly #loadedPaths: string[] = [];
  /** The one that is running. What providers do to tables while they boot is not part of the schema. */
  #migration: { readonly name: string; readonly connection: string } | undefined;

  constructor(
    config: Config,
    private readonly reflector: Reflector,
    private readonly dumps: Dumps,
  ) {
    this.#application = new Application(config, reflector, this);
    this.#run = this.#application.run;
    this.#settings = { macros: new Map(), morphKey: 'int', keepsAttributesOnChange: isBeforeLaravel11(reflector) };
  }

  /** `paths` are folders, files or patterns with `*`. */
  migrate(paths: readonly string[]): Databases {
    for (const [connection, { changes }] of this.dumps.byConnection)
      for (const change of changes) this.#databases.apply(connection, change);
    this.#application.boot();
    // A published copy of a package's migration replaces it.
    const files = [...this.#loadedPaths, ...paths].flatMap((path) => migrationFilesAt(this.reflector, path));
    const byName = new Map(files.map((path) => [basename(path, '.php'), path]));
    for (const name of [...byName.keys()].sort()) this.#runUp(name, byName.get(name) ?? '');
    return this.#databases;
  }

  #runUp(name: string, path: string): void {
    const run = this.#run;
    run.renewBudget();
    this.#migration = { name, connection: DEFAULT_CONNECTION };
    const returned = run.include(path);
    const migration = isKind(returned, 'object') ? returned : this.#namedMigrationIn(path);
    if (!migration || run.decide(callOwnMethod(run, migration, 'shouldRun')) === false) return;
    const connection = callOwnMethod(run, migration, 'getConnection') ?? propertyOf(run, migration, 'connection');
    this.#migration = { name, connection: this.dumps.connectionNamed(textOf(connection)) };
    callOwnMethod(run, migration, 'up');
  }

  #namedMigrationIn(path: string): ObjectValue | undefined {
    const classes = this.reflector.declaringFile(path)?.declarations.classes ?? [];
    const declaration = classes.findLast(({ kind, isAbstract }) => kind === 'class' && !isAbstract);
    const withUp = classes.find(({ methods, isAbstract }) => !isAbstract && methods.some(({ name }) => name === 'up'));
    const chosen = withUp ?? declaration;
    return chosen && instantiate(this.#run, this.reflector.reflect(chosen));
  }

  service(name: string, fullName: string): StandIn | undefined {
    if (name === 'schema' || name === 'db.schema' || fullName.endsWith('\\Schema\\Builder'))
      return this.#builder(undefined);
    if (/^(?:db|db\.connection|databasemanager)$/.test(name) || fullName.endsWith('\\Capsule\\Manager'))
      return this.#connection(undefined);
    if (name === 'blueprint') return standIn((call) => this.#addMacro(call));
    if (name === 'migrator') return standIn((call) => void (call.name === 'path' && this.#load(call)));
    const facts = name === '' ? factsOfClass(this.reflector, fullName) : undefined;
    return facts?.isModel ? modelStandIn(this.#run, facts.name) : undefined;
  }

  callInherited(object: ObjectValue, call: Call): { readonly result: Value } | undefined {
    if (call.name === 'getconnection') return { result: propertyOf(this.#run, object, 'connection') };
    return call.name === 'loadmigrationsfrom' ? { result: this.#load(call) } : undefined;
  }

  #load(call: Call): undefined {
    this.#loadedPaths.push(...textsOf(valueFor(call, 0, 'paths')).map(toText));
  }

  #addMacro(call: Call): undefined {
    const name = call.name === 'macro' ? textFor(call, 0, 'name') : undefined;
    if (name) this.#settings.macros.set(lowerAscii(name), asClosure(this.#run, valueFor(call, 1, 'macro')));
  }

  /** With no name, it is that of the migration that is running when it is used. */
  #connectionFor(name: string | undefined): string {
    return name ? this.dumps.connectionNamed(name) : (this.#migration?.connection ?? DEFAULT_CONNECTION);
  }

  #apply(connection: string, changes: readonly SchemaChange[]): undefined {
    if (!this.#migration || this.dumps.byConnection.get(connection)?.migrations.has(this.#migration.name)) return;
    for (const change of changes) this.#databases.apply(connection, change);
  }

  /** `DB`, or `DB::connection($name)`. */
  #connection(name: string | undefined): StandIn {
    const connection: StandIn = standIn((call) => {
      switch (call.name) {
        case 'connection':
          return this.#connection(textFor(call, 0, 'name'));
        case 'schema':
        case 'getschemabuilder':
          return this.#builder(name);
        // Models name their tables without the prefix too.
        case 'gettableprefix':
          return '';
        case 'raw':
          return valueFor(call, 0);
        case 'transaction':
          return this.#run.invoke(valueFor(call, 0, 'callback'), [{ value: connection }]);
        case 'statement':
        case 'unprepared': {
          const changes = sqlChanges(textFor(call, 0, 'query') ?? '', () => call.location);
          return this.#apply(this.#connectionFor(name), changes);
        }
        default:
          return skipCall(this.#run, call);
      }
    });
    return connection;
  }

  /** `Schema`, or `Schema::connection($name)`. */
  #builder(name: string | undefined): StandIn {
    return standIn((call) => {
      if (call.name === 'connection') return this.#builder(textFor(call, 0, 'name'));
      if (call.name === 'getconnection') return this.#connection(name);
      if (call.name === 'withoutforeignkeyconstraints') return this.#run.invoke(valueFor(call, 0, 'callback'), []);
      const morphKey =
        call.name === 'defaultmorphkeytype' ? textFor(call, 0) : /^morphusing(\w+)s$/.exec(call.name)?.[1];
      if (morphKey) this.#settings.morphKey = KEY_KINDS.get(morphKey) ?? 'unknown';
      const table = textFor(call, 0, call.name === 'rename' ? 'from' : 'table');
      return table === undefined ? undefined : this.#onTable(this.#connectionFor(name), table, call);
    });
  }

  #onTable(connection: string, table: string, call: Call): Value {
    const apply = (...changes: SchemaChange[]): undefined => this.#apply(connection, changes);
    const names = textsOf(valueFor(call, 1, call.name.endsWith('s') ? 'columns' : 'column'));
    const verdicts = names.map((name) => this.#databases.hasColumn(connection, table, name));
    const hasColumns = names.length === 0 || verdicts.includes(undefined) ? undefined : !verdicts.includes(false);
    switch (call.name) {
      case 'create':
        return apply({ table, kind: 'create' }, ...this.#build(connection, table, valueFor(call, 1, 'callback')));
      case 'table':
        return apply(...this.#build(connection, table, valueFor(call, 1, 'callback')));
      case 'drop':
      case 'dropifexists':
        return apply({ table, kind: 'drop' });
      case 'rename':
        return apply({ table, kind: 'rename', to: textFor(call, 1, 'to') ?? table });
      case 'dropcolumns':
        return apply(...names.map((name) => ({ table, kind: 'dropColumn', name }) as const));
      case 'hastable':
        return this.#databases.hasTable(connection, table);
      case 'hascolumn':
      case 'hascolumns':
        return hasColumns;
      case 'getcolumnlisting':
        return listFrom([...(this.#databases.table(connection, table)?.keys() ?? [])]);
      default: {
        // `whenTableHasColumn()` and its kin. Indexes are not kept, so a condition on one is taken to hold.
        const isSkipped = call.name.endsWith('column') && hasColumns === call.name.includes('doesnthave');
        if (!call.name.startsWith('whentable') || isSkipped) return undefined;
        return apply(...this.#build(connection, table, valueFor(call, 2, 'callback')));
      }
    }
  }

  #build(connection: string, table: string, callback: Value): SchemaChange[] {
    const blueprint = new Blueprint(this.#run, this.#settings, table);
    this.#run.invoke(asClosure(this.#run, callback), [{ value: blueprint.standIn }]);
    return blueprint.changes(this.#databases.table(connection, table));
  }
}

/** Laravel does not look in subfolders. */
function migrationFilesAt(reflector: Reflector, path: string): string[] {
  const found = path.includes('*') ? glob(reflector, path) : [path];
  const files = found.flatMap((entry) =>
    isFolder(reflector, entry) ? glob(reflector, join(entry, '*.php')) : [join(entry)],
  );
  return files.filter((file) => file.endsWith('.php'));
}

function isBeforeLaravel11(reflector: Reflector): boolean {
  const version = reflector.findClass(APPLICATION)?.declaration.constants.find(({ name }) => name === 'VERSION');
  return Number(/\d+/.exec(version?.value ?? '')?.[0]) < 11;
}

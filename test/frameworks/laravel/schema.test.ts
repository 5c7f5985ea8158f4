import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { plural } from '../../../frameworks/laravel/names.js';
import { columnLines, MIGRATE_AND_PRINT_COLUMNS } from '../../../scripts/compare-laravel/columns.js';
import { describeLaravel, lacksLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

const USES = String.raw`<?php use Illuminate\Support\Facades\{DB, Schema}; use Illuminate\Database\{Migrations\Migration, Schema\Blueprint};`;
const migration = (up, members = '') =>
  `${USES} return new class extends Migration { function up() { ${up} } ${members} };`;
const model = (name, members = '') =>
  php`<?php namespace App\Models; ` + `class ${name} extends \\Illuminate\\Database\\Eloquent\\Model { ${members} }`;

const FILES = {
  'config/database.php': php`<?php return ['default' => 'sqlite', 'migrations' => 'migrations', 'connections' => [
    'sqlite' => ['driver' => 'sqlite', 'database' => ':memory:'], 'archive' => ['driver' => 'sqlite', 'database' => ':memory:']]];`,
  'config/shop.php': "<?php return ['tables' => ['carts' => 'shop_carts'], 'teams' => false];",
  'app/Models/Token.php': model(
    'Token',
    "protected $keyType = 'string'; protected $primaryKey = 'code'; public $incrementing = false;",
  ),
  'app/Models/Wagon.php': model('Wagon', "const TABLE = 'wagons'; const FLAGS = ['is_new', 'is_sold'];"),
  'app/Audit.php': php`<?php namespace App;
    class Audit { static function addTo($table, string $prefix = 'created') { $table->string($prefix . '_by')->nullable(); } }`,
  'app/Providers/AppServiceProvider.php': php`<?php namespace App\Providers; use Illuminate\Database\Schema\Blueprint;
    class AppServiceProvider extends \Illuminate\Support\ServiceProvider {
      function register() { $this->app->register(\Illuminate\Database\MigrationServiceProvider::class); }
      function boot() {
        Blueprint::macro('money', function ($name) { $this->string("{$name}_currency"); return $this->integer($name); });
        $this->loadMigrationsFrom(__DIR__ . '/../../modules/forum');
      } }`,
  'modules/forum/2024_05_01_topics.php': migration("Schema::create('topics', fn (Blueprint $table) => $table->id());"),
  'database/migrations/old/2024_05_02_skipped.php': migration(
    "Schema::create('skipped', fn ($table) => $table->id());",
  ),
  'database/migrations/2024_06_01_000000_make_wagons.php':
    USES +
    php`use App\Models\{Token, User, Wagon};
    class MakeWagons extends Migration {
      private const SIZES = ['width' => 'integer', 'load' => 'decimal'];
      protected $extra = 'notes';
      function up() {
        $columns = function (Blueprint $table) {
          $table->id();
          foreach (self::SIZES as $name => $type) $table->$type($name);
          foreach (Wagon::FLAGS as $flag) $table->boolean($flag)->default(false);
          for ($axle = 1; $axle <= 2; $axle++) $table->float("axle_$axle")->nullable();
          $table->foreignIdFor(User::class)->nullable();
          $table->foreignIdFor(Token::class);
          $table->foreignIdFor(new User, 'driver_id');
          $table->money('price')->nullable();
          App\Audit::addTo($table);
          $this->addText($table);
          $table->nullableMorphs('cargo'); $table->uuidMorphs('owner'); $table->rememberToken(); $table->timestampsTz(); $table->softDeletes('gone_at');
          if (config('shop.teams')) $table->integer('team_id');
        };
        Schema::create(Wagon::TABLE, $columns);
      }
      function down() { $this->undo(); }
      private function addText($table) { $table->text($this->extra)->nullable(false); }
      private function undo() { Schema::drop('wagons'); }
    }`,
  'database/migrations/2024_06_02_carts.php': migration(php`
    $names = config('shop.tables');
    Schema::create($names['carts'], static function ($t) { $t->increments('id'); $t->enum('state', ['open', 'paid']); $t->date('day'); });
    Schema::create('temporary', fn ($t) => $t->json('data'));
    Schema::rename('temporary', 'lasting');
    Schema::create('dropped', fn ($t) => $t->id());
    Schema::dropIfExists('dropped');
    if (!Schema::hasTable('wagons')) Schema::create('wagons', fn ($t) => $t->id());
    collect(['lasting', 'topics'])->each(fn ($name) => Schema::table($name, function ($t) use ($name) { $t->string("{$name}_label")->nullable(); }));
    if (Schema::hasColumn('lasting', 'data')) return;
    Schema::drop('lasting');`),
  'database/migrations/2024_06_03_raw.php': migration(php`
    DB::statement('CREATE TABLE raw_notes (id integer primary key, body text not null, old integer)');
    DB::transaction(fn () => DB::unprepared('ALTER TABLE raw_notes RENAME COLUMN old TO rank'));
    Schema::connection('archive')->create('wagons', fn ($t) => $t->date('retired_on'));`),
  'database/migrations/2024_06_04_logs.php': migration(
    "Schema::create('logs', fn ($t) => $t->text('line'));",
    "protected $connection = 'archive';",
  ),
};

/** Laravel 8 needs Doctrine to alter a column, and lacks the rest. */
const NEWER_FILES = {
  'app/Models/Ticket.php': model('Ticket', php`use \Illuminate\Database\Eloquent\Concerns\HasUlids;`),
  'app/Models/Seat.php': model(
    'Seat',
    php`use \Illuminate\Database\Eloquent\Concerns\HasUuids; function uniqueIds() { return ['uuid']; }`,
  ),
  'database/migrations/2025_01_01_alter.php': migration(php`
    Schema::table('wagons', function (Blueprint $table) {
      $table->renameColumn('width', 'breadth');
      $table->dropColumn('is_new', 'is_sold');
      $table->string('axle_1')->change();
      $table->dropRememberToken(); $table->dropTimestamps(); $table->dropSoftDeletes('gone_at'); $table->dropMorphs('cargo');
      $table->after('id', function ($table) { $table->ulid()->nullable(); });
    });
    Schema::create('trips', function (Blueprint $table) {
      $table->foreignIdFor(App\Models\Ticket::class); $table->foreignIdFor(App\Models\Seat::class); $table->datetimes();
      $table->foreignIdFor(App\Models\User::class)->constrained()->nullable();
      $table->foreignIdFor(App\Models\Post::class);
    });
    Schema::table('trips', fn ($table) => $table->dropForeignIdFor(App\Models\Post::class));
    Schema::whenTableDoesntHaveColumn('trips', 'seat_id', fn ($table) => $table->string('never'));
    Schema::dropColumns('shop_carts', ['day']);`),
  'database/migrations/2025_01_02_off.php': migration(
    "Schema::drop('trips');",
    'function shouldRun(): bool { return false; }',
  ),
};

describeLaravel('migrations', (version) => {
  const app = sharedLaravelApp(version, { ...FILES, ...(version === 'newest' ? NEWER_FILES : {}) });

  it('give the columns of a migrated database', async () => {
    const { columns, failed } = JSON.parse(app.booted(MIGRATE_AND_PRINT_COLUMNS));

    expect(failed).toEqual([]);
    expect(columns.length).toBeGreaterThan(40);
    expect(columnLines(await app.json(['laravel:schema']))).toEqual(columnLines(columns));
  });
});

describe.skipIf(lacksLaravel('debian'))('the schema', () => {
  const app = sharedLaravelApp('debian', {
    'config/database.php':
      "<?php return ['default' => env('DB_CONNECTION', 'mysql'), 'connections' => ['mysql' => [], 'archive' => []]];",
    'app/Models/Wagon.php': model('Wagon'),
    'app/Models/OldWagon.php': model('OldWagon', "protected $table = 'wagons'; protected $connection = 'archive';"),
  });

  it("spells a model's table as Laravel does", () => {
    const words = ['custom_emoji', 'schema', 'medium', 'order_progress', 'person', 'category', 'status', 'audio'];
    const byLaravel = app.php(`echo implode(' ', array_map(
      fn ($word) => Illuminate\\Support\\Str::snake(Illuminate\\Support\\Str::pluralStudly(Illuminate\\Support\\Str::studly($word))),
      ${JSON.stringify(words)}));`);
    expect(words.map(plural).join(' ')).toBe(byLaravel);
  });

  /** With only these files in `database/`. */
  async function columnsFrom(files) {
    rmSync(app.path('database'), { recursive: true, force: true });
    app.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`database/${name}`, text])));
    return (await app.json(['laravel:schema'])).map(
      ({ connection, table, column, type, nullable }) =>
        `${connection ? `${connection}:` : ''}${table}.${column} ${nullable ? '?' : ''}${type}`,
    );
  }

  it('starts each connection from its dump, and skips the migrations that the dump has run', async () => {
    const columns = await columnsFrom({
      'schema/mysql-schema.sql': [
        '/*!40101 SET NAMES utf8 */;',
        "CREATE TABLE `wagons` (`id` bigint unsigned NOT NULL, `is_new` tinyint(1) DEFAULT NULL COMMENT 'is NOT NULL, `a` int', PRIMARY KEY (`id`));",
        "INSERT INTO `migrations` (`id`, `migration`, `batch`) VALUES (1,'2020_make',1);",
      ].join('\n'),
      'schema/archive-schema.sql': [
        'CREATE FUNCTION public.f() RETURNS void AS $$ BEGIN; DROP TABLE wagons; END $$;',
        'CREATE TABLE public.wagons (\n id uuid NOT NULL,\n retired_at timestamp(0) without time zone,\n tags text[]\n);',
      ].join('\n'),
      'migrations/2020_make.php': migration("Schema::create('wagons', fn ($t) => $t->string('squashed'));"),
      'migrations/2021_add.php': migration("Schema::table('wagons', fn ($t) => $t->integer('axles'));"),
    });

    expect(columns).toEqual([
      'wagons.id int',
      'wagons.is_new ?bool',
      'wagons.axles int',
      'archive:wagons.id uuid',
      'archive:wagons.retired_at ?datetime',
      'archive:wagons.tags ?string',
    ]);
    const types = await app.types(php`<?php $new = new App\Models\Wagon; $old = new App\Models\OldWagon;`, [
      '$new->id',
      '$old->id',
    ]);
    expect(Object.values(types)).toEqual(['int', 'string']);
  });

  it('takes the columns of both branches where the driver decides', async () => {
    const up = php`Schema::create('a', fn ($t) => DB::getDriverName() === 'pgsql' ? $t->jsonb('tags') : $t->text('tag_list'));
      if (DB::getDriverName() === 'mysql') DB::statement('ALTER TABLE a MODIFY tag_list varchar(20) NULL');`;

    expect(await columnsFrom({ 'migrations/1_a.php': migration(up) })).toEqual(['a.tags json', 'a.tag_list ?string']);
  });

  it('keeps the other columns around a half-typed line', async () => {
    const up = "Schema::create('a', function ($t) {\n $t->id();\n $t->\n $t->date('day');\n $t->json('data'); });";

    expect(await columnsFrom({ 'migrations/1_a.php': migration(up) })).toEqual(
      expect.arrayContaining(['a.id int', 'a.data json']),
    );
  });

  it('goes on after migrations that never end', async () => {
    const columns = await columnsFrom({
      'migrations/1_loop.php': migration("$text = 'a'; while (true) while (true) while (true) $text .= $text;"),
      'migrations/2_recursion.php': migration('$this->up(); $this->up();'),
      'migrations/3_a.php': migration("Schema::create('a', fn ($t) => $t->id());"),
    });

    expect(columns).toEqual(['a.id int']);
  });

  it('sees a change to a helper that a migration calls', async () => {
    const files = { 'migrations/1_a.php': migration("Schema::create('a', fn ($t) => App\\Columns::addTo($t));") };
    const helper = (name) => ({
      'app/Columns.php': `<?php namespace App; class Columns { static function addTo($t) { $t->date('${name}'); } }`,
    });
    app.write(helper('first'));
    expect(await columnsFrom(files)).toEqual(['a.first date']);

    app.write(helper('second'));

    expect((await app.run(['laravel:schema', 'a'])).stdout).toBe('a.second  date  app/Columns.php:1\n');
  });

  it("follows a model's constants and key as they change, while that model's columns are being asked for", async () => {
    const up = php`Schema::create(App\Models\Seat::TABLE, fn ($t) => $t->foreignIdFor(App\Models\Seat::class, App\Models\Seat::$link));`;
    const seat = (link, more) => ({
      'app/Models/Seat.php': model(
        'Seat',
        `const STEM = 'seat'; const TABLE = self::STEM . 's'; static $link = '${link}'; ${more}`,
      ),
    });
    const typeOf = async (column) =>
      Object.values(await app.types(php`<?php $seat = new App\Models\Seat;`, [`$seat->${column}`]))[0];
    app.write({ ...seat('next_id', ''), 'database/migrations/2_seats.php': migration(up) });
    expect(await typeOf('next_id')).toBe('int');

    app.write(seat('other_id', "protected $keyType = 'string';"));

    expect(await typeOf('other_id')).toBe('string');
  });

  it('reads the dump of SQLite', async () => {
    const dump = `CREATE TABLE IF NOT EXISTS "a"("id" integer primary key autoincrement not null,
      "kind" varchar check("kind" is not null), "on" tinyint(1) not null default '0', foreign key("id") references "b"("id"));
      CREATE TABLE sqlite_sequence(name,seq); INSERT INTO migrations VALUES(1,'1_a',1);`;
    const files = { 'schema/sqlite-schema.sql': dump, 'migrations/1_a.php': migration("Schema::drop('a');") };

    expect(await columnsFrom(files)).toEqual(['a.id int', 'a.kind ?string', 'a.on bool']);
  });

  it('says so if no migration makes the table', async () => {
    expect((await app.run(['laravel:schema', 'absent'])).stderr).toContain('No migration or dump makes the table');
  });
});

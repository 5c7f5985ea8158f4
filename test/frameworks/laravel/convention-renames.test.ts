import { beforeAll, expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

/** `§old>new§` is a word that one of the renames must change. */
const MARK = /§([^§>]*)>([^§]*)§/g;

const MARKED = {
  'database/migrations/2024_03_01_000000_create_shelves.php': php`<?php
    use Illuminate\Support\Facades\Schema;
    return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void {
        Schema::create('shelves', function ($table) { $table->id(); $table->string('room'); $table->string('code'); });
        Schema::create('books', function ($table) { $table->id(); $table->foreignId('shelf_id'); $table->integer('pages'); });
      }
    };`,
  'app/Models/Shelf.php': php`<?php namespace App\Models;
    use Illuminate\Database\Eloquent\Casts\Attribute;
    /**
     * @property-read \Illuminate\Database\Eloquent\Collection<int, Book> $§volumes>storedBooks§
     * @method static \Illuminate\Database\Eloquent\Builder<Shelf> §upstairs>inAttic§()
     */
    class Shelf extends \Illuminate\Database\Eloquent\Model {
      use \Illuminate\Database\Eloquent\Factories\HasFactory;
      public $timestamps = false;
      protected $guarded = [];
      protected $appends = ['initial'];
      public function §volumes>storedBooks§() { return $this->hasMany(Book::class); }
      public function §scopeUpstairs>scopeInAttic§($query) { return $query->where('room', 'attic'); }
      public function §getFullLabelAttribute>getCaptionAttribute§() { return "$this->room/$this->code"; }
      public function §setFullLabelAttribute>setCaptionAttribute§($label) { [$this->room, $this->code] = explode('/', $label); }
      protected function §shout>loudRoom§(): Attribute { return Attribute::get(fn () => strtoupper($this->room)); }
      public function getCodeAttribute($code) { return "#$code"; }
      public function getInitialAttribute() { return $this->room[0]; }
    }`,
  'app/Models/Book.php': php`<?php namespace App\Models;
    class Book extends \Illuminate\Database\Eloquent\Model {
      use \Illuminate\Database\Eloquent\Factories\HasFactory;
      public $timestamps = false;
      public function shelf() { return $this->belongsTo(Shelf::class); }
      public function volumes() { return $this->hasMany(Book::class, 'shelf_id', 'shelf_id'); }
      public function scopeUpstairs($query) { return $query->where('pages', '>', 0); }
      public function §scopeThick>scopeLong§($query) { return $query->where('pages', '>', 100); }
    }`,
  'database/factories/ShelfFactory.php': php`<?php namespace Database\Factories;
    class ShelfFactory extends \Illuminate\Database\Eloquent\Factories\Factory {
      public function definition(): array { return ['room' => 'attic', 'code' => 'a']; }
    }`,
  'database/factories/BookFactory.php': php`<?php namespace Database\Factories;
    class BookFactory extends \Illuminate\Database\Eloquent\Factories\Factory {
      public function definition(): array { return ['pages' => 120]; }
    }`,
  'app/Policies/ShelfPolicy.php': php`<?php namespace App\Policies;
    class ShelfPolicy { public function §dustOff>wipeDown§($user, $shelf) { return true; } }`,
  'app/Policies/BookPolicy.php': php`<?php namespace App\Policies;
    class BookPolicy { public function dustOff($user, $book) { return true; } }`,
  'app/Http/Controllers/ShelfController.php': php`<?php namespace App\Http\Controllers;
    class ShelfController { public function §tally>headCount§() { return 'tallied'; } public function index() { return 'all'; } }`,
  'routes/web.php': php`<?php use Illuminate\Support\Facades\Route; use App\Http\Controllers\ShelfController;
    Route::controller(ShelfController::class)->group(function () { Route::get('one', '§tally>headCount§'); });
    Route::namespace('App\Http\Controllers')->group(function () { Route::get('two', 'ShelfController@§tally>headCount§'); });
    Route::resource('shelves', ShelfController::class)->only(['index']);`,
  'resources/views/shelf.blade.php': php`{{ \App\Models\Shelf::§upstairs>inAttic§()->first()->§full_label>caption§ }}`,
  'main.php': php`<?php use App\Models\{Book, Shelf, User}; use Illuminate\Support\Facades\Gate;
    $app->instance('Faker\Generator', new stdClass);
    (require 'database/migrations/2024_03_01_000000_create_shelves.php')->up();
    Shelf::factory()->§hasVolumes>hasStoredBooks§(2)->create();
    Shelf::create(['§full_label>caption§' => 'hall/b']);
    $shelf = Shelf::with('§volumes>storedBooks§:id,shelf_id')->withCount('§volumes>storedBooks§')->orderBy('§volumes_count>stored_books_count§', 'desc')->first();
    $shelf->§full_label>caption§ = 'attic/c';
    $anyQuery = fn ($query) => $query->§thick>long§()->count();
    echo json_encode([
      Shelf::§upstairs>inAttic§()->count(),
      Shelf::query()->scopes('§upstairs>inAttic§')->count(),
      Book::upstairs()->count(),
      $anyQuery(Book::query()),
      $shelf->§volumes>storedBooks§()->§thick>long§()->count(),
      $shelf->§volumes>storedBooks§->count() * $shelf->§Volumes>storedBooks§->count() / 2,
      $shelf->§volumes_count>stored_books_count§,
      Book::with(['shelf.§volumes>storedBooks§', 'volumes'])->first()->volumes->count(),
      Shelf::has('§volumes>storedBooks§')->count(),
      Shelf::withCount('§volumes>storedBooks§ as total')->first()->total,
      $shelf->§full_label>caption§,
      Shelf::all()->pluck('§full_label>caption§'),
      $shelf->§shout>loud_room§,
      $shelf->code,
      Book::first()->shelf->room,
      Gate::forUser(new User)->allows('§dustOff>wipeDown§', $shelf),
      Gate::forUser(new User)->allows('§dust-off>wipe-down§', [$shelf]),
      Gate::forUser(new User)->allows('dustOff', new Book),
      app('router')->dispatch(Illuminate\Http\Request::create('one'))->getContent(),
      app('router')->dispatch(Illuminate\Http\Request::create('two'))->getContent(),
      view('shelf')->render(),
    ]);`,
};

const filesWith = (choose) =>
  Object.fromEntries(Object.entries(MARKED).map(([path, text]) => [path, text.replace(MARK, choose)]));
const BEFORE = filesWith((_, old) => old);

describeLaravel('A rename', (version) => {
  const app = sharedLaravelApp(version, { ...BEFORE, 'storage/framework/views/.keep': '' });
  const run = () => app.booted("array_map('unlink', glob(config('view.compiled') . '/*.php')); require 'main.php';");
  const written = () => Object.fromEntries(Object.keys(MARKED).map((path) => [path, app.read(path)]));
  let printed;
  // Laravel prints an exception and goes on, which would look the same before and after.
  beforeAll(() => void expect((printed = run())).toMatch(/^\[/));

  /** `words` are the old words that must change, and nothing else may. */
  async function expectFollowed(command, words) {
    const { stderr, status } = await app.run([...command, '--on-doubt=refuse']);
    try {
      expect(status, stderr).toBe(0);
      expect(written()).toEqual(filesWith((_, old, renamed) => (words.includes(old) ? renamed : old)));
      expect(run()).toBe(printed);
    } finally {
      app.write(BEFORE);
    }
  }

  const renameAt = (path, text, name) => {
    const offset = BEFORE[path].indexOf(text) + text.length - 1;
    return ['refactor', 'rename', path, '--at', String(offset), '--set', `name=${name}`];
  };

  async function doubtsOf(symbol, name) {
    const { stderr } = await app.run(['rename', symbol, name, '--dry-run', '--on-doubt=leave']);
    return Array.from(stderr.matchAll(/^\S+:\d+: .* \((.*)\)$/gm), ([, reason]) => reason);
  }

  it('has an application to run', () => {
    expect(JSON.parse(printed).slice(0, 10)).toEqual([1, 1, 2, 2, 2, 2, 2, 2, 1, 2]);
  });

  it("follows a scope into calls, strings, tags and templates, and leaves another model's", () =>
    expectFollowed(['rename', 'App\\Models\\Shelf::scopeUpstairs', 'scopeInAttic'], ['scopeUpstairs', 'upstairs']));

  it('starts from a use, and follows an unknown receiver that can mean nothing else', () =>
    expectFollowed(renameAt('main.php', '()->thick', 'long'), ['scopeThick', 'thick']));

  it('follows a relation into properties, counts, strings and factories', () =>
    expectFollowed(
      ['rename', 'App\\Models\\Shelf::volumes', 'storedBooks'],
      ['volumes', 'Volumes', 'volumes_count', 'hasVolumes'],
    ));

  it("takes an accessor's mutator along", () =>
    expectFollowed(renameAt('main.php', "pluck('full_label", 'caption'), [
      'getFullLabelAttribute',
      'setFullLabelAttribute',
      'full_label',
    ]));

  it('writes the property of an Attribute method in snake case', () =>
    expectFollowed(['rename', 'App\\Models\\Shelf::shout', 'loudRoom'], ['shout']));

  it("follows a policy's method into abilities, by the model", () =>
    expectFollowed(['rename', 'App\\Policies\\ShelfPolicy::dustOff', 'wipeDown'], ['dustOff', 'dust-off']));

  it('follows an action into the strings of routes', () =>
    expectFollowed(['rename', 'App\\Http\\Controllers\\ShelfController::tally', 'headCount'], ['tally']));

  it("doubts the key that belongsTo() takes from the method's name, and can write it out", async () => {
    expect(await doubtsOf('App\\Models\\Book::shelf', 'home')).toEqual([
      "Eloquent takes the key shelf_id from the method's name",
    ]);
    await app.run(['rename', 'App\\Models\\Book::shelf', 'home', '--on-doubt=change']);
    try {
      expect(app.read('app/Models/Book.php')).toContain("home() { return $this->belongsTo(Shelf::class, 'shelf_id');");
      expect(run()).toBe(printed);
    } finally {
      app.write(BEFORE);
    }
  });

  it('doubts an accessor over a column, one that reaches JSON, and the action of a resource', async () => {
    expect(await doubtsOf('App\\Models\\Shelf::getCodeAttribute', 'getMarkAttribute')).toEqual([
      'it lies over the column code, and would no longer apply to it',
    ]);
    expect(await doubtsOf('App\\Models\\Shelf::getInitialAttribute', 'getLetterAttribute')).toContain(
      'toArray() and JSON have it as initial, and that key would change',
    );
    expect(await doubtsOf('App\\Http\\Controllers\\ShelfController::index', 'all')).toEqual([
      'the resource calls the action by the name index',
    ]);
  });

  it('refuses a name that does not fit the spelling, or whose word is taken', async () => {
    const refusal = async (symbol, name) => (await app.run(['rename', symbol, name, '--on-doubt=leave'])).stderr;
    expect(await refusal('App\\Models\\Shelf::scopeUpstairs', 'high')).toContain('does not have the form');
    expect(await refusal('App\\Models\\Shelf::scopeUpstairs', 'scopeLatest')).toContain('would be used as "latest"');
    expect(await refusal('App\\Models\\Shelf::volumes', 'room')).toContain('would be used as "room"');
    expect(written()).toEqual(BEFORE);
  });

  it("lists a resource's route among the references of its action", async () => {
    const { references } = await app.json(['references:member', 'App\\Http\\Controllers\\ShelfController', 'index']);
    const inRoutes = references.find(({ file }) => file.endsWith('web.php')).references;
    expect(inRoutes.map(({ reference }) => reference)).toEqual(['shelves']);
  });

  it('is matched by the references', async () => {
    const { references } = await app.json(['references:member', 'App\\Models\\Shelf', 'volumes']);
    const found = references.flatMap((file) => file.references.map(({ reference }) => reference));
    const marked = [...Object.values(MARKED).join().matchAll(MARK)].map(([, old]) => old);
    expect(found.toSorted()).toEqual(marked.filter((old) => /volumes/i.test(old)).toSorted());
  });
});

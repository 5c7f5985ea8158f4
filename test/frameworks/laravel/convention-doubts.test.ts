import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

/** `§word§` must be followed by the rename that has that word, and `¿word?` must be a doubt of it. */
const MARK = /§([^§]*)§|¿([^?]*)\?/g;

const MARKED = {
  'database/migrations/2024_03_01_000000_create_albums.php': php`<?php
    use Illuminate\Support\Facades\Schema;
    return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void {
        Schema::create('albums', function ($table) { $table->id(); $table->string('sleeve'); });
        Schema::create('tracks', function ($table) { $table->id(); $table->foreignId('album_id'); });
      }
    };`,
  'app/Models/Album.php': php`<?php namespace App\Models;
    use Illuminate\Database\Eloquent\{Attributes\Scope, Builder, Casts\Attribute, Model};
    /** @property string $sleeve */
    class Album extends Model {
      use Rated;
      protected $searchable = ['¿tracks?' => ['id']];
      public function §tracks§() { return $this->hasMany(Track::class); }
      #[Scope] protected function §charted§(Builder $query): void {}
      protected function §moniker§(): Attribute { return Attribute::make(set: fn ($text) => ['sleeve' => $text]); }
    }`,
  'app/Models/Rated.php': php`<?php namespace App\Models;
    trait Rated {
      public function §reviews§() { return $this->morphMany(Track::class, 'subject'); }
      public function isRated() { return $this->§reviews§->isNotEmpty() || static::has('§reviews§')->exists(); }
    }`,
  'app/Models/Track.php': php`<?php namespace App\Models;
    class Track extends \Illuminate\Database\Eloquent\Model {
      protected $searchable = ['album.¿tracks?' => ['id']];
      public function album() { return $this->belongsTo(Album::class); }
    }`,
  'app/Policies/AlbumPolicy.php': php`<?php namespace App\Policies;
    class AlbumPolicy { public function §spin§($user, $album) {} public function shuffle($user, $album) {} }`,
  'app/Http/Controllers/AlbumController.php': php`<?php namespace App\Http\Controllers;
    use App\Models\{Album, Track};
    class AlbumController {
      use \Illuminate\Foundation\Auth\Access\AuthorizesRequests;
      public function shuffle(Album $album) { $this->authorize($album); }
      public function §unwrap§(Album $album, Track $track) {
        $relations = ['¿tracks?'];
        Album::with($relations)->withCount('§tracks§')->orderByRaw('¿tracks_count? desc')->§charted§();
        Track::whereHas('album', fn ($query) => $query->§charted§()->has('§tracks§'))->where('kind', 'spin');
        $input = ['¿moniker?' => 'a'];
        $album->fill($input)->§moniker§ = $album['§tracks§'];
      }
    }`,
  'routes/web.php': php`<?php use Illuminate\Support\Facades\Route; use App\Http\Controllers\AlbumController;
    Route::get('a/{album}', AlbumController::class . '@§unwrap§')->can('§spin§', 'album');
    Route::get('b/{album}', [AlbumController::class, '§unwrap§'])->middleware('can:§spin§,album');
    Route::¿?get('c/{album}/{track}', [AlbumController::class, '§unwrap§'])->scopeBindings();`,
  'resources/views/album.blade.php': php`@php($album = App\Models\Album::§charted§()->first())
    @can('§spin§', $album) {{ $album->§tracks§->count() }} @endcan`,
  'app/Turntable.php': php`<?php namespace App; class Turntable { public function §warmUp§() {} }`,
  'tests/TurntableTest.php': php`<?php use App\Turntable; $table = Mockery::mock(Turntable::class);
    $table->shouldReceive('§warmUp§')->once();
    $table->expects()->§warmUp§()->once();
    Mockery::mock(Turntable::class . '[¿warmUp?]');`,
};

const filesWith = (choose) =>
  Object.fromEntries(Object.entries(MARKED).map(([path, text]) => [path, text.replace(MARK, choose)]));
const BEFORE = filesWith((_, followed, doubted) => followed ?? doubted);

/** As `path:line`. An empty mark is a place that does not spell the name. */
function linesWithDoubts(isWanted) {
  return Object.entries(MARKED).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, index) => {
      const doubted = [...line.matchAll(MARK)].filter(([, , word]) => word !== undefined && isWanted(word));
      return doubted.map(() => `${path}:${index + 1}`);
    }),
  );
}

describeLaravel(
  'A rename by convention',
  (version) => {
    const app = sharedLaravelApp(version, BEFORE);

    async function rename(symbol, name, onDoubt = 'leave') {
      const { status, stderr } = await app.run(['rename', `App\\${symbol}`, name, `--on-doubt=${onDoubt}`]);
      const files = Object.fromEntries(Object.keys(MARKED).map((path) => [path, app.read(path)]));
      app.write(BEFORE);
      expect(status, stderr).toBe(0);
      return { files, stderr, doubts: Array.from(stderr.matchAll(/^(\S+:\d+): .* \(.*\)$/gm), ([, place]) => place) };
    }

    it.each([
      ['Models\\Album::tracks', ['tracks', 'tracks_count', '']],
      ['Models\\Album::charted', []],
      ['Models\\Album::moniker', ['moniker']],
      ['Models\\Rated::reviews', []],
      ['Policies\\AlbumPolicy::spin', []],
      ['Http\\Controllers\\AlbumController::unwrap', []],
      ['Turntable::warmUp', ['warmUp']],
    ])('follows what is certain about %s, and doubts the rest', async (symbol, doubtedWords) => {
      const [, old] = symbol.split('::');
      const { files, doubts } = await rename(symbol, 'other');
      expect(files).toEqual(filesWith((_, followed, doubted) => (followed === old ? 'other' : (followed ?? doubted))));
      expect(doubts.toSorted()).toEqual(linesWithDoubts((word) => doubtedWords.includes(word)).toSorted());
    });

    it("writes out the ability that authorize() took from an action's name", async () => {
      const controller = async (symbol) =>
        (await rename(symbol, 'mix', 'change')).files['app/Http/Controllers/AlbumController.php'];
      expect(await controller('Policies\\AlbumPolicy::shuffle')).toContain(
        "shuffle(Album $album) { $this->authorize('mix', $album); }",
      );
      expect(await controller('Http\\Controllers\\AlbumController::shuffle')).toContain(
        "mix(Album $album) { $this->authorize('shuffle', $album); }",
      );
    });

    it("doubts a model's @property, whose column keeps its name", async () => {
      expect((await rename('Models\\Album::$sleeve', 'cover')).stderr).toContain('only a docblock declares it');
    });

    it('lists the strings that name a column, from its migration', async () => {
      const path = 'database/migrations/2024_03_01_000000_create_albums.php';
      app.write({
        'app/Sleeves.php': php`<?php App\Models\Album::orderBy('sleeve');
          App\Models\Album::create(['sleeve' => 'a']);
          App\Models\Track::where('sleeve', 1);
          Illuminate\Support\Facades\DB::table('albums')->pluck('sleeve');`,
      });
      const asked = { source: BEFORE[path], offset: BEFORE[path].indexOf('sleeve'), path: app.path(path) };
      const { actions } = (await app.rpc('references', { ...asked, filesystem: 'simple' })).parameters;
      const found = actions.find(({ name }) => name === 'file_references').parameters.file_references;
      const { references } = found.find(({ file }) => file.endsWith('Sleeves.php'));
      expect(references.map(({ line_no }) => line_no)).toEqual([1, 2, 4]);
    });
  },
  ['newest'],
);

// The classes that the tests of types add to the example application.
import { php } from '../../support/php.js';

const MODEL_HEAD = php`<?php namespace App\Models;
  use Illuminate\Database\Eloquent\{Builder, Collection, Model, SoftDeletes};
  use Illuminate\Database\Eloquent\Attributes\{CollectedBy, Scope, UseEloquentBuilder, UseFactory};
  use Illuminate\Database\Eloquent\Casts\{AsCollection, AsEnumCollection, Attribute};
  use Illuminate\Database\Eloquent\Factories\HasFactory;
  use Illuminate\Database\Eloquent\Relations\{BelongsTo, BelongsToMany, HasMany, MorphTo, Pivot};
`;

const MODELS = {
  Farm: php`
    /** @property Collection $barns */
    class Farm extends Model {
      use HasFactory, SoftDeletes, \Illuminate\Notifications\Notifiable;
      function goats() { return $this->hasMany(Goat::class); }
      function barns(): HasMany { return $this->hasMany(Barn::class); }
      function seeds() { $seeds = $this->hasMany(Seed::class); return $seeds; }
      function owner(): BelongsTo { return $this->belongsTo(User::class)->withDefault(); }
      function hands() { return $this->belongsToMany(User::class)->using(Contract::class)->as('contract'); }
      function kids(): \Illuminate\Database\Eloquent\Relations\HasManyThrough { return $this->through('goats')->has('kids'); }
      function visitors() { return $this->belongsToMany(User::class); }
      function posts() { return $this->hasManyThrough(Post::class, User::class); }
      /** @return MorphTo<Goat|Barn, $this> */
      function pride(): MorphTo { return $this->morphTo(); }
      /** @return Attribute<\DateInterval, never> */
      protected function leaseTerm(): Attribute { return Attribute::get(fn ($value) => unserialize($value)); }
      protected function name(): Attribute { return Attribute::make(set: fn ($value) => trim($value)); }
      protected function casts(): array { return ['moods' => AsEnumCollection::of(Status::class), 'tools' => AsCollection::class]; }
      static function biggest() { return static::query()->orderBy('acres')->firstOrFail(); }
    }`,
  Ranch: 'class Ranch extends Farm { protected $table = "farms"; }',
  Contract: 'class Contract extends Pivot { function sign(): bool { return true; } }',
  Goat: php`
    class Goat extends Model {
      use HasFactory, Tagged;
      function farm() { return $this->belongsTo(Farm::class); }
      function kids() { return $this->hasMany(self::class, 'mother_id'); }
      function scopeMilking($query, int $litres = 1) { return $query->where('litres', '>', $litres); }
      function scopeHeads($query) { return $query->count(); }
      #[Scope]
      protected function horned(Builder $query): void {}
      protected $presenter = \ArrayObject::class;
      function present() { return $this->shown ??= new $this->presenter($this); }
      function bleat(): string { return 'meh'; }
    }`,
  Tagged:
    'trait Tagged { function tags() { return $this->belongsToMany(Post::class)->withTimestamps(); } /** @return Builder */ function scopePaged($query) { return $query->latest()->paginate(); } }',
  Barn: php`
    #[UseEloquentBuilder(BarnQuery::class), CollectedBy(Barns::class), UseFactory(\App\BarnMaker::class)]
    class Barn extends Model { use HasFactory; }`,
  BarnQuery: php`
    /**
     * @template TModel of Model
     * @extends Builder<TModel>
     */
    class BarnQuery extends Builder { function red(): static { return $this; } }`,
  Barns: 'class Barns extends Collection { function paint(): int { return 1; } }',
  Seed: 'class Seed extends Model { function newEloquentBuilder($query): SeedQuery { return new SeedQuery($query); } }',
  SeedQuery: php`
    class SeedQuery extends Builder {
      function viable(): self { return $this->where('viable', true); }
      function oldest10() { return $this->limit(10)->get(); }
    }`,
};

const factory = (name, body = '') =>
  php`class ${name} extends \Illuminate\Database\Eloquent\Factories\Factory { function definition(): array { return []; } ${body} }`;

export const FARM = {
  ...Object.fromEntries(Object.entries(MODELS).map(([name, code]) => [`app/Models/${name}.php`, MODEL_HEAD + code])),
  'app/BarnMaker.php': `<?php namespace App; ${factory('BarnMaker')}`,
  'database/factories/FarmFactory.php': php`<?php namespace Database\Factories;
    ${factory('FarmFactory', php`function rich(): \Illuminate\Database\Eloquent\Factories\Factory { return $this->state([]); }`)}`,
  'database/migrations/2025_01_01_000000_create_farms.php': php`<?php use Illuminate\Support\Facades\Schema;
    return new class extends Illuminate\Database\Migrations\Migration {
      function up() {
        Schema::create('farms', function ($t) { $t->id(); $t->string('name'); $t->integer('acres'); $t->json('moods'); $t->json('tools')->nullable(); $t->softDeletes(); });
        Schema::create('goats', function ($t) { $t->id(); $t->foreignId('farm_id'); $t->string('name'); $t->integer('litres')->nullable(); });
      }
    };`,
};

export const HEAD = php`<?php
  use App\Models\{Barn, Farm, Goat, Post, Ranch, Seed, Status, User};
  use Illuminate\Http\Request;
  use Illuminate\Support\{Arr, Collection, LazyCollection, Str};
  use Illuminate\Support\Facades\{App, Artisan, Auth, Cache, DB, Gate, Http, Mail, Queue, Route, Schema, Storage, Validator};`;

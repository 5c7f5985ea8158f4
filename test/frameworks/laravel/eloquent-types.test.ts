import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { atCursor, php } from '../../support/php.js';
import { expectTypes } from '../../support/type-table.js';
import { FARM, HEAD } from './farm.js';

describeLaravel("Eloquent's types", (version) => {
  const app = sharedLaravelApp(version, FARM);
  const check = (table) =>
    expectTypes(app, table, { head: HEAD, version, parameters: 'Farm $farm, Goat $goat, bool $flag, ?string $term' });

  it('types the results of queries', () =>
    check(php`
      Farm::query()  // Builder<Farm>
      Farm::find(collect([1]))  // Models<int, Farm>
      Farm::findOrFail([1, 2])  // Models<int, Farm>
      Farm::findOrNew(1)  // Farm
      Farm::find($flag ? 1 : [1])  // Farm|Models<int, Farm>|null
      newest: Farm::findOr(1, callback: fn () => false)  // Farm|false
      $goat->milking()  // Builder<Goat>
      Goat::whereName('a')  // Builder<Goat>
      fn (Illuminate\Database\Eloquent\Builder $query) => [|$query->latest()->get()|]  // Models<int, Model>
      fn (Illuminate\Database\Eloquent\Model $model) => [|$model->where('a', 1)|]  // Builder<Model>
      Farm::firstOr(fn () => false)  // Farm|false
      Farm::where('id', 1)->value('acres')  // int|null
      Farm::query()->pluck('farms.name', 'id')  // Collection<int, string>
      Farm::query()->pluck('goats.name')  // Collection<int, mixed>
      Farm::max('acres')  // int|null
      Farm::query()->delete()  // int
      Farm::query()->exists()  // bool
      Farm::query()->toBase()  // Query
      Farm::query()->lockForUpdate()->inRandomOrder()->sole()  // Farm
      Farm::on('other')->lazy()  // LazyCollection<int, Farm>
      Farm::simplePaginate()->items()  // array<int, Farm>
      Farm::paginate()->getCollection()  // Models<int, Farm>
      Farm::paginate()->through(fn ($farm) => $farm->name)  // LengthAwarePaginator<int, string>
      Farm::paginate()->withQueryString()  // LengthAwarePaginator<int, Farm>
      Farm::paginate()->sortBy('id')  // Models<int, Farm>
      Farm::whereNameAndAcres('a', 1)->first()  // Farm|null
      Farm::whereAnything(1)->get()  // Models<int, Farm>
      Farm::withTrashed()->first()  // Farm|null
      Farm::query()->onlyTrashed()->restore()  // int
      Ranch::biggest()  // Ranch
      Farm::query()->when($flag, fn ($query) => $query->latest())->first()  // Farm|null
      Farm::when($flag, function ($query) {})  // Builder<Farm>
      Goat::milking()->orWhere->horned()->get()  // Models<int, Goat>
      Goat::horned()->first()  // Goat|null
      Goat::heads()  // int
      Goat::with('farm')->paged()  // LengthAwarePaginator<int, Goat>
      DB::table('farms')->where('id', 1)->first()  // stdClass|null
      DB::table('farms')->get()  // Collection<int, stdClass>
      DB::connection('other')->table('farms')->paginate()  // LengthAwarePaginator<int, stdClass>
      DB::select('select 1')  // list<stdClass>
      DB::transaction(fn () => new Farm)  // Farm
    `));

  it('types relations and their properties', () =>
    check(php`
      newest: $farm->goats()  // HasMany<Goat, Farm>
      debian: $farm->goats()  // HasMany<Goat>
      newest: $farm->posts()->latest()  // HasManyThrough<Post, User, Farm>
      newest: $farm->visitors()  // BelongsToMany<User, Farm, Pivot, 'pivot'>
      newest: $farm->goats()->one()  // HasOne<Goat, Farm>
      newest: $goat->farm()->associate($farm)  // Goat
      newest: $farm->goats()->milking()->when($flag, fn ($query) => $query->latest())  // HasMany<Goat, Farm>
      $farm->goats()->getQuery()  // Builder<Goat>
      $farm->goats()->getResults()  // Models<int, Goat>
      $farm->goats()->save($goat)  // Goat|false
      $farm->goats()->createMany([])  // Models<int, Goat>
      $goat->farm()->withTrashed()->first()  // Farm|null
      $farm->owner  // User
      $farm->pride  // Goat|Barn|null
      $farm->barns  // Barns
      $farm->barns->first()  // Barn|null
      $farm->seeds->first()  // Seed|null
      $goat->kids  // Models<int, Goat>
      $goat->tags  // Models<int, Post>
      $farm->unreadNotifications->first()  // DatabaseNotification|null
      $farm->visitors->first()->pivot  // Pivot
      $farm->hands->first()->contract  // Contract
      $farm->hands()->firstOrFail()->contract->sign()  // bool
      newest: $farm->hands()->firstOrFail()  // User&object{contract: Contract}
      newest: $farm->through('goats')->has('kids')  // HasManyThrough<Goat, Goat, Farm>
      newest: $goat->throughFarm()->hasOwner()  // HasOneThrough<User, Farm, Goat>
      newest: $farm->kids  // Models<int, Goat>
      $farm->notifications()->first()  // DatabaseNotification|null
      $farm->goats_count  // int
      $farm->goats_exists  // bool
      $farm->goats_max_litres  // int|null
    `));

  it('types attributes', () =>
    check(php`
      $farm->lease_term  // DateInterval
      $goat->present()  // ArrayObject
      $goat->Farm  // Farm|null
      $farm->leaseTerm  // DateInterval
      $farm->name  // string
      $farm->moods  // Collection<int|string, Status>
      $farm->tools  // Collection<int|string, mixed>|null
      $farm->deleted_at  // Carbon|null
      $farm['acres']  // int
      $farm->getAttribute('name')  // string
      $farm->getKey()  // int
      $farm->only('name', 'acres')  // array{name: string, acres: int}
      $farm->only(['owner'])  // array{owner: User}
      $farm->fresh()  // Farm|null
      $farm->load('goats')->replicate()  // Farm
      Farm::withoutEvents(fn () => 1.5)  // 1.5
    `));

  it('gives closures the builder, relation or model that Laravel passes', () =>
    check(php`
      Farm::whereHas('goats', fn ($query) => [|$query|])  // Builder<Goat>
      Farm::whereHas('goats.farm', fn (Illuminate\Database\Eloquent\Builder $query) => [|$query|])  // Builder<Farm>
      Farm::whereDoesntHave('barns', callback: fn ($query) => [|$query|])  // BarnQuery<Barn>
      Farm::whereHas('unknown', fn ($query) => [|$query->getQuery()|])  // Query
      Farm::whereHas($flag ? 'goats' : 'owner', fn ($query) => [|$query|])  // Builder<Goat>|Builder<User>
      newest: Farm::withWhereHas('goats', fn ($query) => [|$query|])  // Builder<Goat>|HasMany<Goat, Farm>
      Farm::whereHasMorph('pride', [Goat::class], fn ($query) => [|$query|])  // Builder<Goat>
      Farm::with(['goats' => fn ($query) => [|$query->milking()->first()|]])  // Goat|null
      Farm::query()->with('owner:id', fn ($query) => [|$query->first()|])  // User|null
      Farm::with(['owner' => fn () => 1, 'goats' => ['farm' => fn ($query) => [|$query->first()|]]])  // Farm|null
      Farm::withCount(['goats as herd' => fn ($query) => [|$query|]])  // Builder<Goat>
      $farm->load(['goats' => fn ($query) => [|$query->first()|]])  // Goat|null
      Farm::all()->loadMissing(['goats' => fn ($query) => [|$query->first()|]])  // Goat|null
      $farm->goats()->where(fn ($query) => [|$query|])  // Builder<Goat>
      Farm::whereIn('id', fn ($query) => [|$query|])  // Query
      Farm::whereExists(fn ($query) => [|$query|])  // Query
      Farm::leftJoin('goats', fn ($join) => [|$join|])  // JoinClause
      DB::table('a')->join('b', fn ($join) => $join->on(fn ($inner) => [|$inner|]))  // JoinClause
      DB::table('a')->where(fn ($query) => [|$query|])  // Query
      DB::table('a')->chunk(5, fn ($rows) => [|$rows|])  // Collection<int, stdClass>
      Farm::chunkById(5, fn ($farms) => [|$farms|])  // Models<int, Farm>
      Farm::when($term, fn ($query, $value) => [|$value|])  // non-falsy-string
      Farm::when($term, fn ($query) => [|$query|])  // Builder<Farm>
      Farm::saving(fn ($model) => [|$model|])  // Farm
      Farm::addGlobalScope('a', fn ($query) => [|$query|])  // Builder<Farm>
      Schema::table('a', fn ($table) => [|$table|])  // Blueprint
      Schema::connection('b')->create('a', fn ($table) => [|$table|])  // Blueprint
    `));

  it('keeps the model through custom builders and collections', () =>
    check(php`
      Barn::query()->red()  // BarnQuery<Barn>
      Barn::red()->get()  // Barns
      Barn::where('id', 1)->red()->first()  // Barn|null
      Barn::all()->filter()->values()->paint()  // int
      Barn::all()->map(fn ($barn) => [$barn])  // Collection<int, array{Barn}>
      foreach (Barn::all() as $barn) [|$barn|]  // Barn
      (new Seed)->viable()  // SeedQuery
      /** @var builder-of<Barn|Goat> $query */ $query = f(); [|$query|]  // BarnQuery<Barn>|Builder<Goat>
      /** @var builder-of<Goat, 'farm'> $query */ $query = f(); [|$query|]  // Builder<Farm>
      /** @var collection-of<Barn> $barns */ $barns = f(); [|$barns|]  // Barns
      /** @var view-string $view */ $view = f(); [|$view|]  // string
      Seed::query()  // SeedQuery
      Seed::viable()->latest()->viable()->firstOrFail()  // Seed
      Seed::oldest10()  // Models<int, Seed>
      $farm->seeds()->viable()->create()  // Seed
    `));

  it('knows what a factory makes', () =>
    check(php`
      Farm::factory()  // FarmFactory
      Barn::factory()  // BarnMaker
      Barn::factory()->create()  // Barn
      Farm::factory(3)->rich()->create()  // Models<int, Farm>
      Farm::factory(['name' => 'a'])->make()  // Farm
      Farm::factory()->count(2)->count(null)->create()  // Farm
      Farm::factory()->count($flag ? 2 : null)->make()  // Models<int, Farm>|Farm
      Farm::factory()->hasGoats(3)->forOwner()->trashed()->create()  // Farm
      Farm::factory()->times(2)->hasGoats()->createOne()  // Farm
      Database\Factories\FarmFactory::new()->createMany([])  // Models<int, Farm>
      Farm::factory()->afterCreating(fn ($made) => [|$made|])  // Farm
    `));

  it("types a relation's chain in a trait by the model that uses the trait", async () => {
    const path = app.path('app/Models/Tagged.php');
    const marked = app.read(path).replace('withTimestamps()', 'withPiv<|>');
    const { suggestions } = (await app.rpc('complete', { ...atCursor(marked), path })).parameters.value;

    expect(suggestions.map(({ name }) => name)).toContain('withPivot');
  });

  it('offers magic members, and leads to where they come from', async () => {
    expect(await app.completed(`${HEAD} Goat::horn<|>`)).toEqual(['horned']);
    expect(await app.completed(`${HEAD} Farm::first()->goats_<|>`)).toContain('goats_count');
    expect(await app.completed(`${HEAD} Farm::factory()->hasGo<|>`)).toEqual(['hasGoats']);
    expect(await app.completed(`${HEAD} Goat::whereLit<|>`)).toContain('whereLitres');
    expect(await app.jump(`${HEAD} Farm::query()->withTr<|>ashed();`)).toMatch(/SoftDeletes.php: withTrashed/);
    expect(await app.jump(`${HEAD} Farm::first()->goats_co<|>unt;`)).toMatch(/^app\/Models\/Farm.php: goats/);
    expect(await app.jump(`${HEAD} Farm::whereAcresAnd<|>Name(1, 'a');`)).toMatch(/create_farms.php: .*acres/);
    expect(await app.jump(`${HEAD} Goat::all()->each->ble<|>at();`)).toMatch(/^app\/Models\/Goat.php: bleat/);
  });
});

import { it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';
import { expectTypes } from '../../support/type-table.js';
import { FARM, HEAD } from './farm.js';

const head = php`${HEAD}
  /** @return Collection<string, int|null> */ function marks() {}
  /** @return Collection<int, array{id: int, tag: string|null}> */ function rows() {}
  /** @return Collection<int, Goat|Farm> */ function things() {}
  /** @return array<string, Goat> */ function herd() {}`;

describeLaravel("Collections' and helpers' types", (version) => {
  const app = sharedLaravelApp(version, FARM);
  const check = (table) =>
    expectTypes(app, table, { head, version, parameters: 'Goat $goat, ?Farm $farm, bool $flag, int|string $id' });

  it('types what a collection is made of', () =>
    check(php`
      collect()  // Collection<int|string, mixed>
      collect(['a' => 1])  // Collection<string, int>
      collect('a')  // Collection<int, string>
      collect(Goat::all())  // Collection<int, Goat>
      Collection::make(herd())  // Collection<string, Goat>
      Collection::wrap($goat)  // Collection<int|string, Goat>
      new Collection([$goat])  // Collection<int, Goat>
      new Illuminate\Pagination\Paginator(Goat::all(), 5)  // Paginator<int, Goat>
      Collection::times(3, fn ($n) => "n$n")  // Collection<int, string>
      LazyCollection::make(function () { yield 1.5; })  // LazyCollection<int, float>
    `));

  it('types items', () =>
    check(php`
      Goat::all()->first(null, false)  // Goat|false
      Goat::all()->get(1, fn () => 'none')  // Goat|'none'
      Goat::all()[0]  // Goat
      Goat::all()->pop()  // Goat|null
      Goat::all()->random()  // Goat
      Goat::all()->random(1)  // Models<int, Goat>
      Goat::all()->find([1])  // Models<int, Goat>
      Goat::all()->modelKeys()  // array<int, int>
      Goat::all()->toQuery()  // Builder<Goat>
      Goat::all()->toArray()  // array<int, array>
      Goat::all()->pluck('name')->toArray()  // array<int, string>
      Goat::all()->sum('litres')  // int
      Goat::all()->max(fn ($goat) => $goat->name)  // string|null
      Goat::all()->reduce(fn ($sum, $goat) => $sum + $goat->id, 0)  // int
      Goat::all()->pipe(fn ($goats) => $goats->first())  // Goat|null
      newest: $goats = Goat::all(); if ($goats->isNotEmpty()) [|$goats->first()|]  // Goat
      marks()->search(1)  // string|false
      things()->first(fn ($thing) => $thing instanceof Goat)  // Goat|null
    `));

  it('narrows', () =>
    check(php`
      marks()->whereNotNull()  // Collection<string, int>
      marks()->filter(fn ($mark) => $mark !== null)  // Collection<string, int>
      marks()->reject(fn ($mark) => is_null($mark))  // Collection<string, int>
      Goat::all()->pluck('farm')->filter()  // Collection<int, Farm>
      rows()->whereNotNull('tag')  // Collection<int, array{id: int, tag: string}>
      things()->whereInstanceOf(Goat::class)  // Collection<int, Goat>
    `));

  it('reshapes', () =>
    check(php`
      Goat::all()->map(fn ($goat) => $goat->farm()->firstOrFail())  // Models<int, Farm>
      Goat::all()->map(fn ($goat) => $goat->name)  // Collection<int, string>
      Goat::all()->flatMap(fn ($goat) => $goat->kids)  // Collection<int, Goat>
      Goat::all()->keyBy('name')  // Models<int|string, Goat>
      Goat::all()->keyBy(fn ($goat) => $goat->id)  // Models<int, Goat>
      marks()->groupBy(fn ($mark) => $mark, true)  // Collection<int|string, Collection<string, int|null>>
      marks()->chunk(2, false)  // Collection<int, Collection<int, int|null>>
      collect([1])->push('a')  // Collection<int, int|string>
      collect(['a'])->map(strlen(...))  // Collection<int, int>
      Goat::all()->groupBy('name')  // Models<int|string, Models<int, Goat>>
      Goat::all()->countBy('name')  // Collection<int|string, int>
      Goat::all()->chunk(2)->first()  // Models<int, Goat>|null
      [$young] = Goat::all()->partition(fn ($goat) => $goat->id); [|$young|]  // Models<int, Goat>
      Goat::all()->mapToGroups(fn ($goat) => [$goat->name => $goat->id])  // Collection<string, Models<int, int>>
      Goat::all()->pluck('kids')->collapse()  // Collection<int, Goat>
      Goat::all()->pluck('kids.*.name')->flatten()  // Collection<int, string>
      Goat::all()->keys()  // Collection<int, int>
      Goat::all()->sortBy('id')->unique()->take(2)->values()  // Models<int, Goat>
      Goat::cursor()->map(fn ($goat) => $goat->id)->collect()  // Collection<int, int>
      rows()->pluck('tag', 'id')  // Collection<int, string|null>
      collect([1])->merge(['a'])  // Collection<int, int|string>
      collect([1])->zip(['a'])  // Collection<int, Collection<int, int|string>>
      collect(['a'])->combine([1])  // Collection<string, int>
      collect(['a'])->flip()  // Collection<string, int>
      collect([1])->mapInto(DateTime::class)  // Collection<int, DateTime>
      collect([1])->when($flag, fn ($all) => $all->push(2))  // Collection<int, int>
      collect([1])->whenEmpty(function () {})  // Collection<int, int>
      collect([[1, 'a']])->eachSpread(fn ($number, $letter) => [|$letter|])  // string
      Goat::all()->sortBy([fn ($a, $b) => [|$b|]])  // Goat
      marks()->each(fn ($mark, $key) => [|$key|])  // string
    `));

  it('types higher-order messages', () =>
    check(php`
      Goat::all()->map->name  // Collection<int, string>
      Goat::all()->map->bleat()  // Collection<int, string>
      Goat::all()->map->only('id')  // Collection<int, array{id: int}>
      Goat::all()->map->replicate()  // Models<int, Goat>
      Goat::all()->map->unknown()  // Collection<int, mixed>
      Goat::all()->each->delete()  // Models<int, Goat>
      Goat::all()->filter->litres  // Models<int, Goat>
      Goat::all()->flatMap->kids  // Collection<int, Goat>
      Goat::all()->keyBy->name  // Models<int|string, Goat>
      Goat::all()->sum->litres  // int
      Goat::all()->first->bleat()  // Goat|null
      Goat::all()->every->exists  // bool
      rows()->map->id  // Collection<int, int>
    `));

  it('keeps the types of arguments and closures through helpers', () =>
    check(php`
      tap($goat)->bleat()  // Goat
      tap($goat, fn ($it) => [|$it|])  // Goat
      optional($farm)->name  // string|null
      optional($farm)->only('id')  // array{id: int}|null
      optional($farm, fn ($found) => $found->acres)  // int|null
      with($goat, fn ($it) => $it->name)  // string
      transform($farm, fn ($found) => $found->acres, 'none')  // int|'none'
      value(fn () => $goat)  // Goat
      retry(3, fn () => $goat)  // Goat
      rescue(fn () => $goat, false)  // Goat|false
      head(herd())  // Goat|false
      data_get($goat, 'kids.*.name')  // list<string>
      env('A', 5)  // string|bool|5
      now()  // Carbon
      Str::of('a b')->when($flag, fn ($text) => $text->upper())->explode(' ')  // Collection<int, string>
      newest: Str::of('a')->when($flag)->upper()  // Stringable
      newest: once(fn () => $goat)  // Goat
      newest: literal(name: $goat)->name  // Goat
      Arr::first(herd())  // Goat|null
      Arr::get(herd(), 'a')  // Goat|null
      Arr::pluck(herd(), 'name', 'id')  // array<int, string>
      Arr::where(herd(), fn ($it) => [|$it|])  // Goat
      Arr::wrap($farm)  // array{0?: Farm}
      Arr::flatten([[1], [[2]]])  // list<int>
      Arr::random(herd())  // Goat
    `));

  it('narrows after a guard', () =>
    check(php`
      abort_if($farm === null, 404); [|$farm|]  // Farm
      abort_if(!$farm, 404); [|$farm|]  // Farm
      abort_unless($farm, 404); [|$farm|]  // Farm
      abort_unless(is_int($id) && $flag, 404); [|$id|]  // int
      throw_if(is_int($id), new Exception); [|$id|]  // string
      throw_unless($farm)  // Farm
    `));
});

import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { atCursor, php } from '../../support/php.js';
import { expectTypes } from '../../support/type-table.js';
import { FARM, HEAD } from './farm.js';

const FILES = {
  ...FARM,
  'app/Feed.php': '<?php namespace App; interface Feed {}',
  'app/Hay.php': '<?php namespace App; class Hay implements Feed { function bales(): int { return 1; } }',
  'app/Providers/FarmProvider.php': php`<?php namespace App\Providers;
    class FarmProvider extends \Illuminate\Support\ServiceProvider {
      public $singletons = ['fodder' => \App\Hay::class];
      function register() { $this->app->bind(\App\Feed::class, fn () => new \App\Hay); }
    }`,
  'app/Macros.php': php`<?php namespace App;
    use Illuminate\Database\Eloquent\Builder;
    use Illuminate\Support\{Collection, Str};
    class Macros {
      static function register() {
        Str::mixin(new Loud);
        Collection::macro('shuffled', function () { return $this->shuffle(); });
        Builder::macro('search', fn (string $term) => $this->where('name', $term));
        \Illuminate\Support\Facades\Request::macro('isFarmer', fn (): bool => true);
        Models\Goat::resolveRelationUsing('keeper', fn ($goat) => $goat->belongsTo(Models\User::class));
        foreach (['sortByAge'] as $name) Collection::macro($name, fn () => 1);
      }
    }
    class Loud { function yell() { return fn (string $text): string => $text; } }`,
  'app/Feeders.php': php`<?php namespace App;
    class Feeders extends \Illuminate\Support\Manager {
      function getDefaultDriver() { return 'hay'; }
      protected function createHayDriver() { return new Hay; }
      protected function createFreshGrassDriver(): \ArrayObject { return new \ArrayObject; }
    }`,
  'app/Shear.php': php`<?php namespace App;
    class Shear { use \Illuminate\Foundation\Bus\Dispatchable; function __construct(Models\Goat $goat, int $length = 1) {} }`,
  'app/Milk.php': php`<?php namespace App;
    class Milk extends \Illuminate\Console\Command {
      protected $signature = 'milk {goat : Its name} {pail?} {others?*} {--q|queue} {--by=} {--litres=2} {--id=*}';
    }`,
  'app/UpdateGoat.php': php`<?php namespace App;
    class UpdateGoat extends \Illuminate\Foundation\Http\FormRequest {
      function rules(): array {
        $rules = ['name' => 'required|string', 'litres' => ['nullable', 'integer'], 'kids.*.name' => 'required|string'];
        return $rules + ['photo' => 'required|image', 'mood' => 'required|in:calm,wild'];
      }
    }`,
  'app/GoatController.php': php`<?php namespace App;
    class GoatController {
      function update(UpdateGoat $request, Models\Goat $goat) { return AnimalResource::collection($goat->kids); }
    }`,
  'app/AnimalResource.php': php`<?php namespace App; class AnimalResource extends \Illuminate\Http\Resources\Json\JsonResource {}`,
  'app/FarmResource.php': php`<?php namespace App; class FarmResource extends \Illuminate\Http\Resources\Json\JsonResource {}`,
  'app/FarmCollection.php': php`<?php namespace App; class FarmCollection extends \Illuminate\Http\Resources\Json\ResourceCollection {}`,
  'tests/TestCase.php': php`<?php namespace Tests;
    abstract class TestCase extends \Illuminate\Foundation\Testing\TestCase { protected function signIn(): void {} }
    trait Muddy { function wash(): void {} }`,
  'tests/Pest.php': php`<?php pest()->extend(Tests\TestCase::class)->use(Tests\Muddy::class)->in('Feature');`,
};

describeLaravel("The types of Laravel's services", (version) => {
  const app = sharedLaravelApp(version, FILES);
  const parameters =
    php`Request $request, App\UpdateGoat $form, App\Milk $command, App\AnimalResource $resource, Tests\TestCase $test`.replaceAll(
      'App\\',
      '\\App\\',
    );
  const check = (table) => expectTypes(app, table, { head: HEAD, version, parameters });
  const reported = async (code) => {
    const { diagnostics } = (await app.rpc('diagnostics', { source: `${HEAD} ${code}`, path: app.path('scratch.php') }))
      .parameters.value;
    return diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  };

  it('gives the class that the container has', () =>
    check(php`
      app(Illuminate\Contracts\Foundation\Application::class)  // Application
      app(Illuminate\Contracts\Cache\Factory::class)  // CacheManager
      app(\App\Feed::class)  // Hay
      resolve('fodder')  // Hay
      app()->environment('local')  // bool
      app()->call(fn () => new Goat)  // Goat
      fn (Illuminate\Contracts\Foundation\Application $app) => [|$app->isProduction()|]  // bool
      Facades\App\Hay::bales()  // int
      Storage::disk('s3')  // FilesystemAdapter
      Cache::remember('a', 1, fn () => new Goat)  // Goat
      Cache::store('file')->rememberForever('a', fn () => Goat::all())  // Models<int, Goat>
      cache()->remember('a', 1, fn () => new Goat)  // Goat
      Cache::lock('a')->block(1, fn () => new Goat)  // Goat
      Cache::get('a', 0)  // mixed
      Http::withToken('a')->get('b')  // Response
      auth('api')  // TokenGuard
      auth()->guard('api')->user()  // User|null
      auth()->user()  // User|null
      app(\App\Feeders::class)->bales()  // int
      app(\App\Feeders::class)->driver('fresh_grass')  // ArrayObject<int|string, mixed>
      app(Illuminate\Contracts\Http\Kernel::class)  // Kernel
      app('path.base')  // string
      back()->withStatus('a')  // RedirectResponse
      view()->make('a')->withTitle('b')->getPath()  // string
      Route::get('a')->middleware('b')  // Route
      Http::retry(2, 1, fn ($error, $pending) => [|$pending|])  // PendingRequest
      Queue::failing(fn ($event) => [|$event|])  // JobFailed
      $request->validate(['a' => [fn ($name, $value, $fail) => [|$fail|]]])  // Closure
      newest: Illuminate\Foundation\Application::configure()->withMiddleware(fn ($all) => [|$all|])  // Middleware
      redirect('/')  // RedirectResponse
      url('/')  // string
      Gate::define('a', fn ($user) => [|$user|])  // User
      Queue::assertPushed(\App\Shear::class, fn ($job) => [|$job|])  // Shear
      app()->singleton('a', fn ($app) => [|$app|])  // Application
      Artisan::command('a', function () { [|$this|]; })  // ClosureCommand
    `));

  it('finds macros wherever they are registered', () =>
    check(php`
      Str::yell('a')  // string
      Goat::all()->shuffled()  // Models<int, Goat>
      Goat::search('a')->first()  // Goat|null
      $request->isFarmer()  // true
      (new Goat)->keeper()->first()  // User|null
    `));

  it('types requests by their rules and routes', () =>
    check(php`
      $request->header('Accept')  // string|null
      $request->header('Accept', 'a')  // string
      $request->query()  // array
      $request->validate(['a' => 'required|string', 'b' => 'array'])  // array{a: string, b?: array}
      Validator::make([], ['a' => 'required|email'])->validated()  // array{a: string}
      $form->validated()['name']  // string
      $form->validated()['kids']  // array<array{name: string}>
      $form->validated('litres')  // int|numeric-string|null
      $form->safe()->only('name', 'mood')  // array{name: string, mood: 'calm'|'wild'}
      $form->safe()->name  // string
      $form->name  // string
      $form->file('photo')  // UploadedFile
      $form->route('goat')  // Goat
      $form->goat  // Goat
      $form->user()  // User|null
    `));

  it("types a command's input by its signature", () =>
    check(php`
      $command->argument('goat')  // string
      $command->argument('pail')  // string|null
      $command->argument('others')  // list<string>
      $command->option('queue')  // bool
      $command->option('verbose')  // bool
      $command->option('by')  // string|null
      $command->option('litres')  // string
      $command->options()['id']  // list<string>
    `));

  it('passes a resource on to the model that it is made from, or named after', () =>
    check(php`
      $resource->litres  // int|null
      $resource->bleat()  // string
      $resource->resource  // Goat
      $resource->whenLoaded('kids')  // Models<int, Goat>|MissingValue
      (new \App\FarmResource(null))->acres  // int
      (new \App\FarmCollection([]))->collection  // Collection<int, FarmResource>
    `));

  if (version === 'newest')
    it('makes a mock of the class too', () =>
      check(php`
      Mockery::mock(Goat::class)  // Goat&MockInterface
      Mockery::spy('alias:App\Hay')->makePartial()  // Hay&MockInterface
      Mockery::mock(Goat::class)->shouldReceive('bleat')->once()->andReturn('a')->getMock()  // Goat&MockInterface
      Mockery::mock(Goat::class)->expects()->bleat()  // Expectation
      $test->mock(Goat::class, fn ($mock) => [|$mock|])  // Goat&MockInterface
      $test->partialMock(Goat::class)->bleat()  // string
    `));

  it("binds Pest's closures to the test case", async () => {
    const offered = async (path, code) =>
      (
        await app.rpc('complete', { ...atCursor(`<?php ${code}`), path: app.path(path) })
      ).parameters.value.suggestions.map(({ name }) => name);

    expect(await offered('tests/Feature/Deep/GoatTest.php', "it('a', function () { $this-><|> });")).toEqual(
      expect.arrayContaining(['signIn', 'getJson', 'wash']),
    );
    expect(await offered('tests/Unit/GoatTest.php', "it('a', function () { $this-><|> });")).not.toContain('signIn');
    expect(
      await offered(
        'tests/Unit/GoatTest.php',
        php`uses(Tests\TestCase::class); beforeEach(function () { $this->goat = new App\Models\Goat; });
          describe('a', function () { test('b', fn () => $this->goat->ble<|>); });`,
      ),
    ).toContain('bleat');
  });

  it('types what bootstrap/app.php returns', async () => {
    expect(await app.completed("<?php $app = require __DIR__ . '/bootstrap/app.php'; $app->isProd<|>")).toContain(
      'isProduction',
    );
  });

  it('reports a misspelt method of a model, a builder or a collection', async () => {
    expect(await reported("Goat::query()->oderBy('id'); Goat::milkng(); Goat::all()->pluk('id');")).toEqual([
      expect.stringContaining('"oderBy" does not exist'),
      expect.stringContaining('"milkng" does not exist'),
      expect.stringContaining('"pluk" does not exist'),
    ]);
  });

  it('lets pass what a macro or an unknown model may have', async () => {
    const code = php`Goat::all()->sortByAge(); Goat::whereAnything(1); Goat::all()->each->bleat()->count(); Facades\App\Hay::bales();
      function narrow(Illuminate\Database\Eloquent\Builder $query) { $query->oderBy('id'); }`;
    expect(await reported(code)).toEqual([]);
  });

  it("checks dispatch() against the job's constructor", async () => {
    expect(
      await reported(
        php`\App\Shear::dispatch(); \App\Shear::dispatchIf(true, new Goat); \App\Shear::dispatchIf(true);`,
      ),
    ).toEqual(['Shear::__construct() needs an argument for $goat', 'Shear::__construct() needs an argument for $goat']);
  });
});

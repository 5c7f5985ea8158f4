import { describe, expect, it } from 'vitest';
import { ourRouteLines, PRINT_ROUTES, realRouteLines } from '../../../scripts/compare-laravel/routes.js';
import { describeLaravel, lacksLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

const USES = String.raw`<?php use Illuminate\Support\Facades\Route; use App\Shop\{Pages, Ping, Section};`;

const FILES = {
  'app/Shop/Pages.php': php`<?php namespace App\Shop; class Pages { const PREFIX = 'shop'; function a() {} function b() {} }`,
  'app/Shop/Ping.php': php`<?php namespace App\Shop; class Ping { function __invoke() {} }`,
  'app/Shop/Section.php': php`<?php namespace App\Shop; enum Section: string { case News = 'news'; case Jobs = 'jobs'; }`,
  'app/Shop/Reports.php': php`<?php namespace App\Shop; use Illuminate\Routing\Router;
    class Reports { static function add(Router $router, array $names) { foreach ($names as $name) $router->get("reports/$name", [Pages::class, 'a'])->name('reports.' . $name); } }`,
  // As the packages do whose providers extend a common one.
  'app/Providers/PackageProvider.php': php`<?php namespace App\Providers;
    abstract class PackageProvider extends \Illuminate\Support\ServiceProvider {
      protected array $routeFiles = [];
      function hasRoutes(string ...$names) { $this->routeFiles = array_merge($this->routeFiles, $names); return $this; }
      function folder() { return dirname((new \ReflectionClass(get_class($this)))->getFileName()); }
      function boot() { foreach ($this->routeFiles as $name) $this->loadRoutesFrom($this->folder() . DIRECTORY_SEPARATOR . "$name.php"); } }`,
  'app/Wiki/WikiProvider.php': php`<?php namespace App\Wiki;
    class WikiProvider extends \App\Providers\PackageProvider { function register() { $this->hasRoutes('web'); } }`,
  'app/Wiki/web.php': php`<?php \Illuminate\Support\Facades\Route::get('wiki', fn () => 1)->name('wiki');`,
  'app/Providers/RouteServiceProvider.php': php`<?php namespace App\Providers; use Illuminate\Support\Facades\Route;
    class RouteServiceProvider extends \Illuminate\Foundation\Support\Providers\RouteServiceProvider {
      private $controllers = 'App\Shop';
      function register() {
        parent::register();
        $this->app->register(\App\Wiki\WikiProvider::class);
        Route::macro('admin', fn ($routes, $more = []) => Route::group(array_merge(['prefix' => 'admin', 'as' => 'admin.'], $more), $routes));
      }
      function map(\Illuminate\Routing\Router $router) {
        $this->mapWeb();
        foreach (glob(base_path('routes/api/*.php')) as $file) Route::prefix('api/' . basename($file, '.php'))->name(basename($file, '.php') . '.')->group($file);
        \App\Shop\Reports::add($router, ['daily', 'weekly']);
      }
      private function mapWeb() { Route::namespace($this->controllers)->group(base_path('routes/web.php')); }
    }`,
  'routes/api.php': '<?php',
  'routes/api/v1.php': `${USES} Route::apiResource('orders', Pages::class)->except('destroy');`,
  'routes/api/v2.php': `${USES} Route::apiResources(['orders' => Pages::class, 'orders.lines' => Pages::class]);`,
  'routes/auth.php': `${USES} Route::match(['get', 'post'], 'login', 'Pages@a')->name('login');`,
  'routes/web.php':
    USES +
    php`
    Route::get('/', 'Pages@a')->name('home');
    Route::get('old-style', ['as' => 'old', 'uses' => 'Pages@b']);
    Route::any('ping/{id?}', 'Ping');
    Route::name('before')->post('before', [Pages::class, 'a']);
    Route::view('about', 'posts.index')->name('about');
    Route::redirect('here', 'there');
    require __DIR__ . '/auth.php';
    Route::admin(function () {
      Route::get('/', fn () => 1);
      Route::group(['prefix' => '/users/', 'as' => 'users.'], fn ($router) => $router->delete('{user:name}', 'Pages@a')->name('remove'));
      Route::controller('Pages')->prefix(Pages::PREFIX)->group(function () { Route::put('b', 'b')->name('b'); });
    });
    Route::domain('{team}.example.org')->group(function () { Route::get('/', 'Pages@b')->name('team'); });
    foreach (Section::cases() as $section) Route::get($section->value, 'Pages@a')->name("sections.{$section->value}");
    collect(['terms' => 'a', 'privacy' => 'b'])->each(fn ($method, $page) => Route::get($page, "Pages@$method")->name($page));
    for ($step = 1; $step <= 2; $step++) Route::get("steps/$step", 'Pages@a')->name(sprintf('step%d', $step));
    $saved = Route::patch('saved', 'Pages@a');
    $saved->name('saved');
    Route::resource('photos.comments', 'Pages')->shallow()->parameters(['photos' => 'picture']);
    Route::resource('shop/product-categories', 'Pages', ['only' => ['index', 'edit'], 'as' => 'shop']);
    Route::resource('people', 'Pages')->only('show', 'update')->names(['show' => 'person']);
    Route::resource('tags', 'Pages')->only('index')->names('labels');
    Route::fallback(fn () => 1);`,
};

describeLaravel('routes', (version) => {
  const app = sharedLaravelApp(version, FILES);
  async function expectSameAsRouteList() {
    // Livewire makes its URIs from the application's key.
    const ours = (await app.json(['laravel:routes'])).filter(({ place }) => !place.includes('/livewire/'));
    const real = realRouteLines(app.booted(PRINT_ROUTES), ours).filter((line) => !line.includes(' /livewire-'));
    expect(ourRouteLines(ours)).toEqual(real);
    return ours;
  }

  it('lists what route:list does', async () => {
    expect((await expectSameAsRouteList()).length).toBeGreaterThan(45);
    expect((await app.run(['laravel:routes'])).stderr).toBe('');
  });

  if (version === 'newest')
    it('follows withRouting(), singletons and disks that are served', async () => {
      app.write({
        'config/app.php': '<?php return [];',
        'app/Providers/RouteServiceProvider.php': '<?php',
        'app/Wiki/WikiProvider.php': '<?php',
        'app/Wiki/web.php': '<?php',
        'app/Shop/Reports.php': '<?php',
        'bootstrap/app.php': php`<?php use Illuminate\Support\Facades\Route;
        return Illuminate\Foundation\Application::configure(basePath: dirname(__DIR__))
          ->withRouting(web: [__DIR__ . '/../routes/web.php'], api: __DIR__ . '/../routes/api/v1.php', apiPrefix: 'rest', health: '/up',
            then: function () { Route::prefix('v2')->name('v2.')->group(base_path('routes/api/v2.php')); })
          ->withExceptions()->create();`,
        'routes/auth.php': '<?php',
        'routes/web.php':
          USES +
          php`Route::singleton('profile', Pages::class)->creatable(); Route::apiSingleton('users.avatar', Pages::class);
        Route::prefix(Section::News->value)->group(fn () => Route::get(uri: 'latest', action: Ping::class)->name(name: 'latest'));`,
      });

      const names = (await expectSameAsRouteList()).map(({ name }) => name);

      expect(names).toEqual(expect.arrayContaining(['profile.create', 'v2.orders.index', 'latest', 'storage.local']));
    });
});

describe.skipIf(lacksLaravel('debian'))('unknown routes', () => {
  const app = sharedLaravelApp('debian');
  const HOME = `${USES} Route::get('/', fn () => 1)->name('home');`;

  /** Those of the names that are reported, where the route file has this code as well. */
  async function reported(code, names, files = {}) {
    app.write({ 'routes/web.php': HOME + code, 'app/More.php': '<?php', ...files });
    await app.run(['index:build']);
    const source = `<?php ${names.map((name) => `route('${name}');`).join('')}`;
    const { diagnostics } = (await app.rpc('diagnostics', { source, path: app.path('use.php') })).parameters.value;
    return diagnostics.filter(({ code }) => code === 'unknown_name').map(({ start, end }) => source.slice(start, end));
  }

  it('knows a route under any condition', async () => {
    const code = php`if (config('app.env') === 'nowhere') Route::get('a', fn () => 1)->name('a');
      if (app()->isLocal()) Route::get('b', fn () => 1)->name('b'); else Route::get('c', fn () => 1)->name('c');`;

    expect(await reported(code, ['home', 'hmoe', 'a', 'b', 'c'])).toEqual(['hmoe']);
  });

  it('allows what a partly computed name may be', async () => {
    const code = php`foreach (App\Models\Post::all() as $page) {
      Route::get($page->slug, fn () => 1)->name("pages.$page->slug");
      Route::name($page->slug . '.')->group(fn () => Route::get('feed', fn () => 1)->name('feed')); }`;

    expect(await reported(code, ['pages.faq', 'faq.feed', 'faq.fed', 'page.faq'])).toEqual(['faq.fed', 'page.faq']);
  });

  it('allows any prefix for routes in code that nothing is seen to call', async () => {
    const more = php`<?php namespace App; use Illuminate\Support\Facades\Route;
      class More { function add() { Route::get('more', fn () => 1)->name('more'); } }`;

    expect(await reported('', ['more', 'admin.more', 'less'], { 'app/More.php': more })).toEqual(['less']);
  });

  it.each([
    ['a computed name', "Route::get('a', fn () => 1)->name(date('D'));"],
    ['a computed file', "require __DIR__ . '/' . date('Y') . '.php';"],
    ['a macro that is not found', "Route::webhooks('hooks');"],
    ['a class that is not installed', 'Admin\\Panel::pages();'],
    ["a facade's routes", 'Illuminate\\Support\\Facades\\Cache::routes();'],
    ['a half-typed line', "Route::get('a', fn () => 1)->"],
    ['an endless loop', 'function again() { again(); } again();'],
  ])('reports nothing after %s', async (_, code) => {
    expect(await reported(code, ['hmoe'])).toEqual([]);
  });

  it('allows a route that the same file registers, as tests do', async () => {
    app.write({ 'routes/web.php': HOME });
    const source = `${USES} Route::get('a', fn () => 1)->name('for-test'); route('for-test');`;

    const { value } = (await app.rpc('diagnostics', { source, path: app.path('tests/OneTest.php') })).parameters;

    expect(value.diagnostics.filter(({ code }) => code === 'unknown_name')).toEqual([]);
  });

  it("reads the modules of nwidart's package", async () => {
    app.write({
      'Modules/Blog/routes/web.php': "<?php Route::get('posts', fn () => 1)->name('index');",
      'routes/web.php': `${USES} Route::name('blog.')->prefix('blog')->group(module_path('Blog', '/routes/web.php'));`,
    });

    expect(await app.json(['laravel:routes'])).toContainEqual(
      expect.objectContaining({ name: 'blog.index', uri: 'blog/posts', place: 'Modules/Blog/routes/web.php:1' }),
    );
  });
});

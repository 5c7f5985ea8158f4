import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { namesIn } from '../../support/names.js';
import { php } from '../../support/php.js';

const FACADES = php`<?php use Illuminate\Support\Facades\{Auth, Cache, Config, DB, Event, Lang, Route, Storage, View}; `;

const FILES = {
  '.env': 'APP_NAME=Blog\nMAIL_PASSWORD="hunter2\nSMUGGLED=hunter2"\n',
  '.env.example': 'APP_NAME=\n# MAIL_HOST=\n',
  'config/filesystems.php': php`<?php return ['disks' => ['avatars' => ['driver' => 's3']]];`,
  'config/services/stripe.php': php`<?php return ['secret' => env('MAIL_PASSWORD'), 'retries' => 3];`,
  'resources/lang/en/orders.php': php`<?php return ['late' => 'Late by :days days', 'states' => ['new' => 'New']];`,
  'resources/lang/en/merged.php': php`<?php return array_merge(require __DIR__ . '/orders.php', ['a' => 'A']);`,
  'resources/lang/de/orders.php': php`<?php return ['late' => ':days Tage zu spät'];`,
  'resources/lang/de.json': '{\n  "It\'s late": "Es ist spät",\n  "Caf\\u00e9": "Café"\n}',
  'resources/views/vendor/shop/receipt.blade.php': 'Ours',
  'resources/views/posts/late.blade.php': "@lang('orders.late')\n@include('posts/index')\n{{ route('home') }}\n",
  'public/css/app.css': 'body {}',
  'resources/js/app.js': 'start();',
  'resources/js/Pages/Posts/Show.vue': '<template />',
  'shop/views/receipt.blade.php': 'Theirs',
  'shop/views/basket.blade.php': 'Basket',
  'shop/lang/en/cart.php': php`<?php return ['empty' => 'Nothing here'];`,
  'shop/shop.php': php`<?php return ['currency' => 'EUR'];`,
  'app/Providers/ShopProvider.php': php`
    <?php namespace App\Providers;
    class ShopProvider extends \Illuminate\Support\ServiceProvider {
        function boot() {
            $base = dirname(__DIR__, 2) . '/shop';
            $this->loadViewsFrom($base . '/views', 'shop');
            $this->loadTranslationsFrom($base . '/lang', 'shop');
            $this->mergeConfigFrom($base . '/shop.php', 'shop');
            config(['auth.guards.shopper' => ['driver' => 'session']]);
            \Illuminate\Support\Facades\Event::listen('order.paid', fn () => 1);
        }
    }
  `,
  'app/Orders.php': php`
    <?php namespace App;
    class Orders {
        function late() { return __('orders.late', ['days' => 2]) . config('services.stripe.retries'); }
        function list() { return view('posts.index'); }
        function save() { return redirect()->route('home')->with('status', 'Saved'); }
    }
  `,
};

describeLaravel('Names of views, routes, config and translations', (version) => {
  const app = sharedLaravelApp(version, FILES);
  const names = namesIn(app);
  const template = namesIn(app, 'resources/views/scratch.blade.php');

  it.each([
    ["view('shop::<|>", ['shop::receipt', 'shop::basket']],
    ["route('users.summary', ['<|>", ['id']],
    ["url('/api/use<|>", ['api/users', 'api/users/{id}/summary']],
    ["Config::get('services.stripe.r<|>", ['services.stripe.retries']],
    ["__('orders.st<|>", ['orders.states', 'orders.states.new']],
    ["__('orders.late', ['<|>", ['days']],
    ["__('It<|>');", expect.arrayContaining(["It\\'s late"])],
    ["app()->setLocale('<|>", ['de', 'en']],
    ["env('<|>", ['APP_NAME', 'MAIL_PASSWORD', 'MAIL_HOST']],
    ["Storage::disk('ava<|>", ['avatars']],
    ["asset('css/<|>", ['css/app.css']],
    ["inertia('<|>", ['Posts/Show']],
    ["session('<|>", ['status']],
  ])('completes %s', async (code, expected) => expect(await names.offers(FACADES + code)).toEqual(expected));

  it.each([
    ["view('shop::rec<|>eipt')", 'resources/views/vendor/shop/receipt.blade.php: Ours'],
    ["View::first(['none', 'shop::bas<|>ket'])", 'shop/views/basket.blade.php: Basket'],
    ["response()->view('posts/la<|>te')", 'resources/views/posts/late.blade.php: @lang'],
    ["request()->routeIs('users.sum<|>*')", "routes/api.php: get('{id}/summary'"],
    ["redirect('/api/users/7/sum<|>mary?short=1')", "routes/api.php: get('{id}/summary'"],
    ["config('services.stripe.ret<|>ries')", "config/services/stripe.php: retries' => 3"],
    ["config('shop.cur<|>rency')", "shop/shop.php: currency'"],
    ["trans_choice('shop::cart.em<|>pty', 2)", "shop/lang/en/cart.php: empty'"],
    ["__('Ca<|>fé')", 'resources/lang/de.json: Caf'],
    ["env('MAIL_<|>HOST')", '.env.example: MAIL_HOST='],
    ["Auth::guard('shop<|>per')", "app/Providers/ShopProvider.php: auth.guards.shopper'"],
    ["app('reading.cl<|>ock')", "app/Providers/AppServiceProvider.php: reading.clock'"],
    ["event('order.pa<|>id')", "app/Providers/ShopProvider.php: order.paid'"],
    ["resource_path('js/a<|>pp.js')", 'resources/js/app.js: start();'],
  ])('jumps from %s', async (code, expected) => expect(await names.jump(`${FACADES}${code};`)).toContain(expected));

  it('works in templates, half-typed too', async () => {
    expect(await template.offers("<p>{{ __('orders.l<|></p>\n<p>{{ $next }}</p>")).toEqual(['orders.late']);
    expect(await template.offers('<a href="{{ route(\'hom<|>">Home</a>')).toEqual(['home']);
    expect(await template.offers("@include('posts.l<|>\n<p>It's here</p>")).toEqual(['posts.late']);
    expect(await template.jump("@vite(['resources/js/a<|>pp.js'])")).toContain('start();');
    expect(await template.jump("@session('sta<|>tus') Saved @endsession")).toContain("app/Orders.php: status'");
    expect(await template.jump('<x-card :title="__(\'orders.la<|>te\')" />')).toContain("en/orders.php: late'");
  });

  it('gives a config value its type', async () => {
    expect(await app.types(FACADES, ["config('services.stripe.retries')", "Config::get('shop')"])).toEqual({
      "config('services.stripe.retries')": 'int',
      "Config::get('shop')": 'array{currency: string}',
    });
  });

  it('never shows a value from .env', async () => {
    const source = "<?php env('MAIL_PASSWORD'); config('services.stripe.secret');";
    const asked = ['complete', 'hover', 'references'].flatMap((action) =>
      [15, 50].map((offset) => app.rpc(action, { source, offset, path: app.path('a.php') })),
    );
    const replies = JSON.stringify(await Promise.all(asked));
    expect(replies).toContain('environment variable MAIL_PASSWORD');
    expect(replies).not.toContain('"action":"error"');
    expect(replies).not.toContain('hunter2');
  });

  it('finds references from a use or a definition, in any spelling and locale', async () => {
    const late = 'resources/views/posts/late.blade.php';
    expect(await namesIn(app, 'app/Orders.php').references("'posts.|index'")).toEqual([
      'app/Orders.php:4',
      'resources/views/posts/index.blade.php:1',
      `${late}:2`,
      'routes/web.php:6',
    ]);
    expect(await namesIn(app, 'routes/web.php').references("'ho|me'")).toEqual([
      'app/Orders.php:5',
      `${late}:3`,
      'routes/web.php:6',
    ]);
    expect(await namesIn(app, 'resources/lang/de/orders.php').references("'la|te'")).toEqual([
      'app/Orders.php:3',
      'resources/lang/en/orders.php:1',
      `${late}:1`,
    ]);
  });

  it('reports an unknown view, route, translation or disk', async () => {
    const code = "view('posts.indx'); view('shop::till'); route('hom'); __('orders.lat'); Storage::disk('avatar');";
    expect(await names.unknown(FACADES + code)).toEqual([
      'There is no view "posts.indx". Did you mean "posts.index"?',
      'There is no view "shop::till".',
      'There is no route "hom". Did you mean "home"?',
      'There is no translation "orders.lat". Did you mean "orders.late"?',
      'There is no disk "avatar". Did you mean "avatars"?',
    ]);
  });

  it('does not report what may exist', async () => {
    const code = php`
      view('theme::page'); view('posts.' . $page); View::exists('banner') && view('banner');
      Route::has('register') && route('register'); request()->routeIs('admin.*');
      __('Not translated.'); __('orders.states.' . $state); __('merged.late'); __('example.com');
      config('blog.unset'); env('UNSET'); Storage::fake('photos'); Storage::disk('photos');
    `;
    expect(await names.unknown(FACADES + code)).toEqual([]);
  });

  it('sees a new file at the next call', async () => {
    expect(await names.unknown("view('fresh');")).toHaveLength(1);
    app.write({ 'resources/views/fresh.blade.php': '', 'config/fresh.php': "<?php return ['key' => 1];" });
    expect(await names.unknown("view('fresh');")).toEqual([]);
    expect(await names.offers("config('fresh.<|>")).toEqual(['fresh.key']);
  });
});

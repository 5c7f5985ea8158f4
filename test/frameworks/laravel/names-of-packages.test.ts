import { describe, expect, it } from 'vitest';
import { namesIn } from '../../support/names.js';
import { php } from '../../support/php.js';
import { sandbox } from '../../support/sandbox.js';

const PROVIDER = php`<?php namespace Illuminate\Support; abstract class ServiceProvider {}`;
const provider = (body) => `<?php class Provider extends Illuminate\\Support\\ServiceProvider { ${body} }`;

async function application(files) {
  const box = sandbox({
    artisan: '',
    'vendor/laravel/framework/ServiceProvider.php': PROVIDER,
    'resources/views/home.blade.php': '',
    ...files,
  });
  await box.run(['index:build']);
  return namesIn(box);
}

describe('Laravel names outside the usual folders', () => {
  it('finds the files of a package that uses package tools', async () => {
    const names = await application({
      'vendor/acme/shop/src/Provider.php': provider(
        "function configurePackage($package) { $package->name('laravel-shop')->hasConfigFile()->hasViews()->hasTranslations(); }",
      ),
      'vendor/acme/shop/config/shop.php': "<?php return ['tax' => 20];",
      'vendor/acme/shop/resources/views/till.blade.php': 'Till',
      'vendor/acme/shop/resources/lang/en/till.php': "<?php return ['open' => 'Open'];",
    });
    expect(await names.offers("config('shop.<|>")).toEqual(['shop.tax']);
    expect(await names.offers("view('shop::<|>")).toEqual(['shop::till']);
    expect(await names.offers("__('shop::till.<|>")).toEqual(['shop::till.open']);
  });

  it('follows loops over the config, and the paths of modules', async () => {
    const names = await application({
      'config/areas.php': "<?php return ['admin' => base_path('areas/admin')];",
      'areas/admin/users.blade.php': 'Users',
      'Modules/Blog/views/post.blade.php': 'Post',
      'app/Provider.php': provider(`
        protected $name = 'Blog';
        function boot() {
          foreach (config('areas') as $area => $folder) $this->loadViewsFrom($folder, $area);
          $this->loadViewsFrom(array_merge($this->published(), [module_path($this->name, 'views')]), 'blog');
        }`),
    });
    expect(await names.jump("view('admin::us<|>ers');")).toBe('areas/admin/users.blade.php: Users');
    expect(await names.jump("view('blog::po<|>st');")).toBe('Modules/Blog/views/post.blade.php: Post');
    expect(await names.unknown("view('admin::none'); view('blog::none');")).toEqual([
      'There is no view "admin::none".',
    ]);
  });

  it('reads a moved config folder, and keys that a file adds before it returns', async () => {
    const names = await application({
      'bootstrap/app.php': "<?php $app->useConfigPath(dirname(__DIR__) . '/settings');",
      'settings/mail.php': "<?php $config = ['from' => 'a']; $config['reply']['to'] = 'b'; return $config;",
    });
    expect(await names.offers("config('mail.<|>")).toEqual(['mail.from', 'mail.reply.to']);
  });

  it.each([
    "return ['paths' => env('DARK') ? [base_path('dark'), resource_path('views')] : [resource_path('views')]];",
    "$paths = [resource_path('views')]; if (env('DARK')) $paths[] = base_path('dark'); return ['paths' => $paths];",
  ])('finds the views of a folder that the environment may turn on: %s', async (config) => {
    const names = await application({ 'config/view.php': `<?php ${config}`, 'dark/page.blade.php': 'Dark' });
    expect((await names.offers("view('<|>")).sort()).toEqual(['home', 'page']);
  });

  it.each([
    ['a middleware adds a folder', { 'app/Theme.php': '<?php View::prependLocation($theme->folder);' }],
    [
      'a provider replaces the finder',
      { 'app/Provider.php': provider("function register() { $this->app->bind('view.finder', Themes::class); }") },
    ],
    ['the config computes its folders', { 'config/view.php': "<?php return ['paths' => theme_folders()];" }],
    ['the file is for an unknown engine', { 'resources/views/page.latte': '' }],
  ])('reports no view where %s', async (_, files) => {
    const names = await application(files);
    expect(await names.jump("view('ho<|>me');")).toContain('home.blade.php');
    expect(await names.unknown("view('page');")).toEqual([]);
  });

  it('offers nothing in a project that is not Laravel', async () => {
    const names = namesIn(sandbox({ 'config/app.php': "<?php return ['name' => 1];", '.env': 'KEY=1' }));
    expect([await names.offers("config('<|>"), await names.offers("env('<|>")]).toEqual([[], []]);
  });
});

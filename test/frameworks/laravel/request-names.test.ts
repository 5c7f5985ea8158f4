import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { namesIn } from '../../support/names.js';
import { php } from '../../support/php.js';

const HEAD = php`<?php use Illuminate\Http\Request; use Illuminate\Support\Facades\{Artisan, Route, Validator}; `;
const inCommand = (body, more = '') =>
  `class Tidy extends Illuminate\\Console\\Command { protected $signature = 'tidy {folder} {--F|force}'; ${more} function handle() { ${body} } }`;

const FILES = {
  'app/Http/Requests/StoreOrder.php': php`
    <?php namespace App\Http\Requests;
    class StoreOrder extends \Illuminate\Foundation\Http\FormRequest {
        function rules() { return ['title' => 'required', 'lines.*.count' => 'integer']; }
    }
  `,
  'app/Console/Send.php': php`
    <?php namespace App\Console;
    class Send extends \Illuminate\Console\Command {
        protected $signature = 'mail:send {user}
            {--queue= : Where to}';
    }
  `,
  'app/Paid.php': php`<?php namespace App; class Paid {}`,
  'app/Providers/RulesProvider.php': php`
    <?php namespace App\Providers;
    use Illuminate\Support\Facades\{RateLimiter, Validator};
    class RulesProvider extends \Illuminate\Support\ServiceProvider {
        function boot() {
            Validator::extend('postcode', fn () => true);
            RateLimiter::for('uploads', fn () => null);
            $this->app['router']->aliasMiddleware('paid', \App\Paid::class);
        }
    }
  `,
};

describeLaravel('Names of middleware, rules, fields and commands', (version) => {
  const app = sharedLaravelApp(version, FILES);
  const names = namesIn(app);

  it.each([
    ["Route::get('/', 'a')->middleware(['web', 'pai<|>", ['paid']],
    ["Route::middleware('throttle:upl<|>", ['uploads']],
    ["request()->validate(['zip' => 'required|postc<|>", ['postcode']],
    ["request()->validate(['zip' => ['required_without<|>", ['required_without', 'required_without_all']],
    ["request()->validate(['a' => 'regex:/x|postc<|>/']);", []],
    ["Validator::make([], ['password' => 'min:8', 'again' => 'same:pa<|>']);", ['password']],
    ["request()->validate(['a' => 'exists:po<|>", ['posts']],
    ["request()->validate(['a' => 'unique:posts,tit<|>", ['title']],
    ["fn (App\\Http\\Requests\\StoreOrder $request) => $request->validated('<|>", ['title', 'lines.*.count', 'lines']],
    ["function save(Request $request) { $request->validate(['zip' => 'int']); $request->input('<|>'); }", ['zip']],
    ["old('lines.<|>", ['lines.*.count']],
    ["Artisan::call('mail:s<|>", ['mail:send']],
    ["Artisan::call('mail:send', ['--que<|>", ['queue']],
    ["Artisan::call('mail:send', ['<|>' => 1]);", expect.arrayContaining(['user', '--queue'])],
    ["fn ($request) => $request->validate(['zip' => 'postc<|>']);", ['postcode']],
    [inCommand("$this->argument('<|>');"), ['folder']],
    [
      "class Sale extends Illuminate\\Database\\Eloquent\\Model { protected $casts = ['a' => 'bool<|>']; }",
      ['bool', 'boolean'],
    ],
  ])('completes %s', async (code, expected) => expect(await names.offers(HEAD + code)).toEqual(expected));

  it.each([
    ["Route::group(['middleware' => 'pa<|>id'], fn () => 1);", 'app/Paid.php: Paid'],
    ["request()->validate(['a' => 'nullable|ma<|>x:8']);", 'validateMax('],
    ["request()->validate(['a' => 'unique:posts,ti<|>tle,' . $id]);", 'create_posts_table.php'],
    ["back()->withErrors(['lines.0.co<|>unt' => 'Too many']);", "StoreOrder.php: lines.*.count'"],
    ["Artisan::call('mail:send 1 --qu<|>eue=slow');", 'app/Console/Send.php: queue= : Where to'],
  ])('jumps from %s', async (code, expected) => expect(await names.jump(HEAD + code)).toContain(expected));

  it("takes a form's fields from the request that is named like its folder", async () => {
    const form = (folder) => namesIn(app, `resources/views/${folder}/create.blade.php`);
    expect(await form('orders').jump("@error('ti<|>tle') No @enderror")).toContain('StoreOrder.php');
    expect(await form('posts').jump("{{ $errors->first('ti<|>tle') }}")).toContain('StorePost.php');
  });

  // Debian's is indexed without Symfony's console, so the options that all commands have are not known there.
  if (version === 'newest')
    it('reports an option or argument that the signature lacks', async () => {
      const body =
        "$this->option('force'); $this->option('env'); $this->option('quiet'); $this->option('forse'); $this->argument('file');";
      expect(await names.unknown(inCommand(body))).toEqual([
        'There is no option "forse". Did you mean "force"?',
        'There is no argument "file".',
      ]);
    });

  it('leaves a command alone that adds options as it runs, or tests for one', async () => {
    const adding = 'function configure(): void { $this->addOption($this->extra); }';
    expect(await names.unknown(inCommand("$this->option('dry');", adding))).toEqual([]);
    expect(await names.unknown(inCommand("$this->hasOption('dry') && $this->option('dry');"))).toEqual([]);
  });
});

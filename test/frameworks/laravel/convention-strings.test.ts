import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { atCursor, php } from '../../support/php.js';

const HEAD = php`<?php use App\Models\{Post, Tag, User}; use Illuminate\Support\Facades\{Cache, DB, Gate, Route, Schema};
  use App\Http\Controllers\UserController; use App\Reading\Scale; $user = new User; $post = new Post; `;

const FILES = {
  'database/migrations/2024_03_01_000000_create_tags.php': php`<?php
    use Illuminate\Support\Facades\Schema;
    return new class extends Illuminate\Database\Migrations\Migration {
      public function up(): void {
        Schema::create('tags', function ($table) {
          $table->id();
          $table->string('label');
        });
        Schema::create('post_tag', function ($table) {
          $table->foreignId('tag_id');
          $table->integer('weight');
        });
      }
    };`,
  'app/Models/Tag.php': php`<?php namespace App\Models;
    class Tag extends \Illuminate\Database\Eloquent\Model {
      public function posts() { return $this->belongsToMany(Post::class); }
    }`,
  'app/Policies/BasePolicy.php': php`<?php namespace App\Policies;
    class BasePolicy { public function before() {} public function viewAny() {} }`,
  'app/Policies/PostPolicy.php': php`<?php namespace App\Policies;
    class PostPolicy extends BasePolicy { public function publish() {} }`,
  'app/Rules/TagRules.php': php`<?php namespace App\Rules; class TagRules { public function publish() {} }`,
  'app/Providers/GateProvider.php': php`<?php namespace App\Providers;
    class GateProvider extends \Illuminate\Foundation\Support\Providers\AuthServiceProvider {
      protected $policies = [\App\Models\Tag::class => \App\Rules\TagRules::class];
      public function boot() { \Illuminate\Support\Facades\Gate::define('admin', fn () => true); }
    }`,
  'database/seeders/RightsSeeder.php': php`<?php use Spatie\Permission\Models\Permission;
    class RightsSeeder { function run() { Permission::create(['name' => 'ban users']); } }`,
  'app/Reading/Joins.php': php`<?php function with_writers($query) { return $query->join('users as writer', 'a', 'b'); }`,
  'config/laratrust_seeder.php': php`<?php return ['roles' => ['editor' => ['essays' => 'c,r']], 'permissions_map' => []];`,
  'app/Reading/Scale.php': php`<?php namespace App\Reading; class Scale { public function weigh() {} private function tare() {} }`,
};

const POSTS = /^app\/Models\/User.php: posts\(/;
const AUTHOR = /^app\/Models\/Post.php: author\(/;
const TITLE = /create_posts_table.php: .*title/;
const EMAIL = /create_users_table.php: .*email/;
const WEIGHT = /create_tags.php: .*weight/;
const PUBLISH = /^app\/Policies\/PostPolicy.php: publish/;
const SUMMARY = /^app\/Http\/Controllers\/UserController.php: summary/;
const WEIGH = /^app\/Reading\/Scale.php: weigh/;
const NOWHERE = /^No definition|^There is no symbol/;

const JUMPS = {
  relations: {
    "Post::with('author.po<|>sts:id');": POSTS,
    "User::with('posts:id,ti<|>tle');": TITLE,
    "User::with(['posts' => ['aut<|>hor']]);": AUTHOR,
    "User::withCount('po<|>sts as total');": POSTS,
    "$user->posts()->whereHas('aut<|>hor');": AUTHOR,
    "Post::all()->load('id', 'aut<|>hor');": AUTHOR,
    "User::whereRelation('posts', 'ti<|>tle', 1);": TITLE,
    "class Draft extends Post { protected $with = ['aut<|>hor']; }": AUTHOR,
    "Post::query()->scopes(['publ<|>ished']);": /Post.php: scopePublished/,
    "view('posts.index')->with('po<|>sts', []);": NOWHERE,
  },
  columns: {
    "Post::where('ti<|>tle', 1);": TITLE,
    "Post::where('id', 'ti<|>tle');": NOWHERE,
    "Post::where([['ti<|>tle', '=', 1]]);": TITLE,
    "$user->posts()->orderBy('users.em<|>ail');": EMAIL,
    "DB::table('users')->select('id', 'em<|>ail as address');": EMAIL,
    "DB::table('us<|>ers');": /create_users_table.php/,
    "DB::table('posts')->join('users as u', 'u.em<|>ail', '=', 'title');": EMAIL,
    "$query = DB::table('posts'); $query->where(fn ($inner) => $inner->where('ti<|>tle', 1));": TITLE,
    "User::withCount('posts')->orderBy('posts_co<|>unt');": POSTS,
    "(new Tag)->posts()->wherePivot('wei<|>ght', 1);": WEIGHT,
    "function sort_by($query) { $query->orderBy('posts.ti<|>tle'); }": TITLE,
    "$this->assertDatabaseHas('posts', ['ti<|>tle' => 1]);": TITLE,
    "Illuminate\\Validation\\Rule::unique(User::class, 'em<|>ail');": EMAIL,
    "Schema::table('posts', function ($table) { $table->index(['ti<|>tle']); });": TITLE,
    "collect([['title' => 1]])->where('ti<|>tle', 1);": NOWHERE,
  },
  'guessed columns': {
    "function titles(Illuminate\\Support\\Collection $newPosts) { $newPosts->pluck('ti<|>tle'); }": TITLE,
    "function newest($any) { $any->author()->orderBy('em<|>ail'); }": EMAIL,
    "function sorted($query) { $query->orderBy('writer.em<|>ail'); }": EMAIL,
    "function sorted($query) { $query->orderBy('em<|>ail'); }": NOWHERE,
  },
  attributes: {
    "$post->update(['ti<|>tle' => 1]);": TITLE,
    "new Post(['ti<|>tle' => 1]);": TITLE,
    "Post::factory()->create(['ti<|>tle' => 1]);": TITLE,
    "Post::all()->pluck('author.em<|>ail');": EMAIL,
    "class Admin extends User { protected $appends = ['ini<|>tial']; }": /User.php: getInitialAttribute/,
    "class Draft extends Post { protected $table = 'posts'; protected $casts = ['ti<|>tle' => 'json']; }": TITLE,
  },
  abilities: {
    "$user->can('pub<|>lish', $post);": PUBLISH,
    "Gate::allows('pub<|>lish', [new Tag, 1]);": /TagRules.php: publish/,
    "Gate::check('view-<|>any', Post::class);": /BasePolicy.php: viewAny/,
    "$user->can('ban us<|>ers');": /RightsSeeder.php: 'ban users'/,
    "$user->isAbleTo('essays-re<|>ad');": /laratrust_seeder.php: 'essays'/,
    "$user->isAbleTo('essays-del<|>ete');": NOWHERE,
    "Gate::any(['publish', 'ad<|>min']);": /GateProvider.php: 'admin'/,
    "Route::get('/', fn () => 1)->middleware(['auth', 'can:pub<|>lish,post']);": PUBLISH,
  },
  actions: {
    "Route::get('/', 'UserController@sum<|>mary');": SUMMARY,
    "Route::get('/', ['uses' => 'UserCon<|>troller@summary']);": /UserController.php: UserController/,
    "Route::controller(UserController::class)->group(fn () => Route::post('/', 'sum<|>mary'));": SUMMARY,
    "action('App\\Http\\Controllers\\UserController@sum<|>mary');": SUMMARY,
    "Route::resource('users', UserController::class)->only('ind<|>ex');": /UserController.php: index/,
  },
  'methods of test doubles': {
    "$scale = Mockery::mock(Scale::class); $scale->shouldReceive('wei<|>gh');": WEIGH,
    "$this->mock(Scale::class, function ($mock) { $mock->allows(['wei<|>gh' => 1]); });": WEIGH,
    "$this->createMock(Scale::class)->expects($this->once())->method('wei<|>gh');": WEIGH,
    "Cache::shouldReceive('remem<|>ber');": /Cache/,
  },
};

describeLaravel('A string that names code', (version) => {
  const app = sharedLaravelApp(version, FILES);

  it.each(Object.keys(JUMPS))('jumps to %s', async (kind) => {
    for (const [code, target] of Object.entries(JUMPS[kind]))
      expect.soft(await app.jump(HEAD + code), code).toMatch(target);
  });

  it.each([
    ["Post::with('author.<|>", ['posts']],
    ["Tag::where('<|>')", ['id', 'label']],
    ["DB::table('posts')->join('tags as t', 't.<|>", ['id', 'label']],
    ["Tag::create(['<|>' => 1]);", ['id', 'label']],
    ["User::withCount('posts')->orderBy('post<|>');", ['posts_count']],
    ["Route::get('/', [UserController::class, 'summ<|>']);", ['summary']],
    [
      "$user->can('<|>', $post);",
      ['admin', 'ban users', 'create-essays', 'essays-create', 'essays-read', 'publish', 'read-essays', 'viewAny'],
    ],
    ["Mockery::mock(Scale::class)->shouldReceive('<|>');", ['weigh']],
  ])('completes %s', async (code, names) => {
    expect((await app.completed(HEAD + code)).toSorted()).toEqual(names);
  });

  it('has a hover', async () => {
    const hover = async (code) =>
      (await app.rpc('hover', { ...atCursor(HEAD + code), path: app.path('scratch.php') })).parameters.message;
    expect(await hover("User::where('api_to<|>ken')")).toContain('users.api_token: string|null');
    expect(await hover("User::with('po<|>sts')")).toContain('posts');
  });
});

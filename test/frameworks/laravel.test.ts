import { expect, it } from 'vitest';
import { describeLaravel, laravelApp } from '../support/frameworks.js';
import { php } from '../support/php.js';

const HEAD = php`<?php use App\Models\{Post, User, Person}; use Illuminate\Support\{Str, Collection}; use Illuminate\Support\Facades\{App, Auth, Cache, DB}; `;

describeLaravel('Laravel', (version) => {
  it('keeps the model through queries, relations, collections and factories', async () => {
    const app = await laravelApp(version);
    const expected = {
      "User::where('id', 1)->first()": 'User|null',
      "User::orderBy('id')->limit(2)->get()": 'Collection<int, User>',
      "(new User)->whereIn('id', [1])->firstOrFail()": 'User',
      'User::find([1, 2])': 'Collection<int, User>',
      'User::all()->last()->posts': 'Collection<int, Post>',
      'User::query()->count()': expect.stringMatching(/^int(?:<0, max>)?$/),
      "User::whereEmail('a')->sole()->posts()->published()->latest()":
        expect.stringMatching(/^HasMany<Post(?:, User)?>$/),
      'User::first()->posts()->create([])->author': 'User|null',
      "Post::with('author')->paginate()->items()": 'array<int, Post>',
      'Post::published()->paginate()->first()': 'Post|null',
      "Post::pluck('title', 'id')": 'Collection<int, string>',
      'Post::all()->map(fn ($post) => $post->status)->all()': 'array<int, Status>',
      "Post::all()->keyBy('title')->filter(fn ($post) => $post->is_pinned)": 'Collection<int|string, Post>',
      "Post::all()->groupBy('user_id')->first()->first()->published_at": 'Carbon|null',
      "Post::all()->pluck('author.name')": 'Collection<int, string|null>',
      'collect([1, 2])->mapWithKeys(fn ($n) => ["k$n" => $n > 1])': 'Collection<string, bool>',
      '(new Post)->is_pinned': 'bool',
      '(new Post)->word_count': 'int<1, max>',
      '(new User)->initial': 'string',
      'Post::factory()->published()->create()': 'Post',
      'Post::factory()->count(2)->published()->make()': 'Collection<int, Post>',
      "app('reading.clock')": 'Clock',
      "app()->make('cache')": 'CacheManager',
      'App::make(Post::class)': 'Post',
      'resolve(User::class)': 'User',
      "app()['config']": 'Repository',
      'Auth::user()': 'User|null',
      "Post::all()->max('title')": 'string|null',
      'rescue(fn () => new Post)': 'Post|null',
      "data_get(['a' => new Post], 'a.title')": 'string',
      "Illuminate\\Support\\Arr::except(['a' => new Post, 'b' => 2], ['b'])": 'array{a: Post}',
      'request()->user()': 'User|null',
      "Str::shout('a')": 'string',
      '\\Cache::getDefaultDriver()': 'string',
    };
    expect(await app.types(HEAD, Object.keys(expected))).toEqual(expected);

    expect(await app.completed(`${HEAD} User::where('id', 1)->first()->posts->first()-><|>`)).toEqual(
      expect.arrayContaining(['id', 'title', 'published_at', 'author', 'word_count', 'save']),
    );
    expect(await app.completed(`${HEAD} Cache::<|>`)).toEqual(
      expect.arrayContaining(['remember', 'getDefaultDriver', 'many']),
    );
    expect(await app.completed(`${HEAD} Post::publ<|>`)).toEqual(['published']);
    expect(await app.completed(`${HEAD} foreach (Post::cursor() as $post) $post->tit<|>`)).toEqual(['title']);
    expect(await app.completed(`${HEAD} Post::where(fn ($query) => $query->publ<|>);`)).toEqual(['published']);
    expect(await app.jump(`${HEAD} Post::first()->is_pin<|>ned;`)).toMatch(
      /add_publishing_to_posts.php: boolean\('is_pinned'\)/,
    );

    const reports = await app.json(['check', '--severity=warning', 'app', 'routes', 'database', 'config', 'bootstrap']);
    // Newer versions have generic relations, whose arguments the example does not document.
    expect(reports.filter(({ code }) => code !== 'worse.docblock_missing_return_type')).toEqual([]);
  });

  it('completes and finds config keys, routes and views', async () => {
    const app = await laravelApp(version);

    expect(await app.completed("<?php config('blog.p<|>")).toEqual(['blog.pages', 'blog.pages.size']);
    expect(await app.completed("<?php redirect()->route('posts.<|>');")).toEqual([
      'posts.index',
      'posts.show',
      'posts.store',
      'posts.destroy',
    ]);
    expect(await app.completed('<?php view("pos<|>");')).toEqual(['posts.index']);
    expect(await app.completed("<?php // config('blog<|>")).toEqual([]);
    expect(await app.jump("<?php Config::get('blog.pages.si<|>ze');")).toBe("config/blog.php: size' => 15],");
    expect(await app.jump("<?php route('users.sum<|>mary');")).toMatch(/^routes\/api.php: get\('{id}\/summary'/);
    expect(await app.jump("<?php view('posts.<|>index');")).toMatch(/^resources\/views\/posts\/index.blade.php/);

    // Its real router is the oracle.
    const named =
      app.php(`$app = require 'bootstrap/app.php'; $app->instance('request', new Illuminate\\Http\\Request); $app->make(Illuminate\\Contracts\\Http\\Kernel::class)->bootstrap();
      echo json_encode(array_keys($app['router']->getRoutes()->getRoutesByName()));`);
    expect((await app.completed("<?php route('<|>")).sort()).toEqual(JSON.parse(named).sort());
  });

  it('replays a dump and migrations, and sees a new one at once', async () => {
    const migration = (body) =>
      `<?php return new class { function up() { ${body} } function down() { Schema::drop('people'); } };`;
    const app = await laravelApp(version, {
      'database/schema/mysql-schema.sql':
        "CREATE TABLE `humans` (\n `id` bigint NOT NULL,\n `kind` enum('a,b','c') NOT NULL,\n `old` int,\n `gone` text,\n PRIMARY KEY (`id`)\n);",
      'database/migrations/2025_rename.php': migration(`Schema::rename('humans', 'people');
        Schema::table('people', function ($t) { $t->renameColumn('old', 'age'); $t->dropColumn(['gone']); $t->nullableMorphs('owner'); $t->softDeletes(); $t->json('tags'); $t->string('nick'); $t->index('id'); });`),
      'app/Models/Person.php': php`
        <?php namespace App\Models;
        /** @property positive-int $id */
        class Person extends \Illuminate\Database\Eloquent\Model {
          use \Illuminate\Database\Eloquent\SoftDeletes;
          protected function casts() { return ['tags' => 'array']; }
          function notes() { return $this->morphMany(Post::class, 'owner'); }
          function firstNote() { return $this->notes()->one(); }
          function newEloquentBuilder($query) { return new People($query); }
        }
        class People extends \Illuminate\Database\Eloquent\Builder { function adults(): static { return $this; } }
      `,
    });
    const of = async (...names) =>
      Object.values(
        await app.types(
          HEAD,
          names.map((name) => `Person::withTrashed()->adults()->sole()->${name}`),
        ),
      );

    expect(await of('id', 'kind', 'age', 'gone', 'owner_id', 'deleted_at', 'tags', 'firstNote', 'nick')).toEqual([
      'int<1, max>',
      "'a,b'|'c'",
      'int|null',
      'mixed',
      'int|null',
      'Carbon|null',
      'array',
      'Post|null',
      'string',
    ]);
    app.write({
      'database/migrations/2026_change.php': migration(
        `Schema::table('people', fn ($t) => $t->integer('nick')->nullable()->change());`,
      ),
    });
    expect(await of('nick')).toEqual(['int|null']);
  });
});

import { expect, it } from 'vitest';
import { exported, violations } from '../support/autodoc.js';
import { describeLaravel, laravelApp } from '../support/frameworks.js';
import { php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const MESSAGE = '{message: string}';
const INVALID = '422 {message: string, errors: {*: [string]}}';
const STAMP = 'string|null(format date-time)';

/** By name: a closure for a POST route, and its operation. Each is also run for real. */
const CLOSURES = {
  rules: [
    php`function (Request $r) { $data = $r->validate([
      'mail' => 'required|email|max:40', 'age' => 'nullable|integer|between:1,9', 'pin' => ['string', 'numeric', 'confirmed'],
      'tags' => 'array|min:1', 'tags.*' => Rule::in(['a', 'b']), 'home.zip' => 'required|regex:/^\d{4}$/', 'v1\.0' => 'boolean',
      /** @var list<int> */ 'ids' => 'array', 'day' => 'date_format:Y-m-d|required_if:age,1', 'who' => ['required', Rule::exists('users', 'id')]]);
      return ['mail' => $data['mail']]; }`,
    [
      "body {mail: string(format email, maxLength 40), age?: integer|null(minimum 1, maximum 9), pin?: string(format numeric), pin_confirmation?: string(format numeric), tags?: ['a'|'b'](minItems 1), home: {zip: string(pattern ^\\d{4}$)}, v1.0?: boolean, ids?: [integer], day?: string(format date), who: ?}",
      '200 {mail: string(format email, maxLength 40)}',
      INVALID,
    ],
  ],
  upload: [
    php`function (Request $r) { Validator::make($r->all(), ['photo' => 'required|image'])->validate(); $r->boolean('crop'); $r->header('X-Trace'); $r->query('dry'); return response()->noContent(); }`,
    [
      'header X-Trace?: string',
      'query dry?: string',
      'body multipart/form-data {photo: string(format binary), crop?: boolean}',
      '204',
      INVALID,
    ],
  ],
  selected: [
    php`fn () => User::select('id', 'name as label')->with('posts:id,user_id')->withCount('posts')->get()->makeHidden('initial')->keyBy('id')`,
    ['200 {*: {id: integer, label: string, posts_count: integer, posts: [{id: integer, user_id: integer}]}}'],
  ],
  created: [
    php`fn () => Post::create(['user_id' => 1, 'title' => 'a', 'body' => 'b'])->makeHidden(['user_id', 'body', 'published_at'])`,
    [
      `201 {id: integer, title: string, status?: 'draft'|'published', created_at: ${STAMP}, updated_at: ${STAMP}, is_pinned?: boolean}`,
    ],
  ],
  caught: [
    php`function () { try { return DB::transaction(fn () => Post::findOrFail(1)->only('title')); } catch (Illuminate\Database\Eloquent\ModelNotFoundException) { throw new Gone(); } }`,
    ['200 {title: string}', `410 ${MESSAGE}`],
  ],
  guarded: [
    php`function () { $post = Post::first(); abort_unless($post, 409); return response(['t' => $post->title])->setStatusCode(202)->header('X-A', 'b'); }`,
    ['202 {t: string}', `409 ${MESSAGE}`],
  ],
  merged: [
    php`fn () => (new Card(User::with('posts')->first()))->additional(['meta' => ['v' => 2]])`,
    [
      '200 {card: {name: string, secret?: string|null, n?: integer, first?: {title: string}|null, posts?: [{title: string}]}, meta: {ok: boolean, v: 2}}',
    ],
  ],
  bare: [php`fn () => response()->json(new Titles(Post::all()))`, ['200 {data: [{title: string}], count: integer}']],
  cursor: [
    php`fn () => Post::select('id')->cursorPaginate()`,
    [
      // Laravel 9 added the cursors.
      expect.stringMatching(
        /^200 \{data: \[\{id: integer\}\], path: string, per_page: integer, (?:(?:next|prev)_(?:cursor|page_url): string\|null(?:, |\}$)){2,4}$/,
      ),
    ],
  ],
  bag: [
    php`function (Request $r) { $v = Validator::make($r->all(), ['n' => 'required|integer|gt:0|lte:9|lt:other']); return ['errors' => $v->errors()]; }`,
    ['body {n: integer(exclusiveMinimum 0, maximum 9)}', '200 {errors: {*: [string]}}', INVALID],
  ],
  unless: [
    php`function () { $post = Post::first(); throw_unless($post, Gone::class); return ['t' => $post->title]; }`,
    ['200 {t: string}', `410 ${MESSAGE}`],
  ],
  totals: [
    php`fn () => ['max' => Post::max('id'), 'sum' => Post::all()->sum('id')]`,
    ['200 {max: integer|null, sum: integer}'],
  ],
  grouped: [
    php`fn () => Post::selectRaw('count(*) as n, user_id')->groupBy('user_id')->get()`,
    ['200 [{n: integer, user_id: integer}]'],
  ],
  constrained: [
    php`fn () => User::select('id')->with(['posts' => function ($q) { $q->latest()->select('id', 'user_id'); }])->withSum('posts', 'id')->first()?->makeHidden('initial')`,
    ['200 {id: integer, posts_sum_id: ?, posts: [{id: integer, user_id: integer}]}|null'],
  ],
  unwrapped: [
    php`fn () => ['page' => Title::collection(Post::all())->response()->getData(true)]`,
    ['200 {page: {data: [{title: string}]}}'],
  ],
  away: [php`fn () => redirect()->route('home')->header('X-A', 'b')`, ['302']],
  own: [php`fn () => new Reply(['x' => 1])`, ['207 {result: {x: 1}}']],
};

const CLASSES = php`<?php use Illuminate\Http\Resources\Json\{JsonResource, ResourceCollection};
class Gone extends Symfony\Component\HttpKernel\Exception\GoneHttpException { function __construct() { parent::__construct('Gone'); } }
class Reply extends Illuminate\Http\JsonResponse { function __construct($data) { parent::__construct(['result' => $data], 207); } }
class Title extends JsonResource { function toArray($request) { return ['title' => $this->title]; } }
class Titles extends ResourceCollection { public $collects = Title::class; function toArray($request) { return ['data' => $this->collection, 'count' => $this->count()]; } }
class Card extends JsonResource {
  public static $wrap = 'card';
  function toArray($request) { return ['name' => $this->name, $this->mergeWhen($this->id > 0, fn () => ['secret' => $this->api_token, 'n' => $this->id]),
    'first' => $this->when(true, new Title($this->posts->first())), 'posts' => Title::collection($this->whenLoaded('posts'))]; }
  function with($request) { return ['meta' => ['ok' => true]]; }
}`;

/** Runs the application for each `[label, method, uri, body, token]`, on a database with one user and one post. */
function respond(app, requests) {
  app.write({ 'requests.json': JSON.stringify(requests) });
  return JSON.parse(
    app.php(php`$app = require 'bootstrap/app.php'; $kernel = $app->make(Illuminate\Contracts\Http\Kernel::class);
      $app->instance('request', Illuminate\Http\Request::create('/')); $kernel->bootstrap();
      foreach (glob('database/migrations/*.php') as $file) (require $file)->up();
      App\Models\User::create(['name' => 'Ann', 'email' => 'a@example.org', 'api_token' => 'ann']);
      App\Models\Post::create(['user_id' => 1, 'title' => 'Hi', 'body' => 'A b', 'status' => 'published', 'published_at' => now()]);
      echo json_encode(array_map(function ($one) use ($kernel, $app) {
        $app['auth']->forgetGuards();
        $response = $kernel->handle(Illuminate\Http\Request::create($one[2], $one[1], $one[3] ?? [], [], [], ['HTTP_ACCEPT' => 'application/json', 'HTTP_AUTHORIZATION' => 'Bearer ' . ($one[4] ?? '')]));
        return ['status' => $response->getStatusCode(), 'body' => $response->getContent()];
      }, json_decode(file_get_contents('requests.json'), true)));`),
  );
}

describeLaravel('autodoc for Laravel', (version) => {
  it("describes the example's API, and the real responses fit", async () => {
    const app = await laravelApp(version);
    const { document, operations, outlines, stderr } = await exported(app);
    expect(stderr).toBe('');
    expect(outlines['POST /api/posts']).toEqual([
      "body {title: string(maxLength 80), body: string, status?: 'draft'|'published'}",
      expect.stringMatching(/^201 \{id: integer, user_id/),
      `401 ${MESSAGE}`,
      INVALID,
    ]);
    expect(outlines['GET /api/users/{id}/summary']).toEqual([
      'path id: integer',
      '200 {ok: boolean, data: {name: string, titles: [string], links: [{id: integer, url: string}]}}',
      `404 ${MESSAGE}`,
    ]);
    expect(outlines['DELETE /api/posts/{post}']).toEqual([
      'path post: integer',
      '204',
      `401 ${MESSAGE}`,
      `403 ${MESSAGE}`,
      `404 ${MESSAGE}`,
    ]);
    expect(outlines['GET /api/me'][0]).toBe(
      `200 {id: integer, name: string, email: string, created_at: ${STAMP}, updated_at: ${STAMP}, initial: string}`,
    );
    expect(outlines['GET /']).toEqual(['200 text/html string']);
    expect([operations['GET /api/me'].security, document.components.securitySchemes]).toEqual([
      [{ bearer: [] }],
      { bearer: { type: 'http', scheme: 'bearer' } },
    ]);

    const requests = [
      ['GET /api/posts', 'GET', '/api/posts'],
      ['GET /api/posts/{post}', 'GET', '/api/posts/1'],
      ['GET /api/posts/{post}', 'GET', '/api/posts/9'],
      ['POST /api/posts', 'POST', '/api/posts', { title: 'a', body: 'b' }, 'ann'],
      ['POST /api/posts', 'POST', '/api/posts', {}, 'ann'],
      ['GET /api/me', 'GET', '/api/me'],
      ['GET /api/me', 'GET', '/api/me', {}, 'ann'],
      ['GET /api/users', 'GET', '/api/users'],
      ['GET /api/users/{id}/summary', 'GET', '/api/users/1/summary'],
      ['DELETE /api/posts/{post}', 'DELETE', '/api/posts/2', {}, 'ann'],
    ];
    const responses = respond(app, requests);
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 404, 201, 422, 401, 200, 200, 200, 204]);
    expect(responses.flatMap((response, at) => violations(document, operations[requests[at][0]], response))).toEqual(
      [],
    );
    expect(violations(document, operations['GET /api/me'], { status: 200, body: '{"id": "1"}' })).not.toEqual([]);
  });

  it('gives each guard its own model, which is certain only behind its middleware', async () => {
    const app = await laravelApp(version, {
      'config/auth.php': php`<?php return ['defaults' => ['guard' => 'api'],
        'guards' => ['api' => ['provider' => 'users'], 'staff' => ['driver' => 'session', 'provider' => 'staff']],
        'providers' => ['users' => ['model' => App\Models\User::class], 'staff' => ['model' => App\Models\Post::class]]];`,
      'routes/api.php': php`<?php use Illuminate\Support\Facades\{Auth, Route};
        Route::get('staff', fn (Illuminate\Http\Request $r) => [
          'a' => $r->user()->title, 'b' => auth('staff')->user()->title, 'c' => Auth::guard('api')->user()?->id, 'd' => $r->user('api')?->id,
        ])->middleware('auth:staff');`,
    });

    const { outlines, operations } = await exported(app);

    expect(outlines['GET /api/staff'][0]).toBe('200 {a: string, b: string, c: integer|null, d: integer|null}');
    expect(operations['GET /api/staff'].security).toEqual([{ session: [] }]);
  });

  it('lists the routes of singletons and of renamed resources', async () => {
    const app = await laravelApp(version, {
      'classes.php':
        '<?php class C { function show() {} function update() {} function destroy() {} function index() {} }',
      'routes/api.php': php`<?php Route::apiSingleton('users.avatar', C::class)->destroyable()->except('update');
        Route::name('v1.')->group(fn () => Route::resource('tags', C::class)->only('index')->name('index', 'all'));`,
    });

    const { operations } = await exported(app);

    expect(Object.entries(operations).map(([key, { operationId }]) => `${key} ${operationId}`)).toEqual(
      expect.arrayContaining([
        'GET /api/users/{user}/avatar users.avatar.show',
        'DELETE /api/users/{user}/avatar users.avatar.destroy',
        'GET /api/tags v1.all',
      ]),
    );
    expect(operations).not.toHaveProperty(['PUT /api/users/{user}/avatar']);
  });

  it('says so if the framework is not installed', async () => {
    const app = sandbox({ artisan: '', 'routes/api.php': "<?php Route::get('a', fn () => view('a'));" });

    expect((await exported(app)).stderr).toContain('Laravel is not installed');
  });

  it('reads rules, queries, resources and exceptions', async () => {
    const routes = Object.entries(CLOSURES).map(([name, [code]]) => `Route::post('${name}', ${code});`);
    const app = await laravelApp(version, {
      'classes.php': CLASSES,
      'routes/api.php':
        php`<?php use App\Models\{Post, User}; use Illuminate\Http\Request; use Illuminate\Validation\Rule; use Illuminate\Support\Facades\{DB, Route, Validator};
        require_once __DIR__ . '/../classes.php';
        Route::get('by/{post:title}/{key}/{n?}', fn (Post $post, string $key, int $other = 1) => 1)->whereUuid('key')->middleware('can:view,post');
        Route::get(date('Y'), fn () => 1);
        ` + routes.join('\n'),
    });
    const { document, operations, outlines, stderr } = await exported(app);
    const names = Object.keys(CLOSURES);
    expect(Object.fromEntries(names.map((name) => [name, outlines[`POST /api/${name}`]]))).toEqual(
      Object.fromEntries(names.map((name) => [name, CLOSURES[name][1]])),
    );
    expect(outlines['GET /api/by/{post}/{key}/{n}']).toEqual([
      'path post: string',
      'path n: integer',
      'path key: string(format uuid)',
      '200 text/plain 1',
      `403 ${MESSAGE}`,
      `404 ${MESSAGE}`,
    ]);
    expect(
      operations['POST /api/rules'].requestBody.content['application/json'].schema.properties.day.description,
    ).toBe('Required if `age` is `1`.');
    expect(stderr).toContain('routes/api.php:4: warning: The URI of this route is computed');

    const responses = respond(
      app,
      names.map((name) => [name, 'POST', `/api/${name}`, { mail: 'a@example.org', home: { zip: '1234' }, who: 1 }]),
    );
    expect(
      responses.flatMap((response, at) => violations(document, operations[`POST /api/${names[at]}`], response)),
    ).toEqual([]);
  });
});

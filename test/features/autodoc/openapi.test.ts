import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { apiProject, brief, exported, prefixed, routesTo } from '../../support/autodoc.js';
import { php } from '../../support/php.js';

const MODEL = php`<?php
/** How a parcel travels. */
enum Mode: string { /** By plane | fast */ case Air = 'air'; case Sea = 'sea'; /** @autodoc-ignore */ case Test = 'test'; }
enum Side { case Left; case Right; }
/**
 * A place.
 * @property int $rank Among its peers.
 * @property-example $city Oslo
 */
class Depot { /** @param string $city Where it is. */ function __construct(public string $city, protected int $code = 0) {} public static int $count; }
class Stop { public string $name; /** @var list<Stop> */ public array $next; }
/** @template T */ class Box { /** @param T $item */ function __construct(public mixed $item) {} }
class Weight implements JsonSerializable { function __construct(private float $kilos) {} function jsonSerialize(): mixed { return ['kg' => $this->kilos]; } }
class Plain { function label(): string { return 'plain'; } }
class Fancy extends Plain { function label(): string { return 'fancy'; } }
trait Wraps { private function wrap($data, int $code = 0): array { return $code > 0 ? ['code' => $code] : ['data' => $data, 'kind' => static::KIND]; } }
function pair($a, $b = 'none') { return ['a' => $a, 'b' => $b]; }`;

/** By method: its heading and body, and the response that it must give. */
const RESULTS = {
  branches: [
    '(int $n) { $r = ["n" => $n]; if ($n > 1) $r["big"] = true; else $r["small"] = true; if ($n) { $r["x"] = 1; $r["y"] = 2; } return $r; }',
    '{n: integer, big?: boolean, small?: boolean, x?: 1, y?: 2}',
  ],
  grown: ['(int $n) { $r = ["a" => 1]; if ($n) return $r; $r["b"] = 2; return $r; }', '{a: 1, b?: 2}'],
  apart: ['(bool $b) { return $b ? ["a" => 1] : ["a" => 1, "b" => 2]; }', '{a: 1} | {a: 1, b: 2}'],
  sameKeys: [
    '(int $n) { return match ($n) { 1 => ["s" => "x", "v" => 1], 2 => ["s" => "y", "v" => null] }; }',
    "{s: 'x'|'y', v: 1|null}",
  ],
  computedKey: ['(bool $b) { return [($b ? "on" : "off") => 1]; }', '{on: 1} | {off: 1}'],
  unknownKey: ['($key) { return ["a" => 1, $key => 2]; }', '{*: 1|2}'],
  filledMap: [
    '(string ...$names) { $r = []; foreach ($names as $name) $r[$name] = strlen($name); return $r; }',
    '{*: integer}',
  ],
  emptyOrList: ['(?Depot $d): array { if (!$d) return []; return [$d->city]; }', '[string]'],
  wrapped: [
    '(Mode $m) { return [$this->wrap($m), "other" => $this->wrap(1.5), "bad" => $this->wrap(null, 7)]; }',
    "{0: {data: 'air'|'sea', kind: 'api'}, other: {data: 1.5, kind: 'api'}, bad: {code: 7}}",
  ],
  named: ['() { return [...pair(b: 2, a: true), "c" => pair(null)]; }', "{a: boolean, b: 2, c: {a: null, b: 'none'}}"],
  callables: [
    '(int $n) { return ["m" => array_map($this->wrap(...), [$n]), "p" => $n |> pair(...), "s" => array_map([$this, "wrap"], [true])]; }',
    "{m: [{data: integer, kind: 'api'}], p: {a: integer, b: 'none'}, s: [{data: boolean, kind: 'api'}]}",
  ],
  recursive: ['(int $n) { return ["n" => $n, "more" => $this->recursive($n - 1)]; }', '{n: integer, more: ?}'],
  overridden: ['(Plain $p, Fancy $f) { return ["p" => $p->label(), "f" => $f->label()]; }', "{p: string, f: 'fancy'}"],
  assigned: [
    '() { $o = new stdClass(); $o->id = 1; $o->side = Side::Left; return $o; }',
    "{id: 1, side: 'Left'|'Right'}",
  ],
  classes: [
    '(Depot $d, Stop $s, ?Mode $m) { return [new Box(new Weight(1)), "d" => $d, "s" => $s, "m" => $m]; }',
    "{0: {item: {kg: number}}, d: {city: string, rank?: integer}, s: #Stop, m: 'air'|'sea'|null}",
  ],
  builtIns: [
    '(string $s, Depot ...$all) { $n = 1; return [...compact("s", "n"), "len" => strlen($s), "last" => array_key_last(["a" => 1]), "kept" => array_filter(["x" => $s]), "top" => array_pop($all)?->city]; }',
    "{s: string, n: 1, len: integer, last: 'a', kept: {x?: string}, top: string|null}",
  ],
  cast: ['(Depot $d) { return ["d" => (array) $d, "max" => PHP_INT_MAX]; }', '{d: {*: ?}, max: integer}'],
  yielded: ['() { yield 1; }', '[1]'],
  number: ['(int|float $n) { return $n; }', 'text/plain number'],
  twoKinds: ['(): ?string { return $GLOBALS["x"]; }', 'string|null'],
  opaque: ['($x) { return $x->y(); }', ''],
  nothing: ['(): void { $this->wrap(1); }', ''],
};
const DECLARED = {
  'array{int<1, 5>, ?string}': '(integer(minimum 1, maximum 5), string|null)',
  'array<int|string, bool>': '{*: boolean}',
  'iterable<numeric-string>': '[string(format numeric)]',
  'array{a: int}|array{a: int, b: int}': '{a: integer} | {a: integer, b: integer}',
  'array{a?: int}&array{a: int, b?: Missing}': '{a: integer, b?: ?}',
  'Box<list<Side>>|false': "{item: ['Left'|'Right']} | boolean",
  'array<string, mixed>': '{*: ?}',
};

function api(methods, settings = {}) {
  const source = `<?php\nclass Api { use Wraps; const KIND = 'api';\n${methods.join('\n')} }`;
  return apiProject({ 'model.php': MODEL, 'Api.php': source }, { routes: routesTo('Api', source), ...settings });
}
const METHODS = Object.entries(RESULTS).map(([name, [code]]) => `public function ${name}${code}`);
const bodyOf = (operation) => Object.values(operation.responses[200].content)[0].schema;

describe('OpenAPI from plain PHP', () => {
  it('reads the code, with the arguments of each call', async () => {
    const { outlines, document, stderr } = await exported(api(METHODS));
    expect(outlines).toEqual(
      Object.fromEntries(Object.entries(RESULTS).map(([name, [, body]]) => [`GET /${name}`, [`200 ${body}`.trim()]])),
    );
    expect(brief(document.components.schemas.Stop)).toBe('{name: string, next: [#Stop]}');
    expect(stderr).toBe('3 types are unknown. autodoc.debug.enabled lists them\n');
  });

  it('lets a declared type stand where the code says less, or something else', async () => {
    const methods = Object.keys(DECLARED).map(
      (type, at) => `/** @return ${type} */ public function m${at}($x) { return $x ?: ['other' => 1]; }`,
    );
    expect(Object.values((await exported(api(methods))).outlines).flat()).toEqual(
      Object.values(DECLARED).map((body) => `200 ${body}`),
    );
  });

  it('gives each operation the same bytes in any order of routes', async () => {
    const box = api(METHODS);
    const { operations, stdout } = await exported(box);
    expect((await exported(box, ['--no-daemon'])).stdout).toBe(stdout);
    const routes = JSON.parse(box.read('.phpactor.json'))['autodoc.routes'];
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(routes, { minLength: 8 }), async (some) => {
        box.write({ '.phpactor.json': prefixed({ routes: some }) });
        const { paths } = (await box.rpc('autodoc', { format: 'openapi' })).parameters.value;
        for (const { uri } of some)
          expect(JSON.stringify(paths[uri].get)).toBe(JSON.stringify(operations[`GET ${uri}`]));
      }),
      { seed: 8, numRuns: 5 },
    );
  });

  it('takes prose, parameters and bodies from docblocks', async () => {
    const box = api(
      [
        `/**
        * Ship it
        *
        * Größe counts.
        * @deprecated Use v2.
        * @param int $id The parcel.
        * @request array{ignored: int}
        * @request-body array{to: Depot}
        * @request-query note Free text for the driver
        * @request-query page {type: positive-int, example: 2, colour: 'red'}
        */
       public function ship(int $id) { return [/** The price. \n * @example 5\n * @deprecated */ 'eur' => 1, ...[/** Spread. */ '__proto__' => Mode::Air]]; }`,
      ],
      { routes: [{ uri: 'parcels/{id}/{leg?}', method: 'PUT', class: '\\Api', class_method: 'ship' }] },
    );
    const { operations, outlines, document, stderr } = await exported(box);
    const operation = operations['PUT /parcels/{id}/{leg}'];
    expect(Object.values(outlines)[0]).toEqual([
      'query note?: string',
      'query page?: integer(minimum 1)',
      'path id: integer',
      'path leg: string',
      'body {to: {city: string, rank?: integer}}',
      "200 {eur: 1, __proto__: 'air'|'sea'}",
    ]);
    expect(operation).toMatchObject({
      summary: 'parcels/{id}/{leg}',
      description: 'Ship it\n\nGröße counts.',
      deprecated: true,
      'x-deprecated-description': 'Use v2.',
    });
    expect(operation.parameters.map(({ description, schema }) => description ?? schema.examples)).toEqual([
      'Free text for the driver',
      ['2'],
      'The parcel.',
      undefined,
    ]);
    expect(operation.requestBody.content['application/json'].schema.properties.to).toMatchObject({
      description: 'A place.',
      properties: {
        city: { description: 'Where it is.', examples: ['Oslo'] },
        rank: { description: 'Among its peers.' },
      },
    });
    const [price, mode] = Object.values(bodyOf(operation).properties);
    expect(price).toMatchObject({ description: 'The price.', examples: ['5'], deprecated: true });
    expect(mode.description).toBe('[Mode](#/components/schemas/Mode)\n\nHow a parcel travels.\n\nSpread.');
    expect(document.components.schemas.Mode.description).toContain('| By plane \\| fast | air |\n| Sea | sea |');
    expect(stderr).toMatch(/^Api\.php:12: warning: @request-query takes a name/);
  });

  const BY_SETTING = [
    [
      { 'openapi.show_values_for_scalar_types': false },
      '/** @param "x"|"y" $p */ public function m($p) { return ["p" => $p, "n" => 1, "m" => Mode::Air]; }',
      "{p: 'x'|'y', n: integer, m: 'air'|'sea'}",
    ],
    [
      { 'openapi.use_pattern_for_numeric_strings': true },
      '/** @return list<numeric-string> */ public function m() {}',
      '[string(pattern ^[+-]?[0-9]+(\\.[0-9]+)?$)]',
    ],
    [
      { 'arrays.resolve_partial_shapes': true },
      'public function m($k) { return ["a" => 1, $k => 2, 3]; }',
      '{0: 3, a: 1}',
    ],
    [
      { 'arrays.deep_shape_inference': true },
      '/** @return array<string, mixed> */ public function m() { return ["a" => 1]; }',
      '{a: 1}',
    ],
    [
      { 'arrays.merge_shapes_in_type_unions': true },
      'public function m($b) { if ($b) return ["a" => 1]; return ["a" => 2, "b" => 3]; }',
      '{a: 1|2, b?: 3}',
    ],
    [
      { 'objects.merge_shapes_in_type_unions': true },
      '/** @return object{a: int}|object{b: int} */ public function m() {}',
      '{a?: integer, b?: integer}',
    ],
    [
      { 'arrays.remove_scalar_type_values_when_merging_with_unknown_types': false },
      'public function m(?string $s) { return ["l" => ["a", "$s"], "c" => $s ?? "b"]; }',
      "{l: ['a'], c: 'b'}",
    ],
    [{ 'enum.show_allowed_values': false }, 'public function m(): Mode {}', 'string'],
    [{ max_depth: 1 }, 'public function m() { return new Box(new Depot("x")); }', '{item: {}}'],
  ];
  it('honours the settings', async () => {
    const box = api([]);
    for (const [settings, method, body] of BY_SETTING) {
      box.write({
        'Api.php': `<?php class Api { ${method} }`,
        '.phpactor.json': prefixed({ ...settings, routes: routesTo('Api', method) }),
      });
      expect((await exported(box)).outlines['GET /m'], Object.keys(settings)[0]).toEqual([`200 ${body}`]);
    }
  });

  it('selects routes and enums by workspace, and never prints a token', async () => {
    const box = api(['public function a(): Mode {}', 'public function ab() {}', 'public function postB() {}'], {
      workspaces: {
        staff: {
          exact_routes: ['a/'],
          access_token: 'hunter2',
          enum: { autodetect_components: false },
          schemas: { 'Far\\Side': {} },
        },
        reads: { routes: ['/'], request_methods: ['GET'] },
      },
    });
    box.write({ 'far.php': '<?php namespace Far; enum Side {case Up;}' });
    expect(Object.keys((await exported(box)).outlines)).toEqual(['GET /a', 'GET /ab']);
    const staff = await exported(box, ['--workspace=staff']);
    expect([Object.keys(staff.outlines), Object.keys(staff.document.components.schemas)]).toEqual([
      ['GET /a'],
      ['Far.Side'],
    ]);
    expect(staff.stdout).not.toContain('hunter2');
    expect(await box.run(['autodoc:openapi', '--workspace=x'])).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('no workspace "x". Workspaces: staff, reads'),
    });
  });

  it('warns of what it cannot analyse, with file and line, and goes on', async () => {
    const route = (name, more) => ({ uri: name, method: 'get', class: 'Api', class_method: name, ...more });
    const box = api(
      [
        'public function good(Depot $d) { return ["x" => $d->nope()]; }',
        'public function half() { return ["a" => $this->]; }',
      ],
      {
        'debug.enabled': true,
        routes: [
          route('gone'),
          route('lost', { class: 'Nobody' }),
          route('odd', { method: 'fetch' }),
          route('half'),
          route('good'),
        ],
      },
    );
    const { outlines, stderr } = await exported(box);
    expect(outlines).toEqual({ 'GET /half': ['200 {a: ?}'], 'GET /good': ['200 {x: ?}'] });
    expect(stderr).toMatch(
      /^\.phpactor\.json:4: warning: GET \/gone is left out\. There is no code for Api::gone\(\)$/m,
    );
    expect(stderr).toMatch(/^\.phpactor\.json:10: warning: GET \/lost is left out\. There is no class Nobody$/m);
    expect(stderr).toMatch(/^Api\.php:4: warning: This action has a syntax error/m);
    expect(stderr).toContain('OpenAPI has no method "fetch"');
    expect(stderr).toContain('Api.php:3: warning: Unknown method Depot::nope()');
    expect(stderr).toContain('unknown type: GET /good 200.x\n');
  });
});

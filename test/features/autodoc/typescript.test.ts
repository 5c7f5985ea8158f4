import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { apiProject, routesTo } from '../../support/autodoc.js';
import { php } from '../../support/php.js';

const API = php`<?php namespace Shop;
enum Size: int { case Small = 1; case Large = -2; }
class Item { public int $id; public ?string $name; /** @var list<Size> */ public array $sizes; }
class Tree { public ?Tree $up; }
/** @phpstan-type Spot array{'x-y': array{int, Item[]}, ok?: true} */
class Api {
  /** @request array{q: string} */
  public function search() { return ['hits' => [], 'kind' => 'list']; }
  /** @request array{note?: string} */
  public function postNote(): void {}
}`;
const SETTINGS = { routes: routesTo('Shop\\Api', API), 'typescript.working_directory': 'web' };

function project(files, settings = {}) {
  return apiProject({ 'api.php': API, ...files }, { ...SETTINGS, ...settings });
}

function compilerErrors(paths, options = {}) {
  const program = ts.createProgram(paths, {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    skipLibCheck: true,
    ...options,
  });
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

async function exportTwice(box) {
  expect(await box.run(['autodoc:typescript', '--check'])).toMatchObject({ status: 1 });
  expect(await box.run(['autodoc:typescript'])).toMatchObject({ status: 0, stderr: '' });
  expect(await box.run(['autodoc:typescript', '--check'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Up to date/),
  });
}

describe('TypeScript export', () => {
  it('inserts and replaces declarations, and leaves all else as it is', async () => {
    const box = project(
      {
        'web/a.ts': php`/** @autodoc Shop\Item {omit: 'sizes', with: array{id: string, extra?: 1|2}} and prose */
export interface Mine { old: () => { a: '}' } } // kept
const text = '/** @autodoc Nothing */';
/**
 * Sizes.
 * @autodoc Shop\Size {
 *   omit: 'Small'
 * }
 */
/** @autodoc Shop\Tree */
/** @autodoc ?Shop\Tree {only: 'none'} */
interface Maybe {}
/** @autodoc get /search */
export type Found =
  | 'a' // first
  | Array<'b'>;
function f() {
  /** @autodoc Spot {from: Shop\Api, mode: 'tight'} */
  /** @autodoc GET search request */
}
`,
        'web/b.vue': '<script setup lang="ts">\r\n/** @autodoc array<string, Shop\\Size|null> */\r\n</script>\r\n',
      },
      { 'typescript.modes': { tight: { indent: '\t', string_quote: '"', add_semicolons: true } } },
    );
    await exportTwice(box);
    expect(box.read('web/a.ts').replace(/\/\*\*\s[^']*?(?:'\w+'[^']*?)*\*\/\n/g, '//\n')).toBe(`//
export interface Mine {
    id: string
    name: string|null
    extra?: 1|2
} // kept
const text = '/** @autodoc Nothing */';
//
export enum Size {
    Large = -2,
}
//
export type Tree = {
    up: Tree|null
}
//
type Maybe = object|null
//
export type Found = {
    hits: unknown[]
    kind: 'list'
};
function f() {
  //
  type Spot = {
  \t"x-y": [number, Array<{
  \t\tid: number;
  \t\tname: string|null;
  \t\tsizes: Array<1|-2>;
  \t}>];
  \tok?: true;
  }
  //
  type SearchRequest = {
      q: string
  }
}
`);
    expect(box.read('web/b.vue')).toContain('*/\r\ntype UnnamedType = Record<string, 1|-2|null>\r\n</script>');
    expect(compilerErrors([box.path('web/a.ts')])).toEqual([]);
  });

  it('saves to one file behind a prefix of the tsconfig, and exports tables of routes', async () => {
    const box = project(
      {
        'tsconfig.json': '{ // ours\n "compilerOptions": { "paths": { "@/*": ["./web/*"], }, }, }',
        'web/a.ts':
          "/** @autodoc Shop\\Item {only: 'id', as: 'Id'} */\ntype Local = never\nexport const one: Local = { id: 1 };\n",
      },
      {
        'typescript.save_types_in_single_file': '@/types.ts',
        'typescript.export_http_requests_and_responses': { '@/http.ts': {} },
      },
    );
    await exportTwice(box);
    expect(box.read('web/a.ts')).toContain("type Local = import('@/types.ts').Id\n");
    expect(box.read('web/http.ts').replace(/\s+/g, ' ')).toContain(
      "export type Requests = { '/postNote': { POST: { body: { note?: string } } } '/search': { GET: { query: { q: string } } } } export type Responses = { '/search': { GET: { '200': { hits: unknown[]",
    );
    const options = { allowImportingTsExtensions: true, paths: { '@/*': [box.path('web/*')] } };
    expect(compilerErrors([box.path('web/a.ts'), box.path('web/http.ts')], options)).toEqual([]);
  });

  it('names the file and line of every faulty tag, and writes nothing', async () => {
    const tags = [
      'Shop\\Item',
      'GET /nope',
      'GET /search 404',
      'Shop\\Item {drop: 1}',
      'Shop\\Gone',
      "Shop\\Size {mode: 'x'}",
      'Shop\\Item',
    ];
    const source = tags.map((tag) => `/** @autodoc ${tag} */\n`).join('');
    const box = project({ 'web/a.ts': source }, { 'typescript.save_types_in_single_file': 'web/types.ts' });
    const { status, stderr } = await box.run(['autodoc:typescript']);
    for (const part of [
      'a.ts:2: There is no route GET /nope',
      'a.ts:3: GET /search has no response 404',
      'a.ts:4: Unknown option "drop"',
      'a.ts:5: There is no class Shop\\Gone',
      'a.ts:6: Unknown mode "x"',
      'a.ts:7: The name Item is used at web/a.ts:1',
    ])
      expect(stderr).toContain(part);
    expect([status, box.read('web/a.ts')]).toEqual([255, source]);
  });

  it('keeps any text inside its string, and bytes that are not UTF-8 as they are', async () => {
    const piece = fc.constantFrom(
      "'",
      '"',
      '\\',
      '\n',
      '*/',
      '/*',
      '`',
      '${',
      '</script>',
      '\u2028',
      '}',
      'é',
      '//',
      'a',
    );
    const texts = [
      ...new Set(
        fc.sample(
          fc.array(piece, { minLength: 1 }).map((pieces) => pieces.join('')),
          { seed: 3, numRuns: 60 },
        ),
      ),
    ];
    const items = texts
      .map((text) => `'${text.replace(/['\\]/g, '\\$&')}'`)
      .map((literal) => `/** * / prose */ ${literal} => ${literal}`);
    const box = project({
      'api.php': `<?php namespace Shop; class Api { function search() { return [${items.join(',')}]; } }`,
      'web/a.ts': Buffer.from(`// caf\xe9\n/** @autodoc GET /search */\ntype T = 1\n`, 'latin1'),
      'web/use.ts': `const value: T = ${JSON.stringify(Object.fromEntries(texts.map((text) => [text, text]))).replaceAll('\u2028', '\\u2028')};`,
    });
    await exportTwice(box);
    expect(readFileSync(box.path('web/a.ts'), 'latin1')).toMatch(/^\/\/ caf\xe9\n(?![^]*<\/script)/);
    expect(compilerErrors([box.path('web/a.ts'), box.path('web/use.ts')])).toEqual([]);
    expect((await box.rpc('autodoc', { format: 'typescript' })).parameters.value.map(({ path }) => path)).toEqual([
      box.path('web/a.ts'),
    ]);
  });
});

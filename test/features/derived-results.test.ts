import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { derived, memberProviderTag, watched } from '../../daemon/api/index.js';
import { Application } from '../../daemon/process/application.js';
import { shippedExtensions } from '../../daemon/process/shipped-extensions.js';
import { Analyser } from '../../features/analyser.js';
import { MemoryLimit } from '../../php/inference/memory-limit.js';
import { TypeEngine } from '../../php/inference/type-engine.js';
import { parse } from '../../php/syntax/parser.js';
import { walk } from '../../php/syntax/walk.js';
import { toBytes } from '../../php/text/bytes.js';
import { printType } from '../../php/types/print.js';
import { classType } from '../../php/types/type.js';
import { php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';
import { tempProject } from '../support/temp-project.js';

/** A file that was written a moment ago is never trusted, so nothing made from it is kept. */
const untilFilesSettle = () => sleep(45);

async function applicationOn(temp, extensions = []) {
  const environment = { HOME: join(temp.home, 'home') };
  mkdirSync(environment.HOME, { recursive: true });
  const application = new Application(temp.root, [...(await shippedExtensions()), ...extensions]);
  const call = async (action, parameters) => {
    const request = { action, parameters };
    const signal = new AbortController().signal;
    return (await application.runAction({ cwd: temp.root, environment }, request, { signal })).parameters;
  };
  return { call, dispose: () => application.dispose() };
}

function expressionRanges(source) {
  const ranges = [];
  walk(parse(toBytes(source)), (node) => {
    if (/Call$|Fetch$|^New$/.test(node.kind)) ranges.push([node.start, node.end]);
  });
  return ranges;
}

const CLASSES = ['A', 'B', 'C', 'D', 'E'];
const FRAMEWORK = php`
  <?php namespace Illuminate\Database\Eloquent { class Model {} class Builder {} class Collection {} }
  namespace Illuminate\Support { class ServiceProvider {} trait Macroable { static function macro($name, $macro) {} } class Str { use Macroable; } }
`;
const PROBE = php`
  <?php
  ${CLASSES.map((name) => `$x = new ${name}; $x->made()->made(); $x->pair(); $x->held->made(); $x->items; $x->item(); ${name}::VALUE; $x->shared();`).join('\n')}
  helper()->made(); LIMIT; (new Old)->made(); (new Post)->title; (new Post)->votes; (new Post)->author->made(); Illuminate\Support\Str::shout();
`;

/** Makes files that refer to each other in every way that a kept result can depend on, cycles included. */
function randomFiles(seed) {
  let state = seed;
  const pick = (items) =>
    items[Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * items.length)];
  const anyClass = () => pick(CLASSES);
  const value = () =>
    pick([
      `new ${anyClass()}`,
      `(new ${anyClass()})->made()`,
      `(new ${anyClass()})->held`,
      'helper()',
      `${anyClass()}::VALUE`,
      '(new Post)->votes',
      "'text'",
    ]);
  const padding = () => pick(['', '\n', '\n\n// moved\n']);
  const classSource = (name) => `<?php ${padding()}
    /** @template T of ${anyClass()} ${pick(['', `\n * @mixin ${anyClass()}`, `\n * @extends ${anyClass()}<${anyClass()}>`])} */
    class ${name} ${pick(['', '', `extends ${anyClass()}`])} {
      ${pick(['', 'use Shared;'])}
      ${pick(['', `const VALUE = ${pick(['1', "'a'", 'LIMIT', `${anyClass()}::VALUE`])};`])}
      public $held; private array $items = [];
      ${pick(['', `function __construct() { $this->held = ${value()}; $this->items[] = ${value()}; }`])}${padding()}
      ${pick(['', `function made() { return ${value()}; }`, `function made(): ${anyClass()} {}`])}
      ${pick(['', `function pair(): array { return [1, ${value()}]; }`])}
      ${pick(['', '/** @return T */ function item() {}'])}
    }`;
  const makers = {
    ...Object.fromEntries(CLASSES.map((name) => [`src/${name}.php`, () => classSource(name)])),
    'other/twin.php': () => classSource(anyClass()),
    'src/Shared.php': () =>
      `<?php ${padding()} trait Shared { function shared() { return ${pick([value(), '$this->made()'])}; } }`,
    'src/functions.php': () =>
      `<?php ${padding()} const LIMIT = ${pick(['5', '2.5'])}; function helper() { return ${value()}; } class_alias(${anyClass()}::class, 'Old');`,
    'src/Post.php': () => `<?php ${padding()} class Post extends Illuminate\\Database\\Eloquent\\Model {
      protected $casts = ['votes' => '${pick(['int', 'bool', 'array'])}'];
      function author() { return $this->belongsTo(${anyClass()}::class); } }`,
    'src/Provider.php': () => `<?php ${padding()} class Provider extends Illuminate\\Support\\ServiceProvider {
      function boot() { Illuminate\\Support\\Str::macro('${pick(['shout', 'other'])}', fn () => ${value()}); } }`,
    'database/migrations/1.php': () =>
      `<?php Schema::create('posts', function ($table) { $table->${pick(['string', 'integer'])}('title'); $table->integer('votes')${pick(['', '->nullable()'])}; });`,
  };
  return { pick, makers };
}

describe('kept results', () => {
  it.each([1, 2, 3, 4])(
    'agree with a new engine after random edits, additions, moves and deletions (seed %i)',
    async (seed) => {
      const { pick, makers } = randomFiles(seed);
      const places = new Map(Object.keys(makers).map((name) => [name, name]));
      const temp = tempProject({
        'framework.php': FRAMEWORK,
        ...Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make()])),
      });
      const lasting = await applicationOn(temp);
      onTestFinished(lasting.dispose);
      const seen = new Set();

      for (let step = 0; step < 30; step++) {
        const name = pick(Object.keys(makers));
        const place = places.get(name);
        const change = place ? pick(['edit', 'edit', 'edit', 'shift', 'move', 'delete']) : 'edit';
        const text = place && readFileSync(temp.path(place), 'utf8');
        const target = change === 'move' ? `moved${step}/${name}` : change === 'delete' ? undefined : (place ?? name);
        if (place && target !== place) temp.write({ [place]: null });
        if (target) temp.write({ [target]: change === 'edit' ? makers[name]() : text.replace('<?php', '<?php\n\n') });
        places.set(name, target);
        if (pick([true, true, false])) await untilFilesSettle();

        // An unsaved buffer of another file comes in between, and must leave nothing behind.
        const unsaved = pick(CLASSES);
        const questions = [
          [`src/${unsaved}.php`, makers[`src/${unsaved}.php`]()],
          [pick(['src/probe.php', 'other/probe.php']), PROBE],
        ].flatMap(([path, source]) => [
          ['types', { path: temp.path(path), source, ranges: expressionRanges(source) }],
          ['diagnostics', { path: temp.path(path), source }],
        ]);
        questions.push(['complete', { source: `<?php (new ${pick([...CLASSES, 'Post'])})->`.padEnd(20), offset: 20 }]);
        for (const [action, parameters] of questions) {
          const fresh = await applicationOn(temp);
          const [kept, expected] = [await lasting.call(action, parameters), await fresh.call(action, parameters)];
          await fresh.dispose();
          expect(kept, `${action} after step ${step}, ${change} of ${name}`).toEqual(expected);
          for (const type of kept.value.types ?? []) seen.add(type);
        }
      }
      expect(seen.size).toBeGreaterThan(15);
    },
  );

  it("agree in a daemon's check with a new process's", async () => {
    const { pick, makers } = randomFiles(9);
    const box = sandbox();
    box.write({ 'framework.php': FRAMEWORK, 'probe.php': PROBE });
    for (const [name, make] of Object.entries(makers)) box.write({ [name]: make() });
    for (let step = 0; step < 5; step++) {
      for (const name of [pick(Object.keys(makers)), pick(Object.keys(makers))]) box.write({ [name]: makers[name]() });
      await untilFilesSettle();
      const kept = await box.run(['check', '--format=json']);
      expect(kept.stdout).toContain('"code"');
      expect(kept.stdout).toBe((await box.run(['check', '--format=json', '--no-daemon'])).stdout);
    }
  });
});

describe('the engine', () => {
  const FILES = {
    'Till.php': '<?php class Till { function coin() { return new Coin; } }',
    'Coin.php': '<?php class Coin { function flip() { return 1; } }',
    'Shop.php': '<?php class Shop { function pay() { return (new Till)->coin()->flip(); } }',
  };

  /** `calls` lists the methods whose calls were analysed to give the type. */
  async function watchedEngine(maxKeptBytes) {
    const temp = tempProject(FILES);
    const calls = [];
    const spy = { isTracked: true, returnType: ({ name }) => void calls.push(name) };
    const analyser = new Analyser(temp.project, new TypeEngine({ members: [], callTypes: [spy] }, maxKeptBytes));
    const ask = async () => {
      await untilFilesSettle();
      await temp.project.refresh();
      calls.length = 0;
      const { types, document } = analyser.ofBuffer(toBytes('<?php $paid = (new Shop)->pay();'));
      return { type: printType(types.typeOf(document.file.statements.at(-1).expression)), calls: [...calls] };
    };
    await ask();
    return { temp, ask };
  }

  it('reads a body once', async () => {
    const { ask } = await watchedEngine();
    expect(await ask()).toEqual({ type: 'int', calls: ['pay'] });
  });

  it('keeps a result when a body that it rests on changes but gives the same', async () => {
    const { temp, ask } = await watchedEngine();
    temp.write({ 'Coin.php': '<?php class Coin { function flip() { return 1; } /* heads */ }' });
    expect(await ask()).toEqual({ type: 'int', calls: ['pay'] });
  });

  it('drops a result when a body that it rests on gives something else', async () => {
    const { temp, ask } = await watchedEngine();
    temp.write({ 'Coin.php': '<?php class Coin { function flip() { return "heads"; } }' });
    expect(await ask()).toEqual({ type: 'string', calls: ['coin', 'flip', 'pay'] });
  });

  it('starts afresh once it has kept too much', async () => {
    const { ask } = await watchedEngine(1000);
    expect(await ask()).toEqual({ type: 'int', calls: ['coin', 'flip', 'pay'] });
  });

  it('keeps more if it needs the same classes again after starting afresh', () => {
    const limit = new MemoryLimit(1000);
    const holding = (bytes, ...names) => ({ graph: { bytes }, reflectedNames: new Set(names) });
    expect(limit.mustDrop(holding(1200, 'Coin', 'Till'))).toBe(true);
    expect(limit.mustDrop(holding(1200, 'Shop', 'Shelf'))).toBe(true);
    expect(limit.mustDrop(holding(1200, 'Shop', 'Shelf'))).toBe(false);
    expect(limit.mustDrop(holding(4000, 'Shop', 'Shelf'))).toBe(true);
  });

  it('answers each of two requests from its own buffers when they take turns', async () => {
    const temp = tempProject(FILES);
    await temp.project.refresh();
    const analyser = new Analyser(temp.project);
    const [first, second] = ['"heads"', '2.5'].map((result) =>
      analyser.ofBuffer(toBytes('<?php'), '', [
        temp.buffer('Coin.php', `<?php class Coin { function flip() { return ${result}; } }`),
      ]),
    );
    const paid = ({ types: { reflector } }) =>
      printType(
        reflector.memberTypes.fullSignature(reflector.findMembers(classType('Shop'), 'method', 'pay')[0]).returns,
      );
    expect([first, second, first].map(paid)).toEqual(['string', 'float', 'string']);
  });
});

describe("an extension's members", () => {
  async function propertyNames(provider, change) {
    const temp = tempProject({ 'Row.php': '<?php class Row {}' });
    const extension = { name: 'rows', load: (container) => container.add(memberProviderTag, () => provider) };
    const { call, dispose } = await applicationOn(temp, [extension]);
    onTestFinished(dispose);
    const ask = async () =>
      (await call('complete', { source: '<?php (new Row)->', offset: 17 })).value.suggestions.map(({ name }) => name);
    const names = [await ask(), await ask()];
    change();
    return [...names, await ask()].flat();
  }

  it('are asked for anew in each request, unless its provider says that it is tracked', async () => {
    let name = 'id';
    const provider = { membersOf: () => [{ kind: 'property', name }] };
    expect(await propertyNames(provider, () => (name = 'key'))).toEqual(['id', 'id', 'key']);
  });

  it('are kept until what a tracked provider watches changes', async () => {
    let name = 'id';
    let count = 0;
    const watchedName = watched(() => name);
    const column = derived((reflector) => `${watchedName(reflector)}${++count}`, { fallback: '' });
    const provider = { isTracked: true, membersOf: (_, reflector) => [{ kind: 'property', name: column(reflector) }] };
    expect(await propertyNames(provider, () => (name = 'key'))).toEqual(['id1', 'id1', 'key2']);
  });

  it('end when its provider asks for the very list that it is adding to', async () => {
    const provider = {
      membersThrough: (type, _, kind, reflector) => [
        { kind: 'property', name: `after${reflector.listMembers(type, kind).length}` },
      ],
      mixinsOf: (type, _, reflector) => reflector.listMembers(type, 'property').map(() => type),
    };
    expect(await propertyNames(provider, () => undefined)).toEqual(['after0', 'after0', 'after0']);
  });
});

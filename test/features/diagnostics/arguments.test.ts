import { expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Checker } from '../../../features/diagnostics/checker.js';
import { ARGUMENT_PROVIDERS } from '../../../features/diagnostics/providers/arguments/argument-providers.js';
import { unknownNamedArgument } from '../../../features/diagnostics/providers/unknown-named-argument.js';
import { wrongArgumentCount } from '../../../features/diagnostics/providers/wrong-argument-count.js';
import { tempProject } from '../../support/temp-project.js';

const PROVIDERS = [...ARGUMENT_PROVIDERS, wrongArgumentCount, unknownNamedArgument];

/** A line that must be reported ends in `// error` or `// warning`, and all others must be quiet. */
async function check(code, { phpVersion = '8.4', level = 'default' } = {}) {
  const source = `<?php ${code}`;
  const { project, path } = tempProject({ 'main.php': source }, { phpVersion });
  await project.refresh();
  const found = new Checker(PROVIDERS, project, { level }).check(
    new Analyser(project).ofBuffer(source, path('main.php')),
  );
  const lines = source.split('\n').map((line) => line.trim());
  const lineAt = (offset) => lines[source.slice(0, offset).split('\n').length - 1];
  expect(found.map(({ start, severity }) => `${lineAt(start).replace(/ \/\/ \w+$/, '')} // ${severity}`)).toEqual(
    lines.filter((line) => / \/\/ (?:error|warning)$/.test(line)),
  );
}

it('gives an error only where PHP ensures both types', () =>
  check(`
    function wait(int $seconds) {}
    /** @param int $seconds */ function pause($seconds) {}
    function retry(?int $tries) {}
    /** @param array $documented */
    function run(array $native, $documented, $unknown, ?array $absent) {
      wait($native); // error
      wait($documented); // warning
      pause($native); // warning
      wait($absent); // error
      retry($absent); // warning
      wait($unknown);
      wait('soon'); // error
      wait('5');
      return;
      wait([]);
    }`));

it('knows which subclasses there are', () =>
  check(`
    interface Floats {} class Boat {} class Ferry extends Boat implements Floats {} class Bus {}
    function launch(Floats $craft) {}
    function board(Ferry $ferry) {}
    function run(Boat $boat, Bus $bus, Undeclared $other) {
      launch($boat);
      board($boat);
      launch($other);
      launch($bus); // warning
      board($bus); // error
      board(new Boat()); // error
    }`));

it('matches named, variadic and unpacked arguments', () =>
  check(`
    function tag(string $name, array $classes = [], int ...$sizes) {}
    /** @param list<string> $words */
    function run(array $words) {
      tag(classes: 1, name: 'a'); // error
      tag('a', [], 1, []); // error
      tag(...$words);
      tag(...['a', 'b']); // warning
      tag('a', name: 'b'); // error
      tag('a', ...['name' => 'b']); // error
    }`));

it('checks constructors, attributes, closures and documented methods', () =>
  check(`
    #[Attribute] class Route { function __construct(string $path) {} }
    /** @method void tag(int $id) */ class Magic { function __call($name, $arguments) {} }
    class Plain {}
    new Route([]); // error
    new class([]) extends Route {}; // error
    new Plain(1); // warning
    #[Route([])] function a() {} // error
    #[Route] function b() {} // error
    #[Route(pth: '/')] function c() {} // error
    #[Route('/')] function d() {}
    (new Magic())->tag([]); // warning
    $double = fn (int $number) => 2 * $number;
    $double([]); // error
    $double(); // warning
    $double(2);`));

it('binds templates, and holds them to their bounds', () =>
  check(`
    /** @template T */ class Box { /** @param T $item */ function put($item) {} }
    /**
     * @template T of DateTimeInterface
     * @param T $day
     */
    function keep($day) {}
    /** @param Box<int> $box */
    function run(Box $box, Box $any) {
      $box->put(1);
      $box->put([]); // warning
      $any->put([]);
      keep(new DateTime());
      keep(new stdClass()); // warning
    }
    /**
     * @template T
     * @param Box<T> $box
     * @param T $item
     */
    function fill(Box $box, $item) {
      $box->put($item);
      $box->put('a'); // warning
    }`));

it('lets an override take more than its parent', () =>
  check(`
    class Base { function take(int $id) {} }
    class Wider extends Base { function take(int|array $id) {} }
    class Untyped extends Base { function take($id) {} }
    function run(Base $base, Wider $wider, Untyped $untyped) {
      $wider->take([]);
      $untyped->take([]);
      $wider->take(new stdClass()); // error
      $base->take([]); // warning
    }`));

it('reads careless docblocks kindly', () =>
  check(`
    /** @param null $name */ function greet($name = null) {}
    /** @return string [] */ function names() { return []; }
    /** @param bool $condition */ function stopIf($condition) {}
    /** @param callable(): bool $test */ function when($test) {}
    stopIf(new stdClass());
    when(fn () => new stdClass());
    when(function (): void {}); // warning
    $sizes = new ArrayObject([1]);
    $sizes->append([]);
    greet('Ada');
    count(names());`));

it("says that a null for one of PHP's scalars is deprecated, from 8.1 on", async () => {
  await check(`strlen(null); // warning\ncount(null); // error`);
  await check(`strlen(null);`, { phpVersion: '8.0' });
  await check(`declare(strict_types=1); strlen(null); // error`);
});

it('reports a union that partly fits only at the strict level', async () => {
  const code = `function run(array|false $rows) {\ncount($rows); // warning\n}`;
  await check(code, { level: 'strict' });
  await check(code.replace('// warning', ''));
});

it("knows what PHP's functions give to their callbacks", () =>
  check(`
    $ages = ['Ada' => 36];
    array_filter($ages, fn (int $age) => $age);
    array_filter($ages, fn (int $age, string $name) => $age); // warning
    array_filter($ages, fn (int $age, string $name) => $age, ARRAY_FILTER_USE_BOTH);
    array_map(fn (int $age, array $row) => $age, $ages, [[]]);
    array_map(fn (string $age) => $age, $ages);
    usort($ages, fn (array $left, array $right) => 0); // warning
    array_udiff($ages, [1], [2], 'strcmp');
    array_udiff($ages, 'strcmp', 'strcmp'); // warning
    Closure::fromCallable('strlen');
    preg_match('/a/', 'a', $found);`));

it('looks at a callable from where PHP does', () =>
  check(`
    function later(callable $job) {}
    function either(callable|string $job) {}
    class Table {
      function run(array $rows) {
        usort($rows, [$this, 'compare']);
        usort($rows, [self::class, 'compare']);
        later([$this, 'compare']); // error
        later([$this, 'inChild']);
        later('Table::absent'); // error
        later('Absent::run'); // error
        either('absent');
      }
      private function compare($left, $right) { return 0; }
    }
    class Child extends Table { function inChild() {} }
    if (function_exists('optional')) later('optional');
    $name = 'absent';
    $name(); // warning
  `));

it('reads formats as PHP does', () =>
  check(`
    sprintf('%*d and %.*f', 5, 1, 2, 1.5);
    sprintf("%'#10s %-5ld %%", 'a', 1);
    sprintf('%2$s', 'a'); // error
    sprintf('%0$s', 'a'); // error
    sprintf('%y', 'a'); // error
    sprintf('%s %s', ...$argv);
    sprintf('%s', []); // warning
    fprintf(STDERR, '%s'); // error
    vsprintf('%s %s', ['a']); // error
    vsprintf('%s', ['a', 'b']);`));

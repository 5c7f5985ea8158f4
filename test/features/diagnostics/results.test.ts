// What functions return and properties hold. Each case lists its reports as `severity code`.
import { describe, expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Checker } from '../../../features/diagnostics/checker.js';
import { RESULT_PROVIDERS } from '../../../features/diagnostics/providers/results/index.js';
import { tempProject } from '../../support/temp-project.js';

async function reportsIn(code, phpVersion = '8.4') {
  const { project, path } = tempProject({}, { phpVersion });
  await project.refresh();
  const analysis = new Analyser(project).ofBuffer(`<?php ${code}`, path('main.php'));
  return new Checker(RESULT_PROVIDERS, project).check(analysis).map(({ severity, code }) => `${severity} ${code}`);
}

function reports(expected, cases) {
  it.each(Object.entries(cases))(`${expected ?? 'quiet'}: %s`, async (_, code) =>
    expect(await reportsIn(code)).toEqual(expected ? [expected] : []),
  );
}

const quiet = (cases) => reports(undefined, cases);

describe('returned values', () => {
  reports('error wrong_return_type', {
    'a closure': '$f = function (): int { return []; };',
    'an arrow function': '$f = fn (): array => 1;',
    'a get hook': 'class A { public int $n { get => []; } }',
    'one branch of a ternary': 'function f(bool $b): string { return $b ? "a" : null; }',
    'one arm of a match': 'function f(int $n): int { return match ($n) { 1 => 2, default => [] }; }',
    'a scalar under strict_types': 'declare(strict_types=1); function f(): string { return 1; }',
    'another class for static': 'final class B {} class A { function f(): static { return new B(); } }',
  });
  reports('warning wrong_return_type', {
    'a value known by a docblock': '/** @param array $a */ function f($a): int { return $a; }',
    'a scalar that nothing converts': '/** @return string */ function f() { return 1; }',
    'an inherited docblock':
      'interface I { /** @return int */ function f(); } class A implements I { function f() { return []; } }',
    'neither side of a condition': '/** @return ($b is true ? int : string) */ function f(bool $b) { return []; }',
    'a fixed result for a template': '/** @template T\n@param T $a\n@return T */ function f($a) { return 1; }',
    'a bare return': '/** @return int */ function f() { return; }',
    'a documented never': '/** @return never */ function f() { return 1; }',
    "a generator's result": '/** @return Generator<int, int, mixed, string> */ function f() { yield 1; return []; }',
  });
  quiet({
    'a converted scalar': 'function f(): string { return 1; }',
    'the falsy rest of a union':
      '/** @param Exception|array|null $e */ function f($e): ?Exception { if (!$e) return $e; return null; }',
    'unreachable code': 'function f(): int { return 1; return []; }',
    'a branch that is never taken': 'function f(int $n): int { return is_int($n) ? $n : []; }',
    'a @var above the return': 'function f(): array { /** @var list<int> */ return ["a"]; }',
    "what a closure's context hopes for": 'usort($a, fn ($x, $y) => []);',
    'a result where the parent has none':
      'class A { /** @return void */ function f() {} } class B extends A { function f() { return 1; } }',
    'a tag above a constructor': 'class A { /** @return static */ function __construct() { echo 1; } }',
    'a Stringable for a documented string': '/** @return string */ function f() { return new Exception(); }',
  });
});

describe('a path with no return', () => {
  reports('error missing_return', {
    'a catch that only logs': 'function f(): int { try { return g(); } catch (Exception) { error_log("a"); } }',
    'a loop that may not run': 'function f(array $a): int { foreach ($a as $n) return $n; }',
    'a loop that is left': 'function f(): int { while (true) { if (rand()) break; } }',
    'a never function': 'function f(): never { if (rand()) exit; }',
    'a get hook': 'class A { public int $n { get { echo 1; } } }',
  });
  reports('warning missing_return', {
    'a switch with no default': 'function f(int $n): int { switch ($n) { case 1: return 2; } }',
    'a docblock': '/** @return int */ function f() { if (rand()) return 1; }',
  });
  quiet({
    'endless loops':
      'function f(): int { while (true) { if (rand()) return 1; } } function g(): int { for (;;) {} } function h(): int { do {} while (1); }',
    'a never call': 'function stop(): never { exit; } function f(): int { stop(); }',
    'an unknown call': 'function f($a): int { $a->fail(); }',
    'a method that throws':
      'class A { function f(): int { $this->fail(); } function fail() { throw new Exception(); } }',
    'a match that throws': 'function f(int $n): int { match ($n) { 1 => throw new Exception(), default => exit }; }',
    'a finally':
      'function f(): int { try { return 1; } finally { echo 1; } } function g(): int { try { echo 1; } finally { return 1; } }',
    'a goto': 'function f(): int { again: if (rand()) return 1; goto again; }',
    'a documented null': '/** @return ?int */ function f() { if (rand()) return 1; }',
    'a generator': 'function f(): Generator { yield 1; }',
  });
});

describe('writes to properties', () => {
  reports('error wrong_property_type', {
    'a static one': 'class A { static int $n = 0; } A::$n = [];',
    'a default by ??=': 'class A { public ?int $n = null; } function f(A $a) { $a->n ??= []; }',
  });
  reports('warning wrong_property_type', {
    'a concatenation': 'class A { /** @var int */ public $n = 0; function f() { $this->n .= "a"; } }',
    'a destructuring': 'class A { public int $n = 0; function f() { [$this->n] = [[]]; } }',
    'a nested item':
      'class A { /** @var array<string, list<int>> */ public $a = []; function f() { $this->a["k"][] = "b"; } }',
    'a pushed item': 'class A { /** @var int[] */ public $a = []; function f() { array_push($this->a, "b"); } }',
    'a type argument':
      '/** @template T */ class A { /** @var T */ public $a; } /** @param A<int> $a */ function f(A $a) { $a->a = []; }',
  });
  quiet({
    'null where it starts as null': 'class A { /** @var int */ public $n; function f() { $this->n = null; } }',
    'a private one behind __set': 'class A { private int $n; function __set($k, $v) {} } $a = new A(); $a->n = [];',
    'a tag over an inherited __set':
      'class M { function __set($k, $v) {} } /** @property int $n */ class A extends M {} $a = new A(); $a->n = [];',
  });
});

describe('defaults', () => {
  reports('error wrong_default_type', {
    'a constant for a native type': 'class A { const N = []; public int $n = self::N; }',
  });
  reports('warning wrong_default_type', { 'a documented constant': 'class A { /** @var string */ const N = 1; }' });
  quiet({ "a constant that a parameter's type converts": 'const N = 1; function f(string $s = N) {}' });
});

describe('readonly properties', () => {
  const IN_SUBCLASS =
    'class A { public readonly int $n; } class B extends A { function __construct() { $this->n = 1; } }';
  const IN_CLONE = 'class A { function __construct(public readonly int $n) {} function __clone() { $this->n = 1; } }';

  reports('error readonly_write', {
    'after the constructor':
      'class A { public readonly int $n; function __construct() { $this->n = 1; } function f() { $this->n = 2; } }',
    'on a clone':
      'readonly class A { function __construct(public int $n) {} function f() { $a = clone $this; $a->n = 2; } }',
    'an item of an array': 'class A { public readonly array $a; function f() { $this->a[] = 1; } }',
    'by reference': 'class A { public readonly array $a; function f() { sort($this->a); } }',
    "an enum's value": 'enum E: int { case A = 1; } $e = E::A; $e->value = 2;',
  });
  reports('warning readonly_write', {
    'a tagged property': 'class A { /** @readonly */ public $n; function f() { $this->n = 1; } }',
    'an immutable class': '/** @psalm-immutable */ class A { public $n; } $a = new A(); $a->n = 1;',
  });
  quiet({
    'in a subclass': IN_SUBCLASS,
    'in __clone': IN_CLONE,
    'on each branch':
      'class A { public readonly int $n; function __construct($b) { if ($b) { $this->n = 1; return; } $this->n = 2; } }',
    'in __unserialize':
      'class A { function __construct(public readonly int $n) {} function __unserialize($a) { $this->n = 1; } }',
    'on a copy of an immutable object':
      '/** @immutable */ class A { public $n; function f() { $a = clone $this; $a->n = 1; } }',
  });
  it.each([IN_SUBCLASS, IN_CLONE])('PHP 8.2 refuses %s', async (code) =>
    expect(await reportsIn(code, '8.2')).toEqual(['error readonly_write']),
  );
});

describe('static and abstract members', () => {
  reports('error static_mismatch', {
    'self in a static method': 'class A { function f() {} static function g() { self::f(); } }',
    'from an unrelated object': 'class A { function f() {} } class B { function g() { A::f(); } }',
  });
  reports('warning static_mismatch', {
    'a static property through ->': 'class A { static $n; function f() { return $this->n; } }',
  });
  reports('error abstract_call', { "an interface's static method": 'interface I { static function f(); } I::f();' });
  quiet({
    'a hidden method behind __callStatic':
      'class A { protected function f() {} static function __callStatic($n, $a) {} } A::f();',
    'a closure that may be bound': 'class A { function f() {} } $f = function () { A::f(); };',
    "a parent's hook":
      'class A { public int $n = 1; } class B extends A { public int $n { get => parent::$n::get(); } }',
    "a trait's own abstract method": 'trait T { abstract static function f(); static function g() { self::f(); } }',
    "an enum's from()": 'enum E: int { case A = 1; } E::from(1); E::cases();',
  });
});

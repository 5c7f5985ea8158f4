import { describe, expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Checker } from '../../../features/diagnostics/checker.js';
import { OPERATION_PROVIDERS } from '../../../features/diagnostics/providers/operations/all.js';
import { undefinedVariable } from '../../../features/diagnostics/providers/undefined-variable.js';
import { unknownProperty } from '../../../features/diagnostics/providers/unknown-property.js';
import { unresolvedName } from '../../../features/diagnostics/providers/unresolved-name.js';
import { outputOf } from '../../support/run-php.js';
import { tempProject } from '../../support/temp-project.js';

const PROVIDERS = [...OPERATION_PROVIDERS, undefinedVariable];

async function reportsOn(source, { files = {}, level = 'default', phpVersion = '8.2', providers = PROVIDERS } = {}) {
  const { project, path } = tempProject({ ...files, 'main.php': source }, { phpVersion });
  await project.refresh();
  const checker = new Checker(providers, project, { level });
  return checker.check(new Analyser(project).ofBuffer(source, path('main.php')));
}

async function verdictsOn(code, options) {
  return (await reportsOn(`<?php ${code}`, options)).map(({ severity, code }) => `${severity} ${code}`);
}

describe('with PHP as the judge', () => {
  // prettier-ignore
  const values = ['null', 'true', 'false', '1', '2.0', "'x'", "'1'", "'1x'", '[1]', 'new Plain()', 'new Text()', 'new ArrayObject([1])', 'Suit::Club', 'fn () => 1'];
  // prettier-ignore
  const operations = [
    '$v->run();', '$v?->run();', '$r = $v->a;', '$r = $v->a ?? 1;', '$v->a = 1;', 'unset($v->a);', '$v();',
    '$r = $v[0];', '$r = $v[0] ?? 1;', '$v[0] = 1;', '$v[] = 1;', '[$r] = $v;', '$r = [$v => 1];', '$a = []; $a[$v] = 1;',
    '$r = [...$v];', 'max(1, 2, ...$v);', 'foreach ($v as $r);', 'yield from $v;',
    '$r = $v + 1;', '$r = $v + [];', '$r = 2 * $v;', '$r = $v | 1;', "$r = $v | 'a';", '$r = $v << 1;', '$r = ~$v;', '$r = -$v;', '$v++;',
    '$r = (int) $v;', '$r = "$v";', "$r = 'a' . $v;", '$r = new $v();', '$r = $v::class;', '$r = clone $v;', 'throw $v;',
  ];
  const cases = operations.flatMap((operation) => values.map((value) => `$v = ${value}; ${operation}`));
  const program = [
    `<?php final class Plain { public $a; function run() {} } enum Suit { case Club; }`,
    `final class Text { public $a; function run() {} function __toString() { return '1'; } }`,
    ...cases.map((code, index) => `function case${index}() { ${code} }`),
  ].join('\n');
  const runner = `
    set_error_handler(function ($level) { if ($level === E_WARNING) $GLOBALS['outcome'] = 'warning'; });
    for ($index = 0; $index < ${cases.length}; $index++) {
      $outcome = 'fine';
      try { foreach (('case' . $index)() ?? [] as $item); } catch (Error) { $outcome = 'error'; }
      echo $outcome, "\\n";
    }`;
  /** PHP lets these pass, or warns only in its latest versions, but they do nothing of use. */
  const isPointless = /\[\$r\] = \$v|(?:true|false); \$v\+\+/;
  /** Other checks report a missing member or class; and a closure, an enum and a string's bytes have rules of their own. */
  const isLeftOut =
    /(?:Object\(\[1\]\)|Club|=> 1); (?:\$r = )?(?:unset\()?\$v\??->|(?:'|Club|=> 1); \$r = new|\$v \| 'a'/;

  it('gives an error where PHP throws, a warning where it warns, and nothing elsewhere', async () => {
    const outcomes = outputOf(program + runner).split('\n');
    const reports = await reportsOn(program);
    const lineOf = (offset) => program.slice(0, offset).split('\n').length - 1;
    const severities = new Map(reports.map(({ start, severity }) => [lineOf(start) - 2, severity]));
    const disagreements = cases.flatMap((code, index) => {
      const [ours, phps] = [severities.get(index) ?? 'fine', outcomes[index]];
      const isExcused = (ours === 'fine' && isLeftOut.test(code)) || (ours === 'warning' && isPointless.test(code));
      return ours === phps || isExcused ? [] : `${code} is ${phps}, not ${ours}`;
    });
    expect(disagreements).toEqual([]);
  });
});

// prettier-ignore
it.each([
  ['a null that a test has shown', 'function f(?DateTime $d) { if ($d === null) $d->format("Y"); }', 'error member_of_non_object'],
  ['a call after a void method', 'class A { function a(): void {} } (new A())->a()->b();', 'error member_of_non_object'],
  ['a documented type, once', '/** @param int $n */ function f($n) { $n->a(); $n->a(); }', 'warning member_of_non_object'],
  ['a documented result that its body bears out', '/** @return string */ function s() { return "a"; } s()->a();', 'error member_of_non_object'],
  ['a function that a variable names', 'function f() { $run = "strlem"; $run(); }', 'error not_callable'],
  ['a word as the offset of a string', 'function f(string $s) { return $s["id"]; }', 'error invalid_offset'],
  ['an offset of an iterable', 'function f(iterable $rows) { return $rows[0]; }', 'warning invalid_offset'],
  ['a key after unset', '$a = ["x" => 1]; unset($a["x"]); echo $a["x"];', 'warning missing_key'],
  ['a key that a documented shape lacks', '/** @param array{id: int} $r */ function f(array $r) { return $r["name"]; }', 'warning missing_key'],
  ['a pattern that is too long', '[$a, $b, $c] = [1, 2];', 'warning missing_key'],
  ['a name in a list', 'function f(string $s) { return explode(",", $s)["id"]; }', 'warning missing_key'],
  ['objects as keys to unpack', '/** @param Generator<DateTime, int> $g */ function f(Generator $g) { return [...$g]; }', 'warning not_iterable'],
  ['an unhandled literal', '/** @param "a"|"b" $s */ function f(string $s) { return match ($s) { "a" => 1 }; }', 'warning unhandled_match'],
  ['an unhandled case of $this', 'enum E { case A; case B; function f() { return match ($this) { self::A => 1 }; } }', 'warning unhandled_match'],
  ['var_export that prints', 'function f($v) { return "Got " . var_export($v); }', 'warning void_result_used'],
  ['a constant in a default', 'function f($n = NO_SUCH_LIMIT) {}', 'error unknown_constant'],
  ['a slip beside computed names', 'function f($k) { define($k, 1); } const LIMIT = 1; echo LIMTI, OTHER_THING;', 'warning unknown_constant'],
  ['a class constant in a docblock', 'class A { const X = 1; } /** @param A::X|A::Y $a */ function f($a) {}', 'warning unknown_constant'],
  ['a name in compact()', 'function f($user) { return compact("user", "usr"); }', 'warning worse.undefined_variable'],
])('reports %s', async (_, code, verdict) => expect(await verdictsOn(code)).toEqual([verdict]));

// prettier-ignore
it.each([
  ['unreachable code', 'function f(int $n) { return; $n->a(); }'],
  ['a branch that the types rule out', 'function f(int $n) { if (is_object($n)) $n->a(); }'],
  ['a variable that a closure shares', 'function f() { $a = null; $g = function () use (&$a) { $a->b(); }; $a = new stdClass(); $g(); }'],
  ['a variable that a reference fills', 'function f($stmt) { $row = 0; $stmt->bind($row); return $row[0]; }'],
  ['a property that a call may have set', 'class A { public ?A $a; function init(): bool { return true; } function f() { $this->a = null; if ($this->init()) $this->a->f(); } }'],
  ['a result that an override may change', 'class A { function a() { return null; } function f() { $this->a()->b(); } }'],
  ['a docblock that its body contradicts', 'class A { /** @return string */ function a() { return $this; } } (new A())->a()->a();'],
  ['a docblock that its default contradicts', 'class A { /** @var string */ public $a = []; function f() { return $this->a["k"]; } }'],
  ['a constant that a subclass fills', 'class A { const MAP = []; function f() { return static::MAP["k"]; } }'],
  ['a key from an earlier pass', 'function f(array $all) { $last = []; foreach ($all as $i => $x) { if ($i) echo $last["x"]; $last = ["x" => 1]; } }'],
  ['a key that is tested', '/** @param array{a: int} $r */ function f(array $r) { if (array_key_exists("b", $r)) return $r["b"]; }'],
  ['classes that overload', 'function f(GMP $n, SimpleXMLElement $x, DOMNodeList $l) { return [$n + 1, (int) $x, $x["a"], $l[0], "$n"]; }'],
  ['a class with an unknown parent', 'class A extends Gone {} function f(A $a) { echo $a, $a[0], $a(); throw $a; }'],
  ['an arm that is not known', 'enum E { case A; case B; } function f(E $e, E $o) { return match ($e) { $o => 1 }; }'],
  ['a constant of a later PHP under a test', 'if (PHP_VERSION_ID >= 80400) echo PHP_SBINDIR;'],
  ['a constant of an extension under a test', 'if (extension_loaded("odd")) echo ODD_MODE;'],
])('leaves alone %s', async (_, code) => expect(await verdictsOn(code)).toEqual([]));

it('takes a constant that another file names in a string to be declared', async () => {
  const files = { 'boot.php': '<?php $app->constant("SHOP_ROOT", __DIR__);' };
  expect(await verdictsOn('echo SHOP_ROOT;', { files })).toEqual([]);
});

it('only warns of what PHP 7 lets pass', async () => {
  expect(await verdictsOn('echo NO_SUCH_WORD, 1 / 0;', { phpVersion: '7.4' })).toEqual([
    'warning unknown_constant',
    'warning invalid_operand',
  ]);
});

// prettier-ignore
it.each([
  ['function f(?DateTime $d) { $d->format("Y"); $d?->modify("now"); }', 'Cannot call method "format" on null, which this DateTime|null may be'],
  ['function f(array|false $rows) { foreach ($rows as $row); }', 'Cannot iterate over false, which this array|false may be'],
  ['/** @param array{a?: int} $r */ function f(array $r) { return $r["a"]; }', 'Key "a" may not exist in array{a?: int}'],
])('only the strict level reports %s', async (code, message) => {
  expect(await verdictsOn(code)).toEqual([]);
  expect(await reportsOn(`<?php ${code}`, { level: 'strict' })).toMatchObject([{ severity: 'warning', message }]);
});

it.each([
  ['a variable of a C library', 'echo FFI::cdef("int level;")->level;'],
  ['the template of a class-string-map', '/** @param class-string-map<T, list<T>> $map */ function f(array $map) {}'],
])('does not take %s for an unknown name', async (_, code) => {
  expect(await verdictsOn(code, { providers: [unknownProperty, unresolvedName] })).toEqual([]);
});

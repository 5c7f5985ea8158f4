import { describe, expect, it } from 'vitest';
import { lacks } from '../../support/php.js';
import { refactor } from '../../support/refactor.js';
import { outputOf } from '../../support/run-php.js';

const NAMES = {
  extract_method: { method_name: 'fresh' },
  extract_expression: { variable_name: 'fresh' },
  inline_variable: {},
};
const program = (code, modifier = '') =>
  `<?php\nclass A\n{\n    public $p = null;\n    function say($t) { echo $t; return $t; }\n    ${modifier}function run($a = 2, $list = [3, 1])\n    {\n        ${code}\n    }\n}\necho json_encode((new A)->run());\n`;

describe.skipIf(lacks('php'))('the output stays the same', () => {
  it.each([
    ['extract_method', '$x = 1; <[>if ($a > 5) { $x = 2; }<]> return $x;', '$x = $this->fresh($a, $x);'],
    ['extract_method', '$n = 0; foreach ($list as $v) { echo $n; <[>$n = $v;<]> }', '$n = $this->fresh($v);'],
    ['extract_method', '<[>sort($list); preg_match("/b/", "abc", $m);<]> return [$list, $m];', '[$list, $m] = '],
    ['extract_method', '<[>$x = 1; $y = 2;<]> return $x + $y;', '[$x, $y] = $this->fresh();'],
    ['extract_method', '$f = function () use (&$a) { return $a; }; <[>$a = 9;<]> return $f();', 'fresh(&$a)'],
    ['extract_method', 'if ($a) { <[>echo 1; return 5;<]> } return 6;', 'return $this->fresh();'],
    [
      'extract_method',
      "if ($a) {\n            <[>echo 'é\n            two', <<<T\n              x\n              T;<]>\n        }",
      'fresh()',
    ],
    ['extract_method', 'foreach ($list as $v) { <[>if ($v > 2) continue; echo $v;<]> }', 'if ($v > 2) return;'],
    ['extract_method', 'foreach ($list as $v) { <[>if ($v < 2) break;<]> echo $v; }', 'if ($this->fresh($v)) {'],
    ['extract_method', '<[>if ($a > 1) return "a$a";<]> return 2;', 'if ($result !== null)'],
    ['extract_method', '<[>if ($a > 1) return $this->p;<]> return 2;', 'return $result[0];'],
    ['extract_method', '<[>$x = 1; $y = 2;<]> return compact("x");', '$x = $this->fresh();'],
    ['extract_method', '/** @var int $a */ $a = "07"; <[>echo $a;<]>', 'function fresh(string $a)'],
    ['extract_method', '$n = count($list); return <[>$n + 1<]>;', 'function fresh(int $n): int|float'],
    ['inline_variable', '$<|>x = count($list); $y = 1; return "n: $x" . $y;', '"n: " . count($list) . $y'],
    ['inline_variable', '$<|>x = \'"$a\'; return "<$x>";', '"<\\"\\$a>"'],
    ['inline_variable', '$<|>x = 3; return array_map(fn ($n) => $n * $x, $list);', '$n * 3'],
    ['inline_variable', '$x = 1; echo $x; $x = $x + 1; return $<|>x;', 'echo $x;  return $x + 1;'],
    ['inline_variable', '$<|>x = 1; $x = $x + 1; return $x;', '$x = 1 + 1; return $x;'],
    ['inline_variable', '$<|>x = strtoupper("a"); $this->say(1); return $x;', 'return strtoupper("a");'],
    ['inline_variable', '$<|>x = $a * 2; return $x + 1;', 'return $a * 2 + 1;'],
    ['extract_expression', 'return [<[>$a and 0<]>];', '$fresh = ($a and 0);'],
    ['extract_expression', "if (!$a) echo <[>$this->say('x')<]>; else echo 2;", '{ $fresh'],
    ['extract_expression', 'return "<[>$list[0]<]>th";', '"{$fresh}th"'],
    ['extract_expression', '?><?= <[>$a + 1<]> ?><?php', '$fresh = $a + 1;'],
    ['inline_variable', '$<|>x = $a + 1; return $x * $x;', '($a + 1) * ($a + 1)'],
    ['inline_variable', '$<|>x = new ArrayObject($list); return $x->count();', '(new ArrayObject($list))->count()'],
  ])('%s: %s', async (action, code, expected) => {
    const after = await refactor(action, program(code), NAMES[action]);
    expect(after).toContain(expected);
    expect(outputOf(after)).toBe(outputOf(program(code.replace(/<[|[\]]>/g, ''))));
  });
});

it.each([
  ['extract_method', 'while ($a) { <[>if ($a > 1) break; if ($a) return 1;<]> }', 'different ways'],
  ['extract_method', '<[>if ($a) { $x = 1; }<]> return compact("x");', 'may be undefined'],
  ['extract_method', 'return <[>__METHOD__<]>;', '__METHOD__'],
  ['extract_method', 'return <[>$a<]> + $a++;', 'code to its right'],
  ['extract_expression', 'assert(<[>$this->say(1)<]>);', 'exactly once'],
  ['extract_expression', 'return $this->p->m(<[>$this->say(1)<]>);', 'would run before'],
  ['inline_variable', '$<|>x = $_GET["a"]; $this->say(1); return $x;', 'may change'],
  ['inline_variable', '$<|>x = $list[0]; $this->say(1); return $x;', 'may change'],
  ['inline_variable', '$<|>x = 1; if ($a) $x = 2; return $x;', 'another value'],
  ['inline_variable', '$x = 0; foreach ($list as $v) { $<|>x = $x + 1; }', 'another value'],
  ['inline_variable', '$<|>x = 1; return fn () => $x++;', 'arrow function'],
  ['inline_variable', '$<|>x = 1; return $x + ($x = 2);', 'to its right'],
  ['inline_variable', '$<|>x = 1; require "view.php"; return $x;', 'by its name'],
  ['inline_variable', '$<|>x = sprintf("%f", 1.5); setlocale(LC_ALL, "de_DE"); return $x;', 'may change'],
  ['inline_variable', '$<|>x = time(); sleep(1); return $x;', 'may change'],
  ['inline_variable', '$<|>x = 1 / $a; if ($a > 1) return $x;', 'may throw'],
  ['inline_variable', '$<|>x = $a + 1; try { return $x; } catch (Error) {}', 'caught'],
  ['inline_variable', '$<|>x = new stdClass(); foreach ($list as $v) { $all[] = $x; }', 'just once'],
  ['extract_method', '<[>yield 1;<]>', 'yield'],
  ['extract_method', '<[>static $n = 0;<]> return ++$n;', 'static'],
  ['extract_method', 'return <[>func_get_args()<]>;', 'func_get_args'],
  ['extract_method', '<[>unset($a);<]> return isset($a);', 'unsets $a'],
  ['extract_method', 'echo <[>1; echo<]> 2;', 'neither whole'],
  ['extract_expression', 'return $a && <[>$this->say(1)<]>;', 'exactly once'],
  ['extract_expression', 'while (<[>$a--<]>) {}', 'exactly once'],
  ['extract_expression', 'return match ($a) { 1 => <[>$this->say(1)<]> };', 'exactly once'],
  ['extract_expression', "return <[>$list['k']<]> ?? 0;", 'missing'],
  ['extract_expression', "return isset(<[>$list['k']<]>);", 'missing'],
  ['extract_expression', 'return <[>$this->p?->b<]>->c;', '?->'],
  ['extract_expression', 'return [$this->say(1), <[>$this->say(2)<]>];', 'would run before'],
  ['extract_expression', 'sort(<[>$list<]>);', 'written'],
  ['extract_expression', '$fresh = 1; return <[>2<]>;', 'already exists'],
  ['inline_variable', '$<|>x = $this->say(1); return $x + $x;', 'just once'],
  ['inline_variable', '$<|>x = $a; $a++; return $x;', 'may change'],
  ['inline_variable', '$<|>x = 1; $x++; return $x;', 'changed'],
])('%s refuses %s', (action, code, reason) =>
  expect(refactor(action, program(code), NAMES[action])).rejects.toThrow(reason),
);

it('extracts a static method from a static one, and a function from a function', async () => {
  expect(await refactor('extract_method', program('<[>echo 1;<]>', 'static '), NAMES.extract_method)).toMatch(
    /self::fresh\(\);[^]*private static function fresh\(\): void/,
  );
  expect(
    await refactor(
      'extract_method',
      '<?php\nfunction f(int $a)\n{\n    return <[>$a > 1<]>;\n}\n',
      NAMES.extract_method,
    ),
  ).toBe(
    '<?php\nfunction f(int $a)\n{\n    return fresh($a);\n}\n\nfunction fresh(int $a): bool\n{\n    return $a > 1;\n}\n',
  );
});

it('follows CRLF and tabs', async () => {
  const source = '<?php\r\nclass A\r\n{\r\n\tfunction f()\r\n\t{\r\n\t\t<[>echo 1;\r\n\t\techo 2;<]>\r\n\t}\r\n}';
  expect(await refactor('extract_method', source, NAMES.extract_method)).toBe(
    '<?php\r\nclass A\r\n{\r\n\tfunction f()\r\n\t{\r\n\t\t$this->fresh();\r\n\t}\r\n\r\n\tprivate function fresh(): void\r\n\t{\r\n\t\techo 1;\r\n\t\techo 2;\r\n\t}\r\n}',
  );
});

it('documents a type that PHP does not guarantee', async () => {
  const source = '<?php\n/** @param int $id */\nfunction f($id)\n{\n    <[>echo $id;<]>\n}\n';
  expect(await refactor('extract_method', source, NAMES.extract_method)).toContain(
    '/**\n * @param int $id\n */\nfunction fresh($id): void',
  );
});

it('returns an object with a destructor, though nothing reads it', async () => {
  const source = '<?php class L { function __destruct() {} } function f() { <[>$l = new L(); $n = 1;<]> echo 1; }';
  expect(await refactor('extract_method', source, NAMES.extract_method)).toContain('$l = fresh();');
});

it('guards a function from a script, which may be included twice', async () => {
  expect(await refactor('extract_method', '<?php\n$a = 1;\n// Show it.\n<[>echo $a;<]>\n', NAMES.extract_method)).toBe(
    "<?php\n$a = 1;\nif (!function_exists('fresh')) {\n    function fresh(int $a): void\n    {\n        echo $a;\n    }\n}\n\n// Show it.\nfresh($a);\n",
  );
});

it('keeps a top-level variable that an including file reads', async () => {
  const changed = await refactor(
    'extract_method',
    {
      'settings.php': '<?php\n<[>$draft = 1;\n$limit = $draft + 1;<]>\n',
      'main.php': "<?php require 'settings.php'; echo $limit;",
    },
    NAMES.extract_method,
  );
  expect(changed['settings.php']).toContain('\n$limit = fresh();');
});

it('passes a top-level variable by reference if a function in another file has it as a global', async () => {
  const changed = await refactor(
    'extract_method',
    { 'main.php': '<?php\n<[>$n = 1;\nshow();<]>\n', 'show.php': '<?php function show() { global $n; echo $n; }' },
    NAMES.extract_method,
  );
  expect(changed['main.php']).toContain('function fresh(&$n)');
});

it('refuses a name that a class in another file gives to a method of its own, beside the trait', async () => {
  const extracting = refactor(
    'extract_method',
    {
      'src/T.php': '<?php namespace App; trait T { function f() { <[>echo 1;<]> } }',
      'src/B.php': '<?php namespace App; class B { use T; function fresh() {} }',
    },
    NAMES.extract_method,
  );
  await expect(extracting).rejects.toThrow('already exists in App\\B');
});

it('moves a call before a receiver that only the constructor sets', async () => {
  const source =
    '<?php class A { private $log; function __construct($log) { $this->log = $log; } function f() { $this->log->add(<[>g()<]>); } }';
  expect(await refactor('extract_expression', source, NAMES.extract_expression)).toContain(
    '$fresh = g(); $this->log->add($fresh);',
  );
});

it('extracts the whole constant operation whose operator is at the cursor, and its equals', async () => {
  const source = '<?php class A { function f($n) { return $n + 60 <|>* 60 * 24 + (0x3c*60*24); } }';
  const after = await refactor('extract_constant', source, { constant_name: 'DAY' });
  expect(after).toContain('private const DAY = 60 * 60 * 24;');
  expect(after).toContain('return $n + self::DAY + (self::DAY);');
});

it.each(['<|>[$n]', '<|>[static::class]', '<|>[1 / 0]', '<|>[DEFINED_LATER]'])('%s is no constant', (value) =>
  expect(
    refactor('extract_constant', `<?php class A { function f($n) { return ${value}; } }`, { constant_name: 'B' }),
  ).rejects.toThrow('no string, number or constant expression'),
);

it('extracts at the end of a chain of thousands of assignments', async () => {
  const chain = Array.from({ length: 3000 }, (_, n) => `$v${n + 1} = $v${n} + 1;`).join('\n');
  const source = `<?php function f(int $v0) { ${chain} <[>$last = $v3000 * 2;<]> echo $last; }`;
  expect(await refactor('extract_method', source, NAMES.extract_method)).toContain('$last = fresh($v3000);');
});

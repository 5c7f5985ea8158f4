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
    ['extract_method', '<[>sort($list); preg_match("/b/", "abc", $m);<]> return [$list, $m];', '&$m'],
    ['extract_method', '<[>$x = 1; $y = 2;<]> return $x + $y;', '[$x, $y] = $this->fresh();'],
    ['extract_method', '$f = function () use (&$a) { return $a; }; <[>$a = 9;<]> return $f();', 'fresh(&$a)'],
    ['extract_method', 'if ($a) { <[>echo 1; return 5;<]> } return 6;', 'return $this->fresh();'],
    [
      'extract_method',
      "if ($a) {\n            <[>echo 'é\n            two', <<<T\n              x\n              T;<]>\n        }",
      'fresh()',
    ],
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
  ['extract_method', '<[>if ($a) return 1;<]> return 2;', 'some paths'],
  ['extract_method', 'while ($a) { <[>break;<]> }', 'leaves the selection'],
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

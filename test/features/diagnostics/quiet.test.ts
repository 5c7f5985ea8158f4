// Valid code that looks faulty, and faults that another tool's comment has excused.
import { expect, it } from 'vitest';
import { editorOn } from '../../support/refactor.js';

async function messagesIn(code) {
  const { call, buffer } = await editorOn(`<?php\n${code}`, {
    'diagnostics.severity': { fix_namespace_class_name: 'off' },
  });
  const { diagnostics } = (await call('diagnostics', buffer)).parameters.value;
  return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ message }) => message);
}

const OLD = '/** @deprecated */ function old(): void {}\n';

it.each([
  "if (extension_loaded('glow')) { glow_begin(new GlowSpan()); }",
  "if (!defined('GLOW')) { echo 1; } else { glow_begin(); }",
  "function f(): void { if (!extension_loaded('glow') || PHP_SAPI === 'cli') { return; } glow_begin(); }",
  "defined('GLOW') && Glow::begin(); echo function_exists('glow_on') ? glow_level() : 0;",
  "function f(): array { $leaf = &$tree['a']['b']; $leaf = 1; return $tree; }",
  '/** @param Array<int, String> $a */ function f(array $a): string { return $a[0]; }',
  '/** @psalm-type Row = array{id: int} */\n\n/** @param Row $row */ function f(array $row): int { return $row["id"]; }',
  '/** @phpstan-type Row array{id: int} */ class A {}\nclass B extends A { /** @param Row $row */ function f(array $row): void {} }',
  '/** @phpstan-type Row int */ class A {}\n/** @phpstan-import-type Row from A as Id */ class B { /** @var Id */ public $id; }',
  `${OLD}old(); // @phpstan-ignore function.deprecated (it goes in May)`,
  `${OLD}// @phpstan-ignore argument.type, function.deprecated\n\n// Why.\nold();`,
  `${OLD}/** @phpstan-ignore-next-line */\nold();`,
  `${OLD}old(); /* @phpstan-ignore-line */`,
  "/** @param 'asc'|'desc' $way */ function order(string $way): void { echo $way; } order('DESC');",
  'echo strlen([]); // @phpstan-ignore argument.type',
  '/** @psalm-suppress InvalidReturnStatement */ function f(): int { return []; }',
  `${OLD}/** @psalm-suppress DeprecatedFunction */\nfunction f(): void {\n    old();\n}`,
  `${OLD}class A {\n/**\n * @psalm-suppress InvalidArgument, DeprecatedFunction\n */\npublic function f(): void { old(); } }`,
])('is quiet about %j', async (code) => expect(await messagesIn(code)).toEqual([]));

it.each([
  ["if (!extension_loaded('glow')) { glow_begin(); }", 'glow_begin'],
  ["if (extension_loaded('glow') || PHP_SAPI === 'cli') { glow_begin(); }", 'glow_begin'],
  ["if (!defined('PHP_EOL')) { exit; } glow_begin();", 'glow_begin'],
  [`${OLD}old(); // @phpstan-ignore argument.type`, 'deprecated'],
  [`${OLD}echo 1; // @phpstan-ignore function.deprecated\nold();`, 'deprecated'],
  [`${OLD}/** @psalm-suppress DeprecatedFunction */\necho 1;\nold();`, 'deprecated'],
  ['namespace Shop; class Basket {} new Baskte();', 'Did you mean "Basket"?'],
  ['final class Cart { public int $total = 0; } echo (new Cart())->totl;', 'Did you mean "total"?'],
])('still reports %j', async (code, message) =>
  expect(await messagesIn(code)).toEqual([expect.stringContaining(message)]),
);

it("only warns of a method that a property's docblock rules out", async () => {
  const { call, buffer } = await editorOn(`<?php namespace App; final class Example {
    /** @var \\DateTimeZone */ public $told; public \\DateTimeZone $typed;
    function run(): void { $this->told->rewind(); $this->typed->rewind(); } }`);
  const { diagnostics } = (await call('diagnostics', buffer)).parameters.value;
  expect(diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'error']);
});

it('lets placeholders pass a docblock in WordPress alone', async () => {
  const code = '/** @param array $a */ function f($a): void { print_r($a); } f(false); f(7);';
  expect(await messagesIn(code)).toHaveLength(2);
  expect(await messagesIn(`function add_action(): void {} ${code}`)).toEqual([expect.stringContaining('is given int')]);
});

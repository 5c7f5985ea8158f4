import { describe, expect, it } from 'vitest';
import { commentAt, commentsBetween, nameScopeAt, textOf } from '../../../php/syntax/lookup.js';
import { GLOBAL_SCOPE } from '../../../php/syntax/names.js';
import { MAX_NESTING, parse, parseExpression } from '../../../php/syntax/parser.js';
import { forEachChild, pathAt, walk } from '../../../php/syntax/walk.js';

const errorsOf = (code, options?) => parse(`<?php ${code}`, options).errors.map(({ message }) => message);

function bracketed(code, node = parseExpression(code, GLOBAL_SCOPE)) {
  let text = '';
  let offset = node.start;
  forEachChild(node, (child) => {
    text += code.slice(offset, child.start) + bracketed(code, child);
    offset = child.end;
  });
  text += code.slice(offset, node.end);
  return /Binary|Unary|Assignment|Ternary|Instanceof/.test(node.kind) ? `(${text})` : text;
}

function heightOf(node) {
  let height = 0;
  forEachChild(node, (child) => (height = Math.max(height, heightOf(child))));
  return height + 1;
}

describe('verdicts', () => {
  it.each([
    'class A { public private(set) int $a = 1 { final &get => 1; set(int $v) { } } const int|null B = 1; }',
    'class A { function __construct(final $a { get; }, (A&B)|null &...$b,) {} function list() {} const new = 1; }',
    'class A { use B, C { B::a insteadof C; a as protected; b as private for; } }',
    '$a |> f(...); (void) f(); clone($a, [1]); clone($a)->b; new A()->b; A::{$b}; exit(status: 1);',
    '#[A] const B = 1; #[A] static fn() => 1; new #[A] readonly class {}->a();',
    'class enum extends A {} enum(); readonly(); f(array: 1); namespace\\fn\\a(); $a->class;',
    'if (1): ?>a<?= 1 ?><?php elseif (2): else: endif; switch (1): case 1; endswitch ?>',
    'foreach ($a as list(, list($b), 1 => [&$c])); yield /* */ from $a; __halt_compiler(); }',
    'use A\\{B, function c, const D as E,}; "$a[-1] $a[b] ${a[1]} ${$a} {$a["$b"]} $a?->b";',
  ])('accepts %s', (code) => expect(errorsOf(code)).toEqual([]));

  it.each([
    ['1 < 2 < 3;', 'chained'],
    ['089;', 'octal'],
    ['"\\u{110000}";', 'escape'],
    ['<<<A\n a\n  A;', 'indented'],
    ['class A { public private $a; }', 'cannot be combined'],
    ['class A { static const B = 1; }', 'on a constant'],
    ['function f() { use A; }', 'top level'],
    ['if (1) class A {}', 'braces'],
    ['function f(static $a) {}', 'static'],
    ['$a = &new A;', 'variable'],
    ['list($a);', '"="'],
    ['new A->b;', '";"'],
    ['$a = (void) 1;', 'an expression'],
    ['/* open', 'not closed'],
  ])('rejects %s', (code, message) => expect(errorsOf(code)).toEqual([expect.stringContaining(message)]));

  it.each(['$a{0};', 'function match() {}', 'class fn {}', '(real) 1;', 'new A \\ B;', '#[ note'])(
    'accepts %s only in an old project',
    (code) => {
      expect(errorsOf(code)).not.toEqual([]);
      expect(errorsOf(code, { phpVersion: 70300 })).toEqual([]);
    },
  );
});

describe('trees', () => {
  it.each([
    ['!$a = 1 + 2 * 3 and 4', '((!($a = (1 + (2 * 3)))) and 4)'],
    ['-2 ** 3 ** 4', '(-(2 ** (3 ** 4)))'],
    ['1 . 2 + 3 ?? 4 ?? 5', '((1 . (2 + 3)) ?? (4 ?? 5))'],
    ['!$a instanceof B ? 1 : 2', '((!($a instanceof B)) ? 1 : 2)'],
  ])('groups %s', (code, expected) => expect(bracketed(code)).toBe(expected));

  it.each([
    ['0o17', 15],
    ['1_0.5e1', 105],
    ['"\\x41\\101\\u{e9}\\q\\""', 'AA\xc3\xa9\\q"'],
    ["<<<'A'\n   a\\n\n\n  b\n  A", ' a\\n\n\nb'],
  ])('gives the value of %s', (code, value) => expect(parseExpression(code, GLOBAL_SCOPE)).toMatchObject({ value }));

  it('resolves names by the imports before them', () => {
    const file = parse('<?php namespace N; new B; use A\\B; new b\\C; f(SELF::D);');
    const names = [];
    walk(file, (node) => void (node.kind === 'Name' && names.push(node.resolved)));

    expect(names).toEqual(['N', 'N\\B', 'A\\B', 'A\\B\\C', 'N\\f', 'self']);
    expect(nameScopeAt(file, file.end).imports.class.get('b')).toBe('A\\B');
  });

  it('finds the name and the comments at an offset', () => {
    const file = parse('<?php f($a); /* b */ // c');

    expect(pathAt(file, 7).at(-1)).toMatchObject({ kind: 'Name', text: 'f' });
    expect(textOf(file, commentAt(file, file.end))).toBe('// c');
    expect(commentAt(file, 20)).toBeUndefined();
    expect(commentsBetween(file, 0, 22)).toHaveLength(1);
  });
});

describe('deep nesting', () => {
  const units = [
    '(',
    '[',
    '{',
    '!',
    '$',
    'f(',
    '$a->',
    '$a=',
    '1-',
    '"{$a[',
    'if(1)',
    'fn()=>',
    'function(){',
    'new class{const A=',
    '#[A(',
    'function f($a{get(',
    'new class(',
    'clone(',
    '1?1:',
    'switch(1){case 1:',
    'namespace{',
    'match(1){1=>',
    'class A{{',
  ];
  it.each(units)('of %s is reported, and leaves a shallow tree', (unit) => {
    const file = parse(`<?php ${unit.repeat(3000)}`);

    expect(file.errors).not.toEqual([]);
    expect(heightOf(file)).toBeLessThan(MAX_NESTING * 1.1);
  });

  it('names the limit', () => {
    expect(errorsOf(`${'('.repeat(5000)}1${')'.repeat(5000)};`)).toEqual([expect.stringContaining(`${MAX_NESTING}`)]);
  });

  it.each(['$a . ', '$a ?? ', 'if (1) {} else '])('is no fault in a long chain of %s', (unit) => {
    const file = parse(`<?php ${unit.repeat(50_000)} 1;`);

    expect(file.errors).toEqual([]);
    expect(heightOf(file)).toBeLessThan(MAX_NESTING);
  });
});

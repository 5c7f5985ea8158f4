import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literalAt, literalOf } from '../../../features/source/literals.js';
import { walk } from '../../../php/syntax/walk.js';
import { lacks } from '../../support/php.js';
import { outputOf } from '../../support/run-php.js';
import { typesOf } from '../../support/types.js';

const DECLARATIONS = `<?php
  const A = 1, B = 4;
  enum Suit: string { case Hearts = 'H'; }
  class Base { const HOUR = 60 * 60; }
  class Sizes extends Base { const MAP = ['a' => 1, 5 => [2.5, 'x']]; }`;

/** Parses expressions, and gives a function that folds a node as if it stood in the class `Sizes`. */
function parsed(expressions, context = {}) {
  const { document, reflector } = typesOf(`${DECLARATIONS} echo ${expressions.join(', ')};`);
  return {
    nodes: document.file.statements.at(-1).expressions,
    fold: (node) => literalOf(node, { reflector, class: reflector.findClass('Sizes'), ...context }),
  };
}

function valuesOf(expressions, context) {
  const { nodes, fold } = parsed(expressions, context);
  return nodes.map(fold);
}

/** With each array as its pairs, so that order and the types of keys are compared too. */
function plain(value) {
  if (value instanceof Map) return [...value].map(([key, item]) => [key, plain(item)]);
  return value === 0 ? 0 : value;
}

it.each([
  ['60 * 60', 3600],
  ['"a" . PHP_EOL', 'a\n'],
  ['A | B', 5],
  ["self::MAP['a']", 1],
  ["self::MAP['b'] ?? parent::HOUR", 3600],
  ['parent::class', 'Base'],
  ["(int) '12' > 3 ? Suit::Hearts : $unknown", 'H'],
  ["Suit::Hearts === 'H'", false],
  [
    "['b' => 1] + ['a' => 2, 'b' => 3]",
    [
      ['b', 1],
      ['a', 2],
    ],
  ],
  [
    "['7' => 'a', 'b', true => $unknown]",
    [
      [7, 'a'],
      [8, 'b'],
      [1, undefined],
    ],
  ],
  ["[...$unknown, 'a' => 1]", [['a', 1]]],
  ["[...$unknown]['a'] ?? 1", undefined],
  ["[...$unknown, 'a'][0]", undefined],
  ["1 / 3 . ''", undefined],
  ['$unknown ? 1 : 2', undefined],
  ['1 / 0', undefined],
  ['`ls`', undefined],
])('folds %s', (expression, expected) => {
  expect(valuesOf([expression]).map(plain)).toEqual([expected]);
});

it('has no limit on the size of an array or a string', () => {
  const numbers = Array.from({ length: 1000 }, (_, index) => index);
  const long = 'x'.repeat(5000);

  const [array, text] = valuesOf([`[] + [${numbers}]`, `'${long}' . 1`]);

  expect([...array.values()]).toEqual(numbers);
  expect(literalAt(array, '999')).toBe(999);
  expect(text).toBe(`${long}1`);
});

it('computes with what the context supplies', () => {
  const other = (node) => ({ Variable: 30, OffsetAccess: 'asked' })[node.kind];

  const values = valuesOf(['$minutes * 60', "__DIR__ . '/a'", 'f()[0]'], { other, path: '/app/config.php' });

  expect(values).toEqual([1800, '/app/a', 'asked']);
});

const ATOMS = `0 1 2 7 60 (-3) 0.5 2.0 '' '0' '12' '1.5' 'a' true false null [] A B PHP_EOL PHP_INT_SIZE
  Sizes::HOUR Sizes::MAP`.split(/\s+/);
const OPERATORS = '+ - * / % ** . << >> & | ^ && || xor ?? ?: == != === !== < >='.split(' ');
const PREFIXES = '- + ~ ! (int) (float) (string) (bool) (array)'.split(' ');

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const written = (parts, write) => fc.tuple(...parts).map((values) => write(...values));
  const item = fc.oneof(
    inner,
    written([inner, inner], (key, value) => `opaque(${key}) => ${value}`),
    inner.map((value) => `...(array) ${value}`),
  );
  const array = fc.array(item, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...ATOMS),
      {
        weight: 4,
        arbitrary: written([inner, fc.constantFrom(...OPERATORS), inner], (...parts) => `(${parts.join(' ')})`),
      },
      written([fc.constantFrom(...PREFIXES), inner], (prefix, operand) => `(${prefix} ${operand})`),
      written([inner, inner, inner], (condition, yes, no) => `(${condition} ? ${yes} : ${no})`),
      written([array, inner], (items, key) => `${items}[opaque(${key})]`),
      written([array, array], (left, right) => `(${left} + ${right})`),
      array,
    ),
  };
});

/** Undefined where PHP throws or gives a value that JSON cannot hold. */
function valuesInPhp(expressions) {
  const output = outputOf(`${DECLARATIONS}
    error_reporting(0);
    // Hides a key from the compiler, for which an illegal one is a fatal error.
    function opaque($value) { return $value; }
    function plain($value) {
      return is_array($value) ? array_map(fn ($key) => [$key, plain($value[$key])], array_keys($value)) : $value;
    }
    foreach (json_decode(base64_decode('${btoa(JSON.stringify(expressions))}')) as $code) {
      try { echo json_encode(plain(eval("return $code;"))); } catch (Throwable) {}
      echo "\\n";
    }`);
  return output
    .split('\n')
    .slice(0, -1)
    .map((line) => (line ? JSON.parse(line, (_, value) => plain(value)) : undefined));
}

function isWhollyKnown(value) {
  return value instanceof Map ? [...value.values()].every(isWhollyKnown) : value !== undefined;
}

/** An array leaves out the items whose key or spread is unknown, so it cannot be compared with PHP's. */
function leavesOutItems(node, fold) {
  let found = false;
  walk(node, ({ kind, key, value, spread }) => {
    if (kind === 'ArrayItem' && (key || spread)) found ||= fold(key ?? value) === undefined;
  });
  return found && fold(node) instanceof Map;
}

it.skipIf(lacks('php'))('folds random expressions to the values that PHP gives', () => {
  const expressions = fc.sample(expression, { seed: 1, numRuns: 3000 });
  const { nodes, fold } = parsed(expressions.map((code) => code.replaceAll('opaque', '')));

  const inPhp = valuesInPhp(expressions);

  expect(inPhp).toHaveLength(expressions.length);
  const valid = nodes
    .map((node, index) => ({ node, code: expressions[index], actual: fold(node), expected: inPhp[index] }))
    .filter(({ expected }) => expected !== undefined);
  const folded = valid.filter(({ node, actual }) => isWhollyKnown(actual) && !leavesOutItems(node, fold));
  expect(folded.map(({ code, actual }) => [code, plain(actual)])).toEqual(
    folded.map(({ code, expected }) => [code, expected]),
  );
  // The rest use `PHP_INT_SIZE`, which depends on the machine, or a rule that the engine lacks.
  expect(folded.length / valid.length).toBeGreaterThan(0.75);
});

import { expect, it } from 'vitest';
import { argumentOf, findArgument } from '../../../php/syntax/arguments.js';
import { parse } from '../../../php/syntax/parser.js';
import { toBytes } from '../../../php/text/bytes.js';

it.each([
  ['f($a, $b)', 'b'],
  ['f(second: $a, first: $b)', 'a'],
  ['f($a, third: $b)', undefined],
  ['f($a, ...$b)', undefined],
  ['f(...$a, $b)', undefined],
  ['f(...$a, second: $b)', 'b'],
  ['f($a, $b, ...$c)', 'b'],
  ['new A', undefined],
])('finds the second argument of %s', (code, variable) => {
  const [{ expression }] = parse(toBytes(`<?php ${code};`)).statements;

  expect(argumentOf(expression, 1, 'second')?.name).toBe(variable);
});

it('takes evaluated arguments, whose labels are strings', () => {
  const given = [{ spread: true }, { label: 'key', spread: false }];

  expect(findArgument(given, 0)).toBeUndefined();
  expect(findArgument(given, 0, 'key')).toBe(given[1]);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { walk } from '../../../php/syntax/walk.js';
import { printType } from '../../../php/types/print.js';
import { classType, INT } from '../../../php/types/type.js';
import { php } from '../../support/php.js';
import { checkTypes, typesOf } from '../../support/types.js';

/** The type of the last statement's expression. */
function lastType(code) {
  const types = typesOf(`<?php ${code}`);
  return { type: printType(types.typeOf(types.document.file.statements.at(-1).expression)), budget: types.budget };
}

describe('the budget', () => {
  it('cuts short a type that doubles on every line', () => {
    const { type } = lastType(`$a = [1]; ${'$a = [$a, $a];'.repeat(200)} $a;`);
    expect(type).toMatch(/^array\{/);
    expect(type.length).toBeLessThan(50_000);
  });

  it('gets through deeply nested loops and closures', () => {
    expect(
      lastType(`$i = 0; ${'while (rand()) { $j = $i++; $i = [$j];'.repeat(40)} ${'}'.repeat(40)} new DateTime;`).type,
    ).toBe('DateTime');
    expect(
      lastType(`$n = 0; ${'$f = function () use (&$n) { $n = [$n];'.repeat(40)} ${'};'.repeat(40)} new DateTime;`).type,
    ).toBe('DateTime');
  });

  it('stops following bodies that call one another', () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `function f${n}() { return f${n + 1}(); }`).join('');
    expect(lastType(`${chain} f0();`).type).toBe('mixed');
  });

  it('says so when it has run out', () => {
    const { type, budget } = lastType(`${'$a = [1, 2, 3, 4, 5, 6, 7, 8];'.repeat(50_000)} $a;`);
    expect([type, budget.wasExceeded]).toEqual(['mixed', true]);
  });
});

describe('damaged code', () => {
  const source = php`
    <?php /** @template T */ class Box { private $v; /** @param T $v */ function __construct($v) { $this->v = $v; }
      /** @return T */ function get() { return $this->v ?? throw new Exception("no $this->v"); } }
    function f(?Box $b, array $rows = []) { foreach ($rows as $k => [$x, 'y' => &$y]) { switch (true) { case $b?->get() instanceof Box: continue 2; }
      try { $rows[$k][] = match ($x) { 1, 2 => array_map(fn ($r) => $r + 1, $rows), default => new Box(...$y) }; } finally { unset($b); } }
      return isset($rows[0]) && count($rows) > 1 ? compact('b') : static function () use (&$b) { yield $b; }; }
  `;

  it('has a type for every node, wherever a piece is cut out', () => {
    fc.assert(
      fc.property(fc.nat(source.length), fc.nat(40), (at, length) => {
        const types = typesOf(source.slice(0, at) + source.slice(at + length));
        walk(types.document.file, (node) => void expect(printType(types.typeOf(node))).not.toBe(''));
      }),
      { seed: 7, numRuns: 150 },
    );
  });
});

describe('providers', () => {
  it('add members, which subclasses inherit', () => {
    const columns = {
      membersOf: (reflected) => (reflected.name === 'Row' ? [{ kind: 'property', name: 'id', type: INT }] : []),
    };
    checkTypes(`class Row {} class User extends Row {} expectType('int', (new User)->id);`, {
      members: [columns],
      callTypes: [],
    });
  });

  it('give the types of calls, declared or not', () => {
    const services = {
      returnType: ({ name, arguments: [id] }) =>
        name === 'service' && id.type.value === 'clock' ? classType('DateTime') : undefined,
    };
    checkTypes(`expectType('DateTime', service('clock')); expectType('mixed', service('other'));`, {
      members: [],
      callTypes: [services],
    });
  });

  it('are asked about `new` only if they say so', () => {
    const provider = { returnType: ({ receiver }) => receiver && classType('DateTimeZone') };
    checkTypes(`expectType('DateTime', new DateTime());`, { members: [], callTypes: [provider] });
    checkTypes(`expectType('DateTimeZone', new DateTime());`, {
      members: [],
      callTypes: [{ ...provider, isAskedAboutNew: true }],
    });
  });
});

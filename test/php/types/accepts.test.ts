import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocType } from '../../../php/phpdoc/type-parser.js';
import { GLOBAL_SCOPE } from '../../../php/syntax/names.js';
import { walk } from '../../../php/syntax/walk.js';
import { accepts } from '../../../php/types/accepts.js';
import { typeFromDoc } from '../../../php/types/from-doc.js';
import { containsType } from '../../../php/types/transform.js';
import { isArrayType } from '../../../php/types/type.js';
import { union } from '../../../php/types/union.js';
import { outputOf } from '../../support/run-php.js';
import { typesOf } from '../../support/types.js';

const CLASSES = `<?php
  interface Floats {} class Boat {} final class Ferry extends Boat implements Floats {} final class Tram {} class Bus {}
  enum Suit { case Hearts; case Clubs; }
  final class Label { function __toString(): string { return '1'; } }
  final class Job { function __invoke(int $tries): int { return 1; } }
  /** @template T */ class Box {}
  /** @template-covariant T */ class Source {}
  /** @template-contravariant T */ class Sink {}
`;
const { reflector } = typesOf(CLASSES);
const read = (text) => typeFromDoc(parseDocType(text), reflector.docContext(GLOBAL_SCOPE));

it.each([
  ['int', 'mixed', 'maybe'],
  ['int', 'int|null', 'maybe'],
  ['int', 'Undeclared', 'maybe'],
  ['float', 'int', 'no'],
  ['int<1, 5>', 'int<6, max>', 'no'],
  ['int<1, 5>', 'int<5, max>', 'maybe'],
  ["'a'|'b'", "'c'", 'no'],
  ["'a'|'b'", 'string', 'maybe'],
  ['non-empty-string', "''", 'no'],
  ['numeric-string', "'a'", 'no'],
  ['class-string<Boat>', 'class-string<Ferry>', 'yes'],
  ['class-string<Boat>', 'class-string<Tram>', 'no'],
  ['class-string', "'no class'", 'no'],
  ['Suit::Hearts', 'Suit', 'maybe'],
  ['Suit::Hearts', 'Suit::Clubs', 'no'],
  ['Ferry', 'Boat', 'maybe'],
  ['Boat', 'Bus', 'no'],
  ['Floats', 'Bus', 'maybe'],
  ['Floats', 'Tram', 'no'],
  ['Boat&Floats', 'Ferry', 'yes'],
  ['Box<Boat>', 'Box<Ferry>', 'maybe'],
  ['Box<Boat>', 'Box<Tram>', 'no'],
  ['Source<Boat>', 'Source<Ferry>', 'yes'],
  ['Sink<Ferry>', 'Sink<Boat>', 'yes'],
  ['Sink<Boat>', 'Sink<Ferry>', 'maybe'],
  ['list<int>', 'list<string>', 'no'],
  ['list<int>', 'array{}', 'yes'],
  ['list<int>', 'array{a: int}', 'no'],
  ['non-empty-array', 'array{}', 'no'],
  ['array{a: int}', 'array{b: int}', 'no'],
  ['array{a: int}', 'array{a?: int}', 'maybe'],
  ['array{a: int}', 'array{a: int, b: int}', 'maybe'],
  ['array{a: int}', 'list<int>', 'no'],
  ['iterable<int>', 'Generator<string>', 'no'],
  ['callable(Ferry): Boat', 'Closure(Boat): Ferry', 'yes'],
  ['callable(Boat): void', 'Closure(Ferry): void', 'maybe'],
  ['callable(Boat): void', 'Closure(Tram): void', 'no'],
  ['callable(int): void', 'Closure(int, int): void', 'no'],
  ['callable(int, int): void', 'Job', 'yes'],
  ['callable(int): string', 'Job', 'no'],
  ['callable', 'Tram', 'no'],
])('for %s, a value of %s is a "%s"', (target, value, verdict) =>
  expect(accepts(read(target), read(value), { reflector })).toBe(verdict),
);

describe('the relation', () => {
  const ATOMS = `null true false bool 0 7 int int<0,5> positive-int 1.5 float '' 'a' '1' string numeric-string array{}
    class-string<Boat> Boat Ferry Tram Floats Suit Suit::Hearts Label Job object`.split(/\s+/);
  const atom = fc.constantFrom(...ATOMS);
  const holder = fc.constantFrom(
    ...['list<%>', 'array<string, %>', 'array{a: %}', 'array{a?: %}', 'iterable<%>'],
    ...['Box<%>', 'Source<%>', 'Sink<%>', 'Closure(%): int', 'callable(int): %'],
  );
  const nested = fc.tuple(holder, atom).map(([outer, inner]) => outer.replace('%', inner));
  const anyType = fc
    .array(fc.oneof(atom, nested), { minLength: 1, maxLength: 3 })
    .map((parts) => read(parts.map((part) => `(${part})`).join('|')));
  const coercion = fc.constantFrom(undefined, 'strict', 'weak');
  const check = (predicate) =>
    fc.assert(fc.property(anyType, anyType, anyType, coercion, predicate), { seed: 18, numRuns: 1000 });
  const judge = (target, value, mode?) => accepts(target, value, { reflector, coercion: mode });

  it('is reflexive', () => check((a, _b, _c, mode) => judge(a, structuredClone(a), mode) === 'yes'));

  it('is transitive on yes', () => {
    // Random triples are seldom chains, so all chains among a sample are tried.
    const types = [...ATOMS.map(read), ...fc.sample(nested, { seed: 18, numRuns: 120 }).map(read)];
    types.push(...fc.sample(anyType, { seed: 18, numRuns: 80 }));
    const below = new Map(types.map((top) => [top, types.filter((type) => judge(top, type) === 'yes')]));
    const chains = types.flatMap((top) =>
      below.get(top).flatMap((middle) => below.get(middle).map((bottom) => ({ top, middle, bottom }))),
    );
    expect(chains.length).toBeGreaterThan(1000);
    expect(chains.filter(({ top, bottom }) => !below.get(top).includes(bottom))).toEqual([]);
  });

  it('keeps a yes when the target gets wider', () =>
    check((a, b, value) => judge(a, value) !== 'yes' || judge(union(a, b), value) === 'yes'));

  it('takes a union only if it takes each member', () =>
    check((target, a, b) => judge(target, union(a, b)) !== 'yes' || judge(target, a) === 'yes'));

  // Arrays that share only `[]` are refused on purpose, and a union merges its arrays.
  const hasArray = (type) => containsType(type, isArrayType);

  it('refuses nothing for a union that one of its members may take', () =>
    check((a, b, value) => hasArray(value) || judge(a, value) === 'no' || judge(union(a, b), value) !== 'no'));

  it('refuses a union only if it refuses each member', () =>
    check((target, a, b) => hasArray(a) || judge(target, union(a, b)) !== 'no' || judge(target, a) === 'no'));

  it('never refuses what is unknown', () =>
    check(
      (type, _b, _c, mode) => judge(type, read('mixed'), mode) !== 'no' && judge(read('mixed'), type, mode) === 'yes',
    ));
});

describe('PHP agrees', () => {
  const TARGETS =
    `int float string bool array iterable callable object mixed ?int ?string int|string int|float float|bool
    string|false int|false array|bool Boat Ferry Floats Boat&Floats Suit Stringable Closure Countable Traversable`.split(
      /\s+/,
    );
  const VALUES = [
    ...`null true false 0 -3 1.0 1.5 1e30 '' 'a' '12' '1.5' '1e3' '12px' '0x1A' 'strlen' [] [1] ['a'=>1] Suit::Hearts`.split(
      ' ',
    ),
    ...[
      "opendir('.') ?: exit()",
      "' 12 '",
      'fn () => 1',
      'strlen(...)',
      "['DateTime', 'createFromFormat']",
      'new ArrayObject()',
    ],
    ...['Boat', 'Ferry', 'Tram', 'Label', 'Job'].map((name) => `new ${name}()`),
  ];

  it.each(['weak', 'strict'])('on each native type, in %s mode', (coercion) => {
    const source = `${CLASSES.replace('<?php', `<?php declare(strict_types=${coercion === 'strict' ? 1 : 0});`)}
      error_reporting(0);
      foreach ([${TARGETS.map((target) => `fn (${target} $value) => 1`).join(', ')}] as $take)
        foreach ([${VALUES.join(', ')}] as $value)
          try { $take($value); echo 'y'; } catch (TypeError) { echo 'n'; }`;
    const outcomes = outputOf(source);
    expect(outcomes).toHaveLength(TARGETS.length * VALUES.length);

    const types = typesOf(`${CLASSES} given(${VALUES.join(', ')});`);
    const given = [];
    walk(types.document.file, (node) => {
      if (node.kind === 'Argument') given.push(types.typeOf(node.value));
      return node.kind !== 'Argument';
    });
    const pairs = TARGETS.flatMap((target) =>
      VALUES.map((value, index) => {
        const context = { reflector: types.reflector, coercion, isExact: true };
        return { target, value, verdict: accepts(read(target), given[index], context) };
      }),
    );
    const decided = pairs.filter(({ verdict }) => verdict !== 'maybe');
    expect(pairs.filter(({ verdict }, index) => verdict !== 'maybe' && verdict[0] !== outcomes[index])).toEqual([]);
    expect(decided.length / pairs.length).toBeGreaterThan(0.95);
  });
});

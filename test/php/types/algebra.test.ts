import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocType } from '../../../php/phpdoc/type-parser.js';
import { GLOBAL_SCOPE } from '../../../php/syntax/names.js';
import { typeFromDoc } from '../../../php/types/from-doc.js';
import { intersect, join, subtract } from '../../../php/types/narrow.js';
import { printType } from '../../../php/types/print.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { falsyPart, truthyPart } from '../../../php/types/truthiness.js';
import { typesOf } from '../../support/types.js';

const { reflector } = typesOf(
  '<?php interface I {} class A {} final class B extends A implements I {} final class C {} enum E { case X; case Y; }',
);
const read = (text) => typeFromDoc(parseDocType(text), reflector.docContext(GLOBAL_SCOPE));

// Types with one value each, or one final class: a type either holds them or does not.
const VALUES = [
  'null',
  'true',
  'false',
  '0',
  '1',
  '7',
  '-1',
  '1.5',
  "''",
  "'0'",
  "'a'",
  'array{}',
  'array{1}',
  "array{a: 'a'}",
  'B',
  'C',
  'E::X',
  'E::Y',
];
const WIDER = [
  'bool',
  'int',
  'int<0, 5>',
  'positive-int',
  'float',
  'string',
  'non-empty-string',
  'numeric-string',
  'array',
  'list<int>',
  'non-empty-array<string, string>',
  'array{a?: string}',
  'iterable<int>',
  'A',
  'I',
  'E',
  'object',
];
const anyType = fc
  .array(fc.constantFrom(...VALUES, ...WIDER), { minLength: 1, maxLength: 3 })
  .map((parts) => read(parts.join('|')));
const anyValue = fc.constantFrom(...VALUES).map(read);
const holds = (type, value) => isSubtype(value, type, reflector);
const check = (predicate) => fc.assert(fc.property(anyType, anyType, anyValue, predicate), { seed: 11, numRuns: 4000 });

describe('set operations never lose a value', () => {
  it('join', () =>
    check((a, b, value) => !(holds(a, value) || holds(b, value)) || holds(join([a, b], reflector), value)));
  it('intersect', () =>
    check((a, b, value) => !(holds(a, value) && holds(b, value)) || holds(intersect(a, b, reflector), value)));
  it('subtract', () =>
    check((a, b, value) => !holds(a, value) || holds(b, value) || holds(subtract(a, b, reflector), value)));
  it('truthiness', () =>
    check((a, _, value) => !holds(a, value) || holds(truthyPart(a), value) || holds(falsyPart(a), value)));
});

describe('printing', () => {
  it('gives text that reads back as the same type', () => check((a) => printType(read(printType(a))) === printType(a)));

  it.each([
    ['?A[]', 'array<A>|null'],
    ['true|false|1|int', 'bool|int'],
    ["''|non-empty-string", 'string'],
    ['array{}|non-empty-list<A>', 'list<A>'],
    ['array{a: 1}|array{a: 1, b: 2}', 'array{a: 1}|array{a: 1, b: 2}'],
    ['array{a: 1, b: 3}|array{a: 1, b: 2}', 'array{a: 1, b: 3|2}'],
    ['(callable(int, string=): (A|null))|null', '(callable(int, string=): (A|null))|null'],
    ['Iterator<A>', 'Iterator<mixed, A>'],
  ])('%s is %s', (written, printed) => expect(printType(read(written))).toBe(printed));
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocblock } from '../../../php/phpdoc/docblock.js';
import { parseDocType } from '../../../php/phpdoc/type-parser.js';
import { docTypesIn } from '../../../php/phpdoc/walk.js';

const docNamesIn = ({ tags }) => tags.flatMap(docTypesIn).filter(({ kind }) => kind === 'name');

const tagOf = (text) => parseDocblock(`/** ${text} */`).tags[0];
const named = (name) => ({ kind: 'name', name });

describe('doc types', () => {
  it.each([
    ['?A[]', { kind: 'nullable', type: { kind: 'arrayOf', type: named('A') } }],
    ['A&B | null', { kind: 'union', types: [{ kind: 'intersection' }, named('null')] }],
    ['int<-1, max>', { arguments: [{ value: -1, type: 'int' }, named('max')] }],
    ['Box<covariant A, *>', { arguments: [named('A'), named('*')] }],
    ['\\stdClass{a: A}', { kind: 'shape', base: 'object' }],
    ['A::B_*', { kind: 'constant', class: named('A'), name: 'B_*' }],
    ["T['k']", { kind: 'offset', offset: { value: 'k' } }],
    ["array{0: A, 'b c'?: B, ...<int, C>}", { items: [{ key: 0 }, { key: 'b c', optional: true }], rest: [{}, {}] }],
    ['list{A::B, 1.5}', { items: [{ key: undefined, type: { kind: 'constant' } }, { type: { type: 'float' } }] }],
    [
      'Closure<T of A>(T &$a, int=, B ...): ?T',
      { templates: [{ name: 'T' }], parameters: [{ byRef: true }, { optional: true }, { variadic: true }] },
    ],
    ['($a is not null ? A : (T is int ? B : C))', { subject: 'a', negated: true, else: { subject: named('T') } }],
  ])('reads %s', (text, expected) => expect(parseDocType(text)).toMatchObject(expected));

  it.each(['', 'array<int', 'A|', 'A B', '('.repeat(50_000), `A${'[]'.repeat(50_000)}`])(
    'refuses bad type %#',
    (text) => {
      expect(parseDocType(text)).toBeUndefined();
    },
  );
});

describe('docblocks', () => {
  it.each([
    ['@param A &...$a the rest', { type: named('A'), variable: { name: 'a' }, description: 'the rest' }],
    ['@param $a The name', { type: undefined, description: 'The name' }],
    ['@var $this View', { type: named('View'), variable: { name: 'this' } }],
    ['@return $this', { type: named('$this') }],
    ['@return array<int', { type: named('array') }],
    ['@phpstan-return A is here', { kind: 'return', precedence: 2, description: 'is here' }],
    ['@template-covariant T of A = B', { template: { name: 'T', bound: named('A'), default: named('B') } }],
    ['@method static static make()', { isStatic: true, returns: named('static') }],
    ['@method static make()', { isStatic: false, returns: named('static'), name: { name: 'make' } }],
    ['@method static make(): A', { isStatic: true, returns: named('A') }],
    ['@method run($a = [1, 2], int $b)', { returns: undefined, parameters: [{ default: '[1, 2]' }, { name: 'b' }] }],
    ['@method T get<T>(T $a)', { templates: [{ name: 'T' }], name: { name: 'get' } }],
    ['@psalm-assert-if-true !null $this->a()', { negated: true, path: '->a()', precedence: 1 }],
    ['@phpstan-type Row = array{}', { kind: 'type', name: 'Row' }],
    ['@phpstan-import-type Row from A as B', { from: named('A'), as: 'B' }],
    ['Like {@see A::b()}.', { class: named('A'), member: { name: 'b', memberKind: 'method' } }],
    ['@see https://example.com', { kind: 'other' }],
    ['@ORM\\Column(type="int")', { kind: 'other', tagName: 'ORM\\Column' }],
  ])('reads %s', (text, expected) => expect(tagOf(text)).toMatchObject(expected));

  it.each(['/* @var A $a */', '// @var A $a', '/**@var A $a*/'])('reads the comment %s', (text) => {
    expect(parseDocblock(text).tags).toMatchObject([{ type: named('A'), variable: { name: 'a' } }]);
  });

  it('reads text and types of many lines, with offsets in the file', () => {
    const text =
      '/**\n * Title\n *\n *     code\n * @return array{\n *   // above\n *   a: A, // beside\n *   b: B\n * }\n */';
    const docblock = parseDocblock(text, 100);

    expect(docblock.description).toBe('Title\n\n    code');
    expect(docblock.tags).toMatchObject([{ type: { items: [{ description: 'above beside' }, { description: '' }] } }]);
    expect(docNamesIn(docblock).map(({ start }) => start - 100)).toEqual([text.indexOf('A'), text.indexOf('B')]);
  });

  it('locates every name rightly, whatever the text', () => {
    const pieces = '\n * @param |\n * @method |\n * @template |\n * @see |array|callable|A|$a| is | of |...|::'.split(
      '|',
    );
    const piece = fc.constantFrom(...pieces, ..."<>{}()[]|&?:,=*' 1");
    const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (parts) => {
      const text = `/** @var ${parts.join('')} */`;
      for (const { name, nameRange } of docNamesIn(parseDocblock(text))) {
        expect(text.slice(nameRange.start, nameRange.end)).toBe(name);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

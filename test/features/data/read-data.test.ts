import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataLanguage } from '../../../features/data/data-languages.js';
import { DATA_FORMATS, readData } from '../../../features/data/read-data.js';
import { parseAs } from '../../../php/syntax/templates/parse-template.js';
import { toBytes } from '../../../php/text/bytes.js';

function plain(node) {
  if (node.kind === 'scalar') return node.tag ? `${node.tag} ${node.value}` : node.value;
  const { kind, children } = node;
  return kind === 'list'
    ? children.map(plain)
    : Object.fromEntries(children.map((child) => [child.name, plain(child)]));
}

describe('readData', () => {
  it.each([
    ['a: &base { x: 1 }\nb: { <<: *base, y: 2 }\nc: *base', { a: { x: '1' }, b: { y: '2', x: '1' }, c: { x: '1' } }],
    ['a: [!tagged_iterator mail, %plain%]', { a: ['!tagged_iterator mail', '%plain%'] }],
    ["a:\n  b: ['x\n  c: 'y'\n", { a: { b: ['x'], c: 'y' } }],
    ['a:\n  b: 1\n  half\n  c: { d: "e\nf: [\n  1,\n]', { a: { b: '1', half: '', c: { d: 'e' } }, f: ['1'] }],
    ["a: |\n  'text\n  more\nhalf\nb: don't # it's", { a: "'text\nmore\n", half: '', b: "don't" }],
  ])('reads the YAML %j', (source, expected) => expect(plain(readData(source, 'a.yaml'))).toEqual(expected));

  it.each([
    ['<a x="1 &gt; 0"><!-- <c/> --><b> text </b></a>', { a: { x: '1 > 0', b: { '#text': 'text' } } }],
    ['<a>\n<b x="half\n<c y="2"><![CDATA[<d>]]></c></a>', { a: { b: { x: 'half' }, c: { y: '2', '#text': '<d>' } } }],
  ])('reads the XML %j', (source, expected) => expect(plain(readData(source, 'a.xml'))).toEqual(expected));

  it('counts offsets in bytes, after a byte order mark and a half-typed line', () => {
    const source = toBytes("\ufeffé: ['à\nkey: 'voilà'");
    const { start, end } = readData(source, 'a.yaml').get('key');
    expect(source.slice(start, end)).toBe(toBytes('voilà'));
  });

  it('makes valid PHP of any text', () => {
    const pieces = [...'ab:-?[]{},\'"#&*!|<>/=\\ \n', ': ', '\n  ', '- ', '<<: ', '&a ', '*a', '<a ', '</a>', 'b="'];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((all) => all.join(''));
    const languages = DATA_FORMATS.map((format) => dataLanguage(format, '/', []));
    fc.assert(
      fc.property(texts, (text) => languages.every((language) => parseAs(language, text).errors.length === 0)),
      { numRuns: 1000 },
    );
  });
});

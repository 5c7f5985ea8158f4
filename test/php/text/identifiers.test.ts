import { expect, it } from 'vitest';
import { isNameByte, toBytes } from '../../../php/text/bytes.js';
import { hasWholeWord, isIdentifier, isWord, wordEnd, wordsIn, wordStart } from '../../../php/text/identifiers.js';

it('agrees with the scanner on every byte', () => {
  const bytes = Array.from({ length: 256 }, (_, code) => code);

  expect(bytes.filter((code) => isWord(String.fromCharCode(code)))).toEqual(bytes.filter(isNameByte));
});

it('takes any letter for an identifier, but no leading digit or sign', () => {
  const texts = ['café', 'été', '_1', '1a', '$a', 'A\\B', ''];

  expect(texts.filter((text) => isIdentifier(toBytes(text)))).toEqual(['café', 'été', '_1']);
});

it.each([
  ['$café = 1', '$café', true],
  ['$café = 1', '$caf', false],
  ['$cafés = 1', '$café', false],
  ['décor', 'cor', false],
  ['$a->b', '>b', true],
  ['new A\\B', 'A\\B', true],
  ['a_b', 'a.b', false],
])('searches %s for the whole word %s', (text, word, isFound) => {
  expect(hasWholeWord(toBytes(text), toBytes(word))).toBe(isFound);
});

it('finds the ends of words', () => {
  const text = toBytes('été->café');

  expect(wordsIn(text)).toEqual(['été', 'café'].map(toBytes));
  expect([wordStart(text, 2), wordEnd(text, 2), wordEnd(text, 8)]).toEqual([0, 5, text.length]);
});

import { describe, expect, it } from 'vitest';
import { Completion } from '../../../features/completion/completion.js';

const request = { source: '<?php ', offset: 2, path: '', language: 'php' };
const giving = (...suggestions) => ({ name: 'given', complete: () => ({ suggestions }) });
const word = (name, priority) => ({ name, type: 'keyword', priority });
const namesOf = ({ suggestions }) => suggestions.map(({ name }) => name);

describe('Completion', () => {
  it('ranks and merges before it cuts', async () => {
    const completors = [giving(word('a'), word('b'), word('c', 1)), giving(word('c', 2))];
    const cut = await new Completion(completors, { limit: 2 }).complete(request);
    expect([namesOf(cut), cut.isIncomplete]).toEqual([['c', 'a'], true]);
    const whole = await new Completion(completors, { dedupe: false }).complete(request);
    expect([namesOf(whole), whole.isIncomplete]).toEqual([['c', 'c', 'a', 'b'], false]);
  });

  it('names a completor that fails, and keeps the others', async () => {
    const broken = { name: 'broken', complete: () => Promise.reject(new Error('no luck')) };
    const result = await new Completion([broken, giving(word('a'))]).complete(request);
    expect([namesOf(result), result.issues]).toEqual([['a'], ['The completor "broken" failed: no luck']]);
  });

  it("asks only the completors of the buffer's language", async () => {
    const completion = new Completion([giving(word('a')), { ...giving(word('b')), languages: ['twig'] }]);
    expect(namesOf(await completion.complete({ ...request, language: 'twig' }))).toEqual(['b']);
    expect(namesOf(await completion.complete({ ...request, language: 'ruby' }))).toEqual([]);
  });

  it('labels classes with enough namespace to tell them apart', async () => {
    const classes = ['A\\X\\Y\\Cart', 'A\\Z\\Cart', 'B\\X\\Cart', 'Cart'].map((fqn) => ({
      name: 'Cart',
      type: 'class',
      fqn,
    }));
    const { suggestions } = await new Completion([giving(...classes)]).complete(request);
    expect(suggestions.map(({ label }) => label)).toEqual(['Cart (A\\X)', 'Cart (A\\Z)', 'Cart (B)', 'Cart']);
  });

  it('refuses an offset outside the source', async () => {
    await expect(new Completion([]).complete({ ...request, offset: 7 })).rejects.toThrow('outside the source');
  });
});

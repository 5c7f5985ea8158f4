import { describe, expect, it } from 'vitest';
import { readDql } from '../../../frameworks/doctrine/dql/read-dql.js';
import { READERS } from '../../../scripts/fuzz/targets.js';
import { seededPicker } from '../../../scripts/seeded.js';

const namesIn = (dql) =>
  readDql(dql).names.map(({ kind, start, end, path = [] }) => `${kind} ${[...path, dql.slice(start, end)].join('.')}`);

describe('reading DQL', () => {
  it.each([
    ["p.title = 'a.b' -- c.d", ['alias p', 'field p.title']],
    ['LOWER(u.home.city) > 1.5 AND :x', ['alias u', 'field u.home', 'field u.home.city', 'parameter x']],
    ['partial p.{id, title}', ['alias p', 'field p.', 'field p.id', 'field p.title']],
    ['TRIM(LEADING FROM p.title)', ['alias p', 'field p.title']],
    ['p INSTANCE OF Page OR t MEMBER OF p.tags', ['alias p', 'entity Page', 'alias t', 'alias p', 'field p.tags']],
  ])('finds the names in %s', (dql, expected) => {
    expect(namesIn(dql)).toEqual(expected);
  });

  it.each([
    ['SELECT p FROM Post p, App\\Tag AS t LEFT JOIN p.author a WITH 1 = 1', ['p Post', 't App\\Tag', 'a p.author']],
    ['DELETE FROM App\\Post p WHERE', ['p App\\Post']],
    ['UPDATE App\\Post p SET p.title = 1', ['p App\\Post']],
    ['SELECT p FROM App\\Post WHERE', []],
  ])('finds the aliases of %s', (dql, expected) => {
    expect(readDql(dql).declarations.map(({ alias, source }) => `${alias} ${source}`)).toEqual(expected);
  });

  // Each target throws if a range is out of place.
  it.each(['dql', 'annotations'])('keeps its ranges in order in damaged text: %s', (target) => {
    for (let seed = 0; seed < 1500; seed++)
      expect(() => READERS[target]('', seededPicker(seed), ''), `seed ${seed}`).not.toThrow();
  });

  it('reads long runs of dots and brackets', () => {
    expect(readDql(`${'a.'.repeat(100_000)} ${'('.repeat(100_000)} p.title`).names.at(-1).path).toEqual(['p']);
  });
});

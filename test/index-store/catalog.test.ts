import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Catalog } from '../../index-store/database/catalog.js';

const time = fc.double({ min: -1e12, max: 1e13, noNaN: true });
const rarely = (value) => fc.constantFrom(undefined, undefined, undefined, value);
const change = fc.record({
  path: fc.nat(900).map((n) => `/p/${n}.php`),
  stamp: fc.record({ size: fc.nat(), modified: time, changed: time, inode: fc.maxSafeNat(), digest: rarely('abc') }),
  failure: rarely('too large'),
  isRemoval: rarely(true),
});

it('gives back the last state of each file, through removals and growth', () => {
  fc.assert(
    fc.property(fc.array(change, { minLength: 1200, maxLength: 1500 }), (changes) => {
      const [catalog, expected] = [new Catalog(), new Map()];
      for (const { isRemoval, ...state } of changes) {
        if (isRemoval) [catalog, expected].forEach((states) => states.delete(state.path));
        else {
          catalog.set(state);
          expected.set(state.path, state);
        }
      }
      expect(new Map([...catalog.paths()].map((path) => [path, catalog.get(path)]))).toEqual(expected);
    }),
    { seed: 5, numRuns: 5, endOnFailure: true },
  );
});

import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

const CLASSES = php`
  class Song {}
  class Single extends Song {}
  /**
   * @template TKey of array-key
   * @template TValue
   * @implements IteratorAggregate<TKey, TValue>
   */
  class Pile implements IteratorAggregate { /** @return TValue|null */ function first() {} }
  /**
   * @template TKey of array-key
   * @template TValue
   * @extends Pile<TKey, TValue>
   */
  class SortedPile extends Pile {}
  class Shelf implements IteratorAggregate {}
  /** @implements IteratorAggregate<int, Song> */
  class Album implements IteratorAggregate {}
`;

describe('a collection documented with an array of its items', () => {
  it.each([
    ['Pile|Song[]', 'Pile', 'Pile<int|string, Song>'],
    ['Song[]|Pile', 'Pile', 'Pile<int|string, Song>'],
    ['Song[]', 'Pile', 'Pile<int|string, Song>'],
    ['Pile|array<string, Song>', 'Pile', 'Pile<string, Song>'],
    ['Pile|Song[]|null', '?Pile', 'Pile<int|string, Song>|null'],
    ['Pile|Song[]', '?Pile', 'Pile<int|string, Song>|null'],
    ['Song[]|null', '?Pile', 'Pile<int|string, Song>|null'],
    ['Pile|Song[]', 'SortedPile', 'SortedPile<int|string, Song>'],
    ['Pile|Song[]', '', 'Pile<int|string, Song>|array<Song>'],
    ['iterable|Song[]', 'iterable', 'iterable<Song>'],
    ['iterable|Song[]', 'array', 'array<Song>'],
    ['Pile<int, Single>|Song[]', 'Pile', 'Pile<int, Single>'],
    ['Shelf|Shelf[]', '', 'Shelf|array<Shelf>'],
    ['Song|string[]', '', 'Song|array<string>'],
  ])('reads %s beside "%s"', (documented, native, expected) =>
    checkTypes(`${CLASSES}
      /** @param ${documented} $songs */
      function play(${native} $songs) { expectType('${expected}', $songs); }`),
  );

  it('gives the items from results, properties, tags and variables', () =>
    checkTypes(
      CLASSES +
        php`
        /**
         * @property-read Pile|Song[] $tagged
         * @method Song[]|Pile magic()
         */
        class Band {
          /** @var Pile|Song[] */
          public Pile $hits;
          /** @param Pile|Song[] $promoted */
          function __construct(public Pile $promoted) {}
          /** @return Pile|Song[] */
          function songs(): Pile {}
        }
        function play(Band $band) {
          expectType('Song|null', $band->hits->first());
          expectType('Song|null', $band->promoted->first());
          expectType('Song|null', $band->songs()->first());
          expectType('Song|null', $band->tagged->first());
          expectType('Song|null', $band->magic()->first());
          /** @var Pile|Song[] $loaded */
          $loaded = load();
          expectType('Song|null', $loaded->first());
        }
      `,
    ));

  it('iterates over the items of a class that is not generic', () =>
    checkTypes(
      CLASSES +
        php`
        /**
         * @param Shelf|Song[] $shelf
         * @param Album|Single[] $album
         */
        function play(Shelf $shelf, Album $album) {
          foreach ($shelf as $song) expectType('Song', $song);
          foreach ($album as $single) expectType('Single', $single);
        }
      `,
    ));
});

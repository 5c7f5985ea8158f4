import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('generics', () => {
  it('carries arguments through @extends, @implements and @use', () =>
    checkTypes(php`
      /** @template T */ interface Finds { /** @return T|null */ function find(); }
      /** @template T */ trait Lists { /** @return list<T> */ function all() {} }
      /**
       * @template E of object
       * @implements Finds<E>
       */
      class Repository implements Finds { /** @use Lists<E> */ use Lists; function find() {} }
      /** @extends Repository<DateTime> */ class Dates extends Repository {}
      expectType('DateTime|null', (new Dates)->find());
      expectType('list<DateTime>', (new Dates)->all());
      function f(Repository $any) { expectType('object|null', $any->find()); }
    `));

  it('infers from constructors, and types closures from their context', () =>
    checkTypes(php`
      /**
       * @template TKey of array-key
       * @template V
       */
      class Bag {
          /** @param array<TKey, V> $items */ function __construct(array $items = []) {}
          /**
           * @template R
           * @param callable(V, TKey): R $map
           * @return static<TKey, R>
           */
          function map(callable $map) {}
          /**
           * @template D
           * @param D|(Closure(): D) $default
           * @return V|D
           */
          function first($default = null) {}
      }
      $bag = new Bag(['a' => new DateTime]);
      expectType('Bag<string, DateTime>', $bag);
      expectType('Bag<string, int>', $bag->map(fn ($date) => $date->getTimestamp()));
      $bag->map(function ($date, $key) { expectType('string', $key); });
      expectType('DateTime|null', $bag->first());
      expectType('DateTime|1', $bag->first(fn () => 1));
      /** @param Bag<DateTime> $short */
      function f($short) { expectType('Bag<int|string, DateTime>', $short); }
    `));

  it('resolves class-string, also by name and from a default', () =>
    checkTypes(php`
      /**
       * @template T of object
       * @param class-string<T> $class
       * @return T
       */
      function make(int $n = 0, string $class = stdClass::class): object { expectType('T of object', new $class); }
      function f(string $any) {
          expectType('DateTime', make(class: DateTime::class));
          expectType('stdClass', make());
          expectType('object', make(1, $any));
      }
    `));

  it('uses defaults, and templates inside bounds', () =>
    checkTypes(php`
      /**
       * @template T
       * @template U = string
       */
      class Pair { /** @return U */ function second() {} }
      /**
       * @template V
       * @template P of Pair<V>
       * @param P $pair
       * @return V
       */
      function firstOf($pair) {}
      /** @param Pair<int> $pair */
      function f($pair) { expectType('string', $pair->second()); expectType('int', firstOf($pair)); }
    `));

  it('works out conditional types, key-of and value-of', () =>
    checkTypes(php`
      /** @return ($key is null ? array<string, int> : int) */
      function config(?string $key = null) {}
      /**
       * @template T of array
       * @template K of key-of<T>
       * @param T $array
       * @param K $key
       * @return T[K]
       */
      function get($array, $key) {}
      class Level { const ALL = ['low' => 1, 'high' => 2], A_X = 'x', A_Y = 'y'; }
      /**
       * @param value-of<Level::ALL> $value
       * @param Level::A_* $name
       */
      function f(?string $maybe, $value, $name) {
          expectType('array<string, int>', config());
          expectType('int', config('a'));
          expectType('array<string, int>|int', config($maybe));
          expectType('2', get(Level::ALL, 'high'));
          expectType('1|2', $value);
          expectType("'x'|'y'", $name);
      }
    `));

  it('keeps type arguments when instanceof finds a subclass', () =>
    checkTypes(php`
      /** @param Traversable<int, string> $rows */
      function f($rows) { if ($rows instanceof ArrayIterator) expectType('ArrayIterator<int, string>', $rows); }
    `));

  it('applies @param-out, @param-closure-this and @phpstan-self-out', () =>
    checkTypes(php`
      /** @param-out int $count */ function tally(&$count) {}
      /** @param-closure-this DateTime $callback */ function bound(Closure $callback) {}
      /** @template T */
      class Slot {
          /**
           * @template N
           * @param N $value
           * @phpstan-self-out self<N>
           */
          function put($value): void {}
      }
      tally($n);
      expectType('int', $n);
      bound(function () { expectType('DateTime', $this); });
      Closure::bind(function () { expectType('ArrayObject<int, int>', $this); }, new ArrayObject([1]));
      expectType('int<0, max>', Closure::fromCallable('strlen')('a'));
      $slot = new Slot;
      $slot->put(new DateTime);
      expectType('Slot<DateTime>', $slot);
    `));
});

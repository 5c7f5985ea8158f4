import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

const check = (code) =>
  checkTypes(`
    class Safe { private int $code; private static string $brand; }
    class Door { private float $code; }
    ${code}`);

describe('a bound closure', () => {
  it('runs with the object and arguments of call()', () =>
    check(php`
      function open(Safe $safe, string $pin) {
        expectType('int', (fn () => $this->code)->call($safe));
        expectType('string', (function () { return self::$brand; })->call(newThis: $safe));
        expectType('array{int, string}', (fn ($given) => [$this->code, $given])->call($safe, $pin));
        (function () { expectType('Safe', $this); fn () => expectType('Safe', $this); })->call($safe);
      }
    `));

  it('takes its class from an object, a name or a string', () =>
    check(php`
      function open(Safe $safe) {
        expectType('(Closure(): int)|null', (fn () => $this->code)->bindTo($safe, $safe));
        expectType('string', Closure::bind(static fn () => self::$brand, null, Safe::class)());
        expectType('string', Closure::bind(newScope: 'Safe', newThis: null, closure: fn () => static::$brand)());
        Closure::bind(function (self $other) { expectType('Safe', $other); }, null, Safe::class);
      }
    `));

  it('keeps its class where no scope is given', () =>
    check(php`
      class Thief {
        function open(Safe $safe) {
          (function () {
            expectType('Safe', $this);
            expectType('Thief', new self());
            expectType('static(Safe)', new static());
          })->bindTo($safe);
        }
      }
    `));

  it('is bound later through a variable, with what it captured', () =>
    check(php`
      function open(Safe $safe, Door $door, int $tries) {
        $peek = function () use ($tries) {
          expectType('Safe|Door', $this);
          expectType('int', $tries);
          return $this->code;
        };
        $tries = 'none';
        expectType('int', $peek->call($safe));
        expectType('float', $peek->bindTo($door, Door::class)());
        expectType("'none'", $tries);
      }
    `));

  it('keeps the signature of a closure from elsewhere', () =>
    check(php`
      /** @param Closure(int): string $format */
      function open(Closure $format, Closure $unknown, Safe $safe) {
        expectType('string', $format->call($safe, 1));
        expectType('(Closure(int): string)|null', $format->bindTo($safe));
        expectType('(Closure(int): string)|null', Closure::bind($format, $safe));
        expectType('mixed', $unknown->call($safe));
      }
    `));

  it('ends where it binds itself in a loop', () =>
    check(php`
      function open(Safe $safe) {
        while (rand()) $again = function () use (&$again, $safe): int { return $again->call($safe); };
        expectType('Safe', $safe);
      }
    `));
});

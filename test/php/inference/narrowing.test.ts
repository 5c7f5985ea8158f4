import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('narrowing', () => {
  it('follows instanceof, type tests and early exits', () =>
    checkTypes(php`
      function stop(): never {}
      function f(DateTime|string|int|null $v) {
          if ($v === null) return;
          if (is_int($v)) stop();
          if (!$v instanceof DateTime && $v !== '') expectType('non-empty-string', $v);
          is_string($v) or throw new Exception;
          expectType('string', $v);
      }
    `));

  it('narrows properties, offsets and getters until something changes them', () =>
    checkTypes(php`
      class Node {
          public ?Node $next;
          function last(): ?Node {}
          function clear(): void {}
          /** @param array<string, Node|null> $map */
          function f(array $map, string $key) {
              if (!$this->next || !isset($map[$key]) || $this->last() === null) return;
              expectType('Node', $this->next);
              expectType('Node', $map[$key]);
              expectType('Node', $this->last());
              $this->clear();
              $key = 'other';
              expectType('Node|null', $this->next);
              expectType('Node|null', $map[$key]);
          }
      }
    `));

  it('sees through nullsafe chains', () =>
    checkTypes(php`
      function f(?Exception $e) {
          expectType('string|null', $e?->getPrevious()->getMessage());
          if ($e?->getPrevious()) expectType('Exception', $e);
      }
    `));

  it('tells tagged shapes apart', () =>
    checkTypes(php`
      /** @param array{kind: 'a', n: int}|array{kind: 'b', s?: string} $v */
      function f($v) {
          if ($v['kind'] === 'a') { expectType("array{kind: 'a', n: int}", $v); return; }
          if (isset($v['s'])) expectType("array{kind: 'b', s: string}", $v);
          expectType('string|0', $v['s'] ?? 0);
      }
    `));

  it('keeps a key optional after a test that a missing key passes', () =>
    checkTypes(php`
      /** @param array{a?: int} $v */
      function f($v) { if (!$v['a']) expectType('array{a?: 0}', $v); else expectType('array{a: int<min, -1>|int<1, max>}', $v); }
    `));

  it('ties a value to its key in a loop over a shape', () =>
    checkTypes(php`foreach (['a' => 1, 'b' => 'x'] as $key => $value) if ($key === 'b') expectType("'x'", $value);`));

  it('remembers what a variable says about a test', () =>
    checkTypes(php`
      function f(?DateTime $date, bool $flag) {
          $isSet = $date !== null;
          if ($isSet) expectType('DateTime', $date);
          $date = rand() ? new DateTime : null;
          if ($isSet) expectType('DateTime|null', $date);
          $zone = null;
          if ($flag) $zone = new DateTimeZone('UTC');
          if ($flag) expectType('DateTimeZone', $zone);
      }
    `));

  it('narrows in match and switch', () =>
    checkTypes(php`
      function f(int|string|array $v, object $o) {
          match (true) { is_int($v) => expectType('int', $v), is_array($v) => 0, default => expectType('string', $v) };
          switch (gettype($v)) { case 'integer': case 'string': expectType('int|string', $v); break; default: expectType('array', $v); }
          match ($o::class) { DateTime::class => expectType('DateTime', $o), default => 0 };
      }
    `));

  it('honours assert and assertion tags', () =>
    checkTypes(php`
      /**
       * @template T of object
       * @param class-string<T> $class
       * @phpstan-assert T $value
       */
      function assertIs(string $class, $value): void {}
      /** @phpstan-assert true $condition */ function check($condition): void {}
      class Maybe {
          /** @phpstan-assert-if-true !null $this->get() */ function has(): bool {}
          function get(): ?int {}
      }
      function f($a, $b, ?int $c, Maybe $maybe) {
          assertIs(DateTime::class, $a);
          assert($b instanceof Countable && $b instanceof Traversable);
          check($c !== null);
          expectType('DateTime', $a);
          expectType('Countable&Traversable', $b);
          expectType('int', $c);
          if ($maybe->has()) expectType('int', $maybe->get()); else expectType('null', $maybe->get());
      }
    `));

  it('narrows by comparisons, count and in_array', () =>
    checkTypes(php`
      /** @param list<string> $names */
      function f(int $n, array $names, string $s, int|false $at) {
          if ($n > 0 && $n <= 5) expectType('int<1, 5>', $n);
          if (count($names) > 0) expectType('string', array_pop($names));
          if (in_array($s, ['a', 'b'], true)) expectType("'a'|'b'", $s);
          if ($at !== false) expectType('int', $at);
      }
    `));

  it('trusts the test where the declared type says that it cannot pass', () =>
    checkTypes(php`
      function f(DateTime $date) {
          if ($date instanceof Exception) expectType('Exception', $date);
          expectType('DateTime', $date);
      }
    `));
});

import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('flow', () => {
  it('reaches a fixed point in loops', () =>
    checkTypes(php`
      function f(Exception $e) {
          $previous = null;
          $rows = [];
          for ($i = 0; $i < 10; $i++) {
              expectType('DateTime|null', $previous);
              expectType('int<0, 9>', $i);
              $rows[] = $previous = new DateTime;
          }
          expectType('list<DateTime>', $rows);
          while ($e->getPrevious()) $e = $e->getPrevious();
          expectType('Throwable', $e);
      }
    `));

  it('carries break and continue to the right loop', () =>
    checkTypes(php`
      function f(array $rows) {
          $found = null;
          while (true) {
              foreach ($rows as $row) { if ($row) { $found = 1; break 2; } continue 2; }
          }
          expectType('1', $found);
      }
    `));

  it('shows catch and finally what may have happened before a throw', () =>
    checkTypes(php`
      function risky(): int {}
      $a = null;
      try { $a = risky(); risky(); $a = 'done'; }
      catch (TypeError|ValueError $e) { expectType('int|null', $a); expectType('TypeError|ValueError', $e); return; }
      finally { expectType("int|'done'|null", $a); }
      expectType("'done'", $a);
    `));

  it('builds shapes by writes, spreads and destructuring', () =>
    checkTypes(php`
      function f(string $key, int $n) {
          $a = ['x' => 1];
          $a['y']['z'] = $n;
          if ($n) $a['w'] = true;
          expectType('array{x: 1, y: array{z: int}, w?: true}', $a);
          ['y' => ['z' => $z]] = $a;
          expectType('int', $z);
          unset($a['y'], $a['w']);
          expectType('array{0: 0, x: 1, 1: 2}', [0, ...$a, 2]);
          $groups = [];
          $groups[$key][] = $n;
          expectType('non-empty-array<string, array{int}>', $groups);
      }
    `));

  it('follows references', () =>
    checkTypes(php`
      /** @param list<int> $numbers */
      function f(array $numbers) {
          $a = 1;
          $b = &$a;
          $b = 'x';
          expectType("'x'", $a);
          foreach ($numbers as &$number) $number = (string) $number;
          expectType('list<numeric-string>', $numbers);
          $seen = null;
          $note = function () use (&$seen) { $seen = new DateTime; };
          expectType('DateTime|null', $seen);
          $out = null;
          $service->fill($out);
          expectType('mixed', $out);
      }
    `));

  it('obeys inline @var', () =>
    checkTypes(php`
      function f($rows) {
          /** @var DateTime $a */
          $a = unknown();
          /** @var int */
          $b = unknown();
          $c = unknown();
          /* @var $c string */
          /** @var Exception $row */
          foreach ($rows as $row) expectType('Exception', $row);
          expectType('array{DateTime, int, string}', [$a, $b, $c]);
          $a = 1;
          expectType('1', $a);
      }
    `));

  it('obeys @global', () =>
    checkTypes(php`
      /** @global DateTime[] $dates Each one. */
      function f() { global $dates, $other; expectType('array<DateTime>', $dates); expectType('mixed', $other); }
    `));

  it('folds constant expressions', () =>
    checkTypes(php`
      const SIZE = 2 ** 3 + 1;
      expectType("'n9'", 'n' . SIZE);
      expectType('4.5', SIZE / 2);
      expectType('true', SIZE > 1 && '1' == 1);
      expectType('-3', -(SIZE & 3) - 2);
    `));

  it('types closures, callables and pipes', () =>
    checkTypes(php`
      function twice(int $n): int {}
      expectType('Closure(int): int', twice(...));
      expectType('int', 'twice'(1));
      expectType('DateTime', (fn ($x) => $x)(new DateTime));
      expectType('int', 1 |> twice(...));
      expectType('Generator<int, 1, mixed, void>', (function () { yield 1; })());
    `));

  it('knows the array functions', () =>
    checkTypes(php`
      /** @param array<string, DateTime|null> $dates */
      function f(array $dates, string $text) {
          expectType('array<string, DateTime>', array_filter($dates));
          expectType('array<string, DateTime>', array_filter($dates, fn ($d) => $d !== null));
          expectType('list<int|null>', array_values(array_map(fn ($d) => $d?->getTimestamp(), $dates)));
          expectType('array{a: 3, 0: 2}', array_merge(['a' => 1, 2], ['a' => 3]));
          expectType('non-empty-list<1>', array_column([['id' => 1]], 'id'));
          expectType('array{text: string}', compact('text'));
          usort($dates, fn ($a, $b) => expectType('DateTime|null', $a));
          expectType('list<DateTime|null>', $dates);
          if (preg_match('/(?<n>\d)(x)?/', $text, $m)) expectType('array{0: string, n: string, 1: string, 2?: string}', $m);
      }
    `));
});

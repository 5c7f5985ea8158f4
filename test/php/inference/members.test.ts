import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('members', () => {
  it('follows call chains through parents, interfaces and traits', () =>
    checkTypes(php`
      interface Priced { /** @return list<Money> */ function prices(): array; }
      trait Tags { function tag(): static {} function copy(): self {} }
      class Money { public int $cents; const ZERO = 0, NONE = [self::ZERO]; }
      abstract class Item implements Priced { use Tags { tag as label; } }
      class Book extends Item { function prices(): array {} }
      expectType('int', (new Book)->label()->prices()[0]->cents);
      expectType('Book', (new BOOK)->TAG());
      expectType('Item', (new Book)->copy());
      expectType('array{0}', Money::NONE);
    `));

  it('lets insteadof choose between traits', () =>
    checkTypes(php`
      trait A { function id(): int {} }
      trait B { function id(): string {} }
      class C { use A, B { B::id insteadof A; A::id as number; } }
      expectType('string', (new C)->id());
      expectType('int', (new C)->number());
    `));

  it('keeps $this and static through parent calls', () =>
    checkTypes(php`
      class Base { /** @return $this */ function a() {} static function make(): static {} }
      class Child extends Base {
          function b() { expectType('$this(Child)', parent::a()); expectType('static(Child)', self::make()); expectType('Base', Base::make()); }
      }
    `));

  it('reads magic members from docblocks and mixins', () =>
    checkTypes(php`
      class Query { /** @return $this */ function where() {} function count(): int {} }
      /**
       * @method static static find(int $id)
       * @property-read string $name
       * @mixin Query
       */
      class Model { private $name; }
      class User extends Model {}
      expectType('string', User::find(1)->name);
      expectType('User', (new User)->where());
      expectType('Query', User::where());
      expectType('int', (new User)->count());
    `));

  it('prefers tool-specific tags, and the native type to a docblock that contradicts it', () =>
    checkTypes(php`
      class A {
          /**
           * @return array
           * @psalm-return list<int>
           */
          function a() {}
          /** @return Missspelt */
          function b(): A {}
          /** @return string */
          function c(): ?string {}
      }
      expectType('list<int>', (new A)->a());
      expectType('A', (new A)->b());
      expectType('string|null', (new A)->c());
    `));

  it('inherits parameter docblocks by position', () =>
    checkTypes(php`
      interface Sink { /** @param list<int> $rows */ function put(array $rows); }
      class Log implements Sink { function put(array $lines) { expectType('list<int>', $lines); } }
    `));

  it('expands type aliases and their imports, even circular ones', () =>
    checkTypes(php`
      /**
       * @phpstan-type Row array{id: int, next?: Row}
       */
      class Table {}
      /** @phpstan-import-type Row from Table as Line */
      class Report { /** @param Line $line */ function add($line) { expectType('int', $line['id']); } }
    `));

  it('knows enums, their cases and their values', () =>
    checkTypes(php`
      enum Suit: string { case Hearts = 'h'; case Spades = 's'; const Wild = self::Spades; }
      function f(Suit $suit) {
          expectType("'h'|'s'", $suit->value);
          expectType("'Hearts'", Suit::Hearts->name);
          expectType('Suit::Spades', Suit::Wild);
          expectType('array{Suit::Hearts, Suit::Spades}', Suit::cases());
          expectType('null', Suit::tryFrom('x'));
          if ($suit !== Suit::Hearts) expectType('Suit::Spades', $suit);
          expectType('Suit', $suit);
      }
    `));

  it('takes an undeclared return type from the body', () =>
    checkTypes(php`
      class Clock { function now() { return new DateTime; } function self() { return $this; } function hook() {} }
      class Watch extends Clock {}
      function half($n) { if ($n) { return 0.5; } }
      function ticks() { yield 'a' => new Clock; }
      function forever() { return forever(); }
      expectType('DateTime', (new Clock)->now());
      expectType('Watch', (new Watch)->self());
      expectType('mixed', (new Clock)->hook());
      expectType('0.5|null', half(1));
      foreach (ticks() as $tick) expectType('Clock', $tick);
      expectType('mixed', forever());
    `));

  it('takes an undeclared property type from the constructor', () =>
    checkTypes(php`
      class Job {
          private $when;
          private $tries = 0;
          /** @param list<string> $tags */
          function __construct(DateTime $when, public array $tags) { $this->when = $when; $this->tries = 1; }
          function run() { expectType('DateTime', $this->when); expectType('int', $this->tries); expectType('list<string>', $this->tags); }
      }
    `));

  it('types hooks and anonymous classes', () =>
    checkTypes(php`
      class Box { public int $size { set { expectType('int', $value); } } }
      $box = new class(1) extends Box { function own(): string {} };
      expectType('string', $box->own());
      expectType('int', $box->size);
    `));

  it('iterates over classes that have no generics', () =>
    checkTypes(php`
      class Users implements IteratorAggregate { /** @return ArrayIterator<int, DateTime> */ function getIterator(): Iterator {} }
      class Lines implements Iterator { function current(): string {} function key(): int {} }
      /** @param Countable|DateTime[] $old */
      function f(Users $users, Lines $lines, $old) {
          foreach ($users as $user) expectType('DateTime', $user);
          foreach ($lines as $line) expectType('string', $line);
          foreach ($old as $each) expectType('DateTime', $each);
      }
    `));

  it('ends on classes that extend or mix in themselves', () =>
    checkTypes(php`
      class A extends A { const X = self::Y, Y = self::X; }
      /** @mixin C */ class B {}
      /** @mixin B */ class C {}
      /** @template T of D<T> @extends D<D<T>> */ class D extends D {}
      expectType('mixed', (new A)->x());
      expectType('mixed', A::X);
      expectType('mixed', (new B)->x);
      expectType('mixed', (new D)->x());
    `));
});

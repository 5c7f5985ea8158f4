import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('a guard on truth', () => {
  const check = (code) =>
    checkTypes(
      php`
        class User {}
        /**
         * @template T
         * @param T $flag
         * @return ($flag is true ? never : ($flag is non-empty-mixed ? never : T))
         */
        function stopIf($flag) {}
        /**
         * @template T
         * @param T $flag
         * @return ($flag is false ? never : ($flag is non-empty-mixed ? T : never))
         */
        function stopUnless($flag) {}
      ` + code,
    );

  it.each([
    'stopIf($user === null)',
    'stopIf(!$user)',
    'stopIf(flag: is_null($user))',
    'stopIf(empty($user) || rand())',
    'stopUnless($user)',
    'stopUnless($user instanceof User)',
    'stopUnless(isset($user) && rand())',
  ])('narrows by %s', (guard) => check(`function f(?User $user) { ${guard}; expectType('User', $user); }`));

  it('ends the path only where the argument surely stops it', () =>
    check(php`
      function f(?User $maybe, User $sure, $unknown) {
        $step = 0;
        if (rand()) { $step = 1; stopIf($sure); }
        elseif (rand()) { $step = 2; stopIf($unknown); }
        elseif (rand()) { $step = 3; stopUnless(''); }
        elseif (rand()) { $step = 4; stopIf($maybe); expectType('null', $maybe); }
        expectType('2|4|0', $step);
      }
    `));

  it('returns only what it lets through', () =>
    check(php`
      function f(?User $user, bool $flag) {
        expectType('User', stopUnless($user));
        expectType('false', stopIf($flag));
      }
    `));

  it('reads the words for truth in assertions and conditions', () =>
    check(php`
      /** @phpstan-assert non-empty-mixed $value */ function filled($value): void {}
      /** @psalm-assert-if-true empty $value */ function blank($value): bool {}
      /** @return ($value is non-empty-scalar ? 'yes' : 'no') */ function answer($value) {}
      /** @return ($value is not empty ? 'yes' : 'no') */ function has($value) {}
      function f(?User $first, ?User $second, int $count) {
        filled($first);
        expectType('User', $first);
        if (blank($second)) expectType('null', $second); else expectType('User', $second);
        expectType("'yes'", answer(3));
        expectType("'no'", answer(0));
        expectType("'no'", answer($first));
        expectType("'yes'", has($first));
        expectType("'no'|'yes'", has($count));
      }
    `));
});

describe('an object that is passed on', () => {
  const afterCall = (call, expected) =>
    checkTypes(`
      class Room { public ?int $size; public readonly ?int $floor; function name(): ?string {} }
      class Assert { static function count($value): void {} }
      function paint($room): int {}
      /** @pure */ function measure($room): int {}
      function assertClean($room): void {}
      function f(?Room $room, $unknown) {
        if ($room->size === null || $room->name() === null || $room->floor === null) return;
        $result = ${call};
        expectType('${expected}', [$room->size, $room->name(), $room->floor]);
      }`);

  it.each([
    'paint($room)',
    'paint(room: $room)',
    "paint(['room' => $room])",
    '$unknown->paint($room)',
    'new ArrayObject($room)',
    "call_user_func('paint', $room)",
    '$room |> paint(...)',
  ])('may be changed by %s', (call) => afterCall(call, 'array{int|null, string|null, int}'));

  it.each([
    'measure($room)',
    'var_dump($room)',
    'json_encode($room)',
    'assertClean($room)',
    'Assert::count($room)',
    'paint($room->size)',
  ])('is not changed by %s', (call) => afterCall(call, 'array{int, string, int}'));
});

describe('a self-out tag', () => {
  const check = (tag, code) =>
    checkTypes(`
      /** @template T */
      class Box {
        /** @var T */
        public $item;
        /**
         * @template U
         * @param U $item
         * @${tag}
         */
        function put($item): static {}
      }
      /**
       * @template T
       * @extends Box<T>
       */
      class Crate extends Box {}
      ${code}`);

  it.each(['phpstan-self-out self<U>', 'psalm-this-out static<U>', 'phpstan-this-out Box<U>'])(
    'retypes variables, properties and subclasses by @%s',
    (tag) =>
      check(
        tag,
        php`
          class Van {
            /** @var Box<int> */
            public Box $box;
            /** @param Crate<int> $crate */
            function load(Crate $crate) {
              $crate->item = 1;
              $kept = $crate->put('text');
              expectType('Crate<string>', $crate);
              expectType('string', $crate->item);
              $this->box->put(new DateTime());
              expectType('DateTime', $this->box->item);
            }
          }
        `,
      ),
  );

  it('adds to what the object held, and keeps a null', () =>
    check(
      'psalm-self-out self<T|U>',
      php`
        /** @param Box<int>|null $box */
        function load(?Box $box) {
          $box?->put(1.5);
          expectType('Box<int|float>|null', $box);
        }
      `,
    ));
});

describe("a call of a parent's hook", () => {
  it("has the property's type, unless the property is static", () =>
    checkTypes(php`
      class Registry { static function get(): int {} }
      class Base { public ?DateTime $due; public static Registry $registry; }
      class Task extends Base {
        public ?DateTime $due {
          get { expectType('DateTime|null', parent::$due::get()); }
          set { parent::$due::set($value); expectType('DateTime|null', $value); }
        }
        function count() { expectType('int', parent::$registry::get()); }
      }
    `));
});

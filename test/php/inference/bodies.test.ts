import { describe, expect, it } from 'vitest';
import { pathAt } from '../../../php/syntax/walk.js';
import { atCursor, php } from '../../support/php.js';
import { checkTypes, typesOf } from '../../support/types.js';

const LOCK =
  'class Lock { function open() {} } /** @template T */ class Box { /** @param T $item */ function __construct(public $item) {} }';

/** How the method at the cursor is known: `certain`, `guess` or `unknown`. */
function knowledgeOf(code) {
  const { source, offset } = atCursor(`<?php ${LOCK} ${code}`);
  const types = typesOf(source);
  const [found] = types.membersOf(pathAt(types.document.file, offset).findLast(({ kind }) => kind === 'MethodCall'));
  return !found ? 'unknown' : found.isGuess ? 'guess' : 'certain';
}

describe('a result that is declared only by its kind', () => {
  it('is what the body returns', () =>
    checkTypes(php`
      ${LOCK}
      function pair(): array { return [7, new Lock]; }
      function maybe(): ?array { return [new Lock]; }
      function thing(): object { return new Lock; }
      function each_lock(): iterable { yield new Lock; }
      function boxed(): Box { return new Box(new Lock); }
      function some(): array { if (rand()) return []; return array_map(fn () => new Lock, range(1, rand())); }
      function none(): array { return []; }
      function wrong(): array { return 'text'; }
      /** @return list<int> */ function documented(): array { return [1]; }
      expectType('array{int, Lock}', pair());
      expectType('array{Lock}|null', maybe());
      expectType('Lock', thing());
      foreach (each_lock() as $lock) expectType('Lock', $lock);
      expectType('Box<Lock>', boxed());
      expectType('list<Lock>', some());
      expectType('array', none());
      expectType('array', wrong());
      expectType('list<int>', documented());
    `));

  it('is only a guess where a subclass has another body', () => {
    const smith = 'class Smith { function all(): array { return [new Lock]; } }';
    const use = 'function f(Smith $smith) { foreach ($smith->all() as $lock) $lock->op<|>en(); }';
    expect(knowledgeOf(`${smith} ${use}`)).toBe('certain');
    expect(knowledgeOf(`${smith} class Rogue extends Smith { function all(): array { return [1]; } } ${use}`)).toBe(
      'guess',
    );
  });
});

describe('a property', () => {
  it('has the type that setUp() or a lazy getter gives it', () =>
    checkTypes(php`
      ${LOCK}
      class Base { protected $inherited; }
      class Door extends Base {
        private $early, $lazy, $guarded, $next; private static $shared;
        function setUp(): void { $this->early = new Lock; $this->inherited = new Lock; $this->next = new Door; }
        function lazy() { return $this->lazy ??= new Lock; }
        function guarded() { if ($this->guarded === null) $this->guarded = new Lock; return $this->guarded; }
        static function shared() { if (!isset(self::$shared)) self::$shared = new Lock; return self::$shared; }
        function advance() { $this->next = $this->next->next; }
        function test() {
          expectType('Lock', $this->early);
          expectType('Lock', $this->inherited);
          expectType('Lock|null', $this->lazy);
          expectType('Lock', $this->lazy());
          expectType('Lock', $this->guarded());
          expectType('Lock', self::shared());
          expectType('Door', $this->next);
        }
      }
    `));

  it.each([
    [
      'certain',
      'private array $locks',
      '/** @param Lock[] $locks */ function __construct(array $locks) { $this->locks = $locks; }',
    ],
    ['certain', 'private array $locks = []', 'function add(Lock $lock) { $this->locks[] = $lock; }'],
    ['certain', 'private $locks', 'function __construct() { $this->locks = []; $this->locks[] = new Lock; }'],
    [
      'guess',
      'protected array $locks',
      '/** @param Lock[] $locks */ function __construct(array $locks) { $this->locks = $locks; }',
    ],
    [
      'guess',
      'private array $locks = []',
      'function add(Lock $lock, $any) { $this->locks[] = $lock; array_push($this->locks, $any); }',
    ],
    ['unknown', 'private array $locks = []', 'function add($any) { $this->locks[] = $any; }'],
  ])('has items that are %s: %s, %s', (expected, property, method) =>
    expect(
      knowledgeOf(
        `class Door { ${property}; ${method} function f() { foreach ($this->locks as $lock) $lock->op<|>en(); } }`,
      ),
    ).toBe(expected),
  );
});

it('finds a member 400 parents up, and claims nothing beyond its limit', () => {
  const line = Array.from({ length: 600 }, (_, n) => `class V${n + 1} extends V${n} {}`).join('\n');
  const { reflector } = typesOf(`<?php class V0 { function base() {} } ${line}`);
  expect(reflector.members.find(reflector.findClass('V400'), 'method', 'base').owner.name).toBe('V0');
  expect(['V400', 'V600'].map((name) => reflector.findClass(name).isFullyKnown)).toEqual([true, false]);
});

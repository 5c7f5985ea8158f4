// Transformers and generators that change a class, with PHP as the judge of whether the program still does the same.
import { describe, expect, it } from 'vitest';
import { type Doubt, editOf, insertion } from '../../../features/refactor/change-set.js';
import { AllDeclined } from '../../../features/refactor/code/file-writer.js';
import { runTransformers } from '../../../features/refactor/transform-chain.js';
import { changeVisibility } from '../../../features/refactor/generate/visibility.js';
import { projectAtCursor } from '../../support/navigation.js';
import { editorOn, refactor } from '../../support/refactor.js';
import { outputOf } from '../../support/run-php.js';

/** Dynamic properties are deprecated, and reading one that is not set warns. Declaring them rightly ends both. */
const program = (code: string): string => `<?php error_reporting(E_ALL & ~E_DEPRECATED & ~E_WARNING);\n${code}`;

async function expectKept(action: string, parameters: object, code: string, expected: string): Promise<void> {
  const before = outputOf(program(code).replace('<|>', ''));
  const after = await refactor(action, program(code), parameters);
  expect(before).toMatch(/^(?![^]*(?:Fatal|Parse) error)[^]/);
  expect(after.replace(/\s+/g, ' ')).toContain(expected);
  expect(outputOf(after)).toBe(before);
}

const transformKeeps = (transform: string) => (_: string, code: string, expected: string) =>
  expectKept('transform', { transform }, code, expected);

const transformRefuses = (transform: string) => (reason: string, code: string) =>
  expect(refactor('transform', program(code), { transform })).rejects.toThrow(reason);

async function doubtsOfVisibility(files: Record<string, string>): Promise<readonly Doubt[]> {
  const { analyser, analysis, offset } = await projectAtCursor(files);
  const request = { analysis, signal: new AbortController().signal };
  return (await changeVisibility({ analyser: () => analyser }).plan({ offset }, request)).doubts;
}

it('runs the next transformer after one that has to leave every member', async () => {
  const { analyser, analysis } = await projectAtCursor('<?php <|>');
  const declining = {
    plan() {
      throw new AllDeclined([{ message: '$n is skipped' }]);
    },
  };
  const editing = { plan: () => ({ changes: [editOf(analysis.document, [insertion(6, 'echo 1;')])] }) };

  const { changes, notices } = runTransformers(analyser, analysis, [declining, editing]);

  expect(changes).toMatchObject([{ edits: [{ text: 'echo 1;' }] }]);
  expect(notices).toMatchObject([{ message: '$n is skipped' }]);
});

// prettier-ignore
describe('add_missing_properties', () => {
  it.each([
    ['a read from outside', 'class A { function __construct() { $this->n = 1; } } echo (new A)->n;', 'public int $n;'],
    ['a read on an unknown object', 'class A { function __construct() { $this->n = 1; } } function f($a) { return $a->n; } echo f(new A);', 'public int $n;'],
    ["another class's namesake", 'class A { function __construct() { $this->n = 1; } } class B { public $n = 2; } echo (new B)->n;', 'private int $n;'],
    ['a read in a child', 'class A { function __construct() { $this->n = 1; } } class B extends A { function f() { return $this->n; } } echo (new B)->f();', 'protected int $n;'],
    ['a read in the parent', 'class P { function f() { return $this->n ?? 0; } } class A extends P { function __construct() { $this->n = 1; } } echo (new A)->f();', 'protected int $n;'],
    ['a read before it is set', 'class A { function f() { if ($this->n === null) $this->n = 1; return $this->n; } } echo (new A)->f();', 'private ?int $n = null;'],
    ['a guarded read', 'class A { function f() { if (!isset($this->n)) { $this->n = 1; echo $this->n; } } } (new A)->f();', 'private int $n;'],
    ['a method that the constructor calls first', 'class A { function __construct() { $this->f(); $this->n = 1; } function f() { var_dump($this->n); } } new A;', '?int $n = null;'],
    ['a child that skips the constructor', 'class A { function __construct() { $this->n = 1; } function f() { var_dump($this->n); } } class B extends A { function __construct() {} } (new B)->f();', '?int $n = null;'],
    ['a conditional assignment', 'class A { function __construct($b) { if ($b) $this->n = 1; } function f() { var_dump($this->n); } } (new A(0))->f();', '?int $n = null;'],
    ['unset', 'class A { function __construct() { $this->n = 1; } function f() { unset($this->n); var_dump($this->n); } } (new A)->f();', 'private $n;'],
    ['a float that is added', 'class A { function __construct() { $this->n = 1; } function f() { $this->n += 0.5; var_dump($this->n); } } (new A)->f();', 'private int|float $n;'],
    ['a division', 'class A { function __construct() { $this->n = 1; } function f() { $this->n /= 2; var_dump($this->n); } } (new A)->f();', 'private $n;'],
    ['a counter', 'class A { function __construct() { $this->n = 1; } function f() { return ++$this->n; } } echo (new A)->f();', 'private int $n;'],
    ['a write from outside', 'class A { function __construct() { $this->n = 1; } } $a = new A; $a->n = "2"; var_dump($a->n);', 'public int|string $n;'],
    ['a reference', 'class A { function __construct() { $this->n = 1; preg_match("/a/", "a", $this->n); var_dump($this->n); } } new A;', 'private $n;'],
    ['a wrong docblock', 'class A { /** @param int $n */ function __construct($n) { $this->n = $n; var_dump($this->n); } } new A("1");', '/** @var int */ private $n;'],
    ['a list that is probed', 'class A { function add() { $this->n[] = 1; } function f() { var_dump(isset($this->n), $this->n); } } (new A)->f();', '?array $n = null;'],
    ['an ArrayAccess object', 'class A { function __construct() { $this->n = new ArrayObject; } function f() { $this->n[] = 1; } } echo 1;', 'private ArrayObject $n;'],
    ['json_encode', 'class A { function f() { $this->b = 3; } function __construct() { $this->a = 1; $this->b = 2; } } echo json_encode([new A]);', 'public int $a; public int $b;'],
    ['a computed name', 'class A { function __construct() { $this->n = 1; } function set($k, $v) { $this->$k = $v; var_dump($this->n); } } (new A)->set("n", "x");', 'private $n;'],
  ])('allows for %s', transformKeeps('add_missing_properties'));

  it.each([
    ['__get() handles it', 'class A { function __get($k) { return $this->n = 1; } function f() { return $this->n; } }'],
    ['__set() handles it', 'class A { function f() { $this->n = 1; } } class B extends A { function __set($k, $v) {} }'],
    ['B declares a property', 'class A { function f() { $this->n = 1; } } class B extends A { public $n; }'],
    ['property_exists()', 'class A { function f() { if (!property_exists($this, "n")) $this->n = 1; } }'],
    ["lists the object's properties", 'class A { function f($n) { $this->n = $n; } } echo json_encode(new A);'],
  ])('refuses: %s', transformRefuses('add_missing_properties'));

  it('sees a use in another file, on an object whose class that file never names', async () => {
    const changed = await refactor('transform', {
      'src/A.php': '<?php namespace App; class A { function __construct() { $this->level = 1; } }',
      'make.php': '<?php function make(): App\\A { return new App\\A; }',
      'main.php': '<?php echo make()->level;',
    }, { transform: 'add_missing_properties' });

    expect(changed['src/A.php']).toContain('public int $level;');
  });
});

// prettier-ignore
describe('promote_constructor', () => {
  const withDefault = 'class A { protected array $t = []; function __construct(array $t) { $this->t = $t; } function f() { return count($this->t); } }';

  it.each([
    ['drops a default that nothing sees', `${withDefault} class B extends A { function __construct() { parent::__construct([1]); } } echo (new B)->f();`, '(protected array $t)'],
    ['passes a parent constructor that leaves the property alone', 'class P { function __construct() { echo 1; } } class A extends P { private readonly int $n; function __construct(int $n) { parent::__construct(); $this->n = $n; } } new A(1);', '(private readonly int $n)'],
    ['keeps a dynamic property readable from outside', 'class A { function __construct(int $n) { $this->n = $n; } } echo (new A(1))->n;', '(public int $n)'],
    ['promotes the others beside one that must stay', 'class A { private int $a = 1; private int $b; function __construct(int $a, int $b) { $this->a = $a; $this->b = $b; } function __wakeup() {} } echo 1;', '(int $a, private int $b)'],
    ['keeps the order that json_encode shows', 'class A { public int $a; public int $b; function __construct(int $a, int $b) { $this->b = $b; $this->a = $a; } } echo json_encode(new A(1, 2));', '(public int $a, public int $b)'],
  ])('%s', transformKeeps('promote_constructor'));

  it.each([
    ['B does not run this constructor first', `${withDefault} class B extends A { function __construct() {} }`],
    ['B does not run this constructor first', `${withDefault} class B extends A { function __construct() { $this->f(); parent::__construct([]); } }`],
    ['newInstanceWithoutConstructor', `${withDefault} (new ReflectionClass(A::class))->newInstanceWithoutConstructor();`],
    ['unserialize', `${withDefault} unserialize('O:1:"A":0:{}');`],
    ['an ORM', `#[Doctrine\\ORM\\Mapping\\Entity] ${withDefault}`],
    ['set before code', 'class A { private $n; function __construct($n) { $this->reset(); $this->n = $n; } function reset() { $this->n = 0; } }'],
    ['set before code', 'class A { private $n; function __construct($n, bool ...$skip) { if ($skip) return; $this->n = $n; } }'],
    ['another type', 'class A { function __construct(int $n) { $this->n = $n; } function f() { $this->n = null; } }'],
    ['B declares a property', 'class A { function __construct(int $n) { $this->n = $n; } } class B extends A { public $n; }'],
    ['__set() handles it', 'class A { function __construct(int $n) { $this->n = $n; } function __set($k, $v) {} }'],
    ['their order would change', 'class A { public int $b; public int $a; function __construct(int $a, int $b) { $this->a = $a; $this->b = $b; } } echo json_encode(new A(1, 2));'],
    ['a readonly class', 'readonly class A { function __construct($n) {} }'],
  ])('refuses: %s', transformRefuses('promote_constructor'));
});

// prettier-ignore
describe('complete_constructor', () => {
  it.each([
    ['stores a parameter that is only checked', 'class A { function __construct(int $n) { $this->check($n); } function check($n) { echo $n; } } new A(1);', '$this->n = $n;'],
    ['leaves the type off where the variable changes', 'class A { function __construct(string $n) { $n = explode(",", $n); echo count($n); } } new A("a");', 'private $n;'],
    ['types an assigned property by its value', 'class A { function __construct(string $n) { $this->n = strlen($n); var_dump($this->n); } } new A("a");', 'private int $n;'],
    ['keeps an assigned property readable from outside', 'class A { function __construct(string $n) { $this->n = $n; } } echo (new A("a"))->n;', 'public string $n;'],
    ['takes no native type from a docblock', 'class A { /** @param int $n */ function __construct(int|string $n = 1) { echo $n; } } new A("a");', 'private int|string $n;'],
    ['types a property of a readonly class', 'readonly class A { function __construct($n) { echo $n; } } new A(1);', 'private mixed $n;'],
    ['fills a declared property', 'class A { private ?int $n; function __construct(int $n) { echo $n; } } new A(1);', '$this->n = $n;'],
  ])('%s', transformKeeps('complete_constructor'));

  it.each([
    ['sets the property in another way', 'class A { private $n; function __construct($n) { $this->setN($n); } function setN($x) { $this->n = -$x; } }'],
    ['sets the property in another way', 'class P { protected $n; function __construct($x) { $this->n = $x; } } class A extends P { function __construct($n) { parent::__construct($n + 1); } }'],
    ['sets the property in another way', 'class A { private $n = []; function __construct(array $n) { foreach ($n as $x) $this->n[] = $x; } }'],
    ['a method that stores it', 'class A { private $m; function __construct($n) { $this->setM($n); } function setM($x) { $this->m = $x; } }'],
    ['another type', 'class A { private int $n; function __construct(string $n) {} }'],
    ['static', 'class A { static $n; function __construct($n) {} }'],
    ['readonly', 'class A { private readonly int $n; function __construct(int $n) {} function load() { $this->n = 1; } }'],
    ['__get()', 'class A { function __construct(int $n) {} function __get($k) { return 1; } } echo (new A(1))->n;'],
  ])('refuses: %s', transformRefuses('complete_constructor'));
});

// prettier-ignore
describe('add_missing_return_types', () => {
  it.each([
    ['a narrowed parameter', 'function f(?int $n) { if ($n === null) return 0; return $n; } echo f(1);', '$n): int'],
    ['the native type under a wrong docblock', '/** @param int $n */ function f(int|string $n) { return $n; } var_dump(f("1"));', '$n): int|string'],
    ['what a callee returns, not what it claims', '/** @return int */ function g() { return "1"; } function f() { return g(); } var_dump(f());', 'f(): string'],
    ['all that a private property is given', 'class A { /** @var int */ private $n; function set(int $n) { $this->n = $n; } function f() { return $this->n; } } var_dump((new A)->f());', 'f(): ?int'],
    ['a variable that may not be set', 'function f($a) { if ($a) $n = 1; return $n; } var_dump(f(0));', '$a): ?int'],
    ['a sum in a loop', 'function f(int ...$all) { $sum = 0; for ($i = 0; $i < 3; $i++) $sum += $i; return $sum; } echo f();', '): int'],
    ["PHP's own functions", 'function f($a) { return strlen($a) + max(1, 2); } echo f("a");', '$a): int'],
  ])('declares %s', transformKeeps('add_missing_return_types'));

  it.each([
    '/** @param int $n */ function f($n) { return $n; }',
    '/** @param int $n */ function f($n) { return $n + 1; }',
    'function f($a) { /** @var int $n */ $n = $a; return $n; }',
    '/** @param list<int> $a */ function f(array $a) { return $a[0]; }',
    '/** @param list<int> $a */ function f(array $a) { return end($a); }',
    '/** @param list<int> $a */ function f(array $a) { foreach ($a as $n) return $n; return 0; }',
    'class A { /** @var int */ public $n; function f() { return $this->n; } }',
    'class A { function __isset($k) { return 1; } }',
  ])('refuses a type that could convert: %s', (code) => transformRefuses('add_missing_return_types')('could convert', code));

  it('leaves a method that generated code overrides', () =>
    transformRefuses('add_missing_return_types')('code in a string', `class A { function f() { return 1; } } eval('class B extends A { function f() {} }');`));
});

// prettier-ignore
describe('override_method', () => {
  const overriding = (parent: string, use: string): string => `${parent} class B extends A {} $b = new B; ${use}`;

  it.each([
    ['variadics and references', overriding('class A { function m(&$a, int ...$r) { $a = 1; return count($r); } }', 'echo $b->m($x, 1, 2), $x;'), 'return parent::m($a, ...$r);'],
    ['no result from void', overriding('class A { static function m(): void { echo static::class; } }', 'B::m();'), '{ parent::m(); }'],
    ['the arguments that a parent counts', overriding('class A { function m($a = 1) { return func_num_args(); } }', 'echo $b->m(), $b->m(1, 2);'), 'parent::m(...func_get_args())'],
    ['the value of a private default', overriding('class A { private const N = 2; function m($a = self::N * 2) { return $a; } }', 'echo $b->m();'), '$a = (2) * 2'],
    ["a trait's self", overriding('trait T { function m(self $a) { return 1; } } class A { use T; }', 'echo $b->m(new A);'), 'm(A $a)'],
  ])('passes on %s', (_, code, expected) => expectKept('override_method', { class_name: 'B', method_name: 'm' }, code, expected));

  it('calls no abstract method', async () => {
    const source = '<?php abstract class A { abstract function m(); } class B extends A {}';

    expect(await refactor('override_method', source, { class_name: 'B', method_name: 'm' })).toMatch(/function m\(\)\s+\{\s+\}/);
  });
});

// prettier-ignore
describe('change_visibility', () => {
  it('names the doubts inside a lone update, for a client that expects one', async () => {
    const { call, buffer } = await editorOn('<?php class A { function <|>m() {} } (new A)->m();');

    expect(await call('change_visibility', buffer)).toMatchObject({
      action: 'update_file_source',
      parameters: { message: expect.stringContaining('cannot be reached from here') },
    });
  });

  it.each([
    ['public in Countable', 'class A implements Countable { function <|>count(): int { return 1; } }'],
    ['public in P', 'class P { public $n; } class A extends P { public $<|>n; }'],
    ['public in I', 'interface I { function m(); } class A { function <|>m() {} } class B extends A implements I {}'],
    ['B overrides it', 'class A { protected function <|>m() {} } class B extends A { protected function m() {} }'],
    ['B has its own method', 'class A { private function <|>m() {} } class B extends A { function m() {} }'],
    ['PHP calls it', 'class A { function <|>__toString() { return ""; } }'],
    ['public in T', 'trait T { public $n; } class A { use T; public $<|>n; }'],
  ])('refuses: %s', (reason, code) => expect(refactor('change_visibility', `<?php ${code}`)).rejects.toThrow(reason));

  it.each([
    ['goes on to public where private is not allowed', 'class P { protected function m() {} } class A extends P { protected function <|>m() {} } echo 1;', 'P { public function m'],
    ['hides a constructor that a parent has public', 'class P { function __construct() {} } class A extends P { function <|>__construct() {} } echo 1;', 'protected function __construct'],
  ])('%s', (_, code, expected) => expectKept('change_visibility', {}, code, expected));

  it.each([
    ['a call from outside', 'class A { function <|>m() { $this->m(); } }', '(new A)->m();\n(new DateTime)->m();', ['(new A)->m();']],
    ['a call on an unknown object', 'class A { function <|>m() {} }', 'function f($a) { $a->m(); }', ['function f($a) { $a->m(); }']],
    ["a child's use", 'class A { protected const <|>N = 1; }', 'class B extends A { const M = self::N; }', ['class B extends A { const M = self::N; }']],
    ['a promoted property', 'class A { function __construct(public int $<|>n) {} }', '$a = new A(n: 1);\necho $a->n;\necho json_encode($a);', ['echo $a->n;', 'echo json_encode($a);']],
    ['new', 'class A { function <|>__construct() {} static function make() { return new self; } }', 'new A;\nA::make();', ['new A;']],
    ['a callable that leaves the class', 'class A { function <|>m() {}\nfunction f() { array_map([$this, "m"], []); }\nfunction g() { return [$this, "m"]; } }', '', ['function g() { return [$this, "m"]; } }']],
    ['what __get answered', 'class A { private $<|>n; function __get($k) {} }', 'echo (new A)->n;', ['echo (new A)->n;']],
    ['a template', 'class A { function <|>getTitle() {} }', '', ['{{ a.title }}']],
    ['nothing for a member that stays in reach', 'class A { function <|>m() {} }', 'class B extends A { function f() { $this->m(); } }', []],
  ])('doubts %s', async (_, code, other, excerpts) => {
    const files = { 'a.php': `<?php\n${code}`, 'b.php': `<?php\n${other}`, 'page.html.twig': 'The title\n{{ a.title }}' };

    expect((await doubtsOfVisibility(files)).map(({ excerpt }) => excerpt)).toEqual(excerpts);
  });
});

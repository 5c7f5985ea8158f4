import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { planMarkedRename } from '../../support/rename-plan.js';
import { outputOf } from '../../support/run-php.js';

const hasPhp = spawnSync('php', ['-v']).status === 0;

async function expectMarks(marked, name = 'sum') {
  const { actual, expected } = await planMarkedRename(marked, name);
  expect(actual).toEqual(expected);
}

const BILL = 'class Bill { function §total§() { return 3; } }';
const OTHER = 'class Tally { function total() { return 4; } }';
const TAG = 'class Tag { function __construct(public string $§name§ = "", public int $size = 0) {} }';

const FOLLOWED = [
  [
    'an unknown receiver whose argument no namesake takes',
    `class Tax {} class Bill { function §total§(Tax $tax) { return 3; } } class Tally { function total(array $rows) { return 4; } } function show($a, $b) { return $a->§total§(new Tax) . $b->total([]); } echo show(new Bill, new Tally);`,
  ],
  [
    'an unknown receiver that has another method of the class too',
    `class Bill { function §total§() { return 3; } function due() {} } ${OTHER} function show($any) { $any->due(); return $any->§total§(); } echo show(new Bill);`,
  ],
  [
    'a private property that only a setter fills',
    `${BILL} ${OTHER} class Till { private $bills = []; function add(Bill $bill) { $this->bills[] = $bill; } function show() { foreach ($this->bills as $bill) echo $bill->§total§(); } } $till = new Till; $till->add(new Bill); $till->show();`,
  ],
  [
    'a variable variable with other names, by leaving it',
    'function f() { $§total§ = 1; foreach (["a", "b"] as $name) $$name = 2; return $§total§; } echo f();',
  ],
  ['reflection', `${BILL} echo (new ReflectionMethod(Bill::class, '§total§'))->invoke(new Bill);`],
  [
    'a reflected class',
    `${BILL} $class = new ReflectionClass('Bill'); echo $class->getMethod('§total§')->invoke(new Bill);`,
  ],
  [
    'a reflected object',
    `class A { private $§total§ = 2; } echo (new ReflectionObject(new A))->getProperty('§total§')->getValue(new A);`,
  ],
  [
    'a reflected constant',
    `class A { const §total§ = 2; } echo (new ReflectionClass(A::class))->getConstant('§total§');`,
  ],
  [
    'an optional hook',
    `class Bill extends Base { function §total§() { return 3; } } abstract class Base { function run() { return method_exists($this, '§total§') ? $this->§total§() : 0; } } ${OTHER} echo (new Bill)->run();`,
  ],
  [
    '__sleep',
    `class A { public $§total§ = 1; function __sleep() { return ['§total§']; } } $a = new A; $a->§total§ = 5; echo unserialize(serialize($a))->§total§;`,
  ],
  [
    'array_column',
    `class A { public $§total§ = 1; } echo implode(array_column([new A], '§total§')), implode(array_column([['total' => 2]], 'total'));`,
  ],
  ['get_object_vars', `class A { public $§total§ = 1; } echo get_object_vars(new A)['§total§'];`],
  [
    'an unknown receiver, where no other class has the name',
    `${BILL} function show($bill) { return $bill->§total§(); } echo show(new Bill);`,
  ],
  [
    'a pair that is called',
    `class Bill { static function §total§() { return 3; } } $call = ['Bill', '§total§']; echo $call();`,
  ],
  [
    'a pair that is data, by leaving it',
    `${BILL} $columns = ['Bill', 'total']; echo implode(',', $columns), implode([Bill::class, 'total']);`,
  ],
  [
    'a key that a function only looks up, by leaving it',
    `${BILL} function cell(array $row, $key) { return $row[$key] ?? throw new Exception("No $key"); } echo cell(['total' => 1], 'total'), 'The total is due';`,
  ],
  [
    'a call with too few arguments for it, by leaving it',
    `class Bill { function §total§($tax) {} } ${OTHER} function show($any) { return $any->total(); } echo show(new Tally);`,
  ],
  ['a name for another class, by leaving it', `${BILL} ${OTHER} $name = 'total'; echo (new Tally)->$name();`],
  [
    '__FUNCTION__ for another class',
    `class Outer { function §total§() { return (new Tally)->{§__FUNCTION__>'total'§}(); } } ${OTHER} echo (new Outer)->§total§();`,
  ],
  [
    '__FUNCTION__ within the family',
    `interface Sum { function §total§(); } class One implements Sum { function §total§() { return 1; } } class Wrap implements Sum { function §total§() { return (new One)->{__FUNCTION__}(); } } echo (new Wrap)->§total§();`,
  ],
  [
    'a bound closure',
    `class Safe { private function §total§() { return 1; } } echo (function () { return $this->§total§(); })->call(new Safe);`,
  ],
  [
    'a named argument for __invoke',
    'class Pad { function __invoke($§width§) { return $§width§; } } $pad = new Pad; echo $pad(§width§: 3);',
  ],
  [
    'a named argument for a closure',
    '$pad = fn ($§width§) => $§width§; $other = fn ($width) => $width; echo $pad(§width§: 3), $other(width: 4);',
  ],
  [
    'a first-class callable',
    'function pad($§width§) { return $§width§; } $call = pad(...); echo $call(§width§: 3), call_user_func("pad", §width§: 4);',
  ],
  [
    'a forwarded variadic',
    `class Tag { function __construct(public $§name§) {} static function make(...$all) { return new static(...$all); } } echo Tag::make(§name§: 'a')->§name§;`,
  ],
  [
    'a factory of a subclass with its own constructor, by leaving it',
    `class Tag { function __construct($§name§) {} static function make(...$all) { return new static(...$all); } } class Sub extends Tag { function __construct($name) { echo $name; } } Sub::make(name: 'a');`,
  ],
  ['the keys of a spread array', `${TAG} $row = ['size' => 1, '§name§' => 'a']; echo (new Tag(...$row))->§name§;`],
  [
    'the keys for call_user_func_array',
    `function pad($§width§) { return $§width§; } echo call_user_func_array('pad', ['§width§' => 3]);`,
  ],
];

describe('a rename follows', () => {
  it.each(FOLLOWED)('%s', (_, code) => expectMarks(code));

  it.skipIf(!hasPhp && !process.env.CI).each(FOLLOWED)('%s, and PHP prints the same', async (_, code) => {
    const { before, actual } = await planMarkedRename(code, 'sum');
    expect(outputOf(before['main.php'])).not.toMatch(/^$|error|warning/i);
    expect(outputOf(actual.left['main.php'])).toBe(outputOf(before['main.php']));
  });

  it('the array of a clone', () =>
    expectMarks(`class Coin { public int $§worth§; function twice() { return clone($this, ['§worth§' => 2]); } }`));

  it("a test double's method, by the class that it stands for", () =>
    expectMarks(`${BILL} ${OTHER} class SumTest {
      function setUp() { $this->bill = $this->getMockBuilder(Bill::class)->onlyMethods(['§total§'])->getMock(); }
      function test() {
        $tally = $this->createMock(Tally::class);
        $tally->expects($this->once())->method('total');
        $this->bill->method('§total§')->willReturn(1);
        $this->createConfiguredMock(Bill::class, ['§total§' => 2]);
      } }`));

  it("a test's data provider", () =>
    expectMarks(String.raw`class SumTest { static function §rows§() {}
      /** @dataProvider §rows§ */ function testOld() {}
      #[\PHPUnit\Framework\Attributes\DataProvider('§rows§')] function testNew() {} }
      class OtherTest { /** @dataProvider rows */ function testOther() {} static function rows() {} }`));

  it('a full name in a config file, and a call in Blade that no other class could take', () =>
    expectMarks({
      'src/Bill.php': '<?php namespace App; class Bill { function §grandTotal§() {} }',
      'config/routes.yaml':
        'bill:\n  controller: App\\Bill::§grandTotal§\n  other: App\\Tally::grandTotal # grandTotal\n',
      'views/bill.blade.php': '<p>grandTotal {{ $bill->§grandTotal§() }} {{-- $bill->grandTotal() --}}</p>',
      'README.md': 'Call `$bill->grandTotal()`.',
      'public/app.js': 'bill.grandTotal();',
    }));
});

describe('a rename has a doubt about', () => {
  it.each([
    [
      'an unknown receiver, where another class has the name',
      `${BILL} ${OTHER} function show($any) { $any->¿total?(); }`,
    ],
    [
      'an unknown receiver, where PHP has the name',
      `class Bill { function §getTimezone§() {} } function show($any) { $any->¿getTimezone?(); }`,
    ],
    [
      'an unknown receiver whose other method is only tried',
      `class Bill { function §total§() {} function due() {} } ${OTHER} function show($any, $isBill) { if ($isBill) $any->due(); $any->¿total?(); }`,
    ],
    [
      'a receiver with __call',
      `${BILL} class Proxy { function __call($name, $all) {} } (new Proxy)->¿total?(); fn ($any) => $any->¿total?();`,
    ],
    ['a class that is not installed', `${BILL} fn (Absent $any) => $any->¿total?();`],
    ['a property of decoded JSON', `class Bill { public $§total§; } echo json_decode('{}')->¿total?;`],
    ['a string that is called', `${BILL} foreach (['¿total?', 'tax'] as $name) call_user_func([new Bill, $name]);`],
    ['a string that gets out of sight', `${BILL} class Hooks { function all() { return ['paid' => '¿total?']; } }`],
    [
      'a string that a function calls',
      `${BILL} function run($object, $name) { $object->$name(); } run(new Bill, '¿total?');`,
    ],
    [
      'a string that __call compares',
      `${BILL} class Proxy { function __call($name, $all) { if ($name === '¿total?') {} } }`,
    ],
    [
      'a key that fills an object',
      `class Bill { private $§total§; function __construct($row) { foreach ($row as $key => $value) $this->$key = $value; } } new Bill(['¿total?' => 1]); echo json_encode(['total' => 1]);`,
    ],
    [
      "a string that is compared with a case's name",
      `enum Suit { case §Hearts§; } fn (Suit $suit) => $suit->name === '¿Hearts?';`,
    ],
    [
      'an offset that the class turns into a property',
      `class Token implements ArrayAccess { public $§type§; function offsetGet($name) { return $this->$name; } } fn (Token $token, array $row) => [$token['¿type?'], $row['type']];`,
    ],
    ['a string that is sought among the methods', `${BILL} in_array('¿total?', get_class_methods(Bill::class));`],
    [
      'a key of an object as an array',
      `class Bill { public $§total§; } $row = (array) new Bill; echo $row['¿total?'];`,
    ],
    [
      'a variable that is extracted',
      `class Bill { public $§total§; } extract(get_object_vars(new Bill)); echo $¿total?;`,
    ],
    [
      'a piece of a list',
      `${BILL} foreach (explode(',', 'tax,¿total?') as $name) (new Bill)->$name(); echo 'tax,total';`,
    ],
    ['a name in another case', `${BILL} $name = '¿Total?'; (new Bill)->$name(); show('Total');`],
    [
      'an override in generated code',
      `${BILL} function compile($out) { $out->write("public function ¿total?()\\n"); }`,
    ],
    [
      'an override in a stub',
      {
        'src/Bill.php': `<?php ${BILL}`,
        'stubs/bill.stub': '<?php class {{ name }} extends Bill {\n function ¿total?() {} }',
        'stubs/other.stub': '<?php class Other { function total() {} }',
      },
    ],
    ['generated code', `${BILL} function compile($out) { $out->write('$bill->¿total?();'); }`],
    [
      'a name that is put together',
      `class Walker { function §visitText§() {} function walk($kind) { $this->{¿'visit' . ucfirst($kind)=>?}(); $this->{'leave' . $kind}(); } }`,
    ],
    [
      '__FUNCTION__ as a key that is kept',
      `class Bill { function §total§($cache) { return $cache->get(¿__FUNCTION__=>'total'?); } }`,
    ],
    [
      'a message with its own name',
      `class Bill { function §total§() { throw new Exception(__METHOD__ . ' failed'); } } $expected = 'Bill::¿total? failed';`,
    ],
    ['a spread of unknown keys', `${TAG} fn (array $row) => new Tag(¿...$row=>?); fn () => new Tag(...['a', 1]);`],
    ['a key that is also data', `${TAG} $row = ['¿name?' => 'a']; new Tag(...$row); echo json_encode($row);`],
    ['a named argument for an unknown callable', 'function pad($§width§) {} fn (callable $any) => $any(¿width?: 1);'],
    [
      'a hook that the new name would switch on',
      {
        'src/Bill.php': '<?php class Bill extends Base { function §total§() {} }',
        'src/Base.php': "<?php class Base { function run() { return method_exists($this, '¿sum=>?'); } }",
      },
    ],
    ['a variable variable', 'function f($name) { $§total§ = 1; echo ¿=>?$$name; }'],
  ])('%s', (_, code) => expectMarks(code));

  it('a getter in Twig, by its attribute', () =>
    expectMarks(
      {
        'src/Plant.php': '<?php class Plant { function §getLatinName§() {} }',
        'templates/plant.html.twig':
          'latinName {{ plant.¿latinName=>species? }} {% if plant.¿getLatinName?() %}{# plant.latinName #}{{ latinName }} {{ "my-plant.latinName"|trans }}',
      },
      'getSpecies',
    ));

  it('a mapped field in attributes, annotations, queries and XML', () =>
    expectMarks({
      'src/Plant.php': '<?php class Plant { #[Column] private $§bed§; }',
      'src/Bed.php': `<?php class Bed { #[OneToMany(Plant::class, mappedBy: '¿bed?')] public $a; /** @OneToMany(mappedBy="¿bed?") */ public $b; }`,
      'src/Plants.php': `<?php fn ($all) => [$all->where('p.¿bed? = :bed'), $all->findBy(['¿bed?' => 1]), $all->¿findOneByBed=>findOneBySum?(1), $all->log('Time for bed'), route('garden.bed')];`,
      'config/Plant.orm.xml': '<entity name="Plant"><!-- bed --><field name="¿bed?"/></entity>',
      'fixtures/rooms.json': '{"kind": "bed"}',
    }));

  it("a route's placeholder and a container's argument", async () => {
    await expectMarks({
      'src/PostController.php': '<?php class PostController { function show($§post§) {} function edit($post) {} }',
      'routes.php':
        "<?php get('/posts/{¿post?}', [PostController::class, 'show']); get('/posts/{post}/edit', [PostController::class, 'edit']);",
    });
    await expectMarks({
      'src/Mailer.php': '<?php namespace App; class Mailer { function __construct($§sender§) {} }',
      'services.yaml':
        '_defaults:\n  bind:\n    $¿sender?: all\nApp\\Mailer:\n  arguments:\n    $§sender§: me\nApp\\Fax:\n  arguments:\n    $sender: you\n',
    });
  });

  it('a variable that another file reads', () =>
    expectMarks({
      'config.php': '<?php $§options§ = [];',
      'main.php': "<?php require 'config.php'; echo $¿options?['a']; function own() { $options = 1; }",
      'other.php': '<?php $options = 2; echo $options;',
    }));
});

it('doubts a property behind a proxy, but not one that a model keeps for itself', () =>
  expectMarks(`class Paid { public $§date§; }
    class Model { function __get($key) { return $this->attributes[$key]; } }
    class Proxy { function __get($key) { return $this->inner->{$key}; } }
    (new Model)->date; (new Proxy)->¿date?;`));

it('follows a route to the only controller of that name', () =>
  expectMarks({
    'src/Shop/Carts.php': '<?php namespace App\\Shop; class Carts { function §show§() {} }',
    'src/Admin/Carts.php': '<?php namespace App\\Admin; class Carts { function show() {} }',
    'routes.php':
      "<?php get(['uses' => 'Shop\\Carts@§show§', 'as' => 'show']); get('Admin\\Carts@show'); get('Carts@¿show?');",
  }));

it('leaves a word alone that has another meaning where it stands', () =>
  expectMarks({
    'src/Posts.php': '<?php class Posts extends Controller { function §update§() {} } (new Posts)->§update§();',
    'src/Tags.php':
      "<?php class Tags extends Controller { function __construct() { $this->only('update'); } function update() {} }",
    'src/Controller.php': '<?php class Controller { function __call($name, $all) { throw new Error; } }',
    'src/Pages.php':
      "<?php class Pages extends Controller {} route([Pages::class, 'update']); \\Absent\\Tool::update();",
    'src/Command.php': "<?php fn (Input $input) => [$input->option('update'), view(['tab' => 'update'])];",
    'vendor/kit/Input.php': '<?php interface Input { function option($key); }',
  }));

describe('a dependency that finds a member by name', () => {
  const withParent = (code) => ({
    'src/Job.php': `<?php ${code}`,
    'vendor/kit/Base.php': `<?php class Base { function run() { return ¿method_exists($this, 'rules'=>?); } }`,
  });

  it('is a doubt in a parent class', () => expectMarks(withParent('class Job extends Base { function §rules§() {} }')));

  it('is a doubt anywhere, if the project itself never calls the method', async () => {
    const bus = (mark) => `<?php class Bus { function send($job) { return ${mark}; } }`;
    await expectMarks({
      'src/Job.php': '<?php class Job { function §handle§() {} }',
      'vendor/kit/Bus.php': bus("¿method_exists($job, 'handle'=>?)"),
    });
    await expectMarks({
      'src/Job.php': '<?php class Job { function §handle§() {} } (new Job)->§handle§();',
      'vendor/kit/Bus.php': bus("method_exists($job, 'handle')"),
    });
  });

  it('is a doubt where the method loses the prefix of a test', async () => {
    const { doubts } = await planMarkedRename(
      {
        'tests/SumTest.php': '<?php class SumTest extends TestCase { function §testAdds§() {} }',
        'vendor/kit/TestCase.php': '<?php class TestCase {}',
      },
      'adds',
    );
    expect(doubts.map(({ reason }) => reason)).toEqual(['a test is found by its prefix']);
  });
});

it('refuses the name of a property that is assigned without a declaration', async () => {
  const code = 'class A { public $§base§; function __construct() { $this->extra = 2; } }';
  await expect(planMarkedRename(code, 'extra')).rejects.toThrow('already uses "extra"');
});

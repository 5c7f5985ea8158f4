import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { completing } from './completing.js';

const FILES = {
  'lib.php': php`<?php
    enum Size { case Small; case Large; }
    #[Attribute] class Box { function __construct(public int $width, public Size $size = Size::Small) {} }
    /**
     * @param 'asc'|'desc'|"it's" $order
     * @param array{limit?: int, mode?: 'fast'|'safe'} $options
     */
    function fetch(string $table, string $order = 'asc', array $options = []) {}`,
  'Job.php': php`<?php
    namespace Work;
    interface Runs { function run(Queue $queue, int $tries = Queue::TRIES): ?self; }
    class Job { function rest() {} final function report() {} private function retry() {} }`,
};

describe('variables', () => {
  it.each([
    ['function f($aa) { $ab = 1; $a<|>\n $ac = 2; } $ad = 1;', ['$ab', '$aa']],
    ['$aa = $ab = 1; function ($ac) use ($aa) { $a<|> };', ['$ac', '$aa']],
    ['$aa = 1; fn($ab) => $a<|>', ['$ab', '$aa']],
    ['$aa = $ab = 1; function () use ($aa, $<|>) {};', ['$ab']],
    ['$aa = 1; echo "x $a<|>";', ['$aa']],
    ['class A { function f() { $th<|> } }', ['$this']],
    ['class A { static function f() { $th<|> } }', []],
    ['$_G<|>', ['$_GET']],
    ['$café = 1; $caf<|>', ['$café']],
    ['while (f()) { $a<|> = 1; }', []],
  ])('in %j', async (code, expected) => {
    expect(await completing().names(`<?php ${code}`)).toEqual(expected);
  });

  it('replaces the dollar that was typed', async () => {
    expect(await completing().find('<?php $name = "a"; $na<|>', '$name')).toMatchObject({
      range: { start: 19, end: 22 },
      shortDescription: 'string',
    });
  });

  it('puts first those that fit the parameter', async () => {
    const names = await completing(FILES).names('<?php $table = "t"; $text = "a"; $total = 1; fetch($t<|>');
    expect(names).toEqual(['$table', '$text', '$total']);
  });
});

describe('arguments, keys and values', () => {
  it.each([
    ['fetch("t", <|>', 'field', ['order: ', 'options: ']],
    ['fetch(o<|>, options: [])', 'field', ['order: ']],
    ['fetch(order: o<|>)', 'field', []],
    ['new Box(w<|>', 'field', ['width: ']],
    ['#[Box(1, <|>)] class A {}', 'field', ['size: ']],
    ['$row = ["id" => 1, "first name" => 2]; $row[<|>', 'field', ["'id'", "'first name'"]],
    ['$row = ["id" => 1, "first name" => 2]; $row[\'first n<|>\n echo \'a\';', 'field', ['first name']],
    ['fetch("t", options: ["limit" => 1, "<|>"])', 'field', ['mode']],
    ['fetch("t", options: ["mode" => "f<|>"])', 'value', ['fast']],
    ['fetch("t", \'i<|>\')', 'value', ["it\\'s"]],
    ['fetch("t", d<|>)', 'value', ["'desc'"]],
    ['new Box(1, <|>)', 'enum', ['Size::Small', 'Size::Large']],
    ['function f(Box $b) { if ($b->size === La<|>', 'enum', ['Size::Large']],
    ['function f(Size $s) { return match ($s) { Sm<|> }; }', 'enum', ['Size::Small']],
    ['function f(): Size { return La<|> }', 'enum', ['Size::Large']],
    ['function f(Box $b) { $b->size = La<|> }', 'enum', ['Size::Large']],
  ])('in %j', async (code, type, expected) => {
    expect(await completing(FILES).names(`<?php ${code}`, type)).toEqual(expected);
  });

  it('offers nothing newer than the PHP of the project', async () => {
    const { names } = completing(FILES, { settings: { phpVersion: '7.4' } });
    expect(await names('<?php fetch(ta<|>', 'field')).toEqual([]);
    expect(await names('<?php $a = ma<|>', 'keyword')).toEqual([]);
  });
});

describe('keywords', () => {
  it.each([
    ['function f() { ret<|> }', ['return']],
    ['$a = ret<|>', []],
    ['names<|>', ['namespace']],
    ['function f() { names<|> }', []],
    ['while (1) { br<|> }', ['break']],
    ['br<|>', []],
    ['if (1) {} el<|>', ['else', 'elseif']],
    ['try {} cat<|>', ['catch']],
    ['if ($a ins<|>', ['instanceof']],
    ['foreach ($a a<|>', ['as']],
    ['class A <|>', ['extends', 'implements']],
    ['class A extends B i<|>\n{\n}', ['implements']],
    ['class A {\n p<|>\n}', ['public', 'protected', 'private']],
    ['class A {\n p<|>\n\n public function f() {}\n}', ['public', 'protected', 'private']],
    ['class A {\n public fu<|>\n}', ['function']],
    ['enum A {\n ca<|>\n}', ['case']],
    ['class A { function __construct(pri<|>', ['private']],
    ['function f(): vo<|>', ['void']],
    ['function f(vo<|>', []],
  ])('in %j', async (code, expected) => {
    expect(await completing().names(`<?php ${code}`, 'keyword')).toEqual(expected);
  });

  it('offers methods to implement and override, and magic ones', async () => {
    const { names, find } = completing(FILES);
    const declaring = (typed) =>
      `<?php use Work\\Runs; class A extends Work\\Job implements Runs {\n function __toString() {}\n public function ${typed}<|>\n}`;
    expect(await names(declaring('r'))).toEqual(['run', 'rest']);
    expect(await names(declaring('__con'))).toEqual(['__construct']);
    expect(await names(declaring('__to'))).toEqual([]);
    expect((await find(declaring('r'), 'run')).snippet).toBe(
      'run(\\\\Work\\\\Queue \\$queue, int \\$tries = \\\\Work\\\\Queue::TRIES): ?Runs\n{\n\t${0}\n}',
    );
  });
});

describe('docblocks', () => {
  it.each([
    ['/** @ret<|> */', ['@return']],
    ['/**\n * @property-r<|>\n */', ['@property-read']],
    ['/** @param non-empty-s<|> */', ['non-empty-string']],
    ['/** @return array<int, Siz<|> */', ['Size']],
    ['/** @var int | Siz<|> */', ['Size']],
    ['/** @method static void go(int $a, Siz<|> */', ['Size']],
    ['/** @template TItem */ class A { /** @return TIt<|> */ function f() {} }', ['TItem']],
    ['/**\n * @param int $a\n * @param int $<|>\n */\nfunction f($a, $b) {}', ['$b', '$a']],
    ['/** @var Box $<|> */\n$box = f();', ['$box']],
  ])('in %j', async (code, expected) => {
    expect(await completing(FILES).names(`<?php ${code}`)).toEqual(expected);
  });
});

describe('anywhere', () => {
  it.each([
    '<p>str<|></p><?php ',
    '<?php ?> $a-><|>',
    '<?php $a = new Box(1); // $a-><|>',
    '<?php /* str<|> */',
    '<?php /** Some str<|> */',
    '<?php /** @return int the str<|> */',
    '<?php /** @param int $a, str<|> */',
    '<?php /** Write to me@ret<|> */',
    '<?php echo "str<|>";',
    "<?php $a = 1; echo '$<|>';",
    "<?php echo <<<'X'\nstr<|>\nX;",
    '<?php class Bo<|>',
    '<?php function str<|>',
    '<?php $a = 1; function f($<|>',
    '<?php class A { const B<|> = 1; }',
    '<?php class A { public $<|> }',
    '<?php enum A { case S<|> }',
    '<?php use Work\\Job as B<|>',
    '<?php echo 1<|>',
  ])('offers nothing in %j', async (source) => {
    expect(await completing(FILES).names(source)).toEqual([]);
  });

  it('answers at any offset of cut code, with ranges that end at the cursor', async () => {
    const { result } = completing(FILES);
    const code = php`<?php namespace A; use Work\{Job, Runs};
      /** @template T of Job */ #[\Box(width: 1)]
      final class B extends Job implements Runs { const C = [1, 'a' => \Size::Small];
        /** @param list<T> $all */ public function f(array $all, ?self $b = null): static {
          foreach ($all as $k => $job) { try { echo "{$job->rest()} $all[0]"; } catch (\Error $e) { parent::rest(); } }
          return match (true) { $b instanceof B => new static(fn($x) => \fetch('t', 'asc')), default => $this };
        } } ?> <b>`;
    const offsets = fc.integer({ min: 0, max: code.length });
    const property = fc.asyncProperty(offsets, fc.constantFrom(/^/, /^.*/, /^[^]*/), async (offset, cut) => {
      const { suggestions } = await result(`${code.slice(0, offset)}<|>${code.slice(offset).replace(cut, '')}`);
      const isWrong = ({ name, label, range }) =>
        name.includes('__cursor') || !label || range.end !== offset || range.start > offset;
      expect(suggestions.filter(isWrong)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 250 });
  });
});

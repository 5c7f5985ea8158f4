import { describe, expect, it, vi } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { PhpCompletors } from '../../../features/completion/php/completors.js';
import { php } from '../../support/php.js';
import { tempProject } from '../../support/temp-project.js';
import { completing } from './completing.js';

const FILES = {
  'Zoo.php': php`<?php
    namespace Zoo;
    /** Has stripes. */
    class Zebra { function __construct(string $name, int $age = 0) {} }
    final class ZebraFoal {}
    abstract class ZebraBase {}
    interface ZebraLike {}
    trait ZebraStripes {}
    enum ZebraKind {}
    class ZebraEscaped extends \RuntimeException {}
    #[\Attribute] class ZebraTag { function __construct(public string $colour) {} }
    /** @Annotation */ class ZebraNote {}
    function zebra_count(array $herd): int {}
    const ZEBRA_LEGS = 4;`,
  'Pen.php': php`<?php namespace Zoo\Pen; class Gate {} class Fence {}`,
  'Farm.php': php`<?php namespace Farm\Pen; class Gate {}`,
};
const inApp = (code) => `<?php namespace App;\n${code}`;

describe('name completion', () => {
  it.each([
    ['class Yak {}', 'Yak()'],
    ['class Yak { function __construct() {} }', 'Yak()'],
    ['class Yak { function __CONSTRUCT($a = 1) {} }', 'Yak(${1})${0}'],
    ['class Yak { function __construct($a, private $größe, $c = 1, ...$d) {} }', 'Yak(${1:\\$a}, ${2:\\$größe})${0}'],
    [
      'class Root { function __construct($up) {} } class Base extends Root {} class Yak extends Base {}',
      'Yak(${1:\\$up})${0}',
    ],
    ['trait Made { function __construct($own) {} } class Yak extends Exception { use Made; }', 'Yak(${1:\\$own})${0}'],
    ['class Yak extends ReflectionClass {}', 'Yak(${1:\\$objectOrClass})${0}'],
    ['class Yak extends Missing {}', 'Yak()'],
    ["class Real { function __construct($real) {} } class_alias(Real::class, 'Yak');", 'Yak(${1:\\$real})${0}'],
  ])('gives the same snippet and documentation far down the list: %s', async (code, snippet) => {
    const others = Array.from({ length: 50 }, (_, n) => `namespace App\\N${n}; class Y {}`).join('');
    const { find, names } = completing({ 'Yak.php': `<?php ${code}`, 'others.php': `<?php ${others}` });
    expect((await names(inApp('new Y<|>'))).indexOf('Yak')).toBeGreaterThanOrEqual(50);
    const [first, late] = [await find(inApp('new Yak<|>'), 'Yak'), await find(inApp('new Y<|>'), 'Yak')];
    expect([first.snippet, late.snippet]).toEqual([snippet, snippet]);
    expect(late.documentation).toBe(first.documentation);
    expect(late.documentation).toContain('class');
  });

  it.each([
    ['new Zebra<|>', ['', 'Escaped', 'Foal', 'Note', 'Tag']],
    ['class A extends Zebra<|>', ['', 'Base', 'Escaped', 'Note', 'Tag']],
    ['class A implements \\Countable, Zebra<|>\n{\n}', ['Like']],
    ['interface A extends Zebra<|> {}', ['Like']],
    ['class A {\n use Zebra<|>\n}', ['Stripes']],
    ['try {} catch (Zebra<|>', ['Escaped']],
    ['#[Zebra<|>\nclass A {}', ['Tag']],
    ['class A {\n #[Zebra<|>]\n public $a;\n}', ['Tag']],
    ['$a instanceof Zebra<|>', ['', 'Base', 'Escaped', 'Foal', 'Kind', 'Like', 'Note', 'Tag']],
    ['function f(?ZebraL<|>', ['Like']],
    ['function f(): int|ZebraL<|>\n{\n}', ['Like']],
    ['class A {\n private ZebraL<|>\n\n public function f() {}\n}', ['Like']],
    ['/** @Zebra<|> */', ['Note']],
    ['/** @throws Zebra<|> */', ['Escaped']],
    ['/**\n * @return array{\n *   a: list<ZebraL<|>\n */', ['Like']],
  ])('offers what fits in %j', async (code, suffixes) => {
    expect((await completing(FILES).names(inApp(code), 'class')).sort()).toEqual(
      suffixes.map((suffix) => `Zebra${suffix}`),
    );
  });

  it('gives a class its import, label, documentation and constructor', async () => {
    const zebra = await completing(FILES).find(inApp('new Zeb<|>'), 'Zebra');
    expect(zebra).toMatchObject({
      label: 'Zebra (Zoo)',
      fqn: 'Zoo\\Zebra',
      nameImport: 'Zoo\\Zebra',
      snippet: 'Zebra(${1:\\$name})${0}',
    });
    expect(zebra.documentation).toContain('Has stripes.');
  });

  it.each([
    ['it is imported', inApp('use Zoo\\Zebra; new Zeb<|>'), 'Zebra'],
    ['it has an alias', inApp('use Zoo\\Zebra as StripedHorse; new Stri<|>'), 'StripedHorse'],
    ['it is a neighbour', '<?php namespace Zoo; new Zeb<|>', 'Zebra'],
    ['it is qualified', inApp('new \\Zoo\\Zeb<|>'), 'Zebra'],
    ['an import has its name', inApp('use Other\\zebra; new Zeb<|>'), '\\Zoo\\Zebra'],
    ['a neighbour has its name', inApp('class Zebra {} new Zeb<|>'), '\\Zoo\\Zebra'],
    ['it is a global function', inApp('strle<|>'), 'strlen'],
  ])('imports nothing when %s', async (_, source, name) => {
    expect((await completing(FILES).find(source, name)).nameImport).toBeUndefined();
  });

  it('offers functions and constants in expressions, but no calls in constant ones', async () => {
    const { find, names } = completing(FILES);
    expect(await find(inApp('echo zebra_<|>'), 'zebra_count')).toMatchObject({
      nameImport: 'Zoo\\zebra_count',
      snippet: 'zebra_count(${1:\\$herd})${0}',
    });
    expect(await names(inApp('class A { const B = ZEBRA_<|> }'))).toEqual(['ZEBRA_LEGS']);
  });

  it('walks namespaces, also through an alias', async () => {
    const { names } = completing(FILES);
    expect(await names(inApp('new \\Zoo\\P<|>'))).toEqual(['Pen']);
    expect(await names(inApp('use Zoo\\Pen as Yard; new Yard\\<|>'))).toEqual(['Gate', 'Fence']);
    expect(await names(inApp('use Zoo\\Pen as Yard; new Yar<|>'), 'module')).toEqual(['Yard']);
  });

  it.each([
    ['use Zo<|>', ['Zoo']],
    ['use Zoo\\Pen\\<|>\n\nclass A {}', ['Gate', 'Fence']],
    ['use Zoo\\Pen\\{Gate, F<|>', ['Fence']],
    ['use Fenc<|>', ['Zoo\\Pen\\Fence']],
    ['use function Zoo\\z<|>', ['zebra_count']],
    ['use const Zoo\\Z<|>;', ['ZEBRA_LEGS']],
  ])('completes the import %j', async (code, expected) => {
    const { suggestions } = await completing(FILES).result(inApp(code));
    expect(suggestions.map(({ name }) => name)).toEqual(expected);
    expect(suggestions.filter(({ nameImport, snippet }) => nameImport || snippet)).toEqual([]);
  });

  it('matches humps', async () => {
    expect(await completing(FILES).names(inApp('new ZeFo<|>'))).toEqual(['ZebraFoal']);
  });

  it.each([900, 2500])('ranks %i matches before it cuts them', async (count) => {
    const many = Array.from({ length: count }, (_, n) => `class ReqA${n} {}`).join('\n');
    const { result } = completing(
      {
        'composer.json': {},
        'vendor/acme/lib/all.php': `<?php namespace Acme; ${many} class ReqZImported {} class Req {}`,
        'src/a.php': php`<?php namespace App\Mail; class ReqZProject {} /** @deprecated */ class ReqOld {}`,
        'src/b.php': php`<?php namespace App\Http; class ReqZNeighbour {}`,
      },
      { limit: 5, settings: { phpVersion: '8.2' } },
    );
    const { suggestions, isIncomplete } = await result(
      php`<?php namespace App\Http; use Acme\ReqZImported; new Req<|>`,
    );
    expect(suggestions.map(({ name }) => name)).toEqual([
      'Req',
      'ReqZImported',
      'ReqZNeighbour',
      'ReqZProject',
      'ReqA0',
    ]);
    expect(isIncomplete).toBe(true);
  });

  it('prefers a name in the case that was typed, and keeps a deprecated import', async () => {
    const { names } = completing(
      { 'a.php': '<?php namespace Lib; class Strlen {} class Old {} /** @deprecated */ class Older {}' },
      { limit: 1 },
    );
    expect(await names(inApp('strle<|>'))).toEqual(['strlen']);
    expect(await names(inApp('use Lib\\Older; new Ol<|>'))).toEqual(['Older']);
  });

  it("finds a namespace's classes by their files until the index is built", async () => {
    const { project } = tempProject({
      'composer.json': { autoload: { 'psr-4': { 'App\\': 'src/' } } },
      'src/Cart.php': '<?php namespace App; class Cart {}',
    });
    vi.spyOn(project, 'catchUp').mockResolvedValue();
    const complete = async (byFileName) => {
      const names = { limit: 9, ranksByProximity: true, isEnabled: (source) => source === 'scf_class' && byFileName };
      const completors = new PhpCompletors(new Analyser(project), undefined, { snippets: false, names });
      const source = inApp('new Car');
      const { suggestions, isIncomplete } = await completors
        .completor('expression_name_search')
        .complete({ source, offset: source.length, path: '' });
      return [suggestions.map(({ name }) => name), isIncomplete];
    };
    expect(await complete(true)).toEqual([['Cart'], true]);
    expect(await complete(false)).toEqual([[], true]);
  });

  it('is complete when nothing was cut', async () => {
    expect((await completing(FILES).result(inApp('new Gat<|>'))).isIncomplete).toBe(false);
  });
});

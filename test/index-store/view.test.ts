import { readFileSync, statSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isCurrent, readStamped, stampOf } from '../../index-store/files/stamp.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import { parse } from '../../php/syntax/parser.js';
import { bytesOfBuffer, toBytes } from '../../php/text/bytes.js';
import { php } from '../support/php.js';
import { tempProject } from '../support/temp-project.js';

const fqns = (entries) => [...entries].map((entry) => entry.fqn ?? entry.name).sort();
const methodsOf = (view, fqn) => view.findClass(fqn)?.methods.map((method) => method.name);
const PSR4 = { autoload: { 'psr-4': { 'Shop\\': 'src/' }, files: ['helpers.php'] } };

async function indexed(files, settings?) {
  const temp = tempProject(files, settings);
  await temp.project.refresh();
  return temp;
}

describe('lookups', () => {
  it('gives back from the index exactly what the file declares', async () => {
    const { open, path } = await indexed({
      'my app/#1/é.php': Buffer.concat([
        Buffer.from(php`<?php namespace Café; use A\B as C; use function A\f; use const A\K;
          /** 😀 ${'long '.repeat(400)} */ #[C] abstract class É extends C { const X = "\0"; public ?int $p = 1;
          function m(C &...$c): static {} } function g() {} const L = 1; namespace Other; /** `),
        Buffer.from([0xe9, 0xff, 0]),
        Buffer.from(' */ enum E: int { case A = 1; }'),
      ]),
    });
    const file = path('my app/#1/é.php');

    expect(open().viewWithoutBuiltins().declarationsIn(file)).toEqual(
      collectDeclarations(parse(bytesOfBuffer(readFileSync(file))), file),
    );
    expect(open().viewWithoutBuiltins().findClass(toBytes('Café\\É'))?.path).toBe(file);
    expect(open().viewWithoutBuiltins().findClass(toBytes('Café\\é'))).toBeUndefined();
  });

  it('finds everything in a project with no Composer and no Git', async () => {
    const { project } = await indexed({
      'inc/misc.inc': `<?php class Shop_Cart {} class Shop_Item {} if (true) { function total() {} }
        define('RATE', 2); const rate = 3; class_alias('Shop_Cart', 'Basket');`,
    });
    const view = project.viewWithoutBuiltins();

    expect(view.findClass('SHOP_CART')?.name).toBe('Shop_Cart');
    expect(view.findClass('Shop_Item')?.name).toBe('Shop_Item');
    expect(view.findClass('Basket')?.aliasOf).toBe('Shop_Cart');
    expect(view.findFunction('Total')?.name).toBe('total');
    expect(['RATE', 'rate', 'Rate'].map((name) => view.findConstant(name)?.value)).toEqual(['2', '3', undefined]);
  });

  it('tells apart names that are too long for a key', async () => {
    const long = 'é'.repeat(1500);
    const { project } = await indexed({ 'a.php': `<?php class ${long}A {} class ${long}B extends ${long}A {}` });
    const view = project.viewWithoutBuiltins();

    expect(view.findClass(toBytes(`${long}B`))?.parent).toBe(toBytes(`${long}A`));
    expect(fqns(view.namesByShortPrefix('class', toBytes(`${long}b`)))).toEqual([toBytes(`${long}B`)]);
    expect(view.directSubtypes(toBytes(`${long}B`))).toEqual([]);
  });

  it("answers by Composer's paths before there is an index", () => {
    const { project } = tempProject({
      'composer.json': PSR4,
      'src/Cart.php': php`<?php namespace Shop; class Cart {}`,
      'helpers.php': '<?php function money() {} const CENTS = 100;',
    });
    const view = project.viewWithoutBuiltins();

    expect(view.isComplete).toBe(false);
    expect(view.findClass('Shop\\Cart')?.name).toBe('Shop\\Cart');
    expect(view.findFunction('money')?.name).toBe('money');
    expect(view.findConstant('CENTS')?.value).toBe('100');
  });

  it("prefers the twin in the asker's own package, and keeps one when the other goes", async () => {
    const kernel = '<?php namespace App; class Kernel {}';
    const { project, path, write } = await indexed({ 'api/src/Kernel.php': kernel, 'web/src/Kernel.php': kernel });
    const from = (name) => project.viewWithoutBuiltins().findClass('App\\Kernel', path(name))?.path;

    expect(from('web/public/index.php')).toBe(path('web/src/Kernel.php'));
    expect(from('api/public/index.php')).toBe(path('api/src/Kernel.php'));
    write({ 'api/src/Kernel.php': null });
    expect(from('api/public/index.php')).toBe(path('web/src/Kernel.php'));
    await project.refresh();
    expect(from('api/public/index.php')).toBe(path('web/src/Kernel.php'));
  });

  it('settles a tie between twins as Composer would', async () => {
    const cart = '<?php namespace Shop; class Cart {}';
    const { project, path } = await indexed({ 'composer.json': PSR4, 'backup/Cart.php': cart, 'src/Cart.php': cart });

    expect(project.viewWithoutBuiltins().findClass('Shop\\Cart', path('index.php'))?.path).toBe(path('src/Cart.php'));
  });
});

describe('freshness without a refresh', () => {
  it('keeps the same objects while a file is unchanged', async () => {
    const { project, path, write } = await indexed({ 'a.php': '<?php class A {}' });
    const [declaration, tree] = [
      project.viewWithoutBuiltins().findClass('A'),
      project.viewWithoutBuiltins().parsedFile(path('a.php')),
    ];

    write({ 'b.php': '<?php class B {}' });
    await project.refresh();

    expect(declaration).toBeDefined();
    expect(project.viewWithoutBuiltins().findClass('A')).toBe(declaration);
    expect(project.viewWithoutBuiltins().parsedFile(path('a.php'))).toBe(tree);
  });

  it('sees each of many quick edits of one size, under an older time', async () => {
    const { project, path, write } = await indexed({ 'a.php': '<?php class A { function m0() {} }' });

    for (let edit = 1; edit < 10; edit++) {
      write({ 'a.php': `<?php class A { function m${edit}() {} }` });
      utimesSync(path('a.php'), 1000, 1000);
      expect(methodsOf(project.viewWithoutBuiltins(), 'A')).toEqual([`m${edit}`]);
    }
  });

  it('notices an edit within one tick of the clock, which leaves the times as they were', () => {
    const { path, write } = tempProject({ 'a.php': 'one' });
    const stats = Object.assign(statSync(path('a.php')), { ctimeMs: Math.floor(Date.now() / 1000) * 1000 });
    const { stamp } = readStamped(path('a.php'), stats);

    expect(isCurrent(stamp, path('a.php'), stats)).toBe(true);
    write({ 'a.php': 'two' });
    expect(isCurrent(stampOf(stats), path('a.php'), stats)).toBe(true);
    expect(isCurrent(stamp, path('a.php'), stats)).toBe(false);
  });

  it('follows a class that is moved twice in a row', async () => {
    const { project, write } = await indexed({
      'composer.json': PSR4,
      'src/A.php': '<?php namespace Shop; class A {}',
    });
    const known = () => ['A', 'B', 'C'].filter((name) => project.viewWithoutBuiltins().findClass(`Shop\\${name}`));

    write({ 'src/A.php': null, 'src/B.php': '<?php namespace Shop; class B {}' });
    expect(known()).toEqual(['B']);
    write({ 'src/B.php': null, 'src/C.php': '<?php namespace Shop; class C {}' });
    expect(known()).toEqual(['C']);
  });

  it('sees a new PSR-4 prefix and a new package', async () => {
    const { project, write } = await indexed({ 'composer.json': PSR4 });
    expect(project.viewWithoutBuiltins().findClass('Lib\\Tool')).toBeUndefined();

    write({
      'composer.json': { autoload: { 'psr-4': { 'Lib\\': 'lib' } } },
      'lib/Tool.php': '<?php namespace Lib; class Tool {}',
      'vendor/composer/installed.json': { packages: [{ name: 'acme/x', autoload: { 'psr-4': { 'X\\': '' } } }] },
      'vendor/acme/x/Y.php': '<?php namespace X; class Y {}',
    });

    expect(project.viewWithoutBuiltins().findClass('Lib\\Tool')).toBeDefined();
    expect(project.viewWithoutBuiltins().findClass('X\\Y')).toBeDefined();
  });
});

describe('buffers', () => {
  it('hide their file, until they are closed', async () => {
    const { project, buffer, path } = await indexed({ 'a.php': '<?php namespace Old; class A {}' });
    const view = project.viewWithoutBuiltins([buffer('a.php', php`<?php namespace Fresh; class B extends \Base {}`)]);

    expect(view.findClass('Old\\A')).toBeUndefined();
    expect(fqns(view.namesByShortPrefix('class', ''))).toEqual(['Fresh\\B']);
    expect(fqns(view.directSubtypes('Base'))).toEqual(['Fresh\\B']);
    expect([...view.childNamespaces('')]).toEqual(['Fresh']);
    expect(view.filesUsing({ kind: 'class', name: 'Base' })).toEqual([path('a.php')]);
    expect(project.viewWithoutBuiltins().directSubtypes('Base')).toEqual([]);
    expect(project.viewWithoutBuiltins().findClass('Old\\A')).toBeDefined();
  });

  it('hide declarations of the same name when they have no path', async () => {
    const { project, buffer, path } = await indexed({ 'a.php': '<?php class A extends Base { function saved() {} }' });
    const view = project.viewWithoutBuiltins([buffer('', '<?php class A { function typed() {} }')]);

    expect(view.findClass('A', path('a.php'))?.methods[0].name).toBe('typed');
    expect([...view.namesByShortPrefix('class', 'a')].map((entry) => entry.path)).toEqual(['']);
    expect(view.directSubtypes('Base')).toEqual([]);
  });

  it('hide their file when opened through a link', async () => {
    const { project, buffer } = await indexed({
      'packages/x/A.php': '<?php class A {}',
      'vendor/x': { link: '../packages/x' },
    });

    expect(
      fqns(project.viewWithoutBuiltins([buffer('vendor/x/A.php', '<?php class B {}')]).namesByShortPrefix('class', '')),
    ).toEqual(['B']);
  });

  it('are parsed once for the same text', () => {
    const { buffer } = tempProject();
    const first = buffer('a.php', '<?php class A {}');

    expect(buffer('a.php', '<?php class A {}')).toBe(first);
    expect(buffer('b.php', '<?php class A {}').declarations.classes[0].path).toMatch(/b\.php$/);
  });
});

describe('searches', () => {
  const files = {
    'a.php': php`<?php namespace Shop\Sale; /** @deprecated */ abstract class Cart {} interface Carrier {} class Car😀 {}`,
    'b.php': php`<?php namespace Shop\Sale2\Deep; #[\Attribute] final class Item {} function cart() {}`,
    'c.php': php`<?php namespace Shop; class Sale extends Sale\Cart {} $x = new class implements Sale\Carrier {};`,
    'd.php': php`<?php namespace Shopping\Bag; const SIZE = 1;`,
  };

  it('lists names by prefix, ignoring case, with what ranking needs', async () => {
    const view = (await indexed(files)).project.viewWithoutBuiltins();

    expect([...view.namesByShortPrefix('class', 'CAR')]).toMatchObject([
      { fqn: 'Shop\\Sale\\Carrier', classKind: 'interface', isDeprecated: false },
      { fqn: 'Shop\\Sale\\Cart', classKind: 'class', isAbstract: true, isDeprecated: true },
      { fqn: toBytes('Shop\\Sale\\Car😀') },
    ]);
    expect([...view.namesByFullPrefix('class', 'shop\\sale2')]).toMatchObject([{ isAttribute: true, isFinal: true }]);
    expect(fqns(view.namesByShortPrefix('function', 'car'))).toEqual(['Shop\\Sale2\\Deep\\cart']);
    expect(fqns(view.namesByShortPrefix('class', 'class'))).toEqual([]);
  });

  it('lists child namespaces', async () => {
    const view = (await indexed(files)).project.viewWithoutBuiltins();

    expect([...view.childNamespaces('')].sort()).toEqual(['Shop', 'Shopping']);
    expect([...view.childNamespaces('shop')].sort()).toEqual(['Sale', 'Sale2']);
    expect([...view.childNamespaces('Shop\\Sale')]).toEqual([]);
  });

  it('lists direct subtypes, anonymous ones too', async () => {
    const view = (await indexed(files)).project.viewWithoutBuiltins();

    expect(fqns(view.directSubtypes('shop\\sale\\cart'))).toEqual(['Shop\\Sale']);
    expect(fqns(view.directSubtypes('Shop\\Sale\\Carrier'))).toEqual([expect.stringMatching(/^class@anonymous/)]);
  });

  it('finds the files that use a name, in code, docblocks and strings', async () => {
    const { project, names } = await indexed({
      'alias.php': php`<?php use Shop\Cart as Basket; new Basket();`,
      'doc.php': php`<?php namespace Shop; /** @var list<CART> $c */`,
      'string.php': php`<?php $class = 'Shop\\Cart'; call([$o, 'addItem']);`,
      'other.php': php`<?php new Sale\Cart(); call('A::addItem'); array_map('total', []);`,
    });
    const using = (kind, name) => names(project.viewWithoutBuiltins().filesUsing({ kind, name }));

    expect(using('class', 'Shop\\Cart')).toEqual(['alias.php', 'doc.php', 'string.php']);
    expect(using('member', 'additem')).toEqual(['other.php', 'string.php']);
    expect(using('function', 'total')).toEqual(['other.php']);
  });

  it('keeps no leftovers and no doubles', async () => {
    const { project, write, names } = await indexed({ 'a.php': '<?php class A extends B {} $x->gone(); $x->kept();' });

    write({ 'a.php': '<?php class A {} $x->kept(); // edited' });
    await project.refresh();
    const view = project.viewWithoutBuiltins();

    expect(view.filesUsing({ kind: 'member', name: 'gone' })).toEqual([]);
    expect(names(view.filesUsing({ kind: 'member', name: 'kept' }))).toEqual(['a.php']);
    expect(fqns(view.namesByShortPrefix('class', ''))).toEqual(['A']);
  });
});

import { describe, expect, it } from 'vitest';
import { php } from '../support/php.js';
import { tempProject } from '../support/temp-project.js';

const POLYFILL = php`<?php
  if (!function_exists('str_contains')) { function str_contains($haystack, $needle) {} }
  if (PHP_VERSION_ID < 80000) { class ValueError extends Error {} }`;

async function indexed(files, settingsOf = () => ({})) {
  const temp = tempProject(files);
  const project = temp.open(settingsOf(temp.path));
  await project.refresh();
  return { ...temp, project };
}

const places = (entries, name) => [...entries].filter((one) => (one.fqn ?? one.name) === name).map(({ path }) => path);

describe('built-ins in a project', () => {
  it('lets a built-in hide its polyfill, in lookups and in searches', async () => {
    const view = (await indexed({ 'polyfill.php': POLYFILL })).project.view();

    expect(view.findFunction('str_contains').extension).toBe('standard');
    expect(places(view.namesByShortPrefix('function', 'STR_con'), 'str_contains')).toEqual(['']);
    expect(places(view.directSubtypes('error'), 'ValueError')).toEqual(['']);
  });

  it("finds the polyfill while Composer's PHP lacks the built-in", async () => {
    const { project, path, write } = await indexed({
      'polyfill.php': POLYFILL,
      'composer.json': { require: { php: '^7.2 || ^8.0' } },
    });

    expect(project.view().findFunction('str_contains').path).toBe(path('polyfill.php'));
    expect(places(project.view().namesByFullPrefix('class', 'Value'), 'ValueError')).toEqual([path('polyfill.php')]);
    expect(project.view().findClass('WeakMap')).toBeUndefined();
    write({ 'composer.json': { require: { php: '^8.1' } } });
    expect(project.view().findFunction('str_contains').extension).toBe('standard');
  });

  it("prefers the request's own buffer, but not another open one", async () => {
    const { project, buffer, path } = await indexed({});
    const [polyfill, other] = [buffer('polyfill.php', POLYFILL), buffer('other.php', '<?php')];

    expect(project.view([polyfill, other]).findClass('ValueError').path).toBe(path('polyfill.php'));
    expect(places(project.view([polyfill]).namesByShortPrefix('class', 'v'), 'ValueError')).toEqual([
      path('polyfill.php'),
    ]);
    expect(project.view([other, polyfill]).findClass('ValueError').extension).toBe('Core');
  });

  it.each(['7.4', '8.2'])("prefers the user's stub to the built-in and the polyfill on PHP %s", async (phpVersion) => {
    const { project, path } = await indexed(
      { 'src/polyfill.php': POLYFILL, 'stubs/core.php': '<?php function str_contains() {}' },
      (at) => ({ phpVersion, stubPaths: [at('stubs')] }),
    );

    expect(project.view().findFunction('str_contains', path('src/a.php')).path).toBe(path('stubs/core.php'));
  });

  it("lists built-in names, namespaces and subtypes beside the project's", async () => {
    const { project } = await indexed({
      'a.php': php`<?php namespace Random\Dice; class Six implements \Random\Engine {}`,
    });
    const view = project.view();

    expect([...view.namesByShortPrefix('class', 'overrid')]).toMatchObject([{ fqn: 'Override', isAttribute: true }]);
    expect([...view.namesByFullPrefix('function', 'utf8_e')]).toMatchObject([{ isDeprecated: true }]);
    expect([...view.namesByShortPrefix('constant', 'php_eo')]).toMatchObject([{ fqn: 'PHP_EOL' }]);
    expect([...view.childNamespaces('random')]).toEqual(['Dice', 'Engine']);
    expect([...view.childNamespaces('')].filter((name) => name === 'Random')).toHaveLength(1);
    expect(view.directSubtypes('Random\\Engine').map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Random\\Dice\\Six', 'Random\\Engine\\Mt19937']),
    );
  });

  it('adds the members of an additive stub to project and built-in classes, as a trait in that file', async () => {
    const { project, path, write } = await indexed(
      {
        'src/Cart.php': '<?php class Cart { function add() {} }',
        'extra.php': '<?php class Cart { function total() {} } class ArrayObject { function first() {} }',
      },
      (at) => ({ additiveStubs: [at('extra.php')] }),
    );
    const find = (name) => project.view().findClass(name, path('extra.php'));
    const added = (name) => find(name).traits.flatMap((trait) => find(trait).methods.map((method) => method.name));

    expect(find('Cart').path).toBe(path('src/Cart.php'));
    expect([added('Cart'), added('ArrayObject')]).toEqual([['total'], ['first']]);
    expect(find(find('Cart').traits[0]).path).toBe(path('extra.php'));
    expect(project.view().directSubtypes(find('Cart').traits[0])).toEqual([find('Cart')]);
    expect(find('ArrayObject')).toBe(find('ArrayObject'));
    write({ 'extra.php': '<?php class Cart { function count() {} }' });
    expect([added('Cart'), added('ArrayObject')]).toEqual([['count'], []]);
  });
});

import { describe, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { sharedSite } from '../../support/sites.js';

const POND = 'web/modules/custom/pond';
const MODULE = `${POND}/pond.module`;

describe('Drupal', () => {
  const site = sharedSite({
    'composer.json': '{"require": {"drupal/core-recommended": "^11"}}',
    'web/core/lib/Drupal.php': '<?php class Drupal { static function service($id) {} }',
    'web/core/lib/Handler.php': php`<?php namespace Drupal\Core\Extension;
      interface ModuleHandlerInterface { function invokeAll($hook); function alter($type, &$data); }`,
    'web/core/core.api.php': php`<?php
      function hook_cron() {}
      function hook_form_alter() {}
      function hook_form_FORM_ID_alter() {}`,
    [`${POND}/pond.info.yml`]: 'name: Pond\ntype: module\n',
    [`${POND}/pond.services.yml`]: String.raw`services:
  pond.gauge:
    class: Drupal\pond\Gauge
  pond.meter: '@pond.gauge'
`,
    [MODULE]: php`<?php
      use Drupal\pond\Gauge;
      function pond_depth(): int { return (new Gauge())->read(); }`,
    [`${POND}/pond.install`]: '<?php function pond_install() { pond_depth(); pond_dpeth(); }',
    [`${POND}/src/Gauge.php`]: php`<?php
      namespace Drupal\pond;
      class Gauge { function read(): int { return pond_depth(); } }`,
    [`${POND}/modules/reed/pond_reed.info.yml`]: 'name: Reed\ntype: module\n',
  });
  const diff = async (...args) => (await site.run([...args, '--dry-run', '--diff'])).stdout;

  it('checks and renames in its kinds of file', async () => {
    const reports = await site.json(['check', '--severity=warning', POND]);
    expect(reports.map(({ message }) => message)).toEqual([
      'Function "pond_dpeth" not found. Did you mean "pond_depth"?',
    ]);
    expect(await diff('rename', 'pond_depth', 'pond_level')).toContain('pond_install() { pond_level();');
  });

  it.each([
    [`${POND}/src/Form/Fill.php`, String.raw`Drupal\pond\Form\Fill`],
    [`${POND}/tests/src/Unit/Fill.php`, String.raw`Drupal\Tests\pond\Unit\Fill`],
    [`${POND}/modules/reed/src/Fill.php`, String.raw`Drupal\pond_reed\Fill`],
  ])('expects in %s the class %s', async (file, name) => {
    expect(await site.reports(file, '<?php class Fill {}')).toEqual([`By its path, this class should be "${name}"`]);
  });

  it("creates a class in a module's folder, also in one that has just appeared", async () => {
    await site.run(['class:new', String.raw`Drupal\pond_reed\Stem`]);
    expect(site.read(`${POND}/modules/reed/src/Stem.php`)).toContain(String.raw`namespace Drupal\pond_reed;`);
    site.write({ 'web/themes/lily/lily.info.yml': 'type: theme\n' });
    await site.run(['class:new', String.raw`Drupal\lily\Leaf`]);
    expect(site.read('web/themes/lily/src/Leaf.php')).toContain('class Leaf');
  });

  it('moves a class to another module', async () => {
    const moved = await diff('class:move', String.raw`Drupal\pond\Gauge`, String.raw`Drupal\pond_reed\Gauge`);
    expect(moved).toContain(String.raw`+    class: Drupal\pond_reed\Gauge`);
    expect(moved).toContain('modules/reed/src/Gauge.php');
    expect(moved).toContain(String.raw`use Drupal\pond_reed\Gauge;`);
  });

  it.each([
    ['function pond_cr<|>on() {}', 'hook_cron() {}'],
    ['function pond_form_user_<|>login_alter() {}', 'hook_form_FORM_ID_alter() {}'],
    ['/**\n * Implements hook_cr<|>on().\n */', 'hook_cron() {}'],
    [String.raw`class A { #[Drupal\Core\Hook\Attribute\Hook('cr<|>on')] function a() {} }`, 'hook_cron() {}'],
    [
      String.raw`fn (Drupal\Core\Extension\ModuleHandlerInterface $m) => $m->alter('fo<|>rm', $m);`,
      'hook_form_alter() {}',
    ],
  ])('jumps from %j to its hook', async (code, line) => {
    expect(await site.jump(MODULE, `<?php\n${code}`)).toEqual([`web/core/core.api.php: ${line}`]);
  });

  it('knows the services of modules', async () => {
    expect(await site.completed(MODULE, `<?php Drupal::service('pond.<|>');`)).toEqual(['pond.gauge', 'pond.meter']);
    expect(await site.type(MODULE, `<?php [|Drupal::service('pond.meter')|];`)).toBe(String.raw`Drupal\pond\Gauge`);
    expect(await site.jump(MODULE, `<?php Drupal::service('pond.<|>gauge');`)).toEqual([
      expect.stringContaining('src/Gauge.php: Gauge'),
    ]);
    const config = "services:\n  pond.pump:\n    arguments: ['@pond.g<|>']\n";
    expect(await site.completed(`${POND}/pond.services.yml`, config)).toEqual(['pond.gauge']);
  });

  it('completes the names of hooks', async () => {
    const source = String.raw`<?php fn (Drupal\Core\Extension\ModuleHandlerInterface $m) => $m->invokeAll('cr<|>');`;
    expect(await site.completed(MODULE, source)).toEqual(['cron']);
  });
});

import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lacks } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const TRUSTED = { env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } };

describe('setting up', () => {
  it("loads a config file of Phpactor's, and lists what has no effect", async () => {
    const box = sandbox({
      '.phpactor.yml': `
php.version: 8.1
core.min_memory_limit: 1610612736
language_server.diagnostic_outsource: false
language_server_phpstan.enabled: true
language_server_phpstan.level: "7"
language_server_phpstan.bin: "%project_root%/tools/phpstan"
language_server_psalm.config: ""
language_server_php_cs_fixer.env: { XDEBUG_MODE: "off", PHP_CS_FIXER_IGNORE_ENV: true }
symfony.enabled: true
behat.enabled: true
code_transform.class_new.variants: { test: phpunit_test }
indexer.exclude_patterns:
  - /var/cache/**/*
navigator.destinations:
  source: src/<kernel>.php
navigator.autocreate: []
`,
    });
    const { status, stdout, stderr } = await box.run(['status'], TRUSTED);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout.match(/\S+(?= has no effect)/g).sort()).toEqual([
      'behat.enabled',
      'core.min_memory_limit',
      'language_server.diagnostic_outsource',
    ]);
  });

  it('initializes the config with a schema, and records what is answered about tools', async () => {
    const box = sandbox({
      '.phpactor.json': '{"php.version": "8.2"}',
      'vendor/bin/phpstan': '',
      'vendor/bin/phpcs': '',
    });
    await box.run(['config:initialize']);
    await box.run(['config:auto'], { ...TRUSTED, input: 'yes\nno\n' });

    const { $schema, ...settings } = JSON.parse(box.read('.phpactor.json'));
    expect(settings).toEqual({
      'php.version': '8.2',
      'language_server_phpstan.enabled': true,
      'php_code_sniffer.enabled': false,
    });
    expect(JSON.parse(box.read($schema)).properties['composer.enable']).toMatchObject({
      type: 'boolean',
      default: true,
    });
    expect((await box.run(['config:auto'], TRUSTED)).stdout).toContain('nothing to decide');
  });

  it('drops the records of files that have gone', async () => {
    const box = sandbox({ 'a.php': '<?php class A {}', 'b.php': '<?php class B {}' });
    await box.run(['index:build', '--no-daemon']);
    box.write({ 'a.php': null });

    expect((await box.run(['index:optimise', '--dry-run'])).stdout).toBe(
      `${box.path('a.php')}\nWould drop the records of 1 files\n`,
    );
    expect((await box.run(['index:optimise'])).stdout).toBe('Dropped the records of 1 files\n');
  });

  it.skipIf(lacks('bash'))('completes commands and options in Bash', async () => {
    const { stdout: script } = await sandbox().run(['completion', 'bash']);
    const completed = (line) =>
      execFileSync(
        'bash',
        [
          '-c',
          `${script}\nCOMP_WORDBREAKS=': ' COMP_LINE=$1 COMP_POINT=\${#1}; _phpactor; echo "\${COMPREPLY[*]}"`,
          '-',
          line,
        ],
        { encoding: 'utf8' },
      ).trim();

    expect(
      ['phpactor und', 'phpactor -q class:mo', 'phpactor class:move a --rel', 'phpactor class:move sr'].map(completed),
    ).toEqual(['undo', 'move', '--related', '']);
  });
});

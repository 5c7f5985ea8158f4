import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isRunning } from '../../../daemon/process/file-lock.cjs';
import { having, lspEditor, withEdits } from '../../support/lsp.js';
import { lacks } from '../../support/php.js';
import { eventually } from '../../support/wire-client.js';

const TRUSTED = { PHPACTOR_UNCONDITIONAL_TRUST: '1' };
const NAME = "my app/a; touch $(pwd)'x.php";

/** A script in place of a tool that cannot be installed here. It notes its arguments, and prints that tool's format. */
async function withStandIn(tool, script, settings, env = TRUSTED) {
  const prelude = `#!${process.execPath}\nconst fs = require('fs'), args = process.argv.slice(2), path = args.at(-1);
    fs.writeFileSync('arguments.json', JSON.stringify(args));\n`;
  const editor = await lspEditor(
    { [`vendor/bin/${tool}`]: prelude + script, [NAME]: '<?php\n  echo  1;\n' },
    { settings, env },
  );
  chmodSync(editor.box.path(`vendor/bin/${tool}`), 0o755);
  editor.open(NAME);
  return editor;
}

describe('other tools', () => {
  it.skipIf(lacks('phpcs'))('reports and formats with the real PHP_CodeSniffer', async () => {
    const settings = {
      'php_code_sniffer.enabled': true,
      'php_code_sniffer.bin': 'phpcs',
      'php_code_sniffer.args': ['--standard=PSR12'],
    };
    const editor = await lspEditor({}, { settings, env: TRUSTED });
    const [untidy, tidy] = ["<?php\n\necho 'é😀', TRUE;\n", "<?php\n\necho 'é😀', true;\n"];
    editor.open(NAME, untidy);

    const [found] = await editor.diagnostics(NAME, having('Generic.PHP.LowerCaseConstant.Found'));
    expect([found.source, editor.covered(NAME, found.range)]).toEqual(['phpcs', 'TRUE']);
    expect(withEdits(untidy, await editor.ask('formatting', NAME, '|'))).toBe(tidy);
    expect(await editor.act(NAME, '|', 'source.fixAll')).toBe(tidy);
    expect(await editor.ask('formatting', NAME, '|')).toEqual([]);
  });

  it.skipIf(lacks('phpcs'))('never takes a complaint of phpcbf for the formatted file', async () => {
    const settings = {
      'php_code_sniffer.enabled': true,
      'php_code_sniffer.bin': 'phpcs',
      'php_code_sniffer.args': ['--standard=Nope'],
    };
    const editor = await lspEditor({ 'a.php': '<?php echo 1;' }, { settings, env: TRUSTED });
    await expect(editor.ask('formatting', 'a.php', '|')).rejects.toThrow('"Nope" coding standard is not installed');
  });

  it("reads PHPStan's report, and passes the path as one argument", async () => {
    const script = `console.log('Note: a warning\\n' + JSON.stringify({ files: { [path]: { messages: [{ message: 'Bad', line: 2, identifier: 'echo.bad' }] } }, errors: [] }));`;
    const editor = await withStandIn('phpstan', script, {
      'language_server_phpstan.enabled': true,
      'language_server_phpstan.level': 5,
    });

    const [found] = await editor.diagnostics(NAME, having('echo.bad'));
    expect(editor.covered(NAME, found.range)).toBe('echo  1;');
    expect(JSON.parse(editor.box.read('arguments.json')).slice(-2)).toEqual(['--level=5', editor.box.path(NAME)]);
  });

  it("reads Psalm's report", async () => {
    const script = `console.log(JSON.stringify([{ severity: 'info', type: 'Odd', message: 'Odd', file_path: path, from: 8, to: 12 }]));`;
    const editor = await withStandIn('psalm', script, { 'language_server_psalm.enabled': true });
    const [found] = await editor.diagnostics(NAME, having('Odd'));
    expect([found.severity, editor.covered(NAME, found.range)]).toEqual([2, 'echo']);
  });

  it("reports and applies PHP-CS-Fixer's diff", async () => {
    const diff = '--- php://stdin\n+++ php://stdin\n@@ -1,2 +1,2 @@\n <?php\n-  echo  1;\n+echo 1;\n';
    const script = `console.log(${JSON.stringify(JSON.stringify({ files: [{ diff, appliedFixers: ['spaces'] }] }))}); process.exitCode = 8;`;
    const editor = await withStandIn('php-cs-fixer', script, { 'language_server_php_cs_fixer.enabled': true });

    expect((await editor.diagnostics(NAME, having('php-cs-fixer')))[0].range.start.line).toBe(1);
    expect(withEdits(editor.text(NAME), await editor.ask('formatting', NAME, '|'))).toBe('<?php\necho 1;\n');
  });

  it('kills one that hangs, and says so', async () => {
    const script = `fs.writeFileSync('pid', String(process.pid)); setInterval(() => {}, 1000);`;
    const editor = await withStandIn('psalm', script, {
      'language_server_psalm.enabled': true,
      'language_server_psalm.timeout': 3,
    });

    await editor.tester.take('window/showMessage', ({ message }) => message.includes('took longer than 3 s'));
    await eventually(() => expect(isRunning(Number(editor.box.read('pid')))).toBe(false));
  });

  it('runs none in a project that is not trusted, and asks', async () => {
    const editor = await withStandIn('phpstan', '', { 'language_server_phpstan.enabled': true }, {});

    expect((await editor.tester.take('window/showMessageRequest')).message).toContain('phpstan would run its code');
    await editor.diagnostics(NAME);
    await editor.tester.shutDown();
    await editor.server.finished;
    expect(existsSync(editor.box.path('arguments.json'))).toBe(false);
  });
});

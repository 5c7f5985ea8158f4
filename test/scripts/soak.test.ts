import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

const hasPhpunit = spawnSync('phpunit', ['--version']).status === 0;

/** Soaks a library of one class, whose only test makes this assertion. */
function soak(assertion: string, ...args: string[]): { status: number | null; stdout: string } {
  const library = mkdtempSync(join(tmpdir(), 'soak-library-'));
  onTestFinished(() => rmSync(library, { recursive: true }));
  const files = {
    'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'Shop\\': 'src/' } } }),
    'phpunit.xml':
      '<phpunit><testsuites><testsuite name="all"><directory>tests</directory></testsuite></testsuites></phpunit>',
    'src/Cart.php': '<?php\nnamespace Shop;\n\nclass Cart\n{\n    public function total(): int { return 5; }\n}\n',
    'tests/CartTest.php': String.raw`<?php
      class CartTest extends PHPUnit\Framework\TestCase {
        public function testSum(): void { $cart = new Shop\Cart(); ${assertion} }
      }`,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(library, path)), { recursive: true });
    writeFileSync(join(library, path), text);
  }
  return spawnSync(process.execPath, [resolve('dist/scripts/soak/main.js'), library, ...args], { encoding: 'utf8' });
}

describe.skipIf(!hasPhpunit)('soak', () => {
  it('passes when the tests still do', () => {
    const { status, stdout } = soak('$this->assertSame(5, $cart->total());', '--count=2', '--kind=rename_method');

    expect(stdout).toMatch(/^rename_method +2 +0 +0$/m);
    expect(status).toBe(0);
  });

  it('reports a break with its command, its diff and the failing test', () => {
    const hashOfNames = `$this->assertSame(md5('to' . 'tal'), md5(implode(get_class_methods($cart))));`;

    const { status, stdout } = soak(hashOfNames, '--count=1', '--kind=rename_method');

    expect(stdout).toMatch(/^broken: .*phpactor refactor rename src\/Cart.php --at \d+ --set name=totalSoaked/m);
    expect(stdout).toContain('+    public function totalSoaked(): int');
    expect(stdout).toContain('CartTest::testSum: failure');
    expect(stdout).toMatch(/^rename_method +0 +0 +1$/m);
    expect(status).toBe(1);
  });
});

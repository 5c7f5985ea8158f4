import { describe, expect, it } from 'vitest';
import { editorOn } from '../support/refactor.js';

async function errorsIn(files) {
  const editor = await editorOn(files);
  const { diagnostics } = (await editor.call('diagnostics', editor.buffer)).parameters.value;
  return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
}

async function definitionIn(files) {
  const editor = await editorOn(files);
  return editor.names([(await editor.call('goto_definition', editor.buffer)).parameters.path])[0];
}

describe('a name that is declared twice', () => {
  const functions = {
    'a/one.php': '<?php function greet($name) {}',
    'b/two.php': '<?php function greet($name, $title) {}',
  };
  const classes = {
    'a/one.php': '<?php class Cache { function __construct($size) {} function get() {} }',
    'b/two.php': '<?php class Cache { function flush() {} }',
  };

  it('is not reported where a use fits either', async () => {
    expect(await errorsIn({ 'b/page.php': '<?php greet("Ann");', ...functions })).toEqual([]);
    expect(await errorsIn({ 'a/page.php': '<?php (new Cache)->flush();', ...classes })).toEqual([]);
    expect(
      await errorsIn({ 'page.php': '<?php if (rand()) { function f($a) {} } else { function f() {} } f();' }),
    ).toEqual([]);
  });

  it('is reported where a use fits neither', async () => {
    expect(await errorsIn({ 'page.php': '<?php greet();', ...functions })).toEqual(['wrong_argument_count']);
    expect(await errorsIn({ 'page.php': '<?php (new Cache(1))->put();', ...classes })).toEqual([
      'worse.missing_member',
    ]);
  });

  it.each([
    ["require __DIR__ . '/../b/two.php';"],
    ["require_once(dirname(__FILE__, 2) . '/b/two.php');"],
    ["include ROOT . 'b/two.php';"],
    ["require 'boot.php';"],
  ])('means the one that is loaded by %s', async (line) => {
    const boot = { 'a/boot.php': "<?php require dirname(__DIR__) . '/b/two.php';" };
    expect(await definitionIn({ 'a/page.php': `<?php ${line} gr<|>eet(1, 2);`, ...functions, ...boot })).toBe(
      'b/two.php',
    );
  });

  it('does not mean an empty placeholder, however near', async () => {
    const files = { ...functions, 'a/one.php': '<?php function greet() {}' };
    expect(await definitionIn({ 'a/page.php': '<?php gr<|>eet(1, 2);', ...files })).toBe('b/two.php');
  });
});

describe('before the first index', () => {
  const complete = async (files, source) => {
    const editor = await editorOn({ 'page.php': source, ...files });
    return (await editor.call('complete', editor.buffer)).parameters.value;
  };

  it.each(['(new Crate)->', 'make_crate()->'])('completion after %s waits for a small project', async (code) => {
    const things = '<?php class Crate { function seal() {} } function make_crate(): Crate {}';
    const { suggestions, issues } = await complete({ 'lib/things.php': things }, `<?php ${code}<|>`);
    expect([suggestions.map(({ name }) => name), issues]).toEqual([['seal'], []]);
  });
});

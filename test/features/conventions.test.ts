import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lspEditor } from '../support/lsp.js';
import { atCursor, php } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const TRUSTED = { env: { PHPACTOR_UNCONDITIONAL_TRUST: '1' } };
const [, EXAMPLE] = /```js\n([^]*?)```/.exec(readFileSync(join(CHECKOUT, 'docs/conventions.md'), 'utf8'));

const MAIN = php`<?php $post = new App\Post; $post->long_title = 'a'; echo $post->long_title, (new App\Row)->long_title;`;
const POST = php`<?php namespace App;
  class Post extends Record { function getLongTitle() {} function setLongTitle($title) {} }`;

function filesWith(extension) {
  return {
    '.phpactor.json': JSON.stringify({ 'extensions.files': ['records.mjs'] }),
    'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'App\\': 'src/' } } }),
    'records.mjs': extension,
    'src/Record.php': php`<?php namespace App; class Record { function __get($name) {} function __set($name, $value) {} }`,
    'src/Post.php': POST,
    'src/Row.php': php`<?php namespace App; class Row { public $long_title; }`,
    'main.php': MAIN,
  };
}

describe("the manual's convention", () => {
  it('leads from a word to its method, and renames the word along with both methods', async () => {
    const box = sandbox(filesWith(EXAMPLE));
    const cursor = { ...atCursor(MAIN.replace('echo $post->long', 'echo $post->lo<|>ng')), path: box.path('main.php') };
    const { path, offset } = (await box.rpc('goto_definition', cursor, TRUSTED)).parameters;
    expect([path, offset]).toEqual([box.path('src/Post.php'), POST.indexOf('getLongTitle')]);

    const refused = await box.run(['rename', 'App\\Post::getLongTitle', 'headline'], TRUSTED);
    expect(refused.stderr).toContain('does not have the form');

    const renamed = await box.run(['rename', 'App\\Post::getLongTitle', 'getHeadline'], TRUSTED);
    expect(renamed.status, renamed.stderr).toBe(0);
    expect(box.read('src/Post.php')).toBe(POST.replaceAll('LongTitle', 'Headline'));
    expect(box.read('main.php')).toBe(MAIN.replaceAll('$post->long_title', '$post->headline'));
  });

  it('highlights the word along with its method', async () => {
    const editor = await lspEditor(filesWith(EXAMPLE), TRUSTED);
    editor.open(
      'src/Post.php',
      POST.replace('function set', 'function show() { echo $this->long_title; } function set'),
    );
    const highlights = await editor.ask('documentHighlight', 'src/Post.php', 'this->lo|ng');
    expect(highlights.map(({ range }) => editor.covered('src/Post.php', range))).toEqual([
      'getLongTitle',
      'long_title',
    ]);
  });
});

it("doubts what an extension's hints say that its framework may lose", async () => {
  const box = sandbox(
    filesWith(`import { doubtHintsTag } from 'phpactord';
    const whyLost = ({ name }) => (name.startsWith('set') ? 'forms call it' : undefined);
    export default { name: 'forms', load: (container) => container.add(doubtHintsTag, () => ({ whyLost })) };`),
  );
  const { status, stderr } = await box.run(['rename', 'App\\Post::setLongTitle', 'retitle'], TRUSTED);
  expect(stderr).toMatch(/src\/Post.php:2: .*\(forms call it\)/);
  expect(status).not.toBe(0);
});

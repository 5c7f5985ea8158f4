import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { TRUSTED } from '../support/doubting-extension.js';
import { COMPOSER, having, lspEditor } from '../support/lsp.js';
import { atCursor, lacks, php } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';
import { runEditor } from './editors/run-editor.js';

const CLASSES = {
  'composer.json': COMPOSER,
  'src/Shop.php': php`<?php namespace App; final class Shop { /** @return list<Item> */ function items() { return []; } }`,
  'src/Item.php': php`<?php namespace App; final class Item { const MOST = 1; function price(): int { return 1; } }`,
};

describe("the manual's example of a language", () => {
  const [, extension] = /```js\n([^]*?)```/.exec(readFileSync(join(CHECKOUT, 'docs/languages.md'), 'utf8'));
  const PAGE = '[[ each $shop->items() as $item ]]\nThe price is [[ $item->price() ]].\n[[ end ]]\n';

  function project(files) {
    const settings = JSON.stringify({ 'extensions.files': ['brackets.mjs'] });
    const box = sandbox({ ...CLASSES, '.phpactor.json': settings, 'brackets.mjs': extension, ...files });
    Object.assign(box.env, TRUSTED);
    return box;
  }

  it('completes, and is checked and renamed in', async () => {
    const box = project({ 'page.brackets': PAGE, 'wrong.brackets': 'A [[ $shop->itms() ]]' });
    const typing = atCursor(PAGE.replace('price()', '<|>'));

    const { suggestions } = (await box.rpc('complete', { ...typing, path: box.path('page.brackets') })).parameters
      .value;
    expect(suggestions.map(({ name }) => name)).toEqual(['price']);

    expect(await box.json(['check', '--severity=error'])).toMatchObject([
      { path: box.path('wrong.brackets'), code: 'worse.missing_member', start: 12, end: 16 },
    ]);

    expect(await box.run(['rename', 'App\\Item::price', 'cost'])).toMatchObject({ status: 0, stderr: '' });
    expect(box.read('page.brackets')).toBe(PAGE.replace('->price', '->cost'));
  });
});

const TEMPLATE = php`
  @use('App\Item')
  @inject('shop', 'App\Shop')
  <p>é {{ Item::MOST }}</p>
  @foreach ($shop->items() as $item)
    <p>é {{ $item->price() }}</p>
  @endforeach`;
const VIEW = 'resources/views/shop.blade.php';

describe('Blade over LSP', () => {
  it('jumps, finds references, renames and reports', async () => {
    const editor = await lspEditor({ ...CLASSES, [VIEW]: TEMPLATE });
    editor.open(VIEW);
    editor.open('src/Item.php');

    expect(editor.places(await editor.ask('definition', VIEW, 'pri|ce'))).toEqual(['src/Item.php:1 price']);
    const uses = await editor.ask('references', 'src/Item.php', 'MO|ST', { context: { includeDeclaration: false } });
    expect(editor.places(uses)).toEqual([`${VIEW}:3 MOST`]);

    editor.apply(await editor.ask('rename', VIEW, 'pri|ce', { newName: 'cost' }));
    expect(editor.text(VIEW)).toBe(TEMPLATE.replace('price', 'cost'));

    editor.open(VIEW, TEMPLATE.replace('MOST', 'LEAST').replace('price', 'cost'));
    const reports = await editor.diagnostics(VIEW, having('worse.missing_member'));
    expect(reports.map(({ range }) => editor.covered(VIEW, range))).toEqual(['LEAST']);
  });
});

describe.each(['vim', 'nvim'])('Blade in %s', (editor) => {
  it.skipIf(lacks(editor)).each(['php', 'blade'])('completes and jumps under the file type %s', async (fileType) => {
    const box = sandbox({ ...CLASSES, [VIEW]: TEMPLATE });
    const out = await runEditor(
      editor,
      box,
      String.raw`
      set hidden
      noautocmd edit ${VIEW}
      set filetype=${fileType}
      Type Go{{ $shop->it\<C-X>\<C-O>() }}\<Esc>
      let g:out.line = getline('.')
      call search('price', 'w')
      PhpactorGotoDefinition
      let g:out.file = expand('%:t')`,
    );

    expect(out).toMatchObject({ line: '{{ $shop->items() }}', file: 'Item.php' });
  });
});

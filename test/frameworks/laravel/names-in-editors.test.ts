import { describe, expect, it } from 'vitest';
import { having, lspEditor } from '../../support/lsp.js';
import { php } from '../../support/php.js';

const PAGE = 'src/page.php';
const FILES = {
  artisan: '',
  'config/shop.php': "<?php return [\n  'currency' => 'EUR',\n];",
  'lang/en/orders.php': "<?php return ['late' => 'Late'];",
  'resources/views/receipt.blade.php': "{{ config('shop.currency') }}",
  [PAGE]: php`
    <?php
    view('receipt', ['é' => config('shop.currency'), 'title' => __('orders.late')]);
    view('reciept');
    view('shop.basket');
  `,
};

describe('Laravel names in an editor', () => {
  it('are links, and have hovers and references', async () => {
    const editor = await lspEditor(FILES);
    editor.open(PAGE);

    const links = await editor.ask('documentLink', PAGE, 'view');
    expect(links.map(({ range, target }) => [editor.covered(PAGE, range), target])).toEqual([
      ['receipt', editor.uri('resources/views/receipt.blade.php')],
      ['shop.currency', `${editor.uri('config/shop.php')}#L2`],
      ['orders.late', `${editor.uri('lang/en/orders.php')}#L1`],
    ]);
    expect((await editor.ask('hover', PAGE, 'orders.|late')).contents.value).toContain('en: `Late`');

    const found = await editor.ask('references', PAGE, 'shop.|currency', { context: { includeDeclaration: false } });
    expect(editor.places(found)).toEqual([
      'resources/views/receipt.blade.php:1 shop.currency',
      `${PAGE}:2 shop.currency`,
    ]);
  });

  it('are corrected or created by quick fixes', async () => {
    const editor = await lspEditor(FILES);
    editor.open(PAGE);
    await editor.diagnostics(PAGE, having('unknown_name'));

    expect(await editor.act(PAGE, 'rec|iept', 'quickfix.correct_name')).not.toContain('reciept');
    expect(await editor.actions(PAGE, "'rec|eipt'", { only: ['quickfix.create_named_file'] })).toEqual([]);
    await editor.act(PAGE, 'shop.|basket', 'quickfix.create_named_file');
    expect(editor.box.read('resources/views/shop/basket.blade.php')).toBe('');
  });
});

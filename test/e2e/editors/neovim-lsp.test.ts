import { expect, it } from 'vitest';
import { COMPOSER } from '../../support/lsp.js';
import { lacks } from '../../support/php.js';
import { CHECKOUT, sandbox } from '../../support/sandbox.js';
import { runEditor } from './run-editor.js';

const CART = '<?php\nnamespace App;\n\nclass Cart\n{\n    public function add(): void {}\n}\n';

it.skipIf(lacks('nvim'))(
  "serves Neovim's own client: diagnostics, a code action, completion and a rename",
  async () => {
    const box = sandbox({
      'composer.json': COMPOSER,
      'src/Cart.php': CART,
      'my app/a.php': "<?php\n\necho 'é😀'; $cart = new Cart();\n",
    });
    box.write({
      'steps.lua': `
      local out = {}
      local function await(what, condition) assert(vim.wait(30000, condition, 10), 'Waited in vain for ' .. what) end
      local id = vim.lsp.start_client({
        cmd = { '${process.execPath}', '${CHECKOUT}bin/phpactor', 'language-server' },
        root_dir = vim.fn.getcwd(),
        init_options = { ['language_server.diagnostic_sleep_time'] = 10 },
      })
      vim.lsp.buf_attach_client(0, id)

      await('diagnostics', function() return #vim.diagnostic.get(0) > 0 end)
      local found = vim.diagnostic.get(0)[1]
      out.diagnostic = { found.code, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) }

      vim.ui.select = function(items, _, choose) choose(items[1]) end
      vim.fn.search('Cart')
      vim.lsp.buf.code_action()
      await('the import', function() return vim.fn.search('^use', 'nw') > 0 and #vim.diagnostic.get(0) == 0 end)

      -- Near the end of a line with wide characters, Neovim 0.10.4 sends a wrong position.
      vim.fn.append('$', "'😀'; $cart->a; // more")
      vim.fn.search([[->a\\zs;]], 'w')
      local replies = vim.lsp.buf_request_sync(0, 'textDocument/completion', vim.lsp.util.make_position_params(), 30000)
      vim.lsp.util.apply_text_edits({ replies[id].result.items[1].textEdit }, vim.fn.bufnr(), 'utf-16')

      vim.fn.search('new \\\\zsCart', 'w')
      vim.lsp.buf.rename('Bag')
      await('the rename', function() return vim.fn.filereadable('src/Bag.php') == 1 end)
      vim.cmd('silent wall')
      vim.lsp.stop_client(id)
      await('the exit', function() return vim.lsp.client_is_stopped(id) end)
      vim.g.out = out`,
    });

    const out = await runEditor(
      'nvim',
      box,
      "let g:phpactorConnectOnOpen = 0 | set hidden | call Open('my app/a.php') | luafile steps.lua",
    );

    expect(out.diagnostic).toEqual(['worse.unresolved_name', 'Cart']);
    expect(box.read('my app/a.php')).toBe(
      "<?php\n\nuse App\\Bag;\n\necho 'é😀'; $cart = new Bag();\n'😀'; $cart->add; // more\n",
    );
    expect(box.read('src/Bag.php')).toBe(CART.replace('Cart', 'Bag'));
  },
);

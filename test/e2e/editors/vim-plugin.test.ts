import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMPOSER } from '../../support/lsp.js';
import { lacks } from '../../support/php.js';
import { CHECKOUT, sandbox } from '../../support/sandbox.js';
import { runEditor } from './run-editor.js';

const vim = String.raw;
const dos = (text) => text.replaceAll('\n', '\r\n');
const ODD = 'my app/a|b #%.php';
const CART =
  '<?php\nnamespace App;\n\nclass Cart\n{\n    private int $size;\n    private int $cost;\n\n    /* é */ public function add(): void {}\n}\n';
const SHOP = "<?php\n\nuse App\\Cart;\n\n$cart = new Cart();\necho 'é😀'; $cart->add();\n";
const project = () =>
  sandbox({
    'composer.json': COMPOSER,
    'src/Cart.php': dos(CART),
    'src/Far/Voucher.php': '<?php\nnamespace App\\Far;\n\nclass Voucher {}\n',
    [ODD]: dos(SHOP),
  });

describe.each(['vim', 'nvim'])('the plugin in %s', (editor) => {
  const test = it.skipIf(lacks(editor));

  test('completes and imports, keeping the cursor, and undoes in one step', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      call Open('${ODD}')
      Type Go'é'; $cart->a\<C-X>\<C-O>(); new Vouch\<C-X>\<C-O>\<C-Y>;\<Esc>
      let g:out.cursor = getline('.')
      write
      let g:out.completed = readfile(expand('%'), 'b')
      Type u
      let g:out.undone = getline(1, '$')
      Type Gonew Voucher;\<Esc>b
      PhpactorImportClass
      let g:out.imported = [line('.'), expand('<cword>'), getline(4)]`,
    );

    expect(out.cursor).toBe("'é'; $cart->add(); new Voucher;");
    expect(out.completed.join('\n')).toBe(
      dos(`${SHOP.replace('Cart;\n', 'Cart;\nuse App\\Far\\Voucher;\n')}${out.cursor}\n`),
    );
    expect(`${out.undone.join('\n')}\n`).toBe(SHOP);
    expect(out.imported).toEqual([8, 'Voucher', 'use App\\Far\\Voucher;']);
  });

  test('jumps, lists references, describes, and reconnects', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      call Open('${ODD}', 'add')
      PhpactorHover
      call system(['${process.execPath}', '${CHECKOUT}bin/phpactor', 'daemon:stop']->map('shellescape(v:val)')->join())
      vertical PhpactorGotoDefinition
      let g:out.jump = [winnr('$'), expand('%'), getline('.')[col('.') - 1 :]]
      PhpactorFindReferences
      let g:out.listed = len(getqflist())
      cfirst
      let g:out.first = [expand('%:t'), getline('.')[col('.') - 1 :]]
      PhpactorStatus
      wincmd P
      let g:out.status = getline(1)`,
    );

    expect(out.messages).toContain('pub add(): void');
    expect(out).toMatchObject({
      jump: [2, 'src/Cart.php', 'add(): void {}'],
      listed: 2,
      first: ['a|b #%.php', 'add();'],
    });
    expect(out.status).toMatch(/^Version/);
  });

  test('renames from the context menu, and keeps unsaved work', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      set hidden
      call Open('src/Cart.php')
      call Open('${ODD}')
      Type Go// Unsaved\<Esc>
      call search('add', 'b')
      Type :PhpactorContextMenu\<CR>r\<C-U>put\<CR>
      let g:out.buffer = [getline('.'), getline('$'), &modified]
      let g:out.other = getbufline('Cart.php', 9)
      Type u
      let g:out.undone = getline(6, '$')`,
    );

    expect(box.read(ODD)).toBe(dos(SHOP.replace('add', 'put')));
    expect(box.read('src/Cart.php')).toBe(dos(CART.replace('add', 'put')));
    expect(out.buffer).toEqual(["echo 'é😀'; $cart->put();", '// Unsaved', 1]);
    expect(out.other).toEqual(['    /* é */ public function put(): void {}']);
    expect(out.undone).toEqual(["echo 'é😀'; $cart->add();", '// Unsaved']);
  });

  test('moves a class, but not over unsaved work', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      call Open('src/Cart.php')
      Type Go// Unsaved\<Esc>:PhpactorMoveFile\<CR>
      write
      Type :PhpactorMoveFile\<CR>\<C-U>src/Sale/Bag.php\<CR>y
      let g:out.open = map(getbufinfo({'buflisted': 1}), {_, info -> fnamemodify(info.name, ':.')})`,
    );

    expect(out.messages).toContain('first write or discard: src/Cart.php');
    expect([out.open, existsSync(box.path('src/Cart.php'))]).toEqual([['src/Sale/Bag.php'], false]);
    expect(box.read('src/Sale/Bag.php')).toMatch(/namespace App\\Sale;[^]*class Bag[^]*Unsaved/);
    expect(box.read(ODD)).toContain('use App\\Sale\\Bag;\r\n');
  });

  test('asks from lists, extracts a selection, edits another file, and creates one', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      set hidden
      call Open('${ODD}', "'é")
      Type vf':PhpactorExtractExpression\<CR>text\<CR>Go$cart->clear();\<Esc>bb:PhpactorContextMenu\<CR>m
      call search('class Cart')
      Type :PhpactorGenerateAccessors\<CR>1 size\<CR>:PhpactorGenerateMutators\<CR>\<Esc>
      wall
      Type :PhpactorClassNew\<CR>interface\<CR>\<C-U>src/Sized.php\<CR>
      let g:out.created = [expand('%'), &modified, phpactor#GetClassFullName()]`,
    );

    expect(box.read(ODD)).toContain("$text = 'é😀';\r\necho $text;");
    expect(box.read('src/Cart.php').match(/(?<=function )\w+/g)).toEqual(['add', 'clear', 'cost', 'size']);
    expect(box.read('src/Cart.php')).not.toMatch(/[^\r]\n|\r\r/);
    expect(out.created).toEqual(['src/Sized.php', 0, 'App\\Sized']);
    expect(box.read('src/Sized.php')).toContain('interface Sized');
  });

  test('runs the remaining commands, and says what it cannot start', async () => {
    const box = project();
    box.write({
      'src/Box.php':
        '<?php\nnamespace App;\n\nclass Box extends Cart\n{\n    public function f()\n    {\n        echo 7;\n    }\n}\n',
    });
    const out = await runEditor(
      editor,
      box,
      vim`
      set hidden
      call Open('src/Box.php', '7')
      PhpactorExtractConstant SEVEN
      PhpactorExtractMethod show
      call search('function f', 'w')
      PhpactorChangeVisibility
      PhpactorTransform add_missing_return_types
      call search('Cart', 'w')
      PhpactorClassExpand
      PhpactorOffsetInfo
      PhpactorImportMissingClasses
      write
      PhpactorCopyClassName
      let g:out.copied = @"
      Type :PhpactorClassInflect\<CR>1\<CR>\<C-U>src/Boxed.php\<CR>:PhpactorCopyFile\<CR>\<C-U>src/Copy.php\<CR>
      PhpactorUndo
      call Open('src/Box.php')
      Type :PhpactorNavigate\<CR>parent\<CR>
      call search('Cart')
      PhpactorGotoImplementations
      let g:out.landed = expand('%')
      Type :PhpactorTrust\<CR>y:PhpactorConfig\<CR>
      let g:PhpactorRootDirectoryStrategy = {-> '/no/such/folder'}
      PhpactorHover`,
    );

    expect(box.read('src/Box.php')).toMatch(
      /extends \\App\\Cart[^]*SEVEN = 7[^]*protected function f\(\): void[^]*function show/,
    );
    expect([
      out.copied,
      out.landed,
      existsSync(box.path('src/Boxed.php')),
      existsSync(box.path('src/Copy.php')),
    ]).toEqual(['App\\Box', 'src/Box.php', true, false]);
    expect(out.messages).toMatch(/trusted[^]*\/no\/such\/folder is not a folder/);
  });
});

it('has help for every command', () => {
  const [plugin, help] = ['plugin/phpactor.vim', 'doc/phpactor.txt'].map((name) =>
    readFileSync(join(CHECKOUT, 'vim', name), 'utf8'),
  );
  expect(help.match(/(?<=\*:)Phpactor\w+/g).sort()).toEqual(plugin.match(/Phpactor\w+(?= call)/g).sort());
});

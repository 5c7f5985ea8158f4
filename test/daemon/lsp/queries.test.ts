import { describe, expect, it } from 'vitest';
import { ABLE_CLIENT, lspEditor, withEdits } from '../../support/lsp.js';
import { php } from '../../support/php.js';

const SHOP = {
  'src/Basket.php':
    '<?php\nnamespace App;\n\ninterface Basket\n{\n    public function add(string $sku, int $count = 1): void;\n}\n',
  'src/my app/#1/é.php': '\ufeff<?php /* 😀 */ namespace App\\Far; class Voucher {}',
  'src/Cart.php': php`
    <?php
    namespace App;

    use Countable;
    use Stringable;

    class Cart implements Basket
    {
        public const LIMIT = 9;

        public function __construct(private array $lines = []) {}

        /**
         * Puts things in.
         */
        public function add(string $sku, int $count = 1): void
        {
            $this->lines[$sku] = $this->capped($count);
        }

        private function capped(int $n): int
        {
            $n = min($n, self::LIMIT);
            return $n;
        }
    }
  `,
  'shop.php':
    "<?php\nfunction buy(App\\Cart $cart) {\n    $s = 'é😀'; $cart->add('a', 2);\n    $v = new App\\Far\\Voucher;\n}\n",
};

describe.each(['utf-16', 'utf-8', 'utf-32'])('with positions in %s', (encoding) => {
  it('follows edits, and answers about what comes after wide characters', async () => {
    const editor = await lspEditor(SHOP, {
      capabilities: { ...ABLE_CLIENT, general: { positionEncodings: [encoding] } },
    });
    editor.open('shop.php');
    const at = editor.at('shop.php', '->a|dd');
    expect(at.position.character).toBe({ 'utf-16': 24, 'utf-8': 27, 'utf-32': 23 }[encoding]);

    expect(editor.places(await editor.ask('definition', 'shop.php', '->a|dd'))).toEqual(['src/Cart.php:16 add']);
    const hover = await editor.ask('hover', 'shop.php', '->a|dd');
    expect(hover.contents.value).toContain('Puts things in');
    expect(editor.covered('shop.php', hover.range)).toBe('add');
    // The file's byte order mark is not counted.
    expect(await editor.ask('definition', 'shop.php', 'Vou|cher')).toMatchObject({
      uri: editor.uri('src/my app/#1/é.php'),
      range: { start: { character: { 'utf-16': 40, 'utf-8': 42, 'utf-32': 39 }[encoding] } },
    });

    editor.tester.change(editor.uri('shop.php'), 'nope', editor.at('shop.php', 'add').range);
    expect(await editor.tester.request('textDocument/definition', at)).toBeNull();
  });
});

describe('the language server', () => {
  it('completes with snippets and imports, and resolves documentation', async () => {
    const editor = await lspEditor(SHOP);
    editor.open('src/A.php', '<?php\nnamespace App;\n\nfunction f(Cart $c) { $c->a; new Vouch; $a > 1; }');

    const [add] = (await editor.ask('completion', 'src/A.php', '$c->a|')).items;
    expect(add).toMatchObject({
      label: 'add',
      kind: 2,
      insertTextFormat: 2,
      textEdit: { newText: 'add(${1:\\$sku})${0}' },
    });
    expect((await editor.tester.request('completionItem/resolve', add)).documentation.value).toContain(
      'Puts things in',
    );

    const [voucher] = (await editor.ask('completion', 'src/A.php', 'Vouch|')).items;
    expect(withEdits(editor.text('src/A.php'), [voucher.textEdit, ...voucher.additionalTextEdits])).toContain(
      'use App\\Far\\Voucher;\n\nfunction f(Cart $c) { $c->a; new Voucher',
    );
    expect(
      (await editor.ask('completion', 'src/A.php', '$a >|', { context: { triggerCharacter: '>' } })).items,
    ).toEqual([]);
  });

  it('gives a plain client no snippets, trees or literals', async () => {
    const editor = await lspEditor(SHOP, {
      capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } },
    });
    editor.open('shop.php');

    expect((await editor.ask('completion', 'shop.php', '->a|dd')).items[0].textEdit.newText).toBe('add');
    expect((await editor.ask('hover', 'shop.php', '->a|dd')).contents.value).not.toContain('```');
    expect(await editor.ask('documentSymbol', 'shop.php', '|')).toMatchObject([{ name: 'buy', location: {} }]);
    expect((await editor.actions('shop.php', "'|a'")).map(({ command }) => typeof command)).toContain('string');
    expect(Object.keys((await editor.ask('rename', 'shop.php', 'Ca|rt', { newName: 'Bag' })).changes)).toHaveLength(2);
    expect(editor.tester.sent.map(({ method }) => method)).not.toContain('$/progress');
  });

  it('sees the unsaved text of other documents, until they are closed', async () => {
    const editor = await lspEditor(SHOP);
    editor.open(
      'src/Cart.php',
      SHOP['src/Cart.php'].replace('public const', 'function adjust() { $this->add("x"); } const'),
    );
    editor.open('shop.php');
    const labels = async () =>
      (await editor.ask('completion', 'shop.php', '->ad|d')).items.map(({ label }) => label).sort();

    expect(await labels()).toEqual(['add', 'adjust']);
    expect(
      editor.places(await editor.ask('references', 'shop.php', '->a|dd', { context: { includeDeclaration: false } })),
    ).toEqual(['shop.php:3 add', 'src/Cart.php:9 add']);
    editor.tester.close(editor.uri('src/Cart.php'));
    expect(await labels()).toEqual(['add']);
  });

  it('finds types, implementations, references, highlights and signatures', async () => {
    const editor = await lspEditor(SHOP);

    expect(editor.places(await editor.ask('typeDefinition', 'shop.php', '$c|art->'))).toEqual(['src/Cart.php:7 Cart']);
    expect(editor.places(await editor.ask('implementation', 'src/Basket.php', 'a|dd'))).toEqual([
      'src/Cart.php:16 add',
    ]);
    expect(await editor.ask('references', 'src/Basket.php', 'a|dd')).toHaveLength(3);
    expect(await editor.ask('references', 'src/Basket.php', '<?php|')).toEqual([]);
    const highlights = async (at) =>
      (await editor.ask('documentHighlight', 'src/Cart.php', at)).map(
        ({ range, kind }) => `${editor.covered('src/Cart.php', range)} ${kind}`,
      );
    expect(await highlights('return $|n')).toEqual(['$n 3', '$n 3', '$n 2', '$n 2']);
    expect(await highlights('this->cap|ped')).toEqual(['capped 2', 'capped 3']);
    expect(await editor.ask('signatureHelp', 'shop.php', "'a', |2")).toMatchObject({
      activeParameter: 1,
      signatures: [{ label: 'add(string $sku, int $count = 1): void' }],
    });
  });

  it('lists the symbols of a document and of the workspace', async () => {
    const editor = await lspEditor(SHOP);
    const search = async (query) =>
      editor.places((await editor.tester.request('workspace/symbol', { query })).map(({ location }) => location));

    const [cart] = await editor.ask('documentSymbol', 'src/Cart.php', '|');
    expect(cart.children.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      'LIMIT 14',
      '__construct 9',
      'lines 7',
      'add 6',
      'capped 6',
    ]);
    expect(await search('b')).toEqual(['src/Basket.php:4 Basket', 'shop.php:2 buy']);
    expect(await search('ART')).toEqual(['src/Cart.php:7 Cart']);
    expect(await search('cart::cap')).toEqual(['src/Cart.php:21 capped']);
  });

  it('walks the hierarchies of calls and of types', async () => {
    const editor = await lspEditor(SHOP);
    const step = (method, item) => editor.tester.request(method, { item });

    const [add] = await editor.ask('prepareCallHierarchy', 'shop.php', '->a|dd');
    const [caller, ...others] = await step('callHierarchy/incomingCalls', add);
    expect([caller.from.name, editor.covered('shop.php', caller.fromRanges[0]), others]).toEqual(['buy', 'add', []]);
    const [{ to: capped }] = await step('callHierarchy/outgoingCalls', add);
    expect((await step('callHierarchy/outgoingCalls', capped)).map(({ to }) => to.name)).toEqual(['min']);

    const [cart] = await editor.ask('prepareTypeHierarchy', 'shop.php', 'Ca|rt');
    const [basket] = await step('typeHierarchy/supertypes', cart);
    expect([basket.name, await step('typeHierarchy/subtypes', basket)]).toEqual(['Basket', [cart]]);
  });

  it('knows folds, selections, hints, and what a debugger may evaluate', async () => {
    const hints = 'language_server_worse_reflection.inlay_hints';
    const editor = await lspEditor(SHOP, { settings: { [`${hints}.enable`]: true, [`${hints}.types`]: true } });
    const file = 'src/Cart.php';

    const folds = await editor.ask('foldingRange', file, '|');
    expect(folds.map((fold) => Object.values(fold).join(' '))).toEqual([
      '3 4 imports',
      '7 24',
      '12 14 comment',
      '16 17',
      '21 23',
    ]);
    const [{ range, parent }] = await editor.ask('selectionRange', file, '|', {
      positions: [editor.at(file, 'self::LI|MIT').position],
    });
    expect([range, parent.range, parent.parent.range].map((one) => editor.covered(file, one))).toEqual([
      'LIMIT',
      'self::LIMIT',
      '($n, self::LIMIT)',
    ]);
    const labels = async (name, text) => (await editor.ask('inlayHint', name, text)).map(({ label }) => label);
    expect(await labels('shop.php', "add('a', 2)")).toEqual(['sku:', 'count:']);
    expect(await labels(file, '$n = min')).toEqual([': int']);
    expect(await editor.ask('xevaluatableExpression', file, 'this->li|nes')).toMatchObject({
      expression: '$this->lines',
    });
    expect(await editor.ask('xevaluatableExpression', file, 'this->cap|ped')).toBeNull();
    const context = { frameId: 1, stoppedLocation: editor.at(file, '$this->lines[').range };
    const values = await editor.ask('inlineValue', file, editor.text(file), { context });
    expect(values.map(({ variableName }) => variableName)).toEqual(['$sku', '$count', '$sku', '$count']);
  });

  it('answers about a buffer that has no file, and names what is wrong with a request', async () => {
    const { tester } = await lspEditor({});
    tester.open('untitled:1', '<?php function f() {} f();');
    const at = { textDocument: { uri: 'untitled:1' }, position: { line: 0, character: 22 } };

    expect(await tester.request('textDocument/definition', at)).toMatchObject({ uri: 'untitled:1' });
    await expect(tester.request('textDocument/hover', { ...at, position: 3 })).rejects.toThrow('position');
    await expect(tester.request('textDocument/hover', { ...at, textDocument: { uri: 'untitled:2' } })).rejects.toThrow(
      'not open',
    );
  });
});

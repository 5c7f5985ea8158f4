import { describe, expect, it } from 'vitest';
import { lspEditor } from '../../support/lsp.js';

const inApp = (code, namespace = 'App') => `<?php\nnamespace ${namespace};\n\n${code}\n`;
const CART = inApp('class Cart\n{\n    public function add(): void {}\n}');
const USER = '<?php\nuse App\\Cart;\n\n/* é😀 */ (new Cart)->add();\n';

describe('rename over LSP', () => {
  it('edits unsaved buffers as they are, and moves the file of a class', async () => {
    const editor = await lspEditor({ 'src/Cart.php': CART, 'a.php': USER, 'b.php': '<?php\n' });
    editor.open('b.php', '<?php\n\n\necho App\\Cart::class;\n');

    expect(await editor.ask('prepareRename', 'b.php', 'Ca|rt')).toMatchObject({ placeholder: 'Cart' });
    editor.apply(await editor.ask('rename', 'a.php', 'new Ca|rt', { newName: 'Bag' }));

    expect(editor.text('src/Bag.php')).toBe(CART.replace('Cart', 'Bag'));
    expect(editor.text('a.php')).toBe(USER.replaceAll('Cart', 'Bag'));
    expect(editor.text('b.php')).toBe('<?php\n\n\necho App\\Bag::class;\n');
  });

  it('renames a member in an unsaved buffer, and says why it refuses', async () => {
    const editor = await lspEditor({ 'src/Cart.php': CART, 'src/Taken.php': '<?php\n', 'a.php': USER });
    editor.open('src/Cart.php', CART.replace('{\n', '{\n    // Unsaved\n'));

    editor.apply(await editor.ask('rename', 'a.php', 'a|dd()', { newName: 'put' }));
    expect(editor.text('src/Cart.php')).toContain('// Unsaved\n    public function put()');
    await expect(editor.ask('rename', 'a.php', 'new Ca|rt', { newName: 'Taken' })).rejects.toMatchObject({
      code: -32803,
      message: expect.stringContaining('already exists'),
    });
  });

  it('prepares for the move of a folder, and moves nothing itself', async () => {
    const editor = await lspEditor({
      'src/Old/Cart.php': inApp('class Cart {}', 'App\\Old'),
      'a.php': '<?php new App\\Old\\Cart;',
    });

    const files = [{ oldUri: editor.uri('src/Old'), newUri: editor.uri('src/New') }];
    editor.apply(await editor.tester.request('workspace/willRenameFiles', { files }));

    expect(editor.text('src/Old/Cart.php')).toBe(inApp('class Cart {}', 'App\\New'));
    expect(editor.text('a.php')).toBe('<?php new App\\New\\Cart;');
  });
});

describe('code actions', () => {
  const method = (body, head = 'class A') =>
    inApp(
      `${head}\n{\n    private int $size;\n\n    public function run(int $count, Kind $kind)\n    {\n        ${body}\n    }\n}`,
    );
  const FILES = {
    'src/Kind.php': inApp('enum Kind { case One; case Two; }'),
    'src/Base.php': inApp('class Base { function one() {} function two() {} }'),
    'src/Bare.php': inApp('class Bare\n{\n}'),
    'src/Far/Box.php': inApp('class Box { function __construct(int $w) {} }\nfunction weigh() {}', 'App\\Far'),
  };
  // prettier-ignore
  const CASES = [
    ['quickfix.import_class', method('new Box;'), 'B|ox', 'use App\\Far\\Box;'],
    ['quickfix.import_class', method('weigh();'), 'we|igh', 'use function App\\Far\\weigh;'],
    ['quickfix.implement_contracts', method('', 'class A implements \\Countable'), 'cl|ass', 'function count(): int'],
    ['quickfix.generate_member', method('$this->go($count);'), 'g|o(', 'private function go(int $count)'],
    ['quickfix.generate_accessors', method(''), '$si|ze', 'function size(): int'],
    ['quickfix.generate_mutators', method(''), '$si|ze', 'function setSize(int $size)'],
    ['quickfix.generate_decorator', method('', 'class A implements \\Countable'), 'cl|ass', '$this->inner->count()'],
    ['quickfix.override_method', method('', 'class A extends Base'), 'cl|ass', 'function two()'],
    ['refactor.extract.method', method('echo $count, "newMethod";'), 'echo $count, "newMethod";', '$this->newMethod2($count);'],
    ['refactor.extract.expression', method('echo $count * 2;'), '$count * 2', '$newVariable = $count * 2;'],
    ['refactor.extract.constant', method('echo 42;'), '4|2', 'echo self::NEW_CONSTANT;'],
    ['refactor.class.simplify', method('new Far\\Box(1);'), 'B|ox', 'new Box(1)'],
    ['refactor.inline', method('$a = 1;\n        echo $a;'), '$|a =', 'echo 1;'],
    ['quickfix.fill.object', method('new Far\\Box();'), 'B|ox', 'w: /** int */ 0'],
    ['quickfix.fill.matchArms', method('return match ($kind) {};'), 'mat|ch', 'Kind::Two =>'],
    ['quickfix.here_doc_provider', method("echo 'a';"), "'|a'", "<<<'EOT'\na\nEOT;"],
    ['quickfix.correct_variable_name', method('echo $cuont;'), '$cu|ont', 'echo $count;'],
    ['source.organizeImports', inApp('use B;\nuse A;\n\nnew A; new B;'), '|new', 'use A;\nuse B;'],
    ['quickfix.create_class', '', '|', 'namespace App;\n\nclass A\n{'],
  ];

  it("makes each of Phpactor's kinds of change", async () => {
    const editor = await lspEditor(FILES, {
      answers: { 'window/showMessageRequest': ({ actions }) => actions.at(-1) },
    });
    await editor.tester.request('phpactor/indexer/reindex', { soft: true });
    for (const [kind, source, at, expected] of CASES) {
      editor.open('src/A.php', source);
      expect(await editor.act('src/A.php', at, kind), kind).toContain(expected);
    }

    editor.open('src/A.php', method('new Bare($count); new Far\\Missing;'));
    await editor.act('src/A.php', 'Miss|ing', 'quickfix.create_unresolable_class');
    expect(editor.text('src/Far/Missing.php')).toContain('namespace App\\Far;\n\nclass Missing');
    const actions = await editor.actions('src/A.php', 'Ba|re');
    editor.apply(actions.find(({ title }) => title === 'Generate a constructor').edit);
    expect(editor.text('src/Bare.php')).toContain('__construct(int $count)');
  });

  it('offers nothing that would refuse, and changes nothing when a prompt is dismissed', async () => {
    const editor = await lspEditor(FILES);
    const source = method('return $count && strlen("a");', 'class A extends Base');
    editor.open('src/A.php', source);

    expect(await editor.actions('src/A.php', 'strlen("a")', { only: ['refactor.extract.expression'] })).toEqual([]);
    expect(await editor.act('src/A.php', 'cl|ass', 'quickfix.override_method')).toBe(source);
    await expect(
      editor.tester.request('workspace/executeCommand', { command: 'transform', arguments: [3] }),
    ).rejects.toMatchObject({ code: -32602 });
  });
});

import { expect, it } from 'vitest';
import { editorOn, refactor } from '../../support/refactor.js';

const transform = (name, source, settings) => refactor('transform', source, { transform: name }, settings);

it('implements contracts with references, defaults and imports that mean the same', async () => {
  const changed = await transform('implement_contracts', {
    'src/A.php': '<?php\nnamespace App;\n\nclass Item {}\nclass A implements \\Lib\\I {}\n',
    'lib.php':
      '<?php namespace Lib; const MAX = 1; class Item {} class Tag {} interface I { static function &m(?Item &$a = null, $b = [MAX, Tag::class, PHP_EOL], self ...$c): static; }',
  });
  expect(changed['src/A.php']).toContain(
    'public static function &m(?\\Lib\\Item &$a = null, $b = [\\Lib\\MAX, Tag::class, PHP_EOL], I ...$c): static',
  );
  expect(changed['src/A.php']).toContain('use Lib\\I;\nuse Lib\\Tag;');
});

it("writes only what the project's PHP has", async () => {
  const source = '<?php\nclass A\n{\n    function __construct(int $a)\n    {\n    }\n}\n';
  expect(await transform('complete_constructor', source, { 'php.version': '7.3' })).toContain(
    '/** @var int */\n    private $a;',
  );
  await expect(transform('promote_constructor', source, { 'php.version': '7.4' })).rejects.toThrow('PHP 8.0');
  expect(
    await transform('add_missing_return_types', '<?php function f($a) { return $a ? 1 : "b"; }', {
      'php.version': '7.4',
    }),
  ).not.toContain('):');
});

it('promotes a declared property, but not one whose value is changed first', async () => {
  const source =
    '<?php\nclass A\n{\n    protected int $a;\n    private int $b;\n    function __construct(int $a, int $b)\n    {\n        $this->a = $a;\n        $b++;\n        $this->b = $b;\n    }\n}\n';
  expect(await transform('promote_constructor', source)).toBe(
    '<?php\nclass A\n{\n    private int $b;\n    function __construct(protected int $a, int $b)\n    {\n        $b++;\n        $this->b = $b;\n    }\n}\n',
  );
});

it.each([
  'function f($a) { if ($a) return 1; }',
  'class A { function m() { return 1; } } class B extends A { function m() { return $this->x; } }',
])('adds no return type that would fail: %s', async (code) => {
  expect(await transform('add_missing_return_types', `<?php ${code}`)).toBe(`<?php ${code}`);
});

it("uses the user's templates, by variant and PHP version", async () => {
  const editor = await editorOn(
    {
      'src/A.php': '<?php class A { private int $<|>a; }',
      '.phpactor/templates/strict/SourceCode.php.twig':
        '<?php // é\nnamespace {{ prototype.namespace }};\n{% for class in prototype.classes %}final class {{ class.name }} {}{% endfor %}',
      '.phpactor/templates/8.0/MethodBody.php.twig': '// 8.0\n{{ prototype.lines|join }}',
      '.phpactor/templates/8.4/MethodBody.php.twig': '// 8.4',
    },
    { 'code_transform.class_new.variants': { mine: 'strict' }, 'php.version': '8.2' },
  );
  expect(
    await editor.run('class_new', { current_path: 'src/A.php', new_path: 'src/B/C.php', variant: 'mine' }),
  ).toEqual({ 'src/B/C.php': '<?php // é\nnamespace App\\B;\nfinal class C {}\n' });
  expect((await editor.run('generate_accessor', editor.buffer))['src/A.php']).toMatch(/\/\/ 8\.0\n +return \$this->a;/);
});

it('runs a refactoring from the context menu', async () => {
  const { call, buffer } = await editorOn('<?php class A { function <|>m() {} }');
  const request = { source: buffer.source, offset: buffer.offset, current_path: buffer.path };
  expect((await call('context_menu', request)).parameters.inputs[0].parameters.keyMap).toMatchObject({
    cycle_visibility: 'v',
  });
  expect((await call('context_menu', { ...request, action: 'cycle_visibility' })).parameters.source).toBe(
    '<?php class A { protected function m() {} }',
  );
});

it('imports the certain classes, and then asks about an ambiguous one', async () => {
  const editor = await editorOn({
    'src/A.php': '<?php\nnamespace App;\n\nnew Tag; new Book;',
    'lib.php': '<?php namespace X; class Tag {} class Book {} namespace Y; class Tag {}',
  });
  const { actions } = (await editor.call('import_missing_classes', editor.buffer)).parameters;
  const { action, parameters } = actions.at(-1).parameters.callback;
  expect(await editor.run(action, { ...parameters, qualified_name: 'Y\\Tag' })).toEqual({
    'src/A.php': '<?php\nnamespace App;\n\nuse X\\Book;\nuse Y\\Tag;\n\nnew Tag; new Book;',
  });
});

it.each(['new <|>A', '$<|>a', '$a-><|>p', '$a-><|>m()', 'A::<|>C', '<|>1', "'<|>a'"])(
  'gives each menu entry for %s a key of its own',
  async (code) => {
    const { call, buffer } = await editorOn(
      `<?php class A { const C = 1; public $p; function m() {} } $a = new A; ${code};`,
    );
    const { choices, keyMap } = (await call('context_menu', { source: buffer.source, offset: buffer.offset }))
      .parameters.inputs[0].parameters;
    expect(new Set(Object.values(keyMap)).size).toBe(Object.keys(choices).length);
  },
);

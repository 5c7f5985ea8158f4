import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Analyser } from '../../../../features/analyser.js';
import { applyEdits, checkedText, insertion, replacement } from '../../../../features/refactor/change-set.js';
import { Importer } from '../../../../features/refactor/code/importer.js';
import { Layout } from '../../../../features/refactor/code/layout.js';
import { insertMembers } from '../../../../features/refactor/code/member-insertion.js';
import { docTypeFor, nativeTypeFor } from '../../../../features/refactor/code/type-text.js';
import { parseDocType } from '../../../../php/phpdoc/type-parser.js';
import { GLOBAL_SCOPE } from '../../../../php/syntax/names.js';
import { parse } from '../../../../php/syntax/parser.js';
import { typeFromDoc } from '../../../../php/types/from-doc.js';
import { lineEdits } from '../../../../rpc-actions/line-edits.js';
import { tempProject } from '../../../support/temp-project.js';

function importerFor(source) {
  const analysis = new Analyser(tempProject().project).ofBuffer(source);
  const offset = source.includes('HERE') ? source.indexOf('HERE') : source.length;
  return { analysis, importer: new Importer(analysis, new Layout(analysis.document.file), offset) };
}

describe('importing Shop\\Cart', () => {
  it.each([
    ['after the namespace', '<?php\nnamespace A;\nclass B {}', '<?php\nnamespace A;\n\nuse Shop\\Cart;\n\nclass B {}'],
    ['in order', '<?php\nuse A\\A; // a\nuse Z\\Z;\n', '<?php\nuse A\\A; // a\nuse Shop\\Cart;\nuse Z\\Z;\n'],
    ['before functions', '<?php\r\nuse function a\\f;\r\n', '<?php\r\nuse Shop\\Cart;\r\nuse function a\\f;\r\n'],
    [
      'after declare',
      '<?php declare(strict_types=1);\n\nf();',
      '<?php declare(strict_types=1);\n\nuse Shop\\Cart;\n\nf();',
    ],
    ['above a docblock', '<?php\n/** B */\nclass B {}', '<?php\n\nuse Shop\\Cart;\n\n/** B */\nclass B {}'],
    [
      'in its own block',
      '<?php namespace A { use X\\X; }\nnamespace B {\n  HERE;\n}',
      '<?php namespace A { use X\\X; }\nnamespace B {\n  use Shop\\Cart;\n\n  HERE;\n}',
    ],
    ['above its first use', '<?php\nnew Cart;\nuse A\\A;\n', '<?php\n\nuse Shop\\Cart;\n\nnew Cart;\nuse A\\A;\n'],
    ['in a page with no code block', '<b><?= HERE ?></b>', '<?php use Shop\\Cart; ?>\n<b><?= HERE ?></b>'],
  ])('goes %s', (_, before, after) => {
    const { importer } = importerFor(before);
    expect(importer.nameFor('class', 'Shop\\Cart')).toBe('Cart');
    expect(applyEdits(before, importer.edits())).toBe(after);
  });

  it.each([
    ['<?php namespace Shop; ', 'Cart'],
    ['<?php use Shop\\Cart as Basket; ', 'Basket'],
    ['<?php use Sale\\CART; ', '\\Shop\\Cart'],
    ['<?php namespace Sale; class Cart {} ', '\\Shop\\Cart'],
    ['<?php namespace Sale; new Cart\\Line; ', '\\Shop\\Cart'],
  ])('is not done in %s', (source, name) => {
    const { importer } = importerFor(source);
    expect([importer.nameFor('class', 'Shop\\Cart'), importer.edits()]).toEqual([name, []]);
  });
});

describe('new members', () => {
  const members = {
    constants: ['const A = 1;'],
    properties: ['private $p;'],
    methods: ["function f($s = 'a\n b')\n{\n    g();\n}"],
  };
  const added = (source) => {
    const file = parse(source);
    return applyEdits(source, insertMembers(file, new Layout(file), file.statements[0], members));
  };

  it('fill an empty class', () => {
    expect(added('<?php class C {}')).toBe(
      "<?php class C {\n    const A = 1;\n\n    private $p;\n\n    function f($s = 'a\n b')\n    {\n        g();\n    }\n}",
    );
  });

  it("take their places, with the file's tabs and line endings", () => {
    expect(added('<?php\r\nclass C\r\n{\r\n\tuse T;\r\n\tpublic $q; // q\r\n\r\n\tfunction e() {}\r\n}')).toBe(
      "<?php\r\nclass C\r\n{\r\n\tuse T;\r\n\r\n\tconst A = 1;\r\n\r\n\tpublic $q; // q\r\n\r\n\tprivate $p;\r\n\r\n\tfunction e() {}\r\n\r\n\tfunction f($s = 'a\n b')\r\n\t{\r\n\t\tg();\r\n\t}\r\n}",
    );
  });
});

it('moves code to another indentation without touching its strings', () => {
  const source = "<?php\n    if (1) {\n        echo 'a\n        b';\n    }";
  const file = parse(source);
  expect(new Layout(file).reindented(file.statements[0], '')).toBe("if (1) {\n    echo 'a\n        b';\n}");
});

it.each([
  ['1|2|null', 80000, '?int', 'int|null'],
  ['list<Shop\\Cart>|false', 80000, 'array|false', 'list<Cart>|bool'],
  ['int|string', 70400, undefined, 'int|string'],
  ['(Countable&Traversable)|null', 80200, '(Countable&Traversable)|null', '(Countable&Traversable)|null'],
  ['(Countable&Traversable)|null', 80100, '?Countable', '(Countable&Traversable)|null'],
  ['resource', 80500, undefined, 'resource'],
])('writes the type %s for PHP %i', (written, phpVersion, native, documented) => {
  const { analysis, importer } = importerFor('<?php ');
  const { reflector } = analysis.types;
  const type = typeFromDoc(parseDocType(written), reflector.docContext(GLOBAL_SCOPE));
  const spelling = { importer, reflector, phpVersion };
  expect([nativeTypeFor(type, 'parameter', spelling), docTypeFor(type, spelling)]).toEqual([native, documented]);
});

it('refuses edits that overlap or break the syntax', () => {
  const edit = (...edits) => checkedText({ kind: 'edit', path: 'a.php', base: '<?php f(1);', edits }, 80500);
  expect(() => edit(replacement({ start: 6, end: 9 }, 'g('), insertion(7, 'x'))).toThrow('overlap');
  expect(() => edit(insertion(8, '('))).toThrow('syntax error on line 1 of a.php');
});

it('gives line edits that make the new text when applied in turn', () => {
  const text = fc.array(fc.constantFrom('a', 'b', 'c', '', 'd\r'), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const lines = [...before];
      for (const { start, end, text } of lineEdits(before.join('\n'), after.join('\n'))) {
        lines.splice(start, end - start, ...(text === '' ? [] : [text.slice(0, -1)]));
        expect(lines).not.toEqual([]);
      }
      expect(lines).toEqual(after);
    }),
    { seed: 3 },
  );
});

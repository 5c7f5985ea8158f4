import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collectDeclarations } from '../../../php/reflection/collect-declarations.js';
import { parse, parseLazily, parseOutline } from '../../../php/syntax/parser.js';
import { walk } from '../../../php/syntax/walk.js';
import { toBytes } from '../../../php/text/bytes.js';
import { php } from '../../support/php.js';

const STATEMENTS = [
  ...php`$a = ['}' => "{", 1]; ¦ // } ¦ # } ¦ /* } */ ¦ yield 1; ¦ $b = X::class; ¦ define('C', 1); ¦ function inner() {} ¦ $f = function () {};
    ¦ new class {}; ¦ if ($a) { class Late {} } ¦ echo "{$a["}"]}"; ¦ ?> } <?php ¦ // ?> } <?php ¦ $class = $x->enum; ¦ $c = '\\'; ¦ \class_alias(A::class, 'B');`.split(
    '¦',
  ),
  '$h = <<<X\n}\nX;',
  '$s = `}`;',
  // Half-typed
  ...`$this-> ¦ foo( ¦ if ($a) { ¦ } ¦ $s = ' ¦ $s = " ¦ /* ¦ $a = [`.split('¦'),
];
const body = fc
  .array(fc.constantFrom(...STATEMENTS), { maxLength: 3 })
  .map((lines) => lines.map((line) => `        ${line.trim()}\n`).join(''));

function contentOf(file) {
  const nodes = [];
  walk(file, ({ kind, start, end }) => void nodes.push(`${kind} ${start} ${end}`));
  return [nodes, file.comments];
}

describe('an outline', () => {
  it('declares what the whole tree does, and a lazy tree grows into it', () => {
    fc.assert(
      fc.property(body, body, body, (a, b, c) => {
        const source = toBytes(
          `<?php\nclass A\n{\n    function a()\n    {\n${a}    }\n\n    /** B */\n    public function b() {\n${b}    }\n}\nfunction c() {\n${c}}\nreturn [new class {}];`,
        );
        expect(collectDeclarations(parseOutline(source), '')).toEqual(collectDeclarations(parse(source), ''));
        expect(contentOf(parseLazily(source))).toEqual(contentOf(parse(source)));
      }),
      { seed: 5, numRuns: 1500 },
    );
  });

  it('leaves out the bodies and tables that declare nothing', () => {
    const [method, table] = parseOutline(toBytes('<?php function f() { g(); } return [1, 2];')).statements;
    expect([method.body.statements, table.value.items]).toEqual([[], []]);
  });
});

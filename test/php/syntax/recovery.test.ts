import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collectDeclarations } from '../../../php/reflection/collect-declarations.js';
import { parse } from '../../../php/syntax/parser.js';
import { forEachChild, pathAt } from '../../../php/syntax/walk.js';
import { php } from '../../support/php.js';

const SAMPLE = php`
  <?php
  namespace Shop;

  use Lib\{Money, Tax as Levy};

  #[Entity(Kind::BIG)]
  class Cart extends Base implements Sized
  {
      use Counts { size as protected count; }
      const LIMIT = Limits::CART;
      public ?int $total = Money::ZERO {
          get => $this->total;
      }

      public function __construct(
          private (A&B)|int $mode = Mode::FAST,
          public array $lines = [],
      ) {
      }

      public function add(Item $item, $count = Count::ONE): static {
          if ($item->isFree() && !$this->lines) {
              return $this;
          } elseif ($item->price > 1) {
              echo "Added {$item->name} at $item[price]";
          }
          foreach ($this->lines as $key => &$line) {
              $line->each($item->tags(), function ($tag) use ($key) {
                  $tag->touch($key);
              });
          }
          switch ($item->kind) {
              case Kind::BIG:
                  $rates = [Levy::HIGH => $item->rate, 2];
          }
          try {
              $text = <<<TEXT
                  For {$item->owner}
                  TEXT;
          } catch (Failure $failure) {
          }
          return match ($item->size) {
              Size::S => fn() => $this->small(),
              default => null,
          };
      }

      function last() {}
  }

  function helper() {}
`;

function declaredNames(file) {
  const { classes, functions } = collectDeclarations(file, '');
  const members = classes.flatMap((type) => [...type.constants, ...type.properties, ...type.methods]);
  return [...classes, ...members, ...functions].map(({ name }) => name);
}

function misplacedNodes(node, found = []) {
  let offset = node.start;
  forEachChild(node, (child) => {
    if (child.start < offset || child.end < child.start || child.end > node.end)
      found.push(`${node.kind} > ${child.kind}`);
    offset = child.end;
    misplacedNodes(child, found);
  });
  return found;
}

describe.each(['', 'xyz'])('a line that ends in an operator and "%s"', (typed) => {
  const cuts = [...SAMPLE.matchAll(/->|::/g)].map(({ index }) => {
    const offset = index + 2;
    return [SAMPLE.slice(SAMPLE.lastIndexOf('\n', offset), offset).trim(), offset];
  });

  // These two join the next line as valid PHP.
  const breaking = cuts.filter(([line]) => typed !== '' || (line !== 'case Kind::' && line !== 'Size::'));

  it.each(breaking)('keeps every declaration after %s', (_, offset) => {
    const file = parse(SAMPLE.slice(0, offset) + typed + SAMPLE.slice(SAMPLE.indexOf('\n', offset)));

    expect(declaredNames(file)).toEqual(declaredNames(parse(SAMPLE)));
    expect(file.errors).toHaveLength(1);
    expect(pathAt(file, offset).at(-1)).toMatchObject({ kind: 'Identifier', name: typed, start: offset });
  });

  it.each(['if ($a) { b(); }', 'return $x;', 'foreach ($a as $b) {}'])('leaves the next line whole: %s', (line) => {
    const file = parse(`<?php function f() {\n  $a = 1;\n  $c->${typed}\n  ${line}\n}`);
    const statements = file.statements[0].body.statements.map(({ start, end }) => file.source.slice(start, end));

    expect(statements).toEqual(['$a = 1;', `$c->${typed}`, line]);
  });

  it.each([
    ['$a->', '      return [1];\n    }, 2);'],
    ['if ($a->', '      $b, 1\n    )) {\n    }'],
    ['$a->', "It's text\nEOF\n    );"],
  ])('stays in its class when %s lost what opens %j', (cut, rest) => {
    const method = `  function f() {\n    ${cut}${typed}\n${rest}\n  }`;
    const file = parse(`<?php\nclass A {\n${method}\n  public function g() { 'a'; }\n}`);

    expect(declaredNames(file)).toEqual(['A', 'f', 'g']);
  });

  it('closes a closure that was opened on that line', () => {
    const file = parse(`<?php\nfunction f() {\n  g(function () use ($x) { $y->${typed}\n  h();\n}\nfunction i() {}`);

    expect(file.statements).toMatchObject([{ body: { statements: [{}, {}] } }, { fqn: 'i' }]);
    expect(file.errors).toHaveLength(1);
  });
});

describe('damaged files', () => {
  it('have well-nested ranges wherever they are cut off', () => {
    expect(parse(SAMPLE).errors).toEqual([]);
    for (let end = 0; end <= SAMPLE.length; end++) {
      expect(misplacedNodes(parse(SAMPLE.slice(0, end))), SAMPLE.slice(0, end)).toEqual([]);
    }
  });

  it('have well-nested ranges whichever tokens are deleted or moved', () => {
    const tokens = SAMPLE.match(/\$?\w+|\s+|->|::|=>|[^]/g);
    const edit = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...tokens), fc.boolean());
    const property = fc.property(fc.array(edit, { minLength: 1 }), (edits) => {
      const damaged = [...tokens];
      for (const [index, token, deletes] of edits) damaged[index] = deletes ? '' : token;
      expect(misplacedNodes(parse(damaged.join('')))).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

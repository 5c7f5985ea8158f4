import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { settingsSchemaOf } from '../../../daemon/wiring/container/extension.js';
import { createContainer, createHost } from '../../../daemon/wiring/create-container.js';
import { documentationKey, navigationExtension } from '../../../daemon/wiring/extensions/navigation-extension.js';
import { hoverMarkdown } from '../../../features/navigation/hover.js';
import { Documentation } from '../../../features/render/documentation.js';
import { prose } from '../../../features/render/markdown-text.js';
import { MethodView, TagView } from '../../../features/render/views.js';
import { projectAtCursor } from '../../support/navigation.js';
import { php } from '../../support/php.js';
import { CHECKOUT } from '../../support/sandbox.js';
import { tempProject } from '../../support/temp-project.js';

const documentation = new Documentation([`${CHECKOUT}templates/markdown`]);

async function markdownAt(source) {
  const { analysis, offset } = await projectAtCursor(source);
  return hoverMarkdown(documentation, analysis, offset).markdown.split('\n');
}

describe('documentation', () => {
  it('is the same from the shipped templates as without Twig', () => {
    const throughTwig = new Documentation([tempProject().root, `${CHECKOUT}templates/markdown`]);
    const text = fc.constantFrom('', 'plain', '*a*\n\n    code', '`b`');
    const tag = fc.tuple(text, text).map(([subject, description]) => new TagView('param', subject, description));
    const facts = fc.record({
      name: text,
      code: text,
      description: text,
      deprecation: fc.option(text, { nil: undefined }),
      tags: fc.array(tag, { maxLength: 2 }),
    });
    const views = facts.map((one) => new MethodView(one));
    fc.assert(
      fc.property(views, (view) => throughTwig.markdown(view) === documentation.markdown(view)),
      { seed: 2 },
    );
  });

  it('shows a method with what it inherits', async () => {
    const lines = await markdownAt(php`<?php namespace Shop;
      interface Basket {
        /**
         * Adds a café.
         * @param positive-int $count How many
         * @throws Full
         */
        function add(int $count): void;
      }
      class Cart implements Basket {
        /** {@inheritDoc} Quickly.
         * @deprecated Use put() */
        function a<|>dd(int $count): void {}
      }`);

    expect(lines.map((line) => line.trimEnd())).toEqual([
      '`Shop\\Cart::add`',
      '',
      '```php',
      'public function add(int<1, max> $count): void',
      '```',
      '',
      '**Deprecated** Use put()',
      '',
      'Adds a café. Quickly.',
      '',
      '- _@param_ `$count` How many',
      '- _@throws_ `Full`',
    ]);
  });

  it.each([
    [
      php`/** A box. */ final class <|>A extends B implements I, J {}`,
      'final class A extends B implements I, J',
      'A box.',
    ],
    [php`/** Sums. */ function <|>f($a) {}`, 'function f($a)', 'Sums.'],
    [php`class A { /** @var int The size */ protected $<|>n; }`, 'protected $n: int', 'The size'],
    [
      php`class A { /** @param int $n The size */ function __construct(readonly int $<|>n) {} }`,
      'public readonly $n: int',
      'The size',
    ],
    [php`/** @property int $<|>n The size */ class A {}`, 'public $n: int', 'The size'],
    [php`enum E: int { /** Lit. */ case O<|>n = 1; }`, 'case On = 1', 'Lit.'],
  ])('describes %s', async (code, declaration, description) => {
    expect((await markdownAt(`<?php ${code}`)).slice(3)).toEqual([declaration, '```', '', description]);
  });

  it('keeps backticks in a value inside the code block', async () => {
    expect((await markdownAt("<?php const <|>X = '```';")).slice(2)).toEqual(['````php', 'const X = "```"', '````']);
  });

  it.each([
    ['![a](b) <img src=c> &amp;', String.raw`!\[a\](b) \<img src=c\> \&amp;`],
    ['# __a__ snake_case *b*', String.raw`\# \_\_a\_\_ snake_case \*b\*`],
    ['Use `a<b>` or ``<i>`', 'Use `a<b>` or \\`\\`\\<i\\>\\`'],
    ['A:\n\n    $a[0];\n\nB', 'A:\n\n\n```php\n$a[0];\n```\n\nB'],
    ['```\n<b>', '\\`\\`\\`\n\\<b\\>'],
  ])('shows %j as it was typed', (text, markdown) => expect(prose(text)).toBe(markdown));

  it("uses a project's templates only if it is trusted, and sees their edits", async () => {
    const { root, home, write } = tempProject({
      '.phpactor/templates/markdown/MemberView.twig': 'mine: {{ view.name }}',
    });
    const types = [...settingsSchemaOf([navigationExtension]).types];
    const settings = Object.fromEntries(types.map(([name, type]) => [name, type.parse(undefined)]));
    const open = (trusted) =>
      createContainer(
        { root, environment: { HOME: home }, settings, trusted },
        [navigationExtension],
        createHost(),
      ).get(documentationKey);
    const view = new MethodView({ name: 'A::m', code: 'm()' });
    const trusted = open(true);

    expect(open(false).markdown(view)).toBe('`A::m`\n\n```php\nm()\n```');
    expect(trusted.markdown(view)).toBe('mine: A::m');
    write({ '.phpactor/templates/markdown/MemberView.twig': 'edited' });
    await Promise.resolve();
    expect(trusted.markdown(view)).toBe('edited');
  });
});

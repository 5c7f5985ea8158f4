import { describe, expect, it } from 'vitest';
import { pathAt } from '../../../php/syntax/walk.js';
import { printType } from '../../../php/types/print.js';
import { atCursor, php } from '../../support/php.js';
import { typesOf } from '../../support/types.js';

/** The member at the cursor: who declares it, whether that is a guess, and the type of the whole access. */
function memberAt(code) {
  const { source, offset } = atCursor(`<?php class Mailer { function send(): bool {} } ${code}`);
  const types = typesOf(source);
  const access = pathAt(types.document.file, offset).at(-2);
  const [bound] = types.membersOf(access);
  return bound && { owner: bound.member.owner.name, isGuess: bound.isGuess, type: printType(types.typeOf(access)) };
}

describe('a likely class finds members, but proves no type', () => {
  it.each([
    ['one branch knows it', php`$m = $unknown; if (rand()) $m = new Mailer; $m->se<|>nd();`],
    ['it is asked for by name', php`$container->get(Mailer::class)->se<|>nd();`],
    ['a global has its name', php`function f() { global $mailer; $mailer->se<|>nd(); }`],
    ['it is an offset by name', php`$app[Mailer::class]->se<|>nd();`],
    [
      'a setter assigns it',
      php`class A { protected $m; function set(Mailer $m) { $this->m = $m; } function f() { $this->m->se<|>nd(); } }`,
    ],
    [
      'a method appends it',
      php`class A { protected array $all = []; function add(Mailer $m) { $this->all[] = $m; } function f() { foreach ($this->all as $m) $m->se<|>nd(); } }`,
    ],
    [
      'a class that uses the trait has it',
      php`trait T { function f() { $this->se<|>nd(); } } class A extends Mailer { use T; }`,
    ],
  ])('when %s', (_, code) => expect(memberAt(code)).toEqual({ owner: 'Mailer', isGuess: true, type: 'mixed' }));
});

it('keeps a subclass that a docblock lists beside its parent', () => {
  const code = php`class Smtp extends Mailer { function host(): string {} } /** @return Mailer|Smtp */ function m() {} m()->ho<|>st();`;
  expect(memberAt(code)).toEqual({ owner: 'Smtp', isGuess: false, type: 'string' });
});

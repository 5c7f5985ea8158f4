import { describe, expect, it } from 'vitest';
import { findDefinitions } from '../../features/navigation/definitions.js';
import { hoverLine } from '../../features/navigation/hover.js';
import { projectAtCursor } from '../support/navigation.js';
import { php } from '../support/php.js';
import { editorOn } from '../support/refactor.js';
import { completing } from './completion/completing.js';

const CLASSES = php`<?php
  final class Safe { private int $code = 0; private static int $made = 0; private function open(): void {} }
  interface Lock {}
  class Task { public DateTime $due; public int $rank; }
`;

describe('completion', () => {
  it.each([
    ['a closure run with call()', php`(function () { $this-><|> })->call(new Safe());`, ['code', 'open']],
    ['an arrow function', php`(fn () => $this-><|>)->bindTo(new Safe(), Safe::class);`, ['code', 'open']],
    ['a closure bound without a scope', php`Closure::bind(fn () => $this-><|>, new Safe());`, []],
    [
      'a closure bound later',
      php`function f(Safe $safe) { $peek = function () {
        return $this-><|>
      }; $peek->call($safe); }`,
      ['code', 'open'],
    ],
    ['self', php`$peek = static fn () => self::$<|>; Closure::bind($peek, null, Safe::class);`, ['$made']],
    ['a stdClass', php`$o = new stdClass(); if (rand()) $o->a = 1; else $o->b = 2; $o-><|>`, ['a', 'b']],
    ['a nested stdClass', php`$o = (object) ['in' => (object) ['a' => 1]]; $o->in->b = 2; $o->in-><|>`, ['a', 'b']],
    ['a hooked property', php`class T extends Task { public DateTime $due { get => parent::$<|>; } }`, ['$due']],
    ['its hooks', php`class T extends Task { public DateTime $due { get => parent::$due::<|>; } }`, ['get', 'set']],
  ])('offers the members in reach for %s', async (_, code, expected) => {
    expect((await completing().names(CLASSES + code)).toSorted()).toEqual(expected);
  });
});

describe('a property of a stdClass', () => {
  it.each([
    [php`<?php $o = new stdClass(); $o->[|at|] = new DateTime(); $o->at = new DateTime(); $o->a<|>t;`],
    [php`<?php function make() { return (object) ['id' => 1, [|'at'|] => new DateTime()]; } make()->a<|>t;`],
    [php`<?php $o = new stdClass(); $o->[|a<|>t|] = new DateTime();`],
  ])('leads to where it is first set, and shows its type: %s', async (code) => {
    const { project, analysis, offset, mark, marks } = await projectAtCursor(code);
    const found = findDefinitions(project, analysis, offset).map(({ path, offset: start }) => mark(path, start));
    expect(found).toEqual(marks.map((marked) => marked.split(' ')[0]));
    expect(hoverLine(analysis, offset)).toBe('DateTime $at');
  });
});

describe('check', () => {
  async function errorsIn(code) {
    const { call, buffer } = await editorOn(CLASSES + code);
    const { diagnostics } = (await call('diagnostics', buffer)).parameters.value;
    return diagnostics
      .map(({ message }) => message)
      .filter((message) => /exist|private|ndefined|rgument/.test(message));
  }

  it('is quiet about bound closures and parent hooks', async () => {
    const code = php`
      final class Thief {
        function steal(Safe $safe, Lock $lock, string $class): void {
          $count = static fn (): int => self::$made;
          Closure::bind($count, null, Safe::class)();
          (function (): void { $this->open(); self::$made++; })->call($safe);
          (fn (): mixed => self::PINS)->call($lock);
          (fn (): mixed => self::$anything)->bindTo(null, $class);
        }
      }
      class Chore extends Task {
        public DateTime $due { get => parent::$due::get(); set { parent::$due::set($value); } }
      }`;
    expect(await errorsIn(code)).toEqual([]);
  });

  it('reports what the bound class lacks', async () => {
    expect(await errorsIn(php`Closure::bind(static fn (): mixed => self::$sold, null, Safe::class);`)).toEqual([
      'Property "sold" does not exist on class "Safe"',
    ]);
  });
});

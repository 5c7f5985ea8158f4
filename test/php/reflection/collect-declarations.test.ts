import { describe, expect, it } from 'vitest';
import { collectDeclarations, MAX_VALUE_LENGTH } from '../../../php/reflection/collect-declarations.js';
import { parse } from '../../../php/syntax/parser.js';

const collect = (code) => collectDeclarations(parse(`<?php namespace N; ${code}`), '/a.php');

describe('collectDeclarations', () => {
  it('describes members, with full names in their types', () => {
    const { classes } = collect(`final class A extends B {
      function __construct(/** id */ private readonly (C&D)|int $id = 1) {}
      protected static function &all(): ?self { yield; }
    }`);

    expect(classes).toMatchObject([{ name: 'N\\A', parent: 'N\\B', isFinal: true, path: '/a.php' }]);
    expect(classes[0].properties).toMatchObject([{ doc: '/** id */', type: '(\\N\\C&\\N\\D)|int', isPromoted: true }]);
    expect(classes[0].methods[1]).toMatchObject({ visibility: 'protected', returnType: '?self', isGenerator: true });
    expect(classes[0].methods[0]).not.toHaveProperty('isStatic');
  });

  it('finds what bodies and calls declare', () => {
    const { classes, functions, constants } = collect(`if (1) { function f() { return new class {}; } }
      /** B */ define(__NAMESPACE__ . '\\B', 2); class_alias(A::class, 'Old');`);

    expect(functions).toMatchObject([{ name: 'N\\f' }]);
    expect(classes).toMatchObject([
      { name: expect.stringContaining('class@anonymous') },
      { name: 'Old', aliasOf: 'N\\A' },
    ]);
    expect(constants).toMatchObject([{ name: 'N\\B', value: '2', doc: '/** B */' }]);
  });

  it('leaves long values out', () => {
    const { constants } = collect(`const A = '${'a'.repeat(MAX_VALUE_LENGTH)}', B = 1;`);

    expect(constants.map(({ value }) => value)).toEqual([undefined, '1']);
  });
});

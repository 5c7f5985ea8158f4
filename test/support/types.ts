import { expect } from 'vitest';
import { builtinSource } from '../../index-store/builtin-source.js';
import { FileTypes } from '../../php/inference/file-types.js';
import { TypeEngine } from '../../php/inference/type-engine.js';
import { collectDeclarations } from '../../php/reflection/collect-declarations.js';
import { textOf } from '../../php/syntax/lookup.js';
import { parse } from '../../php/syntax/parser.js';
import { walk } from '../../php/syntax/walk.js';
import { toBytes, toText } from '../../php/text/bytes.js';
import { printType } from '../../php/types/print.js';

/** The engine over one source and PHP's built-ins. */
export function typesOf(source, providers, effort) {
  const file = parse(toBytes(source));
  return new FileTypes(
    builtinSource(),
    { path: '/test.php', file, declarations: collectDeclarations(file, '/test.php') },
    new TypeEngine(providers),
    effort,
  );
}

/** Checks each `expectType('type', $expression)` in a PHP source, which needs no opening tag. */
export function checkTypes(code, providers) {
  const types = typesOf(`<?php ${code}\n/** @pure */ function expectType($type, $value): bool {}`, providers);
  const { file } = types.document;
  const [expected, actual] = [[], []];
  walk(file, (node) => {
    if (node.kind !== 'FunctionCall' || node.callee.text !== 'expectType') return true;
    const [wanted, { value }] = node.arguments.items;
    expected.push(toText(`${textOf(file, value)}: ${wanted.value.value}`));
    actual.push(toText(`${textOf(file, value)}: ${printType(types.typeOf(value))}`));
    return true;
  });
  expect(file.errors).toEqual([]);
  expect(expected).not.toEqual([]);
  expect(actual).toEqual(expected);
}

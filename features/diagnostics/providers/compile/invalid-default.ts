import type { Expression, Node, TypeNode } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { scalarValue } from '../../../../php/types/type.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, isPromoted } from './declarations.js';
import { keyOf, partsOf } from './invalid-type.js';

/** The types that take each kind of literal, besides its own. Nothing is coerced here, whatever `strict_types` says. */
const WIDER_TYPES: Record<string, string | undefined> = {
  int: 'float',
  true: 'bool',
  false: 'bool',
  array: 'iterable',
};

export const invalidDefault: DiagnosticProvider = {
  code: 'invalid_default',
  severity: 'error',
  summary:
    'A literal or a class constant does not fit the native type of the parameter, property or constant that it initialises.',

  *check(file) {
    for (const parameter of file.nodes('Parameter')) {
      const isImplicitlyNullable =
        parameter.default && literalKind(parameter.default) === 'null' && !isPromoted(parameter);
      if (!isImplicitlyNullable)
        yield* misfits(file, `The default of $${parameter.variable.name}`, parameter.type, parameter.default);
    }
    for (const { type, items } of file.nodes('PropertyGroup')) {
      for (const item of items) yield* misfits(file, `The default of $${item.name.name}`, type, item.default);
    }
    for (const { type, items } of file.nodes('ClassConstantGroup')) {
      for (const item of items) yield* misfits(file, `Constant ${item.name.name}`, type, item.value);
    }
  },

  examples: [
    {
      title: 'null for a property that is not nullable',
      source: '<?php class User { public string $name = [|null|]; }',
      messages: ['The default of $name must be string, but is null'],
    },
    { title: 'an integer is a float', source: '<?php function scale(float $factor = 1) {}' },
  ],
};

/** For a value that PHP knows when it compiles, the name of its type. */
function literalKind(value: Node): string | undefined {
  switch (value.kind) {
    case 'IntLiteral':
      return 'int';
    case 'FloatLiteral':
      return 'float';
    case 'StringLiteral':
      return 'string';
    case 'ArrayLiteral':
      return 'array';
    case 'Parenthesized':
      return literalKind(value.expression);
    case 'Unary':
      return value.operator === '-' && value.operand.kind === 'IntLiteral' ? 'int' : undefined;
    case 'ConstantFetch':
      return /^\\?(true|false|null)$/.exec(lowerAscii(value.name.text))?.[1];
    default:
      return undefined;
  }
}

function misfits(
  file: CheckedFile,
  subject: string,
  type: TypeNode | undefined,
  value: Expression | undefined,
): Report[] {
  const kind = type && value && (literalKind(value) ?? computedKind(file, value));
  if (!kind || (kind === 'null' && type.kind === 'NullableType')) return [];
  const fits = partsOf(type).some((part) => [kind, WIDER_TYPES[kind], 'mixed'].includes(keyOf(part)));
  return fits ? [] : [fault(value, `${subject} must be ${textOf(file.tree, type)}, but is ${kind}`)];
}

/** For a class constant whose value is known. A parameter is left alone, as it may coerce one as it does an argument. */
function computedKind(file: CheckedFile, value: Expression): string | undefined {
  if (value.kind !== 'ClassConstantFetch' || file.parentOf(value)?.kind === 'Parameter') return undefined;
  const type = file.types.typeOf(value);
  if (type.kind === 'shape') return 'array';
  const isScalar = type.kind === 'int' || type.kind === 'string' || type.kind === 'float';
  return isScalar && scalarValue(type) !== undefined ? type.kind : undefined;
}

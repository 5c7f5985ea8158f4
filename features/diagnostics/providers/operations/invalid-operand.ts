import type { BinaryOperator, Node } from '../../../../php/syntax/ast.js';
import { isArrayType, isNumericText, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import {
  checkOperand,
  errorIf,
  isObjectWithout,
  isReachable,
  isScalarOrNull,
  mayOverload,
  type Outcome,
  PHP_8,
  valuesOf,
} from './operand.js';

const BYTE_OPERATORS: ReadonlySet<BinaryOperator> = new Set(['&', '|', '^']);
const NUMERIC_OPERATORS: ReadonlySet<BinaryOperator> = new Set([
  '+',
  '-',
  '*',
  '/',
  '%',
  '**',
  '<<',
  '>>',
  ...BYTE_OPERATORS,
]);
const STARTS_WITH_NUMBER = /^\s*[+-]?\.?\d/;

export const invalidOperand: DiagnosticProvider = {
  code: 'invalid_operand',
  severity: 'error',
  summary:
    'An arithmetic or bitwise operator, or a cast to a number, is given a value that it cannot take, or a number is divided by zero.',

  *check(file) {
    for (const node of file.nodes('Binary', 'CompoundAssignment')) {
      if (!NUMERIC_OPERATORS.has(node.operator)) continue;
      const [left, right] = node.kind === 'Binary' ? [node.left, node.right] : [node.target, node.value];
      const reports = [...checkSide(file, node.operator, left, right), ...checkSide(file, node.operator, right, left)];
      const gravest = reports.find(({ severity }) => severity === 'error') ?? reports[0];
      if (gravest) yield gravest;
      if (node.operator === '/' || node.operator === '%') yield* checkDivisor(file, right);
    }
    for (const { operator, operand } of file.nodes('Unary', 'Update')) {
      if (operator === '!' || operator === '@') continue;
      yield* checkOperand(file, operand, {
        outcomeFor: (type) => outcomeOfUnary(file, operator, type),
        message: (given) => `Cannot use "${operator}" on ${given}`,
      });
    }
    for (const { to, operand } of file.nodes('Cast')) {
      if (to !== 'int' && to !== 'float') continue;
      yield* checkOperand(file, operand, {
        outcomeFor: (type) => (isObjectWithout(file, type, mayOverload) ? 'warning' : undefined),
        message: (given) => `Cannot convert ${given} to ${to}`,
      });
    }
  },

  examples: [
    {
      title: 'an array in a sum, `+` between words, and a zero',
      source: php`
        <?php
        function total(array $prices, string $name): array
        {
            return [[|$prices|] + 1, [|'Dear '|] + $name, 1 / [|0|]];
        }
      `,
      messages: ['Cannot use "+" on array', 'Cannot use "+" on \'Dear \'', 'Division by zero'],
    },
    {
      title: 'two arrays, and strings that may be numbers',
      source: php`
        <?php
        function total(array $options, string $amount): array
        {
            return $options + ['sum' => $amount * '1.5'];
        }
      `,
    },
  ],
};

function checkSide(file: CheckedFile, operator: BinaryOperator, operand: Node, other: Node): Report[] {
  const otherMayBe = (test: (type: Type) => boolean): boolean =>
    valuesOf(file.types.typeOf(other)).some((type) => test(type) || isUndecided(type));
  const isUndecided = (type: Type): boolean => !isScalarOrNull(type) && !isArrayType(type) && type.kind !== 'class';
  return checkOperand(file, operand, {
    outcomeFor(type) {
      // `+` also joins two arrays, and the bitwise operators also work on the bytes of two strings.
      if (isArrayType(type) && operator === '+' && otherMayBe(isArrayType)) return undefined;
      if (type.kind === 'string' && BYTE_OPERATORS.has(operator) && otherMayBe(({ kind }) => kind === 'string'))
        return undefined;
      return outcomeAsNumber(file, type);
    },
    message: (given) => `Cannot use "${operator}" on ${given}`,
  });
}

function outcomeAsNumber(file: CheckedFile, type: Type): Outcome {
  if (type.kind === 'int' || type.kind === 'float') return undefined;
  if (isArrayType(type)) return 'error';
  const refusal = file.phpVersion >= PHP_8 ? 'error' : 'warning';
  if (type.kind !== 'string')
    return type.kind === 'resource' || isObjectWithout(file, type, mayOverload) ? refusal : undefined;
  if (type.value === undefined || isNumericText(type.value)) return undefined;
  return STARTS_WITH_NUMBER.test(type.value) ? 'warning' : refusal;
}

function outcomeOfUnary(file: CheckedFile, operator: string, type: Type): Outcome {
  if (operator === '-' || operator === '+') return outcomeAsNumber(file, type);
  if (type.kind === 'string') return undefined;
  if (operator === '~') return errorIf(type.kind === 'bool' || type.kind === 'null') ?? outcomeAsNumber(file, type);
  // These are left as they were.
  if (type.kind === 'bool' || (type.kind === 'null' && operator === '--')) return 'warning';
  return outcomeAsNumber(file, type);
}

function* checkDivisor(file: CheckedFile, divisor: Node): Generator<Report> {
  const isZero = (divisor.kind === 'IntLiteral' || divisor.kind === 'FloatLiteral') && divisor.value === 0;
  if (isZero && isReachable(file, divisor))
    yield { range: divisor, message: 'Division by zero', severity: file.phpVersion >= PHP_8 ? 'error' : 'warning' };
}

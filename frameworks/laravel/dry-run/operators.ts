// Operators on values that have been worked out. Comparisons and arithmetic are left to the type engine's rules.
import { literalOf, type Syntax } from '../../../daemon/api/index.js';
import type { Run } from './run.js';
import { ArrayBuilder, arrayIn, listFrom, madeFrom, printed, scalarOf, truthOf, usual, type Value } from './values.js';

/** Ends a loop that doubles a string. */
const MAX_TEXT_LENGTH = 100_000;
const LEFT: Syntax.Missing = { kind: 'Missing', start: 0, end: 0 };
const RIGHT: Syntax.Missing = { ...LEFT };

export function joinedText(parts: readonly Value[]): Value {
  const texts = parts.map(printed);
  const length = texts.reduce((sum, text) => sum + (text?.length ?? Infinity), 0);
  return length < MAX_TEXT_LENGTH ? madeFrom(parts, texts.join('')) : undefined;
}

export function comparison(run: Run, operator: '==' | '===', left: Value, right: Value): Value {
  return binaryResult(run, operator, left, right);
}

export function binaryResult(run: Run, operator: Syntax.BinaryOperator, left: Value, right: Value): Value {
  if (operator === '.') return joinedText([left, right]);
  if (operator === '+' && arrayIn(left)) {
    const keepsKeys = { keepsKeys: true };
    return new ArrayBuilder().unpack(left, keepsKeys).unpack(right, keepsKeys).unpack(left, keepsKeys).build();
  }
  const operands = [left, right].map(usual);
  if (operands.includes(undefined)) return undefined;
  const isObjectAgainstScalar = operands.filter((operand) => scalarOf(operand) === undefined).length === 1;
  if (isObjectAgainstScalar && (operator === '===' || operator === '!=='))
    return madeFrom([left, right], operator === '!==');
  return folded(run, { ...LEFT, kind: 'Binary', operator, left: LEFT, right: RIGHT }, left, right);
}

export function unaryResult(run: Run, node: Syntax.Unary | Syntax.Cast, operand: Value): Value {
  const operator = node.kind === 'Unary' ? node.operator : node.to;
  if (operator === '@') return operand;
  if (operator === '!') return negated(operand);
  if (operator === 'bool') return madeFrom([operand], truthOf(operand));
  if (operator !== 'array') return folded(run, { ...node, operand: LEFT }, operand);
  return wrappedInArray(operand);
}

export function wrappedInArray(value: Value): Value {
  if (value === undefined || arrayIn(value)) return value;
  return madeFrom([value], listFrom(usual(value) === null ? [] : [value]));
}

export function negated(value: Value): Value {
  const truth = truthOf(value);
  return truth === undefined ? undefined : madeFrom([value], !truth);
}

function folded({ reflector }: Run, node: Syntax.Node, left: Value, right?: Value): Value {
  const operands = new Map<Syntax.Node, Value>([
    [LEFT, left],
    [RIGHT, right],
  ]);
  const result = literalOf(node, { reflector, other: (operand) => scalarOf(operands.get(operand)) });
  return typeof result === 'object' && result !== null ? undefined : madeFrom([left, right], result);
}

// Writes an expression in the place of another. `$a + $b` needs parentheses in place of `$x` in `$x * 2`, and none in
// `f($x)` or `$x > 2`. Where readers would have to look up the precedence, it gets them too.
import type { Binary, BinaryOperator, Node, SourceFile } from '../../../php/syntax/ast.js';
import type { Range } from '../../../php/text/bytes.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import { baseOf, hasNullsafeLink, isExpression } from './nodes.js';

/** What decides on parentheses. Code that has no node yet is described by its kind and operator. */
export type Shape = Node | Pick<Binary, 'kind' | 'operator'>;

const kinds = (text: string): Set<string> => new Set(text.split(/\s+/));
const CHAINABLE = kinds(
  'Variable FunctionCall MethodCall StaticCall OffsetAccess PropertyFetch StaticPropertyFetch Parenthesized',
);
const LITERALS = kinds(`StringLiteral InterpolatedString ArrayLiteral ConstantFetch ClassConstantFetch MagicConstant
  IntLiteral FloatLiteral Isset Empty`);
/** These take in all that follows them, even `and`. */
const OPEN_ENDED = kinds('ArrowFunction Throw Include');
/** Their operand is delimited, or is all that follows. */
const DELIMITING = kinds('Parenthesized OffsetAccess Assignment CompoundAssignment Match Empty Exit');

/** Tightest first. Each operator of a row binds tighter than those of later rows, in every version of PHP. */
const WELL_KNOWN_PRECEDENCE: readonly (readonly BinaryOperator[])[] = [
  ['*', '/', '%'],
  ['+', '-'],
  ['<', '<=', '>', '>=', '==', '!=', '===', '!=='],
  ['&&', '||'],
];
const LEFT_ASSOCIATIVE = kinds('+ - * / . && ||');

export function isLooserThanAssignment(value: Shape): boolean {
  return value.kind === 'Binary' && ['and', 'or', 'xor'].includes(value.operator);
}

function bindsTighter(inner: BinaryOperator, outer: Binary, replaced: Node): boolean {
  if (inner === outer.operator) return LEFT_ASSOCIATIVE.has(inner) && outer.left === replaced;
  const [innerRow = -1, outerRow = -1] = [inner, outer.operator].map((operator) =>
    WELL_KNOWN_PRECEDENCE.findIndex((row) => row.includes(operator)),
  );
  return innerRow >= 0 && innerRow < outerRow;
}

/** Whether `value` needs them in the place of the path's last node. */
export function needsParentheses(value: Shape, path: readonly Node[]): boolean {
  const [replaced, parent, grandparent] = path.toReversed();
  if (!replaced || !parent || parent.kind === 'Parenthesized' || value.kind === 'Parenthesized') return false;
  // `$this->callback()` would call a method, and `NAME()` a function.
  if (parent.kind === 'FunctionCall') return value.kind !== 'Variable';
  if (baseOf(parent) === replaced) return !CHAINABLE.has(value.kind) || ('start' in value && hasNullsafeLink(value));
  if (CHAINABLE.has(value.kind) || LITERALS.has(value.kind)) return false;
  if (value.kind === 'Yield' || isLooserThanAssignment(value)) return true;
  if (OPEN_ENDED.has(value.kind) && isExpression(parent) && isExpression(grandparent)) return true;
  if (value.kind === 'Binary' && parent.kind === 'Binary') return !bindsTighter(value.operator, parent, replaced);
  return isExpression(parent) && !DELIMITING.has(parent.kind);
}

/** With a space on each side where it would run into its neighbour: `return$a`, `1.'a'` and `$b--1` mean other things. */
export function spacedToFit({ source }: SourceFile, { start, end }: Range, code: string): string {
  const joins = (left: string, right: string): boolean =>
    (isNameByteAt(left, 0) && (isNameByteAt(right, 0) || right === '\\')) ||
    /^(?:\d\.|\.[\d.]|--|\+\+)$/.test(left + right);
  const spaceBetween = (left = '', right = ''): string => (left && right && joins(left, right) ? ' ' : '');
  return spaceBetween(source[start - 1], code[0]) + code + spaceBetween(code.at(-1), source[end]);
}

/** The text that replaces the path's last node. `code` is the text of `value`. */
export function codeInPlaceOf(file: SourceFile, path: readonly Node[], value: Shape, code: string): string {
  return needsParentheses(value, path) ? `(${code})` : spacedToFit(file, path.at(-1) ?? file, code);
}

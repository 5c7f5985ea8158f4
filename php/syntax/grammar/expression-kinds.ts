// PHP's grammar allows each suffix after some forms only.
import type { Expression } from '../ast.js';
import type { Parser } from './parser-state.js';

/** What the grammar calls a variable. Calls count: writing to one fails only later, in the compiler. */
export function isVariable(node: Expression): boolean {
  switch (node.kind) {
    case 'Variable':
    case 'PropertyFetch':
    case 'MethodCall':
    case 'OffsetAccess':
    case 'FunctionCall':
    case 'StaticCall':
    case 'StaticPropertyFetch':
    case 'VariableVariable':
      return true;
    default:
      return false;
  }
}

export function requireVariable(parser: Parser, node: Expression): Expression {
  if (!isVariable(node)) parser.report('Expected a variable', node.start, node.end);
  return node;
}

/** Whether `[` and `->` may follow. */
export function isDereferenceable(node: Expression): boolean {
  switch (node.kind) {
    case 'Parenthesized':
    case 'ClassConstantFetch':
    case 'ConstantFetch':
    case 'MagicConstant':
      return true;
    case 'ArrayLiteral':
      return node.style !== 'list';
    case 'StringLiteral':
    case 'InterpolatedString':
      return node.style === 'single' || node.style === 'double';
    case 'New':
      return node.arguments !== undefined || node.class.kind === 'ClassLike';
    default:
      return isVariable(node);
  }
}

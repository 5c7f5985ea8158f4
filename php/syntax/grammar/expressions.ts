import { lowerAscii, trimAscii } from '../../text/bytes.js';
import type { ArgumentList, BinaryOperator, Construct, Expression, Name } from '../ast.js';
import { parseArguments } from './arguments.js';
import { isVariable } from './expression-kinds.js';
import { parseOperand, parseWritable } from './operands.js';
import { MAX_NESTING, type Parser } from './parser-state.js';
import {
  ASSIGNMENT,
  COALESCE,
  COMPARISON,
  EQUALITY,
  infixPrecedence,
  NOT,
  OPERAND,
  POWER,
  PRINT,
  TERNARY,
  UNARY,
  YIELD,
} from './precedence.js';
import { leavesStatement } from './recovery.js';
import { CAST_TYPES } from './scanner.js';
import { extendChain, giveUp, parseClassReference, parseSuffixes, pushDown } from './suffixes.js';
import { startsExpression, type Token } from './tokens.js';

/** Past this depth, the rest of a chain of one associative operator becomes a balanced tree. */
const MAX_UNBALANCED_DEPTH = 200;
const ASSOCIATIVE = new Set<Token>(['.', '&&', '||', 'and', 'or', 'xor', '+', '*', '|', '&', '^', '??']);

function binary(operator: BinaryOperator, left: Expression, right: Expression, end: number): Expression {
  return { kind: 'Binary', start: left.start, end, operator, left, right };
}

function parseBalancedChain(parser: Parser, first: Expression, operator: BinaryOperator): Expression {
  let level = [first];
  while (parser.accept(operator)) level.push(parseExpression(parser, infixPrecedence(operator)));
  while (level.length > 1) {
    const pairs: Expression[] = [];
    level.forEach((left, index) => {
      const right = level[index + 1];
      if (index % 2 === 0) pairs.push(right === undefined ? left : binary(operator, left, right, right.end));
    });
    level = pairs;
    // The caller has counted the topmost level.
    if (level.length > 1) parser.deepest++;
  }
  return level[0] ?? first;
}

function parseInfix(parser: Parser, left: Expression, precedence: number): Expression {
  const token = parser.token;
  const operator = token as BinaryOperator;
  if (parser.deepest > MAX_UNBALANCED_DEPTH && ASSOCIATIVE.has(token))
    return parseBalancedChain(parser, left, operator);
  const start = left.start;
  parser.next();
  if (token === 'instanceof') {
    const reference = parseClassReference(parser);
    return { kind: 'Instanceof', start, end: parser.previousEnd, operand: left, class: reference };
  }
  if (token === '?') {
    const then = parser.token === ':' ? undefined : parseExpression(parser, 0);
    const otherwise = parser.expect(':') ? parseExpression(parser, TERNARY) : parser.missing();
    return { kind: 'Ternary', start, end: parser.previousEnd, condition: left, then, else: otherwise };
  }
  const right = parseExpression(parser, precedence === COALESCE || precedence === POWER ? precedence - 1 : precedence);
  if ((precedence === EQUALITY || precedence === COMPARISON) && infixPrecedence(parser.token) === precedence) {
    parser.report('Comparisons cannot be chained without brackets');
  }
  return binary(operator, left, right, parser.previousEnd);
}

/** An assignment binds to the variable before it, whatever operator stands before that: `!$a = b()`. */
function parseWrite(parser: Parser, target: Expression): Expression {
  const { token } = parser;
  const start = target.start;
  if (token === '=') {
    const isPattern = target.kind === 'ArrayLiteral' && target.style !== 'array';
    if (!isPattern && !isVariable(target)) return target;
    target = pushDown(parser, target);
    parser.next();
    const byRef = !isPattern && parser.accept('&');
    const value = byRef ? parseWritable(parser) : parseExpression(parser, ASSIGNMENT);
    return { kind: 'Assignment', start, end: parser.previousEnd, target, value, byRef };
  }
  if (token === 'compound assignment' && isVariable(target)) {
    const operator = parser.text().slice(0, -1) as BinaryOperator;
    target = pushDown(parser, target);
    parser.next();
    const value = parseExpression(parser, ASSIGNMENT);
    return { kind: 'CompoundAssignment', start, end: parser.previousEnd, operator, target, value };
  }
  if ((token === '++' || token === '--') && isVariable(target)) {
    if (parser.repairs !== undefined && leavesStatement(parser)) return target;
    parser.next();
    return { kind: 'Update', start, end: parser.previousEnd, operator: token, prefix: false, operand: target };
  }
  return target;
}

function parseConstruct(parser: Parser, kind: Construct['kind'], precedence: number): Expression {
  const start = parser.start;
  parser.next();
  const operand = parseExpression(parser, precedence);
  return { kind, start, end: parser.previousEnd, operand };
}

/** At a cast. `(void)` starts a statement, and so takes a whole expression. */
export function parseCast(parser: Parser): Expression {
  const start = parser.start;
  const word = lowerAscii(trimAscii(parser.text().slice(1, -1)));
  if (word === 'real' && parser.dialect.version >= 80000) parser.report('PHP 8 has no (real) cast; use (float)');
  parser.next();
  const operand = parseExpression(parser, word === 'void' ? 0 : UNARY);
  return { kind: 'Cast', start, end: parser.previousEnd, to: CAST_TYPES.get(word) ?? 'void', operand };
}

function parseYield(parser: Parser): Expression {
  const start = parser.start;
  parser.sawYield = true;
  parser.next();
  let key: Expression | undefined;
  let value = startsExpression(parser.token) ? parseExpression(parser, YIELD) : undefined;
  if (value !== undefined && parser.accept('=>')) {
    key = value;
    value = parseExpression(parser, YIELD);
  }
  return { kind: 'Yield', start, end: parser.previousEnd, key, value };
}

function soleOperand(list: ArgumentList): Expression | undefined {
  const first = list.items[0];
  return list.items.length === 1 && first?.label === undefined && first?.spread === false ? first.value : undefined;
}

/** Takes `exit` or `clone` as the name of a function. */
function takeCallee(parser: Parser): Name {
  const { start, end, token: resolved } = parser;
  const text = parser.text();
  parser.next();
  return { kind: 'Name', start, end, role: 'function', text, resolved, fallback: undefined };
}

function parseExit(parser: Parser): Expression {
  const callee = takeCallee(parser);
  const start = callee.start;
  if (parser.token !== '(') return { kind: 'Exit', start, end: callee.end, operand: undefined };
  const list = parseArguments(parser);
  const operand = soleOperand(list);
  if (operand !== undefined || (list.items.length === 0 && !list.isCallableCreation)) {
    return { kind: 'Exit', start, end: list.end, operand };
  }
  return { kind: 'FunctionCall', start, end: list.end, callee, arguments: list };
}

function parseClone(parser: Parser): Expression {
  if (parser.peek() !== '(') return parseConstruct(parser, 'Clone', POWER);
  const callee = takeCallee(parser);
  const start = callee.start;
  const list = parseArguments(parser);
  const expression = soleOperand(list);
  if (expression === undefined) return { kind: 'FunctionCall', start, end: list.end, callee, arguments: list };
  const bracketed: Expression = { kind: 'Parenthesized', start: list.start, end: list.end, expression };
  const operand = parseWrite(parser, parseSuffixes(parser, bracketed));
  return { kind: 'Clone', start, end: parser.previousEnd, operand };
}

/** Undefined where no prefix operator stands. */
function parsePrefixed(parser: Parser): Expression | undefined {
  const { token, start } = parser;
  switch (token) {
    case 'variable':
    case "'":
    case 'identifier':
      return undefined;
    case '!':
    case '-':
    case '+':
    case '~':
    case '@': {
      parser.next();
      const operand = parseExpression(parser, token === '!' ? NOT : UNARY);
      return { kind: 'Unary', start, end: parser.previousEnd, operator: token, operand };
    }
    case '++':
    case '--': {
      parser.next();
      const operand = parseWritable(parser);
      return { kind: 'Update', start, end: parser.previousEnd, operator: token, prefix: true, operand };
    }
    case 'cast':
      return parseCast(parser);
    case 'throw':
      return parseConstruct(parser, 'Throw', 0);
    case 'include':
      return parseConstruct(parser, 'Include', 0);
    case 'print':
      return parseConstruct(parser, 'Print', PRINT);
    case 'yield from':
      parser.sawYield = true;
      return parseConstruct(parser, 'YieldFrom', YIELD);
    case 'yield':
      return parseYield(parser);
    case 'clone':
      return parseClone(parser);
    case 'exit':
      return parseExit(parser);
    default:
      return undefined;
  }
}

/** The operators after an operand that has been read. */
export function continueExpression(parser: Parser, node: Expression, limit: number): Expression {
  for (let next = infixPrecedence(parser.token); next > limit; next = infixPrecedence(parser.token)) {
    // A chain of one associative operator is balanced and not cut, which keeps what each `&&` proves.
    const left = ASSOCIATIVE.has(parser.token) ? pushDown(parser, node) : extendChain(parser, node);
    node = parseInfix(parser, left, next);
  }
  return node;
}

/** Takes only the operators that bind more tightly than `limit`. */
export function parseExpression(parser: Parser, limit: number): Expression {
  if (parser.depth >= MAX_NESTING) return giveUp(parser);
  const outerDeepest = parser.deepest;
  parser.deepest = ++parser.depth;
  let node = parsePrefixed(parser);
  if (node === undefined) {
    node = parseSuffixes(parser, parseOperand(parser));
    if (limit !== OPERAND) node = parseWrite(parser, node);
  }
  node = continueExpression(parser, node, limit);
  parser.depth--;
  if (outerDeepest > parser.deepest) parser.deepest = outerDeepest;
  return node;
}

import { upperAscii } from '../../text/bytes.js';
import type { ArrayItem, ArrayLiteral, AttributeGroup, Expression, MatchArm } from '../ast.js';
import { parseArguments, parseAttributes, parseOptionalArguments } from './arguments.js';
import { requireVariable } from './expression-kinds.js';
import { parseClosure, parsePreamble } from './functions.js';
import { resolvedName, takeNameText, takeVariable } from './names-and-types.js';
import { readNumber } from './numbers.js';
import { NONE, type Parser } from './parser-state.js';
import { OPERAND } from './precedence.js';
import { continuesList, openBody, startsLine, startsMemberOnly } from './recovery.js';
import { parseDoubleQuoted, parseHeredoc, parseSingleQuoted } from './strings.js';
import { parseClassReference, parseParenthesized, parseSimpleVariable, parseStaticMember } from './suffixes.js';
import { startsExpression, type Token } from './tokens.js';

/** The operand of `&`, `++` or `unset`. */
export function parseWritable(parser: Parser): Expression {
  return requireVariable(parser, parser.rules.expression(parser, OPERAND));
}

/** An expression, or a `list(…)` with no `=` after it. */
export function parseExpressionOrList(parser: Parser): Expression {
  if (parser.token === 'list') parser.bareListStart = parser.start;
  return parser.expression();
}

function parseArrayItem(parser: Parser): ArrayItem {
  const start = parser.start;
  let key: Expression | undefined;
  let value: Expression | undefined;
  const spread = parser.accept('...');
  let byRef = !spread && parser.accept('&');
  if (spread || byRef) {
    value = byRef ? parseWritable(parser) : parser.expression();
  } else if (parser.token === ',') {
    parser.previousEnd = start;
  } else {
    value = parseExpressionOrList(parser);
    if (!(value.kind === 'ArrayLiteral' && value.style === 'list') && parser.accept('=>')) {
      key = value;
      byRef = parser.accept('&');
      value = byRef ? parseWritable(parser) : parseExpressionOrList(parser);
    }
  }
  return { kind: 'ArrayItem', start, end: parser.previousEnd, key, value, byRef, spread };
}

function parseArray(parser: Parser, style: ArrayLiteral['style']): ArrayLiteral {
  const start = parser.start;
  const closer = style === 'short' ? ']' : ')';
  let items: readonly ArrayItem[] = NONE;
  parser.next();
  if (style === 'short' || parser.expect('(')) {
    if (parser.token !== closer) {
      parser.descend(1);
      const list = [parseArrayItem(parser)];
      while (continuesList(parser, closer, startsExpression)) list.push(parseArrayItem(parser));
      parser.depth--;
      items = list;
    }
    parser.close(closer);
  }
  return { kind: 'ArrayLiteral', start, end: parser.previousEnd, style, items };
}

function parseList(parser: Parser): ArrayLiteral {
  const mayBeBare = parser.bareListStart === parser.start;
  const list = parseArray(parser, 'list');
  const isItemEnd = parser.at(',') || parser.at(')') || parser.at(']') || parser.at('=>');
  if (!parser.at('=') && !(mayBeBare && isItemEnd)) parser.expected('"="');
  return list;
}

/** A call, a constant or a static member: what follows the name decides what it names. */
function parseNamed(parser: Parser): Expression {
  const start = parser.start;
  const text = takeNameText(parser);
  if (parser.token === '::') return parseStaticMember(parser, resolvedName(parser, 'class', start, text));
  if (parser.token !== '(') {
    const name = resolvedName(parser, 'constant', start, text);
    return { kind: 'ConstantFetch', start, end: name.end, name };
  }
  const callee = resolvedName(parser, 'function', start, text);
  const list = parseArguments(parser);
  return { kind: 'FunctionCall', start, end: list.end, callee, arguments: list };
}

function parseNumber(parser: Parser): Expression {
  const { start, end } = parser;
  const { kind, value } = readNumber(parser.text());
  const isInvalid = Number.isNaN(value);
  if (isInvalid) parser.report('An octal number cannot have the digits 8 and 9');
  parser.next();
  return { kind, start, end, value: isInvalid ? 0 : value };
}

function parseNew(parser: Parser): Expression {
  const start = parser.start;
  parser.next();
  const classStart = parser.start;
  const attributes: readonly AttributeGroup[] = parseAttributes(parser);
  const token = parser.token;
  if (token === 'class' || token === 'readonly' || token === 'final' || token === 'abstract' || attributes.length > 0) {
    const declaration = parser.rules.anonymousClass(parser, classStart, attributes);
    return { kind: 'New', start, end: parser.previousEnd, class: declaration, arguments: undefined };
  }
  const reference = parseClassReference(parser);
  const list = parseOptionalArguments(parser);
  return { kind: 'New', start, end: parser.previousEnd, class: reference, arguments: list };
}

/** `(expression)` after a keyword. */
export function parseCondition(parser: Parser): Expression {
  if (!parser.expect('(')) return parser.missing();
  const condition = parser.expression();
  parser.close(')');
  return condition;
}

/** `(a, b)` after a keyword. */
export function parseOperandList(parser: Parser, parseItem: (parser: Parser) => Expression): readonly Expression[] {
  if (!parser.expect('(')) return NONE;
  const operands = [parseItem(parser)];
  while (continuesList(parser, ')', startsExpression)) operands.push(parseItem(parser));
  parser.close(')');
  return operands;
}

function parseMatchArm(parser: Parser): MatchArm {
  const start = parser.start;
  const conditions: Expression[] = [];
  if (parser.accept('default')) {
    parser.accept(',');
  } else {
    do conditions.push(parser.expression());
    while (parser.accept(',') && parser.token !== '=>');
  }
  const body = parser.expect('=>') ? parser.expression() : parser.missing();
  return { kind: 'MatchArm', start, end: parser.previousEnd, conditions, body };
}

function startsMatchArm(token: Token): boolean {
  return token === 'default' || startsExpression(token);
}

function parseMatch(parser: Parser): Expression {
  const start = parser.start;
  parser.next();
  const subject = parseCondition(parser);
  const arms: MatchArm[] = [];
  if (openBody(parser, start)) {
    parser.descend(1);
    if (parser.token !== '}') {
      do arms.push(parseMatchArm(parser));
      while (continuesList(parser, '}', startsMatchArm));
    }
    parser.depth--;
    parser.close('}');
  }
  return { kind: 'Match', start, end: parser.previousEnd, subject, arms };
}

function parseStatic(parser: Parser): Expression {
  const next = parser.peek();
  if (next === '::') return parseNamed(parser);
  if (startsMemberOnly(parser)) return parser.missing();
  if (next === 'function' || next === 'fn') return parseClosure(parser, parsePreamble(parser));
  const node = parseNamed(parser);
  parser.expected('"::"');
  return node;
}

function parseKeywordOperand(parser: Parser): Expression {
  const { token, start, end } = parser;
  switch (token) {
    case 'isset': {
      parser.next();
      const operands = parseOperandList(parser, () => parser.expression());
      return { kind: 'Isset', start, end: parser.previousEnd, operands };
    }
    case 'empty':
    case 'eval': {
      parser.next();
      const operand = parseCondition(parser);
      return { kind: token === 'empty' ? 'Empty' : 'Eval', start, end: parser.previousEnd, operand };
    }
    case 'function':
      // A declaration on the line after an unfinished expression stays a declaration.
      if (parser.peek() === 'identifier' && startsLine(parser.source, start)) return parser.missing();
      return parseClosure(parser, parsePreamble(parser));
    case 'fn':
    case '#[':
      return parseClosure(parser, parsePreamble(parser));
    case 'static':
      return parseStatic(parser);
    case 'magic constant': {
      const name = upperAscii(parser.text());
      parser.next();
      return { kind: 'MagicConstant', start, end, name };
    }
    case 'match':
      return parseMatch(parser);
    case 'list':
      return parseList(parser);
    case 'readonly':
      return parser.peek() === '(' ? parseNamed(parser) : parser.missing();
    default:
      return parser.missing();
  }
}

/** An operand, without its suffixes. */
// prettier-ignore
export function parseOperand(parser: Parser): Expression {
  switch (parser.token) {
    case 'variable': return takeVariable(parser);
    case "'": return parseSingleQuoted(parser);
    case 'identifier': case 'qualified name': case '\\': return parseNamed(parser);
    case 'number': return parseNumber(parser);
    case '[': return parseArray(parser, 'short');
    case 'array': return parseArray(parser, 'array');
    case '"': case '`': return parseDoubleQuoted(parser);
    case '(': return parseParenthesized(parser);
    case 'new': return parseNew(parser);
    case '<<<': return parseHeredoc(parser);
    case '$': return parseSimpleVariable(parser);
    default: return parseKeywordOperand(parser);
  }
}

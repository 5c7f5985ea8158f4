import { type Expression, type Name, type Statement, type StaticVariable } from '../ast.js';
import { GLOBAL_SCOPE } from '../names.js';
import { colonFollows } from './arguments.js';
import { atClassLike, parseClassLike, parseConstantItems } from './classes.js';
import {
  parseDeclare,
  parseDoWhile,
  parseFor,
  parseForeach,
  parseIf,
  parseSwitch,
  parseTry,
  parseWhile,
} from './control-flow.js';
import { continueExpression, parseCast, parseExpression } from './expressions.js';
import { parseClosure, parseFunction, parseInitializer, parsePreamble, type Preamble } from './functions.js';
import { parseUse, takeFullName } from './imports.js';
import { atMemberName, missingName, parseIdentifier, parseVariable, takeIdentifier } from './names-and-types.js';
import { parseOperandList, parseWritable } from './operands.js';
import { MAX_NESTING, NONE, type Parser, type Place } from './parser-state.js';
import { leavesStatement, skipBalanced, startsMemberOnly } from './recovery.js';
import { skipsBrackets } from './skipping.js';
import { parseBlock } from './statement-list.js';
import { parseSimpleVariable } from './suffixes.js';
import { startsExpression } from './tokens.js';

/** Takes the `;`, and gives the end of the statement. */
function finish(parser: Parser): number {
  parser.expect(';');
  return parser.previousEnd;
}

function expressionStatement(parser: Parser, expression: Expression): Statement {
  return { kind: 'ExpressionStatement', start: expression.start, end: finish(parser), expression };
}

function parseCommaList<Item>(parser: Parser, parseItem: (parser: Parser) => Item): Item[] {
  parser.next();
  const items = [parseItem(parser)];
  while (parser.accept(',')) items.push(parseItem(parser));
  return items;
}

function parseOptionalValue(parser: Parser): Expression | undefined {
  parser.next();
  return parser.token === ';' ? undefined : parseExpression(parser, 0);
}

function parseStaticVariable(parser: Parser): StaticVariable {
  const variable = parseVariable(parser);
  const value = parseInitializer(parser);
  return { kind: 'StaticVariable', start: variable.start, end: parser.previousEnd, variable, default: value };
}

function parseGlobalVariable(parser: Parser): Expression {
  return parser.token === '$' ? parseSimpleVariable(parser) : parseVariable(parser);
}

function requireTop(parser: Parser, place: Place): void {
  if (place !== 'top') parser.report(`"${parser.text()}" can only be used at the top level of a file`);
}

function parseNamespace(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  let name: Name | undefined;
  const isCut = parser.repairs !== undefined && parser.token !== 'identifier' && leavesStatement(parser);
  if (parser.at('qualified name') || (atMemberName(parser) && !isCut)) name = takeFullName(parser, 'namespace');
  else if (!parser.at('{')) name = missingName(parser, 'namespace');
  if (name?.text.startsWith('\\') === true) parser.report('A namespace cannot start with "\\"', name.start, name.end);
  parser.enterScope(start, { namespace: name?.resolved ?? '', imports: GLOBAL_SCOPE.imports });
  if (!parser.at('{')) return { kind: 'Namespace', start, end: finish(parser), name, body: undefined };
  const body = parseBlock(parser, start, 'namespace');
  if (parser.token !== 'end of file') parser.enterScope(body.end, GLOBAL_SCOPE);
  return { kind: 'Namespace', start, end: body.end, name, body };
}

function parseHaltCompiler(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  if (parser.expect('(') && parser.expect(')')) {
    if (parser.token === ';') parser.resumeAt(parser.source.length);
    else parser.expected('";"');
  }
  return { kind: 'HaltCompiler', start, end: parser.previousEnd };
}

function atFunctionDeclaration(parser: Parser): boolean {
  if (parser.token !== 'function') return false;
  const next = parser.peek();
  return (next === '&' ? parser.peek(2) : next) !== '(';
}

function parseConstantGroup(parser: Parser, { start, doc, attributes }: Preamble): Statement {
  parser.next();
  const items = parseConstantItems(parser, parseIdentifier);
  return { kind: 'ConstantGroup', start, end: finish(parser), doc, attributes, items };
}

/** What may follow attributes: a declaration, or an expression that starts with a closure. */
function parseDeclaration(parser: Parser, place: Place): Statement | undefined {
  const preamble = parsePreamble(parser);
  if (parser.token === 'const') {
    requireTop(parser, place);
    return parseConstantGroup(parser, preamble);
  }
  const isFunction = atFunctionDeclaration(parser);
  if (isFunction || atClassLike(parser)) {
    if (place === 'body') parser.report('A declaration here needs braces around it');
    return isFunction ? parseFunction(parser, preamble) : parseClassLike(parser, preamble);
  }
  if (parser.at('function') || parser.at('fn') || (parser.at('static') && !startsMemberOnly(parser))) {
    const outerDeepest = parser.deepest;
    parser.deepest = parser.depth;
    const expression = continueExpression(parser, parseClosure(parser, preamble), 0);
    parser.deepest = Math.max(outerDeepest, parser.deepest);
    return expressionStatement(parser, expression);
  }
  if (preamble.attributes.length === 0) return undefined;
  // The attributes stay in the tree, on a function that is still to be typed.
  parser.expected('a declaration after the attributes');
  return expressionStatement(parser, parseClosure(parser, preamble));
}

function parseExpressionStatement(parser: Parser): Statement | undefined {
  const start = parser.start;
  const expression = parseExpression(parser, 0);
  return parser.start === start ? undefined : expressionStatement(parser, expression);
}

// prettier-ignore
function parseByToken(parser: Parser, place: Place): Statement | undefined {
  const { token, start, end } = parser;
  switch (token) {
    case 'variable': return parseExpressionStatement(parser);
    case 'if': return parseIf(parser);
    case 'return': {
      const value = skippedTable(parser) ?? parseOptionalValue(parser);
      return { kind: 'Return', start, end: finish(parser), value };
    }
    case 'identifier': {
      if (!colonFollows(parser)) return parseExpressionStatement(parser);
      const label = takeIdentifier(parser);
      parser.next();
      return { kind: 'Label', start, end: parser.previousEnd, label };
    }
    case 'foreach': return parseForeach(parser);
    case 'use': requireTop(parser, place); return parseUse(parser);
    case 'echo': {
      const expressions = parseCommaList(parser, () => parser.expression());
      return { kind: 'Echo', start, end: finish(parser), expressions };
    }
    case 'break': case 'continue': {
      const levels = parseOptionalValue(parser);
      return { kind: token === 'break' ? 'Break' : 'Continue', start, end: finish(parser), levels };
    }
    case 'html': case ';':
      parser.next();
      return { kind: token === 'html' ? 'InlineHtml' : 'EmptyStatement', start, end };
    case 'readonly':
      return parser.peek() === '(' ? parseExpressionStatement(parser) : parseDeclaration(parser, place);
    case 'function': case 'class': case 'abstract': case 'final': case 'interface': case 'trait': case 'enum':
    case 'const': case '#[':
      return parseDeclaration(parser, place);
    case 'namespace': requireTop(parser, place); return parseNamespace(parser);
    case 'try': return parseTry(parser);
    case 'switch': return parseSwitch(parser);
    case 'while': return parseWhile(parser);
    case 'for': return parseFor(parser);
    case 'do': return parseDoWhile(parser);
    case 'declare': return parseDeclare(parser);
    case '{': return parseBlock(parser, start);
    case 'static': {
      if (parser.peek() !== 'variable') return parseExpressionStatement(parser);
      const items = parseCommaList(parser, parseStaticVariable);
      return { kind: 'StaticVariables', start, end: finish(parser), items };
    }
    case 'global': {
      const variables = parseCommaList(parser, parseGlobalVariable);
      return { kind: 'Global', start, end: finish(parser), variables };
    }
    case 'unset': {
      parser.next();
      const operands = parseOperandList(parser, parseWritable);
      return { kind: 'Unset', start, end: finish(parser), operands };
    }
    case 'goto': {
      parser.next();
      const label = parseIdentifier(parser);
      return { kind: 'Goto', start, end: finish(parser), label };
    }
    case 'void cast': return expressionStatement(parser, parseCast(parser));
    case '__halt_compiler': requireTop(parser, place); return parseHaltCompiler(parser);
    default: return startsExpression(token) ? parseExpressionStatement(parser) : undefined;
  }
}

function skipTooDeep(parser: Parser): Statement | undefined {
  const start = parser.start;
  parser.reportNesting();
  skipBalanced(parser);
  parser.accept(';');
  return parser.start === start ? undefined : { kind: 'EmptyStatement', start, end: parser.previousEnd };
}

/** A statement costs up to three levels: an If, its branch and the Block. */
const LEVELS_PER_STATEMENT = 3;

export function parseStatement(parser: Parser, place: Place): Statement | undefined {
  if (parser.depth >= MAX_NESTING) return skipTooDeep(parser);
  const outerStart = parser.statementStart;
  parser.statementStart = parser.start;
  parser.descend(LEVELS_PER_STATEMENT);
  const statement = parseByToken(parser, place);
  parser.depth -= LEVELS_PER_STATEMENT;
  parser.statementStart = outerStart;
  return statement;
}

/** At `return`, in an outline. Some files are nothing but such a table. */
function skippedTable(parser: Parser): Expression | undefined {
  if (!parser.isOutline || parser.deferBody || parser.peek() !== '[') return undefined;
  const ownerStart = parser.start;
  parser.next();
  const { start } = parser;
  return skipsBrackets(parser, ownerStart)
    ? { kind: 'ArrayLiteral', start, end: parser.previousEnd, style: 'short', items: NONE }
    : parser.expression();
}

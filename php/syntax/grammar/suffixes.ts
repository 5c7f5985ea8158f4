// Variables, and what can follow an operand: `->`, `::`, `[…]` and `(…)`.
import type { ClassReference, Expression, Identifier, MemberName } from '../ast.js';
import { parseArguments } from './arguments.js';
import { spansLines } from './characters.js';
import { isDereferenceable, isVariable } from './expression-kinds.js';
import { cutIfLong } from './long-chains.js';
import { atMemberName, missingIdentifier, parseClassName, takeIdentifier, takeVariable } from './names-and-types.js';
import { MAX_NESTING, type Parser } from './parser-state.js';
import { leavesStatement, skipBalanced } from './recovery.js';
import { wordToken } from './tokens.js';

function parseBraced(parser: Parser): Expression {
  parser.next();
  const expression = parser.expression();
  parser.close('}');
  return expression;
}

/** At a variable or a `$`. */
export function parseSimpleVariable(parser: Parser): Expression {
  if (parser.token === 'variable') return takeVariable(parser);
  const { start, end } = parser;
  parser.next();
  const hasName = parser.at('{') || parser.at('$') || parser.at('variable');
  if (!hasName || (parser.repairs !== undefined && spansLines(parser.source, end, parser.start))) {
    parser.report('Expected a variable name after "$"', start, end);
    return { kind: 'Variable', start, end, name: '' };
  }
  parser.descend(1);
  const name =
    parser.depth > MAX_NESTING ? giveUp(parser) : parser.at('{') ? parseBraced(parser) : parseSimpleVariable(parser);
  parser.depth--;
  return { kind: 'VariableVariable', start, end: parser.previousEnd, name };
}

/** Stands in for an expression that is nested too deeply. */
export function giveUp(parser: Parser): Expression {
  const start = parser.start;
  parser.reportNesting();
  skipBalanced(parser);
  parser.previousEnd = Math.max(start, parser.previousEnd);
  return { kind: 'Missing', start, end: parser.previousEnd };
}

/** Accounts for a node put above `operand`. An operand that then lies too deep is lost. */
export function pushDown(parser: Parser, operand: Expression): Expression {
  if (++parser.deepest <= MAX_NESTING) return operand;
  parser.reportNesting();
  parser.deepest = parser.depth;
  return { kind: 'Missing', start: operand.start, end: operand.end };
}

/** The same, for the next link of a chain, which may have any length. */
export function extendChain(parser: Parser, chain: Expression): Expression {
  return pushDown(parser, cutIfLong(parser, chain));
}

/** Takes a `->` or `::`, and says whether the member's name is still to be typed, whatever the next line holds. */
function takeOperator(parser: Parser): boolean {
  const end = parser.end;
  const token = parser.token;
  parser.next();
  if (!spansLines(parser.source, end, parser.start)) return false;
  parser.danglingOperator = end;
  if (parser.repairs === undefined) return false;
  // Some people end the lines of a chain with its arrows.
  const isPlainName = parser.isWord && wordToken(parser.source, parser.start, parser.end) === 'identifier';
  const continuesChain = token !== '::' && isPlainName && !leavesStatement(parser);
  if (continuesChain && !parser.repairs.cuts.has(end)) return false;
  // A keyword after an arrow was scanned as a name.
  if (token !== '::' && parser.isWord) {
    const doc = parser.doc;
    parser.resumeAt(parser.start);
    parser.previousEnd = end;
    parser.doc = doc;
  }
  return true;
}

function parsePropertyName(parser: Parser): MemberName {
  if (!takeOperator(parser)) {
    if (parser.token === 'identifier') return takeIdentifier(parser);
    if (parser.token === 'variable' || parser.token === '$') return parseSimpleVariable(parser);
    if (parser.token === '{') return parseBraced(parser);
  }
  return missingIdentifier(parser, 'a property or method name');
}

function isMissing(name: MemberName): boolean {
  return name.kind === 'Identifier' && name.name === '';
}

/** In a broken file, a bracket that starts a line more likely starts a statement. */
function startsNextStatement(parser: Parser): boolean {
  return parser.repairs !== undefined && leavesStatement(parser);
}

function atArguments(parser: Parser): boolean {
  return parser.token === '(' && !startsNextStatement(parser);
}

function parseObjectMember(parser: Parser, object: Expression, allowsCall: boolean): Expression {
  const start = object.start;
  const nullsafe = parser.token === '?->';
  const name = parsePropertyName(parser);
  if (!allowsCall || !atArguments(parser)) {
    return { kind: 'PropertyFetch', start, end: parser.previousEnd, object, name, nullsafe };
  }
  const list = parseArguments(parser);
  return { kind: 'MethodCall', start, end: list.end, object, name, nullsafe, arguments: list };
}

function staticProperty(parser: Parser, owner: ClassReference, variable: Expression): Expression {
  let name: MemberName = variable.kind === 'VariableVariable' ? variable.name : variable;
  if (variable.kind === 'Variable') {
    name = { kind: 'Identifier', start: variable.start, end: variable.end, name: variable.name } satisfies Identifier;
  }
  return { kind: 'StaticPropertyFetch', start: owner.start, end: parser.previousEnd, class: owner, name };
}

/** At `::`. After `new` and `instanceof`, only a property can follow. */
export function parseStaticMember(parser: Parser, owner: ClassReference, onlyProperty = false): Expression {
  const start = owner.start;
  const isCut = takeOperator(parser);
  let name: MemberName;
  if (!isCut && (parser.token === 'variable' || parser.token === '$')) {
    name = parseSimpleVariable(parser);
    if (onlyProperty || !atArguments(parser)) return staticProperty(parser, owner, name);
  } else {
    if (onlyProperty) parser.expected('a static property');
    if (!isCut && atMemberName(parser)) name = takeIdentifier(parser);
    else name = !isCut && parser.token === '{' ? parseBraced(parser) : missingIdentifier(parser, 'a member name');
  }
  if (isMissing(name) || !atArguments(parser)) {
    return { kind: 'ClassConstantFetch', start, end: parser.previousEnd, class: owner, name };
  }
  const list = parseArguments(parser);
  return { kind: 'StaticCall', start, end: list.end, class: owner, name, arguments: list };
}

function parseOffset(parser: Parser, target: Expression): Expression {
  const closer = parser.token === '[' ? ']' : '}';
  parser.next();
  const offset = parser.token === ']' ? undefined : parser.expression();
  parser.close(closer);
  return { kind: 'OffsetAccess', start: target.start, end: parser.previousEnd, target, offset };
}

/** `$a{0}`, which PHP 8 dropped. */
function atBracedOffset(parser: Parser, node: Expression): boolean {
  return parser.dialect.version < 80000 && (isVariable(node) || node.kind.endsWith('ConstantFetch'));
}

export function parseSuffixes(parser: Parser, node: Expression): Expression {
  for (;;) {
    const token = parser.token;
    if (token === '->' || token === '?->') {
      if (!isDereferenceable(node)) return node;
      node = parseObjectMember(parser, extendChain(parser, node), true);
    } else if (token === '[' || (token === '{' && atBracedOffset(parser, node))) {
      if (!isDereferenceable(node) || startsNextStatement(parser)) return node;
      node = parseOffset(parser, extendChain(parser, node));
    } else if (token === '(') {
      if (!isDereferenceable(node) || node.kind === 'MagicConstant' || startsNextStatement(parser)) return node;
      const callee = extendChain(parser, node);
      const list = parseArguments(parser);
      node = { kind: 'FunctionCall', start: callee.start, end: list.end, callee, arguments: list };
    } else if (token === '::') {
      if (!isDereferenceable(node) || node.kind === 'MagicConstant') return node;
      node = parseStaticMember(parser, extendChain(parser, node));
    } else {
      return node;
    }
  }
}

export function parseParenthesized(parser: Parser): Expression {
  const start = parser.start;
  parser.next();
  const expression = parser.expression();
  parser.close(')');
  return { kind: 'Parenthesized', start, end: parser.previousEnd, expression };
}

/** The class after `new` or `instanceof`, in which there can be no call. */
export function parseClassReference(parser: Parser): ClassReference {
  if (parser.at('(')) return parseParenthesized(parser);
  let node: Expression;
  if (parser.at('variable') || parser.at('$')) {
    node = parseSimpleVariable(parser);
  } else {
    const name = parseClassName(parser);
    if (!parser.at('::')) return name;
    node = parseStaticMember(parser, name, true);
  }
  for (;;) {
    if (parser.at('->') || parser.at('?->')) node = parseObjectMember(parser, extendChain(parser, node), false);
    else if (parser.at('[') || (parser.at('{') && atBracedOffset(parser, node)))
      node = parseOffset(parser, extendChain(parser, node));
    else if (parser.at('::')) node = parseStaticMember(parser, extendChain(parser, node), true);
    else return node;
  }
}

import type { Block, Catch, Expression, IfBranch, Statement, SwitchCase } from '../ast.js';
import { parseConstantItems } from './classes.js';
import { isVariable } from './expression-kinds.js';
import { parseCast } from './expressions.js';
import { parseClassNames, parseIdentifier, parseVariable } from './names-and-types.js';
import { parseCondition, parseExpressionOrList, parseWritable } from './operands.js';
import { NONE, type Parser } from './parser-state.js';
import { isOutdented, openBody } from './recovery.js';
import { parseStatementList } from './statement-list.js';
import type { Token } from './tokens.js';

/** A body in braces, or a single statement. */
function parseBody(parser: Parser, ownerStart: number): Statement {
  const hasBrokenHeading = parser.faultOffset === parser.start;
  if (parser.token === '{' || hasBrokenHeading) return parser.rules.block(parser, ownerStart);
  const statement = parser.rules.statement(parser, 'body');
  if (statement !== undefined) return statement;
  const { start, end } = parser.missing('a statement');
  return { kind: 'EmptyStatement', start, end };
}

/** At the `:` of the alternative syntax. The closing keyword is left to the caller. */
function parseColonBlock(parser: Parser): Block {
  const start = parser.start;
  parser.next();
  const statements = parseStatementList(parser, 'colon', start);
  parser.previousEnd = parser.start;
  return { kind: 'Block', start, end: parser.start, statements };
}

function closeWith(parser: Parser, keyword: Token): void {
  if (parser.close(keyword)) parser.expect(';');
}

function parseLoopBody(parser: Parser, ownerStart: number, keyword: Token): Statement {
  if (parser.token !== ':') return parseBody(parser, ownerStart);
  const block = parseColonBlock(parser);
  closeWith(parser, keyword);
  return block;
}

export function parseIf(parser: Parser): Statement {
  const start = parser.start;
  const branches: IfBranch[] = [];
  let otherwise: Statement | undefined;
  let usesColons = false;
  for (let branchStart = start; ;) {
    const opensChain = parser.at('if');
    parser.next();
    const condition = parseCondition(parser);
    if (opensChain) usesColons = parser.at(':');
    else if (usesColons && !parser.at(':')) parser.expected('":"');
    const body = usesColons && parser.at(':') ? parseColonBlock(parser) : parseBody(parser, branchStart);
    branches.push({ kind: 'IfBranch', start: branchStart, end: parser.previousEnd, condition, body });
    branchStart = parser.start;
    if (parser.at('elseif')) continue;
    if (!parser.accept('else')) break;
    if (!usesColons && parser.at('if')) continue;
    if (usesColons && !parser.at(':')) parser.expected('":"');
    otherwise = usesColons && parser.at(':') ? parseColonBlock(parser) : parseBody(parser, branchStart);
    break;
  }
  if (usesColons) closeWith(parser, 'endif');
  return { kind: 'If', start, end: parser.previousEnd, branches, else: otherwise };
}

export function parseWhile(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const condition = parseCondition(parser);
  const body = parseLoopBody(parser, start, 'endwhile');
  return { kind: 'While', start, end: parser.previousEnd, condition, body };
}

export function parseDoWhile(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const body = parseBody(parser, start);
  const condition = parser.expect('while') ? parseCondition(parser) : parser.missing();
  parser.expect(';');
  return { kind: 'DoWhile', start, end: parser.previousEnd, condition, body };
}

function parseForClause(parser: Parser, closer: Token): readonly Expression[] {
  if (parser.accept(closer) || parser.faultOffset === parser.start) return NONE;
  const expressions: Expression[] = [];
  do expressions.push(parser.token === 'void cast' ? parseCast(parser) : parser.expression());
  while (parser.accept(','));
  parser.close(closer);
  return expressions;
}

export function parseFor(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  parser.expect('(');
  const init = parseForClause(parser, ';');
  const conditions = parseForClause(parser, ';');
  const last = conditions.at(-1);
  if (last?.kind === 'Cast' && last.to === 'void') parser.report('A condition cannot be void', last.start, last.end);
  const steps = parseForClause(parser, ')');
  const body = parseLoopBody(parser, start, 'endfor');
  return { kind: 'For', start, end: parser.previousEnd, init, conditions, steps, body };
}

function parseForeachTarget(parser: Parser): Expression {
  if (parser.accept('&')) return parseWritable(parser);
  const target = parseExpressionOrList(parser);
  const isPattern = target.kind === 'ArrayLiteral' && target.style !== 'array';
  if (!isPattern && !isVariable(target)) parser.report('Expected a variable', target.start, target.end);
  return target;
}

export function parseForeach(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const subject = parser.expect('(') ? parser.expression() : parser.missing();
  const hasTarget = parser.expect('as');
  let key: Expression | undefined;
  let byRef = parser.at('&');
  let value = hasTarget ? parseForeachTarget(parser) : parser.missing();
  if (parser.accept('=>')) {
    key = value;
    byRef = parser.at('&');
    value = parseForeachTarget(parser);
  }
  parser.close(')');
  const body = parseLoopBody(parser, start, 'endforeach');
  return { kind: 'Foreach', start, end: parser.previousEnd, subject, key, value, byRef, body };
}

function parseCase(parser: Parser, switchStart: number): SwitchCase {
  const { start, statementStart } = parser;
  parser.statementStart = start;
  const test = parser.accept('default') ? undefined : (parser.next(), parser.expression());
  if (!parser.accept(';')) parser.expect(':');
  parser.statementStart = statementStart;
  const statements = parseStatementList(parser, 'case', switchStart);
  return { kind: 'SwitchCase', start, end: parser.previousEnd, test, statements };
}

export function parseSwitch(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const subject = parseCondition(parser);
  const cases: SwitchCase[] = [];
  const usesColon = parser.accept(':');
  if (usesColon || openBody(parser, start) || parser.at('case')) {
    parser.accept(';');
    while (parser.token !== 'end of file') {
      if (parser.at('case') || parser.at('default')) {
        cases.push(parseCase(parser, start));
        continue;
      }
      if (cases.length > 0 || parser.at('}') || parser.at('endswitch')) break;
      parser.expected('"case" or "default"');
      if (isOutdented(parser, start)) break;
      // Statements before the first case are kept under one that has no label.
      const strayStart = parser.start;
      const test = parser.missing();
      const statements = parseStatementList(parser, 'case', start);
      cases.push({ kind: 'SwitchCase', start: strayStart, end: parser.previousEnd, test, statements });
    }
    if (usesColon) closeWith(parser, 'endswitch');
    else parser.close('}');
  }
  return { kind: 'Switch', start, end: parser.previousEnd, subject, cases };
}

function parseCatch(parser: Parser): Catch {
  const start = parser.start;
  parser.next();
  const types = parser.expect('(') ? parseClassNames(parser, '|') : NONE;
  const hasVariable = (parser.at('variable') || parser.at('$')) && parser.faultOffset !== parser.start;
  const variable = hasVariable ? parseVariable(parser) : undefined;
  parser.close(')');
  const body = parser.rules.block(parser, start);
  return { kind: 'Catch', start, end: parser.previousEnd, types, variable, body };
}

export function parseTry(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const body = parser.rules.block(parser, start);
  const catches: Catch[] = [];
  while (parser.token === 'catch') catches.push(parseCatch(parser));
  const cleanup = parser.accept('finally') ? parser.rules.block(parser, start) : undefined;
  return { kind: 'Try', start, end: parser.previousEnd, body, catches, finally: cleanup };
}

export function parseDeclare(parser: Parser): Statement {
  const start = parser.start;
  parser.next();
  const directives = parser.expect('(') ? parseConstantItems(parser, parseIdentifier) : NONE;
  parser.close(')');
  const body = parser.accept(';') ? undefined : parseLoopBody(parser, start, 'enddeclare');
  return { kind: 'Declare', start, end: parser.previousEnd, directives, body };
}

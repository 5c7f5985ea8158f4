import type { Block, Statement } from '../ast.js';
import { spansLines } from './characters.js';
import { NONE, type Parser } from './parser-state.js';
import {
  indentBeyond,
  isDebris,
  isOutdented,
  isStrayBrace,
  openBody,
  startsLine,
  startsMemberOnly,
} from './recovery.js';
import type { Token } from './tokens.js';

/** A reading that drops a member out of its class is worse than one with many small faults. */
const LOST_MEMBER_COST = 1000;

type ListKind = 'file' | 'namespace' | 'braces' | 'colon' | 'case';

function endsColonBlock(token: Token): boolean {
  return token === 'else' || token === 'elseif' || (token.startsWith('end') && token !== 'end of file');
}

function endsList(parser: Parser, kind: ListKind): boolean {
  const token = parser.token;
  if (kind === 'case' && (token === 'case' || token === 'default' || token === 'endswitch')) return true;
  return kind === 'colon' && endsColonBlock(token);
}

/** Whether a body has lost its closing brace, going by what comes next. */
function hasLostCloser(parser: Parser, kind: ListKind, ownerStart: number, bodyStart: number): boolean {
  if (kind === 'file' || kind === 'namespace') return false;
  if (startsMemberOnly(parser) && parser.classDepth > 0 && startsLine(parser.source, parser.start)) return true;
  if (parser.repairs === undefined || kind === 'colon' || !isOutdented(parser, ownerStart)) return false;
  if (parser.repairs.trustsLayout) return true;
  // A body that began and broke on one line was to end on it too.
  return (
    parser.faultOffset === parser.start &&
    parser.previousEnd > bodyStart &&
    !spansLines(parser.source, bodyStart, parser.brokenLineEnd)
  );
}

/** Statements up to, and not with, what ends them. `ownerStart` is on the line that their closer lines up with. */
export function parseStatementList(parser: Parser, kind: ListKind, ownerStart: number): readonly Statement[] {
  const { isMuted, statementStart, previousEnd: bodyStart } = parser;
  const place = kind === 'file' || kind === 'namespace' ? 'top' : 'inner';
  let statements: Statement[] | undefined;
  let brokenStart = -1;
  while (parser.token !== 'end of file') {
    const { start, token } = parser;
    if (brokenStart >= 0) {
      if (!isDebris(parser, brokenStart)) brokenStart = -1;
      parser.isMuted = isMuted || brokenStart >= 0;
    }
    if (token === '}' && kind !== 'file' && !(brokenStart >= 0 && isStrayBrace(parser, ownerStart))) break;
    if (endsList(parser, kind)) break;
    if (parser.repairs !== undefined && hasLostCloser(parser, kind, ownerStart, bodyStart)) break;
    const statement = parser.rules.statement(parser, place);
    if (statement === undefined) {
      parser.statementStart = start;
      parser.unexpected();
      if (startsMemberOnly(parser)) parser.faults += LOST_MEMBER_COST;
      parser.statementStart = statementStart;
      parser.next();
    } else if (statements === undefined) {
      statements = [statement];
    } else {
      statements.push(statement);
    }
    if (brokenStart < 0 && (statement === undefined || parser.isBroken(start))) brokenStart = start;
  }
  parser.isMuted = isMuted;
  return statements ?? NONE;
}

export function parseBlock(parser: Parser, ownerStart: number, kind: 'braces' | 'namespace' = 'braces'): Block {
  const hasBrace = parser.token === '{';
  const start = hasBrace ? parser.start : parser.previousEnd;
  if (!openBody(parser, ownerStart)) return { kind: 'Block', start, end: parser.previousEnd, statements: NONE };
  const anchor = parser.repairs !== undefined && hasBrace && startsLine(parser.source, start) ? start : ownerStart;
  const isMuted = parser.isMuted;
  // With no brace, the body may begin with what is left of its heading.
  parser.isMuted ||= !hasBrace;
  const statements = parseStatementList(parser, kind, anchor);
  parser.isMuted = isMuted;
  const closesOuterBody = parser.repairs?.trustsLayout === true && indentBeyond(parser, anchor) < 0;
  if (closesOuterBody && parser.at('}')) parser.closeBeforeOuterBrace();
  else if (closesOuterBody) parser.missing('"}"');
  else parser.close('}');
  return { kind: 'Block', start, end: parser.previousEnd, statements };
}

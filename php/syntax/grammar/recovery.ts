// What the layout of the lines says about broken code. None of it is consulted while a file is valid.
import { endOfBlanks, isBlank, isLineBreak } from './characters.js';
import type { Parser } from './parser-state.js';
import type { Token } from './tokens.js';

const TAB_WIDTH = 4;
/** Keeps a minified file, which is one long line, from taking quadratic time. */
const MAX_LINE_SEARCH = 1000;

/** The indentation of the line that holds `offset`. */
export function indentOfLine(source: string, offset: number): number {
  const limit = Math.max(0, offset - MAX_LINE_SEARCH);
  let start = offset;
  while (start > limit && !isLineBreak(source.charCodeAt(start - 1))) start--;
  let width = 0;
  for (const end = endOfBlanks(source, start); start < end; start++) width += source[start] === '\t' ? TAB_WIDTH : 1;
  return width;
}

export function startsLine(source: string, offset: number): boolean {
  while (offset > 0 && isBlank(source.charCodeAt(offset - 1))) offset--;
  return offset === 0 || isLineBreak(source.charCodeAt(offset - 1));
}

/** How much further the token is indented than the line of `offset`; Infinity if it does not start its line. */
export function indentBeyond(parser: Parser, offset: number): number {
  const { source, start } = parser;
  return startsLine(source, start) ? indentOfLine(source, start) - indentOfLine(source, offset) : Infinity;
}

/** Whether the token starts a line that does not look like a part of the current statement. */
export function leavesStatement(parser: Parser): boolean {
  return parser.start > parser.statementStart && indentBeyond(parser, parser.statementStart) <= 0;
}

function isCloser(token: Token): boolean {
  return token === ')' || token === ']' || token === '}';
}

/**
 * After an item of a list in brackets: takes the comma, and says whether another item follows.
 * A half-typed line in a list of many lines has no comma, and yet the list goes on.
 */
export function continuesList(parser: Parser, closer: Token, startsItem: (token: Token) => boolean): boolean {
  if (parser.accept(',')) return parser.token !== closer && !(parser.isBroken() && leavesStatement(parser));
  if (parser.token === closer) return false;
  const isStuck = parser.listStuckAt === parser.start;
  parser.listStuckAt = parser.start;
  parser.expected(`"," or "${closer}"`);
  return !isStuck && startsItem(parser.token) && !leavesStatement(parser);
}

/** Whether the token starts something that only a class can hold. */
export function startsMemberOnly(parser: Parser): boolean {
  switch (parser.token) {
    case 'public':
    case 'protected':
    case 'private':
    case 'set visibility':
    case 'var':
      return true;
    case 'abstract':
    case 'final': {
      const next = parser.peek();
      return next !== 'class' && next !== 'readonly';
    }
    case 'static':
      return (parser.peek() === 'function' && parser.peek(2) === 'identifier') || parser.peek() === 'public';
    default:
      return false;
  }
}

/** Steps over the rest of an expression or a statement, without recursion. */
export function skipBalanced(parser: Parser): void {
  for (let open = 0; parser.token !== 'end of file'; parser.next()) {
    const token = parser.token;
    if (open === 0 && (token === ';' || isCloser(token))) return;
    if (token === '(' || token === '[' || token === '{' || token === '#[') open++;
    else if (isCloser(token)) open--;
  }
}

/** Whether a body whose `{` was lost with the end of a line is there all the same. */
function bodyFollows(parser: Parser, ownerStart: number): boolean {
  const indent = indentBeyond(parser, ownerStart);
  if (indent === Infinity || parser.token === 'end of file') return false;
  return parser.token === '}' ? indent === 0 : indent > 0;
}

/** Expects the `{` of a body, passing over what is left of a broken heading. Says whether there is a body. */
export function openBody(parser: Parser, ownerStart: number): boolean {
  if (parser.accept('{')) return true;
  parser.expected('"{"');
  while (!startsLine(parser.source, parser.start) || parser.at(')')) {
    if (parser.at('{') || parser.at('}') || parser.at(';') || parser.at('end of file')) break;
    if (parser.at("'") || parser.at('"') || parser.at('function') || startsMemberOnly(parser)) break;
    parser.next();
  }
  return parser.accept('{') || bodyFollows(parser, ownerStart);
}

/**
 * Whether the token belongs to the broken statement that began at `brokenStart`: it is on the same line, on one that
 * is indented further, or it closes a bracket that was lost.
 */
export function isDebris(parser: Parser, brokenStart: number): boolean {
  const indent = indentBeyond(parser, brokenStart);
  return indent > 0 || (indent === 0 && isCloser(parser.token));
}

/** Whether a `}` among debris is indented too far to close the body of what began at `ownerStart`. */
export function isStrayBrace(parser: Parser, ownerStart: number): boolean {
  if (parser.repairs?.trustsLayout !== true) return false;
  const indent = indentBeyond(parser, ownerStart);
  return indent > 0 && indent !== Infinity;
}

/** Whether the token is indented too little to be in, or to close, the body of what began at `ownerStart`. */
export function isOutdented(parser: Parser, ownerStart: number): boolean {
  if (parser.token === 'html' || parser.token === ';') return false;
  const indent = indentBeyond(parser, ownerStart);
  return parser.token === '}' ? indent < 0 : indent <= 0;
}

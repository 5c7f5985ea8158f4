import type { Argument, ArgumentList, Attribute, AttributeGroup } from '../ast.js';
import { byteAt } from './characters.js';
import { atMemberName, isName, parseClassName, takeIdentifier } from './names-and-types.js';
import { NONE, type Parser } from './parser-state.js';
import { continuesList } from './recovery.js';
import { startsExpression } from './tokens.js';

/** Whether a lone `:` follows the word. */
export function colonFollows(parser: Parser): boolean {
  const after = byteAt(parser.source, parser.end);
  return after !== 40 && after !== 41 && after !== 44 && parser.peek() === ':';
}

function parseArgument(parser: Parser): Argument {
  const start = parser.start;
  const label = atMemberName(parser) && colonFollows(parser) ? takeIdentifier(parser) : undefined;
  if (label !== undefined) parser.next();
  const spread = label === undefined && parser.accept('...');
  const value = parser.expression();
  return { kind: 'Argument', start, end: parser.previousEnd, label, value, spread };
}

/** At a `(`. */
export function parseArguments(parser: Parser): ArgumentList {
  const start = parser.start;
  parser.next();
  let items: readonly Argument[] = NONE;
  const isCallableCreation = parser.token === '...' && parser.peek() === ')';
  if (isCallableCreation) {
    parser.next();
  } else if (parser.token !== ')') {
    parser.descend(2);
    const list = [parseArgument(parser)];
    while (continuesList(parser, ')', startsExpression)) list.push(parseArgument(parser));
    parser.depth -= 2;
    items = list;
  }
  const isClosed = parser.close(')');
  return { kind: 'ArgumentList', start, end: parser.previousEnd, items, isCallableCreation, isClosed };
}

export function parseOptionalArguments(parser: Parser): ArgumentList | undefined {
  return parser.token === '(' ? parseArguments(parser) : undefined;
}

function parseAttribute(parser: Parser): Attribute {
  const name = parseClassName(parser);
  const list = parseOptionalArguments(parser);
  return { kind: 'Attribute', start: name.start, end: parser.previousEnd, name, arguments: list };
}

export function parseAttributes(parser: Parser): readonly AttributeGroup[] {
  if (!parser.at('#[')) return NONE;
  const groups: AttributeGroup[] = [];
  parser.descend(3);
  while (parser.token === '#[') {
    const start = parser.start;
    parser.next();
    const attributes = [parseAttribute(parser)];
    while (continuesList(parser, ']', isName)) attributes.push(parseAttribute(parser));
    parser.close(']');
    groups.push({ kind: 'AttributeGroup', start, end: parser.previousEnd, attributes });
  }
  parser.depth -= 3;
  return groups;
}

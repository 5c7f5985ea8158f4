import { lowerAscii } from '../../text/bytes.js';
import type { Identifier, Name, TypeNode, Variable } from '../ast.js';
import { globalFallback, type NameKind, resolveName } from '../names.js';
import { byteAt, endOfSpace } from './characters.js';
import type { Parser } from './parser-state.js';
import { leavesStatement } from './recovery.js';
import { spells, type Token } from './tokens.js';

// prettier-ignore
const TYPE_KEYWORDS = new Set([
  'array', 'bool', 'callable', 'false', 'float', 'int', 'iterable', 'mixed', 'never', 'null', 'object', 'string', 'true',
  'void',
]);
const LONGEST_TYPE_KEYWORD = 8;

export function isName(token: Token): boolean {
  return token === 'identifier' || token === 'qualified name';
}

export function takeIdentifier(parser: Parser): Identifier {
  const node: Identifier = { kind: 'Identifier', start: parser.start, end: parser.end, name: parser.text() };
  parser.next();
  return node;
}

export function missingIdentifier(parser: Parser, what = 'a name'): Identifier {
  parser.expected(what);
  return { kind: 'Identifier', start: parser.previousEnd, end: parser.previousEnd, name: '' };
}

/** A name that may not be a keyword. */
export function parseIdentifier(parser: Parser): Identifier {
  if (parser.token === 'identifier') return takeIdentifier(parser);
  if (!parser.isWord || leavesStatement(parser) || parser.at('extends') || parser.at('implements')) {
    return missingIdentifier(parser);
  }
  parser.report(`"${parser.text()}" is a reserved word, and cannot be a name here`);
  return takeIdentifier(parser);
}

/** Whether the token can name a member, as nearly every keyword can. */
export function atMemberName(parser: Parser): boolean {
  return parser.isWord && parser.token !== '__halt_compiler';
}

export function parseMemberIdentifier(parser: Parser): Identifier {
  if (!atMemberName(parser)) return missingIdentifier(parser);
  // In a broken file, `function` before a line `public function b()` is not a method named `public`.
  if (parser.repairs !== undefined && parser.token !== 'identifier' && leavesStatement(parser)) {
    return missingIdentifier(parser);
  }
  return takeIdentifier(parser);
}

export function takeVariable(parser: Parser): Variable {
  const { start, end } = parser;
  parser.next();
  return { kind: 'Variable', start, end, name: parser.source.slice(start + 1, end) };
}

export function parseVariable(parser: Parser): Variable {
  if (parser.token === 'variable') return takeVariable(parser);
  parser.expected('a variable');
  if (parser.token === '$') return takeVariable(parser);
  return { kind: 'Variable', start: parser.previousEnd, end: parser.previousEnd, name: '' };
}

/** Takes a name's text, with the backslash that ends a half-typed one. */
export function takeNameText(parser: Parser, mayOpenGroup = false): string {
  const { start, end } = parser;
  const text = parser.text();
  if (parser.token === '\\') parser.report('Expected a name after "\\"');
  parser.next();
  if (parser.token === '\\' && parser.start === end && !(mayOpenGroup && parser.peek() === '{')) {
    parser.report('Expected a name after "\\"', start, parser.end);
    parser.next();
    parser.faultOffset = parser.start;
    return `${text}\\`;
  }
  return parser.dialect.version < 80000 ? text.replace(/[ \t]+/g, '') : text;
}

function relativeClass(text: string): string | undefined {
  if (text.length === 4) return spells(text, 0, 'self') ? 'self' : undefined;
  if (text.length !== 6) return undefined;
  return spells(text, 0, 'static') ? 'static' : spells(text, 0, 'parent') ? 'parent' : undefined;
}

/** The node for a name that has just been taken. */
export function resolvedName(parser: Parser, role: NameKind, start: number, text: string): Name {
  const { scope, previousEnd: end } = parser;
  const resolved = (role === 'class' ? relativeClass(text) : undefined) ?? resolveName(scope, role, text);
  return { kind: 'Name', start, end, role, text, resolved, fallback: globalFallback(scope, role, text) };
}

export function missingName(parser: Parser, role: Name['role']): Name {
  const { start, end } = missingIdentifier(parser, role === 'class' ? 'a class name' : 'a name');
  return { kind: 'Name', start, end, role, text: '', resolved: '', fallback: undefined };
}

export function parseClassName(parser: Parser): Name {
  const { token, start } = parser;
  if (!isName(token) && token !== 'static' && token !== '\\') return missingName(parser, 'class');
  return resolvedName(parser, 'class', start, takeNameText(parser));
}

export function parseClassNames(parser: Parser, separator: Token = ','): Name[] {
  const names = [parseClassName(parser)];
  while (parser.accept(separator)) names.push(parseClassName(parser));
  return names;
}

export function startsType(token: Token): boolean {
  return isName(token) || token === '?' || token === 'array' || token === 'callable' || token === '(' || token === '\\';
}

function parseSingleType(parser: Parser, allowsStatic: boolean): TypeNode {
  const { token, start, end } = parser;
  if (parser.isWord && end - start <= LONGEST_TYPE_KEYWORD) {
    const name = lowerAscii(parser.text());
    if (TYPE_KEYWORDS.has(name)) {
      parser.next();
      return { kind: 'KeywordType', start, end, name };
    }
  }
  if (token === 'static' && !allowsStatic) parser.report('"static" can only be a return type');
  else if (!isName(token) && token !== 'static' && token !== '\\') parser.expected('a type');
  return parseClassName(parser);
}

/** An `&` before a variable or `...` makes a reference instead. */
function atIntersection(parser: Parser): boolean {
  if (parser.token !== '&') return false;
  const next = parser.peek();
  return next !== 'variable' && next !== '...' && byteAt(parser.source, endOfSpace(parser.source, parser.end)) !== 36;
}

function parseIntersection(parser: Parser, first: TypeNode, allowsStatic: boolean): TypeNode {
  const types = [first];
  while (atIntersection(parser)) {
    parser.next();
    types.push(parseSingleType(parser, allowsStatic));
  }
  return { kind: 'IntersectionType', start: first.start, end: parser.previousEnd, types };
}

function parseUnionMember(parser: Parser, allowsStatic: boolean): TypeNode {
  if (!parser.accept('(')) return parseSingleType(parser, allowsStatic);
  const first = parseSingleType(parser, allowsStatic);
  if (!atIntersection(parser)) parser.expected('"&"');
  const type = parseIntersection(parser, first, allowsStatic);
  parser.close(')');
  return type;
}

export function parseType(parser: Parser, allowsStatic: boolean): TypeNode {
  const { start, token } = parser;
  if (parser.accept('?')) {
    const type = parseSingleType(parser, allowsStatic);
    return { kind: 'NullableType', start, end: parser.previousEnd, type };
  }
  const first = parseUnionMember(parser, allowsStatic);
  if (parser.token !== '|') {
    if (token === '(') parser.expected('"|"');
    return atIntersection(parser) ? parseIntersection(parser, first, allowsStatic) : first;
  }
  const types = [first];
  while (parser.accept('|')) types.push(parseUnionMember(parser, allowsStatic));
  return { kind: 'UnionType', start: Math.min(start, first.start), end: parser.previousEnd, types };
}

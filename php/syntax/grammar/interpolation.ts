// The variables inside a string. Each rule leaves `parser.previousEnd` where the string's text goes on.
import type { Expression, Identifier, Variable } from '../ast.js';
import { byteAt, endOfWord, isDigit, isNameStart } from './characters.js';
import { requireVariable } from './expression-kinds.js';
import type { Parser } from './parser-state.js';

const KEY_NUMBER = /-?(?:0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|\d+(?:_\d+)*)/iy;

export function startsInterpolation(source: string, offset: number, code: number): boolean {
  if (code === 123) return byteAt(source, offset + 1) === 36;
  if (code !== 36) return false;
  const next = byteAt(source, offset + 1);
  return next === 123 || isNameStart(next);
}

/** Reports a fault in text that is not being read as tokens. */
export function reportInString(parser: Parser, message: string, start: number, end: number): void {
  parser.start = parser.end = Math.max(parser.start, end);
  parser.report(message, start, end);
}

function variableAt(source: string, start: number): Variable {
  const end = endOfWord(source, start + 1);
  return { kind: 'Variable', start, end, name: source.slice(start + 1, end) };
}

function keyAt(source: string, start: number): Expression | undefined {
  const code = byteAt(source, start);
  if (code === 36) return isNameStart(byteAt(source, start + 1)) ? variableAt(source, start) : undefined;
  KEY_NUMBER.lastIndex = start;
  const isNumber = (code === 45 || isDigit(code)) && KEY_NUMBER.test(source);
  const end = isNumber ? KEY_NUMBER.lastIndex : endOfWord(source, start);
  if (end === start) return undefined;
  const value = source.slice(start, end);
  if (isNumber && String(Number(value)) === value) return { kind: 'IntLiteral', start, end, value: Number(value) };
  return { kind: 'StringLiteral', start, end, value, style: 'bare' };
}

/** `$a`, `$a[key]` or `$a->name`. */
function parseSimple(parser: Parser, start: number, limit: number): Expression {
  const source = parser.source;
  const variable = variableAt(source, start);
  if (byteAt(source, variable.end) === 91) {
    const offset = keyAt(source, variable.end + 1);
    let end = offset?.end ?? variable.end + 1;
    if (offset !== undefined && byteAt(source, end) === 93) end++;
    else reportInString(parser, 'Expected a bare key and "]"; write other keys as {$name[…]}', start, end);
    return { kind: 'OffsetAccess', start, end, target: variable, offset };
  }
  const nullsafe = source.startsWith('?->', variable.end);
  if (!nullsafe && !source.startsWith('->', variable.end)) return variable;
  const nameStart = variable.end + (nullsafe ? 3 : 2);
  if (!isNameStart(byteAt(source, nameStart)) && nameStart !== limit) return variable;
  const end = endOfWord(source, nameStart);
  const name: Identifier = { kind: 'Identifier', start: nameStart, end, name: source.slice(nameStart, end) };
  return { kind: 'PropertyFetch', start, end, object: variable, name, nullsafe };
}

/** `${a}`, `${a[key]}` or `${expression}`, up to the closing brace. */
function parseDollarBrace(parser: Parser, dollar: number): Expression {
  const source = parser.source;
  const start = dollar + 2;
  const end = isNameStart(byteAt(source, start)) ? endOfWord(source, start) : start;
  const after = byteAt(source, end);
  if (end === start || (after !== 91 && after !== 125)) {
    parser.resumeAt(start);
    const name = parser.expression();
    return { kind: 'VariableVariable', start: dollar, end: parser.at('}') ? parser.end : parser.previousEnd, name };
  }
  const target: Variable = { kind: 'Variable', start, end, name: source.slice(start, end) };
  parser.resumeAt(end);
  if (!parser.accept('[')) return target;
  const offset = parser.expression();
  parser.close(']');
  return { kind: 'OffsetAccess', start, end: parser.previousEnd, target, offset };
}

/** Reads what `startsInterpolation` found. `limit` is where the string is cut off. */
export function parseInterpolation(parser: Parser, start: number, limit: number): Expression {
  const source = parser.source;
  const isBraced = source.charCodeAt(start) === 123;
  if (!isBraced && source.charCodeAt(start + 1) !== 123) {
    const node = parseSimple(parser, start, limit);
    parser.previousEnd = node.end;
    return node;
  }
  parser.descend(2);
  if (isBraced) parser.resumeAt(start + 1);
  const node = isBraced ? requireVariable(parser, parser.expression()) : parseDollarBrace(parser, start);
  parser.depth -= 2;
  if (parser.at('}') && parser.start < limit) parser.previousEnd = parser.end;
  else parser.expected('"}"');
  // The token after a broken expression may be text, and so may what looked like comments before it.
  while ((parser.comments.at(-1)?.start ?? -1) >= parser.previousEnd) parser.comments.pop();
  return node;
}

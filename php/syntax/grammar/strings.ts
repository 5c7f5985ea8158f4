import type { Range } from '../../text/bytes.js';
import type { Expression, StringLiteral, StringPart } from '../ast.js';
import { afterLineBreak, BACKSLASH, byteAt, endOfBlanks, endOfLine, endOfWord, isLineBreak } from './characters.js';
import { unescapeInterpolated, unescapeSingleQuoted } from './escapes.js';
import { parseInterpolation, reportInString, startsInterpolation } from './interpolation.js';
import type { Parser } from './parser-state.js';

const FAULT_REACH = 200;
const DECLARATION_LINE = /\n[ \t]*(?:(?:public|protected|private|static|final|abstract) )*function &?\w+ ?\(/;

type Part = StringPart | Expression;

/** Where a quoted string must stop: with its line, if an earlier reading found that it lost its quote. */
function openString(parser: Parser): number {
  parser.stringStart = parser.start;
  parser.stringEnd = -1;
  const isCut = parser.repairs !== undefined && (parser.repairs.cuts.has(parser.start) || swallowsDeclaration(parser));
  return isCut ? endOfLine(parser.source, parser.end) : parser.source.length;
}

/** Just after a fault, a quote may well be the end of a string, or stand in the text of a heredoc. */
function swallowsDeclaration({ source, start, end, faultOffset }: Parser): boolean {
  if (faultOffset < 0 || start - faultOffset > FAULT_REACH) return false;
  const closing = source.indexOf(source.charAt(end - 1), end);
  return closing < 0 || DECLARATION_LINE.test(source.slice(end, closing));
}

function closeString(parser: Parser, start: number, offset: number, isClosed: boolean): number {
  const end = isClosed ? offset + 1 : offset;
  parser.stringStart = start;
  parser.stringEnd = end;
  parser.resumeAt(end);
  if (!isClosed) parser.report('The string is not closed', start, Math.min(end, endOfLine(parser.source, start)));
  return end;
}

export function parseSingleQuoted(parser: Parser): StringLiteral {
  const { source, start, end: textStart } = parser;
  const limit = openString(parser);
  let hasEscapes = false;
  let offset = textStart;
  for (; offset < limit; offset++) {
    const code = source.charCodeAt(offset);
    if (code === 39) break;
    if (code === BACKSLASH && offset + 1 < limit) {
      hasEscapes = true;
      offset++;
    }
  }
  const raw = source.slice(textStart, offset);
  const end = closeString(parser, start, offset, offset < limit);
  return { kind: 'StringLiteral', start, end, value: hasEscapes ? unescapeSingleQuoted(raw) : raw, style: 'single' };
}

function textPart(parser: Parser, start: number, end: number, raw: string, quote: string): StringPart {
  const value = raw.includes('\\')
    ? unescapeInterpolated(raw, quote, () => reportInString(parser, 'Invalid \\u{…} escape', start, end))
    : raw;
  return { kind: 'StringPart', start, end, value };
}

function stringOf(parts: Part[], start: number, end: number, style: 'double' | 'heredoc' | 'shell'): Expression {
  const first = parts[0];
  if (style === 'shell' || parts.length > 1 || (first !== undefined && first.kind !== 'StringPart')) {
    return { kind: 'InterpolatedString', start, end, style, parts };
  }
  return { kind: 'StringLiteral', start, end, value: first?.value ?? '', style };
}

/** A string in double quotes or backticks. */
export function parseDoubleQuoted(parser: Parser): Expression {
  const { source, start } = parser;
  const quote = parser.token === '"' ? '"' : '`';
  const quoteCode = quote.charCodeAt(0);
  let limit = openString(parser);
  const parts: Part[] = [];
  let textStart = parser.end;
  let offset = textStart;
  while (offset < limit) {
    const code = source.charCodeAt(offset);
    if (code === quoteCode) break;
    if (startsInterpolation(source, offset, code)) {
      if (offset > textStart) parts.push(textPart(parser, textStart, offset, source.slice(textStart, offset), quote));
      parts.push(parseInterpolation(parser, offset, limit));
      textStart = offset = parser.previousEnd;
      if (parser.isBroken(start)) limit = Math.min(limit, endOfLine(source, offset));
    } else {
      offset += code === BACKSLASH && offset + 1 < limit ? 2 : 1;
    }
  }
  if (offset > textStart) parts.push(textPart(parser, textStart, offset, source.slice(textStart, offset), quote));
  const end = closeString(parser, start, offset, offset < limit);
  return stringOf(parts, start, end, quote === '"' ? 'double' : 'shell');
}

/** The indentation before the closing label, if the line at `lineStart` has it. */
function closingIndent(source: string, lineStart: number, label: string): string | undefined {
  const labelStart = endOfBlanks(source, lineStart);
  const closes = source.startsWith(label, labelStart) && endOfWord(source, labelStart) === labelStart + label.length;
  return closes ? source.slice(lineStart, labelStart) : undefined;
}

/** A stretch of a heredoc's text without the indentation of its closing label. */
function dedent(parser: Parser, text: Range, body: Range, indent: string): string {
  const source = parser.source;
  if (indent === '') return source.slice(text.start, text.end);
  let value = '';
  for (let offset = text.start; ;) {
    if (offset > text.start || offset === body.start) {
      const lineStart = offset;
      while (offset < text.end && offset - lineStart < indent.length && source[offset] === indent[0]) offset++;
      if (offset - lineStart < indent.length && offset < body.end && !isLineBreak(byteAt(source, offset))) {
        reportInString(parser, 'The line is not indented as the end of its heredoc is', lineStart, offset + 1);
      }
    }
    const lineEnd = endOfLine(source, offset);
    if (lineEnd >= text.end) return value + source.slice(offset, text.end);
    const nextLine = afterLineBreak(source, lineEnd);
    value += source.slice(offset, nextLine);
    offset = nextLine;
  }
}

export function parseHeredoc(parser: Parser): Expression {
  const { source, start, end: bodyStart } = parser;
  const opening = parser.text();
  const label = opening.replace(/^b?<<<|[ \t\r\n'"]/gi, '');
  const isNowdoc = opening.includes("'");
  // The indentation is known only at the end, so the text between the expressions is kept as ranges until then.
  const pieces: { text: Range; expression?: Expression }[] = [];
  let textStart = bodyStart;
  let offset = bodyStart;
  let bodyEnd = bodyStart;
  let indent = closingIndent(source, offset, label);
  while (indent === undefined && offset < source.length) {
    const code = source.charCodeAt(offset);
    if (isLineBreak(code)) {
      bodyEnd = offset;
      offset = afterLineBreak(source, offset);
      indent = closingIndent(source, offset, label);
    } else if (!isNowdoc && startsInterpolation(source, offset, code)) {
      const expression = parseInterpolation(parser, offset, source.length);
      pieces.push({ text: { start: textStart, end: offset }, expression });
      textStart = offset = parser.previousEnd;
    } else {
      offset += code === BACKSLASH && !isLineBreak(byteAt(source, offset + 1)) ? 2 : 1;
    }
  }
  const body = { start: bodyStart, end: indent === undefined ? source.length : bodyEnd };
  const end = indent === undefined ? source.length : offset + indent.length + label.length;
  pieces.push({ text: { start: textStart, end: body.end } });
  if (indent === undefined) reportInString(parser, `The heredoc is not closed by ${label}`, start, bodyStart);
  else if (/ \t|\t /.test(indent)) reportInString(parser, 'The indentation mixes tabs and spaces', offset, end);

  const parts: Part[] = [];
  for (const { text, expression } of pieces) {
    const raw = dedent(parser, text, body, indent ?? '');
    if (isNowdoc) parts.push({ kind: 'StringPart', start: text.start, end: text.end, value: raw });
    else if (raw !== '') parts.push(textPart(parser, text.start, text.end, raw, ''));
    if (expression !== undefined) parts.push(expression);
  }
  parser.resumeAt(end);
  const node = stringOf(parts, start, end, 'heredoc');
  return isNowdoc && node.kind === 'StringLiteral' ? { ...node, style: 'nowdoc' } : node;
}

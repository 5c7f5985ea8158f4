import { lowerAscii, trimAscii } from '../text/bytes.js';
import { IDENTIFIER, NAME_BYTES, NAME_START, WORD, WORD_END } from '../text/identifiers.js';
import type { DocConstant, DocLiteral, DocName, DocParameter, DocShapeItem, DocTemplate, DocType } from './ast.js';
import { DocReader } from './reader.js';

const BEFORE_THIS = new RegExp(String.raw`(?=\$this${WORD_END})`, 'y');
const SHAPE_OPENING = new RegExp(String.raw`\{| \{(?=[ \t\r\n]*['"${NAME_BYTES}-]+\??:)`, 'y');

/** A type that nests more deeply is taken as malformed. */
export const MAX_TYPE_DEPTH = 64;

export const PLAIN_NAME = new RegExp(IDENTIFIER, 'y');
// It may end in a backslash while it is being typed.
const NAME = new RegExp(String.raw`\\?${NAME_START}(?:[${NAME_BYTES}\\]|-(?=\w))*|\$this${WORD_END}`, 'y');
const NUMBER = /[-+]?(?:0x[\da-f_]+|0b[01_]+|0o[0-7_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?)/iy;
const QUOTED = /'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"/y;
const CONSTANT_PATTERN = new RegExp(`[${NAME_BYTES}*]*`, 'y');
const SHAPE_KEY = new RegExp(
  String.raw`(?:'(?:[^'\\\r\n]|\\.)*'|"(?:[^"\\\r\n]|\\.)*"|[-${NAME_BYTES}\\./$]+(?:::${WORD})?)(?=[ \t]*\??[ \t]*:(?!:))`,
  'y',
);
const SHAPE_BASE = /^(?:(?:non-empty-)?(?:array|list)|object)$/i;
const CALLABLE_BASE = /^\\?(?:pure-)?(?:callable|closure)$/i;
/** As in `string []`. With anything between them, the brackets start a description. */
const SPACED_BRACKET = /[ \t]+\[(?=\])/y;
const VARIANCE = new RegExp(String.raw`(?:covariant|contravariant)[ \t]+(?=[${NAME_BYTES}\\?('"$])`, 'y');
const IS = new RegExp(String.raw`is(?![${NAME_BYTES}\\-])`, 'y');
const NOT = new RegExp(String.raw`not(?![${NAME_BYTES}\\-])`, 'y');
const BOUND = /(?:of|as)(?=[ \t\r\n])/y;
const LOWER_BOUND = /super(?=[ \t\r\n])/y;
// Before a variable or the end of a parameter, `&` makes a reference.
const INTERSECTION = new RegExp(String.raw`&(?![ \t]*(?:\$(?!this${WORD_END})|\.\.\.|[,)=&]))`, 'y');
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', $: '$' };

function plainName(name: string, start: number): DocName {
  const end = start + name.length;
  return { kind: 'name', start, end, name, nameRange: { start, end }, arguments: [] };
}

export function readName(reader: DocReader): DocName {
  const name = reader.require(NAME);
  return plainName(name, reader.offset - name.length);
}

function unquote(quoted: string): string {
  const text = quoted.slice(1, -1);
  if (quoted.startsWith("'")) return text.replace(/\\([\\'])/g, '$1');
  return text.replace(/\\(.)/g, (escape, letter: string) => ESCAPES[letter] ?? escape);
}

function readLiteral(reader: DocReader): DocLiteral {
  const start = reader.offset;
  const quoted = reader.match(QUOTED);
  if (quoted !== undefined)
    return { kind: 'literal', start, end: reader.offset, value: unquote(quoted), type: 'string' };
  const text = reader.require(NUMBER);
  const digits = text.replace(/^[-+]|_/g, '');
  const value = text.startsWith('-') ? 0 - Number(digits) : Number(digits);
  if (Number.isNaN(value)) reader.fail();
  return { kind: 'literal', start, end: reader.offset, value, type: /^\d*[.e]/i.test(digits) ? 'float' : 'int' };
}

function readArgument(reader: DocReader): DocType {
  reader.accept(VARIANCE);
  return reader.accept('*') ? plainName('*', reader.offset - 1) : readConditional(reader);
}

function readShapeKey(reader: DocReader): DocShapeItem['key'] {
  const start = reader.offset;
  const key = reader.match(SHAPE_KEY);
  if (key === undefined) return undefined;
  if (/^['"]/.test(key)) return unquote(key);
  const [owner = '', name] = key.split('::');
  if (name !== undefined) return { kind: 'constant', start, end: reader.offset, class: plainName(owner, start), name };
  return /^(?:0|-?[1-9]\d*)$/.test(key) ? Number(key) : key;
}

/** After the `{`. */
function readShape(reader: DocReader, base: DocName): DocType {
  const items: DocShapeItem[] = [];
  let rest: DocType[] | undefined;
  for (let hasMore = true; hasMore;) {
    const above = reader.skipSpace();
    if (reader.at('}')) break;
    if (reader.take('...')) {
      rest = reader.accept('<') ? reader.list('>', () => readArgument(reader)) : [];
      reader.accept(',');
      break;
    }
    const key = readShapeKey(reader);
    const optional = key !== undefined && reader.accept('?');
    if (key !== undefined) reader.expect(':');
    const type = readConditional(reader);
    hasMore = reader.accept(',');
    const beside = reader.match(/[ \t]*\/\/[^\r\n]*/y)?.replace(/^[ \t]*\/\//, '') ?? '';
    items.push({ key, optional, type, description: trimAscii(above + beside) });
  }
  reader.expect('}');
  return { kind: 'shape', start: base.start, end: reader.offset, base: lowerAscii(base.name), items, rest };
}

/** `T of Bound = Default`. A lower bound is read and dropped. */
export function readTemplate(reader: DocReader): DocTemplate {
  const name = reader.require(PLAIN_NAME);
  const readAfter = (opener: string | RegExp): DocType | undefined => {
    const read = (): DocType | undefined => (reader.accept(opener) ? readType(reader) : undefined);
    return reader.depth === 0 ? reader.attempt(read) : read();
  };
  const bound = readAfter(BOUND);
  readAfter(LOWER_BOUND);
  return { name, bound, default: readAfter('=') };
}

/** The source of a default value, up to the comma or bracket that ends it. */
function readDefault(reader: DocReader): string {
  const start = reader.position;
  for (let open = 0; reader.position < reader.text.length;) {
    if (reader.match(QUOTED) !== undefined) continue;
    const character = reader.text.charAt(reader.position);
    if (open === 0 && (character === ',' || character === ')')) break;
    if ('([{'.includes(character)) open++;
    else if (')]}'.includes(character)) open--;
    reader.position++;
  }
  return trimAscii(reader.text.slice(start, reader.position));
}

export function readParameter(reader: DocReader): DocParameter {
  reader.skipSpace();
  const isUntyped = (reader.at('$') && !reader.at('$this')) || reader.at('&') || reader.at('...');
  const type = isUntyped ? undefined : readType(reader);
  const byRef = reader.accept('&');
  let variadic = reader.accept('...');
  const name = reader.variable()?.name ?? '';
  variadic ||= reader.accept('...');
  const optional = reader.accept('=');
  return { type, name, byRef, variadic, optional, default: (optional && readDefault(reader)) || undefined };
}

/** Whether the `<…>` here is followed by `(`, and so declares templates. */
function atTemplates(reader: DocReader): boolean {
  let position = reader.position;
  for (let open = 0; position < reader.text.length; position++) {
    if (reader.text[position] === '<') open++;
    else if (reader.text[position] === '>') open--;
    if (open === 0) break;
  }
  return reader.at('<') && reader.text[position + 1] === '(';
}

function readCallable(reader: DocReader, base: DocName): DocType {
  const templates = reader.take('<') ? reader.list('>', () => readTemplate(reader)) : [];
  reader.expect('(');
  const parameters = reader.list(')', () => readParameter(reader));
  const returns = reader.accept(':') ? readSuffixed(reader) : undefined;
  return { kind: 'callable', start: base.start, end: reader.offset, base, templates, parameters, returns };
}

function readConstant(reader: DocReader, owner: DocName): DocConstant {
  const name = reader.match(CONSTANT_PATTERN) ?? '';
  return { kind: 'constant', start: owner.start, end: reader.offset, class: owner, name };
}

function readAfterName(reader: DocReader, name: DocName): DocType {
  if (reader.take('::')) return readConstant(reader, name);
  if (CALLABLE_BASE.test(name.name)) {
    const isSpaced = reader.match(/ (?=\([^()\r\n]*\) ?:)/y) !== undefined;
    if (isSpaced || reader.at('(') || atTemplates(reader)) return readCallable(reader, name);
  }
  if (SHAPE_BASE.test(name.name) && reader.match(SHAPE_OPENING)) return readShape(reader, name);
  if (/^\\?stdClass$/.test(name.name) && reader.take('{')) return readShape(reader, { ...name, name: 'object' });
  if (!reader.take('<')) return name;
  const list = reader.list('>', () => readArgument(reader));
  return { ...name, end: reader.offset, arguments: list };
}

function readAtom(reader: DocReader): DocType {
  if (reader.take('(')) {
    const type = readConditional(reader);
    reader.expect(')');
    return type;
  }
  const start = reader.offset;
  const text = reader.match(NAME);
  if (text === undefined) return readLiteral(reader);
  const name = plainName(text, start);
  // What is malformed after an outermost name, as in `array<int`, still leaves the name.
  return reader.depth === 1 ? (reader.attempt(() => readAfterName(reader, name)) ?? name) : readAfterName(reader, name);
}

function readSuffixed(reader: DocReader): DocType {
  reader.skipSpace();
  const { offset: start, depth } = reader;
  if (++reader.depth > MAX_TYPE_DEPTH) reader.fail();
  const isNullable = reader.take('?');
  let type = isNullable ? readSuffixed(reader) : readAtom(reader);
  if (isNullable) type = { kind: 'nullable', start, end: reader.offset, type };
  while (reader.take('[') || reader.match(SPACED_BRACKET) !== undefined) {
    if (++reader.depth > MAX_TYPE_DEPTH) reader.fail();
    if (reader.accept(']')) {
      type = { kind: 'arrayOf', start, end: reader.offset, type };
    } else {
      const offset = readType(reader);
      reader.expect(']');
      type = { kind: 'offset', start, end: reader.offset, type, offset };
    }
  }
  reader.depth = depth;
  return type;
}

function readCompound(reader: DocReader, kind: 'union' | 'intersection'): DocType {
  reader.skipSpace();
  const start = reader.offset;
  const readMember = (): DocType => (kind === 'union' ? readCompound(reader, 'intersection') : readSuffixed(reader));
  const first = readMember();
  const types = [first];
  for (let before = reader.position; reader.accept(kind === 'union' ? '|' : INTERSECTION); before = reader.position) {
    const member = reader.depth === 0 ? reader.attempt(readMember) : readMember();
    if (member === undefined) {
      reader.position = before;
      break;
    }
    types.push(member);
  }
  return types.length === 1 ? first : { kind, start, end: reader.offset, types };
}

/** A type at the start of a tag, where `is` would begin the description. */
export function readType(reader: DocReader): DocType {
  return readCompound(reader, 'union');
}

function readConditional(reader: DocReader): DocType {
  reader.skipSpace();
  const start = reader.offset;
  const isThis = reader.match(BEFORE_THIS) !== undefined;
  const subject = (isThis ? undefined : reader.variable()?.name) ?? readType(reader);
  if (!reader.accept(IS)) return typeof subject === 'string' ? reader.fail() : subject;
  if (++reader.depth > MAX_TYPE_DEPTH) reader.fail();
  const negated = reader.accept(NOT);
  const target = readType(reader);
  reader.expect('?');
  const then = readConditional(reader);
  reader.expect(':');
  const otherwise = readConditional(reader);
  reader.depth--;
  return { kind: 'conditional', start, end: reader.offset, subject, negated, target, then, else: otherwise };
}

/** Undefined unless the whole text is one type. */
export function parseDocType(text: string): DocType | undefined {
  const reader = new DocReader(text.replace(/(?<=\n[ \t]*)\*(?![ \t]*[,>])/g, ' '), 0);
  const type = reader.attempt(() => readConditional(reader));
  reader.skipSpace();
  return reader.position === text.length ? type : undefined;
}

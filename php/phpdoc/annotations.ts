// Reads a docblock's annotations as the attributes that would mean the same, with ranges in the docblock:
//
//     @ORM\OrderBy({"name" = "ASC"})      is read as      #[ORM\OrderBy(['name' => 'ASC'])]
//
// A nested annotation is a `new`. A string is `bare`: its range has no quotes, and its value is its text.
import type {
  Argument,
  ArgumentList,
  ArrayItem,
  Attribute,
  Comment,
  Expression,
  Identifier,
  Name,
  SourceFile,
} from '../syntax/ast.js';
import { nameScopeAt } from '../syntax/lookup.js';
import { type NameScope, resolveName } from '../syntax/names.js';
import { QUALIFIED_WORD, WORD } from '../text/identifiers.js';

/** Real annotations nest three or four deep. What lies deeper than this is left out. */
const MAX_DEPTH = 30;
/** Tags in lower case, such as `@param`, are not annotations. */
const ANNOTATION_START = /(?<=[ \t\n*])@(?=\\?[A-Z])/g;
const SPACE = /[ \t\r\n*]*/y;
const NAME = new RegExp(QUALIFIED_WORD, 'y');
const CONSTANT_NAME = new RegExp(`::${WORD}`, 'y');
const NUMBER = /-?\d+(?:\.\d+)?/y;
const OPENING_BRACKET = /[ \t]*\(/y;
/** A string may run over lines, but not into the next annotation. One that is left open ends with its line. */
const STRING_TEXT = /(?:[^"\n]|""|\n(?![ \t*]*@))*(?=")|[^"\r\n]*/y;

const known = new WeakMap<Comment, readonly Attribute[]>();

export function annotationsIn(file: SourceFile, comment: Comment | undefined): readonly Attribute[] {
  if (comment?.style !== 'doc') return [];
  let annotations = known.get(comment);
  if (!annotations) {
    const text = file.source.slice(comment.start, comment.end).replace(/\*\/$/, '');
    annotations = new AnnotationReader(text, comment.start, nameScopeAt(file, comment.start)).readAll();
    known.set(comment, annotations);
  }
  return annotations;
}

/** `key = value`, or a value alone. */
interface Entry {
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly start: number;
  readonly end: number;
}

class AnnotationReader {
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly base: number,
    private readonly scope: NameScope,
  ) {}

  readAll(): Attribute[] {
    const annotations: Attribute[] = [];
    for (const { index } of this.text.matchAll(ANNOTATION_START)) {
      if (index < this.index) continue;
      this.index = index + 1;
      annotations.push(this.annotation(0));
    }
    return annotations;
  }

  private get offset(): number {
    return this.base + this.index;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    const taken = pattern.exec(this.text)?.[0] ?? '';
    this.index += taken.length;
    return taken;
  }

  private takeOneOf(characters: string): boolean {
    const isThere = this.index < this.text.length && characters.includes(this.text.charAt(this.index));
    if (isThere) this.index++;
    return isThere;
  }

  private name(): Name {
    const start = this.offset;
    const text = this.take(NAME);
    const resolved = /^(?:self|static|parent)$/.test(text) ? text : resolveName(this.scope, 'class', text);
    return { kind: 'Name', role: 'class', start, end: this.offset, text, resolved, fallback: undefined };
  }

  /** From just after the `@`. */
  private annotation(depth: number): Attribute {
    const name = this.name();
    const list = this.take(OPENING_BRACKET) === '' ? undefined : this.argumentList(depth);
    return { kind: 'Attribute', start: name.start, end: this.offset, name, arguments: list };
  }

  private argumentList(depth: number): ArgumentList {
    const start = this.offset - 1;
    const items = this.entries(depth).map(({ key, ...entry }): Argument => {
      const word = key?.kind === 'ConstantFetch' ? key.name : undefined;
      const label: Identifier | undefined = word && {
        kind: 'Identifier',
        name: word.text,
        start: word.start,
        end: word.end,
      };
      return { ...entry, kind: 'Argument', label, spread: false };
    });
    const isClosed = this.takeOneOf(')');
    return { kind: 'ArgumentList', start, end: this.offset, items, isCallableCreation: false, isClosed };
  }

  /** Up to the first thing that is no entry, which should be the closing bracket. */
  private entries(depth: number): Entry[] {
    const entries: Entry[] = [];
    do {
      const first = this.value(depth + 1);
      if (!first) break;
      this.take(SPACE);
      const second = this.takeOneOf('=:') ? this.value(depth + 1) : undefined;
      const value = second ?? first;
      entries.push({ key: second && first, value, start: first.start, end: value.end });
      this.take(SPACE);
    } while (this.takeOneOf(','));
    return entries;
  }

  private value(depth: number): Expression | undefined {
    if (depth > MAX_DEPTH) return undefined;
    this.take(SPACE);
    const start = this.offset;
    if (this.takeOneOf('"')) {
      const value = this.take(STRING_TEXT);
      this.takeOneOf('"');
      return { kind: 'StringLiteral', style: 'bare', value, start: start + 1, end: start + 1 + value.length };
    }
    if (this.takeOneOf('{')) return this.array(start, depth);
    if (this.takeOneOf('@')) {
      const nested = this.annotation(depth);
      return { kind: 'New', start, end: nested.end, class: nested.name, arguments: nested.arguments };
    }
    const digits = this.take(NUMBER);
    if (digits === '') return this.constant();
    const kind = digits.includes('.') ? 'FloatLiteral' : 'IntLiteral';
    return { kind, value: Number(digits), start, end: this.offset };
  }

  private array(start: number, depth: number): Expression {
    const items = this.entries(depth).map((entry): ArrayItem => ({
      ...entry,
      kind: 'ArrayItem',
      key: asKey(entry.key),
      byRef: false,
      spread: false,
    }));
    this.takeOneOf('}');
    return { kind: 'ArrayLiteral', style: 'short', items, start, end: this.offset };
  }

  private constant(): Expression | undefined {
    const name = this.name();
    if (name.text === '') return undefined;
    const member = this.take(CONSTANT_NAME).slice(2);
    const range = { start: name.start, end: this.offset };
    if (member === '')
      return { ...range, kind: 'ConstantFetch', name: { ...name, role: 'constant', resolved: name.text } };
    const constant: Identifier = { kind: 'Identifier', name: member, start: range.end - member.length, end: range.end };
    return { ...range, kind: 'ClassConstantFetch', class: name, name: constant };
  }
}

/** In `{name = "ASC"}`, the bare word is a string. */
function asKey(key: Expression | undefined): Expression | undefined {
  if (key?.kind !== 'ConstantFetch') return key;
  return { kind: 'StringLiteral', style: 'bare', value: key.name.text, start: key.start, end: key.end };
}

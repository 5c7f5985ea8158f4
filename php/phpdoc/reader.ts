import { isSpace } from '../text/bytes.js';
import { IDENTIFIER } from '../text/identifiers.js';
import type { DocWord } from './ast.js';

const VARIABLE = new RegExp(String.raw`\$${IDENTIFIER}`, 'y');
/** Made once, as a stack trace for each sloppy docblock would cost more than reading it. */
const MALFORMED = new Error('Malformed PHPDoc');

/** A cursor in the text of one tag, whose stars have been blanked. */
export class DocReader {
  position = 0;
  /** How many types enclose the one being read. */
  depth = 0;

  /** `base` is the offset of `text` in the file. */
  constructor(
    readonly text: string,
    readonly base: number,
  ) {}

  get offset(): number {
    return this.base + this.position;
  }

  /** Gives up, as far as the nearest `attempt`. */
  fail(): never {
    throw MALFORMED;
  }

  /** Undefined, with nothing taken, if `read` fails. */
  attempt<Result>(read: () => Result): Result | undefined {
    const { position, depth } = this;
    try {
      return read();
    } catch (error) {
      if (error !== MALFORMED) throw error;
      this.position = position;
      this.depth = depth;
      return undefined;
    }
  }

  /** Steps over white space and, inside a type, `//` comments, whose text it gives. */
  skipSpace(): string {
    let comments = '';
    for (;;) {
      while (this.position < this.text.length && isSpace(this.text.charCodeAt(this.position))) this.position++;
      if (this.depth === 0 || !this.at('//')) return comments;
      comments += this.match(/[^\r\n]*/y)?.slice(2) ?? '';
    }
  }

  at(symbol: string): boolean {
    return this.text.startsWith(symbol, this.position);
  }

  /** Takes a symbol that stands right here. */
  take(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.position += symbol.length;
    return true;
  }

  /** Takes what a sticky pattern matches right here. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Takes a symbol or a pattern after any space, or else takes nothing. */
  accept(wanted: string | RegExp): boolean {
    const start = this.position;
    this.skipSpace();
    if (typeof wanted === 'string' ? this.take(wanted) : this.match(wanted) !== undefined) return true;
    this.position = start;
    return false;
  }

  expect(wanted: string | RegExp): void {
    if (!this.accept(wanted)) this.fail();
  }

  require(pattern: RegExp): string {
    this.skipSpace();
    return this.match(pattern) ?? this.fail();
  }

  variable(): DocWord | undefined {
    const before = this.position;
    this.skipSpace();
    const start = this.offset;
    const text = this.match(VARIABLE);
    if (text !== undefined) return { name: text.slice(1), start, end: this.offset };
    this.position = before;
    return undefined;
  }

  /** Items with commas between them, and perhaps after them, up to and with `closer`. */
  list<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      items.push(readItem());
      if (this.accept(',')) continue;
      this.expect(closer);
      break;
    }
    return items;
  }
}

const OPENER = /^(?:\/\*+|\/\/+|#)/;
const LEADING_STAR = /^([ \t]*)\*/gm;

/** A comment with spaces in place of its delimiters and leading stars, so that offsets stay as they were. */
export function blankDecoration(comment: string): string {
  let end = comment.endsWith('*/') ? comment.length - 2 : comment.length;
  const length = end;
  while (end < comment.length && comment[end - 1] === '*') end--;
  const opener = OPENER.exec(comment)?.[0].length ?? 0;
  const inside = comment.slice(opener, end).replace(LEADING_STAR, '$1 ');
  return (' '.repeat(Math.min(opener, length)) + inside).padEnd(length);
}

// A position in the text of one tag. After its first fault it reads nothing more, so every rule above it comes to an end
// with what it has so far.
import { IDENTIFIER } from '../../../daemon/api/index.js';
import type { Fault, Name } from './tree.js';

/** With inline comments, which reach to the end of their line. */
const SPACE = /(?:[ \t\r\n\f\v]+|#[^\n]*)*/y;
const NAME = new RegExp(IDENTIFIER, 'y');

export class Reader {
  fault?: Fault;
  /** Where the first string starts that holds a tag's delimiter or a line break. Its closing quote may be missing. */
  doubtfulString?: number;

  constructor(
    readonly source: string,
    /** The end of what was last read. */
    public offset: number,
  ) {}

  /** Where the next token starts. */
  get next(): number {
    SPACE.lastIndex = this.offset;
    SPACE.test(this.source);
    return SPACE.lastIndex;
  }

  /** A pattern must be sticky. */
  peek(token: string | RegExp): Name | undefined {
    if (this.fault) return undefined;
    const start = this.next;
    if (typeof token === 'string')
      return this.source.startsWith(token, start) ? { text: token, start, end: start + token.length } : undefined;
    token.lastIndex = start;
    const text = token.exec(this.source)?.[0];
    return text === undefined ? undefined : { text, start, end: start + text.length };
  }

  take(token: string | RegExp): Name | undefined {
    const found = this.peek(token);
    if (found) this.offset = found.end;
    return found;
  }

  takeName(): Name | undefined {
    return this.take(NAME);
  }

  takeWord(word: string): boolean {
    return this.peek(NAME)?.text === word && this.takeName() !== undefined;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`"${token}"`);
  }

  expectWord(word: string): void {
    if (!this.takeWord(word)) this.fail(`"${word}"`);
  }

  expectName(): Name | undefined {
    const name = this.takeName();
    if (!name) this.fail('a name');
    return name;
  }

  /** The fault is shown at the last byte that made sense, as what follows may be far away. */
  fail(expected: string): void {
    this.fault ??= { start: this.offset - 1, end: this.offset, message: `Expected ${expected}` };
  }

  /** Reads items with commas between, and the closing sign. The last item may have a comma too. */
  list<Item>(closing: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.fault && !this.peek(closing)) {
      items.push(readItem());
      if (!this.take(',')) break;
    }
    this.expect(closing);
    return items;
  }
}

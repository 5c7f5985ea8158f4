// Splits SQL into statements of tokens, so that words in a string or a comment are never taken for keywords.
import { NAME_BYTES } from '../../../daemon/api/index.js';

export interface Token {
  /** A `name` is in backticks or double quotes. */
  readonly kind: 'word' | 'name' | 'string' | 'sign';
  /** With no quotes. */
  readonly text: string;
  readonly offset: number;
}

/** Comments, PostgreSQL's `$$` bodies and psql's commands. One that is left open runs to the end. */
const SKIPPED = String.raw`--[^\n]*|/\*[^]*?(?:\*/|(?![^]))|\$(?<tag>\w*)\$[^]*?(?:\$\k<tag>\$|(?![^]))|^\\[^\n]*`;
const NAME = '`(?<ticked>[^`]*)`|"(?<quoted>[^"]*)"';
const WORD_OR_SIGN = `(?<word>[${NAME_BYTES}]+)|(?<sign>[(),;.[])`;

export function statementsOf(sql: string): Token[][] {
  // Only MySQL, which quotes names with backticks, takes a backslash for an escape.
  const string = sql.includes('`') ? String.raw`[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*` : "[^']*(?:''[^']*)*";
  const pattern = new RegExp(`${SKIPPED}|${NAME}|'(?<string>${string})'|${WORD_OR_SIGN}`, 'gm');
  const statements: Token[][] = [[]];
  for (const { groups = {}, index } of sql.matchAll(pattern)) {
    const { ticked, quoted, string: text, word, sign } = groups;
    const add = (kind: Token['kind'], content: string, offset: number): unknown =>
      statements.at(-1)?.push({ kind, text: content, offset });
    const name = ticked ?? quoted;
    if (sign === ';') statements.push([]);
    else if (sign) add('sign', sign, index);
    else if (word) add('word', word, index);
    else if (name !== undefined) add('name', name, index + 1);
    else if (text !== undefined)
      add(
        'string',
        text.replace(/''|\\(['"\\])/g, (_, escaped?: string) => escaped ?? "'"),
        index + 1,
      );
  }
  return statements;
}

/** Reads tokens from left to right. */
export class Cursor {
  #position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** Passes these keywords or signs, given with spaces between, if they all come next. */
  take(phrase: string): boolean {
    const words = phrase.split(' ');
    const isNext = words.every((word, index) => isKeyword(this.tokens[this.#position + index], word));
    if (isNext) this.#position += words.length;
    return isNext;
  }

  takeAny(...phrases: string[]): boolean {
    return phrases.some((phrase) => this.take(phrase));
  }

  next(): Token | undefined {
    return this.tokens[this.#position++];
  }

  get isAtEnd(): boolean {
    return this.#position >= this.tokens.length;
  }

  /** The parts of `public.users`. */
  dottedName(): string[] {
    const parts = [this.next()?.text ?? ''];
    while (this.take('.')) parts.push(this.next()?.text ?? '');
    return parts;
  }

  /** What stands between commas, up to the end or to a bracket that closes one passed before. */
  list(): Cursor[] {
    const items: Token[][] = [[]];
    for (let depth = 0, token = this.next(); token; token = this.next()) {
      if (isKeyword(token, '(')) depth++;
      if (isKeyword(token, ')') && --depth < 0) break;
      if (depth === 0 && isKeyword(token, ',')) items.push([]);
      else items.at(-1)?.push(token);
    }
    return items.map((item) => new Cursor(item));
  }
}

function isKeyword(token: Token | undefined, word: string): boolean {
  return (token?.kind === 'word' || token?.kind === 'sign') && token.text.toLowerCase() === word;
}

import { isSpace, lowerAscii } from '../../text/bytes.js';
import { IDENTIFIER, NAME_BYTE } from '../../text/identifiers.js';
import type { Cast, Comment } from '../ast.js';
import {
  afterLineBreak,
  BACKSLASH,
  byteAt,
  endOfBlanks,
  endOfWord,
  isDigit,
  isLineBreak,
  isNameStart,
} from './characters.js';
import { endOfNumber } from './numbers.js';
import { spells, type Token, wordToken } from './tokens.js';

/** The version of PHP whose words and comments are meant. */
export interface Dialect {
  readonly version: number;
  readonly hasAttributes: boolean;
}

// prettier-ignore
export const CAST_TYPES = new Map<string, Cast['to']>([
  ['int', 'int'], ['integer', 'int'], ['float', 'float'], ['double', 'float'], ['real', 'float'], ['string', 'string'],
  ['binary', 'string'], ['bool', 'bool'], ['boolean', 'bool'], ['array', 'array'], ['object', 'object'],
  ['unset', 'unset'], ['void', 'void'],
]);

const HEREDOC_OPENING = new RegExp(String.raw`<<<[ \t]*(['"]?)${IDENTIFIER}\1(?:\r\n?|\n)`, 'y');
// A bare `<?` opens code only where it cannot be an XML instruction, such as `<?xml` or `<?mso-application`:
// before a space or a sign, a keyword (`<?endif?>`), or a call (`<?the_title()`, `<?Menu::show()`).
const STATEMENT_KEYWORD =
  '(?:end)?(?:if|for|foreach|while|switch|declare)|else|elseif|case|default|break|continue|do|try|throw|return|' +
  'echo|print|exit|die|(?:include|require)(?:_once)?|global|static|new|use|namespace|class|function|const';
const CODE_AFTER_SHORT_TAG = String.raw`[ \t\r\n$}/#@(\\]|(?:${STATEMENT_KEYWORD})(?!${NAME_BYTE}|-)|${IDENTIFIER}(?:\(|::|\\)`;
const OPENING_TAG = new RegExp(String.raw`<\?(?:php(?![^ \t\r\n])|=|(?=${CODE_AFTER_SHORT_TAG}))`, 'gi');
const SPACED_NAME_PARTS = new RegExp(String.raw`(?:[ \t]*\\[ \t]*${IDENTIFIER})+`, 'y');

/** Holds one token at a time, and makes no object for it. */
export class Scanner {
  token: Token = 'end of file';
  start = 0;
  end = 0;
  /** Where the token before ended, and so where a node that is finished now ends. */
  previousEnd = 0;
  /** Whether the token is an identifier or a keyword. */
  isWord = false;
  /** The last docblock between the token before and this one. */
  doc: Comment | undefined = undefined;
  inHtml = false;
  unclosedComment: Comment | undefined = undefined;
  readonly comments: Comment[] = [];
  readonly source: string;
  readonly dialect: Dialect;

  constructor(source: string, dialect: Dialect) {
    this.source = source;
    this.dialect = dialect;
  }

  next(): void {
    this.previousEnd = this.end;
    this.doc = undefined;
    this.isWord = false;
    if (this.inHtml && this.scanHtml()) return;
    const start = this.skipTrivia(this.end);
    this.start = start;
    this.token = start < this.source.length ? this.scan(start) : this.take(0, 'end of file');
  }

  /** Goes on as if a token had ended at `offset`. */
  resumeAt(offset: number): void {
    this.end = offset;
    this.inHtml = false;
    this.next();
  }

  /** The token that comes `distance` after this one. */
  peek(distance = 1): Token {
    const { token, start, end, previousEnd, isWord, doc, inHtml, unclosedComment } = this;
    const commentCount = this.comments.length;
    for (let step = 0; step < distance; step++) this.next();
    const found = this.token;
    this.token = token;
    this.start = start;
    this.end = end;
    this.previousEnd = previousEnd;
    this.isWord = isWord;
    this.doc = doc;
    this.inHtml = inHtml;
    this.unclosedComment = unclosedComment;
    if (this.comments.length > commentCount) this.comments.length = commentCount;
    return found;
  }

  text(): string {
    return this.source.slice(this.start, this.end);
  }

  private take(length: number, token: Token): Token {
    this.end = this.start + length;
    return token;
  }

  /** False when it only stepped over an opening tag. */
  private scanHtml(): boolean {
    this.start = OPENING_TAG.lastIndex = this.end;
    const tag = OPENING_TAG.exec(this.source);
    const htmlEnd = tag?.index ?? this.source.length;
    if (htmlEnd > this.start) {
      this.token = this.take(htmlEnd - this.start, 'html');
      return true;
    }
    this.inHtml = false;
    this.token = this.take(tag?.[0].length ?? 0, 'echo');
    return tag?.[0] === '<?=';
  }

  private skipTrivia(offset: number): number {
    const source = this.source;
    const length = source.length;
    while (offset < length) {
      const code = source.charCodeAt(offset);
      if (code > 47) break;
      if (isSpace(code)) {
        offset++;
      } else if (code === 47) {
        const second = byteAt(source, offset + 1);
        if (second === 42) offset = this.skipBlockComment(offset);
        else if (second === 47) offset = this.skipLineComment(offset);
        else break;
      } else if (code === 35 && !(byteAt(source, offset + 1) === 91 && this.dialect.hasAttributes)) {
        offset = this.skipLineComment(offset);
      } else {
        break;
      }
    }
    return offset;
  }

  private skipBlockComment(start: number): number {
    const source = this.source;
    const closing = source.indexOf('*/', start + 2);
    const isDoc = byteAt(source, start + 2) === 42 && isSpace(byteAt(source, start + 3));
    const comment: Comment = { start, end: closing < 0 ? source.length : closing + 2, style: isDoc ? 'doc' : 'block' };
    this.comments.push(comment);
    if (isDoc) this.doc = comment;
    if (closing < 0) this.unclosedComment = comment;
    return comment.end;
  }

  private skipLineComment(start: number): number {
    const source = this.source;
    let end = start + 1;
    for (; end < source.length; end++) {
      const code = source.charCodeAt(end);
      if (isLineBreak(code) || (code === 63 && byteAt(source, end + 1) === 62)) break;
    }
    this.comments.push({ start, end, style: 'line' });
    return end;
  }

  // prettier-ignore
  private scan(start: number): Token {
    const source = this.source;
    const code = source.charCodeAt(start);
    if (isNameStart(code)) return this.scanWord(start);
    const second = byteAt(source, start + 1);
    switch (code) {
      case 36: return isNameStart(second) ? this.take(endOfWord(source, start + 2) - start, 'variable') : this.take(1, '$');
      case 40: return second >= 65 || second <= 32 ? this.scanCastOrBracket(start) : this.take(1, '(');
      case 41: return this.take(1, ')');
      case 44: return this.take(1, ',');
      case 59: return this.take(1, ';');
      case 91: return this.take(1, '[');
      case 93: return this.take(1, ']');
      case 123: return this.take(1, '{');
      case 125: return this.take(1, '}');
      case 39: return this.take(1, "'");
      case 34: return this.take(1, '"');
      case 96: return this.take(1, '`');
      case 35: return this.take(2, '#[');
      case 64: return this.take(1, '@');
      case 126: return this.take(1, '~');
      case 58: return second === 58 ? this.take(2, '::') : this.take(1, ':');
      case 92: return isNameStart(second) ? this.scanQualifiedName(start) : this.take(1, '\\');
      case 45: return second === 62 ? this.take(2, '->') : second === 45 ? this.take(2, '--') : this.operator(1, '-');
      case 61:
        if (second === 61) return byteAt(source, start + 2) === 61 ? this.take(3, '===') : this.take(2, '==');
        return second === 62 ? this.take(2, '=>') : this.take(1, '=');
      default: return isDigit(code) ? this.scanNumber(start) : this.scanOperator(code, second, byteAt(source, start + 2));
    }
  }

  // prettier-ignore
  private scanOperator(code: number, second: number, third: number): Token {
    switch (code) {
      case 33: return second !== 61 ? this.take(1, '!') : third === 61 ? this.take(3, '!==') : this.take(2, '!=');
      case 37: return this.operator(1, '%');
      case 38: return second === 38 ? this.take(2, '&&') : this.operator(1, '&');
      case 42: return second === 42 ? this.operator(2, '**') : this.operator(1, '*');
      case 43: return second === 43 ? this.take(2, '++') : this.operator(1, '+');
      case 47: return this.operator(1, '/');
      case 94: return this.operator(1, '^');
      case 124: return second === 124 ? this.take(2, '||') : second === 62 ? this.take(2, '|>') : this.operator(1, '|');
      case 62: return second === 62 ? this.operator(2, '>>') : second === 61 ? this.take(2, '>=') : this.take(1, '>');
      case 46:
        if (isDigit(second)) return this.scanNumber(this.start);
        return second === 46 && third === 46 ? this.take(3, '...') : this.operator(1, '.');
      case 60:
        if (second === 60) return this.scanHeredocOpening(this.start) ? '<<<' : this.operator(2, '<<');
        if (second === 61) return third === 62 ? this.take(3, '<=>') : this.take(2, '<=');
        return second === 62 ? this.take(2, '!=') : this.take(1, '<');
      case 63:
        if (second === 62) return this.scanClosingTag();
        if (second === 45 && third === 62) return this.take(3, '?->');
        return second === 63 ? this.operator(2, '??') : this.take(1, '?');
      default: return this.take(1, 'invalid');
    }
  }

  /** An operator that also has a form with `=`. */
  private operator(length: number, token: Token): Token {
    const assigns = byteAt(this.source, this.start + length) === 61;
    return assigns ? this.take(length + 1, 'compound assignment') : this.take(length, token);
  }

  private scanClosingTag(): Token {
    this.inHtml = true;
    this.end = afterLineBreak(this.source, this.start + 2);
    return ';';
  }

  private scanNumber(start: number): Token {
    this.end = endOfNumber(this.source, start);
    return 'number';
  }

  private scanHeredocOpening(offset: number): boolean {
    HEREDOC_OPENING.lastIndex = offset;
    if (!HEREDOC_OPENING.test(this.source)) return false;
    this.end = HEREDOC_OPENING.lastIndex;
    return true;
  }

  private scanCastOrBracket(start: number): Token {
    const source = this.source;
    const wordStart = endOfBlanks(source, start + 1);
    const wordEnd = endOfWord(source, wordStart);
    const closing = endOfBlanks(source, wordEnd);
    if (byteAt(source, closing) !== 41 || wordEnd - wordStart > 7) return this.take(1, '(');
    const type = CAST_TYPES.get(lowerAscii(source.slice(wordStart, wordEnd)));
    if (type === undefined || (type === 'void' && this.dialect.version < 80500)) return this.take(1, '(');
    return this.take(closing + 1 - start, type === 'void' ? 'void cast' : 'cast');
  }

  private scanQualifiedName(offset: number): Token {
    const source = this.source;
    while (byteAt(source, offset) === BACKSLASH && isNameStart(byteAt(source, offset + 1))) {
      offset = endOfWord(source, offset + 2);
    }
    this.end = offset;
    if (this.dialect.version < 80000) this.scanSpacedNameParts();
    return 'qualified name';
  }

  private scanSpacedNameParts(): boolean {
    SPACED_NAME_PARTS.lastIndex = this.end;
    if (!SPACED_NAME_PARTS.test(this.source)) return false;
    this.end = SPACED_NAME_PARTS.lastIndex;
    return true;
  }

  private scanWord(start: number): Token {
    const source = this.source;
    const end = endOfWord(source, start + 1);
    this.end = end;
    if (this.token === '->' || this.token === '?->') {
      this.isWord = true;
      return 'identifier';
    }
    const after = byteAt(source, end);
    if (after === BACKSLASH && isNameStart(byteAt(source, end + 1))) return this.scanQualifiedName(end);
    if (end === start + 1 && (source.charCodeAt(start) | 32) === 98) {
      if (after === 39) return this.take(2, "'");
      if (after === 34) return this.take(2, '"');
      if (after === 60 && this.scanHeredocOpening(end)) return '<<<';
    }
    const token = wordToken(source, start, end);
    if (token === 'identifier' && this.dialect.version < 80000 && this.scanSpacedNameParts()) return 'qualified name';
    this.isWord = true;
    return token === 'identifier' ? token : this.keywordInContext(token);
  }

  private keywordInContext(token: Token): Token {
    switch (token) {
      case 'public':
      case 'protected':
      case 'private':
        if (!spells(this.source, this.end, '(set)')) return token;
        this.end += '(set)'.length;
        this.isWord = false;
        return 'set visibility';
      case 'yield': {
        const next = this.startAfterTrivia();
        if (endOfWord(this.source, next) !== next + 4 || !spells(this.source, next, 'from')) return token;
        this.end = this.skipTrivia(this.end) + 4;
        this.isWord = false;
        return 'yield from';
      }
      case 'enum': {
        const next = this.startAfterTrivia();
        const inherits = spells(this.source, next, 'extends') || spells(this.source, next, 'implements');
        const isKeyword = isNameStart(byteAt(this.source, next)) && !inherits && this.dialect.version >= 80100;
        return isKeyword ? token : 'identifier';
      }
      case 'fn':
        return this.dialect.version >= 70400 ? token : 'identifier';
      case 'match':
        return this.dialect.version >= 80000 ? token : 'identifier';
      case 'readonly':
        return this.dialect.version >= 80100 ? token : 'identifier';
      default:
        return token;
    }
  }

  private startAfterTrivia(): number {
    const { doc, unclosedComment } = this;
    const commentCount = this.comments.length;
    const offset = this.skipTrivia(this.end);
    this.comments.length = commentCount;
    this.doc = doc;
    this.unclosedComment = unclosedComment;
    return offset;
  }
}

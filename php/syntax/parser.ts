import type { ByteString } from '../text/bytes.js';
import type { Block, Expression, SourceFile } from './ast.js';
import { parseAnonymousClass } from './grammar/classes.js';
import { DeferredBody } from './grammar/deferred-body.js';
import { parseExpression as expression } from './grammar/expressions.js';
import { type OuterRules, Parser, type Repairs } from './grammar/parser-state.js';
import type { Dialect } from './grammar/scanner.js';
import { parseBlock, parseStatementList } from './grammar/statement-list.js';
import { parseStatement } from './grammar/statements.js';
import type { NameScope } from './names.js';

export { MAX_NESTING } from './grammar/parser-state.js';

export interface ParseOptions {
  /** As in PHP_VERSION_ID. Forms that PHP has dropped since are then no errors; newer forms never are. */
  readonly phpVersion?: number;
}

const RULES: OuterRules = {
  expression,
  block: parseBlock,
  statement: parseStatement,
  anonymousClass: parseAnonymousClass,
};
const CURRENT: Dialect = { version: 80500, hasAttributes: true };
/** For a file of no known version. A half-typed attribute must not pass for a comment. */
const PHP_7: Dialect = { version: 70300, hasAttributes: true };
/** Spares most broken files a reading as PHP 7. */
const MAY_BE_OLD = /[\w\]]\{|\b(?:fn|match|readonly|real|void)\b|[ \t]\\[ \t]|\w[ \t]+\\|\\[ \t]/i;
/** PHP 7 would take a half-typed `match ($a) { B }` for a call with an offset. */
const HAS_MATCH = /(?:return|=>?)[ \t]*match[ \t]*\([^\n]*\)[ \t\r\n]+\{/;

export const UTF_16_PROBLEM = 'The file is saved as UTF-16, which PHP cannot run. Save it as UTF-8';

export function isUtf16(source: string): boolean {
  return ['\xff\xfe<\0', '\xfe\xff\0<', '<\0?\0', '\0<\0?'].includes(source.slice(0, 4));
}

interface Reading {
  readonly file: SourceFile;
  readonly parser: Parser;
}

function read(source: ByteString, dialect: Dialect, repairs?: Repairs, outline?: Pick<Parser, 'deferBody'>): Reading {
  const parser = new Parser(source, dialect, RULES, repairs);
  parser.inHtml = true;
  parser.isOutline = outline !== undefined;
  parser.deferBody = outline?.deferBody;
  parser.next();
  const statements = parseStatementList(parser, 'file', 0);
  const { comments, errors, nameScopes, unclosedComment } = parser;
  if (unclosedComment !== undefined && comments.at(-1) === unclosedComment) {
    errors.push({ start: unclosedComment.start, end: unclosedComment.start + 2, message: 'The comment is not closed' });
  }
  return {
    parser,
    file: { kind: 'SourceFile', start: 0, end: source.length, source, statements, comments, errors, nameScopes },
  };
}

function readAsOlderPhp(current: SourceFile, phpVersion: number | undefined): SourceFile | undefined {
  if (phpVersion !== undefined && phpVersion < CURRENT.version) {
    const { file } = read(current.source, { version: phpVersion, hasAttributes: phpVersion >= 80000 });
    if (file.errors.length === 0) return file;
  }
  if (!MAY_BE_OLD.test(current.source) || HAS_MATCH.test(current.source)) return undefined;
  const { file } = read(current.source, PHP_7);
  return file.errors.length === 0 ? { ...file, errors: current.errors } : undefined;
}

/**
 * Never throws. A file is first read exactly as PHP would read it. Only if that fails is it read again with guesses
 * from its layout, so no guess can change the tree of valid code.
 */
export function parse(source: ByteString, options?: ParseOptions): SourceFile {
  const exact = read(source, CURRENT);
  if (isUtf16(source)) return { ...exact.file, errors: [{ start: 0, end: 2, message: UTF_16_PROBLEM }] };
  if (exact.file.errors.length === 0) return exact.file;
  const older = readAsOlderPhp(exact.file, options?.phpVersion);
  if (older !== undefined) return older;
  const cuts = exact.parser.suspectedCuts;
  const byBraces = read(source, CURRENT, { cuts, trustsLayout: false });
  const byLayout = read(source, CURRENT, { cuts, trustsLayout: true });
  const { file } = byLayout.parser.faults <= byBraces.parser.faults ? byLayout : byBraces;
  return file.errors.length > 0 ? file : exact.file;
}

/** For its declarations alone: bodies that have none are empty. It takes a fraction of the time. */
export function parseOutline(source: ByteString): SourceFile {
  const { file } = read(source, CURRENT, undefined, { deferBody: undefined });
  return file.errors.length === 0 ? { ...file, isOutline: true } : parse(source);
}

/**
 * For a question about one place in a long file: each body is parsed when it is first looked at.
 * Its `errors` lack those inside such bodies.
 */
export function parseLazily(source: ByteString, options?: ParseOptions): SourceFile {
  let whole: SourceFile | undefined;
  const wholeFile = (): SourceFile => (whole ??= parse(source, options));
  const deferredBodies: Block[] = [];
  const deferBody = (parser: Parser, start: number): Block => {
    const body = new DeferredBody(parser, start, wholeFile);
    deferredBodies.push(body);
    return body;
  };
  const { file } = read(source, CURRENT, undefined, { deferBody });
  return file.errors.length === 0 && !isUtf16(source) ? { ...file, isOutline: true, deferredBodies } : wholeFile();
}

/** For a stored default or constant value. Ranges are offsets in `text`. */
export function parseExpression(text: string, scope: NameScope): Expression {
  const parser = new Parser(text, CURRENT, RULES);
  parser.scope = scope;
  parser.next();
  return parser.expression();
}

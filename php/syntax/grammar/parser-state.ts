import type { Block, ClassLike, AttributeGroup, Expression, Missing, Statement, SyntaxProblem } from '../ast.js';
import { GLOBAL_SCOPE, type NameScope } from '../names.js';
import { endOfLine, spansLines } from './characters.js';
import { type Dialect, Scanner } from './scanner.js';
import type { Token } from './tokens.js';

/** About the most levels that a tree has, so that code which recurses over it fits the default stack. */
export const MAX_NESTING = 1000;
const MAX_QUOTED_LENGTH = 30;

/** Shared by all empty lists, which are most lists. */
export const NONE: readonly never[] = [];

/** Imports and constants can stand only at the top, and no declaration can be the sole body of an `if` or a loop. */
export type Place = 'top' | 'inner' | 'body';

/** The rules that inner rules call back, handed over so that the grammar's files import one way. */
export interface OuterRules {
  /** Takes only the operators that bind more tightly than `precedence`. */
  expression(parser: Parser, precedence: number): Expression;
  block(parser: Parser, ownerStart: number): Block;
  /** Undefined, with nothing taken, where no statement starts. */
  statement(parser: Parser, place: Place): Statement | undefined;
  anonymousClass(parser: Parser, start: number, attributes: readonly AttributeGroup[]): ClassLike;
}

/** How to read a file again, once it is known to be broken. */
export interface Repairs {
  /** The offsets of the strings, and the ends of the `->` and `::`, that stop with their line. */
  readonly cuts: ReadonlySet<number>;
  /** Whether indentation overrules braces. */
  readonly trustsLayout: boolean;
}

export class Parser extends Scanner {
  readonly errors: SyntaxProblem[] = [];
  /** Counts unreported faults too. Of several readings of a broken file, the one with the fewest is taken. */
  faults = 0;
  /** The start of the token at which the last fault was found. */
  faultOffset = -1;
  /** The end of the token before that one. */
  brokenLineEnd = -1;
  /** Set while reading what is left of a broken statement. */
  isMuted = false;
  /** The start of the innermost statement or member. */
  statementStart = 0;
  /** Where a list last went on without a comma; it may not do so twice in one place. */
  listStuckAt = -1;

  /** What `Repairs.cuts` should be on a second reading. */
  readonly suspectedCuts = new Set<number>();
  /** The end of the last `->` or `::` that ended a line. */
  danglingOperator = -1;
  /** The range of the last quoted string; the end is -1 while it is being read. */
  stringStart = -1;
  stringEnd = 0;

  /** The level of the node being read, and the lowest level that the current expression has reached. */
  depth = 0;
  deepest = 0;
  sawYield = false;
  /** Whether code that declares nothing may be skipped. */
  isOutline = false;
  /** Makes the block for a body that has just been skipped. Without this it is empty, and tables are skipped too. */
  deferBody: ((parser: Parser, start: number) => Block) | undefined = undefined;
  /** How many class bodies are open. */
  classDepth = 0;
  /** The start of a `list(…)` that needs no `=`, as it is inside another or in a `foreach`. */
  bareListStart = -1;
  scope: NameScope = GLOBAL_SCOPE;
  readonly nameScopes = [{ start: 0, scope: GLOBAL_SCOPE }];
  /** The end of the last `use` statement. */
  importsEnd = -1;
  readonly rules: OuterRules;
  readonly repairs: Repairs | undefined;

  constructor(source: string, dialect: Dialect, rules: OuterRules, repairs?: Repairs) {
    super(source, dialect);
    this.rules = rules;
    this.repairs = repairs;
  }

  /** Unlike a comparison of `token`, this leaves TypeScript no narrowing to keep after the token has changed. */
  at(token: Token): boolean {
    return this.token === token;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token): boolean {
    if (this.accept(token)) return true;
    this.expected(`"${token}"`);
    return false;
  }

  /** Expects a closing bracket. Without it, the construct reaches to the next token, and so holds the cursor. */
  close(token: Token): boolean {
    if (this.expect(token)) return true;
    this.previousEnd = this.start;
    return false;
  }

  /** At a `}` that, going by its indentation, belongs to an outer block. */
  closeBeforeOuterBrace(): void {
    this.reportLack('A "}" is missing: by its indentation, the next one closes an outer block');
    this.previousEnd = this.start;
  }

  expression(): Expression {
    return this.rules.expression(this, 0);
  }

  missing(what = 'an expression'): Missing {
    this.expected(what);
    this.previousEnd = this.start;
    return { kind: 'Missing', start: this.start, end: this.start };
  }

  expected(what: string): void {
    if (this.faultOffset !== this.start) this.reportLack(`Expected ${what}, found ${this.describeToken()}`);
  }

  /** What is lacking at the end of a line is shown there, and not on the line after. */
  private reportLack(message: string): void {
    const isCutShort = this.token === 'end of file' || spansLines(this.source, this.previousEnd, this.start);
    if (isCutShort) this.report(message, Math.max(0, this.previousEnd - 1), this.previousEnd);
    else this.report(message);
  }

  unexpected(): void {
    this.report(`Unexpected ${this.describeToken()}`);
  }

  /** Only the first fault of a statement is shown, since the rest tend to follow from it. */
  report(message: string, start = this.start, end = this.end): void {
    if (this.faultOffset === this.start) return;
    if (this.repairs === undefined && !this.isBroken()) this.suspectCuts();
    if (!this.isMuted) {
      this.faults++;
      if (!this.isBroken()) this.errors.push({ start, end, message });
    }
    this.faultOffset = this.start;
    this.brokenLineEnd = this.previousEnd;
  }

  /** Whether a fault was found after the first token of what began at `start`. */
  isBroken(start = this.statementStart): boolean {
    return this.faultOffset > start;
  }

  /** Moves `levels` down the tree; the caller moves back up. */
  descend(levels: number): void {
    this.depth += levels;
    if (this.depth > this.deepest) this.deepest = this.depth;
  }

  reportNesting(): void {
    this.report(`The code is nested more than ${MAX_NESTING} levels deep, which is too deep to analyse`);
  }

  enterScope(start: number, scope: NameScope): void {
    this.scope = scope;
    this.nameScopes.push({ start, scope });
  }

  private suspectCuts(): void {
    if (this.danglingOperator > this.statementStart) this.suspectedCuts.add(this.danglingOperator);
    if (this.stringStart < this.statementStart) return;
    // A string that has lost its quote runs to the next one, and what follows that makes no sense.
    const isNear = this.stringEnd < 0 || !spansLines(this.source, this.stringEnd, this.start);
    const reach = this.stringEnd < 0 ? this.end : this.stringEnd;
    if (isNear && (reach === this.source.length || spansLines(this.source, this.stringStart, reach)))
      this.suspectedCuts.add(this.stringStart);
  }

  private describeToken(): string {
    if (this.token === 'end of file') return 'the end of the file';
    if (this.token === 'html') return 'text outside PHP tags';
    if (this.token === "'" || this.token === '"' || this.token === '<<<') return 'a string';
    if (this.token === 'invalid') return `the byte 0x${this.source.charCodeAt(this.start).toString(16)}`;
    const text = this.source.slice(this.start, Math.min(this.end, this.start + MAX_QUOTED_LENGTH));
    return `"${text.slice(0, endOfLine(text, 0))}"`;
  }
}

import { countLeading } from '../../text/sorted-search.js';
import type { Block, Comment, SourceFile, Statement } from '../ast.js';
import { commentsBetween } from '../lookup.js';
import type { NameScope } from '../names.js';
import { pathAt } from '../walk.js';
import { Parser } from './parser-state.js';

/** A body that `outer` has just skipped. Reading its statements parses it, and adds its comments to the file's. */
export class DeferredBody implements Block {
  readonly kind = 'Block';
  readonly isSkipped = true;
  readonly end: number;
  readonly #outer: Parser;
  readonly #wholeFile: () => SourceFile;
  readonly #scope: NameScope;
  readonly #depth: number;
  #statements: readonly Statement[] | undefined;

  constructor(
    outer: Parser,
    readonly start: number,
    wholeFile: () => SourceFile,
  ) {
    this.end = outer.previousEnd;
    this.#outer = outer;
    this.#wholeFile = wholeFile;
    this.#scope = outer.scope;
    this.#depth = outer.depth;
  }

  get statements(): readonly Statement[] {
    if (!this.#statements) {
      const [statements, own] = this.#read();
      const { comments } = this.#outer;
      const later = comments.splice(countLeading(comments, ({ start }) => start < this.start));
      for (const comment of [...own.filter(({ end }) => end <= this.end), ...later]) comments.push(comment);
      this.#statements = statements;
    }
    return this.#statements;
  }

  #read(): [readonly Statement[], readonly Comment[]] {
    const { source, dialect, rules } = this.#outer;
    const parser = new Parser(source, dialect, rules);
    parser.scope = this.#scope;
    parser.depth = this.#depth;
    parser.resumeAt(this.start);
    const { statements, end } = rules.block(parser, this.start);
    if (parser.errors.length === 0 && end === this.end) return [statements, parser.comments];
    // Recovery needs the whole file.
    const file = this.#wholeFile();
    const block = pathAt(file, this.start + 1).find(
      (node): node is Block => node.kind === 'Block' && node.start === this.start,
    );
    return [block?.statements.filter((one) => one.end <= this.end) ?? [], commentsBetween(file, this.start, this.end)];
  }
}

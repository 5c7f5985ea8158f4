// The pieces that every kind of tag is written with.
import type { PhpWriter, Range } from '../../../../daemon/api/index.js';
import { CALLS } from '../generated-calls.js';
import { Blocks } from './blocks.js';
import { isValidPhp, mendingOf } from './php-text.js';
import { BLADE_COMMENT } from './read-tag.js';
import type { DirectiveTag, EchoTag, WireTag } from './tags.js';

/** PHP with a gap, marked `…`, for a directive's arguments: `if (isset(…)):`. */
export type Pattern = `${string}…${string}`;

export class Output {
  readonly blocks: Blocks;

  constructor(
    readonly php: PhpWriter,
    readonly repairs: boolean,
  ) {
    this.blocks = new Blocks(php, repairs);
  }

  text({ start, end }: Range): string {
    return this.php.source.slice(start, end);
  }

  /** Copies code as it stands, but for Blade's comments in it. */
  copy(range: Range): void {
    let from = range.start;
    for (const { 0: comment, index } of this.text(range).matchAll(BLADE_COMMENT)) {
      this.php.copy(from, range.start + index);
      from = range.start + index + comment.length;
    }
    this.php.copy(from, range.end);
  }

  /** Copies an expression, and when repairing, closes the strings and brackets that it leaves open. */
  expression(range: Range): void {
    const text = this.text(range);
    const { length, closers } = this.repairs ? mendingOf(text) : { length: text.length, closers: '' };
    if (closers !== '') this.php.report(range, `The code here lacks its closing ${closers}`);
    else if (length < text.length) this.php.report(range, `The ${text.charAt(length)} here closes nothing`);
    this.copy({ start: range.start, end: range.start + length });
    // The line break ends a comment that the code may end in.
    this.php.generate(/^['"]/.test(closers) ? closers : `${/\/\/|#/.test(text) ? '\n' : ''}${closers}`);
  }

  /** Writes a directive by a pattern. What is generated around the arguments spans the directive. */
  directive(tag: DirectiveTag, pattern: Pattern, end = '\n'): void {
    const [before = '', after = ''] = pattern.split('…');
    if (!tag.isClosed) this.php.report(tag, `@${tag.name} lacks its closing parenthesis`);
    this.php.generate(before, tag.start);
    if (tag.code) this.expression(tag.code);
    this.php.generate(after + end, tag.end);
  }

  /** Whether the pattern gives a statement that parses, once `closing` follows it. */
  fits(tag: DirectiveTag, pattern: Pattern, closing: string): boolean {
    const code = tag.code ? this.text(tag.code).replace(BLADE_COMMENT, '') : '';
    const { length, closers } = mendingOf(code);
    return isValidPhp(pattern.replace('…', () => `${code.slice(0, length)}${closers}\n`) + closing);
  }

  /** For arguments that are not what their directive needs. They stay code, as a statement of their own. */
  misfit(tag: DirectiveTag): void {
    if (tag.isClosed) this.php.report(tag, `The arguments of @${tag.name} are not complete`);
    this.directive(tag, `\\${CALLS.output}(…);`);
  }

  /** The code of an echo, between two pieces of generated code. */
  echo(tag: EchoTag, before: string, after: string): void {
    if (tag.closed === 'no') this.php.report(tag, 'The echo is not closed');
    this.php.generate(before, tag.start);
    if (tag.closed === 'never') this.php.guess(() => this.expression(tag.code));
    else this.expression(tag.code);
    this.php.generate(after, tag.end);
  }

  /** `wire:click="save"` is `$this->save()`. Livewire has actions of its own, so it is no sure call. */
  wire(tag: WireTag): void {
    const { php } = this;
    php.generate('$this', tag.start);
    let start = tag.start;
    for (const name of this.text(tag).split('.')) {
      php.generate('->', start);
      php.guess(() => php.copy(start, start + name.length));
      start += name.length + 1;
    }
    if (tag.isCall) php.generate('()');
  }
}

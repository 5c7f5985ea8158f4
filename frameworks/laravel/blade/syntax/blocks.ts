// Keeps track of the open `@if`s, `@foreach`s and their kin. In a half-typed template it closes those that lack an end,
// and drops an end that closes nothing, so that the other blocks keep their shape.
import type { PhpWriter } from '../../../../daemon/api/index.js';
import type { DirectiveTag } from './tags.js';

export type BlockKind = 'if' | 'foreach' | 'for' | 'while' | 'switch';

interface Block {
  readonly kind: BlockKind;
  readonly tag: DirectiveTag;
  /** It is taken for a condition only because an `@end…` of its name follows. */
  readonly isCustom: boolean;
  hasElse: boolean;
}

export class Blocks {
  /** A custom directive has been seen, which may open a condition that `@else` and `@endif` go on with. */
  mayBeInCustomCondition = false;
  private readonly stack: Block[] = [];

  constructor(
    private readonly php: PhpWriter,
    /** Without it, everything is written as Blade would, since PHP's own `if (…):` may open and close blocks too. */
    private readonly repairs: boolean,
  ) {}

  open(kind: BlockKind, tag: DirectiveTag, isCustom = false): void {
    this.stack.push({ kind, tag, isCustom, hasElse: false });
  }

  close(kind: BlockKind, tag: DirectiveTag, isCustom = false): void {
    if (!this.returnTo(kind, tag, isCustom)) return;
    this.stack.pop();
    this.php.generate(`end${kind};\n`, tag.start);
  }

  /** For `@else`, `@elseif` and `@case`. Says whether the branch may be written. */
  branch(kind: BlockKind, tag: DirectiveTag, { isLast = false, isCustom = false } = {}): boolean {
    if (!this.returnTo(kind, tag, isCustom)) return false;
    const block = this.stack.at(-1);
    if (!this.repairs || !block) return true;
    if (block.hasElse && !this.mayBeInCustomCondition) this.php.report(tag, `@${tag.name} cannot follow @else`);
    if (block.hasElse) return false;
    block.hasElse = isLast;
    return true;
  }

  closeAll(): void {
    if (this.repairs) this.closeDownTo(0, this.php.source.length);
  }

  /** Closes what is still open inside the innermost block of that kind. False if there is no such block. */
  private returnTo(kind: BlockKind, tag: DirectiveTag, isCustom: boolean): boolean {
    const innermost = this.stack.at(-1);
    if (!this.repairs) return true;
    if (isCustom) return innermost?.isCustom ?? false;
    if (innermost?.kind === kind) return true;
    if (kind === 'if' && this.mayBeInCustomCondition) return false;
    const index = this.stack.findLastIndex((block) => block.kind === kind);
    if (index < 0) this.php.report(tag, `@${tag.name} has no @${kind} before it`);
    else this.closeDownTo(index + 1, tag.start);
    return index >= 0;
  }

  private closeDownTo(depth: number, offset: number): void {
    for (const { kind, tag, isCustom } of this.stack.splice(depth).reverse()) {
      const name = { start: tag.start, end: tag.start + 1 + tag.name.length };
      if (!isCustom) this.php.report(name, `@${tag.name} is not closed`);
      this.php.generate(`end${kind};\n`, offset);
    }
  }
}

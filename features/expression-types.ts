import type { Node } from '../php/syntax/ast.js';
import { forEachChild } from '../php/syntax/walk.js';
import { toText, trimRange, type Range } from '../php/text/bytes.js';
import { UserError } from '../php/text/user-error.js';
import { printType } from '../php/types/print.js';
import type { Analysis } from './analyser.js';

/** They can have the range of the expression inside them. */
const WRAPPERS = new Set<Node['kind']>([
  'SourceFile',
  'ExpressionStatement',
  'Argument',
  'ArrayItem',
  'ClosureUse',
  'Parameter',
  'StaticVariable',
]);

/** The type of the expression in each range, in PHPStan's notation. */
export function expressionTypes({ document: { file }, types }: Analysis, ranges: readonly Range[]): string[] {
  return ranges.map(({ start, end }) => {
    if (start > end || end > file.source.length) {
      throw new UserError(
        `The range [${start}, ${end}] is not within the source, which has ${file.source.length} bytes`,
      );
    }
    const node = expressionIn(file, trimRange(file.source, { start, end }));
    return node ? toText(printType(types.typeOf(node))) : 'mixed';
  });
}

function expressionIn(parent: Node, range: Range): Node | undefined {
  if (parent.start === range.start && parent.end === range.end && !WRAPPERS.has(parent.kind)) return parent;
  let found: Node | undefined;
  forEachChild(parent, (child) => {
    if (child.start <= range.start && range.end <= child.end) found ??= expressionIn(child, range);
  });
  return found;
}

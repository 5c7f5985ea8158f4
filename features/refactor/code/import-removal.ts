import type { SourceFile, Use, UseItem } from '../../../php/syntax/ast.js';
import { topLevelStatements } from '../../../php/syntax/lookup.js';
import type { Range } from '../../../php/text/bytes.js';
import { replacement, type TextEdit } from '../change-set.js';
import type { Layout } from './layout.js';

export function useStatementsOf(file: SourceFile): Use[] {
  return topLevelStatements(file).filter((statement) => statement.kind === 'Use');
}

/** Takes items out of their lists and groups, and a statement out with its last item. */
export function removeImports(file: SourceFile, layout: Layout, items: readonly UseItem[]): TextEdit[] {
  const ranges = useStatementsOf(file).flatMap((use): Range[] => {
    const lastKept = use.items.findLast((item) => !items.includes(item));
    if (!lastKept) return use.items.length > 0 ? [layout.wholeLines(withoutClosingTag(file, use))] : [];
    return use.items.flatMap((item, index) => {
      if (!items.includes(item)) return [];
      const [previous, next] = [use.items[index - 1], use.items[index + 1]];
      return item.start < lastKept.start && next
        ? { start: item.start, end: next.start }
        : { start: previous?.end ?? item.start, end: item.end };
    });
  });
  const runs: Range[] = [];
  for (const range of ranges)
    runs.push(runs.at(-1)?.end === range.start ? { start: runs.pop()?.start ?? 0, end: range.end } : range);
  return runs.map(({ start, end }) => {
    // A paragraph of imports takes one of the blank lines around it along.
    const isParagraph =
      /\n\r?\n$/.test(file.source.slice(Math.max(0, start - 3), start)) && file.source[end - 1] === '\n';
    const blank = isParagraph ? (/^\r?\n/.exec(file.source.slice(end, end + 2))?.[0].length ?? 0) : 0;
    return replacement({ start, end: end + blank }, '');
  });
}

function withoutClosingTag(file: SourceFile, use: Use): Range {
  const tag = file.source.slice(use.start, use.end).lastIndexOf('?>');
  return tag < 0 ? use : { start: use.start, end: use.start + tag };
}

// A fault that is already excused for PHPStan or Psalm is not reported again:
//
//     $dial->twist(); // @phpstan-ignore method.deprecated          /** @psalm-suppress DeprecatedMethod */
import type { Comment, Node } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { walk } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import type { CheckedFile } from './checked-file.js';
import { NAMES_IN_OTHER_TOOLS } from './names-in-other-tools.js';
import type { Diagnostic } from './provider.js';

const PHPSTAN = /@phpstan-ignore(-line|-next-line)?(?![\w-])([^\n]*)/g;
const PSALM = /@psalm-suppress[ \t]+(\w+(?:[ \t]*,[ \t]*\w+)*)/g;

interface Excuse extends Range {
  readonly tool: 'phpstan' | 'psalm';
  /** Undefined if it is for every fault that the tool finds. */
  readonly names: readonly string[] | undefined;
}

export function otherToolsTest({ tree }: CheckedFile): (diagnostic: Diagnostic) => boolean {
  if (!/@(?:phpstan-ignore|psalm-suppress)/.test(tree.source)) return () => false;
  const lines = new LineMap(tree.source);
  const excuses = tree.comments.flatMap((comment) => {
    const text = textOf(tree, comment);
    return [...phpstanExcuses(text, comment, lines, tree.source), ...psalmExcuses(text, comment, tree)];
  });
  return ({ code, start, end }) =>
    excuses.some((excuse) => {
      const known = NAMES_IN_OTHER_TOOLS.get(code)?.[excuse.tool];
      const isThere = excuse.start <= Math.max(start, end - 1) && start <= excuse.end;
      return isThere && known !== undefined && (excuse.names?.some((name) => known.test(name)) ?? true);
    });
}

/** A comment on a line of its own is for the next line that has code. */
function phpstanExcuses(text: string, comment: Comment, lines: LineMap, source: string): Excuse[] {
  return Array.from(text.matchAll(PHPSTAN), ([, reach, rest = '']): Excuse => {
    const { line, column } = lines.positionAt(comment.start);
    const lineAfter = lines.positionAt(comment.end).line;
    const hasCodeBefore = /\S/.test(lines.lineText(line).slice(0, column));
    const nextCode = /(?:\s|\/\/[^\n]*|\/\*[^]*?\*\/)*/y;
    nextCode.lastIndex = comment.end;
    nextCode.test(source);
    const ownLine = reach === '-line' || (!reach && hasCodeBefore);
    const codeLine = Math.max(lines.positionAt(nextCode.lastIndex).line, reach ? lineAfter + 1 : 0);
    const names = reach ? undefined : (rest.replace(/\([^)]*\)/g, '').match(/\w+(?:\.\w+)+/g) ?? []);
    return { tool: 'phpstan', names, ...lines.lineRange(ownLine ? line : codeLine) };
  });
}

/** It holds for all of the statement, function or class that follows. */
function psalmExcuses(text: string, comment: Comment, tree: CheckedFile['tree']): Excuse[] {
  const names = [...text.matchAll(PSALM)].flatMap(([, list = '']) => list.split(/\s*,\s*/));
  if (names.length === 0) return [];
  let next: Node | undefined;
  walk(tree, (node) => {
    const follows = node.start >= comment.end || ('doc' in node && node.doc === comment);
    if (follows && (!next || node.start < next.start)) next = node;
    return !follows && node.end >= comment.end;
  });
  return [
    {
      tool: 'psalm',
      names: names.includes('all') ? undefined : names,
      start: comment.start,
      end: next?.end ?? comment.end,
    },
  ];
}

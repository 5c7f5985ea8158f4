// Finds the expression or the statements that a selection stands for. Space and comments at its ends do not count.
import type { Node, SourceFile, Statement } from '../../../php/syntax/ast.js';
import { commentsBetween } from '../../../php/syntax/lookup.js';
import { trimRange, type Range } from '../../../php/text/bytes.js';
import { contains, isExpression, isFunctionLike, pathAround } from '../meaning/nodes.js';

function trimmed({ source }: SourceFile, { start, end }: Range): Range {
  return trimRange(source, { start: Math.min(start, end), end: Math.min(Math.max(start, end), source.length) });
}

function withoutComments(file: SourceFile, range: Range): Range {
  const comments = commentsBetween(file, range.start, range.end);
  const first = comments.find(({ start }) => start === range.start);
  const last = comments.find(({ end }) => end === range.end);
  if (first) return withoutComments(file, trimmed(file, { start: first.end, end: range.end }));
  return last ? withoutComments(file, trimmed(file, { start: range.start, end: last.start })) : range;
}

/** The path to the expression that is exactly what is selected. */
export function selectedExpression(file: SourceFile, selection: Range): Node[] | undefined {
  const range = withoutComments(file, trimmed(file, selection));
  const path = pathAround(file, range);
  const index = path.findIndex((node) => isExpression(node) && contains(range, node));
  return index < 0 ? undefined : path.slice(0, index + 1);
}

export interface SelectedStatements {
  /** To what holds them. */
  readonly path: readonly Node[];
  readonly statements: readonly Statement[];
  /** With the selected comments at either end. */
  readonly range: Range;
}

/** Those of a block, or the one that stands for a block, as in `if ($a) return;`. */
function statementsOf(node: Node): readonly Statement[] {
  if ('statements' in node) return node.statements;
  const hasStatementBody = 'body' in node && !isFunctionLike(node) && node.kind !== 'MatchArm';
  const body = hasStatementBody ? node.body : node.kind === 'If' ? node.else : undefined;
  return body && body.kind !== 'Block' ? [body] : [];
}

/** The last `;` may be left out of the selection, and so may space that belongs to inline HTML. */
export function selectedStatements(file: SourceFile, selection: Range): SelectedStatements | undefined {
  const whole = trimmed(file, selection);
  const code = withoutComments(file, whole);
  const wanted = file.source[code.end] === ';' ? { start: code.start, end: code.end + 1 } : code;
  const isSelected = (statement: Statement): boolean =>
    statement.start < wanted.end && statement.end > wanted.start && contains(wanted, trimmed(file, statement));
  const path = pathAround(file, code);
  for (const [index, node] of [...path.entries()].reverse()) {
    const statements = statementsOf(node).filter(isSelected);
    const [first, last] = [statements[0], statements.at(-1)];
    if (!first || !last || trimmed(file, first).start !== code.start || last.end < code.end) continue;
    const range = { start: Math.min(first.start, whole.start), end: Math.max(last.end, whole.end) };
    return { path: path.slice(0, index + 1), statements, range };
  }
  return undefined;
}

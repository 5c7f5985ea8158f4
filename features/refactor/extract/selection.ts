import type { Expression, Node, SourceFile, Statement } from '../../../php/syntax/ast.js';
import { commentsBetween } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { trimRange, type Range } from '../../../php/text/bytes.js';
import { contains } from './accesses.js';

const EXPRESSION_KINDS = new Set(
  `Variable VariableVariable IntLiteral FloatLiteral StringLiteral InterpolatedString MagicConstant ConstantFetch
  ArrayLiteral OffsetAccess PropertyFetch StaticPropertyFetch ClassConstantFetch FunctionCall MethodCall StaticCall New
  Assignment CompoundAssignment Binary Unary Update Cast Instanceof Ternary Parenthesized Match Isset Empty Eval Clone
  Print Throw Include YieldFrom Exit Yield Closure ArrowFunction`.split(/\s+/),
);

export function isExpression(node: Node | undefined): node is Expression {
  return node !== undefined && EXPRESSION_KINDS.has(node.kind);
}

/** The nodes that hold all of a range, outermost first. */
export function pathAround(root: Node, range: Range): Node[] {
  const path = [root];
  for (const node of path)
    forEachChild(node, (child) => void (node === path.at(-1) && contains(child, range) && path.push(child)));
  return path;
}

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

/** The last `;` may be left out of the selection. */
export function selectedStatements(file: SourceFile, selection: Range): SelectedStatements | undefined {
  const whole = trimmed(file, selection);
  const code = withoutComments(file, whole);
  const wanted = file.source[code.end] === ';' ? { start: code.start, end: code.end + 1 } : code;
  const path = pathAround(file, code);
  for (const [index, node] of [...path.entries()].reverse()) {
    const body =
      'body' in node && !('parameters' in node) && node.kind !== 'MatchArm'
        ? node.body
        : node.kind === 'If'
          ? node.else
          : undefined;
    const candidates: readonly Statement[] =
      'statements' in node ? node.statements : body && body.kind !== 'Block' ? [body] : [];
    const statements = candidates.filter((statement) => contains(wanted, statement));
    const end = statements.at(-1)?.end ?? -1;
    if (statements[0]?.start === code.start && end >= code.end)
      return {
        path: path.slice(0, index + 1),
        statements,
        range: { start: whole.start, end: Math.max(end, whole.end) },
      };
  }
  return undefined;
}

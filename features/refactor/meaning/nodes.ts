// Small questions about the syntax tree that the checks in this folder share.
import type { Expression, FunctionLike, Node, SourceFile } from '../../../php/syntax/ast.js';
import { forEachChild, walk } from '../../../php/syntax/walk.js';
import type { Range } from '../../../php/text/bytes.js';

/** What has variables of its own. */
export type ScopeNode = FunctionLike | SourceFile;

const EXPRESSION_KINDS = new Set(
  `Variable VariableVariable IntLiteral FloatLiteral StringLiteral InterpolatedString MagicConstant ConstantFetch
  ArrayLiteral OffsetAccess PropertyFetch StaticPropertyFetch ClassConstantFetch FunctionCall MethodCall StaticCall New
  Assignment CompoundAssignment Binary Unary Update Cast Instanceof Ternary Parenthesized Match Isset Empty Eval Clone
  Print Throw Include YieldFrom Exit Yield Closure ArrowFunction`.split(/\s+/),
);
const PLACE_KINDS = new Set(['Variable', 'VariableVariable', 'OffsetAccess', 'PropertyFetch', 'StaticPropertyFetch']);
const SHORT_CIRCUITS = new Set(['&&', '||', 'and', 'or', '??']);

export function isExpression(node: Node | undefined): node is Expression {
  return node !== undefined && EXPRESSION_KINDS.has(node.kind);
}

export function isFunctionLike(node: Node): node is FunctionLike {
  return 'parameters' in node;
}

/** Whether it names something that can be assigned to: `$a`, `$a[0]`, `$a->b` or `A::$b`. */
export function isPlace(node: Node): boolean {
  return PLACE_KINDS.has(node.kind);
}

export function isShortCircuit(operator: string): boolean {
  return SHORT_CIRCUITS.has(operator);
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The nodes that hold all of a range, outermost first. */
export function pathAround(root: Node, range: Range): Node[] {
  const path = [root];
  for (const node of path)
    forEachChild(node, (child) => void (node === path.at(-1) && contains(child, range) && path.push(child)));
  return path;
}

/** The nodes that run when `root` does. A closure is among them, and its body is not. */
export function nodesRunBy(root: Node): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => {
    nodes.push(node);
    if (node.kind === 'Closure') nodes.push(...node.uses.flatMap(nodesRunBy));
    if (node.kind === 'ClassLike' && node.arguments) nodes.push(...nodesRunBy(node.arguments));
    return !isFunctionLike(node) && node.kind !== 'ClassLike';
  });
  return nodes;
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === 'Parenthesized' ? withoutParentheses(node.expression) : node;
}

/** What a member or an offset is taken of: `$a` in `$a->b()`, `$a[0]` and `$a::B`. */
export function baseOf(node: Node | undefined): Node | undefined {
  switch (node?.kind) {
    case 'OffsetAccess':
      return node.target;
    case 'PropertyFetch':
    case 'MethodCall':
      return node.object;
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
    case 'StaticCall':
      return node.class;
    default:
      return undefined;
  }
}

/** Whether a chain has a `?->`, which skips all that follows it in the chain. */
export function hasNullsafeLink(node: Node | undefined): boolean {
  if (node?.kind === 'ChainStart') return hasNullsafeLink(node.standsFor);
  return node !== undefined && (('nullsafe' in node && node.nullsafe) || hasNullsafeLink(baseOf(node)));
}

/** The index of the outermost link of the chain of offsets and properties that starts with the path's last node. */
export function chainEndIndex(path: readonly Node[]): number {
  const continuesChain = (outer: Node | undefined, inner: Node | undefined): boolean =>
    outer !== undefined && isPlace(outer) && baseOf(outer) === inner;
  let index = path.length - 1;
  while (continuesChain(path[index - 1], path[index])) index--;
  return index;
}

/** Whether the path's last node is, or starts, a chain like `$a->b['c']` in `isset`, `empty` or `unset`, or before `??`. */
export function mayBeMissing(path: readonly Node[]): boolean {
  const node = path.at(-1);
  if (!node || !isPlace(node)) return false;
  const outer = path.slice(0, chainEndIndex(path)).findLast(({ kind }) => kind !== 'Parenthesized');
  if (outer?.kind === 'Binary') return outer.operator === '??' && contains(outer.left, node);
  if (outer?.kind === 'CompoundAssignment') return outer.operator === '??' && contains(outer.target, node);
  return outer?.kind === 'Isset' || outer?.kind === 'Empty' || outer?.kind === 'Unset';
}

/** The index of the statement that evaluates the path's last node. */
export function statementIndex(path: readonly Node[]): number {
  return path.findLastIndex((node, index) => {
    const outer = path[index - 1];
    if (!outer || isExpression(node) || node.kind === 'Block') return false;
    return (
      'statements' in outer || ('body' in outer && outer.body === node) || (outer.kind === 'If' && outer.else === node)
    );
  });
}

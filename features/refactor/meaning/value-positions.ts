// Whether an expression is only a value where it stands, so that any other way to get that value may replace it.
// `$a` is one in `f($a + 1)`. It is more in `sort($a)`, `isset($a)` and `$a + $a++`.
import type { Node } from '../../../php/syntax/ast.js';
import { accessModeAt } from './accesses.js';
import type { Body } from './body.js';
import { changesWhatIsRead, type EffectFinder } from './effects.js';
import type { Step } from './flow-graph.js';
import { baseOf, chainEndIndex, hasNullsafeLink, isFunctionLike, isPlace, mayBeMissing, nodesRunBy } from './nodes.js';

const DECLARATIONS = new Set(
  'Parameter PropertyItem ConstantItem EnumCase Attribute StaticVariable Break Continue Global ClosureUse'.split(' '),
);
/** These get a variable itself as their operand, and read it only when the other operands have been evaluated. */
const READS_VARIABLES_LATE = new Set(['Binary', 'ArrayItem', 'InterpolatedString', 'OffsetAccess', 'Yield']);

/** Whether the path's last node stands where PHP wants a constant expression or a variable's name. */
export function isInDeclaration(path: readonly Node[]): boolean {
  const outers = path.slice(0, -1);
  const inOwnFunction = outers.slice(outers.findLastIndex(isFunctionLike) + 1);
  return inOwnFunction.some(({ kind }) => DECLARATIONS.has(kind)) || outers.at(-1)?.kind === 'Catch';
}

/** Whether the path's last node is or starts a computed name, as in `$a->$name` or `new $classes[0]`. */
export function standsForName(path: readonly Node[]): boolean {
  const [parent, node] = path.slice(-2);
  if (parent && 'name' in parent && parent.name === node) return true;
  const chainEnd = chainEndIndex(path);
  const outer = path[chainEnd - 1];
  return (outer?.kind === 'New' || outer?.kind === 'Instanceof') && outer.class === path[chainEnd];
}

/** Whether something is written through the path's last node, as through `$a` in `$a->b = 1`. */
export function isWrittenThrough({ analysis }: Body, path: readonly Node[]): boolean {
  const chain = path.slice(0, chainEndIndex(path) + 1);
  return chain.length < path.length && accessModeAt(analysis, chain) !== 'read';
}

/** A call that may return a reference, where that is used: `$a = &f()`, `f()[0] = 1`, `foreach (f() as &$a)`. */
function isUsedAsReference(body: Body, path: readonly Node[]): boolean {
  const [parent, node] = path.slice(-2);
  if (!parent || !node?.kind.endsWith('Call')) return false;
  if (parent.kind === 'OffsetAccess')
    return parent.target === node && accessModeAt(body.analysis, path.slice(0, -1)) !== 'read';
  if (parent.kind === 'Return') return isFunctionLike(body.scope) && body.scope.byRef;
  return (parent.kind === 'Assignment' || parent.kind === 'Foreach') && parent.byRef;
}

/**
 * The steps that stand after the path's last node and yet run before PHP reads it, if `place` stood there.
 * `$a + f()` and `$this->a[f()]` both call `f` first.
 */
export function stepsBeforeLateRead(body: Body, path: readonly Node[], place: Node): Step[] {
  const node = path.at(-1);
  const inner = place.kind === 'Parenthesized' ? nodesRunBy(place).find(({ kind }) => kind !== 'Parenthesized') : place;
  if (!node || !inner || !isPlace(inner)) return [];
  const bare = path.filter((outer) => outer === node || outer.kind !== 'Parenthesized');
  const isVariableOperand = inner.kind === 'Variable' && READS_VARIABLES_LATE.has(bare.at(-2)?.kind ?? '');
  const chainEnd = chainEndIndex(isVariableOperand ? bare.slice(0, -1) : bare);
  const outer = bare[chainEnd - 1];
  const isTarget =
    (outer?.kind === 'Assignment' || outer?.kind === 'CompoundAssignment') && outer.value.start >= node.end;
  const reader = isTarget ? outer : (bare[chainEnd] ?? node);
  return nodesRunBy(reader).flatMap((later) => (later.start >= node.end && body.graph.after.get(later)) || []);
}

/** As the first `$a` in `$a + $a++` does. */
export function changesBeforeItIsRead(effects: EffectFinder, path: readonly Node[]): boolean {
  const node = path.at(-1);
  return (
    node !== undefined &&
    changesWhatIsRead(effects.ofSteps(stepsBeforeLateRead(effects.body, path, node)), effects.of(node))
  );
}

/** Why the path's last node is more than a value where it stands. */
export function whyNotAValue(effects: EffectFinder, path: readonly Node[]): string | undefined {
  const { body } = effects;
  const node = path.at(-1);
  if (!node || isInDeclaration(path)) return 'it is part of a declaration';
  if (node.kind === 'StringLiteral' && node.style === 'bare') return 'it is part of a string';
  if (baseOf(path.at(-2)) === node && hasNullsafeLink(node)) return 'its `?->` also skips the rest of the chain';
  const innermost = nodesRunBy(node).find(({ kind }) => kind !== 'Parenthesized') ?? node;
  const innerPath = body.pathTo(innermost);
  if (mayBeMissing(innerPath) && !(innermost.kind === 'Variable' && innermost.name === 'this'))
    return 'it is allowed to be missing there';
  if (accessModeAt(body.analysis, innerPath) !== 'read' || isUsedAsReference(body, path))
    return 'it is written to there, or may be taken by reference';
  if (changesBeforeItIsRead(effects, path)) return 'PHP reads it only after the code to its right, which may change it';
  return undefined;
}

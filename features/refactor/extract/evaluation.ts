// When an expression can be evaluated somewhere else. Each check gives the reason why not.
import { accessAt, mayChange } from '../../../php/syntax/access.js';
import type { Node } from '../../../php/syntax/ast.js';
import { forEachChild, walk } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { accessesIn, reachesVariablesByName } from './accesses.js';
import { isExpression } from './selection.js';

const CALLS = new Set([
  'FunctionCall',
  'MethodCall',
  'StaticCall',
  'New',
  'Clone',
  'Print',
  'Throw',
  'Include',
  'Eval',
  'Exit',
  'Yield',
  'YieldFrom',
]);
const STATE_READS = new Set(['PropertyFetch', 'StaticPropertyFetch']);
const CONSTANT_PLACES = new Set([
  'Parameter',
  'PropertyItem',
  'ConstantItem',
  'EnumCase',
  'Attribute',
  'StaticVariable',
  'Break',
  'Continue',
  'Global',
  'ClosureUse',
]);
const SHORT_CIRCUITS = new Set(['&&', '||', 'and', 'or', '??']);

/** Among what runs when the node does, which leaves out the bodies of closures. */
export function runsAny(root: Node, matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)) && !('parameters' in node));
  return found;
}

export function hasEffects(root: Node): boolean {
  const writesState = (node: Node): boolean => {
    const target =
      node.kind === 'Assignment' || node.kind === 'CompoundAssignment'
        ? node.target
        : node.kind === 'Update'
          ? node.operand
          : undefined;
    return target !== undefined && runsAny(target, ({ kind }) => STATE_READS.has(kind));
  };
  return runsAny(root, (node) => CALLS.has(node.kind) || writesState(node));
}

export function readsState(root: Node): boolean {
  return runsAny(root, ({ kind }) => STATE_READS.has(kind));
}

export function isLowerThanAssignment(node: Node): boolean {
  return node.kind === 'Binary' && ['and', 'or', 'xor'].includes(node.operator);
}

/** What a member access or an offset is taken of. */
export function baseOf(node: Node | undefined): Node | undefined {
  if (node?.kind === 'OffsetAccess') return node.target;
  return (
    node &&
    ('object' in node
      ? node.object
      : 'class' in node && node.kind !== 'New' && node.kind !== 'Instanceof'
        ? node.class
        : undefined)
  );
}

function hasNullsafeLink(node: Node | undefined): boolean {
  return node !== undefined && (('nullsafe' in node && node.nullsafe) || hasNullsafeLink(baseOf(node)));
}

/** Why the path's last node is more than a value where it stands. */
export function whyNotAValue(analysis: Analysis, path: readonly Node[]): string | undefined {
  const node = path.at(-1);
  const within = path.slice(path.findLastIndex((outer) => outer !== node && 'parameters' in outer) + 1, -1);
  if (!node || within.some(({ kind }) => CONSTANT_PLACES.has(kind)) || path.at(-2)?.kind === 'Catch')
    return 'it is part of a declaration';
  if (node.kind === 'StringLiteral' && node.style === 'bare') return 'it is part of a string';
  if (baseOf(path.at(-2)) === node && hasNullsafeLink(node)) return 'its `?->` also skips the rest of the chain';
  if (isProbed(path)) return 'it is allowed to be missing there';
  return mayChange(resolveArgument(analysis.types, accessAt(path))) ? 'it is written to there' : undefined;
}

/** Whether the path's last node is, or starts, a chain like `$a->b['c']` in `isset` or `empty` or before `??`. */
function isProbed(path: readonly Node[]): boolean {
  let inner = path.at(-1);
  if (!inner || !(inner.kind === 'Variable' || inner.kind === 'OffsetAccess' || STATE_READS.has(inner.kind)))
    return false;
  for (const outer of path.slice(0, -1).reverse()) {
    if (outer.kind === 'Isset' || outer.kind === 'Empty') return true;
    if ('operator' in outer && outer.operator === '??') return inner.start === outer.start;
    if (baseOf(outer) !== inner || 'arguments' in outer) return false;
    inner = outer;
  }
  return false;
}

function isConditional(outer: Node, inner: Node): boolean {
  switch (outer.kind) {
    case 'Binary':
      return SHORT_CIRCUITS.has(outer.operator) && inner === outer.right;
    case 'CompoundAssignment':
      return outer.operator === '??';
    case 'Ternary':
      return inner !== outer.condition;
    case 'If':
      return inner !== outer.branches[0];
    case 'For':
      return !outer.init.some((step) => step === inner);
    case 'Isset':
      return inner !== outer.operands[0];
    default:
      return (
        ['While', 'DoWhile', 'MatchArm', 'SwitchCase', 'ArrowFunction', 'PropertyHook'].includes(outer.kind) ||
        (hasNullsafeLink(outer) && inner !== baseOf(outer))
      );
  }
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

/** Why evaluating `value` just before its statement differs from evaluating it at the path's end. */
export function whyNotHoisted(analysis: Analysis, path: readonly Node[], value: Node): string | undefined {
  const steps = path.slice(statementIndex(path));
  const earlier: Node[] = [];
  let printsEarlier = false;
  for (const [index, outer] of steps.slice(0, -1).entries()) {
    const inner = steps[index + 1] ?? outer;
    if (isConditional(outer, inner)) return 'it is not evaluated exactly once when its statement runs';
    if (outer.kind === 'Unary' && outer.operator === '@') return 'its errors are silenced there';
    forEachChild(outer, (child) => void (child.end <= inner.start && earlier.push(child)));
    printsEarlier ||= outer.kind === 'Echo' && outer.expressions[0] !== inner;
  }
  // A receiver or a target names where something goes, and is taken to stay put.
  const isDestination = (node: Node): boolean =>
    steps.some(
      (outer) =>
        (outer.kind === 'MethodCall' && outer.object === node) ||
        (outer.kind === 'Assignment' && outer.target === node),
    );
  const targets = new Set<Node>(
    steps.flatMap((outer) => (outer.kind === 'Assignment' && outer.target.kind === 'Variable' ? outer.target : [])),
  );
  const others = earlier.filter((node) => !targets.has(node)).flatMap((node) => accessesIn(analysis, node));
  const scope = path.findLast((node) => 'parameters' in node && node !== path.at(-1)) ?? analysis.document.file;
  const shared = new Set(
    accessesIn(analysis, scope).flatMap(({ node, mode }) => (mode === 'share' || mode === 'bind' ? node.name : [])),
  );
  const own = accessesIn(analysis, value);
  const clashes = own.some((access) =>
    others.some(
      (other) =>
        (other.node.name === access.node.name || (shared.has(other.node.name) && shared.has(access.node.name))) &&
        (other.mode !== 'read' || access.mode !== 'read'),
    ),
  );
  const seesEffects =
    hasEffects(value) ||
    readsState(value) ||
    own.some(({ node }) => shared.has(node.name)) ||
    runsAny(value, reachesVariablesByName);
  const isSeen =
    printsEarlier ||
    earlier.some((node) => readsState(node) && !isDestination(node)) ||
    others.some(({ node }) => shared.has(node.name));
  if (clashes || (seesEffects && earlier.some(hasEffects)) || (hasEffects(value) && isSeen))
    return 'it would run before code of its statement that it depends on, or that depends on it';
  return undefined;
}

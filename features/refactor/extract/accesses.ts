// How code reads and writes local variables.
import { type Access as PlaceAccess, accessAt } from '../../../php/syntax/access.js';
import type { FunctionLike, Node, Variable } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { isFixedVariable } from '../names.js';

/**
 * `write` replaces the value and `modify` may change it. `share` makes a reference to the variable, and `bind` makes
 * it a reference to something else.
 */
export type AccessMode = 'read' | 'write' | 'modify' | 'share' | 'bind' | 'unset';

export interface Access {
  readonly node: Variable;
  readonly mode: AccessMode;
}

const SCOPE_FUNCTIONS = new Set(['compact', 'extract', 'get_defined_vars']);

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function reachesVariablesByName(node: Node): boolean {
  return (
    node.kind === 'VariableVariable' ||
    node.kind === 'Include' ||
    node.kind === 'Eval' ||
    SCOPE_FUNCTIONS.has(calledFunction(node) ?? '')
  );
}

/** An argument of an unknown callee is taken to be changed. */
function modeOf({ kind, isOfElement }: PlaceAccess): AccessMode {
  switch (kind) {
    case 'read':
    case 'share':
      return kind;
    case 'assign':
      return isOfElement ? 'modify' : 'write';
    case 'bind':
      return isOfElement ? 'share' : 'bind';
    case 'unset':
      return isOfElement ? 'modify' : 'unset';
    case 'update':
    case 'argument':
    case 'reference-argument':
      return 'modify';
  }
}

/** In source order, for the function or file that `root` is or stands in. */
export function accessesIn(analysis: Analysis, root: Node): Access[] {
  const accesses: Access[] = [];
  const path: Node[] = [];
  const add = (node: Variable, mode: AccessMode): void => {
    if (!isFixedVariable(node.name)) accesses.push({ node, mode });
  };
  const visit = (node: Node | undefined): void => {
    if (!node) return;
    path.push(node);
    if (node.kind === 'Variable') add(node, modeOf(resolveArgument(analysis.types, accessAt(path))));
    else if (node.kind === 'ClassLike') visit(node.arguments);
    else if (!('parameters' in node)) forEachChild(node, visit);
    else if (node === root) visitOwnFunction(node);
    else visitCaptures(node);
    path.pop();
  };
  const visitOwnFunction = (node: FunctionLike): void => {
    // Seen from inside its closure, `use (&$a)` binds `$a`.
    if (node.kind === 'Closure') node.uses.forEach(({ variable, byRef }) => add(variable, byRef ? 'bind' : 'read'));
    [...node.parameters, node.body].forEach(visit);
  };
  const visitCaptures = (node: FunctionLike): void => {
    if (node.kind === 'Closure') node.uses.forEach(visit);
    if (node.kind !== 'ArrowFunction') return;
    // An arrow function works on copies, so whatever it does only reads the outer variable.
    const parameters = node.parameters.map(({ variable }) => variable.name);
    for (const inner of accessesIn(analysis, node.body))
      if (!parameters.includes(inner.node.name)) add(inner.node, 'read');
  };
  visit(root);
  return accesses.sort((a, b) => a.node.start - b.node.start);
}

/** Whether a variable has been assigned whenever a statement runs to its end. */
export function surelyAssigns(node: Node | undefined, name: string): boolean {
  const isTarget = (target: Node | undefined): boolean =>
    target?.kind === 'ArrayLiteral'
      ? target.items.some(({ value }) => isTarget(value))
      : target?.kind === 'Variable' && target.name === name;
  switch (node?.kind) {
    case 'ExpressionStatement':
      return surelyAssigns(node.expression, name);
    case 'Assignment':
      return isTarget(node.target) || surelyAssigns(node.value, name);
    case 'Block':
      return node.statements.some((statement) => surelyAssigns(statement, name));
    case 'If':
      return surelyAssigns(node.else, name) && node.branches.every(({ body }) => surelyAssigns(body, name));
    case 'For':
      return node.init.some((step) => surelyAssigns(step, name));
    default:
      return false;
  }
}

/** Whether something that starts at `from` or later surely assigns the variable before the path's last node runs. */
export function isAssignedOnPath(path: readonly Node[], name: string, from = 0): boolean {
  const is = (node: Node | undefined): boolean => node?.kind === 'Variable' && node.name === name;
  return path.some((outer, index) => {
    const inner = path[index + 1];
    if (!inner) return false;
    if ('statements' in outer)
      return outer.statements.some(
        (earlier) => earlier.start >= from && earlier.end <= inner.start && surelyAssigns(earlier, name),
      );
    if (outer.start < from) return false;
    if ('parameters' in outer)
      return (
        outer.parameters.some(({ variable }) => is(variable)) ||
        (outer.kind === 'Closure' && outer.uses.some(({ variable }) => is(variable)))
      );
    if (outer.kind === 'Foreach') return inner === outer.body && (is(outer.key) || is(outer.value));
    if (outer.kind === 'For') return outer.init.some((step) => step.end <= inner.start && surelyAssigns(step, name));
    return outer.kind === 'Catch' && is(outer.variable);
  });
}

// How code reads and writes local variables.
import type { Node, Variable } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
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

/** Whether a call takes an argument by reference; undefined if the callee is unknown. */
export function isPassedByReference({ types }: Analysis, call: Node | undefined, value: Node): boolean | undefined {
  if (
    call?.kind !== 'FunctionCall' &&
    call?.kind !== 'MethodCall' &&
    call?.kind !== 'StaticCall' &&
    call?.kind !== 'New'
  )
    return false;
  const calls = types.callsOf(call);
  if (calls.length === 0) return undefined;
  return calls.some((one) =>
    [...one.arguments].some(([{ byRef }, given]) => byRef && given.some((argument) => argument.value === value)),
  );
}

/** In source order, for the function or file that `root` is or stands in. */
export function accessesIn(analysis: Analysis, root: Node): Access[] {
  const accesses: Access[] = [];
  const visit = (node: Node | undefined, mode: AccessMode = 'read'): void => {
    switch (node?.kind) {
      case undefined:
        return;
      case 'Variable':
        return void (isFixedVariable(node.name) || accesses.push({ node, mode }));
      case 'OffsetAccess':
        visit(node.target, mode === 'read' ? mode : mode === 'share' || mode === 'bind' ? 'share' : 'modify');
        return visit(node.offset);
      case 'ArrayLiteral':
        return node.items.forEach(({ key, value, byRef }) => {
          visit(key);
          visit(value, byRef ? (mode === 'read' ? 'share' : 'bind') : mode === 'write' ? mode : 'read');
        });
      case 'Assignment':
        visit(node.target, node.byRef ? 'bind' : 'write');
        return visit(node.value, node.byRef ? 'share' : 'read');
      case 'CompoundAssignment':
        visit(node.target, 'modify');
        return visit(node.value);
      case 'Update':
        return visit(node.operand, 'modify');
      case 'Foreach':
        visit(node.subject, node.byRef ? 'share' : 'read');
        visit(node.key, 'write');
        visit(node.value, node.byRef ? 'bind' : 'write');
        return visit(node.body);
      case 'Catch':
        visit(node.variable, 'write');
        return visit(node.body);
      case 'Unset':
        return node.operands.forEach((operand) => visit(operand, 'unset'));
      case 'Global':
        return node.variables.forEach((variable) => visit(variable, 'bind'));
      case 'StaticVariable':
        return visit(node.variable, 'bind');
      case 'Parameter':
        return visit(node.variable, node.byRef ? 'bind' : 'write');
      case 'FunctionCall':
      case 'MethodCall':
      case 'StaticCall':
      case 'New':
        return forEachChild(node, (child) => {
          if (child.kind !== 'ArgumentList') return visit(child);
          for (const { value } of child.items) {
            const isPlace = value.kind === 'Variable' || value.kind === 'OffsetAccess';
            visit(value, isPlace && isPassedByReference(analysis, node, value) !== false ? 'modify' : 'read');
          }
        });
      default:
        return node && visitScope(node);
    }
  };
  const visitScope = (node: Node): void => {
    if (node.kind === 'Closure')
      node.uses.forEach(({ variable, byRef }) => visit(variable, !byRef ? 'read' : node === root ? 'bind' : 'share'));
    if (node === root && 'parameters' in node) [...node.parameters, node.body].forEach((part) => visit(part));
    else if (node.kind === 'ArrowFunction') {
      const own = node.parameters.map(({ variable }) => variable.name);
      for (const inner of accessesIn(analysis, node.body)) if (!own.includes(inner.node.name)) visit(inner.node);
    } else if (node.kind === 'ClassLike') visit(node.arguments);
    else if (!('parameters' in node)) forEachChild(node, (child) => visit(child));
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
      return outer.statements.some((one) => one.start >= from && one.end <= inner.start && surelyAssigns(one, name));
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

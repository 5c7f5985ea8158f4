import type { Expression, If, Jump, Return, Statement, Switch, Try } from '../syntax/ast.js';
import type { Range } from '../text/bytes.js';
import { widenLiterals } from '../types/transform.js';
import { ARRAY, classType, intValue, isArrayType, MIXED, type Type } from '../types/type.js';
import { probably } from '../types/union.js';
import { annotationsBetween, applyAnnotations, UNNAMED } from './annotations.js';
import { assignTo, unset } from './assignments.js';
import { caseBranches } from './comparisons.js';
import type { Flow, LoopExits } from './flow.js';
import { evaluateDoWhile, evaluateFor, evaluateForeach, evaluateWhile } from './loops.js';
import { globalType } from './outside/globals.js';
import { canPassOver } from './output-only.js';
import { knownType, type Scope, withReach } from './scope.js';

/** Statements in a row, with the `@var` comments before and after them. */
export function evaluateStatements(flow: Flow, statements: readonly Statement[], within: Range): void {
  let from = within.start;
  for (const statement of statements) {
    const annotations = annotationsBetween(flow, from, statement.start);
    if (annotations) applyAnnotations(flow, annotations, statement);
    flow.frame.annotations = annotations;
    if (!canPassOver(flow, statement)) flow.statement(statement);
    from = statement.end;
  }
  flow.frame.annotations = undefined;
  const trailing = annotationsBetween(flow, from, within.end);
  if (trailing) applyAnnotations(flow, trailing, undefined);
}

export function evaluateStatement(flow: Flow, node: Statement): void {
  switch (node.kind) {
    case 'Block':
      return evaluateStatements(flow, node.statements, node);
    case 'ExpressionStatement':
      flow.expression(node.expression, { isUnused: true });
      return;
    case 'Echo':
      return node.expressions.forEach((expression) => flow.expression(expression));
    case 'Return':
      return evaluateReturn(flow, node);
    case 'If':
      return evaluateIf(flow, node);
    case 'While':
      return evaluateWhile(flow, node);
    case 'DoWhile':
      return evaluateDoWhile(flow, node);
    case 'For':
      return evaluateFor(flow, node);
    case 'Foreach':
      return evaluateForeach(flow, node);
    case 'Switch':
      return evaluateSwitch(flow, node);
    case 'Break':
    case 'Continue':
      return evaluateJump(flow, node);
    case 'Try':
      return evaluateTry(flow, node);
    case 'Global':
      return node.variables.forEach((variable) => bindGlobal(flow, variable));
    case 'StaticVariables':
      return node.items.forEach((item) =>
        assignTo(flow, item.variable, item.default ? staticVariableType(flow.expression(item.default)) : MIXED),
      );
    case 'Unset':
      return node.operands.forEach((operand) => unset(flow, operand));
    case 'Declare':
    case 'Namespace':
      return node.body && flow.statement(node.body);
    case 'ConstantGroup':
      return node.items.forEach((item) => flow.expression(item.value));
    case 'Label':
      // A `goto` may arrive from anywhere, with variables that this path has not set.
      flow.scope = { ...flow.scope, reach: 'live', isOpen: true };
  }
}

/** In a script, the global is the variable that it already has. */
function bindGlobal(flow: Flow, variable: Expression): void {
  if (variable.kind !== 'Variable') return assignTo(flow, variable, MIXED);
  const key = `$${variable.name}`;
  const known = flow.frame.annotations?.get(key) ?? (flow.frame.isScript ? knownType(flow.scope, key) : undefined);
  assignTo(flow, variable, known ?? globalType(flow, variable.name, variable));
}

/** Earlier calls may have left anything in a static variable. */
function staticVariableType(initial: Type): Type {
  if (isArrayType(initial)) return ARRAY;
  return initial.kind === 'int' || initial.kind === 'bool' ? widenLiterals(initial) : probably(initial);
}

function evaluateReturn(flow: Flow, node: Return): void {
  const annotated = flow.frame.annotations?.get(UNNAMED);
  const type = node.value && flow.expression(node.value, { expected: flow.frame.declaredReturn });
  flow.frame.returns.set(node, { type: type && (annotated ?? type), scope: flow.scope });
  flow.scope = withReach(flow.scope, 'exited');
}

function evaluateIf(flow: Flow, node: If): void {
  const ends: Scope[] = [];
  for (const { condition, body } of node.branches) {
    const { whenTrue, whenFalse } = flow.condition(condition);
    flow.scope = whenTrue;
    flow.statement(body);
    ends.push(flow.scope);
    flow.scope = whenFalse;
  }
  if (node.else) flow.statement(node.else);
  flow.scope = flow.merge([...ends, flow.scope]);
}

function evaluateSwitch(flow: Flow, node: Switch): void {
  flow.expression(node.subject);
  const entries = node.cases.map(({ test }) => {
    const branches = test && caseBranches(flow, node.subject, test, false);
    if (branches) flow.scope = branches.whenFalse;
    return branches?.whenTrue;
  });
  const unmatched = flow.scope;
  const exits: LoopExits = { breaks: [], continues: [] };
  flow.frame.loops.push(exits);
  node.cases.forEach((switchCase, index) => {
    const entry = entries[index] ?? unmatched;
    flow.scope = index === 0 ? entry : flow.merge([flow.scope, entry]);
    flow.findings.scopes.set(switchCase, flow.scope);
    evaluateStatements(flow, switchCase.statements, switchCase);
  });
  flow.frame.loops.pop();
  const hasDefault = entries.includes(undefined);
  flow.scope = flow.merge([...exits.breaks, ...exits.continues, flow.scope, ...(hasDefault ? [] : [unmatched])]);
}

function evaluateJump(flow: Flow, node: Jump): void {
  const levels = (node.levels && intValue(flow.expression(node.levels))) ?? 1;
  const exits = flow.frame.loops.at(-Math.max(1, levels));
  (node.kind === 'Break' ? exits?.breaks : exits?.continues)?.push(flow.scope);
  flow.scope = withReach(flow.scope, 'exited');
}

function evaluateTry(flow: Flow, node: Try): void {
  const { frame } = flow;
  const outerPoints = frame.throwPoints;
  const entry = flow.scope;
  const points: Scope[] = (frame.throwPoints = []);
  flow.statement(node.body);
  const ends = [flow.scope];
  const thrown = flow.merge(points.length > 0 ? points : [entry]);
  for (const { types, variable, body } of node.catches) {
    flow.scope = thrown;
    if (variable) assignTo(flow, variable, flow.join(...types.map((name) => classType(name.resolved))));
    flow.statement(body);
    ends.push(flow.scope);
  }
  frame.throwPoints = outerPoints;
  for (const point of points) outerPoints?.push(point);
  flow.scope = flow.merge(ends);
  if (!node.finally) return;
  // What follows sees only the normal paths; the block itself sees those that leave too, and so is evaluated last.
  const anyPath = flow.merge([thrown, ...points, ...ends.map((end) => ({ ...end, reach: entry.reach }))]);
  flow.statement(node.finally);
  const after = flow.scope;
  flow.scope = anyPath;
  flow.statement(node.finally);
  flow.scope = after;
}

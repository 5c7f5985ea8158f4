// Code that runs only where something optional is installed may use any of that thing's names:
//
//     if (extension_loaded('xdebug')) xdebug_break();          if (!defined('WP_CLI')) return; WP_CLI::log('…');
import type { Node } from '../../php/syntax/ast.js';
import { calledFunction } from '../../php/syntax/lookup.js';
import { forEachChild } from '../../php/syntax/walk.js';
import { calledName } from '../source/calls.js';
import type { CheckedFile } from './checked-file.js';

const TESTS = ['extension_loaded', 'defined', 'function_exists', 'class_exists', 'interface_exists'];

/** Whether the node is reached only if a test has found something that the project does not have. */
export function isGuardedByTest(file: CheckedFile, node: Node): boolean {
  if (file.callsTo(...TESTS).length === 0) return false;
  const provesPresence = (condition: Node, outcome: boolean): boolean => proves(file, condition, outcome);
  let inner = node;
  for (const outer of file.ancestorsOf(node)) {
    if (outer.kind === 'IfBranch' && inner === outer.body && provesPresence(outer.condition, true)) return true;
    if (outer.kind === 'Ternary' && inner !== outer.condition && provesPresence(outer.condition, inner === outer.then))
      return true;
    const needed = outer.kind === 'Binary' && inner === outer.right ? leftOutcomeNeeded(outer.operator) : undefined;
    if (outer.kind === 'Binary' && needed !== undefined && provesPresence(outer.left, needed)) return true;
    if (conditionsPassedBefore(outer, inner).some((condition) => provesPresence(condition, false))) return true;
    inner = outer;
  }
  return false;
}

/** What the left side must be for the right one to run. */
function leftOutcomeNeeded(operator: string): boolean | undefined {
  if (operator === '&&' || operator === 'and') return true;
  return operator === '||' || operator === 'or' ? false : undefined;
}

/** Those that were false if `inner` runs: of the earlier branches of its `if`, and of earlier `if`s that leave. */
function conditionsPassedBefore(outer: Node, inner: Node): Node[] {
  const conditions: Node[] = [];
  forEachChild(outer, (earlier) => {
    if (earlier.end > inner.start) return;
    if (earlier.kind === 'IfBranch') conditions.push(earlier.condition);
    const [first] = earlier.kind === 'If' ? earlier.branches : [];
    if (first && leaves(first.body)) conditions.push(first.condition);
  });
  return conditions;
}

function leaves(statement: Node | undefined): boolean {
  if (statement?.kind === 'Block') return leaves(statement.statements.at(-1));
  if (statement?.kind !== 'ExpressionStatement') return statement?.kind === 'Return' || statement?.kind === 'Continue';
  const { expression } = statement;
  const skipsTest = calledName(expression) === 'marktestskipped';
  return expression.kind === 'Throw' || expression.kind === 'Exit' || skipsTest;
}

function proves(file: CheckedFile, condition: Node, outcome: boolean): boolean {
  if (condition.kind === 'Parenthesized') return proves(file, condition.expression, outcome);
  if (condition.kind === 'Unary') return condition.operator === '!' && proves(file, condition.operand, !outcome);
  if (condition.kind === 'Binary') {
    const needed = leftOutcomeNeeded(condition.operator);
    const sides = needed === undefined ? [] : [condition.left, condition.right];
    const provesIt = (side: Node): boolean => proves(file, side, outcome);
    return needed === outcome ? sides.some(provesIt) : sides.length > 0 && sides.every(provesIt);
  }
  return outcome && testsForAbsent(file, condition);
}

/** `defined('ABSPATH')` at the top of a file says nothing about other names, where the project has that constant. */
function testsForAbsent({ analysis: { types } }: CheckedFile, call: Node): boolean {
  const test = call.kind === 'FunctionCall' ? calledFunction(call) : undefined;
  if (call.kind !== 'FunctionCall' || !test || !TESTS.includes(test)) return false;
  const tested = call.arguments.items[0]?.value;
  if (tested?.kind === 'ClassConstantFetch' && tested.class.kind === 'Name')
    return !types.reflector.findClass(tested.class.resolved);
  if (test === 'extension_loaded' || tested?.kind !== 'StringLiteral') return true;
  const name = tested.value.replace(/^\\/, '');
  if (test === 'defined') return !types.reflector.findConstant(name);
  return !(test === 'function_exists' ? types.reflector.findFunction(name) : types.reflector.findClass(name));
}

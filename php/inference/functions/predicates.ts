// What a callback lets through: `fn ($user) => $user !== null` and `is_int(...)` each narrow what they are given.
import type { ArrowFunction, Closure, Expression } from '../../syntax/ast.js';
import { walk } from '../../syntax/walk.js';
import { lowerAscii } from '../../text/bytes.js';
import { MIXED, stringValue, type Type } from '../../types/type.js';
import { withoutParentheses } from '../expression-key.js';
import type { Flow } from '../flow.js';
import { knownType } from '../scope.js';
import { TYPE_TESTS } from './type-tests.js';

/** The expression that is the whole body of a closure. */
function onlyExpression(closure: ArrowFunction | Closure): Expression | undefined {
  if (closure.kind === 'ArrowFunction') return closure.body;
  const [only, ...others] = closure.body.statements;
  return only?.kind === 'Return' && others.length === 0 ? only.value : undefined;
}

function writesVariables(test: Expression): boolean {
  let writes = false;
  walk(test, (node) => {
    writes ||= node.kind === 'Assignment' || node.kind === 'Update';
    return !writes;
  });
  return writes;
}

/** The function that `is_int(...)` or `'is_int'` names. */
function functionNamedBy(flow: Flow, callable: Expression): string {
  if (callable.kind === 'FunctionCall' && callable.callee.kind === 'Name' && callable.arguments.isCallableCreation)
    return lowerAscii(callable.callee.fallback ?? callable.callee.resolved);
  return lowerAscii(stringValue(flow.typeOf(callable)) ?? '').replace(/^\\/, '');
}

/** What a predicate's parameter is where the predicate has that outcome. */
export function parameterWhere(flow: Flow, node: Expression | undefined, position: number, outcome = true): Type {
  if (!node) return MIXED;
  const predicate = withoutParentheses(node);
  if (predicate.kind !== 'ArrowFunction' && predicate.kind !== 'Closure')
    return (outcome ? TYPE_TESTS.get(functionNamedBy(flow, predicate)) : undefined) ?? MIXED;
  const test = onlyExpression(predicate);
  const parameter = predicate.parameters[position];
  // `fn ($line) => $line = trim($line)` tells about the new value, and the array keeps the old one.
  if (!test || !parameter || writesVariables(test)) return MIXED;
  const scope = flow.findings.scopes.get(test);
  const after = scope && flow.outcomes(scope, test)[outcome ? 'whenTrue' : 'whenFalse'];
  return (after && knownType(after, `$${parameter.variable.name}`)) ?? MIXED;
}

import type { Binary, Expression } from '../syntax/ast.js';
import { falsyPart, truthOf, truthyPart } from '../types/truthiness.js';
import { BOOL, boolOf, type Type } from '../types/type.js';
import { comparisonBranches, isComparison } from './comparisons.js';
import { swapped, type Branches, type Flow } from './flow.js';
import { instanceofBranches } from './instanceof.js';
import { issetBranches } from './isset.js';
import { withReach, type Scope } from './scope.js';

/** The scopes in which an expression is true and false. Without `evaluate`, it has been evaluated before. */
export function branchesOf(flow: Flow, scope: Scope, node: Expression, evaluate: boolean): Branches {
  if (!flow.budget.spend(1)) return { whenTrue: scope, whenFalse: scope };
  flow.budget.depth++;
  const branches = compoundBranches(flow, scope, node, evaluate) ?? leafBranches(flow, scope, node, evaluate);
  flow.budget.depth--;
  return branches;
}

function compoundBranches(flow: Flow, scope: Scope, node: Expression, evaluate: boolean): Branches | undefined {
  const record = (branches: Branches, type: Type): Branches => {
    if (evaluate) {
      flow.findings.scopes.set(node, scope);
      flow.findings.types.set(node, type);
    }
    return branches;
  };
  if (node.kind === 'Parenthesized')
    return record(branchesOf(flow, scope, node.expression, evaluate), flow.typeOf(node.expression));
  if (node.kind === 'Unary' && node.operator === '!') {
    const branches = swapped(branchesOf(flow, scope, node.operand, evaluate));
    const truth = truthOf(flow.typeOf(node.operand));
    return record(branches, boolOf(truth === undefined ? undefined : !truth));
  }
  if (node.kind !== 'Binary') return undefined;
  const isAnd = node.operator === '&&' || node.operator === 'and';
  if (!isAnd && node.operator !== '||' && node.operator !== 'or') return undefined;
  // `a || b` is `a && b` with the outcomes swapped throughout.
  const orient = (branches: Branches): Branches => (isAnd ? branches : swapped(branches));
  const left = orient(branchesOf(flow, scope, node.left, evaluate));
  const right = orient(branchesOf(flow, left.whenTrue, node.right, evaluate));
  return record(
    orient({ whenTrue: right.whenTrue, whenFalse: flow.merge([left.whenFalse, right.whenFalse]) }),
    logicalResult(flow, node, isAnd),
  );
}

function logicalResult(flow: Flow, node: Binary, isAnd: boolean): Type {
  const truths = [truthOf(flow.typeOf(node.left)), truthOf(flow.typeOf(node.right))];
  return truths.includes(!isAnd) ? boolOf(!isAnd) : truths.includes(undefined) ? BOOL : boolOf(isAnd);
}

function leafBranches(flow: Flow, entry: Scope, node: Expression, evaluate: boolean): Branches {
  if (evaluate) {
    flow.scope = entry;
    flow.expression(node);
  }
  const { whenTrue, whenFalse } = testBranches(flow, evaluate ? flow.scope : entry, node);
  const truth = truthOf(flow.typeOf(node));
  return {
    whenTrue: truth === false ? withReach(whenTrue, 'impossible') : whenTrue,
    whenFalse: truth ? withReach(whenFalse, 'impossible') : whenFalse,
  };
}

function testBranches(flow: Flow, scope: Scope, node: Expression): Branches {
  switch (node.kind) {
    case 'Instanceof':
      return instanceofBranches(flow, scope, node);
    case 'Isset': {
      const failures: Scope[] = [];
      let whenTrue = scope;
      for (const operand of node.operands) {
        const branches = issetBranches(flow, whenTrue, operand);
        failures.push(branches.whenFalse);
        whenTrue = branches.whenTrue;
      }
      return { whenTrue, whenFalse: failures.length > 0 ? flow.merge(failures) : scope };
    }
    case 'Empty': {
      const isSet = issetBranches(flow, scope, node.operand);
      const value = flow.outcomes(isSet.whenTrue, node.operand);
      return { whenTrue: flow.merge([isSet.whenFalse, value.whenFalse]), whenFalse: value.whenTrue };
    }
    case 'Ternary': {
      const condition = flow.outcomes(scope, node.condition);
      const first = node.then
        ? flow.outcomes(condition.whenTrue, node.then)
        : { whenTrue: condition.whenTrue, whenFalse: withReach(scope, 'exited') };
      const second = flow.outcomes(condition.whenFalse, node.else);
      return {
        whenTrue: flow.merge([first.whenTrue, second.whenTrue]),
        whenFalse: flow.merge([first.whenFalse, second.whenFalse]),
      };
    }
    case 'Cast':
      if (node.to === 'bool') return flow.outcomes(scope, node.operand);
      break;
    case 'Binary':
      if (isComparison(node.operator)) return comparisonBranches(flow, scope, node.operator, node.left, node.right);
  }
  return { whenTrue: flow.refine(scope, node, truthyPart), whenFalse: flow.refine(scope, node, falsyPart) };
}

import type {
  Binary,
  CompoundAssignment,
  Construct,
  Expression,
  InterpolatedString,
  MagicConstant,
  Match,
  Ternary,
  Unary,
  Update,
  Yield,
} from '../syntax/ast.js';
import { nameScopeAt } from '../syntax/lookup.js';
import { entriesOf } from '../types/iteration.js';
import { join } from '../types/narrow.js';
import { truthOf, truthyPart } from '../types/truthiness.js';
import {
  alternatives,
  boolOf,
  CLASS_STRING,
  classNameOf,
  FALSE,
  floatOf,
  INT,
  intOf,
  MIXED,
  NEVER,
  NON_EMPTY_STRING,
  NULL,
  POSITIVE_INT,
  STRING,
  stringOf,
  stringValue,
  type Type,
} from '../types/type.js';
import { mapAlternatives, union, withoutNull } from '../types/union.js';
import { evaluateArrayLiteral } from './array-literals.js';
import { includedType } from './outside/included-files.js';
import { evaluateObjectCast } from './plain-object-properties.js';
import { assignTo, evaluateAssignment, writeTo } from './assignments.js';
import { noteThrowPoint } from './call-effects.js';
import { evaluateFunctionCall, evaluateMethodCall, evaluatePipe, evaluateStaticCall } from './calls.js';
import { castType, concatenate } from './casts.js';
import { evaluateClosure } from './closures.js';
import { caseBranches, comparisonResult, isComparison } from './comparisons.js';
import {
  constantType,
  evaluateClassConstant,
  evaluateClassReference,
  evaluateOffsetAccess,
  evaluatePropertyFetch,
  rememberedType,
  variableType,
} from './fetches.js';
import type { ExpressionHints, Flow } from './flow.js';
import { instanceofResult } from './instanceof.js';
import { evaluateNew } from './instantiation.js';
import { isSetResult, issetBranches } from './isset.js';
import { binaryResult, unaryResult, updateResult } from './operators.js';
import { knownType, withReach, type Scope } from './scope.js';

export function evaluateExpression(flow: Flow, node: Expression, hints: ExpressionHints | undefined): Type {
  switch (node.kind) {
    case 'Variable':
      return variableType(flow, node);
    case 'VariableVariable':
      return knownType(flow.scope, `$${stringValue(flow.expression(node.name))}`) ?? MIXED;
    case 'IntLiteral':
      return intOf(node.value);
    case 'FloatLiteral':
      return floatOf(node.value);
    case 'StringLiteral':
      return stringOf(node.value);
    case 'InterpolatedString':
      return evaluateInterpolation(flow, node);
    case 'MagicConstant':
      return magicConstantType(flow, node);
    case 'ConstantFetch':
      return rememberedType(flow, node) ?? constantType(flow, node.name);
    case 'ArrayLiteral':
      return evaluateArrayLiteral(flow, node, hints?.expected);
    case 'OffsetAccess':
      return evaluateOffsetAccess(flow, node, hints);
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
      return evaluatePropertyFetch(flow, node);
    case 'ClassConstantFetch':
      return evaluateClassConstant(flow, node);
    case 'FunctionCall':
      return evaluateFunctionCall(flow, node, hints);
    case 'MethodCall':
      return evaluateMethodCall(flow, node, hints);
    case 'StaticCall':
      return evaluateStaticCall(flow, node, hints);
    case 'New':
      return evaluateNew(flow, node);
    case 'Assignment':
      return evaluateAssignment(flow, node);
    case 'CompoundAssignment':
      return evaluateCompoundAssignment(flow, node);
    case 'Binary':
      return evaluateBinary(flow, node);
    case 'Unary':
      return evaluateUnary(flow, node, hints);
    case 'Update':
      return evaluateUpdate(flow, node);
    case 'Cast':
      return node.to === 'object' ? evaluateObjectCast(flow, node) : castType(node.to, flow.expression(node.operand));
    case 'Instanceof':
      flow.expression(node.operand);
      evaluateClassReference(flow, node.class);
      return boolOf(instanceofResult(flow, node));
    case 'Ternary':
      return evaluateTernary(flow, node, hints);
    case 'Parenthesized':
      return flow.expression(node.expression, hints);
    case 'Match':
      return evaluateMatch(flow, node, hints);
    case 'Isset': {
      node.operands.forEach((operand) => flow.expression(operand));
      const results = node.operands.map((operand) => isSetResult(flow, operand));
      return results.includes(false) ? FALSE : boolOf(results.includes(undefined) ? undefined : true);
    }
    case 'Exit':
      if (node.operand) flow.expression(node.operand);
      flow.scope = withReach(flow.scope, 'exited');
      return NEVER;
    case 'Yield':
      return evaluateYield(flow, node);
    case 'Closure':
    case 'ArrowFunction':
      return evaluateClosure(flow, node, hints);
    case 'ChainStart':
      for (const piece of node.pieces) flow.expression(piece);
      return flow.typeOf(node.standsFor);
    case 'Missing':
      return MIXED;
    default:
      return evaluateConstruct(flow, node, hints);
  }
}

function evaluateInterpolation(flow: Flow, node: InterpolatedString): Type {
  const parts = node.parts.map((part) => (part.kind === 'StringPart' ? stringOf(part.value) : flow.expression(part)));
  return node.style === 'shell' ? union(STRING, FALSE, NULL) : parts.reduce(concatenate, stringOf(''));
}

function magicConstantType(flow: Flow, node: MagicConstant): Type {
  const owner = flow.frame.class;
  switch (node.name) {
    case '__LINE__':
      return POSITIVE_INT;
    case '__CLASS__':
      return !owner ? stringOf('') : owner.declaration.kind === 'trait' ? CLASS_STRING : classNameOf(owner.name);
    case '__NAMESPACE__':
      return stringOf(nameScopeAt(flow.source.file, node.start).namespace);
    case '__DIR__':
    case '__FILE__':
      return NON_EMPTY_STRING;
    default:
      return STRING;
  }
}

function evaluateBinary(flow: Flow, node: Binary): Type {
  const { operator } = node;
  if (operator === '??') return evaluateCoalesce(flow, node.left, () => flow.expression(node.right));
  if (operator === '|>') return evaluatePipe(flow, node);
  if (operator === '&&' || operator === '||' || operator === 'and' || operator === 'or') {
    const { whenTrue, whenFalse } = flow.condition(node);
    flow.scope = flow.merge([whenTrue, whenFalse]);
    return flow.typeOf(node);
  }
  const [left, right] = [flow.expression(node.left), flow.expression(node.right)];
  if (isComparison(operator)) return boolOf(comparisonResult(flow, operator, left, right));
  if (operator !== 'xor') return binaryResult(operator, left, right);
  const [a, b] = [truthOf(left), truthOf(right)];
  return boolOf(a === undefined || b === undefined ? undefined : a !== b);
}

function evaluateCoalesce(flow: Flow, left: Expression, evaluateFallback: () => Type): Type {
  const value = flow.expression(left);
  const isSet = isSetResult(flow, left);
  const { whenTrue, whenFalse } = issetBranches(flow, flow.scope, left);
  flow.scope = whenFalse;
  const fallback = evaluateFallback();
  flow.scope = flow.merge([whenTrue, flow.scope]);
  return isSet === undefined ? flow.join(withoutNull(value), fallback) : isSet ? value : fallback;
}

function evaluateCompoundAssignment(flow: Flow, { operator, target, value }: CompoundAssignment): Type {
  const type =
    operator === '??'
      ? evaluateCoalesce(flow, target, () => flow.expression(value))
      : binaryResult(operator, flow.expression(target), flow.expression(value));
  if (operator === '??' && target.kind === 'Variable') assignTo(flow, target, type);
  else writeTo(flow, target, type);
  return type;
}

function evaluateUnary(flow: Flow, { operator, operand }: Unary, hints: ExpressionHints | undefined): Type {
  if (operator === '@') return flow.expression(operand, hints);
  const type = flow.expression(operand);
  if (operator !== '!') return unaryResult(operator, type);
  const truth = truthOf(type);
  return boolOf(truth === undefined ? undefined : !truth);
}

function evaluateUpdate(flow: Flow, { operator, operand, prefix }: Update): Type {
  const before = flow.expression(operand);
  const after = updateResult(operator, before);
  writeTo(flow, operand, after);
  return prefix ? after : before;
}

/** Collects the values and scopes of the branches of an expression, leaving out those that cannot be taken. */
class Alternatives {
  private readonly taken: { type: Type; entry: Scope; end: Scope }[] = [];

  constructor(private readonly flow: Flow) {}

  add(entry: Scope, evaluate: () => Type): void {
    this.flow.scope = entry;
    const type = evaluate();
    this.taken.push({ type, entry, end: this.flow.scope });
  }

  merge(): Type {
    if (this.taken.length === 0) return MIXED;
    const live = this.taken.filter(({ entry }) => entry.reach === 'live');
    this.flow.scope = this.flow.merge(this.taken.map(({ end }) => end));
    const types = (live.length > 0 ? live : this.taken).map(({ type }) => type);
    return join(types, this.flow.reflector);
  }
}

function evaluateTernary(flow: Flow, node: Ternary, hints: ExpressionHints | undefined): Type {
  const { whenTrue, whenFalse } = flow.condition(node.condition);
  const branches = new Alternatives(flow);
  branches.add(whenTrue, () =>
    node.then ? flow.expression(node.then, hints) : truthyPart(flow.typeOf(node.condition)),
  );
  branches.add(whenFalse, () => flow.expression(node.else, hints));
  return branches.merge();
}

function evaluateMatch(flow: Flow, node: Match, hints: ExpressionHints | undefined): Type {
  flow.expression(node.subject);
  const entries = node.arms.map(({ conditions }) =>
    conditions.map((condition) => {
      const { whenTrue, whenFalse } = caseBranches(flow, node.subject, condition, true);
      flow.scope = whenFalse;
      return whenTrue;
    }),
  );
  const unmatched = flow.scope;
  const branches = new Alternatives(flow);
  node.arms.forEach((arm, index) => {
    const scopes = entries[index] ?? [];
    branches.add(scopes.length > 0 ? flow.merge(scopes) : unmatched, () => flow.expression(arm.body, hints));
  });
  return branches.merge();
}

/** One of the type arguments of a generator: key, value, sent and returned. */
function generatorArgument(flow: Flow, generator: Type | undefined, index: number): Type {
  const [type] = generator ? alternatives(withoutNull(generator)) : [];
  return (type?.kind === 'class' ? flow.reflector.asAncestor(type, 'Generator')?.args[index] : undefined) ?? MIXED;
}

function evaluateYield(flow: Flow, node: Yield): Type {
  const key = node.key ? flow.expression(node.key) : INT;
  flow.frame.yields.set(node, { key, value: node.value ? flow.expression(node.value) : NULL });
  noteThrowPoint(flow);
  return generatorArgument(flow, flow.frame.declaredReturn, 2);
}

function evaluateConstruct(flow: Flow, node: Construct, hints: ExpressionHints | undefined): Type {
  const operand = flow.expression(node.operand);
  switch (node.kind) {
    case 'Empty': {
      const isSet = isSetResult(flow, node.operand);
      const truth = isSet === false ? false : truthOf(operand);
      return boolOf(truth === false ? true : truth && isSet ? false : undefined);
    }
    case 'Clone':
      return mapAlternatives(operand, (type) =>
        type.kind === 'class' && type.late === 'this' ? { ...type, late: 'static' } : type,
      );
    case 'Print':
      return intOf(1);
    case 'Throw':
      noteThrowPoint(flow);
      flow.scope = withReach(flow.scope, 'exited');
      return NEVER;
    case 'YieldFrom':
      flow.frame.yields.set(node, entriesOf(operand, flow.reflector));
      return generatorArgument(flow, operand, 3);
    case 'Include':
    case 'Eval':
      noteThrowPoint(flow);
      flow.scope = { ...flow.scope, isOpen: true };
      if (node.kind === 'Eval') return MIXED;
      (flow.frame.includes ??= new Map()).set(node.start, flow.scope);
      return hints?.isUnused ? MIXED : includedType(flow, node.operand);
  }
}

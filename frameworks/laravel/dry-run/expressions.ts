// The expressions of a dry run. Each part is worked out once and in PHP's order, since a call may register something.
import { dirname, isAbsolute, join } from 'node:path';
import { literalOf, lowerAscii, type Syntax, toBytes, toText } from '../../../daemon/api/index.js';
import { assign } from './assignments.js';
import { evaluateCall } from './calls.js';
import { staticValueOf } from './class-facts.js';
import { classNamedBy, constantOf, memberNamedBy, propertyOf, staticPropertyOf } from './classes.js';
import { binaryResult, comparison, joinedText, negated, unaryResult } from './operators.js';
import { type Ending, perhaps, type Run } from './run.js';
import {
  ArrayBuilder,
  commonValue,
  type Frame,
  isKind,
  itemAt,
  keyOf,
  madeFrom,
  scalarOf,
  textOf,
  truthOf,
  usual,
  type Value,
  valueOfLiteral,
} from './values.js';

export function evaluate(run: Run, node: Syntax.Node, frame: Frame): Value {
  const valueOf = (inner: Syntax.Node | undefined): Value => run.evaluate(inner, frame);
  switch (node.kind) {
    case 'StringLiteral':
    case 'StringPart':
    case 'IntLiteral':
    case 'FloatLiteral':
      return node.value;
    case 'InterpolatedString':
      return node.style === 'shell' ? undefined : joinedText(node.parts.map(valueOf));
    case 'Parenthesized':
      return valueOf(node.expression);
    case 'Variable':
      return node.name === 'this' ? frame.this : frame.variables.get(node.name);
    case 'ArrayLiteral':
      return arrayValue(run, node, frame);
    case 'OffsetAccess':
      return offsetValue(valueOf(node.target), valueOf(node.offset));
    case 'MagicConstant':
      return magicConstant(node.name, frame);
    case 'ConstantFetch':
      return valueOfLiteral(literalOf(node, { reflector: run.reflector }));
    case 'ClassConstantFetch':
    case 'StaticPropertyFetch':
      return staticMember(run, node, frame);
    case 'PropertyFetch':
      return propertyValue(run, valueOf(node.object), memberNamedBy(run, node.name, frame));
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall':
    case 'New':
      return evaluateCall(run, node, frame);
    case 'Closure':
    case 'ArrowFunction':
      return { kind: 'closure', node, outer: frame, captured: capturedBy(node, frame) };
    case 'Assignment':
      return assigned(run, node.target, valueOf(node.value), frame);
    case 'CompoundAssignment':
      return assigned(run, node.target, binaryValue(run, node.operator, node.target, node.value, frame), frame);
    case 'Update': {
      const before = valueOf(node.operand);
      const after = assigned(
        run,
        node.operand,
        binaryResult(run, node.operator === '++' ? '+' : '-', before, 1),
        frame,
      );
      return node.prefix ? after : before;
    }
    case 'Binary':
      return binaryValue(run, node.operator, node.left, node.right, frame);
    case 'Unary':
    case 'Cast':
      return unaryResult(run, node, valueOf(node.operand));
    case 'Empty':
      return negated(valueOf(node.operand));
    case 'Isset':
      return allAreSet(node.operands.map(valueOf));
    case 'Ternary': {
      const condition = valueOf(node.condition);
      return choose(
        run,
        condition,
        () => (node.then ? valueOf(node.then) : condition),
        () => valueOf(node.else),
      );
    }
    case 'Match':
      return matchValue(run, node, valueOf(node.subject), 0, frame);
    case 'Include':
      return run.include(includedPath(valueOf(node.operand), frame), frame);
    case 'ChainStart':
    case 'Eval':
      run.surroundings.missed(frame.path);
      return undefined;
    default:
      return undefined;
  }
}

function assigned(run: Run, target: Syntax.Node, value: Value, frame: Frame): Value {
  assign(run, target, { value }, frame);
  return value;
}

function arrayValue(run: Run, { items }: Syntax.ArrayLiteral, frame: Frame): Value {
  const array = new ArrayBuilder();
  for (const { key, value: node, spread } of items) {
    const offset = run.evaluate(key, frame);
    const item = { value: run.evaluate(node, frame), source: node && { path: frame.path, node } };
    if (spread) array.unpack(item.value);
    else if (key) array.set(keyOf(offset), item);
    else array.append(item);
  }
  const built = array.build();
  return run.spend(built.items.size) ? built : undefined;
}

function offsetValue(container: Value, offset: Value): Value {
  const key = textOf(offset);
  return isKind(container, 'stand-in') && container.at && key ? container.at(key) : itemAt(container, offset);
}

function magicConstant(name: string, { path, owner }: Frame): Value {
  if (name === '__DIR__') return toBytes(dirname(path));
  if (name === '__FILE__') return toBytes(path);
  if (name === '__NAMESPACE__') return owner?.name.replace(/\\?[^\\]*$/, '');
  return name === '__CLASS__' ? owner?.name : undefined;
}

function staticMember(run: Run, node: Syntax.ClassConstantFetch | Syntax.StaticPropertyFetch, frame: Frame): Value {
  if (node.name.kind !== 'Identifier') return undefined;
  const isClassName = node.kind === 'ClassConstantFetch' && lowerAscii(node.name.name) === 'class';
  const written = node.class.kind === 'Name' ? node.class.resolved : 'static';
  // `Controller::class` needs no look at the class, so the result does not depend on its file.
  if (isClassName && !/^(?:self|static|parent)$/.test(written)) return written;
  const { name, class: owner, isModel } = classNamedBy(run, node.class, frame);
  if (isClassName) return name;
  const [isConstant, member] = [node.kind === 'ClassConstantFetch', node.name.name];
  if (isModel) return valueOfLiteral(staticValueOf(run.reflector, `${name}::${isConstant ? '' : '$'}${member}`));
  return owner && (isConstant ? constantOf : staticPropertyOf)(run, owner, member);
}

function propertyValue(run: Run, object: Value, name: string | undefined): Value {
  if (name === undefined) return undefined;
  if (isKind(object, 'object')) return propertyOf(run, object, name);
  if (isKind(object, 'stand-in')) return object.at?.(name);
  const isEnumValue = name === 'value' && scalarOf(object) !== undefined;
  return isEnumValue ? object : undefined;
}

function capturedBy(node: Syntax.Closure | Syntax.ArrowFunction, { variables }: Frame): ReadonlyMap<string, Value> {
  if (node.kind === 'ArrowFunction') return new Map(variables);
  return new Map(node.uses.map(({ variable: { name } }) => [name, variables.get(name)]));
}

function binaryValue(
  run: Run,
  operator: Syntax.BinaryOperator,
  leftNode: Syntax.Node,
  rightNode: Syntax.Node,
  frame: Frame,
): Value {
  const left = run.evaluate(leftNode, frame);
  const right = (): Value => run.evaluate(rightNode, frame);
  if (operator === '??') return choose(run, allAreSet([left]), () => left, right);
  if (operator === '&&' || operator === 'and') return shortCircuit(run, left, right, false);
  if (operator === '||' || operator === 'or') return shortCircuit(run, left, right, true);
  return binaryResult(run, operator, left, right());
}

/** `deciding` is the truth of one side that settles the whole. */
function shortCircuit(run: Run, left: Value, right: () => Value, deciding: boolean): Value {
  const truthAfter = (): Value => {
    const value = right();
    return madeFrom([value], truthOf(value));
  };
  if (left !== undefined)
    return deciding ? choose(run, left, () => true, truthAfter) : choose(run, left, truthAfter, () => false);
  let result: Value;
  perhaps(run, () => (result = truthAfter()));
  return truthOf(result) === deciding ? result : undefined;
}

function allAreSet(values: readonly Value[]): Value {
  const plain = values.map(usual);
  if (plain.includes(null)) return madeFrom(values, false);
  return plain.includes(undefined) ? undefined : madeFrom(values, true);
}

/** Both sides are followed where the condition may go either way. A configured one still gives its usual side's value. */
function choose(run: Run, condition: Value, ifTrue: () => Value, ifFalse: () => Value): Value {
  const decided = run.decide(condition);
  if (decided !== undefined) return madeFrom([condition], decided ? ifTrue() : ifFalse());
  const results: Value[] = [];
  const following = (side: () => Value) => (): Ending => {
    results.push(side());
    return 'next';
  };
  run.either([following(ifTrue), following(ifFalse)]);
  const truth = truthOf(condition);
  return truth === undefined ? commonValue(results) : madeFrom([condition], results[truth ? 0 : 1]);
}

function matchValue(run: Run, node: Syntax.Match, subject: Value, index: number, frame: Frame): Value {
  const arm = node.arms[index];
  if (!arm) return run.evaluate(node.arms.find(({ conditions }) => conditions.length === 0)?.body, frame);
  const matches = arm.conditions.reduce<Value>(
    (earlier, condition) =>
      shortCircuit(run, earlier, () => comparison(run, '===', subject, run.evaluate(condition, frame)), true),
    false,
  );
  const laterArms = (): Value => (run.spend(1) ? matchValue(run, node, subject, index + 1, frame) : undefined);
  return choose(run, matches, () => run.evaluate(arm.body, frame), laterArms);
}

export function includedPath(value: Value, { path: from }: Pick<Frame, 'path'>): string | undefined {
  const written = textOf(value);
  if (!written?.endsWith('.php')) return undefined;
  const path = toText(written);
  return isAbsolute(path) ? join(path) : join(dirname(from), path);
}

import type { BinaryOperator, Expression } from '../syntax/ast.js';
import { sameType } from '../types/equality.js';
import { intersect, subtract } from '../types/narrow.js';
import { upperBound } from '../types/transform.js';
import { falsyPart, truthOf, truthyPart } from '../types/truthiness.js';
import {
  alternatives,
  hasTrait,
  intRange,
  isArrayType,
  isNumericText,
  NEVER,
  scalarValue,
  stringOf,
  StringTrait,
  type Scalar,
  type Type,
} from '../types/type.js';
import { filterAlternatives, mapAlternatives, withoutNull } from '../types/union.js';
import { swapped, type Branches, type Flow } from './flow.js';
import { withReach, type Scope } from './scope.js';

const COMPARISONS = ['===', '!==', '==', '!=', '<', '<=', '>', '>='] as const;
type Comparison = (typeof COMPARISONS)[number];

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return (COMPARISONS as readonly string[]).includes(operator);
}

/** Whether a type has exactly one value. */
export function isSingleValue(type: Type): boolean {
  if (type.kind === 'shape')
    return !type.rest && type.items.every((item) => !item.optional && isSingleValue(item.type));
  return type.kind === 'class' ? type.enumCase !== undefined : scalarValue(type) !== undefined;
}

export function comparisonResult(flow: Flow, operator: Comparison, left: Type, right: Type): boolean | undefined {
  switch (operator) {
    case '!==':
    case '!=': {
      const equal = comparisonResult(flow, operator === '!=' ? '==' : '===', left, right);
      return equal === undefined ? undefined : !equal;
    }
    case '===':
      if (isSingleValue(left) && sameType(left, right)) return true;
      return left.kind !== 'never' && right.kind !== 'never' && intersect(left, right, flow.reflector).kind === 'never'
        ? false
        : undefined;
    case '==':
      if (comparesEnumCase(left, right)) return comparisonResult(flow, '===', left, right);
      return forAllPairs(left, right, looselyEqual);
    case '>':
    case '>=':
      return comparisonResult(flow, operator === '>' ? '<' : '<=', right, left);
    default:
      return forAllPairs(left, right, (a, b) => isOrdered(a, b, operator === '<'));
  }
}

/** An enum case is equal to no object but itself, so among objects `==` is `===`, which is quicker to work out. */
function comparesEnumCase(left: Type, right: Type): boolean {
  const isCase = (type: Type): boolean => type.kind === 'class' && type.enumCase !== undefined;
  const areObjects = (type: Type): boolean =>
    alternatives(type).every(({ kind }) => kind === 'class' || kind === 'null');
  return (isCase(right) && areObjects(left)) || (isCase(left) && areObjects(right));
}

/** The answer that all pairs of alternatives agree on. */
function forAllPairs(left: Type, right: Type, test: (a: Type, b: Type) => boolean | undefined): boolean | undefined {
  let agreed: boolean | undefined;
  for (const a of alternatives(left)) {
    for (const b of alternatives(right)) {
      const answer = test(a, b);
      if (answer === undefined || (agreed !== undefined && answer !== agreed)) return undefined;
      agreed = answer;
    }
  }
  return agreed;
}

function numericValue(value: Scalar | undefined): number | undefined {
  return typeof value === 'number'
    ? value
    : typeof value === 'string' && isNumericText(value)
      ? Number(value)
      : undefined;
}

function looselyEqual(a: Type, b: Type): boolean | undefined {
  const [x, y] = [scalarValue(a), scalarValue(b)];
  const text = a.kind === 'null' && b.kind === 'string' ? b : b.kind === 'null' && a.kind === 'string' ? a : undefined;
  if (text) return text.value === '' ? true : hasTrait(text, StringTrait.nonEmpty) ? false : undefined;
  if ([a, b].some((type) => type.kind === 'bool' || type.kind === 'null')) {
    const [first, second] = [truthOf(a), truthOf(b)];
    return first === undefined || second === undefined ? undefined : first === second;
  }
  if (isArrayType(a) !== isArrayType(b))
    return [a, b].some((type) => ['int', 'float', 'string'].includes(type.kind)) ? false : undefined;
  if (a.kind === 'int' && b.kind === 'int' && (a.max < b.min || b.max < a.min)) return false;
  if (x === undefined || y === undefined) return isSingleValue(a) && sameType(a, b) ? true : undefined;
  const [m, n] = [numericValue(x), numericValue(y)];
  return m !== undefined && n !== undefined ? m === n : String(x) === String(y);
}

function numericBounds(type: Type): { min: number; max: number } | undefined {
  const value = numericValue(scalarValue(type));
  return type.kind === 'int' ? type : value === undefined ? undefined : { min: value, max: value };
}

function isOrdered(a: Type, b: Type, strictly: boolean): boolean | undefined {
  const [low, high] = [numericBounds(a), numericBounds(b)];
  if (!low || !high) return undefined;
  if (strictly ? low.max < high.min : Number.isFinite(low.max) && low.max <= high.min) return true;
  return (strictly ? Number.isFinite(low.min) && low.min >= high.max : low.min > high.max) ? false : undefined;
}

export function comparisonBranches(
  flow: Flow,
  scope: Scope,
  operator: Comparison,
  left: Expression,
  right: Expression,
): Branches {
  switch (operator) {
    case '===':
    case '==':
      return equalityBranches(flow, scope, left, right, operator === '===');
    case '!==':
    case '!=':
      return swapped(equalityBranches(flow, scope, left, right, operator === '!=='));
    case '<':
    case '<=':
      return {
        whenTrue: assumeOrder(flow, scope, left, right, operator === '<'),
        whenFalse: assumeOrder(flow, scope, right, left, operator !== '<'),
      };
    default:
      return comparisonBranches(flow, scope, operator === '>' ? '<' : '<=', right, left);
  }
}

/** Evaluates one case of a `switch` or `match` against its subject. */
export function caseBranches(flow: Flow, subject: Expression, test: Expression, strictly: boolean): Branches {
  const fixed = scalarValue(flow.typeOf(subject));
  if (subject.kind === 'ConstantFetch' && typeof fixed === 'boolean')
    return fixed ? flow.condition(test) : swapped(flow.condition(test));
  const result = comparisonResult(flow, strictly ? '===' : '==', flow.typeOf(subject), flow.expression(test));
  const { whenTrue, whenFalse } = equalityBranches(flow, flow.scope, subject, test, strictly);
  return { whenTrue: result === false ? withReach(whenTrue, 'impossible') : whenTrue, whenFalse };
}

function equalityBranches(
  flow: Flow,
  scope: Scope,
  left: Expression,
  right: Expression,
  isIdentity: boolean,
): Branches {
  const strictly = isIdentity || comparesEnumCase(flow.typeOf(left), flow.typeOf(right));
  let whenTrue = scope;
  let whenFalse = scope;
  for (const [node, other] of [
    [left, flow.typeOf(right)],
    [right, flow.typeOf(left)],
  ] as const) {
    if (
      other.kind === 'mixed' ||
      other.kind === 'never' ||
      (node.kind !== 'Variable' && isSingleValue(flow.typeOf(node)))
    )
      continue;
    whenTrue = flow.refine(whenTrue, node, (type) =>
      strictly ? intersect(type, other, flow.reflector) : looselyEqualPart(flow, type, other),
    );
    if (!isSingleValue(other)) continue;
    whenFalse = flow.refine(whenFalse, node, (type) =>
      strictly ? subtract(type, other, flow.reflector) : looselyUnequalPart(flow, type, other),
    );
  }
  return { whenTrue, whenFalse };
}

export function looselyEqualPart(flow: Flow, type: Type, other: Type): Type {
  return mapAlternatives(other, (value) => {
    const truth = value.kind === 'bool' ? value.value : undefined;
    if (truth !== undefined) return truth ? truthyPart(type) : falsyPart(type);
    return mapAlternatives(type, (alternative) => {
      if (looselyEqual(alternative, value) === false) return NEVER;
      if (value.kind === 'null') return alternative.kind === 'string' ? stringOf('') : falsyPart(alternative);
      const isText = value.kind === 'string' && value.value !== undefined && !isNumericText(value.value);
      const isExact =
        alternative.kind === value.kind &&
        (isText || value.kind === 'int' || isSingleValue(value)) &&
        !(value.kind === 'string' && !isText);
      return isExact ? intersect(alternative, value, flow.reflector) : alternative;
    });
  });
}

function looselyUnequalPart(flow: Flow, type: Type, other: Type): Type {
  if (other.kind === 'bool') return other.value ? falsyPart(type) : truthyPart(type);
  if (other.kind === 'null')
    return mapAlternatives(type, (part) =>
      part.kind === 'string' ? subtract(part, stringOf(''), flow.reflector) : truthyPart(part),
    );
  return filterAlternatives(
    subtract(type, other, flow.reflector),
    (alternative) => looselyEqual(alternative, other) !== true,
  );
}

/** Where `low < high`, or `low <= high`. */
function assumeOrder(flow: Flow, scope: Scope, low: Expression, high: Expression, strictly: boolean): Scope {
  const bounds = (node: Expression): number[] =>
    alternatives(upperBound(flow.typeOf(node))).flatMap((type) => {
      const { min, max } = numericBounds(type) ?? { min: -Infinity, max: Infinity };
      return [min, max];
    });
  const [floor, ceiling] = [Math.min(...bounds(low)), Math.max(...bounds(high))];
  const within =
    (min: number, max: number) =>
    (type: Type): Type =>
      mapAlternatives(type, (part) =>
        part.kind === 'int' ? intRange(Math.max(part.min, min), Math.min(part.max, max)) : part,
      );
  let next = scope;
  if (Number.isFinite(ceiling))
    next = flow.refine(next, low, within(-Infinity, strictly ? Math.ceil(ceiling) - 1 : Math.floor(ceiling)));
  if (!Number.isFinite(floor)) return next;
  const least = strictly ? Math.floor(floor) + 1 : Math.ceil(floor);
  // Null and false compare as false, and so are above nothing.
  const isAboveNothing = (part: Type): boolean => part.kind === 'bool' && part.value === false;
  return flow.refine(next, high, (type) =>
    within(least, Infinity)(least > 0 ? filterAlternatives(withoutNull(type), (part) => !isAboveNothing(part)) : type),
  );
}

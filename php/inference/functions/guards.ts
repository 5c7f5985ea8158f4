// What the results of PHP's own functions tell about their arguments.
import type { Expression } from '../../syntax/ast.js';
import { asNonEmpty, countOf, itemAt, literalKey, valueAt, withoutOffset } from '../../types/arrays.js';
import { entriesOf } from '../../types/iteration.js';
import { intersect, subtract } from '../../types/narrow.js';
import { instanceNamedBy } from '../../types/substitute.js';
import { truthOf, truthyPart } from '../../types/truthiness.js';
import {
  alternatives,
  ARRAY,
  CLASS_STRING,
  classString,
  classType,
  EMPTY_ARRAY,
  intValue,
  isArrayType,
  isListShape,
  MIXED,
  NEVER,
  NON_EMPTY_STRING,
  OBJECT,
  scalarValue,
  shapeOf,
  stringOf,
  stringValue,
  tupleOf,
  type AnyArrayType,
  type Type,
} from '../../types/type.js';
import { filterAlternatives, mapAlternatives, union, unionOf } from '../../types/union.js';
import { isSingleValue, looselyEqualPart } from '../comparisons.js';
import { expressionKey, literalOffsetKey } from '../expression-key.js';
import type { Flow } from '../flow.js';
import { mayBeNull } from '../isset.js';
import { withBinding, type Scope } from '../scope.js';
import { TYPE_NAMES, TYPE_TESTS } from './type-tests.js';

interface Outcome {
  readonly flow: Flow;
  readonly scope: Scope;
  /** The first argument. */
  readonly subject: Expression;
  readonly args: readonly Expression[];
  readonly result: Type;
  readonly truth: boolean | undefined;
}

type Guard = (outcome: Outcome) => Scope;

/** A list of a known length up to this becomes a tuple. */
const MAX_TUPLE_LENGTH = 16;

function narrowTo({ flow, scope, subject, truth }: Outcome, tested: Type, isExact: boolean): Scope {
  if (truth === undefined || (!truth && !isExact)) return scope;
  return flow.refine(scope, subject, (type) => (truth ? intersect : subtract)(type, tested, flow.reflector));
}

function classTest(allowsNamesByDefault: boolean): Guard {
  return (outcome) => {
    const [, name = MIXED, allowsNames] = outcome.args.map((node) => outcome.flow.typeOf(node));
    const instance = mapAlternatives(name, instanceNamedBy);
    const takesNames = allowsNames ? truthOf(allowsNames) !== false : allowsNamesByDefault;
    return narrowTo(
      outcome,
      takesNames ? union(instance, classString(instance)) : instance,
      !allowsNamesByDefault && stringValue(name) !== undefined,
    );
  };
}

const inArray: Guard = ({ flow, scope, subject, args, truth }) => {
  const [, haystack, strict] = args;
  if (!haystack || truth === undefined) return scope;
  const array = flow.typeOf(haystack);
  const { value } = entriesOf(array, flow.reflector);
  const isStrict = strict !== undefined && truthOf(flow.typeOf(strict)) === true;
  if (truth) {
    const areNames = alternatives(value).every(
      (type) => isSingleValue(type) && (type.kind === 'string' || type.kind === 'class'),
    );
    const found = flow.refine(scope, subject, (type) =>
      isStrict || (areNames && type.kind === 'mixed')
        ? intersect(type, value, flow.reflector)
        : value.kind === 'mixed'
          ? type
          : looselyEqualPart(flow, type, value),
    );
    return flow.refine(found, haystack, (type) =>
      mapAlternatives(type, (part) => (isArrayType(part) ? asNonEmpty(part) : part)),
    );
  }
  const certain =
    array.kind === 'shape'
      ? array.items.filter((item) => !item.optional && isSingleValue(item.type)).map((item) => item.type)
      : [];
  const missed =
    certain.length > 0
      ? flow.refine(scope, subject, (type) => subtract(type, unionOf(certain), flow.reflector))
      : scope;
  const needle = flow.typeOf(subject);
  if (!isStrict || !isSingleValue(needle)) return missed;
  return flow.refine(missed, haystack, (type) =>
    mapAlternatives(type, (part) => {
      if (part.kind === 'array') return { ...part, value: subtract(part.value, needle, flow.reflector) };
      return part.kind === 'shape'
        ? shapeOf(
            part.items.map((item) => ({ ...item, type: subtract(item.type, needle, flow.reflector) })),
            part.rest,
          )
        : part;
    }),
  );
};

const keyExists: Guard = ({ flow, scope, subject, args: [, array], truth }) => {
  if (!array || truth === undefined) return scope;
  const offset = flow.typeOf(subject);
  const key = literalKey(offset);
  let narrowed = flow.refine(scope, array, (type) =>
    mapAlternatives(type, (part) => {
      if (!isArrayType(part)) return truth && part.kind === 'mixed' && !part.likely ? asNonEmpty(ARRAY) : part;
      const item = part.kind === 'shape' && key !== undefined ? itemAt(part, key) : undefined;
      if (!truth) return item ? (item.optional ? withoutOffset(part, offset) : NEVER) : part;
      if (part.kind === 'array' || key === undefined) return asNonEmpty(part);
      return item
        ? shapeOf(
            part.items.map((own) => (own === item ? { ...item, optional: false } : own)),
            part.rest,
          )
        : part.rest
          ? part
          : NEVER;
    }),
  );
  const container = flow.typeOf(array);
  if (!truth || !isArrayType(container)) return narrowed;
  if (key === undefined && container.kind === 'shape') {
    const keys = entriesOf(container, flow.reflector).key;
    narrowed = flow.refine(narrowed, subject, (type) =>
      intersect(type, keys, flow.reflector).kind === 'never' ? type : intersect(type, keys, flow.reflector),
    );
  }
  const [arrayKey, offsetKey] = [
    expressionKey(array),
    key === undefined ? expressionKey(subject) : literalOffsetKey(key),
  ];
  if (arrayKey === undefined || offsetKey === undefined || container.kind === 'shape') return narrowed;
  const factKey = `${arrayKey}[${offsetKey}]`;
  return narrowed.facts.has(factKey) ? narrowed : withBinding(narrowed, factKey, { type: valueAt(container, offset) });
};

function withCount(flow: Flow, array: AnyArrayType, count: Type): Type {
  const possible = intersect(countOf(array), count, flow.reflector);
  const exact = intValue(possible);
  if (possible.kind === 'never') return NEVER;
  if (exact === 0) return EMPTY_ARRAY;
  if (exact !== undefined && array.kind === 'array' && array.isList && exact <= MAX_TUPLE_LENGTH)
    return tupleOf(Array<Type>(exact).fill(array.value));
  if (exact !== undefined && array.kind === 'shape' && (isListShape(array) || exact === array.items.length)) {
    return shapeOf(array.items.slice(0, exact).map((item) => ({ ...item, optional: false })));
  }
  return truthOf(possible) ? asNonEmpty(array) : array;
}

const count: Guard = ({ flow, scope, subject, args, result }) =>
  args.length > 1
    ? scope
    : flow.refine(scope, subject, (type) =>
        mapAlternatives(type, (part) => (isArrayType(part) ? withCount(flow, part, result) : part)),
      );

const length: Guard = ({ flow, scope, subject, truth }) =>
  truth === undefined
    ? scope
    : flow.refine(scope, subject, (type) =>
        mapAlternatives(type, (part) => {
          if (part.kind === 'string') return intersect(part, truth ? NON_EMPTY_STRING : stringOf(''), flow.reflector);
          return truth && part.kind === 'null' ? NEVER : part;
        }),
      );

const typeName: Guard = ({ flow, scope, subject, result }) => {
  const types = alternatives(result).map((name) => TYPE_NAMES.get(stringValue(name) ?? ''));
  if (!types.every((type) => type !== undefined)) return scope;
  return flow.refine(scope, subject, (type) =>
    type.kind === 'mixed' && types.length > 2 ? type : intersect(type, unionOf(types), flow.reflector),
  );
};

/** For `array_key_first` and the like, which give null only for an empty array. */
const endKey: Guard = ({ flow, scope, subject, result }) =>
  flow.refine(scope, subject, (type) =>
    mapAlternatives(type, (part) => {
      if (!isArrayType(part)) return part;
      return result.kind === 'null'
        ? withCount(flow, part, countOf(EMPTY_ARRAY))
        : mayBeNull(result)
          ? part
          : asNonEmpty(part);
    }),
  );

const matched: Guard = ({ flow, scope, args: [, , matches], truth }) => {
  if (!matches || truth === undefined) return scope;
  return flow.refine(scope, matches, (type) =>
    truth ? truthyPart(type) : filterAlternatives(type, (part) => part.kind !== 'shape' || part.items.length === 0),
  );
};

const hasMember: Guard = (outcome) => {
  const isText = alternatives(outcome.flow.typeOf(outcome.subject)).some(
    (type) => type.kind === 'string' && scalarValue(type) === undefined,
  );
  return isText ? narrowTo(outcome, union(OBJECT, CLASS_STRING), false) : outcome.scope;
};

const namesClass: Guard = (outcome) =>
  stringValue(outcome.flow.typeOf(outcome.subject)) === undefined
    ? narrowTo(outcome, CLASS_STRING, false)
    : outcome.scope;

export const GUARDS: ReadonlyMap<string, Guard> = new Map([
  // A closed resource fails `is_resource`, and a callable may be a string that names nothing.
  ...[...TYPE_TESTS].map(([name, type]): [string, Guard] => [
    name,
    (outcome) =>
      narrowTo(outcome, type, name !== 'is_resource' || outcome.flow.typeOf(outcome.subject).kind !== 'resource'),
  ]),
  ...Object.entries<Guard>({
    is_a: classTest(false),
    is_subclass_of: classTest(true),
    in_array: inArray,
    array_key_exists: keyExists,
    key_exists: keyExists,
    count,
    sizeof: count,
    strlen: length,
    mb_strlen: length,
    gettype: typeName,
    array_key_first: endKey,
    array_key_last: endKey,
    preg_match: matched,
    method_exists: hasMember,
    property_exists: hasMember,
    class_exists: namesClass,
    interface_exists: namesClass,
    trait_exists: namesClass,
    enum_exists: (outcome) => narrowTo(outcome, classString(classType('UnitEnum')), false),
  }),
]);

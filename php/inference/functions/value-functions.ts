// Functions of scalars and objects whose result follows from the values that they are given.
import { itemAt, mapValues } from '../../types/arrays.js';
import { intersect } from '../../types/narrow.js';
import { isSubtype } from '../../types/subtype.js';
import { upperBound } from '../../types/transform.js';
import { truthOf } from '../../types/truthiness.js';
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  boolOf,
  classType,
  EMPTY_ARRAY,
  FALSE,
  FLOAT,
  INT,
  intOf,
  intRange,
  intValue,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  NULL,
  OBJECT,
  STRING,
  stringOf,
  stringValue,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, mapAlternatives, union, unionOf } from '../../types/union.js';
import { castType } from '../casts.js';
import { classStringOf } from '../fetches.js';
import { binaryResult } from '../operators.js';
import { matchesOf } from './patterns.js';
import { eachArray, type BuiltinCall, type Rule, type Rules } from './rule.js';
import { TYPE_NAMES, TYPE_TESTS } from './type-tests.js';

const JSON_THROW_ON_ERROR = 4194304;
const PREG_SET_ORDER = 2;
const FILTER = { default: 516, requireArray: 16777216, forceArray: 67108864, nullOnFailure: 134217728 };
const FILTER_RESULTS = new Map<number, Type>([
  [257, INT],
  [258, BOOL],
  [259, FLOAT],
  [1024, MIXED],
]);

function extreme(pick: (...values: number[]) => number): Rule {
  return ({ flow, args, isSpread }) => {
    if (args.length === 1 && !isSpread)
      return eachArray(args[0], (array) => (array === EMPTY_ARRAY ? MIXED : entriesOfArray(array).value));
    const types = args.map((type) => type ?? MIXED);
    if (isSpread || !types.every((type) => type.kind === 'int')) return flow.join(...types);
    return intRange(pick(...types.map((type) => type.min)), pick(...types.map((type) => type.max)));
  };
}

const random: Rule = ({ args: [low, high] }) =>
  low?.kind === 'int' && high?.kind === 'int' && low.min <= high.max ? intRange(low.min, high.max) : undefined;
const cast =
  (to: 'int' | 'float' | 'string' | 'bool'): Rule =>
  ({ args: [value, base] }) =>
    value && !base ? castType(to, value) : undefined;

function filtered(
  input: Type,
  filter: Type | undefined,
  options: Type | undefined,
  whenAbsent = NEVER,
): Type | undefined {
  const id = filter ? intValue(filter) : FILTER.default;
  const flagsType = options?.kind === 'shape' ? (itemAt(options, 'flags')?.type ?? intOf(0)) : options;
  const flags = flagsType ? intValue(flagsType) : 0;
  if (id === undefined || flags === undefined) return undefined;
  const settings = options?.kind === 'shape' ? itemAt(options, 'options')?.type : undefined;
  const fallback = settings?.kind === 'shape' ? itemAt(settings, 'default')?.type : undefined;
  const failure = fallback ?? (flags & FILTER.nullOnFailure ? NULL : FALSE);
  const success = FILTER_RESULTS.get(id) ?? STRING;
  const cannotFail = !settings && input.kind === success.kind && (success !== STRING || id === FILTER.default);
  const one = cannotFail ? input : union(success, failure);
  const absent = whenAbsent.kind === 'never' ? NEVER : (fallback ?? (flags & FILTER.nullOnFailure ? FALSE : NULL));
  if (flags & FILTER.forceArray) return union(arrayOf(ARRAY_KEY, one), absent);
  return union(flags & FILTER.requireArray ? union(arrayOf(ARRAY_KEY, one), failure) : one, absent);
}

function constant({ flow, args }: BuiltinCall): Type | undefined {
  const [owner, name] = stringValue(args[0])?.replace(/^\\/, '').split('::') ?? [];
  if (owner === undefined) return undefined;
  const { reflector } = flow;
  const declaration = name === undefined ? reflector.findConstant(owner) : undefined;
  const [member] = name === undefined ? [] : reflector.findMembers(classType(owner), 'constant', name);
  return declaration ? reflector.constantType(declaration) : member && reflector.memberTypes.valueType(member);
}

function typeTest(tested: Type): Rule {
  return ({ flow, args: [value] }) => {
    if (!value || value.kind === 'never' || tested.kind === 'resource') return undefined;
    return boolOf(
      isSubtype(value, tested, flow.reflector)
        ? true
        : intersect(value, tested, flow.reflector).kind === 'never'
          ? false
          : undefined,
    );
  };
}

export const VALUE_FUNCTIONS: Rules = {
  ...Object.fromEntries([...TYPE_TESTS].map(([name, tested]) => [name, typeTest(tested)])),
  min: extreme(Math.min),
  max: extreme(Math.max),
  rand: random,
  mt_rand: random,
  random_int: random,
  constant,
  intval: cast('int'),
  floatval: cast('float'),
  doubleval: cast('float'),
  strval: cast('string'),
  boolval: cast('bool'),
  pow: ({ args: [base, exponent] }) => base && exponent && binaryResult('**', base, exponent),
  strlen: ({ args }) => (stringValue(args[0]) === undefined ? undefined : intOf(stringValue(args[0])?.length ?? 0)),
  gettype: ({ flow, args: [value = MIXED] }) =>
    unionOf(
      [...TYPE_NAMES]
        .filter(([, type]) => intersect(value, type, flow.reflector).kind !== 'never')
        .map(([name]) => stringOf(name)),
    ),
  get_class: ({ flow, args: [object] }) =>
    classStringOf(object ? intersect(object, OBJECT, flow.reflector) : (flow.frame.class?.ownType ?? OBJECT)),
  get_called_class: ({ flow }) => flow.frame.class && classStringOf({ ...flow.frame.class.ownType, late: 'static' }),
  clone: ({ args }) => args[0],
  json_encode: ({ args: [, flags] }) => ((intValue(flags) ?? 0) & JSON_THROW_ON_ERROR ? STRING : undefined),
  filter_var: ({ args: [input = MIXED, filter, options] }) => filtered(upperBound(input), filter, options),
  filter_input: ({ args: [, , filter, options] }) => filtered(MIXED, filter, options, NULL),
  filter_var_array: ({ args: [input, definition, addEmpty] }) => {
    const one = (value: Type, spec: Type | undefined): Type =>
      (spec?.kind === 'shape'
        ? filtered(value, itemAt(spec, 'filter')?.type, spec)
        : filtered(value, spec, undefined)) ?? MIXED;
    if (definition?.kind !== 'shape')
      return definition && isArrayType(definition)
        ? undefined
        : eachArray(input, (array) => mapValues(array, (value) => one(value, definition)));
    const addsMissing = !addEmpty || truthOf(addEmpty) !== false;
    return {
      ...definition,
      items: definition.items
        .map((item) => {
          const given = input?.kind === 'shape' ? itemAt(input, item.key) : undefined;
          if (given && !given.optional) return { ...item, type: one(given.type, item.type) };
          const type = input?.kind === 'shape' && !given ? NEVER : one(given?.type ?? MIXED, item.type);
          return addsMissing ? { ...item, type: union(type, NULL) } : { ...item, type, optional: true };
        })
        .filter((item) => item.type.kind !== 'never'),
    };
  },
  get_object_vars: ({ args: [object] }) =>
    object &&
    (alternatives(object).every((type) => type.kind === 'object' && type.properties)
      ? mapAlternatives(object, (type) => castType('array', type))
      : undefined),
};

/** What the third argument holds afterwards. */
export const MATCH_OUTPUTS: Rules = {
  preg_match: ({ args: [pattern, , , flags] }) => {
    const matches = matchesOf(pattern, flags);
    return matches && { kind: 'union', types: [EMPTY_ARRAY, matches] };
  },
  preg_match_all: ({ args: [pattern, , , flags] }) => {
    const matches = matchesOf(pattern, flags);
    if (!matches || (intValue(flags) ?? 0) & PREG_SET_ORDER) return matches && listOf(matches);
    return { ...matches, items: matches.items.map((item) => ({ ...item, type: listOf(item.type), optional: false })) };
  },
};

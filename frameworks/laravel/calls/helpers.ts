// The helpers whose result is made of their arguments, such as `tap($user, …)` and `rescue(fn () => …, false)`,
// and `when()` and its kin, which most of Laravel's classes have.
import type { FunctionDeclaration, Signature, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  classType,
  entriesOf,
  FALSE,
  FALSY,
  filterAlternatives,
  INT,
  joinTypes,
  MIXED,
  NULL,
  STRING,
  stringValue,
  intersectionOf,
  BOOL,
  truthOf,
  truthyPart,
  union,
  withoutNull,
} from '../../../daemon/api/index.js';
import { byWords, carrying, subclassIn } from '../../classes.js';
import { collectionOf } from '../collections.js';
import { dateType } from '../dates.js';
import { BUILDER, illuminate, QUERY_BUILDER, RELATION } from '../names.js';
import type { Call } from './call.js';
import { ENUMERABLES } from './collection-rules.js';
import { QUERIES, subjectOf } from './eloquent-results.js';
import { OPTIONAL, TAP_PROXY, WHEN_PROXY } from './proxies.js';
import { closures, HELPERS, results } from './rules.js';
import { valueAt } from './values.js';

const CONDITIONABLES = `Support/Traits/Conditionable ${ENUMERABLES} ${QUERIES}`;
const STRINGABLE = classType(illuminate('Support/Stringable'));
const THROWABLE = classType('Throwable');

export function isHelper({ path }: FunctionDeclaration): boolean {
  return path.endsWith('helpers.php') && /[/\\](?:Illuminate|illuminate|laravel)[/\\]/.test(path);
}

/** Whether the call returns only if its condition is truthy. */
const GUARDS = byWords({ 'abort_if throw_if': false, 'abort_unless throw_unless': true });

/** After `abort_if($room === null, 404)`, `$room` is not null. */
export function guardSignature(declaration: FunctionDeclaration, declared: Signature): Signature | undefined {
  const wantsTruthy = GUARDS.get(declaration.name);
  const subject = declared.parameters[0]?.name;
  if (wantsTruthy === undefined || subject === undefined || !isHelper(declaration)) return undefined;
  return {
    ...declared,
    assertions: [{ when: 'always', subject, path: '', type: FALSY, negated: wantsTruthy, oneSided: true }],
  };
}

function proxyFor(call: Call, name: string, target: Type): Type {
  const isGeneric = call.reflector.findClass(name)?.templates.length === 1;
  return { ...carrying(name, target), args: isGeneric ? [target] : [] };
}

/** A query's chain goes on with the relation or builder that was called. */
function chainOf(call: Call): Type {
  const subject = subjectOf(call);
  const isOnQuery = [BUILDER, RELATION, QUERY_BUILDER].some((name) => subclassIn(call.reflector, call.object, name));
  return subject && isOnQuery ? call.project.queries.chainOf(call.reflector, call.site.receiver, subject) : call.self;
}

/** The object, or what a closure gives in its place. A closure that gives nothing, or nothing known, leaves the object. */
function objectOrResult(call: Call, positions: readonly number[]): Type {
  const { object, reflector } = call;
  const self = chainOf(call);
  const isOther = (type: Type): boolean => {
    if (type.kind !== 'class') return type.kind !== 'null' && type.kind !== 'mixed';
    const isSameClass = reflector.findClass(object?.name ?? '')?.isA(type.name) ?? false;
    return (
      !isSameClass ||
      (object !== undefined && subclassIn(reflector, type, BUILDER) === undefined && type.args.length > 0)
    );
  };
  const others = positions.filter((position) => !call.lacks(position)).map((position) => call.resultOf(position));
  return joinTypes([self, filterAlternatives(union(...others), isOther)], reflector);
}

/** The closure runs only for a value that is set. */
function resultIfSet(call: Call, otherwise: Type): Type {
  const value = call.argument(0) ?? MIXED;
  const isBlank = stringValue(value)?.trim() === '' || (value.kind === 'shape' && truthOf(value) === false);
  if (value.kind === 'null' || (call.name === 'transform' && isBlank)) return otherwise;
  const isAlwaysSet =
    call.name === 'optional'
      ? alternatives(value).every(({ kind }) => kind !== 'null' && kind !== 'mixed')
      : alternatives(value).every((type) => ['int', 'float', 'bool'].includes(type.kind) || truthOf(type) === true);
  return isAlwaysSet ? call.resultOf(1) : union(call.resultOf(1), otherwise);
}

const endOf = (call: Call): Type => {
  const array = call.argument(0) ?? MIXED;
  const { value } = entriesOf(array, call.reflector);
  return truthOf(array) === true ? value : union(value, FALSE);
};

export const HELPER_RESULTS = [
  ...results(HELPERS, {
    value: (call) => call.valueOf(0),
    once: (call) => call.resultOf(0),
    with: (call) => (call.lacks(1) ? call.argument(0) : call.resultOf(1)),
    retry: (call) => call.resultOf(1),
    rescue: (call) => union(call.resultOf(0), call.valueOf(1)),
    tap: (call) => (call.lacks(1) ? proxyFor(call, TAP_PROXY, call.argument(0) ?? MIXED) : call.argument(0)),
    optional: (call) => (call.lacks(1) ? carrying(OPTIONAL, call.argument(0) ?? NULL) : resultIfSet(call, NULL)),
    transform: (call) => resultIfSet(call, call.valueOf(2)),
    when: (call) => {
      const truth = truthOf(call.valueOf(0));
      return truth === undefined ? union(call.valueOf(1), call.valueOf(2)) : call.valueOf(truth ? 1 : 2);
    },
    throw_unless: (call) =>
      truthOf(call.argument(0) ?? MIXED) === false ? undefined : truthyPart(call.argument(0) ?? MIXED),
    'head last': endOf,
    'data_get object_get': (call) =>
      call.lacks(1)
        ? call.argument(0)
        : valueAt(call.reflector, call.argument(0) ?? MIXED, call.text(1), call.valueOf(2)),
    literal: ({ site: { arguments: args } }) => {
      const properties = args.flatMap(({ label, type }) =>
        label === undefined ? [] : { key: label, type, optional: false },
      );
      return properties.length === 0
        ? args[0]?.type
        : intersectionOf([{ kind: 'object', properties }, classType('stdClass')]);
    },
    // `true` and `false` in the environment become booleans.
    env: (call) => union(STRING, BOOL, call.valueOf(1)),
    'now today': ({ reflector }) => dateType(reflector),
    str: (call) => (call.count > 0 ? STRINGABLE : undefined),
  }),
  ...results(CONDITIONABLES, {
    'when unless': (call) => (call.count < 2 ? carrying(WHEN_PROXY, chainOf(call)) : objectOrResult(call, [1, 2])),
    'whenEmpty whenNotEmpty unlessEmpty unlessNotEmpty': (call) => objectOrResult(call, [0, 1]),
  }),
  ...results('Support/Traits/Tappable', {
    tap: (call) => (call.lacks(0) ? proxyFor(call, TAP_PROXY, call.self) : call.self),
  }),
  ...results('Support/Stringable', {
    'explode split matchAll ucsplit': () => collectionOf(INT, STRING),
    [`whenContains whenContainsAll whenStartsWith whenEndsWith whenExactly whenNotExactly whenIs whenTest whenDoesntStartWith
      whenDoesntEndWith`]: (call) => objectOrResult(call, [1, 2]),
    'whenIsAscii whenIsUuid whenIsUlid': (call) => objectOrResult(call, [0, 1]),
  }),
  ...results('Support/Str', {
    matchAll: () => collectionOf(INT, STRING),
    'replace remove': (call) => (call.argument(call.name === 'remove' ? 1 : 2)?.kind === 'string' ? STRING : undefined),
  }),
  ...results('Support/Facades/Date Support/DateFactory', {
    'now today tomorrow yesterday parse instance createFromDate createFromTime createFromTimestamp createFromTimeString':
      ({ reflector }) => dateType(reflector),
  }),
];

export const HELPER_CLOSURES = [
  ...closures(HELPERS, {
    'tap with': (call, { position }) => (position === 1 ? [call.argument(0) ?? MIXED] : undefined),
    'optional transform': (call, { position }) =>
      position === 1 ? [withoutNull(call.argument(0) ?? MIXED)] : undefined,
    value: (call) => call.site.arguments.slice(1).map(({ type }) => type),
    retry: (_, { position }) => (position === 3 ? [THROWABLE] : [INT, THROWABLE]),
    when: (call, { position }) => (position === 1 ? [truthyPart(call.argument(0) ?? MIXED)] : undefined),
    rescue: (_, { position }) => (position > 0 ? [THROWABLE] : undefined),
  }),
  ...closures(CONDITIONABLES, {
    'when unless': (call, { position }) => {
      const runsIfTruthy = position === (call.name === 'when' ? 1 : 2);
      const value = runsIfTruthy ? truthyPart(call.valueOf(0)) : call.valueOf(0);
      return position === 0 ? [call.self] : [call.self, value];
    },
  }),
  ...closures('Support/Traits/Tappable', { tap: (call) => [call.self] }),
  ...closures('Support/Stringable', {
    [`pipe whenContains whenContainsAll whenStartsWith whenEndsWith whenExactly whenNotExactly whenIs whenTest whenEmpty
      whenNotEmpty whenIsAscii whenIsUuid whenIsUlid whenDoesntStartWith whenDoesntEndWith`]: () => [STRINGABLE],
  }),
];

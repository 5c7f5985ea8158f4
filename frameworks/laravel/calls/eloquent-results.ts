// The methods of models, queries and factories whose result depends on their arguments:
// `User::find([1, 2])` is a collection, and `$user->only('id', 'name')` an `array{id: int, name: string}`.
import type { Type } from '../../../daemon/api/index.js';
import {
  filterAlternatives,
  NEVER,
  ARRAY_KEY,
  classType,
  closureOf,
  INT,
  isArrayType,
  listOf,
  mapAlternatives,
  MIXED,
  nullable,
  shapeOf,
  union,
  widenLiterals,
} from '../../../daemon/api/index.js';
import { carrying, extendsClass, namedInstance, signatureTaking } from '../../classes.js';
import { collectionOf } from '../collections.js';
import { uncastType } from '../eloquent/model-properties.js';
import { distantRelation, pendingThrough } from '../eloquent/through.js';
import { factoryClassOf } from '../factories.js';
import type { Model } from '../models.js';
import { illuminate, MODEL, QUERY_BUILDER } from '../names.js';
import { PLAIN_ROW, type Subject } from '../queries.js';
import { RELATION_CLASSES, relationType, withShownPivot } from '../relations.js';
import type { Call } from './call.js';
import { type ResultRule, results } from './rules.js';
import { keyType, valueAt } from './values.js';

export const MODELS = 'Database/Eloquent/Model';
export const QUERIES = 'Database/Eloquent/Builder Database/Eloquent/Relations/Relation Database/Query/Builder';
export const FACTORIES = 'Database/Eloquent/Factories/Factory';

export function subjectOf({ project, reflector, object, site }: Call): Subject | undefined {
  return project.queries.subjectOf(reflector, object) ?? project.queries.subjectOf(reflector, site.receiver);
}

function withSubject(rule: (subject: Subject, call: Call) => Type | undefined): ResultRule {
  return (call) => {
    const subject = subjectOf(call);
    return subject && rule(subject, call);
  };
}

/** For `title` or `posts.title`. Another table's column is not the model's. */
function columnAt({ model, item }: Subject, call: Call, position: number): Type {
  const [, table = model.table, name] = /^(?:(\w+)\.)?(\w+)$/.exec(call.text(position) ?? '') ?? [];
  const isOwn = table === model.table && name !== undefined && !model.relations.has(name);
  return isOwn ? valueAt(call.reflector, item, name) : MIXED;
}

/** One result of the query. */
export function rowOf(call: Call): Type | undefined {
  const { method } = call;
  const item = subjectOf(call)?.item;
  if (item) return method ? withShownPivot(method, item) : item;
  return extendsClass(method?.member.host, QUERY_BUILDER) ? PLAIN_ROW : undefined;
}

/** A list of ids finds a collection. An id of an unknown type is taken to be one id. */
export function foundBy(call: Call, single: Type, several: Type): Type {
  const isArrayable = (type: Type): boolean =>
    type.kind === 'class' && (call.reflector.findClass(type.name)?.isA(illuminate('Support/Enumerable')) ?? false);
  return mapAlternatives(call.argument(0) ?? MIXED, (id) => (isArrayType(id) || isArrayable(id) ? several : single));
}

/** `firstOr()` takes its closure before or after the columns. */
function rowOrFallback(call: Call): Type | undefined {
  const row = rowOf(call);
  const closure = call.site.arguments.findLast(
    ({ type }) => call.reflector.signatureOfCallable(type) && type.kind !== 'string',
  );
  return row && union(row, closure ? call.resultOfArgument(closure) : MIXED);
}

const QUERY_RESULTS = results(QUERIES, {
  'find findOrFail findOrNew': withSubject(({ model, item }, call) =>
    foundBy(call, call.site.usualType(), model.collection(item)),
  ),
  findOr: (call) => {
    const [single, subject] = [rowOrFallback(call), subjectOf(call)];
    if (!single || !subject) return single;
    // Only a relation that joins calls the closure for a list, when some id is missing.
    const isJoined = /(?:BelongsToMany|Through)$/.test(call.method?.member.owner.name ?? '');
    const missing = isJoined
      ? filterAlternatives(single, (type) => !call.project.models.in(call.reflector, type))
      : NEVER;
    return foundBy(call, single, union(subject.model.collection(subject.item), missing));
  },
  firstOr: rowOrFallback,
  value: withSubject((subject, call) => nullable(columnAt(subject, call, 0))),
  'valueOrFail soleValue': withSubject((subject, call) => columnAt(subject, call, 0)),
  'min max': withSubject(({ model }, call) => uncastType(model, call.text(0)?.replace(`${model.table}.`, '') ?? '')),
  pluck: (call) => {
    const subject = subjectOf(call);
    const column = (position: number): Type => (subject ? columnAt(subject, call, position) : MIXED);
    return collectionOf(call.lacks(1) ? INT : keyType(call.reflector, column(1)), column(0));
  },
  chunkMap: (call) => collectionOf(INT, widenLiterals(call.resultOf(0))),
});

const RELATION_RESULTS = results('Database/Eloquent/Relations/Relation', {
  getResults: withSubject(({ model, item }, { object }) => {
    if (/Many(?:Through)?$/.test(object?.name ?? '')) return model.collection(item);
    return object?.name.endsWith('\\Relation') ? undefined : nullable(item);
  }),
  'save saveQuietly': (call) => {
    const given = call.argument(0);
    const saved = given && call.method && withShownPivot(call.method, given);
    return saved && given?.kind === 'class'
      ? mapAlternatives(call.site.usualType(), (type) => (type.kind === 'bool' ? type : saved))
      : undefined;
  },
  one: ({ object }) => object && { ...object, name: object.name.replace('Many', 'One') },
});

function madeRelation(call: Call): Type | undefined {
  const className = RELATION_CLASSES.get(call.name);
  const item = call.name === 'morphto' ? classType(MODEL) : namedInstance(call.argument(0));
  const intermediate = namedInstance(call.argument(1));
  return className && item ? relationType(call.reflector, { className, item, intermediate }, call.self) : undefined;
}

const MODEL_RESULTS = results(MODELS, {
  [[...RELATION_CLASSES.keys()].join(' ')]: madeRelation,
  'getAttribute getAttributeValue getRelation getRelationValue getOriginal': withSubject(({ item }, call) => {
    const name = call.text(0);
    return name === undefined || name.includes('.') ? undefined : valueAt(call.reflector, item, name);
  }),
  through: (call) => {
    const name = call.text(0);
    return name === undefined ? undefined : pendingThrough(call.project.models, call.reflector, call.self, name);
  },
  getKey: withSubject(({ model, item }, { reflector }) => {
    const type = valueAt(reflector, item, model.keyName);
    return type.kind === 'mixed' ? ARRAY_KEY : type;
  }),
  only: withSubject(({ item }, call) => {
    const items = call.texts()?.map((key) => ({ key, type: valueAt(call.reflector, item, key), optional: false }));
    return items && shapeOf(items);
  }),
  'withoutEvents withoutTimestamps withoutTouching withoutBroadcasting unguarded': (call) => call.resultOf(0),
  'resolveRouteBinding resolveSoftDeletableRouteBinding': withSubject(({ item }) => nullable(item)),
  factory: withSubject(({ model, item }, call) => {
    const factory = factoryClassOf(call.reflector, model);
    return factory && carrying(factory.name, item, madeFor(model, item, call.argument(0)));
  }),
});

/** What a factory makes once it has been given this as its count. An array or a closure there is a state. */
function madeFor(model: Model, item: Type, count: Type | undefined): Type {
  if (!count) return item;
  if (count.kind === 'mixed') return union(item, model.collection(item));
  return mapAlternatives(count, ({ kind }) =>
    ['int', 'float', 'string'].includes(kind) ? model.collection(item) : item,
  );
}

interface Making extends Subject {
  /** One model or a collection of them. */
  readonly made: Type;
  readonly className: string;
}

export function makingOf({ project, reflector, object }: Call): Making | undefined {
  const model = object && project.factories.modelOf(reflector, object);
  if (!object || !model) return undefined;
  const [item = classType(model.reflected.name), made = madeFor(model, item, MIXED)] = object.hiddenArgs ?? [];
  return { model, item, made, className: object.name };
}

function withMaking(rule: (making: Making, call: Call) => Type): ResultRule {
  return (call) => {
    const making = makingOf(call);
    return making && rule(making, call);
  };
}

const FACTORY_RESULTS = results(FACTORIES, {
  new: withMaking(({ item, className }) => carrying(className, item, item)),
  'count times': withMaking(({ model, item, className }, call) => {
    const count = call.argument(0);
    return carrying(className, item, madeFor(model, item, count?.kind === 'mixed' ? INT : count));
  }),
  forEachSequence: withMaking(({ model, item, className }) => carrying(className, item, model.collection(item))),
  'create createQuietly make': withMaking(({ made }) => made),
  'createOne createOneQuietly makeOne newModel': withMaking(({ item }) => item),
  'createMany createManyQuietly makeMany': withMaking(({ model, item }) => model.collection(item)),
  lazy: withMaking(({ made }) => closureOf(signatureTaking({}, made))),
});

/** An `Attribute<Get, Set>`: what its getter returns, and what its setter takes. */
function attributeOf(call: Call): Type {
  const taken = call.reflector.signatureOfCallable(call.argument(0) ?? MIXED)?.parameters[0]?.type ?? MIXED;
  const args = call.name === 'get' ? [widenLiterals(call.resultOf(0)), NEVER] : [NEVER, taken];
  return classType(illuminate('Database/Eloquent/Casts/Attribute'), args);
}

const CONNECTION_RESULTS = results('Database/ConnectionInterface', {
  transaction: (call) => call.resultOf(0),
  'select selectFromWriteConnection': () => listOf(PLAIN_ROW),
  selectOne: () => nullable(PLAIN_ROW),
  cursor: () => classType('Generator', [INT, PLAIN_ROW, MIXED, MIXED]),
});

export const ELOQUENT_RESULTS = [
  ...QUERY_RESULTS,
  ...RELATION_RESULTS,
  ...MODEL_RESULTS,
  ...FACTORY_RESULTS,
  ...CONNECTION_RESULTS,
  ...results('Database/Eloquent/PendingHasThroughRelationship', {
    has: (call) =>
      call.object &&
      distantRelation(call.project.models, call.reflector, call.object, call.text(0) ?? call.resultOf(0)),
  }),
  ...results('Database/Eloquent/Casts/Attribute', { 'get set': attributeOf }),
];

// The methods of models, queries and factories whose result depends on their arguments:
// `User::find([1, 2])` is a collection, and `$user->only('id', 'name')` an `array{id: int, name: string}`.
import type { Type } from '../../../daemon/api/index.js';
import {
  alternatives,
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
import { carrying, namedInstance, signatureTaking } from '../../classes.js';
import { collectionOf } from '../collections.js';
import { uncastType } from '../eloquent/model-properties.js';
import { factoryClassOf } from '../factories.js';
import type { Model } from '../models.js';
import { illuminate, MODEL } from '../names.js';
import { PLAIN_ROW, type Subject } from '../queries.js';
import { RELATION_CLASSES, relationType } from '../relations.js';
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

function isSeveralIds(call: Call): boolean {
  const isArrayable = (type: Type): boolean =>
    type.kind === 'class' && (call.reflector.findClass(type.name)?.isA(illuminate('Support/Enumerable')) ?? false);
  return alternatives(call.argument(0) ?? MIXED).every((type) => isArrayType(type) || isArrayable(type));
}

/** `firstOr()` takes its closure first or last. */
function fallbackOf(call: Call): Type {
  return call.resultOf(call.given(call.count - 1) ? call.count - 1 : 1);
}

const QUERY_RESULTS = results(QUERIES, {
  'find findOrFail findOrNew': withSubject(({ model, item }, call) =>
    isSeveralIds(call) ? model.collection(item) : undefined,
  ),
  findOr: withSubject(({ model, item }, call) =>
    union(isSeveralIds(call) ? model.collection(item) : item, fallbackOf(call)),
  ),
  firstOr: withSubject(({ item }, call) => union(item, fallbackOf(call))),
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
    const saved = call.argument(0);
    return saved?.kind === 'class'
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
  const [item = classType(model.reflected.name), made = item] = object.hiddenArgs ?? [];
  return { model, item, made, className: object.name };
}

function withMaking(rule: (making: Making, call: Call) => Type): ResultRule {
  return (call) => {
    const making = makingOf(call);
    return making && rule(making, call);
  };
}

const FACTORY_RESULTS = results(FACTORIES, {
  'count times forEachSequence': withMaking(({ model, item, className }, call) =>
    carrying(className, item, call.lacks(0) ? item : model.collection(item)),
  ),
  'create createQuietly make': withMaking(({ made }) => made),
  'createOne createOneQuietly makeOne newModel': withMaking(({ item }) => item),
  'createMany createManyQuietly makeMany': withMaking(({ model, item }) => model.collection(item)),
  lazy: withMaking(({ made }) => closureOf(signatureTaking({}, made))),
});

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
];

// What models, queries and factories give their closures. In `Farm::whereHas('goats', fn ($query) => …)` it is the
// builder of goats, and in `Farm::with(['goats' => fn ($query) => …])` the relation itself.
import type { PassedClosure, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  arrayOf,
  classType,
  entriesOf,
  INT,
  isArrayType,
  MIXED,
  STRING,
  nullable,
  stringValue,
  union,
  unionOf,
} from '../../../daemon/api/index.js';
import { extendsClass, namedInstance } from '../../classes.js';
import { collectionOf, Contents } from '../collections.js';
import { BUILDER, illuminate, MODEL, QUERY_BUILDER, RELATION } from '../names.js';
import { PLAIN_ROW } from '../queries.js';
import type { Relation } from '../relations.js';
import type { Call } from './call.js';
import { PAGINATOR_CLASSES } from './collection-rules.js';
import { FACTORIES, makingOf, MODELS, QUERIES, rowOf, subjectOf } from './eloquent-results.js';
import { closures } from './rules.js';

const PLAIN_QUERY = classType(QUERY_BUILDER);
const JOIN = classType(illuminate('Database/Query/JoinClause'));
/** The model for which a factory makes related ones. */
const PARENT = nullable(classType(MODEL));
const LOADERS = 'load loadMissing loadCount loadAggregate loadSum loadAvg loadMin loadMax loadExists';

function builderFor({ project, reflector }: Call, item: Type | undefined): Type {
  const builders = alternatives(item ?? MIXED).map((type) =>
    type.kind === 'mixed' ? undefined : project.models.in(reflector, type)?.builder(type),
  );
  return builders.every((builder) => builder !== undefined)
    ? unionOf(builders)
    : classType(BUILDER, [classType(MODEL)]);
}

/** The model of a query, a model, or a collection of models. */
function ownerOf(call: Call): Type | undefined {
  return subjectOf(call)?.item ?? (call.object && new Contents(call.reflector, call.object).item);
}

/** By the keys that lead to the closure, or else by the first argument, which may be one of several names. */
function relationsOf(call: Call, { keys }: PassedClosure): Relation[] | undefined {
  const paths = keys.length > 0 ? [keys.join('.')] : alternatives(call.argument(0) ?? MIXED).map(stringValue);
  const owner = ownerOf(call);
  const relations = paths.map((path) =>
    owner && path !== undefined ? call.project.models.relationAt(call.reflector, owner, path) : undefined,
  );
  return relations.every((relation) => relation !== undefined) ? relations : undefined;
}

function relatedBuilder(call: Call, closure: PassedClosure): [Type] {
  const given = call.project.queries.subjectOf(call.reflector, closure.position > 0 ? call.argument(0) : undefined);
  const relations = relationsOf(call, closure);
  return [builderFor(call, relations ? unionOf(relations.map(({ item }) => item)) : given?.item)];
}

function relationItself(call: Call, closure: PassedClosure): Type {
  return unionOf(relationsOf(call, closure)?.map(({ type }) => type) ?? [classType(RELATION)]);
}

/** Eager loading gives the relation, and counting only its builder. */
function loadedRelation(call: Call, closure: PassedClosure): Type[] {
  const isEager = /^(?:with|withonly|load|loadmissing|fresh)$/.test(call.name);
  return isEager ? [relationItself(call, closure)] : relatedBuilder(call, closure);
}

/** A nested `where` gets a query of the kind that it is called on. */
function nestedQuery(call: Call, { position }: PassedClosure): Type[] | undefined {
  const host = call.method?.member.host;
  if (extendsClass(host, QUERY_BUILDER))
    return [call.object?.name === JOIN.name && position === 0 ? JOIN : PLAIN_QUERY];
  if (position > 0) return [PLAIN_QUERY];
  const subject = subjectOf(call);
  return subject ? [subject.model.builder(subject.item)] : [call.self];
}

function isPlainQuery(call: Call): boolean {
  return extendsClass(call.method?.member.host, QUERY_BUILDER);
}

const QUERY_CLOSURES = closures(QUERIES, {
  'where orWhere whereNot orWhereNot firstWhere on orOn': nestedQuery,
  [`whereExists orWhereExists whereNotExists orWhereNotExists whereIn orWhereIn whereNotIn orWhereNotIn whereNested having
    orHaving havingNested select addSelect selectSub from fromSub orderBy orderByDesc union unionAll insertUsing
    joinLateral leftJoinLateral crossJoinSub`]: () => [PLAIN_QUERY],
  'join leftJoin rightJoin crossJoin joinWhere leftJoinWhere rightJoinWhere': () => [JOIN],
  'joinSub leftJoinSub rightJoinSub': (_, { position }) => [position === 0 ? PLAIN_QUERY : JOIN],
  [`has doesntHave whereHas orWhereHas whereDoesntHave orWhereDoesntHave whereRelation orWhereRelation
    whereDoesntHaveRelation orWhereDoesntHaveRelation`]: relatedBuilder,
  // The closure runs twice: to filter, and then to load.
  'withWhereHas withWhereRelation': (call, closure) => [
    union(...relatedBuilder(call, closure), relationItself(call, closure)),
  ],
  [`hasMorph doesntHaveMorph whereHasMorph orWhereHasMorph whereDoesntHaveMorph orWhereDoesntHaveMorph whereMorphRelation
    orWhereMorphRelation`]: (call) => {
    const named = call.argument(1) ?? MIXED;
    const classes = alternatives(isArrayType(named) ? entriesOf(named, call.reflector).value : named);
    return [builderFor(call, unionOf(classes.map((name) => namedInstance(name) ?? MIXED))), STRING];
  },
  'with withOnly withCount withAggregate withSum withAvg withMin withMax withExists': loadedRelation,
  'chunk chunkById chunkByIdDesc': (call) => {
    const subject = subjectOf(call);
    if (subject) return [subject.model.collection(rowOf(call)), INT];
    return isPlainQuery(call) ? [collectionOf(INT, PLAIN_ROW), INT] : undefined;
  },
  'each eachById chunkMap': (call) => {
    const item = rowOf(call);
    return item && [item, INT];
  },
  'tap pipe': (call) => [call.self],
  withGlobalScope: (call) => [call.self],
  ofMany: (call) => [builderFor(call, subjectOf(call)?.item)],
  withDefault: (call) => [subjectOf(call)?.item ?? classType(MODEL), call.object?.args[1] ?? classType(MODEL)],
  onDelete: (call) => [call.self],
});

const MODEL_CLOSURES = closures(MODELS, {
  [`with fresh ${LOADERS}`]: loadedRelation,
  [`retrieved creating created updating updated saving saved deleting deleted replicating restoring restored softDeleted
    forceDeleting forceDeleted resolveRelationUsing`]: (call) => {
    const item = subjectOf(call)?.item;
    return item && [item];
  },
  addGlobalScope: (call) => [builderFor(call, subjectOf(call)?.item)],
});

export const ELOQUENT_CLOSURES = [
  ...QUERY_CLOSURES,
  ...MODEL_CLOSURES,
  ...closures(`Database/Eloquent/Collection ${PAGINATOR_CLASSES}`, { [`fresh ${LOADERS}`]: loadedRelation }),
  ...closures(FACTORIES, {
    'afterMaking afterCreating': (call) => [makingOf(call)?.item ?? classType(MODEL), PARENT],
    'state prependState create make raw': () => [ARRAY, PARENT],
    'sequence forEachSequence': () => [classType(illuminate('Database/Eloquent/Factories/Sequence'))],
  }),
  ...closures('Database/Schema/Builder', {
    'create table whenTableHasColumn whenTableDoesntHaveColumn whenTableHasIndex whenTableDoesntHaveIndex': () => [
      classType(illuminate('Database/Schema/Blueprint')),
    ],
  }),
  ...closures('Database/Schema/Blueprint', { after: (call) => [call.self] }),
  ...closures('Database/Eloquent/Factories/Sequence', { __construct: (call) => [call.self] }),
  ...closures('Database/Eloquent/Casts/Attribute', {
    '__construct make get set': () => [MIXED, arrayOf(STRING, MIXED)],
  }),
  ...closures('Validation/Rules/Exists Validation/Rules/Unique', { 'where using': () => [PLAIN_QUERY] }),
  ...closures('Database/ConnectionInterface', {
    'transaction pretend': () => [classType(illuminate('Database/Connection'))],
    listen: () => [classType(illuminate('Database/Events/QueryExecuted'))],
    table: () => [PLAIN_QUERY],
  }),
];

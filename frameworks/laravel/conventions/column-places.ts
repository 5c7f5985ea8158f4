// Where a string names a column or a table, and whose column it is.
import type { NameUse, StringUse, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, callChainOf, calledName, classTypesOf, reachesClass } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { BUILDER, FACADES, MODEL, QUERY_BUILDER, RELATIONS } from '../names.js';
import type { ColumnPlace } from './column-names.js';
import { guessedSource, tableWithAlias } from './query-guesses.js';
import { hasSource, pivotSource, type QuerySource, sourceOfQuery } from './query-sources.js';
import { tableIn } from './query-text.js';
import { modelsOfFirstArgument, RELATION_AGGREGATES, RELATION_CONDITIONS, withOr } from './relation-names.js';
import { isList, queriedModels } from './subjects.js';

const column = 'laravel.column';
const table = 'laravel.table';

const CONDITIONS =
  withOr(`where whereNot whereIn whereNotIn whereIntegerInRaw whereIntegerNotInRaw whereNull whereNotNull
  whereBetween whereNotBetween whereBetweenColumns whereNotBetweenColumns whereDate whereTime whereDay whereMonth whereYear
  whereLike whereNotLike whereJsonContains whereJsonDoesntContain whereJsonContainsKey whereJsonDoesntContainKey
  whereJsonOverlaps whereJsonLength whereFullText wherePast whereFuture whereToday whereNowOrPast whereNowOrFuture
  whereBeforeToday whereAfterToday whereTodayOrBefore whereTodayOrAfter having havingNull havingNotNull havingBetween`);
const FIRST_IS_COLUMN = `${CONDITIONS} firstWhere orderBy orderByDesc reorder latest oldest value valueOrFail soleValue count
  min max sum avg average increment decrement incrementQuietly decrementQuietly qualifyColumn latestOfMany oldestOfMany`;
const JOINS = 'join leftJoin rightJoin crossJoin joinWhere leftJoinWhere rightJoinWhere';
const TO_MANY = 'hasOne hasMany';

const DATABASE = [
  `${FACADES}\\DB`,
  'Illuminate\\Database\\ConnectionInterface',
  'Illuminate\\Database\\Capsule\\Manager',
];
const SCHEMA = [`${FACADES}\\Schema`, 'Illuminate\\Database\\Schema\\Builder'];
const BLUEPRINT = 'Illuminate\\Database\\Schema\\Blueprint';
const COLUMN_DEFINITION = 'Illuminate\\Database\\Schema\\ColumnDefinition';
const INDEXES = 'index unique primary fullText spatialIndex foreign';
const RULE = 'Illuminate\\Validation\\Rule';
const DATABASE_RULE = 'Illuminate\\Validation\\Rules\\DatabaseRule';
const ASSERTS_ROW = 'assertDatabaseHas assertDatabaseMissing assertSoftDeleted assertNotSoftDeleted assertDeleted';

/** A call on a query, or on a value of unknown type whose table the string or the code around it names. */
function isOnQuery(laravel: Laravel, use: StringUse): boolean {
  const { receiver, reflector, string } = use;
  if (!receiver) return false;
  const isOnList = classTypesOf(receiver).some(({ name }) => isList(reflector.findClass(name)));
  if (isOnList) return hasSource(guessedSource(laravel, use));
  if (reachesClass(reflector, receiver, [QUERY_BUILDER]) || hasSource(sourceOfQuery(laravel, use))) return true;
  const qualifier =
    /^(\w+)\./.exec(string.value)?.[1] ?? (/join/.test(calledName(use.call)) ? tableIn(string)?.table : undefined);
  if (qualifier === undefined) return hasSource(guessedSource(laravel, use));
  const mayBeQuery = receiver.kind === 'mixed' || reachesClass(reflector, receiver, [BUILDER]);
  return (
    mayBeQuery &&
    (laravel.schema.tables(reflector).has(qualifier) || tableWithAlias(laravel, use, qualifier) !== undefined)
  );
}

/** A table's name, a model's class or a model. */
function sourceNamedBy(
  laravel: Laravel,
  { analysis, reflector }: StringUse,
  given: Syntax.Node | undefined,
): QuerySource {
  const named = tableIn(given)?.table;
  if (named !== undefined) return { subjects: [], tables: [named] };
  const type = given && analysis.types.typeOf(given);
  return { subjects: queriedModels(laravel, reflector, type?.kind === 'string' ? type.classOf : type), tables: [] };
}

/** The `Schema::table()` or `Schema::create()` whose closure the string stands in. */
function schemaCallAround({ path }: StringUse): Syntax.Call | undefined {
  const calls = path.filter((node) => node.kind === 'StaticCall' || node.kind === 'MethodCall');
  return calls.findLast((call) => /^(?:table|create)$/.test(calledName(call)));
}

export function columnPlaces(laravel: Laravel): ColumnPlace[] {
  const when = (use: StringUse): boolean => isOnQuery(laravel, use);
  const inQuery = { kind: column, when };
  const ofFirstArgument = {
    kind: column,
    source: (use: NameUse) => sourceNamedBy(laravel, use, argumentOf(use.call, 0)),
  };
  const ofRelation = {
    kind: column,
    source: (use: NameUse) => ({ subjects: modelsOfFirstArgument(laravel, use), tables: [] }),
  };
  const ofPivot = { kind: column, source: (use: NameUse) => pivotSource(laravel, use) };
  const ofRule = {
    kind: column,
    source: (use: NameUse) =>
      sourceNamedBy(laravel, use, argumentOf(use.call && callChainOf(use.call).links[0]?.node, 0)),
  };
  const inMigration = {
    kind: column,
    class: BLUEPRINT,
    source: (use: NameUse) => sourceNamedBy(laravel, use, argumentOf(schemaCallAround(use), 0)),
  };
  // For a model, the keys of `update()` are attributes.
  const onTable = { kind: column, when: (use: StringUse) => sourceOfQuery(laravel, use).tables.length > 0 };
  const isFirstOfItsList = ({ path, string }: StringUse): boolean => {
    const list = path.at(-3);
    return list?.kind === 'ArrayLiteral' && list.items[0]?.value === string;
  };
  return [
    { ...inQuery, method: FIRST_IS_COLUMN },
    { ...inQuery, method: withOr('where whereNot') + ' firstWhere incrementEach decrementEach ofMany', in: 'keys' },
    {
      kind: column,
      method: withOr('where whereNot'),
      in: 'items.items',
      when: (use) => isFirstOfItsList(use) && when(use),
    },
    { ...inQuery, method: withOr('whereNull whereNotNull whereAny whereAll whereNone whereFullText'), in: 'items' },
    { ...inQuery, method: 'select addSelect groupBy distinct', argument: '*', in: 'string items' },
    { ...inQuery, method: 'get all first firstOrFail sole', in: 'items' },
    { ...inQuery, method: 'find findOrFail findMany paginate simplePaginate cursorPaginate', argument: 1, in: 'items' },
    { ...inQuery, method: 'pluck', argument: [0, 1] },
    { ...inQuery, method: 'chunkById chunkByIdDesc eachById', argument: 2 },
    { ...inQuery, method: 'lazyById lazyByIdDesc', argument: 1 },
    { ...inQuery, method: withOr('whereColumn on'), argument: [0, 1, 2] },
    { ...inQuery, method: JOINS, argument: [1, 2, 3] },
    { ...inQuery, method: 'joinSub leftJoinSub rightJoinSub', argument: [2, 3, 4] },
    { ...inQuery, method: 'insert insertOrIgnore insertGetId upsert', in: 'keys items.keys' },
    { ...inQuery, method: 'upsert', argument: [1, 2], in: 'string items' },
    { ...inQuery, method: 'updateOrInsert', argument: [0, 1], in: 'keys' },
    { ...onTable, method: 'update', in: 'keys' },

    { ...ofRelation, method: `${RELATION_AGGREGATES} ${RELATION_CONDITIONS} whenAggregated`, argument: 1 },
    { ...ofFirstArgument, class: MODEL, method: TO_MANY, argument: 1 },
    { kind: column, class: MODEL, method: TO_MANY, argument: 2 },
    { kind: column, class: MODEL, method: 'belongsTo', argument: 1 },
    { ...ofFirstArgument, class: MODEL, method: 'belongsTo', argument: 2 },
    { ...ofPivot, class: MODEL, method: 'belongsToMany', argument: [2, 3] },
    { ...ofPivot, method: 'withPivot', argument: '*', in: 'string items' },
    {
      ...ofPivot,
      method: `${withOr('wherePivot wherePivotIn wherePivotNotIn wherePivotNull wherePivotNotNull wherePivotBetween')} orderByPivot withPivotValue`,
    },
    {
      ...ofPivot,
      class: `${RELATIONS}\\BelongsToMany`,
      method: 'attach updateExistingPivot syncWithPivotValues',
      argument: 1,
      in: 'keys',
    },

    { ...ofFirstArgument, method: ASSERTS_ROW, argument: 1, in: 'keys' },
    { ...ofFirstArgument, function: ASSERTS_ROW.replace(/\w+/g, 'Pest\\Laravel\\$&'), argument: 1, in: 'keys' },
    { ...ofFirstArgument, class: RULE, method: 'exists unique', argument: 1 },
    { ...ofRule, class: DATABASE_RULE, method: 'where whereNot whereNull whereNotNull whereIn whereNotIn' },
    {
      ...ofFirstArgument,
      class: SCHEMA,
      method: 'hasColumn hasColumns getColumnType',
      argument: 1,
      in: 'string items',
    },

    { ...inMigration, method: `${INDEXES} dropColumn`, in: 'string items' },
    { ...inMigration, method: 'renameColumn dropConstrainedForeignId' },
    { ...inMigration, method: 'dropIndex dropUnique dropPrimary dropForeign dropFullText', in: 'items' },
    { ...inMigration, class: `${BLUEPRINT} ${COLUMN_DEFINITION}`, method: 'after' },

    { kind: table, class: DATABASE, method: 'table' },
    { kind: table, when, method: `from ${JOINS}` },
    {
      kind: table,
      class: SCHEMA,
      method: 'table hasTable hasColumn hasColumns getColumnListing getColumnType drop dropIfExists',
    },
    { kind: table, class: 'Illuminate\\Database\\Schema\\ForeignKeyDefinition', method: 'on' },
    { kind: table, method: `constrained ${ASSERTS_ROW} assertDatabaseCount assertDatabaseEmpty` },
    { kind: table, class: RULE, method: 'exists unique' },
    { kind: table, class: MODEL, property: 'table' },
    { kind: table, class: MODEL, method: 'belongsToMany', argument: 1 },
    { kind: table, attribute: 'Illuminate\\Database\\Eloquent\\Attributes\\Table' },
  ];
}

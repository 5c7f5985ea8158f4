// The rows of `$wpdb->get_row()` and `get_results()` probably have the columns that the query selects:
//
//     $wpdb->get_row("SELECT ID, COUNT(*) AS total FROM …")->total
//     $wpdb->get_row("SELECT * FROM $wpdb->signups …")->domain          by the project's CREATE TABLE
import {
  type AnalysedCall,
  ARRAY_KEY,
  arrayOf,
  calledName,
  classTypesOf,
  derived,
  isArrayType,
  mapAlternatives,
  MIXED,
  plainObjectOf,
  probably,
  type Reflector,
  stringValue,
  type Syntax,
  type Type,
} from '../../daemon/api/index.js';

/** `posts`, `$wpdb->posts`, `{$wpdb->posts}` or `{$wpdb->prefix}posts`, up to the table's own name. */
const TABLE_PREFIX = String.raw`\x60?(?:\{?\$wpdb->(?:(?:base_)?prefix\})?)?`;
const SELECT = new RegExp(String.raw`\bSELECT\s+(?:DISTINCT\s+)?([^]*?)\sFROM\s+(?:${TABLE_PREFIX}(\w+))?`, 'i');
const COLUMN_DEFINITION = /^\s*`?(?!(?:PRIMARY|UNIQUE|FULLTEXT|KEY|INDEX|CONSTRAINT|FOREIGN)\s)(\w+)`?\s+\w/gim;

export function queryResult(call: AnalysedCall, reflector: Reflector): Type | undefined {
  const { name, receiver, arguments: given } = call;
  if (name !== 'get_row' && name !== 'get_results') return undefined;
  const isOnDatabase = receiver && classTypesOf(receiver).some((type) => reflector.findClass(type.name)?.isA('wpdb'));
  // A second argument asks for arrays.
  if (!isOnDatabase || given.length !== 1 || !given[0]) return undefined;
  const columns = selectedColumns(reflector, queryText(call, given[0].value));
  if (columns.length === 0) return undefined;
  const row = plainObjectOf(columns.map((key) => ({ key, type: MIXED, optional: false })));
  return mapAlternatives(call.usualType(), (type) => {
    if (name === 'get_row') return type.kind === 'object' || type.kind === 'mixed' ? { ...type, likely: row } : type;
    if (type.kind === 'mixed') return probably(arrayOf(ARRAY_KEY, row));
    return isArrayType(type) ? arrayOf(ARRAY_KEY, probably(row)) : type;
  });
}

/** As it is written, also inside `$wpdb->prepare()`. */
function queryText(call: AnalysedCall, query: Syntax.Expression): string {
  const prepared =
    query.kind === 'MethodCall' && calledName(query) === 'prepare' ? query.arguments.items[0] : undefined;
  const written = prepared?.value ?? query;
  return stringValue(call.typeOf(written)) ?? call.source.file.source.slice(written.start, written.end);
}

function selectedColumns(reflector: Reflector, query: string): string[] {
  const [, list = '', table] = SELECT.exec(query) ?? [];
  const columns = withoutBrackets(list)
    .split(',')
    .flatMap((column) => {
      if (/(?:^|\.)\s*\*\s*$/.test(column)) return table === undefined ? [] : columnsOfTable(reflector, table);
      return /(?:^|[\s.])`?([a-z_]\w*)`?\s*$/i.exec(column)?.[1] ?? [];
    });
  return [...new Set(columns)];
}

/** The commas in a function's arguments part no columns. */
function withoutBrackets(sql: string): string {
  const shorter = sql.replace(/\([^()]*\)/g, '!');
  return shorter === sql ? sql : withoutBrackets(shorter);
}

const columnsOfTable = derived<readonly string[], string>(
  (reflector, table) => {
    const creation = new RegExp(String.raw`CREATE TABLE (?:IF NOT EXISTS )?${TABLE_PREFIX}${table}[}\x60]* \(([^;]*)`);
    const [path] = reflector.ownFilesMatching(`create table ${table}`, creation);
    const body = path === undefined ? undefined : creation.exec(reflector.textOf(path) ?? '')?.[1];
    return Array.from(body?.matchAll(COLUMN_DEFINITION) ?? [], ([, column = '']) => column);
  },
  { fallback: [] },
);

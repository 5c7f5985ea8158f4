// What one migration, or a dump of the schema, does to the tables.
import type { Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  literalList,
  literalOf,
  literalText,
  parse,
  shortName,
  walk,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { snake } from '../names.js';
import type { Column, ColumnKind } from './columns.js';

export type SchemaChange = { readonly table: string } & (
  | { readonly kind: 'drop' }
  | { readonly kind: 'rename'; readonly to: string }
  | { readonly kind: 'column'; readonly column: Column }
  | { readonly kind: 'dropColumn'; readonly name: string }
  | { readonly kind: 'renameColumn'; readonly name: string; readonly to: string }
);

const KINDS = byWords<ColumnKind>({
  'id year foreignId': 'int',
  'float double unsignedFloat unsignedDouble real': 'float',
  'decimal unsignedDecimal numeric': 'decimal',
  'boolean bool': 'bool',
  'char string varchar character text tinyText mediumText longText enum set ulid foreignUlid ipAddress macAddress binary blob time timeTz':
    'string',
  'uuid foreignUuid': 'uuid',
  date: 'date',
  'dateTime dateTimeTz timestamp timestampTz': 'datetime',
  'json jsonb': 'json',
  'geometry geography point lineString polygon vector computed': 'unknown',
});

const DEFAULT_NAMES = byWords({
  id: 'id',
  uuid: 'uuid',
  ulid: 'ulid',
  ipAddress: 'ip_address',
  macAddress: 'mac_address',
});

function kindOf(word: string): ColumnKind | undefined {
  return /^(?:unsigned)?(?:tiny|small|medium|big)?(?:int|integer|increments|integerincrements|serial)$/.test(word)
    ? 'int'
    : KINDS.get(word);
}

/** The columns that one call stands for, such as `timestamps()`. */
function shorthandColumns(
  method: string,
  given: string | undefined,
): [name: string, ColumnKind, isNullable: boolean][] | undefined {
  const morph = /^(nullable)?(uuid|ulid|numeric)?morphs$/.exec(method);
  if (morph) {
    const key = morph[2] === 'uuid' ? 'uuid' : morph[2] === 'ulid' ? 'string' : 'int';
    return [
      [`${given}_type`, 'string', Boolean(morph[1])],
      [`${given}_id`, key, Boolean(morph[1])],
    ];
  }
  if (/^(?:nullable)?timestamps(?:tz)?$|^datetimes$/.test(method))
    return [
      ['created_at', 'datetime', true],
      ['updated_at', 'datetime', true],
    ];
  if (/^softdeletes(?:tz|datetime)?$/.test(method)) return [[given ?? 'deleted_at', 'datetime', true]];
  return method === 'remembertoken' ? [['remember_token', 'string', true]] : undefined;
}

function blueprintChanges(table: string, statement: Syntax.Node, path: string): SchemaChange[] {
  const [first, ...modifiers] = callChainOf(statement).links;
  if (!first) return [];
  const values = (first.node.arguments.items ?? []).map(({ value }) => literalOf(value));
  const [given, second] = values.map(literalText);
  const location = { path, offset: first.node.name.start };
  const modifier = (name: string): Syntax.MethodCall | Syntax.StaticCall | undefined =>
    modifiers.findLast((link) => link.name === name)?.node;
  const isNullable = modifier('nullable') !== undefined && literalOf(argumentOf(modifier('nullable'), 0)) !== false;
  const added = (name: string, kind: ColumnKind, nullable = isNullable): SchemaChange => {
    const comment = literalText(literalOf(argumentOf(modifier('comment'), 0)));
    const allowed = first.name === 'enum' ? literalList(values[1]) : undefined;
    return { table, kind: 'column', column: { name, kind, isNullable: nullable, values: allowed, comment, location } };
  };
  const dropped = (name: string): SchemaChange => ({ table, kind: 'dropColumn', name });

  if (first.name === 'renamecolumn')
    return given && second ? [{ table, kind: 'renameColumn', name: given, to: second }] : [];
  if (/^(?:dropcolumn|removecolumn|dropconstrainedforeignid)$/.test(first.name))
    return values.flatMap(literalList).map(dropped);
  if (first.name.startsWith('drop'))
    return (shorthandColumns(first.name.slice(4), given) ?? []).map(([name]) => dropped(name));
  if (first.name === 'foreignidfor') return given ? [added(second ?? `${snake(shortName(given))}_id`, 'int')] : [];
  const [kind, name] = [kindOf(first.name), values.length > 0 ? given : DEFAULT_NAMES.get(first.name)];
  return kind && name
    ? [added(name, kind)]
    : (shorthandColumns(first.name, given) ?? []).map((column) => added(...column));
}

/** Those of `up`, and of any helper but `down`. */
export function migrationChanges(source: Parameters<typeof parse>[0], path: string): SchemaChange[] {
  const changes: SchemaChange[] = [];
  walk(parse(source), (node) => {
    if (node.kind === 'Method') return node.name.name !== 'down';
    const { start, links } = callChainOf(node);
    const last = links.at(-1);
    const isSchema =
      start.kind === 'Name'
        ? shortName(start.resolved) === 'Schema'
        : start.kind === 'PropertyFetch' && /schema$/i.test(source.slice(start.start, start.end));
    if (!last || !isSchema) return true;
    const [table, other] = [
      literalText(literalOf(argumentOf(last.node, 0, 'table'))),
      argumentOf(last.node, 1, 'callback'),
    ];
    if (table === undefined) return false;
    if (/^(?:create|drop|dropifexists)$/.test(last.name)) changes.push({ table, kind: 'drop' });
    if (last.name === 'rename') changes.push({ table, kind: 'rename', to: literalText(literalOf(other)) ?? table });
    if (last.name === 'dropcolumns')
      changes.push(...literalList(literalOf(other)).map((name) => ({ table, kind: 'dropColumn', name }) as const));
    if (other?.kind !== 'Closure' && other?.kind !== 'ArrowFunction') return false;
    const blueprint = other.parameters[0]?.variable.name;
    walk(other.body, (inner) => {
      const chain = callChainOf(inner);
      const isOnBlueprint =
        chain.start.kind === 'Variable' && chain.start.name === blueprint && chain.links[0]?.name !== 'after';
      if (isOnBlueprint) changes.push(...blueprintChanges(table, inner, path));
      return !isOnBlueprint;
    });
    return false;
  });
  return changes;
}

const CREATE_TABLE = /create\s+table\s+(?:if\s+not\s+exists\s+)?(?:\w+\.)?[`"]?(\w+)[`"]?\s*\(/gi;
const COLUMN = /^\s*([`"]?)(\w+)\1\s+(\w+)(\([^)]*\))?([^]*)/;

/** What `schema:dump` writes for MySQL, PostgreSQL or SQLite. */
export function dumpChanges(sql: string, path: string): SchemaChange[] {
  return [...sql.matchAll(CREATE_TABLE)].flatMap(({ 0: head, 1: table = '', index }) =>
    definitionsFrom(sql, index + head.length).flatMap(({ text, offset }): SchemaChange[] => {
      const [, quote, name, written = '', size = '', rest = ''] = COLUMN.exec(text) ?? [];
      if (!name || (!quote && /^(?:primary|unique|key|index|constraint|foreign|fulltext|check)$/i.test(name)))
        return [];
      const word = written.toLowerCase();
      const kind = word + size === 'tinyint(1)' ? 'bool' : (kindOf(word) ?? 'unknown');
      const values = word === 'enum' ? [...size.matchAll(/'([^']*)'/g)].map(([, value = '']) => value) : undefined;
      const location = { path, offset: offset + text.indexOf(name) };
      return [
        {
          table,
          kind: 'column',
          column: { name, kind, values, isNullable: !/not\s+null|primary\s+key/i.test(rest), location },
        },
      ];
    }),
  );
}

/** What stands between the commas, up to the closing bracket. */
function definitionsFrom(sql: string, start: number): { text: string; offset: number }[] {
  const definitions = [];
  const token = /'(?:[^'\\]|\\.)*'|[(),]/g;
  token.lastIndex = start;
  for (let depth = 1, from = start, match; depth > 0 && (match = token.exec(sql));) {
    depth += match[0] === '(' ? 1 : match[0] === ')' ? -1 : 0;
    if (depth > 1 || (depth === 1 && match[0] !== ',')) continue;
    definitions.push({ text: sql.slice(from, match.index), offset: from });
    from = token.lastIndex;
  }
  return definitions;
}

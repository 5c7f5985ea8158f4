// Columns and tables in a query's strings: `name`, `users.name as author`, `u.options->colour`, `users as u`.
// A bare column is sought in the query's own table, then among the function's aliases, then in the tables that it joins.
import type { NamedThing, NameKind, NamePart, NamePlace, NameUse } from '../../../daemon/api/index.js';
import { NAME_BYTES } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { aggregateThings } from './attribute-names.js';
import { columnThing, tableThing } from './column-things.js';
import { guessedSource, tableWithAlias } from './query-guesses.js';
import { hasSource, pivotSource, type QuerySource, sourceOfQuery } from './query-sources.js';
import { type QueryText, queryTextAround } from './query-text.js';
import { bestAnswers, hasEloquent } from './subjects.js';

/** A place whose columns are not those of the query that the call is on says whose they are. */
export interface ColumnPlace extends NamePlace {
  source?(use: NameUse): QuerySource;
}

const NAME = `[${NAME_BYTES}]*`;
const COLUMN = new RegExp(String.raw`^(?:(${NAME})\.)?(?:\*|(${NAME}))(?:$|->|\s+as\s)`, 'i');
const TABLE = new RegExp(String.raw`^(${NAME}\.)?(${NAME})(?:$|\s+as\s)`, 'i');

function splitColumn(value: string): NamePart[] {
  const [, table, column] = COLUMN.exec(value) ?? [];
  const start = table === undefined ? 0 : table.length + 1;
  return [
    ...(table === undefined ? [] : [{ start: 0, end: table.length, kind: 'laravel.table' }]),
    ...(column === undefined ? [] : [{ start, end: start + column.length }]),
  ];
}

function textAround({ analysis, path }: NameUse): QueryText {
  return queryTextAround(analysis.document.file.source, path);
}

function aliasNamed(use: NameUse, name: string): NamedThing[] {
  const offset = textAround(use).aliases.get(name);
  return offset === undefined
    ? []
    : [{ name, description: 'alias', locations: [{ path: use.analysis.document.path, offset }] }];
}

class Columns {
  private readonly source: QuerySource;
  /** `users` for `users.name`, and for `u.name` after `users as u`. */
  private readonly qualifier: string | undefined;

  constructor(
    private readonly laravel: Laravel,
    private readonly use: NameUse,
  ) {
    const written = /^(\w+)\.$/.exec(use.before)?.[1];
    const nearby = written && textAround(use).tables.get(written);
    const isUnknownAlias = written !== undefined && !nearby && !laravel.schema.tables(use.reflector).has(written);
    this.qualifier = (isUnknownAlias ? tableWithAlias(laravel, use, written) : nearby) ?? written;
    const known = (use.place as ColumnPlace).source?.(use) ?? sourceOfQuery(laravel, use);
    this.source = hasSource(known) || written !== undefined ? known : guessedSource(laravel, use);
  }

  all(): NamedThing[] {
    if (this.qualifier !== undefined) return this.inTable(this.qualifier);
    const aliases = [...textAround(this.use).aliases.keys()].filter((alias) => !textAround(this.use).tables.has(alias));
    return [...this.inOwnTables(), ...aliases.flatMap((alias) => aliasNamed(this.use, alias))];
  }

  named(name: string): NamedThing[] {
    const { use, qualifier, source } = this;
    const searches =
      qualifier === undefined
        ? [
            () => this.inOwnTables(name),
            () => aliasNamed(use, name),
            () => bestAnswers(source.subjects, (model) => aggregateThings(use.reflector, model, name)),
            () => pivotSource(this.laravel, use).tables.flatMap((table) => this.inTable(table, name)),
            () => [...textAround(use).tables.values()].flatMap((table) => this.inTable(table, name)).slice(0, 1),
          ]
        : [
            () => this.inTable(qualifier, name),
            () => (this.laravel.schema.tables(use.reflector).has(qualifier) ? [] : aliasNamed(use, name)),
          ];
    for (const search of searches) {
      const found = search();
      if (found.length > 0) return found;
    }
    return [];
  }

  private inOwnTables(name?: string): NamedThing[] {
    const { subjects, tables, isGuess } = this.source;
    const ofModels = bestAnswers(subjects, (model) => {
      const attributes =
        name === undefined ? [...model.attributes.values()] : [model.attributes.get(name) ?? []].flat();
      return attributes
        .filter(({ isStored }) => isStored)
        .map((attribute) => (attribute.column ? columnThing(model.table, attribute.column) : { name: attribute.name }));
    });
    const ofTables = tables.flatMap((table) => this.inTable(table, name));
    return [...ofModels, ...ofTables.map((thing) => ({ ...thing, isGuess }))];
  }

  private inTable(table: string, name?: string): NamedThing[] {
    const columns = this.laravel.schema.tables(this.use.reflector).get(table);
    const found = name === undefined ? [...(columns?.values() ?? [])] : [columns?.get(name) ?? []].flat();
    return found.map((column) => columnThing(table, column));
  }
}

export function columnKind(laravel: Laravel): NameKind {
  return {
    id: 'laravel.column',
    label: 'column',
    isLinked: false,
    isActive: hasEloquent(laravel),
    split: splitColumn,
    things: (use) => new Columns(laravel, use).all(),
    find: (use) => new Columns(laravel, use).named(use.name),
  };
}

export function tableKind(laravel: Laravel): NameKind {
  return {
    id: 'laravel.table',
    label: 'table',
    isLinked: false,
    isActive: hasEloquent(laravel),
    split(value) {
      const [, database = '', table] = TABLE.exec(value) ?? [];
      return table === undefined ? [] : [{ start: database.length, end: database.length + table.length }];
    },
    things: ({ reflector }) =>
      [...laravel.schema.tables(reflector)].map(([name, columns]) => tableThing(name, columns)),
    find(use) {
      const columns = laravel.schema.tables(use.reflector).get(use.name);
      return columns ? [tableThing(use.name, columns)] : aliasNamed(use, use.name);
    },
  };
}

// Columns and tables in a query's strings: `name`, `users.name as author`, `u.options->colour`, `users as u`.
// A bare column is sought in the query's own table, then among the function's aliases, then in the tables that it joins.
import type { NamedThing, NameKind, NamePart, NamePlace, NameUse, StringUse } from '../../../daemon/api/index.js';
import { callChainOf, literalList, literalOf, literalText, NAME_BYTES, pathAt } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { snake } from '../names.js';
import {
  aggregateThings,
  attributeFinder,
  type AttributePlace,
  type NameFinder,
  pathFinder,
} from './attribute-names.js';
import { columnThing, tableThing } from './column-things.js';
import { guessedSource, tableWithAlias } from './query-guesses.js';
import { hasSource, pivotSource, type QuerySource, sourceOfQuery } from './query-sources.js';
import { type QueryText, queryTextAround } from './query-text.js';
import { bestAnswers, hasEloquent } from './subjects.js';

/** A place whose columns are not those of the query that the call is on says whose they are. */
export interface ColumnPlace extends NamePlace {
  source?(use: NameUse): QuerySource;
}

type TypedDocument = StringUse['analysis'];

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
    return [...this.inOwnTables(), ...this.counts(), ...aliases.flatMap((alias) => aliasNamed(this.use, alias))];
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
            () =>
              this.otherTables()
                .flatMap((table) => this.inTable(table, name))
                .slice(0, 1),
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

  /** `posts_count`, after `withCount('posts')` in the same chain. */
  private counts(): NamedThing[] {
    const { call, reflector } = this.use;
    const counting = (call ? callChainOf(call).links : []).filter(({ name }) => name === 'withcount');
    const given = counting.flatMap(({ node }) => node.arguments.items.map(({ value }) => literalOf(value)));
    const names = given
      .flatMap((value) => literalText(value) ?? literalList(value))
      .map((name) => `${snake(name)}_count`);
    return bestAnswers(this.source.subjects, (model) =>
      names.flatMap((name) => aggregateThings(reflector, model, name)),
    );
  }

  /** Those that the function joins. For a query of unknown source, any that it names. */
  private otherTables(): readonly string[] {
    const { joined, tables } = textAround(this.use);
    return hasSource(this.source) && !this.source.isGuess ? joined : [...tables.values()];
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
  const finders = { attribute: attributeFinder(laravel), path: pathFinder(laravel) };
  const inQuery: NameFinder = {
    split: splitColumn,
    things: (use) => new Columns(laravel, use).all(),
    find: (use) => new Columns(laravel, use).named(use.name),
  };
  const finderAt = ({ place }: StringUse): NameFinder =>
    'names' in place ? finders[(place as AttributePlace).names] : inQuery;
  return {
    id: 'laravel.column',
    label: 'column',
    isLinked: false,
    isActive: hasEloquent(laravel),
    split: (value, use) => finderAt(use).split(value, use),
    things: (use) => finderAt(use).things(use),
    find: (use) => finderAt(use).find(use),
    definedAt: (analysis, offset) => columnsDefinedAt(laravel, analysis, offset),
  };
}

/** For `'title'` in a migration's `$table->string('title')`. */
function columnsDefinedAt({ schema }: Laravel, { document, types }: TypedDocument, offset: number): NamedThing[] {
  const [call, , , string] = pathAt(document.file, offset).slice(-4);
  if (string?.kind !== 'StringLiteral' || call?.kind !== 'MethodCall' || !/migrations/i.test(document.path)) return [];
  return [...schema.tables(types.reflector)].flatMap(([table, columns]) => {
    const column = columns.get(string.value);
    const { path, offset: start = -1 } = column?.location ?? {};
    return column && path === document.path && call.start <= start && start < call.end
      ? columnThing(table, column)
      : [];
  });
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

// `laravel:routes` and `laravel:schema` print what has been read, so that it can be compared with the real thing.
import { relative } from 'node:path';
import {
  type Analyser,
  type Command,
  type CommandContext,
  defineCommand,
  type Location,
  type Reflector,
  toBytes,
  toText,
  UserError,
} from '../../daemon/api/index.js';
import type { Laravel } from './laravel.js';
import type { Route, RouteAction } from './routing/route.js';
import { routeTableOf } from './routing/routes.js';

const FORMATS = ['text', 'json'];

async function reflectorOf(analyser: Analyser, { signal }: CommandContext): Promise<Reflector> {
  await analyser.project.refresh({ signal });
  return analyser.ofBuffer(toBytes('<?php')).types.reflector;
}

/** `routes/web.php:12` */
function placeOf(reflector: Reflector, root: string, { path, offset }: Location): string {
  const source = path.endsWith('.php') ? reflector.declaringFile(path)?.file.source : undefined;
  const line = source === undefined ? '' : `:${source.slice(0, offset).split('\n').length}`;
  return toBytes(relative(root, path)) + line;
}

/** The rows hold byte strings. */
function print(context: CommandContext, rows: readonly object[], lines: readonly (readonly string[])[]): void {
  if (context.format === 'json') return context.stdout(`${toText(JSON.stringify(rows))}\n`);
  const cells = lines.map((line) => line.map(toText));
  const widths = (cells[0] ?? []).map((_, index) =>
    cells.reduce((widest, line) => Math.max(widest, line[index]?.length ?? 0), 0),
  );
  const padded = (line: readonly string[]): string =>
    line.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ');
  for (const line of cells) context.stdout(`${padded(line).trimEnd()}\n`);
}

function describeAction(action: RouteAction | undefined): string | null {
  if (!action) return null;
  if ('class' in action) return `${action.class}@${action.method}`;
  return 'closure' in action ? 'Closure' : action.answers;
}

export function routesCommand(laravel: () => Laravel, analyser: () => Analyser): Command {
  return defineCommand({
    name: 'laravel:routes',
    description: "List a Laravel application's routes, without booting it",
    formats: FORMATS,
    async run(_, context) {
      const reflector = await reflectorOf(analyser(), context);
      const { config } = laravel();
      const { routes, gaps } = routeTableOf(reflector, config);
      const rows = routes.map((route: Route) => ({
        methods: route.methods.map((method) => method.toUpperCase()),
        domain: route.domain ?? null,
        uri: route.uri ?? null,
        name: route.name ?? null,
        action: describeAction(route.action),
        middleware: route.middleware,
        place: placeOf(reflector, config.root, route.location),
      }));
      const lines = rows.map(({ methods, domain, uri, name, action }) => [
        methods.join('|'),
        `${domain ?? ''}/${uri ?? '?'}`,
        name ?? '',
        action ?? '?',
      ]);
      print(context, rows, lines);
      for (const gap of gaps) context.stderr(`Not followed: ${gap.replace(`${config.root}/`, '')}\n`);
    },
  });
}

export function schemaCommand(laravel: () => Laravel, analyser: () => Analyser): Command {
  return defineCommand({
    name: 'laravel:schema',
    description: "List the columns that a Laravel application's migrations and schema dumps make, without a database",
    positionals: { table: { description: 'Only this table' } },
    formats: FORMATS,
    async run({ table: wanted }, context) {
      const reflector = await reflectorOf(analyser(), context);
      const { config, schema } = laravel();
      const columns = [...schema.connections(reflector).tablesByConnection].flatMap(([connection, tables]) =>
        [...tables]
          .filter(([table]) => wanted === undefined || table === toBytes(wanted))
          .flatMap(([table, own]) => [...own.values()].map((column) => ({ connection, table, column }))),
      );
      if (wanted !== undefined && columns.length === 0)
        throw new UserError(`No migration or dump makes the table "${wanted}"`);
      const rows = columns.map(({ connection, table, column }) => ({
        connection: connection || null,
        table,
        column: column.name,
        type: column.kind,
        nullable: column.isNullable,
        values: column.values,
        comment: column.comment,
        place: placeOf(reflector, config.root, column.location),
      }));
      const lines = rows.map(({ connection, table, column, type, nullable, place }) => [
        `${connection ? `${connection}:` : ''}${table}.${column}`,
        nullable ? `?${type}` : type,
        place,
      ]);
      print(context, rows, lines);
    },
  });
}

// `Requests` and `Responses`: every selected route's JSON, by URI and method.
import type { AutodocContext } from '../context.js';
import type { Operation } from '../extension.js';
import { buildOperations } from '../operation/operations.js';
import { isSelected } from '../routes.js';
import { objectSchema } from '../schema/combine.js';
import type { Schema } from '../schema/schema.js';
import type { RouteFilter } from '../settings.js';
import { jsonSchemaOf, querySchemaOf, type Shapes } from './shapes.js';

/** Without the entries that have nothing. */
function tableOf(entries: readonly (readonly [string, Schema | undefined])[]): Schema | undefined {
  const known = entries.flatMap(([name, schema]) => (schema ? [[name, schema] as const] : []));
  return known.length > 0
    ? objectSchema(
        known,
        known.map(([name]) => name),
      )
    : undefined;
}

export async function routeTables(
  context: AutodocContext,
  shapes: Shapes,
  filter: RouteFilter,
): Promise<Map<string, Schema>> {
  const built = await buildOperations(
    context,
    shapes.writer,
    shapes.routes.filter((route) => isSelected(route, filter)),
  );
  const byUri = new Map<string, [string, Operation][]>();
  for (const [{ uri, method }, { operation }] of built)
    byUri.set(uri, [...(byUri.get(uri) ?? []), [method.toUpperCase(), operation]]);
  const table = (entryOf: (operation: Operation) => Schema | undefined): Schema =>
    tableOf(
      [...byUri]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([uri, methods]) => [uri, tableOf(methods.map(([method, operation]) => [method, entryOf(operation)]))]),
    ) ?? objectSchema([]);
  return new Map([
    [
      'Requests',
      table((operation) =>
        tableOf([
          ['body', jsonSchemaOf(operation.requestBody)],
          ['query', querySchemaOf(operation)],
        ]),
      ),
    ],
    [
      'Responses',
      table(({ responses = {} }) =>
        tableOf(Object.entries(responses).map(([status, response]) => [status, jsonSchemaOf(response)])),
      ),
    ],
  ]);
}

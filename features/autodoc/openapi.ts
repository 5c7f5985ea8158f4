import type { oas31 } from 'openapi3-ts';
import type { AutodocContext } from './context.js';
import { buildOperations } from './operation/operations.js';
import { findRoutes, isSelected } from './routes.js';
import { defined } from './schema/schema.js';
import { SchemaWriter } from './schema/schema-writer.js';
import type { Workspace } from './settings.js';

export type OpenApiDocument = oas31.OpenAPIObject;

function sorted<Value>(entries: Iterable<[string, Value]>): Record<string, Value> | undefined {
  const list = [...entries].sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  return list.length > 0 ? Object.fromEntries(list) : undefined;
}

export async function openApiDocument(context: AutodocContext, workspace: Workspace): Promise<OpenApiDocument> {
  const { settings } = context;
  const writer = new SchemaWriter(
    context,
    { showsValues: settings['openapi.show_values_for_scalar_types'], isTypeScript: false },
    workspace,
  );
  const built = await buildOperations(
    context,
    writer,
    findRoutes(context).filter((route) => isSelected(route, workspace)),
  );
  const uses = new Map<string | undefined, number>();
  for (const { operation } of built.values())
    uses.set(operation.operationId, (uses.get(operation.operationId) ?? 0) + 1);
  const paths: oas31.PathsObject = {};
  for (const [{ uri, method }, { operation }] of built) {
    const id = operation.operationId;
    const isShared = id !== undefined && uses.get(id) !== 1;
    (paths[uri] ??= {})[method] = isShared
      ? { ...operation, operationId: `${id}.${method}${uri.replace(/\W+/g, '.').replace(/\.$/, '')}` }
      : operation;
  }
  const components = defined({
    schemas: sorted([...writer.enums.components, ...writer.classes]),
    securitySchemes: sorted([...built.values()].flatMap(({ securitySchemes }) => [...securitySchemes])),
  });
  return defined({
    openapi: '3.1.0',
    info: defined({
      title: settings['api.title'],
      version: settings['api.version'],
      description: settings['api.description'] || undefined,
    }),
    servers: settings['api.domain'] ? [{ url: settings['api.domain'] }] : undefined,
    paths,
    components: Object.keys(components).length > 0 ? components : undefined,
  });
}

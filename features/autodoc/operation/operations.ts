import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { AutodocContext } from '../context.js';
import { messageOf } from '../report.js';
import { labelOf, type PlacedRoute } from '../routes.js';
import type { SchemaWriter } from '../schema/schema-writer.js';
import { buildOperation, type BuiltOperation } from './build-operation.js';

/** The work shares its thread with editors' requests, which wait no longer than this and one route. */
const SLICE_MS = 8;

/** A route that cannot be analysed earns a warning, and is left out. */
export async function buildOperations(
  context: AutodocContext,
  writer: SchemaWriter,
  routes: readonly PlacedRoute[],
): Promise<Map<PlacedRoute, BuiltOperation>> {
  const built = new Map<PlacedRoute, BuiltOperation>();
  let sliceStart = performance.now();
  for (const route of routes) {
    if (performance.now() - sliceStart > SLICE_MS) {
      await yieldTurn(undefined, { signal: context.signal });
      sliceStart = performance.now();
    }
    try {
      built.set(route, buildOperation(context, writer, route));
    } catch (error) {
      context.report.warn(
        `${labelOf(route)} is left out. ${messageOf(error)}`,
        route.location ?? context.locateRoute(route.uri),
      );
    }
  }
  return built;
}

// How features and extensions keep results of their own across requests.
import { type CellKey, type CellTable } from '../derived/cell-table.js';
import { Cell, type CellGraph, type CellOptions } from '../derived/cells.js';
import type { Reflector } from './reflector.js';

export interface DerivedOptions<Value> {
  /** What it gives to whoever asks for it while it is being worked out. */
  readonly fallback: Value;
  /** Whether a new value is as good as the old one. What was derived from it is then kept. */
  readonly isSame?: (old: Value, value: Value) => boolean;
  /** For a value that holds much, such as syntax trees. It counts towards the engine's limit on memory. */
  readonly bytesOf?: (value: Value) => number;
}

/** A function of the project and, if it takes one, of a name or a reflected class. */
export type Derived<Value, Key extends CellKey = undefined> = (
  reflector: Reflector,
  ...key: [Key] extends [undefined] ? [] : [key: Key]
) => Value;

/**
 * A function whose results are kept until something that it read through its reflector changes, appears or goes.
 * It must use the reflector that it is given, and no other.
 *
 *     const listeners = derived((reflector) => reflector.subtypesOf('App\\Listener'), { fallback: [] });
 */
export function derived<Value, Key extends CellKey = undefined>(
  workOut: (reflector: Reflector, key: Key) => Value,
  { fallback, isSame, bytesOf }: DerivedOptions<NoInfer<Value>>,
): Derived<Value, Key> {
  const byName: CellOptions<Value> = { fallback, isSame };
  const byObject: CellOptions<Value> = { fallback, isSame, belongsToDeclaration: true };
  return (reflector, ...[key]) => {
    const { knowledge } = reflector;
    const table = knowledge.tableOf(byName) as CellTable<Value>;
    const known = table.get(key);
    if (known) return known.get();
    const { graph, reflector: lasting } = knowledge;
    return table
      .add(
        key,
        weighedCell(
          graph,
          workOut.bind(undefined, lasting, key as Key),
          bytesOf,
          typeof key === 'object' ? byObject : byName,
        ),
      )
      .get();
  };
}

function weighedCell<Value>(
  graph: CellGraph,
  workOut: () => Value,
  bytesOf: ((value: Value) => number) | undefined,
  options: CellOptions<Value>,
): Cell<Value> {
  if (!bytesOf) return new Cell(graph, workOut, options);
  let counted = 0;
  const workOutAndCount = (): Value => {
    const value = workOut();
    graph.bytes -= counted;
    graph.bytes += counted = bytesOf(value);
    return value;
  };
  return new Cell(graph, workOutAndCount, options);
}

/**
 * A look at something that the reflector does not know, such as a folder's files. It is taken once for each request,
 * and what was derived from it is kept for as long as it gives the same object, or one that `isSame` accepts.
 */
export function watched<Value>(look: () => Value, isSame?: (old: Value, value: Value) => boolean): Derived<Value> {
  // An input cannot be part of a cycle, so its fallback is never given.
  const options: CellOptions<Value> = { isInput: true, fallback: undefined as Value, isSame };
  return ({ knowledge }) => {
    const table = knowledge.tableOf(options) as CellTable<Value>;
    return (table.get(undefined) ?? table.add(undefined, new Cell(knowledge.graph, look, options))).get();
  };
}

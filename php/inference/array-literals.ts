import type { ArrayLiteral } from '../syntax/ast.js';
import {
  asKeyType,
  concatenated,
  itemAt,
  literalKey,
  MAX_SHAPE_ITEMS,
  withAppended,
  withOffset,
} from '../types/arrays.js';
import { entriesOf } from '../types/iteration.js';
import {
  alternatives,
  arrayOf,
  EMPTY_ARRAY,
  isArrayType,
  listOf,
  MIXED,
  NON_NEGATIVE_INT,
  NULL,
  shapeOf,
  type AnyArrayType,
  type ArrayKey,
  type ShapeItem,
  type Type,
} from '../types/type.js';
import { generalArray, mergeShapes, unionOf } from '../types/union.js';
import { assignTo } from './assignments.js';
import type { Flow } from './flow.js';

interface Element {
  readonly key: Type | undefined;
  readonly value: Type;
  readonly spread: boolean;
}

export function evaluateArrayLiteral(flow: Flow, node: ArrayLiteral, expected: Type | undefined): Type {
  const expectedValue = expected && entriesOf(expected, flow.reflector).value;
  const elements = node.items.flatMap(({ key, value, spread, byRef }): Element | [] => {
    if (!value) return [];
    const keyType = key && flow.expression(key);
    const type = flow.expression(value, { expected: expectedAt(expected, keyType) ?? expectedValue });
    if (byRef && value.kind === 'Variable' && !flow.scope.variables.has(`$${value.name}`)) assignTo(flow, value, MIXED);
    return { key: keyType, value: type.kind === 'void' ? NULL : type.kind === 'never' ? MIXED : type, spread };
  });
  if (elements.some((element) => element.spread))
    return elements.reduce<AnyArrayType>((array, element) => withElement(flow, array, element), EMPTY_ARRAY);
  return (elements.length <= MAX_SHAPE_ITEMS ? shapeOfElements(elements) : undefined) ?? arrayOfElements(elements);
}

/** Where a shape is expected, each key has its own type. */
function expectedAt(expected: Type | undefined, key: Type | undefined): Type | undefined {
  const literal = expected?.kind === 'shape' && key ? literalKey(key) : undefined;
  if (expected?.kind !== 'shape' || literal === undefined) return undefined;
  return itemAt(expected, literal)?.type ?? expected.rest?.value ?? MIXED;
}

function shapeOfElements(elements: readonly Element[]): Type | undefined {
  const items = new Map<ArrayKey, ShapeItem>();
  let next = 0;
  for (const element of elements) {
    const key = element.key ? literalKey(element.key) : next;
    if (key === undefined) return undefined;
    if (typeof key === 'number') next = Math.max(next, key + 1);
    items.set(key, { key, type: element.value, optional: false });
  }
  return shapeOf([...items.values()]);
}

/** Of a huge table of arrays, this many rows speak for the others. */
const MAX_ROWS = 40;

function arrayOfElements(elements: readonly Element[]): Type {
  let rows = 0;
  const value = unionOf(
    elements.map((element) => element.value).filter((type) => !isArrayType(type) || rows++ < MAX_ROWS),
  );
  if (elements.every((element) => !element.key)) return listOf(value, true);
  return arrayOf(unionOf(elements.map(({ key }) => (key ? asKeyType(key) : NON_NEGATIVE_INT))), value, true);
}

function withElement(flow: Flow, array: AnyArrayType, { key, value, spread }: Element): AnyArrayType {
  if (spread) return concatenated(array, spreadArray(flow, value));
  return key ? withOffset(array, key, value) : withAppended(array, value);
}

/** One array type for whatever `...` unpacks. */
export function spreadArray(flow: Flow, type: Type): AnyArrayType {
  const parts = alternatives(type);
  if (parts.length > 0 && parts.every(isArrayType))
    return parts.every((part) => part.kind === 'shape') ? parts.reduce(mergeShapes) : generalArray(...parts);
  const { key, value } = entriesOf(type, flow.reflector);
  return arrayOf(asKeyType(key), value);
}

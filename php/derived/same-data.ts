import { isDocumented } from '../types/documented.js';
import type { Type } from '../types/type.js';

/** Whether two lists hold the very same things, in the same order. */
export function sameItems(a: Iterable<unknown>, b: Iterable<unknown>): boolean {
  const [first, second] = [[...a], [...b]];
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

/**
 * Whether two values of plain data, such as types, say exactly the same, down to order and descriptions.
 * Functions and instances of classes count only as themselves. Keys in `ignored` are not compared.
 */
export function sameData(a: unknown, b: unknown, ignored?: ReadonlySet<string>): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameData(item, b[index], ignored));
  if (a instanceof Map && b instanceof Map) return sameData([...a], [...b], ignored);
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  if (isDocumented(a as unknown as Type) !== isDocumented(b as unknown as Type)) return false;
  return Object.keys({ ...a, ...b }).every((key) => ignored?.has(key) || sameData(a[key], b[key], ignored));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

import { widenLiterals } from '../../types/transform.js';
import { alternatives, ARRAY, ARRAY_KEY, MIXED, shapeOf, type Type } from '../../types/type.js';
import { mapAlternatives } from '../../types/union.js';

/**
 * What another file may rely on. Values such as `$debug = false` differ between installations, an array may get more
 * keys, and a variable that is only ever seen as `null` is filled somewhere else.
 */
export function sharedType(type: Type): Type {
  if (alternatives(type).every(({ kind }) => kind === 'null' || kind === 'never')) return MIXED;
  return mapAlternatives(type, (part) => (part.kind === 'bool' && part !== type ? part : opened(part)));
}

function opened(type: Type): Type {
  if (type.kind !== 'shape') return widenLiterals(type);
  if (type.items.length === 0) return ARRAY;
  if (type.items.every(({ key }) => typeof key === 'number')) return widenLiterals(type);
  const items = type.items.map((item) => ({ ...item, type: sharedType(item.type) }));
  return shapeOf(items, type.rest ?? { key: ARRAY_KEY, value: MIXED });
}

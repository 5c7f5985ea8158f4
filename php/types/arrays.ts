// What PHP's array operations do to array types.
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  INT,
  intOf,
  intRange,
  isListShape,
  listOf,
  NEVER,
  NON_NEGATIVE_INT,
  normaliseKey,
  scalarValue,
  shapeOf,
  stringOf,
  typeOfKey,
  type AnyArrayType,
  type ArrayKey,
  type ShapeItem,
  type ShapeType,
  type Type,
} from './type.js';
import {
  entriesOfArray,
  generalArray,
  isList,
  isNonEmpty,
  mapAlternatives,
  MAX_SHAPE_ITEMS,
  union,
  unionOf,
} from './union.js';

export { MAX_SHAPE_ITEMS };

/** What a value becomes when it is used as a key. */
export function asKeyType(type: Type): Type {
  return mapAlternatives(type, (alternative) => {
    const value = scalarValue(alternative);
    switch (alternative.kind) {
      case 'string':
        return typeof value === 'string' && !alternative.classOf ? typeOfKey(normaliseKey(value)) : alternative;
      case 'int':
      case 'template':
        return alternative;
      case 'null':
        return stringOf('');
      case 'bool':
      case 'float':
        return value === undefined ? INT : intOf(Math.trunc(Number(value)));
      default:
        return ARRAY_KEY;
    }
  });
}

/** The keys that an offset can be, if they are all known. */
export function literalKeys(offset: Type): ArrayKey[] | undefined {
  const keys = alternatives(asKeyType(offset)).map(scalarValue);
  return keys.length > 0 && keys.every((key) => typeof key === 'string' || typeof key === 'number') ? keys : undefined;
}

export function literalKey(offset: Type): ArrayKey | undefined {
  const keys = literalKeys(offset);
  return keys?.length === 1 ? keys[0] : undefined;
}

export function itemAt(shape: ShapeType, key: ArrayKey): ShapeItem | undefined {
  return shape.items.find((item) => item.key === key);
}

function mayBeKey(offset: Type, key: ArrayKey): boolean {
  return alternatives(offset).some((type) => {
    if (type.kind === 'int') return typeof key === 'number' && type.min <= key && key <= type.max;
    return type.kind !== 'string' || type.value === undefined || type.value === key;
  });
}

/** The value at an offset, if it is there; `never` if it cannot be. */
export function valueAt(array: AnyArrayType, offset: Type): Type {
  if (array.kind === 'array') return array.value;
  const key = asKeyType(offset);
  const literal = scalarValue(key);
  if (typeof literal === 'string' || typeof literal === 'number')
    return itemAt(array, literal)?.type ?? array.rest?.value ?? NEVER;
  const matches = array.items.filter((item) => mayBeKey(key, item.key)).map((item) => item.type);
  return unionOf(array.rest && matches.length !== literalKeys(key)?.length ? [...matches, array.rest.value] : matches);
}

/** Whether the array has the offset; undefined if it may. */
export function hasOffset(array: AnyArrayType, offset: Type): boolean | undefined {
  const keys = literalKeys(offset);
  if (array.kind === 'array')
    return array.isList && array.nonEmpty && keys?.every((key) => key === 0) ? true : undefined;
  if (keys?.every((key) => itemAt(array, key)?.optional === false)) return true;
  return valueAt(array, offset).kind === 'never' ? false : undefined;
}

function limitedShape(items: readonly ShapeItem[], base: ShapeType): AnyArrayType {
  const shape = shapeOf(items, base.rest, base.origin);
  return items.length > MAX_SHAPE_ITEMS ? generalArray(shape) : shape;
}

/** After `$array[$offset] = $value`. With `exists`, the offset is known to be there already. */
export function withOffset(array: AnyArrayType, offset: Type, value: Type, exists = false): AnyArrayType {
  const keys = literalKeys(offset);
  if (array.kind === 'shape' && keys) {
    const certain = keys.length === 1;
    const items = array.items.map((item): ShapeItem => {
      if (!keys.includes(item.key)) return item;
      return certain ? { ...item, type: value, optional: false } : { ...item, type: union(item.type, value) };
    });
    const added = keys.filter((key) => !itemAt(array, key)).map((key) => ({ key, type: value, optional: !certain }));
    return limitedShape([...items, ...added], array);
  }
  const entries = entriesOfArray(array);
  const values = union(entries.value, value);
  if (exists && isList(array)) return listOf(values, true);
  return arrayOf(union(entries.key, asKeyType(offset)), values, true);
}

/** After `$array[] = $value`. */
export function withAppended(array: AnyArrayType, value: Type): AnyArrayType {
  if (
    array.kind === 'shape' &&
    !array.rest &&
    !array.items.some((item) => item.optional && typeof item.key === 'number')
  ) {
    const key = array.items.reduce(
      (next, item) => (typeof item.key === 'number' ? Math.max(next, item.key + 1) : next),
      0,
    );
    return limitedShape([...array.items, { key, type: value, optional: false }], array);
  }
  const entries = entriesOfArray(array);
  const values = union(entries.value, value);
  return isList(array) ? listOf(values, true) : arrayOf(union(entries.key, NON_NEGATIVE_INT), values, true);
}

/** After `unset($array[$offset])`. */
export function withoutOffset(array: AnyArrayType, offset: Type): AnyArrayType {
  if (array.kind === 'array') return arrayOf(array.key, array.value);
  const only = literalKey(offset);
  const key = asKeyType(offset);
  const kept = array.items.filter((item) => item.key !== only);
  return shapeOf(
    kept.map((item) => (mayBeKey(key, item.key) ? { ...item, optional: true } : item)),
    array.rest,
    array.origin,
  );
}

/** `[...$a, ...$b]` and `array_merge($a, $b)`: integer keys are renumbered, and later string keys win. */
export function concatenated(a: AnyArrayType, b: AnyArrayType): AnyArrayType {
  if (
    a.kind === 'shape' &&
    b.kind === 'shape' &&
    !a.rest &&
    !b.rest &&
    !b.items.some((item) => item.optional && typeof item.key === 'number')
  ) {
    return b.items.reduce<AnyArrayType>((merged, item) => {
      if (typeof item.key === 'number') return withAppended(merged, item.type);
      return withItem(merged, item);
    }, a);
  }
  const { key, value } = entriesOfArray(generalArray(a, b));
  const nonEmpty = isNonEmpty(a) || isNonEmpty(b);
  if (alternatives(key).every((type) => type.kind === 'int')) return listOf(value, nonEmpty);
  return arrayOf(
    mapAlternatives(key, (type) => (type.kind === 'int' ? INT : type)),
    value,
    nonEmpty,
  );
}

/** With the item's notes too. An optional one may leave the earlier value. */
export function withItem(array: AnyArrayType, item: ShapeItem): AnyArrayType {
  if (array.kind !== 'shape') return withOffset(array, typeOfKey(item.key), item.type);
  if (!itemAt(array, item.key)) return limitedShape([...array.items, item], array);
  const replace = (own: ShapeItem): ShapeItem =>
    item.optional ? { ...own, type: union(own.type, item.type) } : { ...own, inferred: undefined, ...item };
  return limitedShape(
    array.items.map((own) => (own.key === item.key ? replace(own) : own)),
    array,
  );
}

/** `$a + $b`: keys of the left win. */
export function added(a: AnyArrayType, b: AnyArrayType): AnyArrayType {
  if (a.kind === 'shape' && b.kind === 'shape' && !a.rest) {
    const items = a.items.map((item): ShapeItem => {
      const fallback = item.optional ? itemAt(b, item.key) : undefined;
      return fallback ? { ...item, type: union(item.type, fallback.type), optional: fallback.optional } : item;
    });
    return limitedShape([...items, ...b.items.filter((item) => !itemAt(a, item.key))], { ...b, origin: a.origin });
  }
  const merged = generalArray(a, b);
  return merged.kind === 'array' ? { ...merged, nonEmpty: isNonEmpty(a) || isNonEmpty(b) } : merged;
}

/** The values under new keys counting from 0. */
export function valuesOf(array: AnyArrayType): AnyArrayType {
  if (array.kind === 'shape' && !array.rest) {
    const renumbered = shapeOf(array.items.map((item, key) => ({ ...item, key })));
    if (isListShape(renumbered) && array.items.filter((item) => item.optional).length <= 1) return renumbered;
  }
  return listOf(entriesOfArray(array).value, isNonEmpty(array));
}

/** The same keys with other values. */
export function mapValues(array: AnyArrayType, transform: (value: Type) => Type): AnyArrayType {
  if (array.kind === 'array') {
    const value = transform(array.value);
    return array.isList ? listOf(value, array.nonEmpty) : arrayOf(array.key, value, array.nonEmpty);
  }
  const rest = array.rest && { key: array.rest.key, value: transform(array.rest.value) };
  return shapeOf(
    array.items.map((item) => ({ ...item, type: transform(item.type) })),
    rest,
  );
}

export function countOf(array: AnyArrayType): Type {
  if (array.kind === 'array') return intRange(array.nonEmpty ? 1 : 0, Infinity);
  return intRange(array.items.filter((item) => !item.optional).length, array.rest ? Infinity : array.items.length);
}

export function asNonEmpty(array: AnyArrayType): Type {
  if (isNonEmpty(array)) return array;
  if (array.kind === 'array') return { ...array, nonEmpty: true };
  const [first, ...others] = array.items;
  if (array.rest) return array;
  if (!first) return NEVER;
  return others.length === 0 || isListShape(array) ? shapeOf([{ ...first, optional: false }, ...others]) : array;
}

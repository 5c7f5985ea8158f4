// What Laravel's helpers for data find in a value: `data_get($post, 'author.name')` and `pluck('author.name')` agree.
import type { Reflector, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY_KEY,
  entriesOf,
  INT,
  isArrayType,
  listOf,
  mapAlternatives,
  MIXED,
  NULL,
  STRING,
  union,
  unionOf,
  widenLiterals,
} from '../../../daemon/api/index.js';
import { isCollection } from '../collections.js';

/** Nested arrays are flattened this deep at most. */
const MAX_DEPTH = 6;

/** By a dotted path. `absent` stands in where a step may lead nowhere. */
export function valueAt(reflector: Reflector, holder: Type, path: string | undefined, absent = NULL): Type {
  if (path === undefined) return MIXED;
  const [key = '', ...rest] = path.split('.');
  const deeper = (type: Type): Type => (rest.length > 0 ? valueAt(reflector, type, rest.join('.'), absent) : type);
  if (key !== '*') return deeper(mapAlternatives(holder, (type) => itemIn(reflector, type, key, absent)));
  const each = deeper(entriesOf(holder, reflector).value);
  return rest.includes('*') ? listOf(entriesOf(each, reflector).value) : listOf(each);
}

function itemIn(reflector: Reflector, holder: Type, key: string, absent: Type): Type {
  if (holder.kind === 'null') return absent;
  if (holder.kind === 'array') return union(holder.value, absent);
  const items = holder.kind === 'shape' ? holder.items : holder.kind === 'object' ? holder.properties : undefined;
  if (items) {
    const item = items.find((candidate) => String(candidate.key) === key);
    return item?.optional ? union(item.type, absent) : (item?.type ?? MIXED);
  }
  const [property] = reflector.findMembers(holder, 'property', key);
  return property && !property.isGuess ? reflector.memberTypes.valueType(property) : MIXED;
}

/** What values of this type become as the keys of an array. */
export function keyType(reflector: Reflector, type: Type | undefined): Type {
  const keys = alternatives(type ?? MIXED).map((value) => {
    const scalar = (value.kind === 'class' ? reflector.enumValues(value) : undefined) ?? value;
    const kinds = new Set(alternatives(scalar).map(({ kind }) => kind));
    if (kinds.size === 1 && (kinds.has('int') || kinds.has('bool'))) return INT;
    if (scalar.kind === 'string' || scalar.kind === 'template') return widenLiterals(scalar);
    return kinds.size === 1 && (kinds.has('string') || kinds.has('null')) ? STRING : ARRAY_KEY;
  });
  return keys.length > 0 ? unionOf(keys) : ARRAY_KEY;
}

/** The values that are left when arrays and collections are opened `depth` times. */
export function flattened(reflector: Reflector, item: Type, depth = MAX_DEPTH): Type {
  return mapAlternatives(item, (type) => {
    const isNested = isArrayType(type) || (type.kind === 'class' && isCollection(reflector.findClass(type.name)));
    return isNested && depth > 0 ? flattened(reflector, entriesOf(type, reflector).value, depth - 1) : type;
  });
}

import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  classString,
  FLOAT,
  INT,
  listOf,
  MIXED,
  NEVER,
  shapeOf,
  STRING,
  type Entries,
  type ShapeItem,
  type Signature,
  type Type,
} from './type.js';
import { sameType } from './equality.js';
import { mapAlternatives, unionOf } from './union.js';

type Transform = (type: Type) => Type;

const NO_PARTS: readonly Type[] = [];

/** The types directly inside a type. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'mixed':
      return type.likely ? [type.likely] : NO_PARTS;
    case 'string':
      return type.classOf ? [type.classOf] : NO_PARTS;
    case 'array':
    case 'iterable':
      return [type.key, type.value];
    case 'shape':
      return [...type.items.map((item) => item.type), ...(type.rest ? [type.rest.key, type.rest.value] : [])];
    case 'object':
      return type.properties?.map((item) => item.type) ?? (type.likely ? [type.likely] : []);
    case 'class':
      return type.args;
    case 'callable':
      return type.signature
        ? [...type.signature.parameters.map((parameter) => parameter.type), type.signature.returns]
        : [];
    case 'union':
    case 'intersection':
      return type.types;
    case 'derived':
      return type.operands;
    default:
      return NO_PARTS;
  }
}

export function containsType(type: Type, matches: (part: Type) => boolean): boolean {
  return matches(type) || partsOf(type).some((part) => containsType(part, matches));
}

/** The type with `transform` applied to each of its direct parts. */
export function mapParts(type: Type, transform: Transform): Type {
  const mapItems = (items: readonly ShapeItem[]): ShapeItem[] =>
    items.map((item) => ({ ...item, type: transform(item.type) }));
  const mapEntries = ({ key, value }: Entries): Entries => ({ key: transform(key), value: transform(value) });
  switch (type.kind) {
    case 'mixed':
      return type.likely ? unionOf([MIXED, transform(type.likely)]) : type;
    case 'string':
      return type.classOf && type.value === undefined ? classString(transform(type.classOf)) : type;
    case 'array':
      if (type.isList) return listOf(transform(type.value), type.nonEmpty);
      return arrayOf(transform(type.key), transform(type.value), type.nonEmpty);
    case 'iterable':
      return { kind: 'iterable', ...mapEntries(type) };
    case 'shape':
      return shapeOf(mapItems(type.items), type.rest && mapEntries(type.rest));
    case 'object':
      return {
        kind: 'object',
        properties: type.properties && mapItems(type.properties),
        likely: type.likely && transform(type.likely),
      };
    case 'class':
      return type.args.length > 0 ? { ...type, args: type.args.map(transform) } : type;
    case 'callable':
      return type.signature ? { ...type, signature: mapSignature(type.signature, transform) } : type;
    case 'union':
      return mapAlternatives(type, transform);
    case 'intersection':
      return intersectionOf(type.types.map(transform));
    case 'derived':
      return { ...type, operands: type.operands.map(transform) };
    default:
      return type;
  }
}

export function mapSignature(signature: Signature, transform: Transform): Signature {
  return {
    ...signature,
    parameters: signature.parameters.map((parameter) => ({
      ...parameter,
      type: transform(parameter.type),
      native: parameter.native && transform(parameter.native),
      out: parameter.out && transform(parameter.out),
      closureThis: parameter.closureThis && transform(parameter.closureThis),
    })),
    returns: transform(signature.returns),
    nativeReturns: signature.nativeReturns && transform(signature.nativeReturns),
    assertions: signature.assertions?.map((assertion) => ({ ...assertion, type: transform(assertion.type) })),
    selfOut: signature.selfOut && transform(signature.selfOut),
  };
}

/** The intersection as written, flat and with unions outermost. `intersect` is the one that compares its operands. */
export function intersectionOf(types: readonly Type[]): Type {
  const members: Type[] = [];
  for (const type of types.flatMap((member) => (member.kind === 'intersection' ? member.types : member))) {
    if (type.kind === 'never') return NEVER;
    if (type.kind !== 'mixed' && !members.some((member) => sameType(member, type))) members.push(type);
  }
  const split = members.find((member) => member.kind === 'union');
  if (split && members.length > 1) {
    // Distributing a second union would multiply the members, so later ones are dropped: a wider type is still true.
    const others = members.filter((member) => member.kind !== 'union');
    return unionOf(alternatives(split).map((alternative) => intersectionOf([alternative, ...others])));
  }
  const specific =
    members.length > 1 ? members.filter((member) => member.kind !== 'object' || member.properties) : members;
  return specific.length > 1 ? { kind: 'intersection', types: specific } : (specific[0] ?? members[0] ?? MIXED);
}

/** A template's bound, and any other type as it is. */
export function upperBound(type: Type): Type {
  return mapAlternatives(type, (alternative) =>
    alternative.kind === 'template' ? upperBound(alternative.bound) : alternative,
  );
}

/** Literals and ranges become their base types, inside arrays too. */
export function widenLiterals(type: Type): Type {
  switch (type.kind) {
    case 'bool':
      return BOOL;
    case 'int':
      return INT;
    case 'float':
      return FLOAT;
    case 'string':
      return type.classOf ? classString(type.classOf) : STRING;
    case 'array':
    case 'shape':
    case 'union':
      return mapParts(type, widenLiterals);
    default:
      return type;
  }
}

/** Types with more parts or levels than these are cut short, or `$a = [$a, $a]` in a row would grow without end. */
const MAX_TYPE_SIZE = 2000;
const MAX_TYPE_DEPTH = 12;
const KEPT_DEPTH = 4;

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const ATOM: Extent = { size: 1, depth: 0 };
const extents = new WeakMap<Type, Extent>();

export function extentOf(type: Type): Extent {
  if (type.kind === 'shape' || type.kind === 'union') {
    const known = extents.get(type);
    if (known) return known;
  }
  let [size, depth] = [1, 0];
  for (const part of partsOf(type)) {
    const inner = extentOf(part);
    size += inner.size;
    depth = Math.max(depth, inner.depth + 1);
  }
  if (depth === 0) return ATOM;
  const extent = { size, depth };
  // Small ones are quicker to measure again than to look up.
  if (size > 16 && (type.kind === 'shape' || type.kind === 'union')) extents.set(type, extent);
  return extent;
}

export function isTooLarge({ size, depth }: Extent): boolean {
  return size > MAX_TYPE_SIZE || depth > MAX_TYPE_DEPTH;
}

export function limitSize(type: Type): Type {
  let limited = type;
  for (let kept = KEPT_DEPTH; isTooLarge(extentOf(limited)); kept--) limited = cutBelow(limited, kept);
  return limited;
}

function cutBelow(type: Type, depth: number): Type {
  if (depth < 0) return MIXED;
  if (depth === 0 && type.kind === 'shape') return arrayOf(ARRAY_KEY, MIXED);
  return mapParts(type, (part) => cutBelow(part, type.kind === 'union' && depth > 0 ? depth : depth - 1));
}

// Walks over the parts of a type: searching them, replacing them, and cutting short a type that has grown too large.
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  classString,
  DECLARED_MIXED,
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

/** The types directly inside a type. */
export function partsOf(type: Type): readonly Type[] {
  const parts: Type[] = [];
  somePart(type, collect, parts);
  return parts;
}

function collect(part: Type, parts: Type[]): boolean {
  parts.push(part);
  return false;
}

type PartTest<Context> = (part: Type, context: Context) => boolean;

/** Whether a type directly inside passes the test. It is handed `context`, so that a walk allocates nothing. */
function somePart<Context>(type: Type, test: PartTest<Context>, context: Context): boolean {
  switch (type.kind) {
    case 'mixed':
      return type.likely !== undefined && test(type.likely, context);
    case 'string':
      return type.classOf !== undefined && test(type.classOf, context);
    case 'array':
    case 'iterable':
      return test(type.key, context) || test(type.value, context);
    case 'shape':
      if (someTypeOf(type.items, test, context)) return true;
      return type.rest !== undefined && (test(type.rest.key, context) || test(type.rest.value, context));
    case 'object':
      if (type.properties) return someTypeOf(type.properties, test, context);
      return type.likely !== undefined && test(type.likely, context);
    case 'class':
      return someOf(type.args, test, context);
    case 'callable':
      if (!type.signature) return false;
      return someTypeOf(type.signature.parameters, test, context) || test(type.signature.returns, context);
    case 'union':
    case 'intersection':
      return someOf(type.types, test, context);
    case 'derived':
      return someOf(type.operands, test, context);
    default:
      return false;
  }
}

function someOf<Context>(types: readonly Type[], test: PartTest<Context>, context: Context): boolean {
  for (const type of types) if (test(type, context)) return true;
  return false;
}

function someTypeOf<Context>(holders: readonly { type: Type }[], test: PartTest<Context>, context: Context): boolean {
  for (const { type } of holders) if (test(type, context)) return true;
  return false;
}

export function containsType(type: Type, matches: (part: Type) => boolean): boolean {
  return matches(type) || somePart(type, containsType, matches);
}

/** The type with `transform` applied to each of its direct parts. */
export function mapParts(type: Type, transform: Transform): Type {
  const mapItems = (items: readonly ShapeItem[]): ShapeItem[] =>
    items.map((item) => ({ ...item, type: transform(item.type) }));
  const mapEntries = ({ key, value }: Entries): Entries => ({ key: transform(key), value: transform(value) });
  switch (type.kind) {
    case 'mixed':
      return type.likely ? unionOf([type.isDeclared ? DECLARED_MIXED : MIXED, transform(type.likely)]) : type;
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
  return mapAlternatives(type, boundOfAlternative);
}

function boundOfAlternative(type: Type): Type {
  return type.kind === 'template' ? upperBound(type.bound) : type;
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
export const MAX_TYPE_SIZE = 2000;
const MAX_TYPE_DEPTH = 12;
const KEPT_DEPTH = 4;

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const ATOM: Extent = { size: 1, depth: 0 };
const extents = new WeakMap<Type, Extent>();

/** Smaller types are quicker to measure again than to look up. */
const MIN_REMEMBERED_SIZE = 16;

export function extentOf(type: Type): Extent {
  if (!somePart(type, isAnyPart, undefined)) return ATOM;
  const mayBeLarge = type.kind === 'shape' || type.kind === 'union';
  const known = mayBeLarge ? extents.get(type) : undefined;
  if (known) return known;
  const extent = { size: 1, depth: 0 };
  somePart(type, addExtent, extent);
  if (mayBeLarge && extent.size > MIN_REMEMBERED_SIZE) extents.set(type, extent);
  return extent;
}

function isAnyPart(): boolean {
  return true;
}

function addExtent(part: Type, total: { size: number; depth: number }): boolean {
  const { size, depth } = extentOf(part);
  total.size += size;
  total.depth = Math.max(total.depth, depth + 1);
  return false;
}

export function isTooLarge({ size, depth }: Extent): boolean {
  return size > MAX_TYPE_SIZE || depth > MAX_TYPE_DEPTH;
}

/** A declared type that is too large is met again each time that its variable is read. */
const shortened = new WeakMap<Type, Type>();

export function limitSize(type: Type): Type {
  if (!isTooLarge(extentOf(type))) return type;
  let limited = shortened.get(type) ?? type;
  for (let kept = KEPT_DEPTH; isTooLarge(extentOf(limited)); kept--) limited = cutBelow(limited, kept);
  shortened.set(type, limited);
  return limited;
}

function cutBelow(type: Type, depth: number): Type {
  if (depth < 0) return MIXED;
  if (depth === 0 && type.kind === 'shape') return arrayOf(ARRAY_KEY, MIXED);
  return mapParts(type, (part) => cutBelow(part, type.kind === 'union' && depth > 0 ? depth : depth - 1));
}

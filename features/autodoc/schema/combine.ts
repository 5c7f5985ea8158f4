// One schema for several: what either allows, and what both do.
import { isDeepStrictEqual } from 'node:util';
import { paragraphs } from '../../../php/reflection/notes.js';
import { defined, isUnknown, splitAnnotations, typesOf, valuesOf, type Annotations, type Schema } from './schema.js';

export interface UnionRules {
  /** Whether a known value stays when it is joined with any value of its type. */
  readonly keepsValues: boolean;
  /** Whether objects with different keys become one. */
  folds(schema: Schema): boolean;
}

/** Its own annotations come first. */
export function annotate(schema: Schema, more: Annotations): Schema {
  if (!more.description && !more.examples && !more.deprecated) return schema;
  const examples = [...new Set([...(schema.examples ?? []), ...(more.examples ?? [])])];
  return defined({
    ...more,
    ...schema,
    description: paragraphs(schema.description, more.description),
    examples: examples.length > 0 ? examples : undefined,
  });
}

/** One for each type that it allows. */
export function membersOf(schema: Schema): Schema[] {
  if (schema.anyOf) return schema.anyOf.flatMap(membersOf);
  if (!Array.isArray(schema.type)) return [schema];
  return schema.type.map((type) =>
    type === 'null' ? { type } : defined({ ...schema, type, enum: schema.enum?.filter((one) => one !== null) }),
  );
}

export function unite(schemas: readonly Schema[], rules: UnionRules): Schema {
  const [first = {}] = schemas;
  if (schemas.length < 2) return first;
  if (schemas.some(isUnknown)) return schemas.reduce((sum, one) => annotate(sum, splitAnnotations(one)[0]), {});
  const members: Schema[] = [];
  for (const member of schemas.flatMap(membersOf)) {
    const isMerged = members.some((earlier, at) => {
      const merged = mergedPair(earlier, member, rules);
      if (merged) members[at] = merged;
      return merged;
    });
    if (!isMerged) members.push(member);
  }
  const ofUnions = schemas.filter(({ anyOf }) => anyOf).map((one) => splitAnnotations(one)[0]);
  return ofUnions.reduce<Schema>(annotate, asOne(members));
}

function asOne(members: readonly Schema[]): Schema {
  const values = members.filter(({ type }) => type !== 'null');
  const ordered = [...values, ...members.filter(({ type }) => type === 'null')];
  const [only = {}] = ordered;
  if (ordered.length === 1) return only;
  if (values.length === 1 && only.type) {
    const listed = valuesOf(only);
    return defined({ ...only, type: [...typesOf(only), 'null'], const: undefined, enum: listed && [...listed, null] });
  }
  const isBare = (one: Schema): boolean =>
    one.type !== undefined &&
    Object.keys(one).every((key) => key === 'type' || (key === 'format' && one.format === 'float'));
  return ordered.every(isBare) ? { type: ordered.flatMap(typesOf) } : { anyOf: ordered };
}

function mergedPair(a: Schema, b: Schema, rules: UnionRules): Schema | undefined {
  if ((a.type === 'null') !== (b.type === 'null')) return undefined;
  const [[notesOfA, left], [notesOfB, right]] = [splitAnnotations(a), splitAnnotations(b)];
  const merged = isDeepStrictEqual(left, right)
    ? left
    : a.type === 'object' && b.type === 'object'
      ? mergedObjects(left, right, rules, rules.folds(a) && rules.folds(b))
      : a.type === 'array' && b.type === 'array'
        ? mergedArrays(left, right, rules)
        : mergedScalars(left, right, rules);
  return (
    merged &&
    (merged === left && isDeepStrictEqual(notesOfA, notesOfB) ? a : annotate({ ...merged, ...notesOfA }, notesOfB))
  );
}

function mergedScalars(a: Schema, b: Schema, { keepsValues }: UnionRules): Schema | undefined {
  const [valuesOfA, valuesOfB] = [valuesOf(a), valuesOf(b)];
  const values =
    valuesOfA && valuesOfB
      ? [...new Set([...valuesOfA, ...valuesOfB])]
      : keepsValues
        ? (valuesOfA ?? valuesOfB)
        : undefined;
  const listed = !values || a.type === 'boolean' ? {} : values.length === 1 ? { const: values[0] } : { enum: values };
  if (a.type !== b.type)
    return [a, b].every(({ type }) => type === 'integer' || type === 'number')
      ? { type: 'number', ...listed }
      : undefined;
  if (!a.type) return undefined;
  const [left, right] = [a, b].map((one) => defined({ ...one, const: undefined, enum: undefined }));
  if (isDeepStrictEqual(left, right)) return { ...left, ...listed };
  const allowsAll = (one: Schema): boolean => Object.keys(one).length === 1;
  return allowsAll(a) || allowsAll(b) || (valuesOfA && valuesOfB) ? { type: a.type, ...listed } : undefined;
}

function mergedArrays(a: Schema, b: Schema, rules: UnionRules): Schema | undefined {
  const isEmpty = ({ items, prefixItems }: Schema): boolean => !items && !prefixItems;
  if (isEmpty(a) || isEmpty(b)) return defined({ ...(isEmpty(a) ? b : a), minItems: undefined });
  if (!a.items || !b.items) return undefined;
  const minItems = Math.min(a.minItems ?? 0, b.minItems ?? 0);
  return { type: 'array', items: unite([a.items, b.items], rules), ...(minItems > 0 && { minItems }) };
}

function mergedObjects(a: Schema, b: Schema, rules: UnionRules, mayDiffer: boolean): Schema | undefined {
  if (a.additionalProperties && b.additionalProperties && !a.properties && !b.properties)
    return { type: 'object', additionalProperties: unite([a.additionalProperties, b.additionalProperties], rules) };
  if (!a.properties || !b.properties || a.additionalProperties || b.additionalProperties) return undefined;
  const pairs = propertyPairs(a, b);
  if (!mayDiffer && pairs.some(([, both]) => both.length === 1)) return undefined;
  return objectSchema(
    pairs.map(([name, both]) => [name, unite(both, rules)]),
    a.required?.filter((name) => b.required?.includes(name)),
  );
}

function propertyPairs(a: Schema, b: Schema): [string, Schema[]][] {
  const byName = new Map<string, Schema[]>();
  for (const [name, schema] of [a, b].flatMap(({ properties = {} }) => Object.entries(properties)))
    byName.set(name, [...(byName.get(name) ?? []), schema]);
  return [...byName];
}

export function objectSchema(
  properties: readonly (readonly [string, Schema])[],
  required: readonly string[] = [],
): Schema {
  const schema: Schema = { type: 'object' };
  if (properties.length > 0) schema.properties = Object.fromEntries(properties);
  if (required.length > 0) schema.required = [...required];
  return schema;
}

/** Objects merge, a key being required if either requires it. Of two other schemas for a key, the fuller stands. */
export function overlay(a: Schema, b: Schema): Schema {
  if (a.type !== 'object' || b.type !== 'object') {
    const weight = (one: Schema): number => Object.keys(splitAnnotations(one)[1]).length;
    const [fuller, other] = weight(b) > weight(a) ? [b, a] : [a, b];
    return annotate(fuller, splitAnnotations(other)[0]);
  }
  const merged = objectSchema(
    propertyPairs(a, b).map(([name, both]) => [name, both.reduce(overlay)]),
    [...new Set([...(a.required ?? []), ...(b.required ?? [])])],
  );
  return annotate({ ...b, ...a, ...merged }, splitAnnotations(b)[0]);
}

export function intersectSchemas(schemas: readonly Schema[]): Schema {
  const known = schemas.filter((one) => !isUnknown(one));
  if (known.length < 2) return known[0] ?? {};
  return known.every(({ type }) => type === 'object') ? known.reduce(overlay) : { allOf: known };
}

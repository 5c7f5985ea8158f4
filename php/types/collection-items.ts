// Reads `Collection|Item[]`, the way to document a collection of items that is older than `Collection<Item>`.
// The array says what the collection holds: `@return Collection|User[]` on `: Collection` is a `Collection<User>`.
import { equalsIgnoringCase } from '../text/bytes.js';
import type { Hierarchy } from './hierarchy.js';
import { TemplateInference } from './infer-templates.js';
import { entriesOf } from './iteration.js';
import { unboundValue } from './substitute.js';
import { isSubtype } from './subtype.js';
import { intersectionOf } from './transform.js';
import {
  alternatives,
  ARRAY_KEY,
  classType,
  MIXED,
  NEVER,
  type ArrayType,
  type ClassType,
  type IterableType,
  type Type,
} from './type.js';
import { mapAlternatives } from './union.js';

/** The `Item[]` among the alternatives of a docblock's type. */
export function itemArrayIn(documented: Type): ArrayType | undefined {
  return documented.kind === 'union' ? documented.types.find(isItemArray) : [documented].find(isItemArray);
}

function isItemArray(type: Type): type is ArrayType {
  return type.kind === 'array' && type.value.kind !== 'mixed';
}

/** For a docblock's type that has no native type beside it. */
export function withItemsInCollections(documented: Type, hierarchy: Hierarchy): Type {
  const items = documented.kind === 'union' ? itemArrayIn(documented) : undefined;
  return items ? withItems(documented, items, hierarchy) : documented;
}

/** Gives the array's items to each collection and `iterable` in the type that does not name its own. */
export function withItems(type: Type, items: ArrayType, hierarchy: Hierarchy): Type {
  // `Item[]` leaves the keys unsaid.
  const iterable: IterableType = {
    kind: 'iterable',
    key: items.key === ARRAY_KEY ? MIXED : items.key,
    value: items.value,
  };
  const hasBareIterable = alternatives(type).some(isBareIterable);
  const mayBeArray = alternatives(type).some(isItemArray);
  return mapAlternatives(type, (alternative) => {
    if (isBareIterable(alternative)) return iterable;
    if (alternative.kind === 'array') return hasBareIterable ? NEVER : alternative;
    if (alternative.kind !== 'class' || alternative.args.length > 0) return alternative;
    // `Node|Node[]` is one node or several.
    const isSingleItem = mayBeArray && alternatives(items.value).some((item) => isClassNamed(item, alternative.name));
    return isSingleItem ? alternative : collectionOf(alternative, iterable, hierarchy);
  });
}

function isBareIterable(type: Type): boolean {
  return type.kind === 'iterable' && type.value.kind === 'mixed';
}

function isClassNamed(type: Type, name: string): boolean {
  return type.kind === 'class' && equalsIgnoringCase(type.name, name);
}

/** The class as one that iterates over these entries. A class that cannot be iterated stays as it is. */
function collectionOf(collection: ClassType, entries: IterableType, hierarchy: Hierarchy): Type {
  const templates = hierarchy.factsOf(collection.name)?.templates ?? [];
  const traversable = hierarchy.asAncestor(classType(collection.name, templates), 'Traversable');
  if (!traversable) return collection;
  const [ownKey = MIXED, ownValue = MIXED] = traversable.args;

  const inference = new TemplateInference(templates, hierarchy);
  inference.match(ownValue, entries.value);
  if (templates.some((template) => inference.result(template))) {
    if (entries.key.kind !== 'mixed') inference.match(ownKey, entries.key);
    return { ...collection, args: templates.map((template) => inference.result(template) ?? unboundValue(template)) };
  }
  // The arguments of a class that has no templates are read as its keys and values.
  if (templates.length === 0 && ownValue.kind === 'mixed')
    return { ...collection, args: entries.key.kind === 'mixed' ? [entries.value] : [entries.key, entries.value] };
  const known = entriesOf(collection, hierarchy).value;
  const saysMore = !isSubtype(known, entries.value, hierarchy) && isSubtype(entries.value, known, hierarchy);
  return saysMore ? intersectionOf([entries, collection]) : collection;
}

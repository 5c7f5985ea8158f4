// The types that Laravel projects write in docblocks for Larastan: `builder-of<Post>` is the builder that `Post::query()`
// gives, `collection-of<Post>` the model's collection, and `relation-of<Post, 'author'>` that relation.
import type { Reflector, Type } from '../../../daemon/api/index.js';
import { ARRAY_KEY, classType, mapAlternatives, MIXED, STRING, stringValue } from '../../../daemon/api/index.js';
import { Contents } from '../collections.js';
import type { Models } from '../models.js';
import { BUILDER, MODEL_COLLECTION, RELATION } from '../names.js';
import type { Relation } from '../relations.js';

export function docblockType(
  models: Models,
  name: string,
  args: readonly Type[],
  reflector: Reflector,
): Type | undefined {
  const [owners = MIXED, relationName] = args;
  const path = stringValue(relationName);
  const relationOf = (owner: Type): Relation | undefined =>
    path === undefined ? undefined : models.relationAt(reflector, owner, path);
  const builderOf = (item: Type): Type => models.in(reflector, item)?.builder(item) ?? classType(BUILDER, [item]);
  const collectionOf = (item: Type): Type => {
    const collection = models.in(reflector, item)?.collection(item) ?? classType(MODEL_COLLECTION);
    return new Contents(reflector, collection).like(ARRAY_KEY, item);
  };
  switch (name) {
    case 'builder-of':
      return mapAlternatives(owners, (owner) => builderOf(relationOf(owner)?.item ?? owner));
    case 'collection-of':
      return mapAlternatives(owners, collectionOf);
    case 'relation-of':
      return mapAlternatives(owners, (owner) => relationOf(owner)?.type ?? classType(RELATION));
    case 'model-property':
      return STRING;
    default:
      return undefined;
  }
}

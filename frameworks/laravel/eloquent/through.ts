// A relation that is made of two others: `$farm->through('goats')->has('kids')` is a `HasManyThrough<Kid, Goat, Farm>`.
import type { ClassType, Reflector, Type } from '../../../daemon/api/index.js';
import { classType } from '../../../daemon/api/index.js';
import type { Models } from '../models.js';
import { illuminate, RELATIONS } from '../names.js';
import { relationType } from '../relations.js';

export const PENDING_THROUGH = illuminate('Database/Eloquent/PendingHasThroughRelationship');

/** What `through($name)` gives. Its arguments are the intermediate model, the owner, and the relation between them. */
export function pendingThrough(models: Models, reflector: Reflector, owner: Type, name: string): Type | undefined {
  const local = models.in(reflector, owner)?.relations.get(name);
  return local && reflector.findClass(PENDING_THROUGH) && classType(PENDING_THROUGH, [local.item, owner, local.type]);
}

/** What `has()` gives, for the name of the intermediate model's relation or for that relation itself. */
export function distantRelation(
  models: Models,
  reflector: Reflector,
  pending: ClassType,
  given: string | Type,
): Type | undefined {
  const [intermediate, owner, local] = pending.args;
  const distant = typeof given === 'string' ? models.in(reflector, intermediate)?.relations.get(given)?.type : given;
  if (!owner || local?.kind !== 'class' || distant?.kind !== 'class') return undefined;
  const [item] = distant.args;
  const isToMany = [local, distant].some(({ name }) => name.endsWith('Many'));
  const className = `${RELATIONS}\\Has${isToMany ? 'Many' : 'One'}Through`;
  return item && relationType(reflector, { className, item, intermediate }, owner);
}

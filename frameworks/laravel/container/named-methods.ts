// The methods whose name is itself an argument: `redirect()->back()->withStatus('Saved')` flashes `status`,
// and `$farm->throughGoats()->hasKids()` goes through the relations of those names.
import type { ClassType, ProvidedMember, ReflectedClass, Reflector, Type } from '../../../daemon/api/index.js';
import { classType, MIXED } from '../../../daemon/api/index.js';
import { extendsClass, lowerFirst, signatureTaking } from '../../classes.js';
import type { Models } from '../models.js';
import { illuminate } from '../names.js';
import { distantRelation, PENDING_THROUGH, pendingThrough } from '../eloquent/through.js';

const TAKE_VALUES = ['Http/RedirectResponse', 'View/View', 'Mail/Mailable'].map(illuminate);

/** There are too many to list, so they are given only when one is asked for by name. */
export function namedMethods(
  models: Models,
  type: ClassType,
  reflected: ReflectedClass,
  reflector: Reflector,
  name: string | undefined,
): ProvidedMember[] {
  const [, verb, noun = ''] = /^(with|through|has)([A-Z]\w*)$/.exec(name ?? '') ?? [];
  if (name === undefined || verb === undefined) return [];
  const method = (returns: Type | undefined, parameters = {}): ProvidedMember[] => {
    const handler = reflector.members.find(reflected, 'method', '__call');
    const location = handler && { path: handler.path, offset: handler.offset };
    return returns ? [{ kind: 'method', name, signature: signatureTaking(parameters, returns), location }] : [];
  };
  if (verb === 'with') {
    const takesValues = TAKE_VALUES.some((owner) => extendsClass(reflected, owner));
    return takesValues ? method({ ...classType(reflected.name), late: 'this' }, { value: MIXED }) : [];
  }
  if (verb === 'through') return method(pendingThrough(models, reflector, type, lowerFirst(noun)));
  return type.name === PENDING_THROUGH ? method(distantRelation(models, reflector, type, lowerFirst(noun))) : [];
}

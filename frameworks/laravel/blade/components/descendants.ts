import type { ReflectedClass, Reflector } from '../../../../daemon/api/index.js';
import { descendantsOf } from '../../../classes.js';

/** The classes below a base class that can be instantiated. */
export function concreteDescendants(reflector: Reflector, base: string): ReflectedClass[] {
  return descendantsOf(reflector, base).filter(
    ({ declaration }) => !declaration.isAbstract && !declaration.name.includes('@'),
  );
}

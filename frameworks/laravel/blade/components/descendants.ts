import type { ReflectedClass, Reflector } from '../../../../daemon/api/index.js';

/** The classes below a base class that can be instantiated. */
export function concreteDescendants(reflector: Reflector, base: string): ReflectedClass[] {
  const all = new Set(reflector.subtypesOf(base));
  for (const { name } of all) for (const subtype of reflector.subtypesOf(name)) all.add(subtype);
  return [...all].filter(({ declaration }) => !declaration.isAbstract && !declaration.name.includes('@'));
}

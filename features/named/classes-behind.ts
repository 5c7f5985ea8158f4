import { classTypesOf } from '../../php/reflection/member-lookup.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { ClassType, Type } from '../../php/types/type.js';

/** A model passes calls on to its builder, and that to the query builder: real chains are far shorter than this. */
const MAX_CLASSES = 20;

/** Unlike `isA`, this never looks for the named class, which a project without the framework lacks. */
export function isOrInherits(reflected: ReflectedClass, name: string): boolean {
  if (reflected.parentNames.has(name)) return true;
  for (const ancestor of reflected.lineage) if (ancestor.name === name) return true;
  return false;
}

/** Whether a call on the type may reach one of the classes: directly, through a facade or through a `@mixin`. */
export function reachesClass(reflector: Reflector, type: Type, names: readonly string[]): boolean {
  const queue: ClassType[] = classTypesOf(type);
  const seen = new Set<string>();
  for (const through of queue) {
    if (names.includes(through.name)) return true;
    const reflected = seen.size < MAX_CLASSES && !seen.has(through.name) && reflector.findClass(through.name);
    if (!reflected) continue;
    seen.add(through.name);
    if (names.some((name) => isOrInherits(reflected, name))) return true;
    queue.push(
      ...reflector.providedMixins(through, reflected),
      ...reflected.ancestorsWithMixins.flatMap(({ mixins }) => mixins.flatMap(classTypesOf)),
    );
  }
  return false;
}

import { printType } from '../../../php/types/print.js';
import { partsOf } from '../../../php/types/transform.js';
import type { ClassType, Type } from '../../../php/types/type.js';
import { responseParts } from '../carriers.js';

/** A generic class can lead to ever new types. */
const MAX_CLASSES = 300;

export function keyOf({ name, args }: ClassType): string {
  return args.length === 0 ? name : printType({ kind: 'class', name, args });
}

function classesIn(type: Type): ClassType[] {
  if (type.kind === 'class' && !responseParts(type)) return [type];
  const holdsValues =
    type.kind !== 'string' &&
    type.kind !== 'mixed' &&
    type.kind !== 'callable' &&
    !(type.kind === 'object' && !type.properties);
  return holdsValues ? partsOf(type).flatMap(classesIn) : [];
}

/** Whether an instance may hold another of its class, at any depth. `contentOf` gives nothing for an enum. */
export function containsItself(type: ClassType, contentOf: (type: ClassType) => Type | undefined): boolean {
  const own = keyOf(type);
  const seen = new Map([[own, type]]);
  for (const holder of seen.values()) {
    const content = contentOf(holder);
    for (const inner of content ? classesIn(content) : []) {
      const key = keyOf(inner);
      if (key === own) return true;
      if (seen.size < MAX_CLASSES) seen.set(key, inner);
    }
  }
  return false;
}

// Which methods the classes below a class declare, so that a call of one may run other code.
import { sameItems } from '../derived/same-data.js';
import { lowerAscii } from '../text/bytes.js';
import { derived } from './derived.js';
import type { Reflector } from './reflector.js';

interface MethodsBelow {
  /** In lower case. */
  readonly names: ReadonlySet<string>;
  /** False if there were too many descendants to look at all. */
  readonly isComplete: boolean;
}

/** Undefined where no override was seen, but not every descendant was looked at. */
export type OverrideSearch = (reflector: Reflector, className: string, method: string) => boolean | undefined;

/** Loads few declarations, as a keystroke may be waiting. */
export const isOverriddenNearby = overrideSearch(50);
export const isOverriddenAnywhere = overrideSearch(500);

function overrideSearch(maxDescendants: number): OverrideSearch {
  const methodsBelow = derived<MethodsBelow, string>(
    (reflector, className) => findMethodsBelow(reflector, className, maxDescendants),
    {
      fallback: { names: new Set(), isComplete: false },
      isSame: (old, found) => old.isComplete === found.isComplete && sameItems(old.names, found.names),
    },
  );
  return (reflector, className, method) => {
    const { names, isComplete } = methodsBelow(reflector, className);
    if (names.has(lowerAscii(method))) return true;
    return isComplete ? false : undefined;
  };
}

function findMethodsBelow(reflector: Reflector, className: string, maxDescendants: number): MethodsBelow {
  const descendants = new Set(reflector.subtypesOf(className));
  const names = new Set<string>();
  let count = 0;
  for (const descendant of descendants) {
    if (++count > maxDescendants) return { names, isComplete: false };
    const traits = descendant.traits.flatMap(({ lineage }) => [...lineage]).filter(({ name }) => name !== className);
    for (const { declaration } of [descendant, ...traits]) {
      for (const { name } of declaration.methods) names.add(lowerAscii(name));
    }
    if (!descendant.isFinal) for (const inner of reflector.subtypesOf(descendant.name)) descendants.add(inner);
  }
  return { names, isComplete: true };
}

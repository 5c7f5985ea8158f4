import type { NamedThing, ReflectedClass, Reflector, StringUse } from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import type { Code } from './calls.js';

/** A package that is installed from its source has its tests with it. */
export function isLibraryTest(reflector: Reflector, { name, declaration }: ReflectedClass): boolean {
  return name.includes('\\Tests\\') && (name.startsWith('Symfony\\') || reflector.isLibrary(declaration.path));
}

/** The classes below one, the project's own first. */
export function implementationsOf(reflector: Reflector, name: string): ReflectedClass[] {
  const isLibrary = ({ declaration }: ReflectedClass): number => Number(reflector.isLibrary(declaration.path));
  return descendantsOf(reflector, name)
    .filter((reflected) => reflected.declaration.kind === 'class' && !isLibraryTest(reflector, reflected))
    .sort((a, b) => isLibrary(a) - isLibrary(b));
}

export function classesIn(reflector: Reflector, path: string): ReflectedClass[] {
  return (reflector.declaringFile(path)?.declarations.classes ?? []).map((declared) => reflector.reflect(declared));
}

/** One thing for each name, with the locations of all that have it. */
export function mergedByName(things: Iterable<NamedThing>): NamedThing[] {
  const byName = new Map<string, NamedThing>();
  for (const thing of things) {
    const first = byName.get(thing.name) ?? { ...thing, locations: [] };
    const known = first.locations ?? [];
    const added = (thing.locations ?? []).filter(
      (location) => !known.some(({ path, offset }) => path === location.path && offset === location.offset),
    );
    byName.set(thing.name, { ...first, locations: [...known, ...added] });
  }
  return [...byName.values()];
}

export function codeAround(use: StringUse): Code {
  const { reflector, analysis, path } = use;
  const around = path.find((node) => 'parameters' in node);
  return { reflector, path: analysis.document.path, class: use.class, object: use.class, function: around };
}

export function methodAround({ path }: StringUse): string | undefined {
  return path.findLast((node) => node.kind === 'Method')?.name.name;
}

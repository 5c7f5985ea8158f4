// The project's mapped classes, and their fields with those that they inherit.
import type { ReflectedClass, ReflectedProperty, Reflector } from '../../../daemon/api/index.js';
import { derived, sameData } from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import { mappingInCode } from './in-code.js';
import { classesMappedInFiles, mappingInFiles } from './in-files.js';
import type { MappedField, Mapping } from './mapping.js';

/** An interface with more classes below it than this says too little about an association's target. */
const MAX_DESCENDANTS = 60;
export const ENTITY_MARK = /(?:@|#\[|,)\s*(?:[\w\\]+\\)?(?:Entity|MappedSuperclass)\b/;

export interface Field {
  readonly member: ReflectedProperty;
  /** Undefined for a property that no mapping lists. A listener may add it while the application runs. */
  readonly mapped?: MappedField;
}

export const hasDoctrine = derived(
  (reflector) => reflector.findClass('Doctrine\\ORM\\EntityManagerInterface') !== undefined,
  {
    fallback: false,
  },
);

/** What the class maps by itself. */
export const mappingOf = derived(
  (reflector, reflected: ReflectedClass): Mapping | undefined => {
    if (reflected.isInterface || reflected.declaration.extension !== undefined) return undefined;
    return mappingInCode(reflector, reflected) ?? mappingInFiles(reflector, reflected);
  },
  { fallback: undefined, isSame: sameData },
);

export function classesDeclaredIn(reflector: Reflector, paths: readonly string[]): ReflectedClass[] {
  return paths
    .flatMap((path) => reflector.declaringFile(path)?.declarations.classes ?? [])
    .map((found) => reflector.reflect(found));
}

/** The names of the project's own entities and mapped superclasses. */
export const entityNames = derived(
  (reflector): readonly string[] => {
    const paths = new Set(
      ['Entity', 'MappedSuperclass'].flatMap((word) => reflector.ownFilesMatching(word, ENTITY_MARK)),
    );
    const inCode = classesDeclaredIn(reflector, [...paths]).filter(
      (reflected) => mappingOf(reflector, reflected)?.kind,
    );
    const inFiles = classesMappedInFiles(reflector).filter(({ kind }) => kind !== 'embeddable');
    return [...new Set([...inCode, ...inFiles].map(({ name }) => name))].sort();
  },
  { fallback: [], isSame: sameData },
);

/**
 * The classes whose fields a query on this one may name. An application puts a class of its own in the place of an
 * interface or a mapped superclass, by `resolve_target_entities`, so those stand for the mapped classes below them.
 */
export function classesBehind(reflector: Reflector, name: string): ReflectedClass[] {
  const reflected = reflector.findClass(name);
  if (!reflected) return [];
  const kind = mappingOf(reflector, reflected)?.kind;
  if (kind === 'entity' || kind === 'embeddable') return [reflected];
  const descendants = descendantsOf(reflector, name, MAX_DESCENDANTS);
  if (descendants.length >= MAX_DESCENDANTS) return [];
  const below = descendants.filter((subtype) => mappingOf(reflector, subtype)?.kind);
  const lowest = below.filter((upper) => !below.some((lower) => lower !== upper && lower.lineage.has(upper)));
  return lowest.length > 0 || reflected.isInterface ? lowest : [reflected];
}

/** The class's own come first. */
export function fieldsOf(reflector: Reflector, entity: ReflectedClass): Field[] {
  const names = [...entity.lineage].flatMap(
    (owner) => mappingOf(reflector, owner)?.fields.map(({ name }) => name) ?? [],
  );
  return [...new Set(names)].flatMap((name) => fieldOf(reflector, entity, name) ?? []);
}

/** Any property of an object will do, also a private one of a parent. */
export function fieldOf(reflector: Reflector, entity: ReflectedClass, name: string): Field | undefined {
  const lineage = [...entity.lineage].filter(({ isInterface }) => !isInterface);
  for (const holder of lineage) {
    const member = reflector.members.find(holder, 'property', name);
    if (!member?.declaration || member.isStatic) continue;
    const fields = lineage.flatMap((owner) => mappingOf(reflector, owner)?.fields ?? []);
    return { member, mapped: fields.find((field) => field.name === name) };
  }
  return undefined;
}

import type { ProjectView } from '../../index-store/project-view.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { lowerAscii } from '../../php/text/bytes.js';

/** Tells a class from its namesakes in other files, in any thread. */
export function classId({ declaration: { name, path } }: Pick<ReflectedClass, 'declaration'>): string {
  return `${lowerAscii(name)} ${path}`;
}

export function pathOfClassId(id: string): string {
  return id.slice(id.indexOf(' ') + 1);
}

/** What directly extends, implements or uses this very class, and not a namesake of it. */
export function directSubtypes(view: ProjectView, reflector: Reflector, parent: ReflectedClass): ReflectedClass[] {
  const { name, path } = parent.declaration;
  return view
    .directSubtypes(name)
    .filter((subtype) => view.findClass(name, subtype.path)?.path === path)
    .map((subtype) => reflector.reflect(subtype));
}

/** Transitively, nearest first, and lazily. */
export function* allSubtypes(view: ProjectView, reflector: Reflector, root: ReflectedClass): Generator<ReflectedClass> {
  const seen = new Map([[classId(root), root]]);
  for (const parent of seen.values()) {
    for (const subtype of directSubtypes(view, reflector, parent)) {
      if (seen.has(classId(subtype))) continue;
      seen.set(classId(subtype), subtype);
      yield subtype;
    }
  }
}

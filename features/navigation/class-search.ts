import type { FileScope } from '../../index-store/files/file-scopes.js';
import type { Project } from '../../index-store/project.js';
import { namespaceOf, shortName } from '../../php/syntax/names.js';
import { toBytes, toText } from '../../php/text/bytes.js';

/** As the protocol has it. */
export interface ClassName {
  readonly class: string;
  readonly class_name: string;
  readonly class_namespace: string;
}

export interface FoundClass extends ClassName {
  readonly file_path: string;
}

/** The classes with this short name, by full name. Case is ignored only where nothing matches with it. */
export function searchClasses(project: Project, name: string, scope?: FileScope): FoundClass[] {
  const view = project.view();
  const sought = toBytes(name);
  if (sought === '') return [];
  const entries = [...view.namesByShortPrefix('class', sought)].filter(
    ({ fqn, path }) =>
      shortName(fqn).length === sought.length &&
      (!scope || scope.has(path) || view.findClass(fqn, path)?.extension !== undefined),
  );
  const exact = entries.filter(({ fqn }) => shortName(fqn) === sought);
  return [...new Set((exact.length > 0 ? exact : entries).map(({ fqn }) => fqn))].sort().flatMap((fqn) => {
    const paths = entries.filter((entry) => entry.fqn === fqn).map((entry) => entry.path);
    const declaration = view.findClass(fqn);
    if (!declaration) return [];
    if (declaration.extension) return [{ file_path: project.locateBuiltin(declaration).path, ...className(fqn) }];
    const preferred = declaration.path;
    return [{ file_path: paths.find((path) => path === preferred) ?? paths[0] ?? preferred, ...className(fqn) }];
  });
}

/** The class that Composer's rules expect at a path; all null if none applies. */
export function expectedClass(project: Project, path: string): ClassName | Record<keyof ClassName, null> {
  const fqn = project.composer.certainClassForPath(path);
  return fqn === undefined ? { class: null, class_name: null, class_namespace: null } : className(fqn);
}

function className(fqn: string): ClassName {
  return { class: toText(fqn), class_name: toText(shortName(fqn)), class_namespace: toText(namespaceOf(fqn)) };
}

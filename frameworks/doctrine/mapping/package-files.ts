// A package may map its models in XML, for the project's entities to extend. Such files are not in the index, so the
// package is searched for them: `sylius/product`, and `sylius/product-bundle` beside it.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { DataNode, Derived, ReflectedClass, Reflector } from '../../../daemon/api/index.js';
import { derived, FileCache, filesIn, readData, sameData, watched } from '../../../daemon/api/index.js';

/** A search lists a whole package, so it is made only for classes in the namespaces where models are kept. */
const MODEL_NAMESPACE = /\\(?:Model|Entity|Entities|Domain)\\/;
const IN_PACKAGE = /^(.*[/\\]vendor)[/\\][^/\\]+[/\\][^/\\]+/;

const files = new FileCache(readData);
const searches = new Map<string, Derived<readonly string[]>>();

export function readPackageFile(path: string): DataNode | undefined {
  return files.get(path);
}

export function packageMappingFiles(
  reflector: Reflector,
  { name, declaration }: ReflectedClass,
  ending: RegExp,
): readonly string[] {
  const [folder, vendor] = (MODEL_NAMESPACE.test(name) && IN_PACKAGE.exec(declaration.path)) || [];
  if (!folder || !vendor) return [];
  const search = searches.get(folder) ?? searchOf(folder, vendor, ending);
  searches.set(folder, search);
  return search(reflector);
}

/** It is repeated when Composer has installed something. */
function searchOf(folder: string, vendor: string, ending: RegExp): Derived<readonly string[]> {
  const installedAt = watched(
    () => statSync(join(vendor, 'composer/installed.json'), { throwIfNoEntry: false })?.mtimeMs,
  );
  return derived(
    (reflector): readonly string[] => {
      installedAt(reflector);
      return [folder, `${folder}-bundle`].flatMap((searched) => filesIn(searched, ending));
    },
    { fallback: [], isSame: sameData },
  );
}

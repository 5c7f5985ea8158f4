import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Derived, FileCache, kebabCase, watched } from '../../daemon/api/index.js';

/**
 * Whether a project has one of Symfony's packages, such as `Component/Form`. It is told from files, since asking for a class
 * that a project lacks starts a search for new files.
 */
export function hasPackage(root: string, path: string): Derived<boolean> {
  const packageName = `symfony/${kebabCase(basename(path))}`;
  const folders = [packageName, 'symfony/symfony', `Symfony/${path}`];
  const isRequired = new FileCache((source) => source.includes(`"${packageName}"`));
  return watched(
    () =>
      folders.some((folder) => existsSync(join(root, 'vendor', folder))) ||
      isRequired.get(join(root, 'composer.json')) === true,
  );
}

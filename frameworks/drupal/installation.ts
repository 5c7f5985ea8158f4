import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Derived, FileCache, watched } from '../../daemon/api/index.js';

/** Where `core` may be: the root, or the usual names of the web server's folder. */
const WEB_ROOTS = ['', 'web', 'docroot', 'html', 'public'];

export function coreFoldersIn(root: string): string[] {
  return WEB_ROOTS.map((name) => join(root, name, 'core'));
}

/** Whether the project requires a package of Drupal's, or has its core. */
export function drupalTest(root: string): Derived<boolean> {
  const manifests = new FileCache((source) => /"drupal[/-]/.test(source));
  return watched(
    () =>
      manifests.get(join(root, 'composer.json')) === true ||
      coreFoldersIn(root).some((core) => existsSync(join(core, 'lib/Drupal.php'))),
  );
}

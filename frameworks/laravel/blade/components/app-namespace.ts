import { join } from 'node:path';
import { FileCache, watched, type Derived } from '../../../../daemon/api/index.js';

const DEFAULT = 'App';

const namespaceInManifest = new FileCache((source): string => {
  const rule = /"((?:\w+\\\\)+)"\s*:\s*\[?\s*"(?:\.\/)?app\/?"/.exec(source)?.[1];
  return rule?.replaceAll('\\\\', '\\').slice(0, -1) ?? DEFAULT;
});

/** The namespace that composer.json maps to `app/`, below which Laravel looks for components. */
export function appNamespaceOf(root: string): Derived<string> {
  return watched(() => namespaceInManifest.get(join(root, 'composer.json')) ?? DEFAULT);
}

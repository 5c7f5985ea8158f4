import { join } from 'node:path';
import { isWithin } from '../../../index-store/files/paths.js';
import { APPLICATION_ROOT } from '../../config/paths.js';
import type { Container } from '../container/container.js';
import { pathsKey, setupKey } from '../core-services.js';

/** The configured folders, less those of an untrusted project, and then our own. */
export function templateFolders(container: Container, configured: readonly string[], builtIn: string): string[] {
  const paths = container.get(pathsKey);
  const { trusted } = container.get(setupKey);
  const allowed = configured
    .map((path) => paths.expand(path))
    .filter((folder) => trusted || !isWithin(paths.root, folder) || isWithin(paths.config, folder));
  return [...allowed, join(APPLICATION_ROOT, 'templates', builtIn)];
}

import { relative } from 'node:path';
import { isWithin, realPath } from '../../../index-store/files/paths.js';
import type { TrackedRead } from '../../../index-store/files/stamped-value.js';
import { Paths } from '../../config/paths.js';
import { type ProjectSetup, type UserModule } from '../../config/project-setup.js';
import { type Extension, settingsSchemaOf, unmetNeed, type UserExtension } from '../container/extension.js';
import { importUserModule, moduleAt } from './user-modules.js';

/** Modules that a setting lists. Those inside the project need its trust, whichever config file names them. */
export function listedModules(
  setup: ProjectSetup,
  setting: string,
  read: TrackedRead,
): { allowed: UserModule[]; refused: string[] } {
  const paths = new Paths(setup.root, setup.environment);
  const files = ((setup.settings[setting] ?? []) as string[]).map((one) => paths.expand(one));
  const isProjects = (path: string): boolean =>
    (isWithin(setup.root, path) || isWithin(realPath(setup.root), realPath(path))) && !isWithin(paths.config, path);
  const nameOf = (path: string): string => (isWithin(setup.root, path) ? relative(setup.root, path) : path);
  const refused = setup.trusted ? [] : files.filter(isProjects);
  return {
    allowed: files.filter((path) => !refused.includes(path)).map((path) => moduleAt(nameOf(path), path, read)),
    refused: refused.map(nameOf),
  };
}

/** One for each module, in order. Those that cannot be used have a fault in place of their extension. */
export async function loadUserExtensions(
  modules: readonly UserModule[],
  builtIn: readonly Extension[],
): Promise<UserExtension[]> {
  const loaded: UserExtension[] = [];
  const usable = [...builtIn];
  for (const module of modules) {
    try {
      const extension = (await importUserModule(module)) as Extension;
      if (typeof extension.load !== 'function') throw new Error('Its default export has no "load" method');
      // This also finds a setting that is defined twice, or whose default is not valid.
      for (const type of settingsSchemaOf([...usable, extension]).types.values()) type.parse(undefined);
      usable.push(extension);
      loaded.push({ name: module.name, extension });
    } catch (error) {
      loaded.push({ name: module.name, fault: error instanceof Error ? error.message : String(error) });
    }
  }
  return loaded.map((one) => {
    const fault = one.extension && unmetNeed(one.extension, usable);
    return fault ? { name: one.name, fault } : one;
  });
}

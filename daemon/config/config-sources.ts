import { existsSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { UserError } from '../../php/text/user-error.js';
import { enabledModules } from '../wiring/user-extensions/installed.js';
import { readDocument, setJsonKey } from './json-file.js';
import { Paths } from './paths.js';
import { type ConfigFile, type Environment, type ProjectSetup, type UserModule } from './project-setup.js';
import { recordedTrust } from './trust.js';

export const PROJECT_CONFIG_FILE = '.phpactor.json';

/** What settings come from, unparsed. It is read for every request: stamps would miss two edits in one tick. */
export interface ConfigSources {
  readonly trusted: boolean;
  readonly files: readonly (ConfigFile & { readonly text?: string })[];
  readonly installed?: readonly UserModule[];
  readonly warnings: readonly string[];
  readonly faults: readonly string[];
}

export function readConfigSources(root: string, environment: Environment): ConfigSources {
  const paths = new Paths(root, environment);
  const warnings: string[] = [];
  const faults: string[] = [];

  let trusted = Boolean(environment.PHPACTOR_UNCONDITIONAL_TRUST);
  try {
    trusted ||= recordedTrust(paths) ?? false;
  } catch (error) {
    warnings.push(`No project is trusted, because ${(error as Error).message}`);
  }

  const read = (path: string, allowed: boolean): ConfigSources['files'][number] => {
    if (!existsSync(path)) return { path, exists: false, loaded: false };
    try {
      if (allowed) return { path, exists: true, loaded: true, text: readDocument(path) };
      warnings.push(`${path} is ignored, as this project is not trusted. To use it, run: phpactor config:trust`);
    } catch (error) {
      faults.push((error as Error).message);
    }
    return { path, exists: true, loaded: false };
  };

  const files = [
    read(join(paths.config, 'phpactor.json'), true),
    read(join(paths.config, 'phpactor.yml'), true),
    read(join(root, PROJECT_CONFIG_FILE), trusted),
    read(join(root, '.phpactor.yml'), trusted),
  ];
  let installed: UserModule[] = [];
  try {
    installed = enabledModules(paths);
  } catch (error) {
    warnings.push(`No installed extension is used, because ${(error as Error).message}`);
  }
  return { trusted, files, installed, warnings, faults };
}

/** Sets a key in the project's own file, or removes it for `undefined`. It gives the file's path. */
export function setProjectSetting({ root, trusted }: ProjectSetup, key: string, value: unknown): string {
  const file = join(root, PROJECT_CONFIG_FILE);
  if (!trusted && existsSync(file) && !realpathSync(file).startsWith(realpathSync(root) + sep)) {
    throw new UserError(`${file} is a link out of the project, which is not trusted`);
  }
  if (value !== undefined || existsSync(file)) setJsonKey(file, key, value);
  return file;
}

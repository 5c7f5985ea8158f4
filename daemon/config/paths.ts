import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../php/text/user-error.js';
import type { Environment } from './project-setup.js';

const SOURCE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The folder that holds our package.json. */
export const APPLICATION_ROOT = basename(SOURCE_ROOT) === 'dist' ? dirname(SOURCE_ROOT) : resolve(SOURCE_ROOT);

export function applicationVersion(): string {
  return (JSON.parse(readFileSync(join(APPLICATION_ROOT, 'package.json'), 'utf8')) as { version: string }).version;
}

/** The folders that path tokens stand for. */
export class Paths {
  readonly config: string;
  readonly data: string;
  /** Not Phpactor's own cache folder: clearing ours must leave that one alone. */
  readonly cache: string;

  constructor(
    readonly root: string,
    environment: Environment,
  ) {
    const xdg = (variable: string, fallback: string): string => {
      const folder = environment[variable];
      return folder && isAbsolute(folder) ? folder : join(environment.HOME || homedir(), fallback);
    };
    this.config = join(xdg('XDG_CONFIG_HOME', '.config'), 'phpactor');
    this.data = join(xdg('XDG_DATA_HOME', '.local/share'), 'phpactor');
    this.cache = join(xdg('XDG_CACHE_HOME', '.cache'), 'phpactord');
  }

  get projectId(): string {
    return `${basename(this.root)}-${createHash('sha256').update(this.root).digest('hex').slice(0, 10)}`;
  }

  tokens(): Record<string, string> {
    return {
      '%project_root%': this.root,
      '%project_config%': join(this.root, '.phpactor'),
      '%project_id%': this.projectId,
      '%config%': this.config,
      '%cache%': this.cache,
      '%data%': this.data,
      '%application_root%': APPLICATION_ROOT,
      '%composer_bin_dir%': resolve(this.root, this.#composerBinDir()),
    };
  }

  /** A path setting as an absolute path. A relative one starts from the project root. */
  expand(setting: string): string {
    const tokens = this.tokens();
    const expanded = setting.replace(/%[a-z_]+%/g, (token) => {
      const value = tokens[token];
      if (value !== undefined) return value;
      throw new UserError(`Unknown token ${token} in "${setting}". Known tokens: ${Object.keys(tokens).join(', ')}`);
    });
    return resolve(this.root, expanded);
  }

  #composerBinDir(): string {
    try {
      const { config } = JSON.parse(readFileSync(join(this.root, 'composer.json'), 'utf8')) as {
        config?: { 'bin-dir'?: string; 'vendor-dir'?: string };
      };
      return join(config?.['bin-dir'] ?? join(config?.['vendor-dir'] ?? 'vendor', 'bin'));
    } catch {
      return 'vendor/bin';
    }
  }
}

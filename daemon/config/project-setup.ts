import { UserError } from '../../php/text/user-error.js';

/** The caller's variables that can change an answer. Use these, never `process.env`: a daemon has many callers. */
export type Environment = Readonly<Record<string, string | undefined>>;

export interface ConfigFile {
  readonly path: string;
  readonly exists: boolean;
  /** False for a file that is missing, or that belongs to an untrusted project. */
  readonly loaded: boolean;
}

/** Plain data, so that a worker can load the same. */
export interface UserModule {
  readonly name: string;
  readonly path: string;
  /** Differs whenever the code does. */
  readonly version: string;
}

/** All that a container is built from. It is plain data, so that a worker thread can build the same one. */
export interface ProjectSetup {
  readonly root: string;
  readonly environment: Environment;
  /** Every defined setting, defaults included, and the inert ones as they were given. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly trusted: boolean;
  /** In order of precedence, lowest first. */
  readonly configFiles: readonly ConfigFile[];
  /** Those that some source sets, to whatever value. */
  readonly givenSettings: readonly string[];
  /** Phpactor's settings that were given, and have no effect here. */
  readonly inertSettings: readonly string[];
  /** The code of the user's extensions. */
  readonly extensionModules?: readonly UserModule[];
  /** For commands to print: unknown settings, untrusted config files. */
  readonly warnings: readonly string[];
  /** Config that cannot be read or has a bad value. While there is any, only commands that can mend it run. */
  readonly faults: readonly string[];
}

export function refuseFaultyConfig({ faults }: ProjectSetup): void {
  if (faults.length > 0) throw new UserError(faults.join('\n'));
}

// The application's config, read as data. A key comes from the config folder, else from the framework's defaults, else
// from a file that a package merges in. `services.stripe.key` may be in `services.php` or in `services/stripe.php`.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  argumentOf,
  calledName,
  derived,
  type Literal,
  literalAt,
  type LiteralContext,
  literalOf,
  literalText,
  type Reflector,
  toBytes,
  toText,
  watched,
} from '../../daemon/api/index.js';
import { AppFolders } from './named/app-folders.js';
import { Folders } from '../folders.js';
import { type KeyedValue, keysOfFile, returnedValueOf } from './named/keyed-files.js';
import { CONFIG_METHODS, SETUP_METHODS, SetupCalls } from './named/setup-calls.js';
import { pathValue } from './named/values.js';
import { APPLICATION } from './names.js';

const SIGNS_OF_APPLICATION = ['artisan', 'bootstrap/app.php'];
const SIGNS_OF_LARAVEL = [...SIGNS_OF_APPLICATION, 'vendor/laravel/framework', 'vendor/illuminate/support'];

/** The framework's entries under these keys are added to the application's. Any other key is replaced as a whole. */
const MERGED_DEFAULTS =
  /^(?:auth\.(?:guards|providers|passwords)|\w+\.connections|cache\.stores|filesystems\.disks|logging\.channels|mail\.mailers)$/;

export interface ConfigFile {
  /** What its keys start with, such as `services.stripe`. */
  readonly prefix: string;
  readonly path: string;
  readonly origin: 'application' | 'framework' | 'package' | 'recursive-package';
}

export interface Setting extends KeyedValue {
  readonly file: ConfigFile;
}

export class Config {
  readonly disk = new Folders();
  readonly folders: AppFolders;
  readonly setup: SetupCalls;
  readonly #merges: SetupCalls;

  constructor(readonly root: string) {
    this.folders = new AppFolders(root, this.disk);
    this.#merges = new SetupCalls(root, CONFIG_METHODS);
    this.setup = new SetupCalls(root, SETUP_METHODS, (reflector, key) => this.value(reflector, key));
  }

  /** Rather than a package that only uses some of the framework. */
  readonly isApplication = watched(() => SIGNS_OF_APPLICATION.some((name) => existsSync(join(this.root, name))));

  /** An application, or a package that has the framework installed. */
  readonly usesLaravel = watched(() => SIGNS_OF_LARAVEL.some((name) => existsSync(join(this.root, name))));

  /** For a file's values: `env()` is its fallback, and `config()` and the helpers for paths are followed. */
  context(reflector: Reflector, path: string): LiteralContext {
    const context: LiteralContext = {
      reflector,
      path,
      other: (node) => {
        if (node.kind !== 'FunctionCall') return undefined;
        const name = calledName(node);
        if (name !== 'env' && name !== 'config') return pathValue(node, this.root, context);
        const key = name === 'config' ? literalText(literalOf(argumentOf(node, 0), context)) : undefined;
        const configured = key ? this.value(reflector, key) : undefined;
        return configured ?? literalOf(argumentOf(node, 1, 'default'), context);
      },
    };
    return context;
  }

  value(reflector: Reflector, key: string): Literal {
    const file = this.setting(reflector, key)?.file;
    if (!file) return undefined;
    const steps = key.slice(file.prefix.length).split('.').slice(1);
    return steps.reduce(literalAt, this.#valueOfFile(reflector, file.path));
  }

  /** Where a key is set. Packages are read only if the application and the framework lack it. */
  setting(reflector: Reflector, key: string): Setting | undefined {
    const [section = ''] = key.split('.');
    const own = this.#sectionWithoutPackages(reflector, section).get(key);
    // Finding the providers asks for `app.aliases`, and no package adds to that file.
    return own ?? (section === 'app' ? undefined : this.section(reflector, section).get(key));
  }

  /** By full key, all that starts with a name such as `database`. */
  readonly section = derived(
    (reflector, section: string): ReadonlyMap<string, Setting> => settingsOf(reflector, this.files(reflector), section),
    { fallback: new Map() },
  );

  /** The one that counts most comes first. */
  files(reflector: Reflector): ConfigFile[] {
    const merged = this.#merges.of(reflector, ...CONFIG_METHODS);
    const ofPackages = merged.flatMap(({ method, values }): ConfigFile[] => {
      const [path, prefix] = values.map(literalText);
      const origin = method === 'mergeconfigfrom' ? 'package' : 'recursive-package';
      return path && prefix ? [{ prefix, path: resolve(this.root, toText(path)), origin }] : [];
    });
    return [...this.#filesWithoutPackages(reflector), ...ofPackages];
  }

  readonly #sectionWithoutPackages = derived(
    (reflector, section: string): ReadonlyMap<string, Setting> =>
      settingsOf(reflector, this.#filesWithoutPackages(reflector), section),
    { fallback: new Map() },
  );

  readonly #filesWithoutPackages = derived(
    (reflector): readonly ConfigFile[] => {
      if (!this.usesLaravel(reflector)) return [];
      const filesIn = (folder: string, origin: ConfigFile['origin']): ConfigFile[] =>
        this.disk
          .filesBelow(reflector, folder)
          .filter((name) => name.endsWith('.php'))
          .map((name) => ({
            prefix: toBytes(name.slice(0, -4).replaceAll('/', '.')),
            path: join(folder, name),
            origin,
          }));
      // Since Laravel 11, the framework has a config folder beside its `src`.
      const application = reflector.findClass(APPLICATION)?.declaration.path ?? '';
      const framework = /^(.*)[/\\]src[/\\]Illuminate[/\\]/.exec(application)?.[1];
      return [
        ...filesIn(this.folders.pathOf(reflector, 'config'), 'application'),
        ...(framework === undefined ? [] : filesIn(join(framework, 'config'), 'framework')),
      ];
    },
    { fallback: [], isSame: isDeepStrictEqual },
  );

  /** A file that asks for its own keys finds none. */
  readonly #valueOfFile = derived(
    (reflector, path: string): Literal => {
      const file = reflector.declaringFile(path)?.file;
      return literalOf(file && returnedValueOf(file), this.context(reflector, path));
    },
    { fallback: undefined, isSame: isDeepStrictEqual },
  );
}

export function sectionOf({ prefix }: ConfigFile): string {
  return prefix.replace(/\..*/, '');
}

/** A later file adds only the keys that the earlier ones lack, and nothing below a key that they have. */
function settingsOf(reflector: Reflector, files: readonly ConfigFile[], section: string): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  for (const file of files.filter((candidate) => sectionOf(candidate) === section)) {
    const isOpen = (key: string): boolean =>
      file.origin === 'recursive-package' || (file.origin === 'framework' && MERGED_DEFAULTS.test(key));
    let replaced: string | undefined;
    for (const [below, value] of keysOfFile(reflector, file.path)) {
      const key = below === '' ? file.prefix : `${file.prefix}.${below}`;
      if (replaced !== undefined && key.startsWith(replaced)) continue;
      if (!settings.has(key)) settings.set(key, { ...value, file });
      else if (below !== '' && !isOpen(key)) replaced = `${key}.`;
    }
  }
  return settings;
}

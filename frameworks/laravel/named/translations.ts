// Finds translations as Laravel's translator does. `orders.late` is the key `late` of `LOCALE/orders.php`,
// `shop::orders.late` is in a package's folder or in `vendor/shop`, and any text may be a key of `LOCALE.json`.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  derived,
  FileCache,
  type Literal,
  literalText,
  type Reflector,
  toBytes,
  toText,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { packagesOf } from '../dry-run/packages.js';
import { firstLineOf, hasOnlyWrittenKeys, keyAt, keysOfFile } from './keyed-files.js';

const TRANSLATOR = 'Illuminate\\Translation\\Translator';
const RUN_TIME_SOURCES = ['addLines', 'handleMissingKeysUsing'];
const FRAMEWORKS_FILE = /[/\\](?:Illuminate[/\\]Translation|illuminate[/\\]translation)[/\\]/;
const JSON_PAIR = /("(?:[^"\\]|\\.)*")\s*:\s*("(?:[^"\\]|\\.)*")/g;

export interface Translation {
  readonly key: string;
  readonly locale: string;
  readonly text: string;
  /** An array of texts, and not one. */
  readonly isGroup: boolean;
  readonly path: string;
  readonly offset: number;
}

interface Loader {
  /** The application's locale, and then its fallback. */
  readonly locales: readonly string[];
  /** The folders that hold a folder for each locale, by namespace. The application's own are under ''. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  readonly jsonFolders: readonly string[];
}

export class Translations {
  readonly #json = new FileCache(readJson);

  constructor(private readonly config: Config) {}

  /** In the application's locale and its fallback; if they lack it, in the first other locale that has it. */
  find(reflector: Reflector, key: string): Translation[] {
    const { locales } = this.#loader(reflector);
    const found = locales.flatMap((locale) => this.#inLocale(reflector, key, locale) ?? []);
    for (const locale of found.length > 0 ? [] : this.locales(reflector)) {
      const translation = this.#inLocale(reflector, key, locale);
      if (translation) return [translation];
    }
    return found;
  }

  /** Each key once. An application whose texts are their own keys has no JSON file for its locale, so another's is read. */
  all(reflector: Reflector): Translation[] {
    const { locales, folders, jsonFolders } = this.#loader(reflector);
    const inFolders = [...folders].flatMap(([namespace, ofNamespace]) =>
      locales.flatMap((locale) =>
        ofNamespace.flatMap((folder) => this.#inFolder(reflector, namespace, folder, locale)),
      ),
    );
    const inJson = jsonFolders.flatMap((folder) => {
      const files = this.config.disk.list(reflector, folder)?.files.filter((name) => name.endsWith('.json')) ?? [];
      const own = locales.map((locale) => `${locale}.json`).filter((name) => files.includes(name));
      const read = own.length > 0 ? own : files.slice(0, 1);
      return read.flatMap((name) => [...(this.#json.get(join(folder, name))?.values() ?? [])]);
    });
    const byKey = new Map<string, Translation>();
    for (const translation of [...inFolders, ...inJson])
      if (!byKey.has(translation.key)) byKey.set(translation.key, translation);
    return [...byKey.values()];
  }

  /**
   * Whether the key is one of a file that the application has and whose keys are all written out, as `orders.late` is of
   * `orders.php`. Any other text may be a sentence that is meant to be shown as it is.
   */
  isGroupKnown(reflector: Reflector, key: string): boolean {
    const group = /^([\w/-]+)(?:\.[\w-]+)+$/.exec(key)?.[1];
    const [locale] = this.#loader(reflector).locales;
    const file = group && locale ? this.#inLocale(reflector, group, locale) : undefined;
    if (!file?.isGroup || reflector.isLibrary(file.path) || !hasOnlyWrittenKeys(reflector, file.path)) return false;
    // The translator reads a list by position, and its lines for validation are asked for in case they are there.
    return !/\.\d+(?:\.|$)|^validation\.(?:custom|attributes|values)\b/.test(key) && !this.#hasOtherSource(reflector);
  }

  /** Texts may come from a database, or be added as the application runs. */
  readonly #hasOtherSource = derived(
    (reflector): boolean => {
      const replacesLoader = this.config.setup
        .of(reflector, 'singleton', 'bind', 'extend')
        .some(
          ({ values, locations }) => isTranslationService(values[0]) && !FRAMEWORKS_FILE.test(locations[0]?.path ?? ''),
        );
      const { missing } = packagesOf(reflector, this.config.root);
      return (
        replacesLoader ||
        missing.some((name) => /translation/.test(name)) ||
        RUN_TIME_SOURCES.some((word) => reflector.ownFilesMatching(word, new RegExp(word)).length > 0)
      );
    },
    { fallback: true },
  );

  /** Those that the application has a folder or a JSON file for. */
  locales(reflector: Reflector): string[] {
    const { config } = this;
    const { files = [], folders = [] } = config.disk.list(reflector, config.folders.pathOf(reflector, 'lang')) ?? {};
    const withJson = files.filter((name) => name.endsWith('.json')).map((name) => name.slice(0, -'.json'.length));
    return [...new Set([...folders.filter((name) => name !== 'vendor'), ...withJson])];
  }

  /** The full key that is written at an offset of a language file, of any locale. */
  keyAt(reflector: Reflector, path: string, offset: number): string | undefined {
    const holders = [...this.#loader(reflector).folders].flatMap(([namespace, folders]) =>
      folders.filter((folder) => path.startsWith(folder + sep)).map((folder) => ({ namespace, folder })),
    );
    // `lang/vendor/shop` lies within `lang`.
    const [holder] = holders.sort((a, b) => b.folder.length - a.folder.length);
    const key = holder && keyAt(reflector, path, offset);
    if (!holder || !key) return undefined;
    const [, ...steps] = relative(holder.folder, path).split(sep);
    return `${groupName(holder.namespace, steps.join('/'))}.${key}`;
  }

  #inLocale(reflector: Reflector, key: string, locale: string): Translation | undefined {
    const { folders, jsonFolders } = this.#loader(reflector);
    const { disk } = this.config;
    for (const folder of jsonFolders) {
      const hasFile = disk.list(reflector, folder)?.files.includes(`${locale}.json`);
      const translation = hasFile && this.#json.get(join(folder, `${locale}.json`))?.get(key);
      if (translation) return translation;
    }
    const [, namespace = '', group = '', item = ''] = /^(?:([^:]+)::)?([^.]*)\.?(.*)$/s.exec(key) ?? [];
    const steps = [locale, ...toText(group).split('/').filter(Boolean)];
    const file = `${steps.pop()}.php`;
    for (const folder of folders.get(namespace) ?? []) {
      if (!disk.listBelow(reflector, folder, steps)?.files.includes(file)) continue;
      const value = keysOfFile(reflector, join(folder, ...steps, file)).get(item);
      if (value) return { ...value, key, locale, isGroup: value.form === 'array' };
    }
    return undefined;
  }

  #inFolder(reflector: Reflector, namespace: string, folder: string, locale: string): Translation[] {
    const files = this.config.disk.filesBelow(reflector, join(folder, locale)).filter((name) => name.endsWith('.php'));
    return files.flatMap((file) =>
      Array.from(keysOfFile(reflector, join(folder, locale, file)), ([item, value]) => ({
        key: groupName(namespace, file) + (item && `.${item}`),
        locale,
        text: firstLineOf(value),
        isGroup: value.form === 'array',
        path: value.path,
        offset: value.offset,
      })),
    );
  }

  readonly #loader = derived<Loader>((reflector) => this.#readLoader(reflector), {
    fallback: { locales: [], folders: new Map(), jsonFolders: [] },
    isSame: isDeepStrictEqual,
  });

  #readLoader(reflector: Reflector): Loader {
    const { config } = this;
    const own = config.folders.pathOf(reflector, 'lang');
    const folders = new Map([['', [own]]]);
    const jsonFolders = [own];
    const add = (namespace: string, folder: string): void => {
      const known = folders.get(namespace) ?? [join(own, 'vendor', toText(namespace))];
      folders.set(namespace, [...new Set([...known, folder])]);
    };
    const methods = ['loadtranslationsfrom', 'loadjsontranslationsfrom', 'addjsonpath', 'addnamespace'];
    for (const { method, receiver, values } of config.setup.of(reflector, ...methods)) {
      if (method === 'addnamespace' && !/lang|translat/i.test(receiver)) continue;
      const [path = '', namespace = ''] = (method === 'addnamespace' ? values.toReversed() : values).map(literalText);
      if (!isAbsolute(path)) continue;
      if (method.includes('json')) jsonFolders.push(resolve(toText(path)));
      else add(namespace, resolve(toText(path)));
    }
    const translator = reflector.findClass(TRANSLATOR)?.declaration.path;
    if (translator) add('', join(dirname(translator), 'lang'));
    const locales = ['app.locale', 'app.fallback_locale'].flatMap(
      (key) => literalText(config.value(reflector, key)) ?? [],
    );
    return { locales: [...new Set(locales.length > 0 ? locales : ['en'])], folders, jsonFolders };
  }
}

function isTranslationService(name: Literal): boolean {
  return name === 'translator' || name === 'translation.loader';
}

function groupName(namespace: string, file: string): string {
  return (namespace && `${namespace}::`) + toBytes(file.replace(/\.php$/, ''));
}

/** By pattern, since a key's offset is needed, and a file that is being edited may not parse. */
function readJson(source: string, path: string): ReadonlyMap<string, Translation> {
  const locale = /([^/\\]*)\.json$/.exec(path)?.[1] ?? '';
  const translations = new Map<string, Translation>();
  for (const { 1: quotedKey = '', 2: quotedText = '', index } of source.matchAll(JSON_PAIR)) {
    const key = unquoted(quotedKey);
    translations.set(key, { key, locale, text: unquoted(quotedText), isGroup: false, path, offset: index + 1 });
  }
  return translations;
}

function unquoted(quoted: string): string {
  try {
    return quoted.includes('\\') ? toBytes(JSON.parse(toText(quoted)) as string) : quoted.slice(1, -1);
  } catch {
    return quoted.slice(1, -1);
  }
}

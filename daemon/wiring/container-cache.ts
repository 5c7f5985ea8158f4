import { StampedValue } from '../../index-store/files/stamped-value.js';
import { readConfigSources, type ConfigSources } from '../config/config-sources.js';
import { resolveSetup } from '../config/resolve-setup.js';
import type { Container } from './container/container.js';
import { type Extension, settingsSchemaOf } from './container/extension.js';
import type { SettingsSchema } from './container/settings-schema.js';
import { createContainer, type Host } from './create-container.js';
import type { Caller } from '../process/rendezvous.cjs';
import { describeError } from '../server/logger.js';

const FILES_SETTING = 'extensions.files';
const MAX_CONTAINERS = 8;
const UNUSED_CONTAINER_LIFETIME_MS = 5 * 60_000;

interface Entry {
  readonly container: Promise<Container>;
  /** The config sources that it was built from. */
  readonly fingerprint: string;
  /** Whether an extension file that the settings list has been edited since. */
  hasOldCode(): boolean;
  users: number;
  usedAt: number;
}

/** A container for each kind of caller, kept for as long as the config files and trust stay as they were. */
export class ContainerCache {
  /** Least recently used first. */
  readonly #current = new Map<string, Entry>();
  readonly #outdated = new Set<Entry>();
  readonly #schema: SettingsSchema;

  constructor(
    private readonly root: string,
    private readonly extensions: readonly Extension[],
    private readonly host: Host,
  ) {
    this.#schema = settingsSchemaOf(extensions);
  }

  /** The container is not disposed of while the work runs. */
  async use<T>(caller: Caller, work: (container: Container) => T | Promise<T>): Promise<T> {
    const entry = this.#entryFor(caller);
    entry.users++;
    try {
      return await work(await entry.container);
    } finally {
      entry.users--;
      entry.usedAt = performance.now();
      void this.sweep();
    }
  }

  /** The latest container stays, however long unused, so that an editor's next request is quick. */
  async sweep(): Promise<void> {
    for (const [key, entry] of [...this.#current].slice(0, -1)) {
      const expired = entry.users === 0 && performance.now() - entry.usedAt > UNUSED_CONTAINER_LIFETIME_MS;
      if (expired || this.#current.size > MAX_CONTAINERS) this.#outdate(key, entry);
    }
    await this.#disposeOf([...this.#outdated].filter(({ users }) => users === 0));
  }

  async dispose(): Promise<void> {
    for (const [key, entry] of this.#current) this.#outdate(key, entry);
    await this.#disposeOf([...this.#outdated]);
  }

  #entryFor(caller: Caller): Entry {
    const key = JSON.stringify([caller.environment, caller.configExtra, caller.initializationOptions]);
    const sources = readConfigSources(this.root, caller.environment);
    const fingerprint = JSON.stringify(sources);
    let entry = this.#current.get(key);
    if (entry?.fingerprint !== fingerprint || entry.hasOldCode()) {
      if (entry) this.#outdate(key, entry);
      const created: Entry = {
        container: this.#build(caller, sources, (hasOldCode) => (created.hasOldCode = hasOldCode)),
        fingerprint,
        hasOldCode: () => false,
        users: 0,
        usedAt: performance.now(),
      };
      entry = created;
    }
    this.#current.delete(key);
    this.#current.set(key, entry);
    return entry;
  }

  /** Settings name extensions, and those define more settings. So they are resolved twice. */
  async #build(
    caller: Caller,
    sources: ConfigSources,
    watchCode: (hasOldCode: () => boolean) => void,
  ): Promise<Container> {
    const { root, extensions, host } = this;
    const plain = await resolveSetup(root, caller, sources, this.#schema);
    const { installed = [] } = sources;
    if (installed.length === 0 && !(plain.settings[FILES_SETTING] as unknown[] | undefined)?.length)
      return createContainer(plain, extensions, host);

    const { listedModules, loadUserExtensions } = await import('./user-extensions/load-extensions.js');
    const listed = new StampedValue((read) => listedModules(plain, FILES_SETTING, read));
    const first = listed.get();
    watchCode(() => listed.get() !== first);
    const modules = [...installed, ...first.allowed];
    const added = await loadUserExtensions(modules, extensions);
    const schema = settingsSchemaOf([...extensions, ...added.flatMap(({ extension }) => extension ?? [])]);
    const setup = {
      ...(await resolveSetup(root, caller, sources, schema)),
      extensionModules: modules.filter((_, at) => added[at]?.extension),
    };
    const refused = first.refused.map((name) => ({ name, fault: 'It is not loaded, as the project is not trusted' }));
    return createContainer(setup, extensions, host, [...added, ...refused]);
  }

  #outdate(key: string, entry: Entry): void {
    this.#current.delete(key);
    this.#outdated.add(entry);
  }

  async #disposeOf(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) this.#outdated.delete(entry);
    for (const { container } of entries) {
      await container.then((built) => built.dispose()).catch((error) => this.host.logger.error(describeError(error)));
    }
  }
}

import { Unwinding } from '../../../features/questions.js';
import { UserError } from '../../../php/text/user-error.js';
import { ExtensionFault, watched } from './extension-fault.js';
import type { ServiceKey, Tag } from './keys.js';
import { didYouMean } from '../../../php/text/nearest-name.js';
import type { SettingsOf, SettingsShape } from './settings-schema.js';
import type { Dispose, SharedResources } from './shared-resources.js';

export interface ServiceOptions<T> {
  readonly tags?: readonly Tag<T>[];
  /** Called when the container is disposed, if the service was ever made. */
  readonly dispose?: Dispose<Awaited<T>>;
}

interface Definition {
  readonly name: string;
  readonly create: () => unknown;
  readonly dispose?: Dispose<never>;
  /** The user's extension that registered it, and what it replaced. */
  readonly owner?: string;
  readonly replaced?: Definition;
  made?: { readonly value: unknown };
}

/**
 * The services of one project under one set of settings. Each is made on first use.
 * A service that needs a heavy module is a promise, made by an async factory that imports it.
 */
export class Container {
  /** Each extension that the user added, with its latest fault if it has had one. */
  readonly userExtensions = new Map<string, string | undefined>();
  #services = new Map<string, Definition>();
  #tagged = new Map<string, Definition[]>();
  #loading?: string;
  readonly #making: Definition[] = [];
  readonly #cleanups: (() => unknown)[] = [];

  constructor(
    private readonly values: Readonly<Record<string, unknown>>,
    private readonly resources: SharedResources,
    private readonly onFault: (fault: ExtensionFault) => void = () => undefined,
  ) {}

  /** Loads an extension that may fail, now or later. If it does now, nothing of it stays. */
  loadGuarded(name: string, load: () => void): void {
    const before = [new Map(this.#services), new Map(this.#tagged)] as const;
    this.userExtensions.set((this.#loading = name), undefined);
    try {
      load();
    } catch (error) {
      [this.#services, this.#tagged] = before;
      this.#blame(name, error);
    } finally {
      this.#loading = undefined;
    }
  }

  /** A later registration of the same key replaces the earlier one. */
  register<T>(key: ServiceKey<T>, create: () => NoInfer<T>, options: ServiceOptions<NoInfer<T>> = {}): void {
    this.#services.set(key.service, {
      name: key.service,
      create,
      dispose: options.dispose,
      owner: this.#loading,
      replaced: this.#services.get(key.service),
    });
    for (const tag of options.tags ?? []) this.add(tag, () => this.get(key));
  }

  /** Registers a service that is only ever found by its tag. */
  add<T>(tag: Tag<T>, create: () => NoInfer<T>): void {
    const owner = this.#loading;
    const guarded = (): T =>
      watched(create(), (error) => {
        // A refusal or a prompt is no fault, and neither is giving up when cancelled.
        const isMeant =
          error instanceof UserError || error instanceof Unwinding || (error as Error | null)?.name === 'AbortError';
        const thrown = isMeant ? error : this.#blame(owner ?? '', error);
        if (!tag.declinesOnFault) throw thrown;
      });
    this.#tagged.set(tag.tag, [
      ...(this.#tagged.get(tag.tag) ?? []),
      { name: `#${tag.tag}`, create: owner === undefined ? create : guarded, owner },
    ]);
  }

  has(key: ServiceKey<unknown>): boolean {
    return this.#services.has(key.service);
  }

  get<T>(key: ServiceKey<T>): T {
    const definition = this.#services.get(key.service);
    if (definition) return this.#makeOrFallBack(definition) as T;
    const asker = this.#making.at(-1);
    throw new UserError(
      `No extension provides the service "${key.service}"${asker ? `, which "${asker.name}" needs` : ''}.` +
        (key.providedBy ? ` Add the extension "${key.providedBy}".` : didYouMean(key.service, this.#services.keys())),
    );
  }

  /** For actions and commands: all of them are made to find or list one, so they must not open anything yet. */
  lazy<T>(key: ServiceKey<T>): () => T {
    return () => this.get(key);
  }

  /** In the order of registration. */
  tagged<T>(tag: Tag<T>): T[] {
    const all = this.#tagged.get(tag.tag) ?? [];
    return (tag.putsUsersFirst ? all.toSorted((a, b) => Number(!a.owner) - Number(!b.owner)) : all).flatMap(
      (definition) => {
        try {
          return [this.#make(definition) as T];
        } catch (error) {
          if (definition.owner === undefined) throw error;
          this.#blame(definition.owner, error);
          return [];
        }
      },
    );
  }

  /** The effective values of settings that an extension has defined. Path tokens are not expanded. */
  settings<Shape extends SettingsShape>(shape: Shape): SettingsOf<Shape> {
    return Object.fromEntries(Object.keys(shape).map((name) => [name, this.setting(name)])) as SettingsOf<Shape>;
  }

  setting(name: string): unknown {
    if (Object.hasOwn(this.values, name)) return this.values[name];
    throw new UserError(`No extension defines the setting "${name}".${didYouMean(name, Object.keys(this.values))}`);
  }

  /**
   * A resource that all containers of the process share, for use in a service's factory.
   * The key must hold everything that `open` depends on, and the resource must not keep this container.
   * It is closed at shutdown, or some minutes after the last container that asked for it has gone.
   */
  shared<T>(key: string, open: () => T, close?: Dispose<Awaited<T>>): T {
    const lease = this.resources.acquire(key, open, close);
    this.#cleanups.push(() => lease.release());
    return lease.value;
  }

  /** Disposes of services before those that they use. One failure does not spare the rest. */
  async dispose(): Promise<void> {
    const failures: unknown[] = [];
    for (const cleanup of this.#cleanups.splice(0).reverse()) {
      try {
        await cleanup();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw new AggregateError(failures, `Disposal failed: ${failures.join('; ')}`);
  }

  #blame(owner: string, error: unknown): ExtensionFault {
    const fault = error instanceof ExtensionFault ? error : new ExtensionFault(owner, error);
    if (this.userExtensions.get(owner) !== fault.message) this.onFault(fault);
    this.userExtensions.set(owner, fault.message);
    return fault;
  }

  #makeOrFallBack(definition: Definition): unknown {
    try {
      return this.#make(definition);
    } catch (error) {
      if (definition.owner === undefined) throw error;
      const fault = this.#blame(definition.owner, error);
      if (!definition.replaced) throw fault;
      return this.#makeOrFallBack(definition.replaced);
    }
  }

  #make(definition: Definition): unknown {
    if (definition.made) return definition.made.value;
    if (this.#making.includes(definition)) {
      const cycle = [...this.#making.slice(this.#making.indexOf(definition)), definition];
      throw new UserError(`Services depend on each other: ${cycle.map(({ name }) => name).join(' → ')}`);
    }
    this.#making.push(definition);
    try {
      const value = definition.create();
      definition.made = { value };
      // A failure is forgotten, so that the next request tries again.
      if (value instanceof Promise) value.catch(() => (definition.made = undefined));
      const dispose = definition.dispose as Dispose<unknown> | undefined;
      if (dispose) this.#cleanups.push(() => Promise.resolve(value).then(dispose, () => undefined));
      return value;
    } finally {
      this.#making.pop();
    }
  }
}

export type Dispose<T> = (value: T) => unknown;

export interface Lease<T> {
  readonly value: T;
  release(): void;
}

interface Resource {
  readonly value: unknown;
  readonly close: () => unknown;
  holders: number;
  expiry?: NodeJS.Timeout;
}

/** Long enough for the container that follows an edited config file to pick up what the last one held. */
const UNUSED_RESOURCE_LIFETIME_MS = 5 * 60_000;

/** What is too costly to open for each container, such as an index or a worker pool. */
export class SharedResources {
  readonly #resources = new Map<string, Resource>();

  constructor(
    private readonly onCloseFailure: (key: string, error: unknown) => void,
    private readonly unusedLifetimeMs = UNUSED_RESOURCE_LIFETIME_MS,
  ) {}

  acquire<T>(key: string, open: () => T, close?: Dispose<Awaited<T>>): Lease<T> {
    const resource = this.#resources.get(key) ?? this.#open(key, open, close);
    clearTimeout(resource.expiry);
    resource.holders++;
    return {
      value: resource.value as T,
      release: () => {
        if (--resource.holders > 0) return;
        resource.expiry = setTimeout(() => void this.#close(key, resource), this.unusedLifetimeMs).unref();
      },
    };
  }

  /** Latest first, since a resource may use those that were opened before it. */
  async dispose(): Promise<void> {
    for (const [key, resource] of [...this.#resources].reverse()) await this.#close(key, resource);
  }

  #open<T>(key: string, open: () => T, close?: Dispose<Awaited<T>>): Resource {
    const value = open();
    const resource: Resource = { value, close: async () => close?.(await value), holders: 0 };
    this.#resources.set(key, resource);
    // A failure to open is forgotten, so that the next request tries again.
    if (value instanceof Promise) value.catch(() => this.#forget(key, resource));
    return resource;
  }

  #forget(key: string, resource: Resource): boolean {
    clearTimeout(resource.expiry);
    return this.#resources.get(key) === resource && this.#resources.delete(key);
  }

  async #close(key: string, resource: Resource): Promise<void> {
    if (!this.#forget(key, resource)) return;
    try {
      await resource.close();
    } catch (error) {
      this.onCloseFailure(key, error);
    }
  }
}

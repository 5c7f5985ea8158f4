import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import { describeError, type Logger } from './logger.js';

/** Work in the background of one session. It counts as running until `run` settles, or its signal aborts. */
export interface Service {
  readonly name: string;
  run(signal: AbortSignal): Promise<unknown>;
}

/** For a service that only listens. */
export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
}

export class ServiceManager {
  #services: readonly Service[] = [];
  readonly #running = new Map<string, AbortController>();
  /** Stopped by name. They stay so when the services are replaced. */
  readonly #held = new Set<string>();
  #isStarted = false;

  constructor(private readonly logger: Logger) {}

  get running(): string[] {
    return [...this.#running.keys()];
  }

  /** Stops those that there were. The new ones start if the old ones had. */
  replace(services: readonly Service[]): void {
    const wasStarted = this.#isStarted;
    this.stopAll();
    this.#services = services;
    if (wasStarted) this.startAll();
  }

  startAll(): void {
    this.#isStarted = true;
    for (const { name } of this.#services) if (!this.#held.has(name)) this.start(name);
  }

  stopAll(): void {
    this.#isStarted = false;
    for (const controller of this.#running.values()) controller.abort();
    this.#running.clear();
  }

  start(name: string): void {
    const service = this.#find(name);
    this.#held.delete(name);
    if (this.#running.has(name)) return;
    const controller = new AbortController();
    this.#running.set(name, controller);
    void this.#run(service, controller);
  }

  stop(name: string): void {
    this.#held.add(this.#find(name).name);
    this.#running.get(name)?.abort();
    this.#running.delete(name);
  }

  async #run(service: Service, controller: AbortController): Promise<void> {
    try {
      await service.run(controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) this.logger.error(`The service "${service.name}": ${describeError(error)}`);
    } finally {
      controller.abort();
      if (this.#running.get(service.name) === controller) this.#running.delete(service.name);
    }
  }

  #find(name: string): Service {
    const service = this.#services.findLast((one) => one.name === name);
    if (service) return service;
    const known = this.#services.map((one) => one.name).join(', ') || 'none';
    throw new JSONRPCErrorException(`Unknown service "${name}". Known: ${known}`, JSONRPCErrorCode.InvalidParams);
  }
}

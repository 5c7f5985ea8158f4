import type { Location } from '../../../daemon/api/index.js';
import type { LoadedFile } from './config-files.js';
import type { NamePattern, ParameterDefinition, Prototype, ServiceDefinition } from './definitions.js';

/** The definitions of several files by name: the application's, or those of its bundles. In each list the one that counts is first. */
export class Layer {
  readonly services = new Map<string, ServiceDefinition[]>();
  readonly parameters = new Map<string, ParameterDefinition[]>();
  /** By the id that they decorate, the outermost first. */
  readonly decorators = new Map<string, ServiceDefinition[]>();
  /** By the id that they stand for. */
  readonly aliases = new Map<string, ServiceDefinition[]>();
  readonly tags = new Map<string, Location[]>();
  readonly patterns: NamePattern[] = [];
  readonly prototypes: Prototype[] = [];

  constructor(files: readonly LoadedFile[] = []) {
    for (const { definitions, environment } of files) {
      const inFile = <Defined extends { environment?: string }>(defined: Defined): Defined =>
        environment === undefined ? defined : { ...defined, environment: defined.environment ?? environment };
      for (const service of definitions.services.map(inFile)) this.#addService(service);
      for (const parameter of definitions.parameters.map(inFile)) override(this.parameters, parameter.name, parameter);
      for (const { name, location } of definitions.tags) listAt(this.tags, name).push(location);
      this.patterns.push(...definitions.patterns);
      this.prototypes.push(...definitions.prototypes);
    }
    for (const decorators of this.decorators.values())
      decorators.sort((a, b) => (a.decorationPriority ?? 0) - (b.decorationPriority ?? 0));
  }

  #addService(service: ServiceDefinition): void {
    override(this.services, service.name, service);
    if (service.alias) listAt(this.aliases, service.alias).push(service);
    if (service.decorates && isInDevelopment(service)) listAt(this.decorators, service.decorates).unshift(service);
  }
}

/** Types are those of the `dev` environment, as in the compiled container. */
export function isInDevelopment({ environment = 'dev' }: { readonly environment?: string }): boolean {
  return environment === 'dev';
}

function listAt<Item>(lists: Map<string, Item[]>, name: string): Item[] {
  const list = lists.get(name) ?? [];
  lists.set(name, list);
  return list;
}

function override<Defined extends { environment?: string }>(
  lists: Map<string, Defined[]>,
  name: string,
  defined: Defined,
): void {
  if (isInDevelopment(defined)) listAt(lists, name).unshift(defined);
  else listAt(lists, name).push(defined);
}

// Works out the class of a service through aliases, decorators, parents and parameters. Here `mailer` is a `Logged`:
//
//     mailer: '@app.mailer'
//     app.mailer: { class: '%app.mailer.class%' }
//     App\Logged: { decorates: app.mailer }
import { literalText } from '../../../daemon/api/index.js';
import { type Asker, findClass, type ServiceContainer } from './container.js';
import type { ServiceDefinition } from './definitions.js';
import { isInDevelopment } from './layer.js';

export interface ServiceClass {
  readonly name: string;
  /** False where a bundle defines the service in several ways, or may decorate it, by its settings. */
  readonly isCertain: boolean;
}

/** Ends a circle of aliases. */
const MAX_STEPS = 12;

export class ServiceClasses {
  constructor(
    private readonly container: ServiceContainer,
    private readonly asker: Asker,
  ) {}

  /** Of what `get($id)` returns. The compiled container knows best. */
  of(id: string): ServiceClass | undefined {
    const compiled = this.container.compiled(this.asker.reflector)?.services.get(id)?.class;
    return compiled === undefined ? this.decorated(id, 0) : { name: compiled, isCertain: true };
  }

  /** Of the object that a definition makes, before any decorator wraps it. */
  madeBy(service: Pick<ServiceDefinition, 'name' | 'class' | 'parent'>, steps = 0): string | undefined {
    if (service.class !== undefined) return this.withParameter(service.class);
    if (service.name.includes('\\') || findClass(this.asker.reflector, capitalised(service.name))) return service.name;
    const [parent] = service.parent && steps < MAX_STEPS ? this.container.service(this.asker, service.parent) : [];
    return parent && this.madeBy(parent, steps + 1);
  }

  private decorated(id: string, steps: number): ServiceClass | undefined {
    if (steps > MAX_STEPS) return undefined;
    const decorators = this.decoratorsOf(id);
    const own = decorators.find((decorator) => !this.isOfLibrary(decorator));
    if (own) return this.decorated(own.name, steps + 1);
    const found = this.undecorated(id, steps) ?? this.byAutowiringAlias(id);
    return found && decorators.length > 0 ? { ...found, isCertain: false } : found;
  }

  private undecorated(id: string, steps: number): ServiceClass | undefined {
    const all = this.container.service(this.asker, id);
    const [first] = all;
    if (!first) return findClass(this.asker.reflector, capitalised(id)) && { name: id, isCertain: true };
    const rivals = this.isOfLibrary(first) ? all.filter(isInDevelopment) : [];
    const classes = (rivals.length > 0 ? rivals : [first]).map((service): ServiceClass | undefined => {
      if (service.alias !== undefined) return this.decorated(service.alias, steps + 1);
      const name = this.madeBy(service);
      return name === undefined ? undefined : { name, isCertain: true };
    });
    const found = classes.find(Boolean);
    return (
      found && { name: found.name, isCertain: classes.every((other) => other?.isCertain && other.name === found.name) }
    );
  }

  /** Whatever `doctrine.orm.entity_manager` is, the alias `EntityManagerInterface` for it tells its type. */
  private byAutowiringAlias(id: string): ServiceClass | undefined {
    const aliases = this.container.service(this.asker, id).length > 0 ? [...this.container.layers(this.asker)] : [];
    const alias = aliases
      .flatMap((layer) => layer.aliases.get(id) ?? [])
      .find(({ name }) => findClass(this.asker.reflector, capitalised(name)));
    return alias && { name: alias.name, isCertain: true };
  }

  /** A bundle does not decorate the application's services, so the search ends at the layer that defines the id. */
  private decoratorsOf(id: string): ServiceDefinition[] {
    const decorators: ServiceDefinition[] = [];
    const ofApplication = this.container.ofApplication(this.asker.reflector);
    for (const layer of this.container.layers(this.asker)) {
      decorators.push(...(layer.decorators.get(id) ?? []));
      if (layer === ofApplication && layer.services.has(id)) break;
    }
    return decorators;
  }

  private withParameter(className: string): string | undefined {
    const parameter = /^%([^%]+)%$/.exec(className)?.[1];
    const name = parameter ? literalText(this.container.parameter(this.asker, parameter)[0]?.value) : className;
    return name?.replace(/^\\/, '');
  }

  private isOfLibrary({ location }: ServiceDefinition): boolean {
    return !this.container.app.isOwn(this.asker.reflector, location.path);
  }
}

/** The id `locale` is not PHP's class `Locale`. */
export function capitalised(id: string): string | undefined {
  return /^[A-Z]|\\/.test(id) ? id : undefined;
}

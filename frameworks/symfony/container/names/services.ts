// The ids of services, in code and in config.
import { type Location, type NamedThing, type NameKind, type NameUse } from '../../../../daemon/api/index.js';
import { findResource, type Resource } from '../../routing/resources.js';
import { findClass, isConfig, type ServiceContainer } from '../container.js';
import type { Prototype } from '../definitions.js';
import { capitalised, ServiceClasses } from '../service-classes.js';
import { subscriptionsAt } from '../subscribers.js';
import { configNodeOf } from './config-node.js';
import { serviceEntryOf } from './owners.js';
import { SERVICE, serviceParts } from './references.js';

export function serviceKind(container: ServiceContainer): NameKind {
  /** Its class is worked out only if it is shown or jumped to. */
  function thingOf(use: NameUse, name: string): NamedThing {
    const { reflector, analysis, call } = use;
    const subscription = subscriptionsAt(reflector, call, use.class)?.get(name);
    const className = (): string | undefined =>
      new ServiceClasses(container, use).of(name)?.name ?? subscription?.class;
    return {
      name,
      get description() {
        return className();
      },
      get locations() {
        const declaration = findClass(reflector, className())?.declaration;
        const ofClass =
          declaration && declaration.extension === undefined
            ? [{ path: declaration.path, offset: declaration.offset }]
            : [];
        const definitions = definitionsOf(use, name) ?? (subscription ? [subscription.location] : []);
        // Config refers to a definition, whereas code wants the class.
        const wantsDefinition = isConfig(analysis.document.path) && !use.place.defines;
        return wantsDefinition ? [...definitions, ...ofClass] : [...ofClass, ...definitions];
      },
    };
  }

  function definitionsOf(use: NameUse, id: string): Location[] | undefined {
    const written = container.service(use, id).map(({ location }) => location);
    if (written.length > 0) return written;
    const compiled = container.compiled(use.reflector);
    const offset = compiled?.services.get(id)?.offset;
    if (compiled && offset !== undefined) return [{ path: compiled.path, offset }];
    // A decorator reaches what it wraps as `.inner`, or by its own id with that ending.
    const [decorator] = id.endsWith('.inner') ? container.service(use, decoratorOf(use, id)) : [];
    if (decorator?.decorates) return [container.service(use, decorator.decorates)[0]?.location ?? decorator.location];
    const makers = container.makersOf(use, 'service', id);
    return makers.length > 0 ? makers : undefined;
  }

  function classesOf(use: NameUse, { name, resource, excluded, location }: Prototype): string[] {
    const resourceOf = (glob: string): Resource | undefined =>
      findResource(container.app, use.reflector, glob, location.path);
    const [included, left] = [resourceOf(resource), excluded.map(resourceOf)];
    return [...use.analysis.view.namesByFullPrefix('class', name)]
      .filter(({ classKind, isAbstract }) => classKind === 'class' && !isAbstract)
      .filter(({ path }) => included?.has(path) && !left.some((exclusion) => exclusion?.has(path)))
      .map(({ fqn }) => fqn);
  }

  function idsFor(use: NameUse): Set<string> {
    const subscribed = subscriptionsAt(use.reflector, use.call, use.class)?.keys() ?? [];
    const compiled = container.compiled(use.reflector);
    // The compiled container lacks the services of features that are turned off.
    const layers = [...container.layers(use)].filter(
      (layer) => !compiled || layer !== container.ofBundles(use.reflector),
    );
    const ids = layers.flatMap(({ services, prototypes }) => [
      ...services.keys(),
      ...prototypes.flatMap((prototype) => classesOf(use, prototype)),
    ]);
    // Ids that start with a dot are Symfony's own.
    return new Set([...subscribed, ...ids.filter((id) => !id.startsWith('.')), ...(compiled?.services.keys() ?? [])]);
  }

  return {
    id: SERVICE,
    label: 'service',
    isActive: container.isUsed,
    split: serviceParts,
    things: (use) => Array.from(idsFor(use), (id) => thingOf(use, id)),
    find(use) {
      const { name, reflector } = use;
      // An id that is a class leads to that class, as it does anywhere else.
      const reflected = findClass(reflector, capitalised(name));
      if (reflected) return [{ name, class: reflected }];
      const isKnown = subscriptionsAt(reflector, use.call, use.class)?.has(name) || definitionsOf(use, name);
      return isKnown ? [thingOf(use, name)] : [];
    },
  };
}

function decoratorOf(use: NameUse, innerId: string): string {
  return innerId.slice(0, -'.inner'.length) || (serviceEntryOf(configNodeOf(use))?.id ?? '');
}
